"""`headroom export`: what it writes, what it refuses, and that the file opens to the same picture."""
import json
import os
import shlex
import unittest
from pathlib import Path

import gltf
import numpy as np
import yaml
from common import ROOT, Case, capped

YARD = yaml.safe_load("""
camera: {position: [0, 2, 5], target: [0, 0.5, 0]}
render: {dither: false}
calibration: {exposure: 0.3, groups: {torches: 0.5}}
background: {image: noise.png}
ambient: {color: "#8090c0", ground: "#403020"}
sun: {direction: [-1, -2, -1], intensity: 0.5}
lamps:
  - {name: 'a "lamp" </script>', group: torches, position: [1, 1.5, 1], color: "#ff9040", shadows: true}
  - {position: [-2, 2, 1], cone: [20, 40], falloff: inverse_square, flicker: 0.5}
objects:
  - {shape: plane, scale: 8, material: {diffuse_map: noise.png, reflectance_map: noise.png, reflectance: 2, tiling: [2, 3]}}
  - {model: wedge.obj, position: [-2, 0.5, 0], scale: [-0.8, 1, 0.5], repeat: {count: [3, 1, 1]}, material: {diffuse: "#c04020"}}
  - {shape: box, position: [1.5, 1, 0], shadows: false, material: {metal: 0.5, shininess: 7}}
  - {shape: box, position: [0, 0.5, 2], scale: 0.5, material: {opacity: 0.5, emissive: "#004000"}}
  - {shape: box, position: [-1, 1.5, 0], scale: 0.5, material: {unlit: true, diffuse: 0.1, emissive: 0.3, emissive_map: noise.png}}
volumes:
  - {model: wedge.obj, position: [1, 0, 2], scale: 0.5}
emitters:
  - {rate: 5, position: [0, 2, 0], spread: 1, size: 0.5, texture: noise.png}
looks:
  night: {sun: {enabled: false}}
""")


class Export(Case):
    def setUp(self):
        super().setUp()
        self.write("noise.png", gltf.encoded(np.random.default_rng(1).integers(0, 256, (8, 16, 3), dtype=np.uint8)))
        self.write("wedge.obj", (ROOT / "tests/compatibility/wedge.obj").read_bytes())
        self.write("yard.json", YARD)

    def test_three_round_trips_keep_the_picture(self):
        for space in "linear", "display":
            source = self.write("yard.json", YARD | {"render": {"dither": False, "space": space}})
            expected = self.render(source)
            for trip in range(3):
                self.headroom("export", source, "-o", f"{trip}.glb")
                source = f"{trip}.glb"
            self.assertClose(self.render(source), expected, 1)
            self.assertEqual(self.warnings, "")

    def test_a_look_is_exported(self):
        self.headroom("export", "yard.json", "-o", "night.glb", "--look", "night")
        self.assertClose(self.render("night.glb"), self.render("yard.json", "--look", "night"), 1)

    def test_a_clip_goes_on_playing_and_carrying_its_lamp(self):
        keys = np.array([0, 1, 0, 0, 1, 2, 0, 1], np.float32).tobytes()
        self.write("rider.gltf", {
            "asset": {"version": "2.0"}, "nodes": [gltf.lamp_node("rider", [0, 0, 1])],
            "extensions": {"KHR_lights_punctual": {"lights": [{"type": "point", "range": 5}]}},
            "buffers": [{"uri": gltf.data_uri(keys), "byteLength": 32}], "bufferViews": [{"buffer": 0, "byteLength": 32}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 2, "type": "SCALAR"},
                          {"bufferView": 0, "byteOffset": 8, "componentType": 5126, "count": 2, "type": "VEC3"}],
            "animations": [{"samplers": [{"input": 0, "output": 1}],
                            "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}]})
        rider = {"model": "rider.gltf", "position": [0, 1, 0], "animation": {"offset": 0.1, "speed": 0.5}}
        self.write("ride.json", {"camera": YARD["camera"], "objects": [{"shape": "plane", "scale": 8}, rider]})
        self.headroom("export", "ride.json", "-o", "once.glb")
        self.headroom("export", "once.glb", "-o", "twice.glb")
        self.assertClose(self.render("twice.glb", "--time", 1), self.render("ride.json", "--time", 1), 1)

    def test_an_opened_export_can_be_saved_elsewhere(self):
        self.headroom("export", "yard.json", "-o", "yard.glb")
        self.render("yard.glb")
        Path("other").mkdir()
        self.headroom("calibrate", "yard.glb", "--match", "picture.png", "-o", "other/yard.yaml")
        self.assertIn("../yard.glb#still", Path("other/yard.yaml").read_text())
        self.headroom("check", "other/yard.yaml")

    def test_a_missing_piece_is_named(self):
        self.headroom("export", "yard.json", "-o", "yard.glb")
        self.write("bad.json", {"background": {"image": "yard.glb#image/9"}, "objects": [{"model": "yard.glb#clip/4"}]})
        errors = self.headroom("check", "bad.json", status=1).stderr
        self.assertIn("it has no #image/9", errors)
        self.assertIn("it has no #clip/4", errors)

    def test_each_loss_is_told_once_and_only_if_it_applies(self):
        told = self.headroom("export", "yard.json", "-o", "yard.glb").stderr
        counts = {"linear falloff": 1, "the ambient light": 1, "volumes": 1, "emitters": 1, "bounce": 0}
        self.assertEqual({loss: told.count(loss) for loss in counts}, counts)

    def test_a_file_that_the_scene_uses_is_never_replaced(self):
        self.headroom("export", "yard.json", "-o", "yard.glb")
        before = Path("yard.glb").read_bytes()
        os.symlink("yard.glb", "link.glb")
        for target in "yard.glb", "link.glb", "yard.html":
            self.assertIn("the scene uses", self.headroom("export", "yard.glb", "-o", target, status=1).stderr)
        self.assertEqual(Path("yard.glb").read_bytes(), before)

    def test_a_failed_export_leaves_all_as_it_was(self):
        self.headroom("export", "yard.json", "-o", "new/site/index.html", status=1, preexec_fn=capped(file_size=1000))
        self.assertFalse(Path("new").exists())
        self.write("site/index.glb", "old")
        Path("site/index.html").mkdir()
        self.headroom("export", "yard.json", "-o", "site/index.html", status=1)
        self.assertEqual(sorted(os.listdir("site")), ["index.glb", "index.html"])
        self.assertEqual(Path("site/index.glb").read_text(), "old")

    def test_another_ending_is_a_wrong_call(self):
        self.assertIn(".glb", self.headroom("export", "yard.json", "-o", "yard.fbx", status=2).stderr)

    def test_a_page_comes_with_the_commands_that_serve_it(self):
        install, serve = map(shlex.split, self.headroom("export", "yard.json", "-o", "it's/index.html").stdout.splitlines())
        self.assertEqual(sorted(os.listdir("it's")), ["headroom.js", "index.glb", "index.html"])
        self.assertTrue(Path(install[-2]).samefile("it's") and Path(serve[-1]).samefile("it's"))
        version = json.dumps(install[-1].removeprefix("three@"))
        self.assertIn(f"PAGE_THREE_VERSION {version}", (ROOT / "engine/export/page.h").read_text())


if __name__ == "__main__":
    unittest.main()
