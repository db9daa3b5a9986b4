"""The benchmark's scenes: a floor of 64 by 64 metres with a grid of pillars, lamps and sparks."""
import math
import random
from typing import Any

Scene = dict[str, Any]
SIDE = 64


def field(lamps: int = 0, particles: int = 0, pillars: int = 1024, shape: str = "box") -> Scene:
    """From 1,024 lamps up, their range shrinks so that about as many reach each point."""
    chance = random.Random(1).uniform
    reach = 8 if lamps < 1024 else 128 / math.sqrt(lamps)
    across = round(math.sqrt(pillars))
    step = SIDE / across
    stone = {"diffuse": "#a0a0a0", "reflectance": 0.3}
    return {
        "camera": {"position": [0, 14, 26], "target": [0, 0, 8], "fov": 60},
        "render": {"antialias": False, "occlusion": False, "dither": False},
        "calibration": {"lamp": 0.5, "ambient": 0.1},
        "objects": [
            {"shape": "plane", "scale": SIDE, "material": stone},
            {
                "shape": shape,
                "position": [(step - SIDE) / 2, 0.375 * step, (step - SIDE) / 2],
                "material": stone,
                "scale": [0.3 * step, 0.75 * step, 0.3 * step],
                "repeat": {"count": [across, 1, across], "step": [step] * 3},
            },
        ],
        "lamps": [
            {
                "position": [chance(-32, 32), chance(0.15, 0.5) * reach, chance(-32, 32)],
                "range": reach,
                "color": [chance(0.2, 1) for _ in "rgb"],
            }
            for _ in range(lamps)
        ],
        "emitters": [
            {
                "position": [0, 5, 6],
                "radius": 5,
                "rate": particles / 4,
                "lifetime": 4,
                "spread": 0.2,
                "color": [0.2, 0.1, 0.04],
            }
        ]
        if particles
        else [],
    }
