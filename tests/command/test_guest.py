"""The library as a guest in other programs: their threads, signals, streams and copies of stb."""
import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from common import BUILD, HEADROOM, NO_DISPLAY, SANITIZED, Case, slow
from PIL import Image

TRIANGLE = "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n"
# Loaded into the command, to give it the habits of other hosts.
HOST = r"""
#include <csignal>
#include <cstdlib>
#include <locale>
#include <pthread.h>
#include <string>
#include <thread>
#include <unistd.h>
extern "C" void stbi_set_flip_vertically_on_load(int);
extern "C" void stbi_flip_vertically_on_write(int);
extern char *program_invocation_short_name;
static const bool started = [] {
    const std::string habit = getenv("HABIT");
    if (program_invocation_short_name == std::string("headroom-decoder")) {
        if (habit == "slow") sleep(1);
        return true;
    }
    if (habit == "flip on load") stbi_set_flip_vertically_on_load(1);
    if (habit == "flip on write") stbi_flip_vertically_on_write(1);
    if (habit == "daemon") signal(SIGCHLD, SIG_IGN), close(0), close(1);
    if (habit == "threads")
        std::thread([] {
            const std::locale other(std::locale::classic(), new std::numpunct<char>);
            for (;;) std::locale::global(other);
        }).detach();
    if (habit.find("flip")) pthread_atfork([] { _exit(99); }, nullptr, nullptr);
    return true;
}();
"""


@unittest.skipIf(SANITIZED, "the sanitizers must be the first library loaded")
class Guest(Case):
    @classmethod
    def setUpClass(cls):
        cls.host = Path("host.so").resolve()
        subprocess.run(["c++", "-shared", "-fPIC", "-xc++", "-", "-o", cls.host, "-lstb"], input=HOST.encode(), check=True)
        cls.addClassCleanup(cls.host.unlink)

    def setUp(self):
        super().setUp()
        self.write("model.obj", TRIANGLE)

    def habit(self, name):
        return NO_DISPLAY | {"LD_PRELOAD": str(self.host), "HABIT": name}

    def draws(self, environment):
        self.headroom("render", "model.obj", "-o", "picture.png", "--size", "32x32", env=environment)
        return Image.open("picture.png").convert("RGB")

    def start_slowly(self, **options):
        """The command, once its decoder is there and before that has said anything."""
        command = [HEADROOM, "render", "model.obj", "-o", "picture.png", "--size", "8x8"]
        host = subprocess.Popen(command, env=self.habit("slow"), start_new_session=True, **options)
        self.addCleanup(host.kill)
        while not Path(f"/proc/{host.pid}/task/{host.pid}/children").read_text():
            self.assertIsNone(host.poll())
            time.sleep(0.01)
        return host

    def test_a_host_with_threads_or_without_streams_is_never_forked(self):
        for name in ("threads", "daemon"):
            self.draws(self.habit(name))

    def test_the_hosts_stb_switches_turn_nothing_over(self):
        texture = Image.new("RGB", (8, 8), "blue")
        texture.paste("red", (0, 0, 8, 4))
        texture.save("map.png")
        self.write("model.mtl", "newmtl m\nKd 1 1 1\nmap_Kd map.png\n")
        corners = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
        self.write("model.obj", f"mtllib model.mtl\nusemtl m\n{corners}f 1/1 2/2 3/3 4/4\n")
        for name in ("flip on load", "flip on write"):
            picture = self.draws(self.habit(name))
            above, below = picture.getpixel((16, 12)), picture.getpixel((16, 20))
            self.assertGreater(above[0], above[2])
            self.assertGreater(below[2], below[0])

    def test_an_ignored_hangup_kills_no_decoder(self):
        host = self.start_slowly(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        while host.poll() is None:
            os.killpg(host.pid, signal.SIGHUP)
            time.sleep(0.002)
        self.assertEqual(host.returncode, 0)

    @slow
    def test_time_spent_suspended_is_no_stall(self):
        """A decoder that was given up on would be replaced by a fork, which this host does not survive."""
        host = self.start_slowly()
        decoder = int(Path(f"/proc/{host.pid}/task/{host.pid}/children").read_text())
        time.sleep(0.1)
        os.killpg(host.pid, signal.SIGSTOP)
        time.sleep(15.5)
        os.kill(host.pid, signal.SIGCONT)
        time.sleep(0.3)
        os.kill(decoder, signal.SIGCONT)
        self.assertEqual(host.wait(60), 0)

    def test_the_library_works_alone_and_beside_a_decoder_of_another_build(self):
        shutil.copy(BUILD / "libheadroom.so.1", ".")
        alone = {"LD_LIBRARY_PATH": os.getcwd()}
        self.headroom("render", "model.obj", "-o", "picture.png", env=self.habit("daemon") | alone, status=99)
        expected = self.draws(NO_DISPLAY).tobytes()
        self.assertEqual(self.draws(NO_DISPLAY | alone).tobytes(), expected)
        self.write("headroom-decoder", "#!/bin/sh\ntouch asked\necho another build >&3\n")
        os.chmod("headroom-decoder", 0o755)
        self.assertEqual(self.draws(NO_DISPLAY | alone).tobytes(), expected)
        self.assertTrue(Path("asked").exists())


if __name__ == "__main__":
    unittest.main()
