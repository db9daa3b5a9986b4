"""Shows a folder's page in headless Chromium, which it drives through the DevTools pipe."""
import base64
import contextlib
import functools
import http.server
import io
import json
import os
import signal
import subprocess
import tempfile
import threading

import numpy as np
from PIL import Image

FLAGS = """--headless --remote-debugging-pipe --use-angle=swiftshader --enable-unsafe-swiftshader --disable-gpu-watchdog
    --no-first-run --disable-background-networking --disable-component-update --disable-sync --no-proxy-server""".split()
NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
LOADED = """new Promise((done) => setInterval(() => {
    const problem = document.getElementById('problem').textContent;
    if (window.headroom || problem) done(problem);
}, 20))"""


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Browser(contextlib.ExitStack):
    def __init__(self):
        super().__init__()
        profile = self.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []  # Chromium will not start as root otherwise
        call = ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh", *FLAGS, NO_OTHER_HOST, *as_root]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "start_new_session": True}
        self.process = self.enter_context(subprocess.Popen([*call, f"--user-data-dir={profile}"], **pipes))
        self.callback(os.killpg, self.process.pid, signal.SIGKILL)
        self.unread, self.session, self.errors, self.loaded = b"", {}, [], False
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Runtime.enable")
        self.call("Page.enable")

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read1()
            assert more, "Chromium has ended"
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        self.loaded |= message.get("method") == "Page.loadEventFired"
        if message.get("method") == "Runtime.exceptionThrown" or message.get("params", {}).get("type") == "error":
            self.errors.append(message["params"])
        return message

    def call(self, method, **params):
        self.process.stdin.write(json.dumps({"id": 1, "method": method, "params": params} | self.session).encode() + b"\0")
        self.process.stdin.flush()
        while "id" not in (message := self.receive()):
            pass
        assert "result" in message, message
        return message["result"]

    def run(self, script):
        value = self.call("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in value, value
        return value["result"].get("value")

    def open(self, folder, width, height, query="?time=0"):
        handler = functools.partial(QuietHandler, directory=os.path.abspath(folder))
        with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
            threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
            try:
                self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)
                self.errors, self.loaded = [], False
                self.call("Page.navigate", url=f"http://127.0.0.1:{server.server_port}/index.html{query}")
                while not self.loaded:
                    self.receive()
                problem = self.run(LOADED)
            finally:
                server.shutdown()
        assert not problem and not self.errors, (problem, self.errors)

    def press(self, key):
        self.call("Input.dispatchKeyEvent", type="keyDown", key=key)

    def drag(self, start, end):
        for kind, (x, y) in ("mousePressed", start), ("mouseMoved", end), ("mouseReleased", end):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def picture(self):
        self.run("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
        png = base64.b64decode(self.call("Page.captureScreenshot")["data"])
        return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)
