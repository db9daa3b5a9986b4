"""Motion, cameras and far coordinates in the formats that assimp reads."""
import math
import re
import struct
import unittest

import fbx
import numpy as np
from common import PLAIN, Case

Z_UP = {"UpAxis": 2, "UpAxisSign": 1, "FrontAxis": 1, "FrontAxisSign": -1, "CoordAxis": 0, "CoordAxisSign": 1}
COLLADA_SQUARE = """<geometry id="square"><mesh><source id="square-p"><float_array id="square-a" count="12">-1 -1 0 1 -1 0 1 1 0 -1 1 0</float_array>
<technique_common><accessor source="#square-a" count="4" stride="3"><param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>
</accessor></technique_common></source><vertices id="square-v"><input semantic="POSITION" source="#square-p"/></vertices>
<triangles count="2"><input semantic="VERTEX" source="#square-v" offset="0"/><p>0 1 2 0 2 3</p></triangles></mesh></geometry>"""


def collada_source(name, values):
    return f"""<source id="{name}"><float_array id="{name}-a" count="{len(values)}">{" ".join(map(str, values))}</float_array><technique_common>
<accessor source="#{name}-a" count="{len(values)}" stride="1"><param name="X" type="float"/></accessor></technique_common></source>"""


def collada_animation(name, target, keys):
    return f"""<animation id="{name}">{collada_source(name + "-t", list(keys))}{collada_source(name + "-v", list(keys.values()))}
<sampler id="{name}-s"><input semantic="INPUT" source="#{name}-t"/><input semantic="OUTPUT" source="#{name}-v"/></sampler>
<channel source="#{name}-s" target="{target}"/></animation>"""


def collada(nodes, animations="", more="", unit=1):
    return f"""<?xml version="1.0"?><COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="{unit}"/><up_axis>Y_UP</up_axis></asset>
<library_geometries>{COLLADA_SQUARE}</library_geometries>
<library_animations>{animations}</library_animations>{more}
<library_visual_scenes><visual_scene id="scene">{nodes}</visual_scene></library_visual_scenes><scene><instance_visual_scene url="#scene"/></scene></COLLADA>"""


def chunk(kind, *parts):
    return struct.pack("<HI", kind, 6 + sum(map(len, parts))) + b"".join(parts)


class Formats(Case):
    def stage(self, name, content, distance=10, **keys):
        """Seen from +Z."""
        camera = {"position": [0, 0, distance], "target": [0, 0, 0], "fov": 60}
        self.distance = distance
        return self.write("scene.json", {"camera": camera, "render": PLAIN, "objects": [{"model": self.write(name, content)} | keys]})

    def assertSquareAt(self, scene, center, time=0, half=1):
        """A square that faces the camera: its depth by a probe, and its outline in the picture."""
        pixels = 32 / math.tan(math.radians(30)) / (self.distance - center[2])
        x, y = 32 + center[0] * pixels, 32 - center[1] * pixels
        hit = self.probe(scene, int(x), int(y), "--time", time)
        self.assertClose(hit["position"][2], center[2], 0.01 * half)
        picture = self.render(scene, "--view", "normals", "--time", time)
        rows, columns = np.nonzero((picture != picture[0, 0]).any(axis=2))
        self.assertClose([columns.min(), columns.max() + 1, rows.min(), rows.max() + 1], np.add([x, x, y, y], np.multiply([-1, 1, -1, 1], half * pixels)), 0.75)


class Motion(Formats):
    def test_a_clip_starts_at_its_first_key_and_keeps_the_units_and_axes(self):
        file = fbx.File(UnitScaleFactor=1, **Z_UP)
        node = file.node("root")
        file.square(node, [[100 * x, 0, 100 * y] for x, y, _ in fbx.SQUARE])
        file.animate(file.clip("Take 001"), node, "Lcl Translation", {0: [0, 0, 0], 1: [0, 0, 0]})
        file.animate(file.clip("mixamo.com"), node, "Lcl Translation", {4: [0, 0, 0], 6: [400, -200, 200]})
        for clip in (0, "Walking"):
            self.assertSquareAt(self.stage("Walking.fbx", file.text(), animation={"clip": clip}), [2, 1, 1], time=1)

    def test_a_node_turns_about_its_pivot(self):
        file = fbx.File()
        door = file.node("door", RotationPivot=[2, 0, 0])
        file.square(door)
        file.animate(file.clip("open"), door, "Lcl Rotation", {0: [0, 0, 0], 1: [0, 0, 90], 2: [0, 0, 120]})
        self.assertSquareAt(self.stage("a.fbx", file.text(), animation={"clip": "open"}), [2, -2, 0], time=1)

    def test_a_geometric_offset_turns_with_its_node(self):
        file = fbx.File()
        file.square(file.node("box", Lcl_Rotation=[0, 0, 90], GeometricTranslation=[2, 0, 0]))
        self.assertSquareAt(self.stage("a.fbx", file.text()), [0, 2, 0])

    def test_a_joint_with_a_pre_rotation_carries_its_skin(self):
        file = fbx.File()
        hips = file.node("hips", subtype="LimbNode", Lcl_Translation=[1, 0, 0], PreRotation=[0, 0, 90])
        quarter_turn = np.array([[0, -1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
        body = file.node("body", file.node("group", Lcl_Translation=[0, 0, 1]), Lcl_Translation=[3, 0, 0])
        file.bind(file.square(body), hips, fbx.translation(1, 0, 0) @ quarter_turn, fbx.translation(3, 0, 1))
        file.animate(file.clip("turn"), hips, "Lcl Rotation", {0: [0, 0, 0], 1: [0, 0, 90], 2: [0, 0, 120]})
        self.assertSquareAt(self.stage("a.fbx", file.text()), [3, 0, 1])
        self.assertSquareAt(self.stage("a.fbx", file.text(), animation={"clip": "turn"}), [1, 2, 1], time=1)

    def test_a_skinned_mesh_keeps_its_geometric_offset(self):
        file = fbx.File()
        bone = file.node("bone", subtype="LimbNode", Lcl_Translation=[1, 2, 0])
        file.bind(file.square(file.node("body", GeometricTranslation=[2, 0, 0])), bone, fbx.translation(1, 0, 0))
        self.assertSquareAt(self.stage("a.fbx", file.text()), [2, 2, 0])

    def test_morph_targets_keyed_at_different_times(self):
        file = fbx.File()
        right, up = file.morph(file.square(file.node("face")), [4, 0, 0], [0, 2, 0])
        clip = file.clip("smile")
        file.animate(clip, right, "DeformPercent", {0: 0, 2: 100})
        file.animate(clip, up, "DeformPercent", {0: 0, 1: -100, 2: 0})
        self.assertSquareAt(self.stage("a.fbx", file.text()), [0, 0, 0])
        self.assertSquareAt(self.stage("a.fbx", file.text(), animation={"clip": 0}), [2, -2, 0], time=1)

    def test_collada_animations_play_together(self):
        nodes = '<node id="a"><translate sid="t">0 0 0</translate><node id="b"><translate sid="t">0 0 0</translate><instance_geometry url="#square"/></node></node>'
        moves = collada_animation("right", "a/t.X", {0: 0, 2: 2}) + collada_animation("up", "b/t.Y", {0: 0, 4: 2})
        self.assertSquareAt(self.stage("a.dae", collada(nodes, moves, unit=2), animation={"clip": "a"}), [2, 1, 0], time=1, half=2)


class ColladaText(Formats):
    def test_white_space_and_comments_around_and_within_every_list(self):
        node = '<node id="n" name="a>b"><translate>1 2 0</translate><matrix>1 0 0 1 0 1 0 0 0 0 1 1 0 0 0 1</matrix><instance_geometry url="#square"/></node>'
        for before, between, after, encoding in [
            (" ", " ", " ", "utf-8"),
            ("\r\n\t", "\n\t", "\r\n", "utf-16"),
            ("&#10;&#x20;", "&#9;", "&#13;", "utf-8"),
            (" <!-- it's <p> --> ", " <!-- --> ", "<!---->", "utf-8-sig"),
            ("\n<![CDATA[ ", " ", " ]]>\n", "utf-8"),
        ]:
            text = re.sub(r'(?<=[^a]>)[-\d][-\d ]*(?=<)', lambda items: before + between.join(items[0].split()) + after, collada(node))
            self.assertSquareAt(self.stage("a.dae", text.encode(encoding)), [2, 2, 1])


class Cameras(Formats):
    def assertSeesTheSquare(self, name, content, horizontal_fov, aspect):
        """From (0, 0, 10), upright: the top right pixel's ray meets the plane z = 0 where the lens says."""
        hit = self.probe(self.stage(name, content), 63, 0, "--camera", "eye")
        reach = 10 * math.tan(math.radians(horizontal_fov / 2)) / aspect * 63 / 64
        self.assertClose(hit["position"], [reach, reach, 0], 0.02)

    def test_fbx(self):
        file = fbx.File()
        file.square(file.node("wall", Lcl_Scaling=[20, 20, 20]))
        eye = file.node("eye", subtype="Camera", Lcl_Translation=[0, 0, 10], Lcl_Rotation=[0, 90, 0])
        file.attach(eye, "Camera", FieldOfView=70, AspectWidth=300, AspectHeight=200)
        self.assertSeesTheSquare("a.fbx", file.text(), 70, 1.5)

    def test_collada(self):
        lens = "<perspective><xfov>70</xfov><aspect_ratio>1.5</aspect_ratio></perspective>"
        cameras = f'<library_cameras><camera id="lens" name="lens"><optics><technique_common>{lens}</technique_common></optics></camera></library_cameras>'
        nodes = '<node id="wall"><scale>20 20 20</scale><instance_geometry url="#square"/></node><node id="eye"><translate>0 0 10</translate><instance_camera url="#lens"/></node>'
        self.assertSeesTheSquare("a.dae", collada(nodes, more=cameras), 70, 1.5)

    def test_3ds_with_and_without_nodes(self):
        corners = chunk(0x4110, struct.pack("<H12f", 4, *np.ravel([[20 * x, 0, 20 * y] for x, y, _ in fbx.SQUARE])))
        wall = chunk(0x4000, b"wall\0", chunk(0x4100, corners, chunk(0x4120, struct.pack("<9H", 2, 0, 1, 2, 0, 0, 2, 3, 0))))
        eye = chunk(0x4000, b"eye\0", chunk(0x4700, struct.pack("<8f", 0, -10, 0, 0, 0, 0, 0, 30)))

        def node(kind, name, position):
            return chunk(kind, chunk(0xB010, name, struct.pack("<2Hh", 0, 0, -1)), chunk(0xB020, bytes(10), struct.pack("<IIH3f", 1, 0, 0, *position)))

        for nodes in (b"", chunk(0xB000, node(0xB002, b"wall\0", [0, 0, 0]), node(0xB003, b"eye\0", [0, -10, 0]))):
            self.assertSeesTheSquare("a.3ds", chunk(0x4D4D, chunk(0x3D3D, wall, eye), nodes), 2400 / 30, 16 / 9)


class MapCoordinates(Formats):
    """A 10 cm tile, where floats are 25 cm apart."""

    CORNERS = [(4000000.02 + x / 20, 500000 + y / 20, 0.0) for x, y, _ in np.array(fbx.SQUARE)[[0, 1, 2, 0, 2, 3]].tolist()]

    def ply(self, form, body):
        fields = "property uchar quality\n" + "".join(f"property double {axis}\n" for axis in "xyz")
        return f"ply\nformat {form} 1.0\nelement vertex 6\n{fields}element face 2\nproperty list uchar uchar vertex_indices\nend_header\n".encode() + body

    def test_the_digits_of_the_file_are_kept(self):
        lines = ["{} {} {}\n".format(*corner) for corner in self.CORNERS]
        facets = "".join("facet normal 0 0 1\nouter loop\n" + "".join("  vertex " + line for line in lines[i : i + 3]) + "endloop\nendfacet\n" for i in (0, 3))
        files = {
            "tile.obj": "".join("v " + line for line in lines) + "f 1 2 3\nf 4 5 6\n",
            "tile.stl": f"solid tile\n{facets}endsolid tile\n",
            "text.ply": self.ply("ascii", ("".join("7 " + line for line in lines) + "3 0 1 2\n3 3 4 5\n").encode()),
        }
        for name, order in (("little", "<"), ("big", ">")):
            body = b"".join(struct.pack(order + "B3d", 7, *corner) for corner in self.CORNERS) + bytes([3, 0, 1, 2, 3, 3, 4, 5])
            files[f"{name}.ply"] = self.ply(f"binary_{name}_endian", body)
        for name, content in files.items():
            with self.subTest(name):
                self.assertSquareAt(self.stage(name, content, distance=0.3, position=[-4000000, -500000, 0]), [0.02, 0, 0], half=0.05)
                self.assertIn("position: [-4000000, -500000, 0]", self.warnings)

    def test_lost_digits_get_a_warning(self):
        facets = b"".join(struct.pack("<12fH", 0, 0, 1, *np.ravel(self.CORNERS[i : i + 3]), 0) for i in (0, 3))
        self.render(self.stage("tile.stl", bytes(80) + struct.pack("<I", 2) + facets))
        self.assertRegex(self.warnings, r"tile\.stl.*rounded to steps of 0\.25")

    def test_a_tiny_file_that_claims_a_vast_mesh_is_called_damaged(self):
        self.write("vast.off", "OFF\n900000000 1 0\n0 0 0\n")
        self.assertIn("damaged", self.headroom("check", "vast.off", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
