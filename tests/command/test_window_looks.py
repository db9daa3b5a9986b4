"""Looks in the real window."""
import unittest
from pathlib import Path

import yaml
from common import HEADROOM, Case
from window import TABS, TERM_ROWS, VALUE, Window, wait_until

SCENE = """# In display space, ambient light L shows this wall at L / (1 + L).
camera: {position: [0, 0, 3], target: [0, 0, 0]}
render: {space: display, dither: false, antialias: false, occlusion: false}
calibration: {ambient: 3}
objects:
  - {shape: box, scale: [12, 12, 1], material: {diffuse: 0.5}}
"""
SCENE_BUTTON, NEW_LOOK = (985, 700), (1068, 700)
FIRST_LOOK, NAME, DELETE = (1068, 700), (1050, 495), (1232, 495)
LEFT, RIGHT = (100, 200), (800, 200)


class WindowLooks(Case):
    def test_an_edit_goes_to_the_look_and_c_compares_it_with_the_scene(self):
        self.write("scene.yaml", SCENE)
        window = Window([HEADROOM, "scene.yaml"])
        self.addCleanup(window.close)

        def shows(place, share):
            wait_until(lambda: abs(window.shot()[place[1], place[0], 0] - 255 * share) < 1.5, f"{place} shows {share}")

        window.click(*NEW_LOOK)
        wait_until(lambda: window.title().startswith("*"), "there is a look")
        window.enter(VALUE, TERM_ROWS["ambient"], "1")
        shows(LEFT, 1 / 2)
        window.do("key", "c")
        shows(RIGHT, 3 / 4)
        window.click(*SCENE_BUTTON)
        shows(LEFT, 3 / 4)
        shows(RIGHT, 1 / 2)
        window.do("key", "ctrl+s")
        wait_until(lambda: not window.title().startswith("*"), "the scene is saved")
        saved = yaml.safe_load(Path("scene.yaml").read_text())
        self.assertEqual(saved, yaml.safe_load(SCENE) | {"looks": {"look": {"calibration": {"ambient": 1}}}})

    def test_a_look_is_renamed_with_its_meaning_and_then_deleted(self):
        dusk = {"background": "#201010", "sun": {"color": "2500K", "intensity": 0.2}}
        self.write("scene.yaml", SCENE + yaml.safe_dump({"looks": {"dusk": dusk}}))
        window = Window([HEADROOM, "scene.yaml"])
        self.addCleanup(window.close)

        def saved_looks():
            wait_until(lambda: window.title().startswith("*"), "the title shows an edit")
            window.do("key", "ctrl+s")
            wait_until(lambda: not window.title().startswith("*"), "the scene is saved")
            return yaml.safe_load(Path("scene.yaml").read_text()).get("looks")

        window.click(*FIRST_LOOK)
        window.click(*TABS["compare"])
        window.enter(*NAME, "x-ray")  # which the reader would ignore
        window.enter(*NAME, "late day")
        self.assertEqual(saved_looks(), {"late day": dusk})
        window.click(*DELETE)
        self.assertFalse(saved_looks())


if __name__ == "__main__":
    unittest.main()
