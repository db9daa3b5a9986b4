"""A whole job in the real window: a room is lit for the night by hand, saved and reopened."""
import time
import unittest
from pathlib import Path

import numpy as np
import yaml
from common import HEADROOM, Case, slow
from PIL import Image
from window import Window, wait_until

MODEL = """mtllib room.mtl
v -6 0 -6\nv 6 0 -6\nv 6 0 6\nv -6 0 6\nv -6 5 -6\nv 6 5 -6
usemtl Floor\nf 4 3 2 1
usemtl Wall\nf 1 2 6 5
"""
MATERIALS = "newmtl Floor\nKd 0.6 0.6 0.6\nnewmtl Wall\nKd 0.7 0.7 0.7\n"
ROOM = """camera: {position: [0, 1.7, 5], target: [0, 1.7, 0]}
render: {occlusion: false}
sun: {direction: [-1, -2, -1]}
objects:
  - {model: room.obj}
"""
NIGHT, MENU, TORCH, SPOT, FOG = (1148, 700), (100, 100), (240, 145), (335, 145), (335, 171)
FIRST_TORCH, FOURTH_TORCH, SHADOWS, ADD_FLAME = (1040, 144), (1040, 222), (1049, 438), (1100, 334)
FLOOR, ARCH, REFLECTANCE = (300, 640), (468, 230), 386


class Job(Case):
    actions = 0

    def act(self, *words):
        self.actions += 1
        self.window.do(*words, "sleep", 0.4)

    def click(self, place):
        self.act("mousemove", *place, "sleep", 0.15, "click", 1)

    def add(self, preset):
        self.act("mousemove", *MENU, "sleep", 0.3, "key", "ctrl+a")
        self.click(preset)

    def light_the_room(self):
        self.click(NIGHT)
        self.add(TORCH)
        for x in range(200, 750, 100):
            self.click((x, 350))
        self.act("key", "Escape")
        self.act("key", "space")
        self.click(FIRST_TORCH)
        self.act("keydown", "shift", "mousemove", *FOURTH_TORCH, "sleep", 0.2, "click", 1, "sleep", 0.6, "keyup", "shift")
        self.click(SHADOWS)
        self.click(FIRST_TORCH)
        self.click(ADD_FLAME)
        self.add(SPOT)
        self.click((468, 620))
        self.act("key", "Escape")
        self.act("key", "i")
        self.click(ARCH)
        self.add(FOG)
        self.click(FLOOR)
        self.actions += 1
        self.window.drag((960, REFLECTANCE), (1060, REFLECTANCE))

    def compare_and_keep(self):
        self.act("mousemove", 600, 20, "key", "c")

        def day_is_on_the_right():
            shot = self.window.shot()
            return shot[560:620, 816:916, 2].mean() > shot[560:620, 20:120, 2].mean() + 15

        wait_until(day_is_on_the_right, "day and night show side by side")
        for key in ("c", "ctrl+b", "ctrl+s", "ctrl+p", "Return"):
            self.act("key", key)
        for _ in range(600):
            if Path("room.png").exists():
                break
            time.sleep(0.2)
        self.act("key", "ctrl+q")
        self.assertEqual(self.window.viewer.wait(40), 0)

    @slow
    def test_a_room_is_lit_for_the_night_in_under_50_actions(self):
        for name, text in (("room.obj", MODEL), ("room.mtl", MATERIALS), ("room.yaml", ROOM)):
            self.write(name, text)
        with Window([HEADROOM, "room.yaml"]) as self.window:
            self.light_the_room()
            self.compare_and_keep()
        self.assertLessEqual(self.actions, 50)

        scene = yaml.safe_load(Path("room.yaml").read_text())
        *torches, spot = scene["lamps"]
        self.assertEqual([(lamp["group"], lamp["flicker"] > 0) for lamp in torches], [("torches", True)] * 6)
        self.assertEqual([lamp["name"] for lamp in torches if lamp.get("shadows")], ["torch 1", "torch 4"])
        self.assertTrue(all(-6 < lamp["position"][2] < -5.5 for lamp in torches))
        self.assertEqual([flame["lamp"] for flame in scene["emitters"]], ["torch 1"])
        arch = np.array([0, 1.7 + 11 * np.tan(np.radians(30)) * (360 - ARCH[1]) / 360, -6]) - spot["position"]
        self.assertClose(spot["direction"], arch / np.linalg.norm(arch), 0.02)
        self.assertTrue(scene["volumes"][0]["lit"])
        self.assertEqual({name: list(keys) for name, keys in scene["objects"][0]["materials"].items()},
                         {"Floor": ["reflectance"]})
        self.assertEqual(scene["sun"], {"direction": [-1, -2, -1]})
        self.assertLess(scene["looks"]["night"]["sun"]["intensity"], 0.5)
        self.assertEqual(list(scene["cameras"]), ["view 1"])
        with Image.open("room.png") as still:
            self.assertEqual(still.size, (1920, 1080))
        with Window([HEADROOM, "room.yaml", "--look", "night"]) as window:
            self.assertEqual(window.title(), "room.yaml - Headroom")


if __name__ == "__main__":
    unittest.main()
