"""The window's files: recovery after a crash, the browser, the last view and pictures."""
import unittest
from pathlib import Path

import yaml
from common import HEADROOM, Case, slow
from dropping import drop
from PIL import Image
from window import TERM_ROWS, VALUE, Window, wait_until

SCENE = """# A grey wall. In display space, ambient light L shows it at L / (1 + L).
camera: {position: [0, 0, 3], target: [0, 0, 0]}
render: {space: display, dither: false, antialias: false, occlusion: false}
calibration:
  ambient: 3  # too bright?
objects:
  - {shape: box, scale: [12, 12, 1], material: {diffuse: 0.5}}
"""
TETRAHEDRON = "v 4 0 0\nv 5 0 0\nv 4 1 0\nv 4 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"


def copies():
    return [path.read_text() for path in Path("state/headroom/recovery").glob("*.yaml")]


class Files(Case):
    def setUp(self):
        super().setUp()
        self.write("scene.yaml", SCENE)

    def open(self, scene="scene.yaml"):
        window = Window([HEADROOM, scene], state=Path("state"))
        self.addCleanup(window.close)
        return window

    def edit(self, window, ambient):
        window.enter(VALUE, TERM_ROWS["ambient"], str(ambient))
        wait_until(lambda: any(f"ambient: {ambient}" in copy for copy in copies()), "the edit is in a copy")

    def crash(self, window):
        window.viewer.kill()
        window.viewer.wait()

    def recover(self, scene="scene.yaml"):
        window = self.open(scene)
        window.do("key", "Return")
        wait_until(lambda: window.title().startswith("*"), "the edits are back")
        return window

    def save(self, window, *more_keys):
        wait_until(lambda: window.title().startswith("*"), "the title shows an edit")
        window.do("key", "ctrl+s", *more_keys)
        wait_until(lambda: not window.title().startswith("*"), "the scene is saved")

    def answer(self, window, keys, text):
        window.do("key", keys, "sleep", 0.5, "type", text)
        window.do("key", "Return")

    def test_edits_survive_two_crashes(self):
        window = self.open()
        self.edit(window, 4)
        self.crash(window)
        self.crash(self.recover())
        self.assertEqual(Path("scene.yaml").read_text(), SCENE)
        self.save(self.recover())
        self.assertEqual(Path("scene.yaml").read_text(), SCENE.replace("ambient: 3", "ambient: 4"))
        self.assertEqual(copies(), [])

    @slow
    def test_two_windows_keep_a_copy_each(self):
        first = self.open()
        self.edit(first, 4)
        second = self.open()  # an offer would be in the way of this edit
        self.edit(second, 5)
        self.crash(first)
        self.save(second)
        self.assertEqual(len(copies()), 1)
        self.save(self.recover(), "sleep", 0.5, "key", "Return")
        self.assertIn("ambient: 4", Path("scene.yaml").read_text())

    @slow
    def test_a_file_that_has_changed_or_broken_is_replaced_only_when_asked(self):
        window = self.open()
        self.edit(window, 4)
        self.crash(window)
        self.write("scene.yaml", "lampz: 1")
        self.crash(self.recover())
        self.write("scene.yaml", SCENE + "# theirs\n")
        window = self.recover()
        window.do("key", "ctrl+s")
        wait_until(lambda: window.shot()[200, 100, 0] < 150, "it asks")
        self.assertIn("theirs", Path("scene.yaml").read_text())
        window.do("key", "Return")
        wait_until(lambda: "ambient: 4" in Path("scene.yaml").read_text(), "the file is replaced")

    @slow
    def test_a_model_is_recovered_and_then_offers_its_scene(self):
        self.write("part.obj", TETRAHEDRON)
        window = self.open("part.obj")
        self.edit(window, 4)
        self.crash(window)
        self.crash(self.recover("part.obj"))
        self.save(self.recover("part.obj"))
        self.assertEqual(Path("part.obj").read_text(), TETRAHEDRON)
        self.assertEqual(yaml.safe_load(Path("part.yaml").read_text())["calibration"]["ambient"], 4)
        window = self.open("part.obj")
        window.do("key", "Return")
        wait_until(lambda: window.title() == "part.yaml - Headroom", "the scene opens")

    @slow
    def test_reopening_returns_to_the_last_view(self):
        window = self.open()
        window.do("keydown", "e", "sleep", 0.5, "keyup", "e", "key", "ctrl+b")
        self.save(window)
        window.do("key", "ctrl+q")
        self.assertEqual(window.viewer.wait(30), 0)
        window = self.open()
        window.do("key", "ctrl+b")
        self.save(window)
        cameras = yaml.safe_load(Path("scene.yaml").read_text())["cameras"]
        self.assertGreater(cameras["view 1"]["position"][1], 0)
        self.assertClose(cameras["view 2"]["position"], cameras["view 1"]["position"], 1e-4)

    def test_a_picture_is_full_hd_and_a_bad_name_is_kept_for_mending(self):
        window = self.open()
        self.answer(window, "ctrl+p", "stills/wall")
        wait_until(lambda: (window.shot() @ [1, -1, 0]).max() > 100, "the error shows in red")
        Path("stills").mkdir()
        window.do("key", "Return")
        wait_until(Path("stills/wall.png").exists, "the picture is written")
        with Image.open("stills/wall.png") as picture:
            self.assertEqual((picture.size, picture.getpixel((3, 3))[0]), ((1920, 1080), 191))

    def test_a_dropped_image_is_the_sky_a_model_joins_and_a_scene_opens(self):
        Image.new("RGB", (8, 4), "blue").save("blue sky.png")
        self.write("part.obj", TETRAHEDRON)
        self.write("other.yaml", SCENE)
        window = self.open()
        drop(window, "blue sky.png")
        drop(window, "part.obj")
        window.do("key", "Return")
        self.save(window)
        saved = yaml.safe_load(Path("scene.yaml").read_text())
        self.assertEqual(saved["background"], {"image": "blue sky.png"})
        self.assertEqual(saved["objects"][1]["model"], "part.obj")
        self.assertClose(saved["objects"][1]["position"], [-4.5, -0.5, 0.5], 1e-3)  # against the middle of the wall
        drop(window, "other.yaml")
        wait_until(lambda: window.title() == "other.yaml - Headroom", "the scene opens")

    def test_the_scene_is_exported(self):
        window = self.open()
        self.answer(window, "ctrl+e", "wall")
        wait_until(Path("wall.glb").exists, "the export is written")
        self.assertEqual(Path("wall.glb").read_bytes()[:4], b"glTF")


if __name__ == "__main__":
    unittest.main()
