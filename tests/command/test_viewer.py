"""The real window, driven by keys and mouse."""
import os
import time
import unittest
from pathlib import Path

import numpy as np
import yaml
from common import HEADROOM, ROOT, Case, slow
from PIL import Image
from window import MUTE, PICTURE_WIDTH, RESET, SOLO, TABS, TERM_ROWS, TRACK, VALUE, Window, wait_until

TIMELINE = slice(632, 662)
SCENE = """# A grey wall. In display space, ambient light L shows it at L / (1 + L), or in linear mode at L / 2.
camera: {position: [0, 0, 3], target: [0, 0, 0]}
x-mine: [kept,  as  typed]
render: {space: display, dither: false, antialias: false, occlusion: false}
calibration:
  ambient: 3  # too bright?
  lamp: 1
lamps:
  - {name: bulb, position: [0, 0, 1], range: 1, specular: 0}
objects:
  - {shape: box, scale: [12, 12, 1], material: {diffuse: 0.5}}
"""
FURNACE = """# Inside a box that gives off 0.2 and returns half of what falls on it, bounce light adds another 0.2.
camera: {position: [0, 0, 1], target: [0, 0, 0]}
render: {mode: linear, space: display, dither: false, antialias: false}
ambient: {intensity: 0}
objects:
  - {shape: box, scale: 4, material: {diffuse: 0.5, emissive: 0.2, double_sided: true}}
"""
CORNER, MIDDLE = (100, 200), (PICTURE_WIDTH // 2, 360)
BESIDE_MARKER = (MIDDLE[0] + 30, MIDDLE[1] + 30)


class Viewer(Case):
    def open(self, scene="scene.yaml", variables=(), **options):
        self.write("scene.yaml", SCENE)
        self.window = Window(["env", *variables, HEADROOM, scene], **options)
        self.addCleanup(self.window.close)
        return self.window

    def assertShows(self, place, share):
        wait_until(lambda: abs(self.window.shot()[place[1], place[0], 0] - 255 * share) < 1.5, f"{place} shows {share}")

    def saved(self):
        wait_until(lambda: self.window.title().startswith("*"), "the title shows an edit")
        self.window.do("key", "ctrl+s")
        wait_until(lambda: not self.window.title().startswith("*"), "the scene is saved")
        return yaml.safe_load(Path("scene.yaml").read_text())

    def stored_camera(self):
        self.window.click(*TABS["scene"])
        self.window.click(1210, 166)
        return {key: np.array(value) for key, value in self.saved()["camera"].items()}

    def test_drag_undo_redo_and_save_write_just_that_change(self):
        window = self.open()
        window.drag((TRACK + 60, TERM_ROWS["ambient"]), (TRACK + 11, TERM_ROWS["ambient"]))  # a decade is 49 pixels
        self.assertShows(CORNER, 0.3 / 1.3)
        window.do("key", "ctrl+z")
        self.assertShows(CORNER, 0.75)
        wait_until(lambda: window.title() == "scene.yaml - Headroom", "the title is clean")
        window.do("key", "ctrl+y")
        self.saved()
        self.assertEqual(Path("scene.yaml").read_text(), SCENE.replace("ambient: 3 ", "ambient: 0.3 "))

    def test_typing_takes_a_comma_and_never_moves_the_camera(self):
        window = self.open()
        window.enter(VALUE, TERM_ROWS["ambient"], "wasdqe hm")
        window.enter(VALUE, TERM_ROWS["ambient"], "1,5")
        self.assertShows(CORNER, 0.6)
        window.click(RESET, TERM_ROWS["ambient"])
        self.assertShows(CORNER, 0.3 / 1.3)
        self.assertClose(self.stored_camera()["position"], [0, 0, 3], 0)

    def test_flip_wipe_and_a_fair_comparison(self):
        window = self.open()
        window.do("key", "m")
        self.assertShows(CORNER, 1)
        window.do("key", "m", "c")
        self.assertShows((800, 200), 1)
        self.assertShows(CORNER, 0.75)
        window.drag((MIDDLE[0], 600), (850, 600))
        self.assertShows((800, 200), 0.75)
        window.click(*TABS["compare"])
        window.click(1100, 318)
        self.assertShows((900, 200), 0.985 * 3 / 3.5)  # the peak is under the lamp
        self.assertEqual(window.title(), "scene.yaml - Headroom")

    def test_solo_and_mute(self):
        window = self.open()
        window.click(SOLO, TERM_ROWS["lamp"])
        self.assertShows(CORNER, 0)
        window.click(SOLO, TERM_ROWS["lamp"])
        self.assertShows(CORNER, 0.75)
        window.click(MUTE, TERM_ROWS["ambient"])
        self.assertShows(CORNER, 0)

    @slow
    def test_bounce_is_switched_on_refines_follows_its_fader_and_then_rests(self):
        window = self.open(self.write("furnace.yaml", FURNACE))
        self.assertShows(CORNER, 0.2)
        window.click(MUTE, TERM_ROWS["bounce"])
        self.assertShows(CORNER, 0.4)
        window.enter(VALUE, TERM_ROWS["bounce"], "3")
        self.assertShows(CORNER, 0.8)

        def is_idle():
            before = window.processor_seconds()
            time.sleep(0.5)
            return window.processor_seconds() - before < 0.02

        wait_until(is_idle, "the process rests")
        self.assertClose(window.shot()[-1, :PICTURE_WIDTH], 255 * 0.8, 3)  # no line of progress is left
        window.do("key", "F12")
        wait_until(lambda: list(Path().glob("headroom-*.png")), "the screenshot is written")
        with Image.open(next(Path().glob("headroom-*.png"))) as screenshot:
            self.assertClose(screenshot.getpixel(CORNER)[:3], 255 * 0.8, 2)

    def test_a_new_lamp_is_just_off_the_surface_and_leaves_mutes_alone(self):
        window = self.open()
        window.click(MUTE, 424)
        self.assertShows(BESIDE_MARKER, 0.75)
        window.do("key", "n")
        self.assertClose(self.saved()["lamps"][1]["position"], [0, 0, 0.8], 0.01)
        window.do("key", "ctrl+z")
        self.assertShows(BESIDE_MARKER, 0.75)

    @slow
    def test_keys_fly_by_position_on_azerty(self):
        window = self.open(layout="fr")
        window.do("keydown", "z", "sleep", 0.3, "keyup", "z")
        x, y, z = self.stored_camera()["position"]
        self.assertTrue(x == y == 0 and z < 3)

    def test_looking_orbiting_and_framing(self):
        window = self.open()
        window.do("keydown", "alt")
        window.drag((300, 500), (380, 500))
        window.do("keyup", "alt")
        orbited = self.stored_camera()
        self.assertClose(orbited["position"], [-1.5, 0, 3 * np.cos(np.pi / 6)], 0.01)
        window.drag((300, 500), (300, 420), button=3)
        looked = self.stored_camera()
        self.assertClose(looked["position"], orbited["position"], 0)
        self.assertClose(looked["target"][1], 3 * np.sin(np.radians(15)), 0.01)
        window.do("key", "f")
        self.assertGreater(np.linalg.norm(self.stored_camera()["position"]), 6)

    @slow
    def test_looking_ends_when_the_focus_goes(self):
        window = self.open()
        viewer = window.do("getwindowfocus")
        root = window.do("search", "--maxdepth", 0, "--name", "")
        window.do("mousemove", 300, 500, "mousedown", 3, "sleep", 0.1, "mousemove", 300, 420, "sleep", 0.3)
        window.do("windowfocus", root, "sleep", 1, "windowfocus", "--sync", viewer, "sleep", 0.3)
        window.do("mousemove", 300, 300, "sleep", 0.1, "mouseup", 3)
        self.assertClose(self.stored_camera()["target"][1], 3 * np.sin(np.radians(15)), 0.01)

    @slow
    def test_under_wayland_looking_locks_the_pointer_and_passes_the_edge(self):
        window = self.open(variables=["WAYLAND_DISPLAY=none"])  # as under XWayland
        window.do("mousemove", 300, 40, "mousedown", 3, "sleep", 1)
        for _ in range(4):
            window.do("mousemove_relative", "--", 0, -20, "sleep", 0.05)
        window.do("mouseup", 3, "sleep", 0.5)
        self.assertClose(self.stored_camera()["target"][1], 3 * np.sin(np.radians(15)), 0.01)

    def test_a_marker_drags_its_lamp_which_can_be_copied_and_deleted(self):
        window = self.open()
        self.assertShows(CORNER, 0.75)
        window.drag(MIDDLE, (MIDDLE[0] + 180, MIDDLE[1]))
        self.assertClose(self.saved()["lamps"][0]["position"], [1.25 * np.tan(np.pi / 6), 0, 0.58], 0.01)
        window.do("key", "ctrl+d")
        self.assertEqual([lamp["name"] for lamp in self.saved()["lamps"]], ["bulb", "bulb 2"])
        window.do("key", "Delete", "n")
        self.assertEqual([lamp.get("name") for lamp in self.saved()["lamps"]], ["bulb", "bulb 1"])

    def test_a_light_is_set_to_give_the_wanted_brightness(self):
        window = self.open()
        self.assertShows(CORNER, 0.75)
        window.click(*MIDDLE)
        window.click(*TABS["measure"])
        window.click(*BESIDE_MARKER)
        window.enter(1215, 457, "230")
        window.click(980, 483)
        self.assertShows(BESIDE_MARKER, 230 / 255)
        self.assertGreater(self.saved()["lamps"][0]["intensity"], 1)

    def test_reloads_follow_the_disk_and_never_lose_edits(self):
        window = self.open()
        os.rename(self.write("new.tmp", SCENE.replace("ambient: 3", "ambient: 1")), "scene.yaml")
        self.assertShows(CORNER, 0.5)
        self.write("scene.yaml", "lampz: 1")
        wait_until(lambda: (window.shot()[600:, :PICTURE_WIDTH] @ [1, -1, 0]).max() > 80, "the error shows in red")
        self.assertShows(CORNER, 0.5)
        window.enter(VALUE, TERM_ROWS["ambient"], "4")
        self.assertShows(CORNER, 0.8)
        self.write("scene.yaml", SCENE)
        wait_until(lambda: window.shot()[200, 100, 0] < 150, "a dialog dims the picture")
        window.do("key", "Return")
        self.assertShows(CORNER, 0.8)
        window.do("key", "ctrl+s")
        wait_until(lambda: window.shot()[200, 100, 0] < 150, "it asks before replacing the file")
        self.assertEqual(Path("scene.yaml").read_text(), SCENE)

    def test_quitting_asks_about_unsaved_edits(self):
        window = self.open()
        window.click(VALUE, TERM_ROWS["ambient"])
        window.do("type", "4")
        window.do("key", "ctrl+q", "Escape")
        self.assertShows(CORNER, 0.8)
        window.do("key", "ctrl+q", "Return")
        self.assertEqual(window.viewer.wait(30), 0)
        self.assertIn("ambient: 4 ", Path("scene.yaml").read_text())

    def test_a_model_saves_as_a_new_scene_and_another_file_opens(self):
        window = self.open(self.write("wedge.obj", (ROOT / "tests/compatibility/wedge.obj").read_bytes()))
        window.do("key", "ctrl+s")
        wait_until(lambda: window.title() == "wedge.yaml - Headroom", "the title names the new scene")
        self.assertEqual(yaml.safe_load(Path("wedge.yaml").read_text())["objects"][0]["model"], "wedge.obj")
        window.do("key", "ctrl+o", "sleep", 0.5, "type", "scene.yaml")
        window.do("key", "Return")
        self.assertShows(CORNER, 0.75)

    @slow
    def test_hiding_the_panel_resizing_and_a_screenshot(self):
        window = self.open()
        window.do("key", "h")
        self.assertShows((1270, 400), 0.75)
        window.do("search", "--name", " - Headroom", "windowsize", "--sync", 500, 300, "sleep", 0.5, "key", "F12")
        wait_until(lambda: list(Path().glob("headroom-*.png")), "the screenshot is written")
        with Image.open(next(Path().glob("headroom-*.png"))) as screenshot:
            self.assertEqual((screenshot.size, screenshot.getpixel((3, 3))[0]), ((500, 300), 191))

    def test_a_time_of_0_starts_paused(self):
        clock = "lamps: [{flicker: 0.5}]"
        window = self.window = Window([HEADROOM, self.write("clock.yaml", clock), "--time", "0"])
        self.addCleanup(window.close)
        timeline = window.shot()[TIMELINE, 940:]
        time.sleep(0.5)
        self.assertTrue(np.array_equal(timeline, window.shot()[TIMELINE, 940:]))
        window.do("key", "space")
        wait_until(lambda: not np.array_equal(timeline[:, 80:], window.shot()[TIMELINE, 1020:]), "the time runs")

    @slow
    def test_the_default_scene_is_the_showcase_and_space_pauses_it(self):
        window = self.window = Window([HEADROOM])
        self.addCleanup(window.close)
        self.assertEqual(window.title(), "showcase.yaml - Headroom")

        def is_still():
            before = window.shot()[:600]
            time.sleep(1)
            return np.array_equal(before, window.shot()[:600])

        wait_until(lambda: not is_still(), "the fires move")
        window.do("key", "space")
        wait_until(is_still, "the picture rests")


if __name__ == "__main__":
    unittest.main()
