"""An exported .glb says in plain glTF where everything is, and the Khronos validator accepts it."""
import itertools
import json
import math
import struct
import subprocess
import unittest
from pathlib import Path

import gltf
import numpy as np
from common import ROOT, Case, node_modules, slow
from test_motion import accessor, with_clip

VALIDATE = """
const [validator, file] = process.argv.slice(1);
require(validator).validateBytes(new Uint8Array(require("fs").readFileSync(file)), {maxIssues: 0})
    .then(report => console.log(JSON.stringify(report.issues.messages.filter(issue => issue.severity == 0))));
"""
LAMPS = [
    {"name": 'up "1"', "direction": [0, 1, 0], "cone": [120, 170], "color": [4, 2, 0], "intensity": 3, "group": "g"},
    {"name": "down", "direction": [0, -1, 0], "cone": [20, 20]},
    {"name": "back", "direction": [0, 0, 1], "cone": [0, 0]},
]


def matrix_of(node):
    x, y, z, w = node.get("rotation", [0, 0, 0, 1])
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    matrix = np.eye(4)
    matrix[:3, :3] = (np.eye(3) + 2 * w * cross + 2 * cross @ cross) * node.get("scale", 1)
    matrix[:3, 3] = node.get("translation", 0)
    return matrix


class Glb(Case):
    def export(self, scene):
        source = self.write("a.json", scene) if isinstance(scene, dict) else scene
        self.told = self.headroom("export", source, "-o", "out.glb").stderr
        data = Path("out.glb").read_bytes()
        (length,) = struct.unpack_from("<I", data, 12)
        self.file, self.buffer = json.loads(data[20 : 20 + length]), data[28 + length :]

    def view(self, index):
        view = self.file["bufferViews"][index]
        return self.buffer[view["byteOffset"] :][: view["byteLength"]]

    def floats(self, index):
        found = self.file["accessors"][index]
        return np.frombuffer(self.view(found["bufferView"]), "<f4").reshape(found["count"], -1)

    def in_world(self, node):
        index = [other is node for other in self.file["nodes"]].index(True)
        parents = [other for other in self.file["nodes"] if index in other.get("children", [])]
        return (self.in_world(parents[0]) if parents else np.eye(4)) @ matrix_of(node)

    def sheared(self, rows=200):
        file = gltf.model()
        file["nodes"][0]["rotation"] = [0, 0, math.sin(0.3), math.cos(0.3)]
        repeat = {"count": [2, 1, rows], "step": [5, 0, 7]}
        return {"objects": [{"model": self.write("a.gltf", file), "scale": [-3, 1, 2], "repeat": repeat}]}

    def morphing(self):
        file = gltf.model()
        file["meshes"][0]["primitives"][0]["targets"] = [{"POSITION": accessor(file, [[0, 0, 1]] * 4)}]
        model = self.write("b.gltf", with_clip(file, "weights", [0, 1]))
        return {"objects": [{"model": model, "animation": "move", "repeat": {"count": [3, 1, 1], "step": [2, 0, 0]}}]}

    def test_mirrored_and_sheared_copies_are_instances_in_their_places(self):
        self.export(self.sheared())
        (node,) = [node for node in self.file["nodes"] if "mesh" in node]
        linear = self.in_world(node)[:3, :3]
        cos, sin = math.cos(0.6), math.sin(0.6)
        self.assertClose(linear, np.diag([-3, 1, 2]) @ [[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]], 1e-4)
        steps = self.floats(node["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"])
        self.assertClose(steps @ linear.T, [[x, 0, z] for z, x in itertools.product(range(0, 1400, 7), [0, 5])], 1e-3)

    def test_a_few_copies_are_plain_nodes_that_share_a_mesh(self):
        self.export(self.sheared(rows=1))
        self.assertEqual(len(self.file["meshes"]), 1)
        places = [self.in_world(node)[:3, 3] for node in self.file["nodes"] if "mesh" in node]
        self.assertClose(places, [[0, 0, 0], [5, 0, 0]], 1e-5)

    def test_lights_keep_names_and_directions_and_take_the_calibration(self):
        self.export({"lamps": LAMPS, "calibration": {"lamp": 5, "exposure": 1, "groups": {"g": 0.5}}})
        for lamp in LAMPS:
            (node,) = [node for node in self.file["nodes"] if node.get("name") == lamp["name"]]
            self.assertClose(-self.in_world(node)[:3, 2], lamp["direction"], 1e-5)
        light = self.file["extensions"]["KHR_lights_punctual"]["lights"][0]
        self.assertClose([*light["color"], light["intensity"]], [1, 0.5, 0, 4 * 3 * 5 * 2 * 0.5], 1e-4)

    def test_a_jpeg_is_copied_and_a_tga_becomes_a_png(self):
        pixels = np.full((4, 4, 3), 90, np.uint8)
        jpeg = gltf.encoded(pixels, "JPEG")
        maps = [self.write("a.jpg", jpeg), self.write("a.tga", gltf.encoded(pixels, "TGA"))]
        self.export({"objects": [{"shape": "box", "material": {"diffuse_map": name}} for name in maps]})
        copied, converted = (self.view(image["bufferView"]) for image in self.file["images"])
        self.assertEqual((copied, converted[:4]), (jpeg, b"\x89PNG"))

    def test_the_heaviest_bones_come_first(self):
        weights = [0.02, 0.1, 0, 0.03, 0.6, 0.05, 0.2, 0]
        sets = {f"{name}_{i}": [values[4 * i :][:4]] * 6 for name, values in (("JOINTS", range(8)), ("WEIGHTS", weights)) for i in (0, 1)}
        file = gltf.model(None, sets, nodes=[{"mesh": 0, "skin": 0}] + [{}] * 8, skins=[{"joints": [*range(1, 9)]}])
        self.export({"objects": [{"model": self.write("a.gltf", with_clip(file, "translation", [[0, 0, 0], [1, 0, 0]])), "animation": 0}]})
        attributes = self.file["meshes"][0]["primitives"][0]["attributes"]
        self.assertClose(self.floats(attributes["WEIGHTS_0"]), [0.6, 0.2, 0.1, 0.05], 1e-6)
        joints = self.view(self.file["accessors"][attributes["JOINTS_0"]]["bufferView"])
        self.assertEqual(struct.unpack_from("<4H", joints), (4, 6, 1, 5))
        self.assertIn("four heaviest bones", self.told)

    def test_colours_of_display_space_are_decoded_once_however_often_they_are_exported(self):
        grey = ((128 / 255 + 0.055) / 1.055) ** 2.4
        scene = {"render": {"space": "display"}, "sun": {"color": "#808080"}, "lamps": [{"color": 128 / 255}],
                 "objects": [{"material": {"diffuse": "#808080", "emissive": "#808080"}}]}
        host = {"objects": [{"model": "last.glb", "light_scale": 1}]}
        for source in scene, "last.glb", "last.glb", host | {"render": scene["render"]}, host:
            self.export(source)
            [material] = self.file["materials"]
            lights = [light["color"] for light in self.file["extensions"]["KHR_lights_punctual"]["lights"]]
            self.assertClose([material["pbrMetallicRoughness"]["baseColorFactor"][:3], material["emissiveFactor"], *lights], grey, 1e-4)
            Path("out.glb").rename("last.glb")

    def test_copies_share_one_mesh_and_one_clip(self):
        self.export(self.morphing())
        (clip,) = self.file["animations"]
        self.assertEqual([self.file["nodes"][channel["target"]["node"]]["mesh"] for channel in clip["channels"]], [0] * 3)
        self.assertClose(self.floats(clip["samplers"][0]["output"]), [[0], [1]], 0)

    @slow
    def test_the_validator_finds_no_error(self):
        flat = {"objects": [{"shape": "box", "scale": [1, 1e-6, 1], "rotation": [10, 20, 30]}], "lamps": LAMPS}
        for scene in {"version": 1}, flat, self.sheared(), self.morphing(), *ROOT.glob("scenes/*.yaml"):
            self.export(scene)
            command = ["node", "-e", VALIDATE, node_modules() / "gltf-validator", "out.glb"]
            self.assertEqual(json.loads(subprocess.check_output(command)), [], scene)


if __name__ == "__main__":
    unittest.main()
