"""Clips move nodes, skins, morph targets, lamps and cameras to where their keys say."""
import math
import unittest

import gltf
import numpy as np
from common import PLAIN, Case

AHEAD = {"position": [0, 0, 10], "target": [0, 0, 0]}


def accessor(file, rows, kind="<f4"):
    array = np.array(rows, kind)
    file["buffers"].append({"byteLength": array.nbytes, "uri": gltf.data_uri(array.tobytes())})
    file["bufferViews"].append({"buffer": len(file["buffers"]) - 1, "byteLength": array.nbytes})
    shape = "SCALAR" if array.ndim == 1 else f"VEC{array.shape[1]}"
    component = {"<f4": 5126, "u1": 5121}[kind]
    view = len(file["bufferViews"]) - 1
    file["accessors"].append({"bufferView": view, "componentType": component, "count": len(array), "type": shape})
    return len(file["accessors"]) - 1


def with_clip(file, path, values, node=0, interpolation="LINEAR"):
    """Two keys, at 0 and at 2 seconds."""
    sampler = {"input": accessor(file, [0, 2]), "output": accessor(file, values), "interpolation": interpolation}
    channel = {"sampler": 0, "target": {"node": node, "path": path}}
    return file | {"animations": [{"name": "move", "samplers": [sampler], "channels": [channel]}]}


class Motion(Case):
    def scene(self, file, animation="move", **more):
        model = {"model": self.write("a.gltf", file)} | ({} if animation is None else {"animation": animation})
        return self.write("a.json", {"camera": AHEAD, "render": PLAIN, "objects": [model]} | more)

    def depth(self, scene, time):
        return self.probe(scene, 32, 32, "--time", time)["position"][2]

    def test_each_kind_of_key(self):
        ends = [[0, 0, 0], [0, 0, 4]]
        cubic = [[0, 0, 0], ends[0], [0, 0, 8], [0, 0, 0], ends[1], [0, 0, 0]]
        # A quarter of the way, Hermite's weights are 0.15625 for the end and 0.140625 for the first tangent.
        for kind, values, wanted in ("STEP", ends, 0), ("LINEAR", ends, 1), ("CUBICSPLINE", cubic, 0.625 + 2.25):
            file = with_clip(gltf.model(), "translation", values, interpolation=kind)
            self.assertClose(self.depth(self.scene(file), 0.5), wanted, 1e-3)

    def test_a_rotation_takes_the_shorter_arc_at_an_even_speed(self):
        file = with_clip(gltf.model(), "rotation", [[0, 0, 0, 1], [0, -math.sin(1), 0, -math.cos(1)]])
        normal = self.probe(self.scene(file), 32, 32, "--time", 0.5)["normal"]
        self.assertClose(normal, [math.sin(0.5), 0, math.cos(0.5)], 1e-3)

    def test_offset_speed_and_loop(self):
        file = with_clip(gltf.model(), "translation", [[0, 0, 1], [0, 0, 3]])
        cases = (None, 0), ({"offset": 0.5, "speed": 2}, 1.5), ({"speed": -0.5}, 2.5), ({"speed": 9, "loop": False}, 3)
        for animation, wanted in cases:
            self.assertClose(self.depth(self.scene(file, animation), 1), wanted, 1e-3)

    def test_a_morph_target_with_a_negative_weight(self):
        file = gltf.model()
        file["meshes"][0]["primitives"][0]["targets"] = [{"POSITION": accessor(file, [[0, 0, 2]] * 6)}]
        self.assertClose(self.depth(self.scene(with_clip(file, "weights", [0, -2])), 1), -2, 1e-3)

    def test_a_skin_carried_far_away_is_drawn_and_casts_its_shadow_there(self):
        file = gltf.model(nodes=[{"mesh": 0, "skin": 0}, {}], skins=[{"joints": [1]}])
        attributes = file["meshes"][0]["primitives"][0]["attributes"]
        attributes["JOINTS_0"] = accessor(file, [[0] * 4] * 6, "u1")
        attributes["WEIGHTS_0"] = accessor(file, [[1, 0, 0, 0]] * 6)
        file = with_clip(file, "translation", [[0, 0, 0], [40, 0, 0]], node=1)
        wall = {"shape": "plane", "rotation": [90, 0, 0], "scale": 99, "position": [0, 0, -3]}
        scene = self.scene(
            file,
            camera={"position": [20, 0, 10], "target": [20, 0, 0]},
            sun={"direction": [1, 0, -1]},
            calibration={"ambient": 0},
            objects=[{"model": "a.gltf", "animation": 0}, wall],
        )
        self.assertClose(self.depth(scene, 1), 0, 1e-3)
        self.headroom("render", scene, "-o", "%d.png", "--size", "64x64", "--frames", "0:1", "--fps", 1)
        before, after = (np.asarray(gltf.Image.open(f"{frame}.png").convert("RGB")) for frame in (0, 1))
        self.assertGreater(before[32, 45, 0], 100)  # the wall at x = 23
        self.assertEqual(after[32, 45, 0], 0)
        self.assertClose(after, self.render(scene, "--time", 1), 0)

    def test_lamps_and_cameras_ride_on_their_nodes(self):
        nodes = [{"mesh": 0}, {"children": [2, 3]}, gltf.lamp_node("bulb", [0, 0, 1]), {"name": "eye", "camera": 0}]
        nodes[3]["translation"] = [0, 0, 3]
        cameras = [{"type": "perspective", "perspective": {"yfov": 0.001, "znear": 0.1}}]
        file = gltf.model(nodes=nodes, cameras=cameras, extensions=gltf.lights(type="point", range=1000))
        file = with_clip(file, "translation", [[0, 0, 0], [1, 0, 2]], node=1)
        scene = self.scene(file, camera={"use": "eye"}, calibration={"ambient": 0, "lamp": 1})
        seen = self.probe(scene, 32, 32, "--time", 1)
        self.assertClose(seen["position"], [0.5, 0, 0], 1e-3)
        self.assertClose(seen["light"], 1 / 2**2, 1e-3)

    def test_an_unknown_clip_is_named_with_those_that_there_are(self):
        scene = self.scene(with_clip(gltf.model(), "scale", [[1] * 3] * 2), "walk")
        self.assertIn('no clip "walk"; it has "move"', self.headroom("check", scene, status=1).stderr)


if __name__ == "__main__":
    unittest.main()
