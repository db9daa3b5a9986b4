"""Selecting, adding, copying and deleting in the real window."""
import unittest
from pathlib import Path

import yaml
from common import HEADROOM, Case, slow
from window import PICTURE_WIDTH, TABS, Window, wait_until

ROOM = """camera: {position: [0, 1.5, 4], target: [0, 1.5, 0]}
render: {antialias: false, occlusion: false}
ambient: {intensity: 0.2}
lamps:
  - {name: lamp 09, position: [0, 2.5, 0], range: 3}
objects:
  - {name: floor, position: [0, -0.5, 0], scale: [10, 1, 10]}
  - {name: wall, position: [0, 2, -2.5], scale: [10, 4, 1]}
"""
MENU = (100, 100)
PRESETS = {"torch": (240, 145), "flame": (150, 171), "fog": (335, 171)}
FIRST_ROW, ROW_HEIGHT = 142, 26
SHADOWS = (1046, 435)


class Editing(Case):
    def setUp(self):
        super().setUp()
        self.write("room.yaml", ROOM)
        self.window = Window([HEADROOM, "room.yaml", "--time", "1"])
        self.addCleanup(self.window.close)

    def add(self, preset):
        self.window.do("mousemove", *MENU, "sleep", 0.3, "key", "ctrl+a", "sleep", 0.5)
        self.window.click(*PRESETS[preset])

    def saved(self):
        before = Path("room.yaml").read_text()
        self.window.do("key", "ctrl+s")
        wait_until(lambda: Path("room.yaml").read_text() != before, "the scene is saved")
        return yaml.safe_load(Path("room.yaml").read_text())

    @slow
    def test_torches_go_on_the_wall_and_are_edited_together(self):
        self.add("torch")
        for x in (250, PICTURE_WIDTH - 250):
            self.window.click(x, 330)
        self.window.do("key", "Escape")
        self.window.click(*SHADOWS)
        torches = self.saved()["lamps"][1:]
        self.assertEqual([(lamp["name"], lamp["group"], lamp["shadows"]) for lamp in torches],
                         [("torch 1", "torches", True), ("torch 2", "torches", True)])
        self.assertClose([lamp["position"][2] for lamp in torches], [-1.7, -1.7], 0.01)
        self.add("flame")
        self.assertEqual([flame["lamp"] for flame in self.saved()["emitters"]], ["torch 1", "torch 2"])
        self.window.do("key", "Delete")
        scene = self.saved()
        self.assertEqual((len(scene["lamps"]), scene.get("emitters") or []), (1, []))

    @slow
    def test_fog_lies_on_the_floor_and_delete_takes_it_and_not_a_lamp(self):
        self.window.click(*TABS["light"])
        self.window.click(1100, FIRST_ROW + 2 * ROW_HEIGHT)
        self.add("fog")
        fog = self.saved()["volumes"][0]
        self.assertClose(fog["position"][1] - fog["scale"][1] / 2, -0.1, 0.01)
        self.assertClose(fog["scale"][0], 10, 0.01)
        self.window.do("key", "Delete")
        scene = self.saved()
        self.assertEqual((len(scene["lamps"]), scene.get("volumes") or []), (1, []))

    def test_a_copy_counts_on_and_has_only_its_originals_keys(self):
        self.window.click(*TABS["light"])
        self.window.click(1100, FIRST_ROW + 2 * ROW_HEIGHT)
        self.window.do("key", "ctrl+d", "ctrl+d")
        lamps = self.saved()["lamps"]
        self.assertEqual([lamp["name"] for lamp in lamps], ["lamp 09", "lamp 10", "lamp 11"])
        self.assertEqual(list(lamps[2]), ["name", "position", "range"])
        self.window.click(200, 300)
        self.window.do("key", "Delete")
        self.assertEqual([item["name"] for item in self.saved()["objects"]], ["floor"])


if __name__ == "__main__":
    unittest.main()
