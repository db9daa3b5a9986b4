"""Drives the real window under Xvfb. For the tests, the benchmark and the manual's screenshots."""
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import ImageGrab

# Places in a window of 1280x720.
PICTURE_WIDTH = 936
TABS = {"mix": (976, 50), "light": (1041, 50), "compare": (1106, 50), "measure": (1171, 50), "scene": (1236, 50)}
TERM_ROWS = {"lamp": 108, "ambient": 134, "sun": 160, "specular": 186, "bounce": 212, "reflection": 238}
TRACK, VALUE, RESET, SOLO, MUTE = 1000, 1170, 1213, 1236, 1259


def wait_until(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + 40
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting until {what}")
        time.sleep(0.05)


class Display:
    def __init__(self, size: str = "1280x720") -> None:
        call = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", f"{size}x24"]
        self.server = subprocess.Popen(call, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        assert self.server.stdout
        self.display = ":" + self.server.stdout.readline().strip()
        self.environment = os.environ | {"DISPLAY": self.display, "SDL_VIDEODRIVER": "x11", "GDK_SCALE": "1"}
        self.environment.pop("WAYLAND_DISPLAY", None)

    def close(self) -> None:
        self.server.terminate()
        self.server.communicate()

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Window(Display):
    def __init__(self, command: list[str | Path], layout: str = "us", state: Path | None = None) -> None:
        """`state` is where it keeps recovery copies and last views. Without one, it leaves nothing for other windows."""
        super().__init__()
        self.own_state = tempfile.TemporaryDirectory()
        self.environment["XDG_STATE_HOME"] = str(state.resolve()) if state else self.own_state.name
        if layout != "us":
            self.do("key", "shift")  # the first event from xdotool's keyboard would undo the layout
            subprocess.run(["setxkbmap", layout], env=self.environment, check=True)
        started = time.monotonic()
        self.viewer = subprocess.Popen(command, env=self.environment)
        # The title names the file once the first frame is up.
        wait_until(lambda: self.title() or self.viewer.poll() is not None, "the window opens")
        self.seconds_to_open = time.monotonic() - started
        self.do("search", "--name", " - Headroom", "windowfocus", "--sync", "mousemove", 5, 5)

    def close(self) -> None:
        self.viewer.kill()
        self.viewer.wait()
        self.own_state.cleanup()
        super().close()

    def do(self, *words: object) -> str:
        call = ["xdotool", *map(str, words)]
        return subprocess.run(call, env=self.environment, capture_output=True, text=True, check=False).stdout.strip()

    def title(self) -> str:
        return self.do("search", "--name", " - Headroom", "getwindowname")

    def click(self, x: int, y: int) -> None:
        self.do("mousemove", x, y, "click", 1)

    def drag(self, start: tuple[int, int], end: tuple[int, int], button: int = 1) -> None:
        self.do("mousemove", *start, "mousedown", button)
        for share in (0.3, 0.6, 1):
            self.do("sleep", 0.1, "mousemove", *(round(a + (b - a) * share) for a, b in zip(start, end)))
        self.do("mouseup", button)

    def enter(self, x: int, y: int, text: str) -> None:
        self.click(x, y)
        self.do("type", text)
        self.do("key", "Return")

    def processor_seconds(self) -> float:
        ticks = Path(f"/proc/{self.viewer.pid}/stat").read_text().split()[13:15]
        return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")

    def wait_until_idle(self) -> float:
        """Waits for a paused viewer to finish its picture, and returns the seconds that this took."""
        started = time.monotonic()
        while time.monotonic() - started < 600:
            before, waited = self.processor_seconds(), time.monotonic() - started
            time.sleep(2)
            if self.processor_seconds() - before < 0.05:
                return waited
        raise AssertionError("gave up waiting until the viewer is idle")

    def shot(self) -> NDArray[np.int_]:
        return np.asarray(ImageGrab.grab(xdisplay=self.display)).astype(int)
