"""The exported page, in real Chromium, against `headroom render`."""
import unittest
from pathlib import Path

import gltf
import numpy as np
from browser import Browser
from common import PLAIN, ROOT, Case, node_modules, slow
from PIL import Image
from test_motion import with_clip

WIDTH, HEIGHT = 320, 200
YARD = {
    "camera": {"position": [1, 4, 7], "target": [0, 0.5, 0], "fov": 45},
    "render": PLAIN,
    "calibration": {"exposure": -0.3, "specular": 1.5, "groups": {"warm": 1.4}},
    "background": {"zenith": "#4070c0", "horizon": "#d0d8e0", "ground": "#403830"},
    "ambient": {"color": "#c0d0ff", "ground": "#604020"},
    "sun": {"direction": [-1, -1.5, -0.4], "intensity": 0.5},
    "lamps": [
        {"position": [0, 1.5, 1.5], "color": "2700K", "range": 7, "shadows": True, "group": "warm", "flicker": 0.4},
        {"position": [-3, 1, 2], "color": "#40ff80", "falloff": "inverse_square", "orbit": {"radius": 0.5}},
        {"position": [2.5, 4, 1], "color": "#6080ff", "cone": [15, 30], "intensity": 3, "shadows": True},
    ],
    "objects": [
        {"shape": "plane", "scale": 12},
        {"shape": "sphere", "position": [-1.5, 0.8, 0], "scale": 1.6, "material": {"diffuse": "#ff8020", "reflectance": 1}},
        {"position": [2, 0.5, 0], "scale": [-1, 1, 1], "rotation": [0, 30, 0], "material": {"diffuse": "#fff"}},
        {"shape": "sphere", "position": [0.3, 0.6, -1], "scale": 1.2, "material": {"metal": 1, "diffuse": "#e0b050"}},
        {"position": [-3, 0.3, -3], "scale": 0.6, "repeat": {"count": [5, 1, 1]}, "material": {"emissive": "#802040"}},
        {"position": [0, 0.4, 3], "scale": 0.8, "material": {"diffuse": "#20a0ff", "opacity": 0.5}},
    ],
}


class Page(Case):
    def show(self, scene):
        self.write("scene.yaml", scene)
        Path("page").mkdir(exist_ok=True)
        self.headroom("export", "scene.yaml", "-o", "page/index.html")
        if not hasattr(self, "browser"):
            Path("page/node_modules").symlink_to(node_modules())
            self.browser = Browser()
            self.addCleanup(self.browser.close)
        self.browser.open("page", WIDTH, HEIGHT)

    def assertShows(self, scene, *arguments):
        """95% of the pixels away from edges lie within 3 codes."""
        expected = self.render(self.write("expected.yaml", scene), *arguments, size=f"{WIDTH}x{HEIGHT}")
        around = np.lib.stride_tricks.sliding_window_view(expected, (3, 3), axis=(0, 1))
        smooth = np.ptp(around, axis=(3, 4)).max(axis=2) < 24
        error = np.abs(self.browser.picture() - expected).max(axis=2)[1:-1, 1:-1]
        self.assertGreater(smooth.mean(), 0.5)
        self.assertGreater(expected.std(), 10)
        self.assertGreater((error[smooth] <= 3).mean(), 0.95)

    @slow
    def test_each_mode_and_both_knobs_change_live(self):
        self.show(YARD)
        self.assertShows(YARD)
        knobs = {"keep_hue": 0.7, "linear_shade": 0.8, "lamp": 3}
        self.browser.run(f"Object.assign(headroom.lighting.settings.calibration, {knobs})")
        for mode in "ephenation", "linear", "reinhard", "neutral":
            with self.subTest(mode):
                self.browser.run(f"headroom.lighting.settings.render.mode = '{mode}'; headroom.draw(1.3)")
                changed = {"render": PLAIN | {"mode": mode}, "calibration": YARD["calibration"] | knobs}
                self.assertShows(YARD | changed, "--time", 1.3)

    @slow
    def test_panoramas_and_textures_in_both_spaces(self):
        y, x = np.mgrid[:32, :64]
        waves = np.dstack([128 + 120 * np.sin(x * np.pi / 32), 250 - 7 * y, 128 + 120 * np.cos(x * np.pi / 32)])
        Image.fromarray(waves.astype(np.uint8)).save("waves.png")
        sky = {"image": "waves.png", "rotation": 70}
        floor = {"shape": "plane", "scale": 6, "material": {"diffuse_map": "waves.png", "tiling": [2, 1]}}
        ball = {"shape": "sphere", "position": [0, 1.5, 0], "scale": 3}
        for space in "linear", "display":
            with self.subTest(space):
                scene = YARD | {"background": sky, "ambient": sky | {"intensity": 4}, "objects": [floor, ball]}
                scene["render"] = PLAIN | {"space": space}
                self.show(scene)
                self.assertShows(scene)

    @slow
    def test_a_clip_moves_a_caster_and_its_lamp_under_an_hdr_sky(self):
        lamp = {"translation": [0, 1, 1], "extensions": {"KHR_lights_punctual": {"light": 0}}}
        lights = {"KHR_lights_punctual": {"lights": [{"type": "point", "intensity": 5, "range": 9}]}}
        file = gltf.model(nodes=[{"mesh": 0, "children": [1]}, lamp], extensions=lights, scenes=[{"nodes": [0]}])
        self.write("mover.gltf", with_clip(file, "translation", [[-3, 1, 0], [3, 1, 0]]))
        texels = [[[40 + 30 * x, 200 - 50 * y, 128, 130 - y] for x in range(6)] for y in range(3)]
        self.write("sky.hdr", b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 3 +X 6\n" + np.array(texels, np.uint8).tobytes())
        mover = {"model": "mover.gltf", "animation": {"offset": 0.5, "speed": 2}}
        scene = YARD | {"lamps": [], "objects": [YARD["objects"][0], mover], "background": {"image": "sky.hdr", "mapped": True}}
        self.show(scene)
        self.browser.run("headroom.draw(1.5)")
        self.assertShows(scene, "--time", 1.5)
        self.browser.open("page", WIDTH, HEIGHT, query="")
        self.assertTrue((self.browser.picture() != self.browser.picture()).any(), "it plays by itself")

    @slow
    def test_a_scene_with_no_camera_sun_or_lamp(self):
        scene = {"render": PLAIN, "objects": [{"shape": "torus"}, {"position": [2, 0, 0], "material": {"unlit": True}}]}
        self.show(scene)
        self.assertShows(scene)

    @slow
    def test_1024_lamps_all_shine(self):
        places = [[i % 32 / 3 - 5, 0.4, i // 32 / 3 - 5] for i in range(1024)]
        lamps = [{"position": p, "range": 1, "color": [i % 3 / 2, i % 5 / 4, i / 1024]} for i, p in enumerate(places)]
        self.show(YARD | {"lamps": lamps})
        self.assertShows(YARD | {"lamps": lamps})

    @slow
    def test_the_keys_the_mouse_and_names_that_look_like_markup(self):
        name = "</script><b id=made>`${1}`\"'"
        scene = YARD | {"lamps": [{"name": name, "group": name, "position": [0, 2, 2], "intensity": 3}]}
        scene["calibration"] = {}
        self.show(scene)
        self.browser.press("c")
        self.assertShows(scene | {"render": PLAIN | {"mode": "linear"}})
        self.browser.drag((100, 100), (130, 100))
        position = np.array(self.browser.run("headroom.camera.position.toArray()"))
        self.assertGreater(np.linalg.norm(position - [1, 4, 7]), 1)
        self.assertClose(np.linalg.norm(position - [0, 0.5, 0]), np.linalg.norm([1, 3.5, 7]), 1e-3)
        self.assertNotIn(name, self.browser.run("document.body.innerText"))
        self.browser.press("f")
        self.assertIn(name, self.browser.run("document.body.innerText"))
        self.assertIsNone(self.browser.run("document.getElementById('made')"))

    def test_the_module_holds_the_shader_s_own_curves(self):
        self.headroom("export", self.write("scene.yaml", YARD), "-o", "index.html")
        curves = (ROOT / "shaders/ephenation.glsl").read_text()
        self.assertIn(curves.replace("`", "\\`"), Path("headroom.js").read_text())


if __name__ == "__main__":
    unittest.main()
