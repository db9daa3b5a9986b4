"""Makes the pictures in this folder: all, or those named. Start it with ./run pictures [NAME...]."""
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
from window import SOLO, TABS, Window  # noqa: E402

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


def knob_strip(label: str, setting: int) -> Image.Image:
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


def bounce() -> None:
    ways = {"Direct light": ["--set=calibration.bounce=0"], "With bounce": [], "The bounce alone": ["--view=bounce"]}
    pictures = [render("sunlit-room.yaml", label, "560x420", *options, samples=4) for label, options in ways.items()]
    save("bounce.jpg", pictures, columns=3)


def screenshots() -> None:
    fires_row, brazier, wall, make_it_fair = 424, (828, 344), (505, 330), (1100, 318)
    with Window([HEADROOM, SHOWCASE, "--time", "1"]) as window:

        def shoot(name: str) -> None:
            window.do("mousemove", 1100, 5)
            window.wait_until_idle()
            save(name, [Image.fromarray(np.uint8(window.shot()))])

        time.sleep(9)  # the greeting fades
        window.click(SOLO, fires_row)
        shoot("walk-solo.jpg")
        window.click(SOLO, fires_row)
        window.click(*TABS["light"])
        window.click(*brazier)
        shoot("walk-edit.jpg")
        window.click(*TABS["measure"])
        window.click(*wall)
        shoot("walk-measure.jpg")
        window.do("key", "Escape")
        window.click(*TABS["compare"])
        window.click(*make_it_fair)
        shoot("walk-compare.jpg")


def side_by_side() -> None:
    modes = {"Headroom": "ephenation", "Linear-clamped, the same lights": "linear"}
    pictures = [
        render(SHOWCASE, label, "800x560", "--time=1", f"--mode={mode}") for label, mode in modes.items()
    ]
    save("side-by-side.jpg", pictures)


def terms() -> None:
    names = ("lamp", "ambient", "sun", "specular")
    save("terms.jpg", [render(SHOWCASE, term, "640x360", "--view", term, samples=1) for term in names])


def composites() -> None:
    pictures = [
        render("glows.yaml", name, "640x330", "--set", f"render.composite={name}", "--set", "camera.fov=19")
        for name in ("add", "screen", "desaturate", "expanded")
    ]
    save("composites.jpg", pictures)


def explosion() -> None:
    save("explosion.jpg", [render("explosion.yaml", "", "640x360", "--time", moment) for moment in ("0", "0.5")])


def thickness() -> None:
    thermal = render("thermal.yaml", "", "640x400", "--view", "thermal", "--range", "2", samples=1)
    save("thickness.jpg", [thermal, render(SHOWCASE, "", "640x400", "--camera", "jade")])


def knobs() -> None:
    save("knobs.jpg", [knob_strip("Both knobs at 0", 0), knob_strip("Both at 1", 1)])


if __name__ == "__main__":
    MAKERS = {
        make.__name__: make
        for make in (side_by_side, terms, composites, explosion, thickness, bounce, knobs, screenshots)
    }
    if not set(sys.argv[1:]) <= set(MAKERS):
        sys.exit(f"The pictures are: {', '.join(MAKERS)}")
    for wanted in sys.argv[1:] or MAKERS:
        MAKERS[wanted]()
