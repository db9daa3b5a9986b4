"""Sequences: every frame stands alone, so work can be split, resumed and piped."""
import os
import shlex
import subprocess
import unittest
from pathlib import Path

from common import HEADROOM, NO_DISPLAY, ROOT, Case

SCENE = ROOT / "tests/compatibility/every-key-v1.yaml"
CALL = ["render", SCENE, "--size", "96x54", "--fps", "4"]


def contents(pattern):
    return [path.read_bytes() for path in sorted(Path().glob(pattern))]


class Sequences(Case):
    def test_split_and_whole_runs_give_identical_files(self):
        self.assertIn("left", self.headroom(*CALL, "--frames", "0:8", "-o", "whole-%04d.png").stderr)
        part = shlex.join(map(str, [HEADROOM, *CALL])) + " --frames {}:8:3 -o split-%04d.png"
        subprocess.run(["parallel", "--will-cite", part, ":::", "0", "1", "2"], env=NO_DISPLAY, check=True)
        self.assertEqual(len(set(contents("whole-*"))), 9)
        self.assertEqual(contents("split-*"), contents("whole-*"))

    def test_frame_n_is_at_n_over_fps(self):
        self.headroom(*CALL, "--frames", "6:6", "-o", "%d.png")
        self.headroom(*CALL, "--time", "1.5", "-o", "still.png")
        self.assertEqual(contents("6.png"), contents("still.png"))

    def test_skip_existing_leaves_finished_frames_alone(self):
        self.write("01.png", "mine")
        self.headroom(*CALL, "--frames", "0:2", "-o", "%02d.png", "--skip-existing")
        self.assertEqual(sorted(os.listdir()), ["00.png", "01.png", "02.png"])
        self.assertEqual(contents("01.png"), [b"mine"])

    def test_a_pipe_gets_the_same_pictures(self):
        self.headroom(*CALL, "--frames", "0:2", "-o", "%d.png")
        piped = self.headroom(*CALL, "--frames", "0:2", "-o", "-", encoding=None, errors=None).stdout
        self.assertEqual(piped, b"".join(contents("*.png")))


if __name__ == "__main__":
    unittest.main()
