"""Prints the tables of docs/performance.md. Give it the machine to itself.

usage: ./run benchmark [lamps] [yardsticks] [growth] [showcase] [bounce] [viewer] [refusals]      (default: all)
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import playcanvas
from banner import write_banner
from fields import Scene, courtyard, field

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tests/command"))
from window import Display, Window  # noqa: E402

HEADROOM, WORK = ROOT / "build/headroom", ROOT / "build/benchmark"
SHOWCASE = ROOT / "scenes/showcase.yaml"
AMBIENT_FADER = (1020, 132)


def written(scene: Scene) -> Path:
    (WORK / "field.json").write_text(json.dumps(scene))
    return WORK / "field.json"


def bench(scene: Path, *options: str) -> dict[str, Any]:
    """The output of `headroom bench`, with the median as "ms" and the peak memory as "mb"."""
    with subprocess.Popen(
        [HEADROOM, "bench", scene, "--json", "--frames", "21", *options], stdout=subprocess.PIPE
    ) as run:
        assert run.stdout
        result = json.load(run.stdout)
        return result | {"ms": result["frame_ms"]["median"], "mb": os.wait4(run.pid, 0)[2].ru_maxrss / 1024}


def still(scene: Path, *options: str) -> tuple[float, float]:
    """The seconds and the peak megabytes of a whole run of `headroom render`."""
    started = time.monotonic()
    with subprocess.Popen([HEADROOM, "render", scene, "-o", WORK / "still.png", "--size", "640x360", *options]) as run:
        _, status, usage = os.wait4(run.pid, 0)
    assert status == 0
    return time.monotonic() - started, usage.ru_maxrss / 1024


def driver_floor() -> dict[str, float]:
    """The median milliseconds of a bare pass and of bare sprites."""
    times = json.loads(subprocess.check_output([ROOT / "build/driver_floor"]))
    return {name: statistics.median(times[name]) for name in ("pass_ms", "sprites_ms")}


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def lamps() -> None:
    table("Lamps", "Headroom", f"PlayCanvas {playcanvas.VERSION}", "Ratio")
    with Display("1400x900") as display:
        for count in (0, 64, 1024):
            ours, theirs = bench(written(field(count)))["ms"], playcanvas.frame_ms(
                field(count), WORK, display.environment
            )
            row(f"{count:,}", f"{ours:.0f} ms", f"{theirs:.0f} ms", f"{ours / theirs:.2f}")


def yardsticks() -> None:
    bare, sprites = driver_floor().values()
    table("Work", "Time", "Against the driver's floor")
    for count in (64, 16384):
        ms = bench(written(field(count)), "--relight")["ms"]
        row(f"A constant changes, {count:,} lamps", f"{ms:.0f} ms", f"{ms / bare:.1f} bare passes of {bare:.1f} ms")
    ms = bench(written(field(particles=250000)))["ms"] - bench(written(field()))["ms"]
    row("250,000 particles add", f"{ms:.0f} ms", f"{ms / sprites:.1f} times bare sprites of {sprites:.0f} ms")


def with_banner(triangles: int, joints: int = 0) -> Scene:
    scene = field(64)
    with ProcessPoolExecutor(1) as aside:  # a child's peak memory starts from its parent's, so this one stays small
        model = aside.submit(write_banner, WORK / f"banner-{triangles}-{joints}.gltf", triangles, joints).result()
    scene["objects"].append({"model": model.name} | ({"animation": "wave"} if joints else {}))
    return scene


def growth() -> None:
    table("Scene", "Frame", "Memory", "Triangles drawn")
    for name, scene, size in (
        ("1,024 lamps", field(1024), "1280x720"),
        ("16,384 lamps", field(16384), "1280x720"),
        ("100,000 lamps", field(100000), "1280x720"),
        ("1,024 lamps, ten times the pixels", field(1024), "4048x2277"),
        ("10,000 boxes", field(64, pillars=10000), "1280x720"),
        ("100,000 boxes", field(64, pillars=100000), "1280x720"),
        ("10,000 tori", field(64, pillars=10000, shape="torus"), "1280x720"),
        ("A mesh of 200,000 triangles", with_banner(200000), "1280x720"),
        ("A mesh of 2,000,000 triangles", with_banner(2000000), "1280x720"),
        ("100 joints move 20,000 triangles", with_banner(20000, 100), "1280x720"),
        ("1,000 joints move as many", with_banner(20000, 1000), "1280x720"),
        ("1,000 joints move 200,000 triangles", with_banner(200000, 1000), "1280x720"),
        ("250,000 particles", field(particles=250000), "1280x720"),
        ("2,500,000 particles", field(particles=2500000), "1280x720"),
    ):
        result = bench(written(scene), "--size", size)
        row(name, f"{result['ms']:.0f} ms", f"{result['mb']:.0f} MB", f"{result['triangles']:,}")


def showcase() -> None:
    ways = {"Direct light": ["--set=render.bounce=false", "--set=render.reflections=false"], "As it ships": []}
    faders = [bench(SHOWCASE, "--relight", *options) for options in ways.values()]
    flights = [bench(SHOWCASE, "--camera=tour", *options) for options in ways.values()]
    bare = driver_floor()["pass_ms"]
    table("In the showcase", *ways)
    for name, results in (("A fader moves", faders), ("Flying", flights)):
        row(name, *(f"{result['ms']:.0f} ms, {result['ms'] / bare:.1f} bare passes" for result in results))
    row("A finished still", *("{:.1f} s, {:.0f} MB".format(*still(SHOWCASE, *options)) for options in ways.values()))

    table("Pass", "A fader moves", "Flying")
    results = (faders[-1], flights[-1])
    columns = [result["pass_ms"] for result in results]
    for name in columns[1] | columns[0]:
        row(name, *(f"{column[name]:.0f} ms" if name in column else "" for column in columns))
    row("the whole frame", *(f"{result['ms']:.0f} ms" for result in results))


def bounce() -> None:
    table("In the courtyard", "Direct light", "With bounce", "Ratio")
    results = []
    for is_on in (False, True):
        scene = written(courtyard(is_on))
        results.append((*still(scene), bench(scene, "--relight")["ms"], bench(scene)["ms"]))
    rows = {"A finished still": "{:.1f} s", "Its memory": "{:.0f} MB", "A fader moves": "{:.0f} ms", "Flying": "{:.0f} ms"}
    for (name, form), direct, bounced in zip(rows.items(), *results):
        row(name, form.format(direct), form.format(bounced), f"{bounced / direct:.2f}")


def viewer() -> None:
    table("The viewer, in the showcase", "")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["MESA_SHADER_CACHE_DIR"] = folder
        for name in ("First frame, the very first time", "First frame, with Mesa's shader cache"):
            with Window([HEADROOM]) as window:
                row(name, f"{window.seconds_to_open:.1f} s")
                time.sleep(3)
        # Mesa counts the frames. The first seconds go to finding the resolution.
        counting = {"GALLIUM_HUD": "fps", "GALLIUM_HUD_VISIBLE": "false", "GALLIUM_HUD_DUMP_DIR": folder}
        with Window(["env", *(f"{name}={value}" for name, value in counting.items()), HEADROOM]) as window:

            def rate_during(*words: object) -> str:
                before = len(Path(folder, "fps").read_text().split())
                window.do(*words)
                rates = [float(line) for line in Path(folder, "fps").read_text().split()[before:]]
                return f"{statistics.median(rates[len(rates) // 3:]):.0f} frames a second"

            row("Playing, at rest", rate_during("sleep", 20))
            row("Flying", rate_during(*(word for key in "ws" * 4 for word in ("keydown", key, "sleep", 1.5, "keyup", key))))
            window.do("key", "space")
            row("From a pause to the finished picture", f"{window.wait_until_idle():.0f} s")
            before = window.processor_seconds()
            time.sleep(10)
            row("Paused and untouched", f"{10 * (window.processor_seconds() - before):.1f}% of a core")
            x, y = AMBIENT_FADER
            drag = (word for step in range(150) for word in ("mousemove", x + step % 50, y, "sleep", 0.04))
            row("Dragging a fader", rate_during("mousemove", x, y, "mousedown", 1, *drag, "mouseup", 1))
            peak = Path(f"/proc/{window.viewer.pid}/status").read_text().split("VmHWM:")[1].split()[0]
            row("Most memory in all that", f"{int(peak) / 1024:.0f} MB")
        del os.environ["MESA_SHADER_CACHE_DIR"]


def refusals() -> None:
    bomb = "x-0: &a0 [1]\n" + "".join(f"x-{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 25))
    table("Past a limit", "Refused in")
    for name, text in (
        ("A file over 64 MiB", "#" * (65 << 20)),
        ("100,001 lamps", json.dumps(field(100001))),
        ("1,000,001 objects, each written out", "objects:\n" + "- {shape: box}\n" * 1000001),
        ("An alias bomb", bomb),
    ):
        (WORK / "refused.yaml").write_text(text)
        started = time.monotonic()
        assert b"limit" in subprocess.run([HEADROOM, "check", WORK / "refused.yaml"], capture_output=True).stderr
        row(name, f"{time.monotonic() - started:.1f} s")


if __name__ == "__main__":
    PARTS = {part.__name__: part for part in (lamps, yardsticks, growth, showcase, bounce, viewer, refusals)}
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    WORK.mkdir(exist_ok=True)
    print(f"{bench(written(field()))['renderer']}, {os.cpu_count()} cores")
    for wanted in sys.argv[1:] or PARTS:
        PARTS[wanted]()
