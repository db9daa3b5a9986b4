"""Limits, hostile files and failed writes."""
import os
import signal
import struct
import subprocess
import time
import unittest
import zlib
from pathlib import Path

from common import HEADROOM, NO_DISPLAY, Case, capped
from PIL import Image

# The time only tells a refusal from a hang; the benchmark measures how quick it is.
CAPS = {"preexec_fn": capped(memory=1 << 30), "timeout": 30}


def png_header(side):
    chunk = b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 6, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n\0\0\0\r" + chunk + struct.pack(">I", zlib.crc32(chunk)) + b"\0\0\0\0IDAT\0\0\0\0"


class Limits(Case):
    def assertRefused(self, scene, *words):
        message = self.headroom("check", self.write("big.yaml", scene), status=1, **CAPS).stderr
        for word in ("big.yaml", "limit", *words):
            self.assertIn(word, message.replace(",", ""))

    def test_a_non_breaking_space_after_a_dash_is_named(self):
        scene = self.write("pasted.yaml", "lamps:\n  -\u00a0name: a\n")
        self.assertIn("non-breaking space", self.headroom("check", scene, status=1).stderr)

    def test_file_size(self):
        self.assertRefused(b"#" * (64 << 20 | 1), "64 MiB")

    def test_depth(self):
        self.assertRefused("x-deep: " + "[" * 100000, "32")

    def test_lamps(self):
        self.assertRefused("lamps:\n" + "- {}\n" * 100001, "100000")
        self.assertIn(
            "lamps 100000", self.headroom("check", self.write("a.yaml", "lamps:\n" + "- {}\n" * 100000)).stdout
        )

    def test_objects_with_their_copies(self):
        self.assertRefused("objects: [{shape: box, repeat: {count: [1000, 1, 1000]}}, {shape: box}]", "1000000")
        self.assertRefused("objects: [{shape: box, repeat: {count: [1e9, 1e9, 1e9]}}]", "1000000")

    def test_particles(self):
        self.assertRefused("emitters: [{rate: 1000000, lifetime: 4}, {burst: 1}]", "4000000")

    def test_alias_bomb(self):
        levels = [f"x-{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 25)]
        self.assertRefused("\n".join(["x-0: &a0 [1]", *levels, "lamps: *a24"]))

    def test_texture_headers(self):
        for side in (16385, 2**30):
            self.write("huge.png", png_header(side))
            self.assertRefused("background: {image: huge.png}", "huge.png", "16384")

    def test_picture_size(self):
        message = self.headroom("render", self.write("a.yaml", ""), "-o", "a.png", "--size", "8193x9", status=1).stderr
        self.assertIn("8192", message)


class Writes(Case):
    def setUp(self):
        super().setUp()
        self.write("scene.yaml", "# " + "padding " * 999 + "\nobjects: [{shape: sphere}]\nsun: {}\n")

    def test_a_full_disk_leaves_the_old_files(self):
        self.render("scene.yaml", "--set", "calibration.sun=3")
        before = {name: Path(name).read_bytes() for name in os.listdir()}
        full = {
            "status": 1,
            "preexec_fn": capped(file_size=4096),
            "env": NO_DISPLAY | {"MESA_SHADER_CACHE_DISABLE": "true"},
        }
        for name in ("picture.png", "new.jpg", "new.exr"):
            self.assertIn(name, self.headroom("render", "scene.yaml", "-o", name, **full).stderr)
        self.assertIn(
            "scene.yaml",
            self.headroom("calibrate", "scene.yaml", "--match", "picture.png", "-o", "scene.yaml", **full).stderr,
        )
        self.assertEqual({name: Path(name).read_bytes() for name in os.listdir()}, before)

    def test_a_folder_that_cannot_be_written(self):
        for path in ("missing/a.png", "scene.yaml/a.png"):
            self.assertIn(path, self.headroom("render", "scene.yaml", "-o", path, status=1).stderr)

    def test_an_interrupt_or_a_kill_leaves_only_whole_pictures(self):
        for number in (signal.SIGINT, signal.SIGKILL):
            os.mkdir(number.name)
            call = [HEADROOM, "render", "scene.yaml", "--frames", "0:99999", "-o", f"{number.name}/%05d.png"]
            with subprocess.Popen(
                call, env=NO_DISPLAY, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
            ) as run:
                while len(os.listdir(number.name)) < 3 and run.poll() is None:
                    time.sleep(0.001)
                run.send_signal(number)
                self.assertEqual(run.wait(30), -number)
            for path in Path(number.name).iterdir():
                with Image.open(path) as picture:
                    self.assertEqual(len(picture.tobytes()), 1280 * 720 * 3)


if __name__ == "__main__":
    unittest.main()
