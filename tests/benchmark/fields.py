"""The benchmark's scenes: a floor of 64 by 64 metres with a grid of pillars, lamps and sparks; and a courtyard."""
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


def courtyard(bounce: bool) -> Scene:
    """Two storeys of galleries along a sunlit yard, with four lamps. The camera flies down one of them."""

    def copies(shape: str, position: list[float], scale: list[float], count: list[int], step: list[float]) -> Scene:
        repeat = {"count": count, "step": step}
        return {"shape": shape, "position": position, "scale": scale, "repeat": repeat, "material": "stone"}

    flight = [{"time": time, "position": [x, 1.7, 4.5], "target": [x + 8, 2, 0]} for time, x in ((0, -11), (4, 5))]
    return {
        "camera": {"path": flight},
        "render": {"bounce": bounce},
        "sun": {"direction": [0.3, -1, 0.35]},
        "materials": {"stone": {"diffuse": "#c8b8a0"}},
        "lamps": [{"position": [x, 3, 4.5], "range": 5, "color": "2700K", "intensity": 0.3} for x in (-9, -3, 3, 9)],
        "objects": [
            {"shape": "plane", "scale": SIDE, "material": "stone"},
            copies("box", [0, 4, -6], [24, 8, 0.4], [1, 1, 2], [0, 0, 12]),
            copies("box", [-12, 4, 0], [0.4, 8, 12], [2, 1, 1], [24, 0, 0]),
            copies("box", [0, 4, -4.5], [24, 0.3, 3], [1, 2, 2], [0, 4, 9]),
            copies("cylinder", [-10, 4, -3.3], [0.5, 8, 0.5], [9, 1, 2], [2.5, 0, 6.6]),
        ],
    }
