"""The panel's fields and the keyboard's layouts, in the real window."""
import unittest
from pathlib import Path

import yaml
from common import HEADROOM, Case, slow
from window import TERM_ROWS, VALUE, Window, wait_until

SCENE = """camera: {position: [0, 0, 3], target: [0, 0, 0]}
render: {antialias: false, occlusion: false}
calibration: {lamp: 1.8, ambient: 2, sun: 3, specular: 4}
objects: [{shape: box}]
"""


class Fields(Case):
    def open(self, **options):
        self.window = Window([HEADROOM, self.write("scene.yaml", SCENE)], **options)
        self.addCleanup(self.window.close)
        return self.window

    def saved(self):
        wait_until(lambda: self.window.title().startswith("*"), "the title shows an edit")
        self.window.do("key", "ctrl+s")
        wait_until(lambda: Path("scene.yaml").read_text() != SCENE, "the scene is saved")
        return yaml.safe_load(Path("scene.yaml").read_text())

    def test_retyping_and_escape_change_nothing_and_a_drag_compounds(self):
        window = self.open()
        window.enter(VALUE, TERM_ROWS["lamp"], "1.8")
        window.click(VALUE, TERM_ROWS["ambient"])
        window.do("key", "7", "Escape")
        window.drag((VALUE, TERM_ROWS["sun"]), (VALUE - 160, TERM_ROWS["sun"]))  # ten ems, each a tenth
        window.do("key", "ctrl+z")
        y = TERM_ROWS["bounce"]  # the scene lacks this key, and must not gain it
        window.do("mousemove", VALUE, y, "mousedown", 1, "sleep", 0.2, "mousemove", VALUE - 50, y, "sleep", 0.2)
        window.do("key", "Escape", "mouseup", 1, "key", "ctrl+y")
        self.assertEqual(self.saved()["calibration"], {"lamp": 1.8, "ambient": 2, "sun": round(3 / 1.1**10, 2), "specular": 4})

    def test_two_names_in_chinese_look_different(self):
        self.write("scene.yaml", "lamps: [{name: 吊灯}, {name: 台扇}]")
        window = Window([HEADROOM, "scene.yaml"])
        self.addCleanup(window.close)
        first, second = (slice(top, top + 20) for top in (414, 440))
        wait_until(lambda: abs((shot := window.shot())[first, 960:1000] - shot[second, 960:1000]).max() > 100, "they differ")

    @slow
    def test_a_command_whose_letter_flies_on_colemak_has_another_key(self):
        window = self.open(layout="us(colemak)")
        before = window.shot()[:600, :900]
        window.do("key", "v")  # the first spare key, since F flies and its place on QWERTY is T's
        wait_until(lambda: abs(window.shot()[:600, :900] - before).mean() > 1, "the scene is framed")


if __name__ == "__main__":
    unittest.main()
