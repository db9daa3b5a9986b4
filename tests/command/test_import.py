"""A small model for each trap in importing."""
import json
import struct
import unittest
import zlib

import gltf
import numpy as np
from common import PLAIN, Case
from gltf import BLUE, GREEN, GREY, QUARTERS, RED
from PIL import Image

UPRIGHT = [RED, GREEN, BLUE, GREY]
SQUARE_OBJ = "mtllib m.mtl\nusemtl m\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"


class Import(Case):
    def stage(self, name, content, **more):
        """The square fills the picture, under an ambient light of 1."""
        camera = {"position": [0, 0, 1], "target": [0, 0, 0], "fov": 90}
        scene = {"camera": camera, "render": PLAIN | {"mode": "linear"}, "calibration": {"ambient": 1, "lamp": 1}}
        return self.write("scene.json", scene | {"objects": [{"model": self.write(name, content)}]} | more)

    def quarters(self, name, content, *arguments):
        return self.render(self.stage(name, content), *arguments)[16::32, 16::32].reshape(4, 3)

    def obj(self, material, *arguments):
        self.write("models/m.mtl", "newmtl m\nKd 1 1 1\n" + material)
        return self.quarters("models/a.obj", SQUARE_OBJ, *arguments)

    def pixel(self, model, x=32, y=32):
        return self.probe(self.stage("a.gltf", model), x, y)


class Geometry(Import):
    def test_hierarchy_instances_and_mirrors(self):
        nodes = [
            {"children": [1, 2], "scale": [0.5, 1, 1]},
            {"mesh": 0, "translation": [-1, 0, 0]},
            {"mesh": 0, "translation": [1, 0, 0], "scale": [-1, 1, 1]},
        ]
        scene = self.stage("a.gltf", gltf.model(gltf.textured(), images=[QUARTERS], nodes=nodes))
        self.assertClose(self.render(scene)[16, 8::16], [RED, GREEN, GREEN, RED], 1)
        self.assertClose(self.probe(scene, 48, 32)["normal"], [0, 0, 1], 1e-3)

    def test_back_faces_show_only_when_double_sided(self):
        turned = [{"mesh": 0, "rotation": [0, 1, 0, 0]}]
        self.assertFalse(self.pixel(gltf.model(nodes=turned))["hit"])
        self.assertClose(self.pixel(gltf.model({"doubleSided": True}, nodes=turned))["normal"], [0, 0, 1], 1e-3)

    def test_collada_in_centimetres_with_z_up(self):
        model = """<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
          <asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset><library_geometries><geometry id="g"><mesh>
          <source id="p"><float_array id="a" count="9">-50 100 -50 50 100 -50 0 100 50</float_array><technique_common>
          <accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
          <param name="Z" type="float"/></accessor></technique_common></source>
          <vertices id="v"><input semantic="POSITION" source="#p"/></vertices><triangles count="1">
          <input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
          <library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"/></node></visual_scene>
          </library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>"""
        self.assertClose(self.probe(self.stage("a.dae", model), 32, 32)["position"], [0, 0, -1], 0.04)

    def test_vertex_colours_without_normals(self):
        header = "ply\nformat ascii 1.0\nelement vertex 3\n" + "".join(f"property float {axis}\n" for axis in "xyz")
        header += "".join(f"property uchar {c}\n" for c in ("red", "green", "blue"))
        header += "element face 1\nproperty list uchar int vertex_indices\nend_header\n"
        body = "".join(f"{x} {y} 0 40 120 200\n" for x, y in ((-9, -9), (9, -9), (0, 9))) + "3 0 1 2\n"
        self.assertClose(self.quarters("a.ply", header + body), [40, 120, 200], 1)

    def test_a_triangle_at_nan_is_left_out_with_a_warning(self):
        corners = np.array(gltf.SQUARE["POSITION"], float)
        corners[5] = np.nan
        picture = self.quarters("a.gltf", gltf.model(attributes={"POSITION": corners}))
        self.assertClose(picture[[0, 3], 0], [0, 255], 0)
        self.assertIn("a.gltf", self.warnings)


class Winding(Import):
    OUTWARD = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])[[0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2]]

    def solid(self, corners, material=None, normals=None, **top):
        attributes = {"POSITION": corners, "TEXCOORD_0": corners[:, :2]} | ({} if normals is None else {"NORMAL": normals / 3**0.5})
        return gltf.model(material, attributes, **top)

    def said(self, model, eye=(0, 0, 9), **keys):
        scene = {"camera": {"position": eye, "target": [0, 0, -1]}, "objects": [{"model": self.write("a.gltf", model)} | keys] * 2}
        return self.headroom("check", self.write("a.json", scene)).stderr

    def test_an_inside_out_mesh_is_named_once(self):
        for scale in [1, 1, 1], [-1, 1, 1]:
            nodes = [{"mesh": 0, "name": "Rock", "scale": scale}]
            self.assertRegex(self.said(self.solid(self.OUTWARD[::-1], nodes=nodes)), r'^warning: a.gltf: the mesh "Rock" is inside out.*\n$')
            self.assertEqual(self.said(self.solid(self.OUTWARD, nodes=nodes)), "")

    def test_so_is_one_whose_halves_have_two_materials(self):
        model = self.solid(self.OUTWARD[::-1])
        model["accessors"] = [model["accessors"][0] | {"count": 6, "byteOffset": offset} for offset in (0, 72)]
        model["meshes"][0]["primitives"] = [{"attributes": {"POSITION": half}} for half in (0, 1)]
        self.assertIn("inside out", self.said(model))

    def test_so_are_normals_that_oppose_their_faces(self):
        self.assertIn("normals", self.said(self.solid(self.OUTWARD, {"doubleSided": True}, -self.OUTWARD)))

    def test_a_room_a_tunnel_and_a_mended_mesh_are_not(self):
        inward = self.solid(self.OUTWARD[::-1])
        self.assertEqual(self.said(inward, material={"double_sided": True}), "")
        self.assertEqual(self.said(inward, eye=(0, 0, 0.1)), "")
        ring = [[1, 1], [1, -1], [-1, -1], [-1, 1], [1, 1]]
        walls = [[[*a, -1], [*b, -1], [*b, 1], [*a, -1], [*b, 1], [*a, 1]] for a, b in zip(ring, ring[1:])]
        self.assertEqual(self.said(self.solid(np.reshape(walls, (-1, 3)))), "")
        furnished = self.solid(np.vstack([self.OUTWARD[::-1], self.OUTWARD / 9]), nodes=[{"mesh": 0}, {"mesh": 1}])
        furnished["accessors"] = [furnished["accessors"][0] | {"count": 12, "byteOffset": offset} for offset in (0, 144)]
        furnished["meshes"] = [{"primitives": [{"attributes": {"POSITION": mesh}}]} for mesh in (0, 1)]
        self.assertEqual(self.said(furnished), "")


class Materials(Import):
    def test_uv_sets_transforms_and_wrapping(self):
        second = {"TEXCOORD_1": [[1 - u, v] for u, v in gltf.SQUARE["TEXCOORD_0"]]}
        cases = [({}, {}, UPRIGHT), ({"texCoord": 1}, {}, [GREEN, RED, GREY, BLUE])]
        for transform, sampler, expected in (
            ({"offset": [0.5, 0]}, {}, [GREEN, RED, GREY, BLUE]),
            ({"offset": [0.5, 0]}, {"wrapS": 33071}, [GREEN, GREEN, GREY, GREY]),
            ({"offset": [0, 1]}, {"wrapT": 33648}, [BLUE, GREY, RED, GREEN]),
            ({"scale": [0.5, 0.5]}, {}, [RED] * 4),
            ({"rotation": np.pi / 2}, {}, [BLUE, RED, GREY, GREEN]),
        ):
            cases.append(({"extensions": {"KHR_texture_transform": transform}}, sampler, expected))
        for reference, sampler, expected in cases:
            with self.subTest(reference):
                model = gltf.model(gltf.textured(**reference), second, [QUARTERS], sampler)
                self.assertClose(self.quarters("a.gltf", model), expected, 1)

    def test_nearest_filtering_keeps_hard_edges(self):
        model = gltf.model(gltf.textured(), images=[[[RED, GREEN]]], sampler={"magFilter": 9728})
        self.assertClose(self.render(self.stage("a.gltf", model))[32, 31:33], [RED, GREEN], 1)

    def test_green_in_a_normal_map_is_up_with_or_without_tangents(self):
        tangents = {"NORMAL": [[0, 0, 1]] * 6, "TANGENT": [[1, 0, 0, 1]] * 6}
        for attributes in ({}, tangents):
            model = gltf.model({"normalTexture": {"index": 0}}, attributes, [[[[174, 204, 219]]]])
            self.assertClose(self.pixel(model)["normal"], [0.36, 0.6, 0.715], 0.01)

    def test_emissive_strength_occlusion_and_unlit(self):
        glow = {
            "emissiveFactor": [0.5, 0, 0],
            "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 8}},
        }
        self.assertClose(self.pixel(gltf.model(glow))["terms"]["emissive"], [4, 0, 0], 0.02)
        shaded = gltf.model({"occlusionTexture": {"index": 0}}, images=[[[[51, 0, 0]]]])
        self.assertClose(self.pixel(shaded)["terms"]["ambient"], 0.2, 0.01)
        unlit = gltf.model(gltf.textured() | {"extensions": {"KHR_materials_unlit": {}}}, images=[QUARTERS])
        self.assertClose(self.quarters("a.gltf", unlit, "--set", "calibration.ambient=0"), UPRIGHT, 1)

    def test_alpha_counts_once_and_only_as_the_mode_says(self):
        for mode, shown in (("OPAQUE", 1), ("MASK", 0), ("BLEND", 0.4)):
            material = {
                "alphaMode": mode,
                "pbrMetallicRoughness": {"metallicFactor": 0, "baseColorFactor": [1, 1, 1, 0.4]},
            }
            self.assertClose(
                self.quarters("a.gltf", gltf.model(material), "--set", "render.space=display"), 255 * shown, 1
            )

    def test_a_metals_glare_takes_its_colour(self):
        for metal, blue_share in ((0, 1), (1, 0.25)):
            material = {"baseColorFactor": [0.8, 0.6, 0.2, 1], "metallicFactor": metal, "roughnessFactor": 0.5}
            scene = self.stage("a.gltf", gltf.model({"pbrMetallicRoughness": material}), sun={"direction": [0, 0, -1]})
            red, _, blue = self.probe(scene, 32, 32)["terms"]["specular"]
            self.assertClose(blue / red, blue_share, 0.01)

    def test_transmission_with_volume_is_glass(self):
        corners = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]) / 2
        solid = {"POSITION": corners[[0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2]], "TEXCOORD_0": [[0, 0]] * 12}
        volume = {"thicknessFactor": 1, "attenuationColor": [0.5, 1, 1], "attenuationDistance": 0.5}
        glass = {"KHR_materials_transmission": {"transmissionFactor": 1}, "KHR_materials_volume": volume}
        scene = self.stage("a.gltf", gltf.model({"extensions": glass}, solid), background=0.8)
        pixel = self.probe(scene, 32, 32, "--set", "camera.fov=1", "--set", "render.space=display")
        self.assertClose(pixel["thickness"], 1, 0.01)
        self.assertClose(pixel["color"], [51, 204, 204], 2)

    def test_tr_1_is_opaque_and_a_bump_map_may_be_either_kind(self):
        self.assertClose(self.obj("Tr 1"), 255, 0)
        self.write("models/normals.png", gltf.encoded([[[204, 128, 230]]]))
        self.assertClose(self.obj("map_Bump normals.png", "--view", "normals"), [204, 128, 230], 2)
        self.write("models/flat.png", gltf.encoded([[[60, 60, 60]]]))
        self.assertClose(self.obj("map_Bump flat.png", "--view", "normals"), [128, 128, 255], 1)

    def test_hard_alpha_cuts_and_soft_alpha_blends_only_as_opacity(self):
        self.write("models/hard.png", gltf.encoded(np.dstack([QUARTERS, 255 * (QUARTERS[..., 0] > 0)])))
        self.assertClose(self.obj("map_Kd hard.png"), [RED, [0] * 3, [0] * 3, GREY], 1)
        self.write("models/soft.png", gltf.encoded(np.dstack([QUARTERS, 51 + QUARTERS[..., 1] // 2])))
        self.assertClose(self.obj("map_Kd soft.png"), UPRIGHT, 1)
        self.assertClose(self.obj("map_Kd soft.png\nmap_d soft.png", "--set", "render.space=display")[0], [40, 0, 0], 1)


def png_16_bit(pixels):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    rows = b"".join(b"\0" + (row.astype(int) * 257).astype(">u2").tobytes() for row in pixels)
    parts = (b"IHDR" + struct.pack(">IIBBBBB", 32, 32, 16, 2, 0, 0, 0), b"IDAT" + zlib.compress(rows), b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, parts))


class Textures(Import):
    def test_every_image_format(self):
        files = {
            "deep.png": png_16_bit(QUARTERS),
            "palette.png": gltf.encoded(Image.fromarray(QUARTERS).quantize(4)),
            "a.jpg": gltf.encoded(QUARTERS, "JPEG", quality=98),
            "a.tga": gltf.encoded(QUARTERS, "TGA"),
            "a.bmp": gltf.encoded(QUARTERS, "BMP"),
            "a.webp": gltf.encoded(QUARTERS, "WEBP", lossless=True),
            "really-a-jpeg.png": gltf.encoded(QUARTERS, "JPEG", quality=98),
        }
        for name, content in files.items():
            with self.subTest(name):
                self.write(f"models/{name}", content)
                self.assertClose(self.obj(f"map_Kd {name}"), UPRIGHT, 3)

    def test_grey_hdr_and_exr_images(self):
        self.write("models/grey.png", gltf.encoded(Image.new("L", (2, 2), 188)))
        self.write("models/half.hdr", b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x80\x80\x80")
        self.headroom("render", self.write("half.yaml", "background: 0.5"), "-o", "models/half.exr", "--size", "4x4")
        for name in ("grey.png", "half.hdr", "half.exr"):
            self.assertClose(self.obj(f"map_Kd {name}"), 188, 1)

    def test_textures_are_found_despite_their_paths(self):
        self.write("models/maps/old brick.png", gltf.encoded(QUARTERS))
        self.write("textures/beside.png", gltf.encoded(QUARTERS))
        for path in (
            r"maps\old brick.png",
            "maps/old%20brick.png",
            r"C:\art\maps\old brick.png",
            "MAPS/Old Brick.PNG",
            "beside.png",
        ):
            with self.subTest(path):
                self.assertClose(self.obj(f"map_Kd {path}"), UPRIGHT, 1)
                self.assertEqual(self.warnings, "")

    def test_a_missing_texture_gives_one_warning_and_the_model_draws(self):
        self.assertGreater(self.obj("map_Kd gone.png\nmap_Bump gone.png").min(), 100)
        self.assertEqual(self.warnings.count("gone.png"), 1)


class Lights(Import):
    def test_each_node_of_a_shared_light_is_a_lamp(self):
        nodes = [{"mesh": 0}, gltf.lamp_node("left", [0, 0, 2]), gltf.lamp_node("right", [0, 0, 1])]
        spot = gltf.lights(type="spot", intensity=2, range=4, spot={"innerConeAngle": 0.2, "outerConeAngle": 0.6})
        model = gltf.model(nodes=nodes, extensions=spot)
        parts = {lamp["name"]: lamp["lamp"][0] for lamp in self.pixel(model)["lamps"]}
        self.assertClose([parts["left"], parts["right"]], [2 * (1 - 0.5**4) / 4, 2 * (1 - 0.25**4)], 0.01)
        self.assertEqual([lamp["name"] for lamp in self.pixel(model, 63, 32)["lamps"]], ["left"])

    def test_candelas_and_units_are_equally_readable_alone(self):
        pictures = []
        for intensity in (1, 10870):
            model = gltf.model(
                nodes=[{"mesh": 0}, gltf.lamp_node("bulb", [1, 1, 2])],
                extensions=gltf.lights(type="point", intensity=intensity),
            )
            pictures.append(self.render(self.write("alone.gltf", model), "--set", "render.antialias=no"))
        self.assertClose(pictures[0], pictures[1], 2)
        self.assertTrue(150 < pictures[0][32, 32, 0] < 250)

    def test_the_files_sun_and_camera(self):
        nodes = [
            {"mesh": 0},
            gltf.lamp_node("sun", [0, 0, 0]),
            {"name": "near", "camera": 0, "translation": [0.5, 0, 0.5]},
        ]
        cameras = [{"type": "perspective", "perspective": {"yfov": np.pi / 2, "aspectRatio": 2, "znear": 0.1}}]
        scene = self.stage(
            "a.gltf", gltf.model(nodes=nodes, cameras=cameras, extensions=gltf.lights(type="directional", intensity=2))
        )
        pixel = self.probe(scene, 0, 0, "--camera", "near")
        self.assertClose(pixel["position"], [0, 0.5, 0], 0.01)
        self.assertClose(pixel["terms"]["sun"], 3, 0.01)

    def test_a_model_that_faces_away_is_seen_from_its_front(self):
        model = self.write("away.gltf", gltf.model(nodes=[{"mesh": 0, "rotation": [0, 1, 0, 0]}]))
        self.assertClose(self.probe(model, 32, 32)["normal"], [0, 0, -1], 1e-3)

    def test_a_white_model_alone_shows_its_form(self):
        nodes = [
            {"mesh": 0, "translation": [x, 0, 0], "rotation": [0, y, 0, 0.924]}
            for x, y in ((-0.7, -0.383), (0.7, 0.383))
        ]
        scene = self.write("white.gltf", gltf.model(nodes=nodes))
        row = self.render(scene, "--set", "camera={position: [0, 0, 4], target: [0, 0, 0]}")[32, :, 0]
        self.assertGreater(abs(row[24] - row[40]), 20)


class Damage(Import):
    def test_a_damaged_or_unsupported_model_is_named_with_the_cause(self):
        whole = json.dumps(gltf.model())
        endless = gltf.model()
        endless["accessors"][0]["count"] = 2**31 - 1
        cases = {
            "half.gltf": (whole[: len(whole) // 2], "damaged"),
            "empty.glb": ("", "empty"),
            "endless.gltf": (endless, "accessors[0]"),
            "loop.gltf": (
                gltf.model(nodes=[{"children": [1]}, {"children": [2]}, {"children": [1], "mesh": 0}]),
                "ancestor",
            ),
        }
        for name, (content, cause) in cases.items():
            with self.subTest(name):
                message = self.headroom("check", self.write(name, content), status=1).stderr
                self.assertTrue(message.startswith(name) and cause in message[len(name) :], message)


if __name__ == "__main__":
    unittest.main()
