"""Named looks: each gives the picture of a scene with its keys written in."""
import copy
import json
import subprocess
import unittest
from pathlib import Path

import numpy as np
import yaml
from common import HEADROOM, Case
from PIL import Image

DAY = yaml.safe_load("""
camera: {position: [0, 2, 5], target: [0, 0.5, 0]}
render: {dither: false}
calibration: {groups: {torches: 0.5, others: 3}}
background: {zenith: "#4080ff"}
sun: {direction: [-1, -2, -1]}
lamps:
  - {name: porch, group: torches, position: [1, 1.5, 1], enabled: false}
  - {name: hall, group: others, position: [-2, 1, 1], range: 3}
objects:
  - {shape: plane, scale: 8, material: {reflectance: 1}}
  - {shape: box, position: [0, 0.5, 0]}
volumes:
  - {shape: box, scale: 3, density: 0.1, lit: true}
""")
NIGHT = yaml.safe_load("""
sun: {intensity: 0.1, direction: [2, -1, 0]}
ambient: {color: "#4060a0"}
background: {horizon: "#101020"}
calibration: {groups: {torches: 2}}
lamps: {porch: {enabled: true, shadows: true}}
""")


def written_in(scene, look):
    scene = copy.deepcopy(scene)
    for key in ("sun", "ambient", "background"):
        scene[key] = scene.get(key, {}) | look[key]
    scene["calibration"]["groups"] |= look["calibration"]["groups"]
    scene["lamps"][0] |= look["lamps"]["porch"]
    return scene


class Looks(Case):
    def call(self, scene, command, *words):
        Path("scene.yaml").write_text(yaml.safe_dump(scene))
        return subprocess.run([HEADROOM, command, "scene.yaml", *words], capture_output=True, text=True, check=False)

    def picture(self, scene, *words):
        done = self.call(scene, "render", "-o", "out.png", "--size", "48x32", *words)
        self.assertEqual(done.returncode, 0, done.stderr)
        return np.asarray(Image.open("out.png")).astype(int)

    def test_each_side_is_the_scene_with_its_keys_written_in(self):
        day = DAY | {"render": {"dither": False, "bounce": True, "reflections": True}}
        both = day | {"looks": {"night": NIGHT}}
        night = self.picture(written_in(day, NIGHT))
        np.testing.assert_array_equal(self.picture(both, "--look", "night"), night)
        halves = self.picture(both, "--compare", "night")
        np.testing.assert_array_equal(halves[:, 25:], night[:, 25:])
        np.testing.assert_array_equal(halves[:, :23], self.picture(day)[:, :23])

    def test_the_probe_measures_the_side_that_it_is_on(self):
        words = ("40", "28", "--size", "48x32")
        right = self.call(DAY | {"looks": {"night": NIGHT}}, "probe", *words, "--compare", "night")
        alone = self.call(written_in(DAY, NIGHT), "probe", *words)
        self.assertEqual(json.loads(right.stdout), json.loads(alone.stdout))

    def test_a_look_follows_a_lamp_that_is_renamed(self):
        both = DAY | {"looks": {"night": NIGHT}}
        np.testing.assert_array_equal(self.picture(both, "--look", "night", "--set", "lamps.porch.name=door"),
                                      self.picture(both, "--look", "night"))

    def test_a_missing_lamp_is_a_warning_and_a_missing_look_an_error(self):
        scene = DAY | {"looks": {"night": {"lamps": {"gone": {"intensity": 2}}}}}
        self.assertIn("looks.night.lamps.gone: the scene has no lamp", self.call(scene, "check").stderr)
        done = self.call(scene, "check", "--look", "nite")
        self.assertEqual(done.returncode, 1)
        self.assertIn('no look is named "nite"', done.stderr)


if __name__ == "__main__":
    unittest.main()
