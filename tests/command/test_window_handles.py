"""Markers and handles in the real window."""
import unittest
from pathlib import Path

import numpy as np
import yaml
from common import HEADROOM, Case, slow
from window import PICTURE_WIDTH, Window, wait_until

SCENE = """# The wall's face is at z = 0, four metres from the eye.
camera: {position: [0, 0, 4], target: [0, 0, 0]}
render: {antialias: false, occlusion: false}
sun: {direction: [-1, -1, 4], intensity: 0, shadows: false}
lamps:
  - {name: bulb, position: [0, 0, 1], range: 1}
  - {name: before, position: [1.5, 1.5, 1], range: 0.01}
  - {name: behind, position: [3, -3, -2], range: 0.01}
objects:
  - {shape: box, position: [0, 0, -0.5], scale: [12, 12, 1], material: {diffuse: 0.2}}
volumes:
  - {position: [-1, -1, 1], scale: 0.5}
"""
FOCAL = 360 / np.tan(np.pi / 6)
ARM = 80  # of a handle, in pixels


def pixel(x, y, z):
    return round(PICTURE_WIDTH / 2 + FOCAL * x / (4 - z)), round(360 - FOCAL * y / (4 - z))


def beside(place, right, down):
    return place[0] + right, place[1] + down


BULB, FOG, SUN = pixel(0, 0, 1), pixel(-1, -1, 1), pixel(1, 1, 0)
DIAL = (1108, 467)


class Handles(Case):
    def setUp(self):
        super().setUp()
        self.write("scene.yaml", SCENE)
        self.window = Window([HEADROOM, "scene.yaml"])
        self.addCleanup(self.window.close)

    def saved(self, key):
        wait_until(lambda: self.window.title().startswith("*"), "the title shows an edit")
        self.window.do("key", "ctrl+s")
        wait_until(lambda: not self.window.title().startswith("*"), "the scene is saved")
        value = yaml.safe_load(Path("scene.yaml").read_text())[key]
        return value if key == "sun" else value[0]

    def test_a_lamp_lands_on_the_wall_in_one_step_and_escape_cancels(self):
        window = self.window
        window.drag(BULB, pixel(1, 0, 0))
        self.assertClose(self.saved("lamps")["position"], [1, 0, 0.08], 0.01)
        window.do("key", "ctrl+z")
        window.do("mousemove", *BULB, "mousedown", 1, "mousemove", 300, 200, "key", "Escape")
        window.do("mousemove", 250, 200, "mouseup", 1)
        self.saved("lamps")
        self.assertEqual(Path("scene.yaml").read_text(), SCENE)
        window.do("key", "ctrl+y")
        self.assertClose(self.saved("lamps")["position"], [1, 0, 0.08], 0.01)

    @slow
    def test_a_lamp_slides_reaches_and_is_aimed(self):
        window = self.window
        window.click(*BULB)
        corner = np.array([64, 64]) - BULB
        knob = corner / np.linalg.norm(corner) * FOCAL / 3
        window.drag(beside(BULB, *map(round, knob)), beside(BULB, *map(round, 1.5 * knob)))
        self.assertClose(self.saved("lamps")["range"], 1.5, 0.02)
        window.drag(beside(BULB, 60, 0), beside(pixel(0.5, 0, 1), 60, 40))
        self.assertClose(self.saved("lamps")["position"], [0.5, 0, 1], 0.01)
        window.do("key", "k")
        self.assertEqual(self.saved("lamps")["direction"], [0, -1, 0])
        slant = 176 / FOCAL * 3
        rims = [pixel(0.5 - slant * np.sin(angle), -slant * np.cos(angle), 1) for angle in np.radians([45, 70])]
        window.drag(*rims)
        self.assertClose(self.saved("lamps")["cone"], [30, 70], 3)
        window.do("key", "i")
        window.click(*pixel(1.5, 0, 0))
        self.assertClose(self.saved("lamps")["direction"], [0.707, 0, -0.707], 0.01)

    @slow
    def test_a_square_moves_all_that_is_selected_in_its_plane(self):
        window = self.window
        window.click(*FOG)
        window.do("keydown", "shift", "mousemove", *BULB, "click", 1, "keyup", "shift")
        square = round(0.38 * ARM)
        window.drag(beside(BULB, square, -square), beside(pixel(0.5, -0.25, 1), square, -square))
        self.assertClose(self.saved("lamps")["position"], [0.5, -0.25, 1], 0.01)
        fog = yaml.safe_load(Path("scene.yaml").read_text())["volumes"][0]
        self.assertClose(fog["position"], [-0.5, -1.25, 1], 0.01)

    @slow
    def test_the_sun_is_aimed_at_a_wall_from_over_the_shoulder(self):
        window = self.window
        window.click(*SUN)
        window.do("key", "i")
        window.click(*pixel(1, -2, 0))
        self.assertClose(self.saved("sun")["direction"], np.array([1, -2, -4]) / np.sqrt(21), 0.01)

    @slow
    def test_a_volume_turns_in_steps_and_scales(self):
        window = self.window
        window.click(*FOG)
        window.do("key", "t")
        window.drag(beside(FOG, ARM, 0), beside(FOG, 2 * ARM, 0))
        self.assertClose(self.saved("volumes")["scale"], [1, 0.5, 0.5], 0.02)
        window.do("key", "r", "keydown", "ctrl")
        window.drag(beside(FOG, 57, -57), beside(FOG, 25, -80))  # by 28 degrees
        window.do("keyup", "ctrl")
        self.assertEqual(self.saved("volumes")["rotation"], [0, 0, 30])

    @slow
    def test_the_sun_heeds_its_dial_but_no_click_beside_it(self):
        window = self.window
        window.click(*SUN)
        window.click(*beside(DIAL, 0, 29))  # halfway to the horizon, behind the eye
        window.click(*beside(DIAL, -120, 0))
        self.assertClose(self.saved("sun")["direction"], [0, -0.707, -0.707], 0.1)

    def test_a_marker_behind_the_wall_is_dimmed(self):
        def contrast(x, y):
            shot = self.window.shot()
            return shot[y, x, 0] - shot[y, x + 20, 0]

        wait_until(lambda: contrast(*pixel(1.5, 1.5, 1)) > 100, "the markers show")
        self.assertClose(contrast(*pixel(3, -3, -2)) / contrast(*pixel(1.5, 1.5, 1)), 1 / 3, 0.15)


if __name__ == "__main__":
    unittest.main()
