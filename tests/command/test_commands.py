"""The command line's contract: its outputs and its exit codes."""
import json
import os
import struct
import subprocess
import unittest
import zlib
from pathlib import Path

import numpy as np
from common import NO_DISPLAY, PLAIN, ROOT, SANITIZED, Case, slow
from PIL import Image

WALL = {
    "camera": {"position": [0, 0, 3], "target": [0, 0, 0]},
    "cameras": {"away": {"position": [0, 0, 3], "target": [0, 0, 9]}},
    "render": PLAIN,
    "calibration": {"lamp": 1, "ambient": 1},
    "lamps": [{"name": 'the "%s" lamp', "position": [0, 0, 2.5], "range": 4, "specular": 0}],
    "objects": [{"shape": "box", "scale": [9, 9, 1], "material": {"diffuse": 0.5}}],
}


def read_exr(path):
    """Returns the channels of a scanline file of 32-bit floats that is stored plain or with ZIP."""
    data = Path(path).read_bytes()
    at, header = 8, {}
    while data[at]:
        name, kind, rest = data[at:].split(b"\0", 2)
        size = struct.unpack_from("<i", rest)[0]
        header[name] = rest[4 : 4 + size]
        at += len(name) + len(kind) + 6 + size
    names, rest = [], header[b"channels"]
    while rest[0]:
        name, rest = rest.split(b"\0", 1)
        names.append(name.decode())
        rest = rest[16:]
    width, height = (n + 1 for n in struct.unpack("<4i", header[b"dataWindow"])[2:])
    lines = 16 if header[b"compression"] == b"\3" else 1
    raw = b""
    for row, offset in enumerate(struct.unpack_from(f"<{-(-height // lines)}Q", data, at + 1)):
        block = data[offset + 8 : offset + 8 + struct.unpack_from("<i", data, offset + 4)[0]]
        if len(block) < 4 * width * len(names) * min(lines, height - row * lines):
            deltas = np.frombuffer(zlib.decompress(block), np.uint8)
            block = (np.cumsum(deltas - 128, dtype=np.uint8) + 128).reshape(2, -1).T.tobytes()
        raw += block
    return dict(zip(names, np.frombuffer(raw, "<f4").reshape(height, len(names), width).transpose(1, 0, 2)))


class Commands(Case):
    def setUp(self):
        super().setUp()
        self.write("wall.json", WALL)

    def test_probe_gives_the_terms_and_the_rendered_colour(self):
        pixel = self.probe("wall.json", 32, 32)
        self.assertClose(pixel["terms"]["ambient"], 1, 0.01)
        self.assertClose(pixel["terms"]["lamp"], 0.5, 0.01)
        self.assertEqual(pixel["lamps"][0]["name"], 'the "%s" lamp')
        self.assertClose(pixel["normal"], [0, 0, 1], 1e-4)
        self.assertClose(pixel["position"], [0, 0, 0.5], 0.03)
        self.assertClose(pixel["color"], 255 * (1.055 * 0.6 ** (1 / 2.4) - 0.055), 1)
        self.assertEqual(pixel["color"], list(self.render("wall.json")[32, 32]))

    def test_a_draft_waits_for_its_bounce_light(self):
        glowing = {"diffuse": 0.5, "emissive": 0.2, "double_sided": True}  # so it shows 0.2 / (1 - 0.5)
        furnace = WALL | {"lamps": [], "objects": [{"shape": "box", "scale": 8, "material": glowing}]}
        scene = self.write("furnace.yaml", furnace | {"render": PLAIN | {"bounce": True, "mode": "linear", "space": "display"}})
        self.assertClose(self.render(scene, "--draft"), 255 * 0.4, 5)
        self.assertClose(self.render(scene, "--draft", "--view", "bounce"), 255 * 0.2, 5)
        self.assertClose(self.probe(scene, 32, 32, "--draft")["light"], 0.4, 0.03)

    def test_compare_puts_the_other_mode_on_the_right(self):
        both = self.render("wall.json", "--compare", "linear")
        self.assertClose(both[:, :32], self.render("wall.json")[:, :32], 1)
        self.assertClose(both[:, 32:], self.render("wall.json", "--mode", "LINEAR")[:, 32:], 1)

    def test_set_and_camera(self):
        picture = self.render("wall.json", "--camera", "away", "--set", "background=#f80", "--set", "lamps.0.range=1")
        self.assertClose(picture, [255, 136, 0], 0)

    def test_set_warns_of_a_name_that_nothing_uses(self):
        sets = ["--set=calibration.groups.typo=2", "--set=calibration.groups.real=2", "--set=lamps.0.group=real"]
        warnings = self.headroom("check", "wall.json", *sets).stderr
        self.assertTrue("typo" in warnings and "real" not in warnings)

    def test_stats_count_the_clipped_pixels(self):
        arguments = ["--set", "calibration.ambient=9", "--compare", "linear", "--stats"]
        figures = json.loads(self.headroom("render", "wall.json", "-o", "100%d %s.jpg", *arguments).stdout)
        self.assertEqual(figures["clipped"], 0.5)
        self.assertEqual(Image.open("100%d %s.jpg").size, (1280, 720))

    def test_the_buffer_views(self):
        self.assertClose(self.render("wall.json", "--view", "normals"), [127.5, 127.5, 255], 1)
        self.assertClose(self.render("wall.json", "--view", "reflectance"), 0.2 * 255, 1)
        self.assertClose(self.render("wall.json", "--view", "depth", "--range", 10), 0.75 * 255, 1)

    @slow
    def test_every_view_differs_from_the_others(self):
        views = self.headroom("--help").stdout.split("Views: ")[1].splitlines()[0].replace(" or", ",").split(", ")
        scene = ROOT / "tests/compatibility/every-key-v1.yaml"
        more = {"bounce": ["--set", "render.bounce=true", "--set", "objects=[{shape: plane, scale: 9}, {shape: box}]"]}
        self.assertEqual(len({self.render(scene, "--view", view, *more.get(view, [])).tobytes() for view in views}), 15)

    def test_an_exr_holds_terms_that_add_up_to_the_picture(self):
        self.headroom(
            "render", "wall.json", "-o", "wall.exr", "--size", "40x30", "--set", "sun={direction: [0, 0, -1]}"
        )
        layers = read_exr("wall.exr")
        total = sum(layers[f"{term}.R"] for term in ("lamp", "ambient", "sun", "specular", "emissive"))
        self.assertClose(layers["sun.G"], 1.5, 0.02)
        self.assertClose(layers["R"], total / (1 + total), 0.002)

    def test_tiles_make_the_same_exr_and_the_same_legend(self):
        lamp = ["--set", "lamps.0.position=[1, 0.5, 2]", "--size", "420x310"]
        for name, side in (("whole", ""), ("tiled", "200")):
            env = {**NO_DISPLAY, "HEADROOM_TILE_SIDE": side}
            self.headroom("render", "wall.json", "-o", f"{name}.exr", *lamp, env=env)
            self.headroom("render", "wall.json", "-o", f"{name}.png", "--view", "thermal", *lamp, env=env)
        whole, tiled = read_exr("whole.exr"), read_exr("tiled.exr")
        self.assertEqual(len(tiled), 18)
        for name, values in whole.items():
            self.assertClose(tiled[name], values, 1e-3)
        self.assertClose(*(np.array(Image.open(f"{name}.png"), float) for name in ("tiled", "whole")), 1)

    def test_thickness_is_in_metres_in_an_exr(self):
        fog = "volumes=[{shape: box, position: [0, 0, 1.5], scale: 0.75}]"
        self.headroom("render", "wall.json", "-o", "fog.exr", "--size", "33x33", "--view", "thickness", "--set", fog)
        self.assertClose(read_exr("fog.exr")["R"][16, 16], 0.75, 1e-4)

    def test_calibrate_prints_the_fit_and_saves_it(self):
        self.render("wall.json", "--set", "calibration={lamp: 3, ambient: 0.2}")
        fit = json.loads(self.headroom("calibrate", "wall.json", "--match", "picture.png", "-o", "fit.json").stdout)
        self.assertIn("sun", fit["undetermined"])
        self.assertLess(fit["error_after"], 0.5)
        for calibration in (fit["calibration"], json.loads(Path("fit.json").read_text())["calibration"]):
            self.assertClose([calibration["lamp"] / 3, calibration["ambient"] / 0.2], 1, 0.03)

    def test_bench_redraws_everything_unless_relighting(self):
        bench = ["bench", "wall.json", "--frames", 2, "--size", "64x64", "--json"]
        whole = json.loads(self.headroom(*bench).stdout)
        self.assertEqual((whole["frames"], set(whole["frame_ms"])), (2, {"median", "p95"}))
        self.assertLessEqual({"g-buffer", "lamp culling", "lighting"}, set(whole["pass_ms"]))
        self.assertEqual(list(json.loads(self.headroom(*bench, "--relight").stdout)["pass_ms"]), ["calibrate"])

    def test_check_lists_every_problem_and_render_writes_nothing(self):
        self.write("bad.yaml", "lampz: []\nsun: {intensity: -1}\n")
        lines = self.headroom("check", "bad.yaml", status=1).stderr.splitlines()
        self.assertEqual([line.split(" ")[0] for line in lines], ["bad.yaml:1:1:", "bad.yaml:2:18:"])
        self.headroom("render", "bad.yaml", "-o", "bad.png", status=1)
        self.assertEqual(sorted(os.listdir()), ["bad.yaml", "wall.json"])

    def test_wrong_calls_exit_with_2(self):
        for call in (
            "render wall.json",
            "render wall.json -o a.gif",
            "probe wall.json 1",
            "probe wall.json 5000 1",
            "rendr wall.json",
            "--size 3",
            "--mode flat",
            "render wall.json -o a.png --frames 0:3",
        ):
            with self.subTest(call):
                result = self.headroom(*call.split(), status=2)
                self.assertTrue(result.stderr and not result.stdout)

    def test_without_a_display_the_viewer_points_to_render(self):
        self.assertIn("headroom render", self.headroom("wall.json", status=3).stderr)

    def test_without_opengl_3_3_it_says_what_to_install(self):
        old = NO_DISPLAY | {"MESA_GL_VERSION_OVERRIDE": "2.1", "__EGL_VENDOR_LIBRARY_FILENAMES": "none"}
        self.assertIn("libgl1-mesa-dri", self.headroom("render", "wall.json", "-o", "a.png", status=3, env=old).stderr)

    @unittest.skipIf(SANITIZED, "the sanitizers must be the first library loaded")
    def test_it_renders_the_same_where_sdl_has_no_offscreen_driver(self):
        self.write("old.c", 'int creat(const char *, int);\nint SDL_VideoInit(void) { creat("asked", 0600); return -1; }')
        subprocess.run(["cc", "-shared", "-fPIC", "old.c", "-o", "old.so"], check=True)
        old_sdl = NO_DISPLAY | {"LD_PRELOAD": "./old.so"}
        self.headroom("render", "wall.json", "-o", "a.png", "--size", "64x64", env=old_sdl)
        self.assertTrue(Path("asked").exists())
        self.assertClose(np.asarray(Image.open("a.png").convert("RGB")), self.render("wall.json"), 0)
        self.headroom("bench", "wall.json", "--size", "16x16", "--frames", 1, env=old_sdl)

    @slow
    def test_the_shipped_scenes_draw_without_a_warning(self):
        for scene in [*ROOT.glob("scenes/*.yaml"), *ROOT.glob("tests/compatibility/*.yaml")]:
            with self.subTest(scene.name):
                self.assertGreater(self.render(scene).std(), 5)
                self.assertEqual(self.warnings, "")

    @slow
    def test_the_showcase_burns_out_only_in_linear_mode(self):
        call = ["render", ROOT / "scenes/showcase.yaml", "-o", "a.png", "--size", "320x180", "--compare", "linear"]
        direct = ["--set", "render.bounce=false", "--set", "render.reflections=false"]
        ephenation, linear = json.loads(self.headroom(*call, *direct, "--stats").stdout)["side_clipped"]
        self.assertTrue(ephenation < 0.002 and linear > 0.04)


if __name__ == "__main__":
    unittest.main()
