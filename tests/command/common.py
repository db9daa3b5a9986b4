"""What the tests of the command share."""
import fcntl
import json
import os
import re
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("HEADROOM_BUILD", ROOT / "build"))
HEADROOM = BUILD / "headroom"
SANITIZED = os.environ.get("HEADROOM_SANITIZE") == "ON"
NO_DISPLAY = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "WAYLAND_DISPLAY")}
PACE = os.environ.get("HEADROOM_PACE")  # CTest runs the "quick" and the "slow" tests of a file apart
PLAIN = {"antialias": False, "occlusion": False, "dither": False}
NPM_PACKAGES = ["three@0.187.0", "gltf-validator@2.0.0-dev.3.10"]


def capped(memory=None, file_size=None):
    """A preexec_fn that sets limits. The sanitizers reserve too much address space to run under one on memory."""

    def apply():
        if memory and not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
        if file_size is not None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_size, file_size))

    return apply


def node_modules():
    """The folder of the npm packages that slow tests use. They are fetched into the build on first use."""
    folder = BUILD / "npm"
    folder.mkdir(exist_ok=True)
    with open(folder / "installed", "a+") as record:
        fcntl.flock(record, fcntl.LOCK_EX)  # test files run side by side
        if not Path(record.name).read_text().endswith(str(NPM_PACKAGES)):
            subprocess.run(["npm", "install", "--silent", "--no-save", "--prefix", folder, *NPM_PACKAGES], check=True)
            record.write(str(NPM_PACKAGES))
    return folder / "node_modules"


def slow(test):
    """Marks a test that .ci/run runs and ./run test leaves out."""
    test.pace = "slow"
    return test


class Case(unittest.TestCase):
    """Runs each test in an empty folder."""

    def setUp(self):
        if PACE and PACE != getattr(getattr(self, self._testMethodName), "pace", "quick"):
            self.skipTest(f"not {PACE}")
        folder = tempfile.TemporaryDirectory(prefix="headroom test ")
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def write(self, name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        content = json.dumps(content) if isinstance(content, dict) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def headroom(self, *arguments, status=0, **options):
        options = {"env": NO_DISPLAY, "timeout": 120, "encoding": "utf-8", "errors": "replace"} | options
        result = subprocess.run([HEADROOM, *map(str, arguments)], capture_output=True, check=False, **options)
        if status is not None:
            self.assertEqual(result.returncode, status, result.stderr)
        return result

    def render(self, scene, *arguments, size="64x64"):
        log = self.headroom("render", scene, "-o", "picture.png", "--size", size, *arguments).stderr
        self.warnings = re.sub(r"(?m)^[\w ]+: \d+%\n", "", log)  # a slow machine shows its progress
        return np.asarray(Image.open("picture.png").convert("RGB")).astype(int)

    def probe(self, scene, x, y, *arguments):
        return json.loads(self.headroom("probe", scene, x, y, "--size", "64x64", *arguments).stdout)

    def assertClose(self, actual, expected, tolerance):
        np.testing.assert_allclose(actual, np.broadcast_to(expected, np.shape(actual)), rtol=0, atol=tolerance)
