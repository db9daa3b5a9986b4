"""Makes every picture in this folder. Start it with ./run pictures."""
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
sys.path.append(str(ROOT / "tests/command"))
from window import SOLO, TABS, TERM_ROWS, Window  # noqa: E402

HEADROOM, SHOWCASE = ROOT / "build/headroom", ROOT / "scenes/showcase.yaml"
FONT = ImageFont.truetype("Inter-Medium.otf", 20)


def render(scene: str | Path, label: str, size: str, *options: str, samples: int = 8) -> Image.Image:
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        call = [HEADROOM, "render", ROOT / "scenes" / scene, "-o", file.name, "--size", size, "--samples", str(samples)]
        subprocess.run([*call, *options], check=True)
        return labelled(Image.open(file.name).convert("RGB"), label)


def labelled(picture: Image.Image, label: str) -> Image.Image:
    if label:
        pen = ImageDraw.Draw(picture, "RGBA")
        pen.rounded_rectangle((10, 10, 34 + FONT.getlength(label), 44), 6, (14, 15, 18, 200))
        pen.text((22, 27), label, "white", FONT, anchor="lm")
    return picture


def save(name: str, pictures: list[Image.Image], columns: int = 2, gap: int = 4) -> None:
    width, height = pictures[0].width + gap, pictures[0].height + gap
    sheet = Image.new("RGB", (min(columns, len(pictures)) * width - gap, -(-len(pictures) // columns) * height - gap))
    for index, picture in enumerate(pictures):
        sheet.paste(picture, (index % columns * width, index // columns * height))
    sheet.save(HERE / name, quality=88, subsampling=0)


def knobs(label: str, setting: int) -> Image.Image:
    """A white and an orange ball, in light that runs from dim to strong."""
    balls = [
        {"shape": "sphere", "position": [0, y, 0], "material": {"diffuse": color, "reflectance": 0}}
        for y, color in ((0.45, 1), (-0.8, "#f08c28"))
    ]
    scene = {
        "camera": {"position": [0, 0, 40], "target": [0, 0, 0], "fov": 4.4},
        "background": "#30323a",
        "objects": balls,
        "calibration": {"sun": 1, "ambient": 0.05, "keep_hue": setting, "linear_shade": setting},
        "sun": {"direction": [1, -1, -1], "shadows": False},
    }
    strip = Image.new("RGB", (640, 330))
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(scene, file)
        file.flush()
        for step in range(5):
            lights = [f"--set={light}.intensity={4.0 ** (step - 2)}" for light in ("sun", "ambient")]
            strip.paste(render(file.name, "", "128x330", *lights), (128 * step, 0))
    return labelled(strip, label)


def bounce() -> list[Image.Image]:
    ways = {"Direct light": ["--set=calibration.bounce=0"], "With bounce": [], "The bounce alone": ["--view=bounce"]}
    return [render("sunlit-room.yaml", label, "560x420", *options, samples=4) for label, options in ways.items()]


def screenshots() -> None:
    with Window([HEADROOM, SHOWCASE, "--time", "1"]) as window:

        def shoot(name: str) -> None:
            time.sleep(3)
            save(name, [Image.fromarray(np.uint8(window.shot()))])

        time.sleep(9)  # the greeting fades
        window.click(SOLO, 398)
        window.do("mousemove", 600, 20)
        shoot("walk-solo.jpg")
        window.click(SOLO, 398)
        window.click(*TABS["measure"])
        window.click(700, 345)
        shoot("walk-measure.jpg")
        window.click(*TABS["compare"])
        window.click(1100, 318)
        shoot("walk-compare.jpg")


if __name__ == "__main__":
    view = ["--set", "camera={position: [1.5, 1.6, 5.6], target: [6.6, 2.05, -1.4], fov: 44}", "--time", "1"]
    save(
        "side-by-side.jpg",
        [
            render(SHOWCASE, "Headroom", "800x600", *view),
            render(SHOWCASE, "Linear-clamped, the same lights", "800x600", *view, "--mode", "linear"),
        ],
    )
    save("terms.jpg", [render(SHOWCASE, term, "640x360", "--view", term, samples=1) for term in TERM_ROWS])
    save(
        "composites.jpg",
        [
            render("glows.yaml", name, "640x330", "--set", f"render.composite={name}", "--set", "camera.fov=19")
            for name in ("add", "screen", "desaturate", "expanded")
        ],
    )
    save("explosion.jpg", [render("explosion.yaml", "", "640x360", "--time", moment) for moment in ("0", "0.5")])
    save(
        "thickness.jpg",
        [
            render("thermal.yaml", "", "640x400", "--view", "thermal", "--range", "2", samples=1),
            render(SHOWCASE, "", "640x400", "--camera", "jade"),
        ],
    )
    save("bounce.jpg", bounce(), columns=3)
    save("knobs.jpg", [knobs("Both knobs at 0", 0), knobs("Both at 1", 1)])
    screenshots()
