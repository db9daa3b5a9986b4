"""Times PlayCanvas in Chromium, on the same OpenGL driver."""
import functools
import http.server
import json
import os
import queue
import shutil
import signal
import subprocess
import tempfile
import threading
from pathlib import Path

from fields import Scene

VERSION = "2.24.3"
FLAGS = [
    "--use-gl=angle",
    "--use-angle=gl",
    "--ignore-gpu-blocklist",
    "--disable-gpu-watchdog",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--window-size=1400,900",
]


def frame_ms(scene: Scene, folder: Path, environment: dict[str, str]) -> float:
    library = folder / "node_modules/playcanvas/build/playcanvas.js"
    if not library.exists():
        subprocess.run(["npm", "install", "--silent", "--prefix", folder, f"playcanvas@{VERSION}"], check=True)
    shutil.copy(library, folder)
    shutil.copy(Path(__file__).with_suffix(".html"), folder / "index.html")
    (folder / "scene.json").write_text(json.dumps(scene))
    results: queue.Queue[float] = queue.Queue()

    class Handler(http.server.SimpleHTTPRequestHandler):
        def do_POST(self) -> None:
            results.put(float(self.rfile.read(int(self.headers["Content-Length"]))))

        def log_message(self, *_: object) -> None:
            pass

    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=folder))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []  # Chromium will not start as root otherwise
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        call = [
            "chromium",
            *FLAGS,
            *as_root,
            f"--user-data-dir={profile}",
            f"--app=http://127.0.0.1:{server.server_port}",
        ]
        with subprocess.Popen(call, env=environment, stderr=subprocess.DEVNULL, start_new_session=True) as browser:
            try:
                return results.get(timeout=300)
            finally:
                os.killpg(browser.pid, signal.SIGKILL)
                server.shutdown()
