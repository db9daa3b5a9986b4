""".ci/check_includes refuses each kind of fault in the layout, and nothing else."""
import subprocess
import tempfile
import unittest
from pathlib import Path

from common import ROOT

SOUND = {
    "base/text.h": "",
    "system/file.c": '#include "base/text.h"\n#include <unistd.h>',
    "app/system/heap.c": "#include <sys/mman.h>\n#include <headroom.h>",
    "settings/value.h": "",
    "render/passes.h": '#include "render/post/bloom.h"',
    "render/frame.c": '#include "render/passes.h"',
    "render/post/bloom.h": "#include <GL/glew.h>",
    "render/post/bloom.c": '#include "render/post/bloom.h"\n#include "render/post/blur.h"',
    "render/post/blur.h": "",
    "render/long.c": "\n" * 2498,
}
FAULTS = [
    ("render/post/blur.c", '#include "bloom.h"', "a circle"),
    ("yaml/node.c", '#include "settings/value.h"', "yaml may not use settings"),
    ("gpu/state.c", '#include "../settings/value.h"', "gpu may not use settings"),
    ("app/main.c", "#include <base/text.h>", "app may not use base"),
    ("measure/probe.c", '#include "render/passes.h"', "all passes"),
    ("trace/ray.c", "#include <GL/glew.h>", "no OpenGL"),
    ("api/call.c", "#include <SDL.h>", "window"),
    ("import/assimp/files.c", "#include <sys/stat.h>", "POSIX"),
    ("render/more.c", "\n", "2501 lines"),
    ("attic/old.c", "", "no place"),
]


def check(files):
    with tempfile.TemporaryDirectory() as engine:
        for name, text in files.items():
            Path(engine, name).parent.mkdir(parents=True, exist_ok=True)
            Path(engine, name).write_text(text)
        done = subprocess.run([ROOT / ".ci/check_includes", engine], capture_output=True, text=True)
    return done.returncode, done.stdout


class Layout(unittest.TestCase):
    def test_a_sound_layout_passes(self):
        self.assertEqual(check(SOUND), (0, ""))

    def test_each_fault_is_named(self):
        for name, text, complaint in FAULTS:
            with self.subTest(name):
                status, output = check(SOUND | {name: text})
                self.assertEqual((status, output.count("\n")), (1, 1))
                self.assertIn(complaint, output)


if __name__ == "__main__":
    unittest.main()
