#!/usr/bin/env python3
"""Paints the images in scenes/assets. Needs NumPy and Pillow."""
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Field = NDArray[np.float64]
ASSETS = Path(__file__).resolve().parent.parent / "assets"
RANDOM = np.random.default_rng(7)


def noise(height: int, width: int, roughness: float, stretch: float = 1) -> Field:
    """Tiles seamlessly, with mean 0 and deviation 1. Less `roughness` gives larger blotches."""
    down, across = np.meshgrid(np.fft.fftfreq(height) * height, np.fft.fftfreq(width) * height, indexing="ij")
    weight = (np.hypot(across * stretch, down) + 1.5) ** (roughness - 2.5)
    field = np.fft.ifft2(np.fft.fft2(RANDOM.normal(size=(height, width))) * weight).real
    return (field - field.mean()) / field.std()


def grid(size: int) -> tuple[Field, Field]:
    across, down = np.meshgrid((np.arange(size) + 0.5) / size, (np.arange(size) + 0.5) / size)
    return across, down


def step(low: float, high: float, value: Field) -> Field:
    way = np.clip((value - low) / (high - low), 0, 1)
    return way * way * (3 - 2 * way)


def rgb(code: str) -> Field:
    return np.array(list(bytes.fromhex(code))) / 255


def mix(first: Field, second: Field, share: Field) -> Field:
    return first + (second - first) * share[..., None]


def to_edge(cells: Field) -> Field:
    return 0.5 - abs(cells % 1 - 0.5)


def save(name: str, picture: Field) -> None:
    Image.fromarray(np.uint8(np.clip(picture, 0, 1) * 255 + 0.5)).save(ASSETS / name, quality=90, optimize=True)


def save_normals(name: str, heights: Field) -> None:
    """`heights` are in pixels."""
    rightward = np.roll(heights, 1, 1) - np.roll(heights, -1, 1)
    upward = np.roll(heights, -1, 0) - np.roll(heights, 1, 0)
    normals = np.dstack([rightward, upward, np.full_like(heights, 2)])
    save(name, 0.5 + 0.5 * normals / np.linalg.norm(normals, axis=2, keepdims=True))


def ashlar(size: int = 768, rows: int = 8, columns: int = 4) -> None:
    across, down = grid(size)
    row = (down * rows).astype(int)
    along = across * columns + (row % 2) * 0.5 + RANDOM.uniform(-0.15, 0.15, rows)[row]
    shade = RANDOM.normal(size=(rows, columns))[row, np.floor(along).astype(int) % columns]
    joint = np.minimum(to_edge(along) / columns, to_edge(down * rows) / rows) + 0.0012 * noise(size, size, 1.6)
    grain = noise(size, size, 1.5)
    color = mix(rgb("a98f70"), rgb("c4ad8c"), step(-2, 2, 0.7 * shade + 0.6 * noise(size, size, 0.8, 2)))
    save("ashlar.jpg", mix(rgb("6d5d4b"), color, step(0.0005, 0.004, joint)) * (1 + 0.035 * grain[..., None]))
    save_normals("ashlar-normal.jpg", 3 * step(0, 0.008, joint) + 0.45 * grain + 1.6 * noise(size, size, 0.7))


def limestone(size: int = 512) -> None:
    color = mix(rgb("b3a289"), rgb("cdbfa6"), step(-2, 2, noise(size, size, 1.1, 2.5)))
    pits = step(1.9, 3, noise(size, size, 1.9, 2))
    save("limestone.jpg", color * (1 + 0.02 * noise(size, size, 2) - 0.25 * pits)[..., None])


def marble(size: int = 1024, tiles: int = 6) -> None:
    across, down = grid(size)
    first, second = (across + down) * tiles / 2, (across - down) * tiles / 2
    is_dark = (np.floor(first) + np.floor(second)) % 2
    veins = np.exp(-abs(noise(size, size, 0.75) + is_dark * 0.9) * 9) * step(-1, 1.5, noise(size, size, 0.5))
    cloud = step(-2.5, 2.5, noise(size, size, 1.2))
    pale = mix(mix(rgb("988e80"), rgb("b5ab9c"), cloud), rgb("6f6459"), 0.7 * veins)
    dark = mix(mix(rgb("62564f"), rgb("7f7168"), cloud), rgb("b09c8c"), 0.6 * veins)
    joint = step(0.002, 0.009, np.minimum(to_edge(first), to_edge(second)))
    save("marble.jpg", mix(rgb("3a322c"), mix(pale, dark, is_dark), joint))


def star_pattern(size: int) -> Field:
    """The signed distance to an eight-pointed star that touches its neighbours."""
    across, down = (abs(axis - 0.5) for axis in grid(size))
    return np.minimum(np.maximum(across, down), (across + down) / np.sqrt(2)) - 0.5 / np.sqrt(2)


def mosaic(size: int = 256) -> None:
    star = star_pattern(size)
    color = mix(rgb("2a6470"), rgb("1c3350"), step(-0.004, 0.004, star))
    color = mix(rgb("c9973f"), color, step(-0.224, -0.216, star))
    lines = np.minimum(abs(star), abs(star + 0.22))
    save(
        "mosaic.jpg",
        mix(rgb("cfc6b2"), color, step(0.01, 0.018, lines)) * (1 + 0.05 * noise(size, size, 1.2)[..., None]),
    )


def lattice(size: int = 256) -> None:
    star = star_pattern(size)
    bars = 1 - step(0.035, 0.045, abs(star))
    save("lattice.png", np.dstack([np.broadcast_to(rgb("4a3020"), (size, size, 3)), bars]))


def foliage(size: int = 256) -> None:
    leaves = noise(size, size, 1.9, 0.4)
    save("foliage.jpg", mix(rgb("16281a"), rgb("4c6b38"), step(-1.6, 2, leaves + 0.5 * noise(size, size, 1))))


def smoke(size: int = 128) -> None:
    across, down = grid(size)
    falling = 1 - step(0.05, 0.5, np.hypot(across - 0.5, down - 0.5))
    billows = step(-2.2, 1.8, noise(size, size, 0.8))
    save("smoke.png", np.dstack([0.7 + 0.3 * billows] * 3 + [falling * (0.25 + 0.75 * billows)]))


def ripples(size: int = 256) -> None:
    swell = np.fft.fft2(noise(size, size, 1.5, 2.5))
    cycles = np.hypot(*np.meshgrid(*[np.fft.fftfreq(size) * size] * 2))
    heights = np.fft.ifft2(swell * np.exp(-((cycles / 14) ** 2))).real
    save_normals("ripples.png", 0.04 * heights / heights.std())


def blue_hour(width: int = 3072, moon_azimuth: float = -24, moon_elevation: float = 24) -> None:
    height = width // 2
    azimuth, elevation = np.meshgrid(np.linspace(-180, 180, width, endpoint=False), np.linspace(90, -90, height))
    aside = (azimuth - moon_azimuth + 180) % 360 - 180
    from_moon = np.hypot(aside * np.cos(np.radians(elevation)), elevation - moon_elevation)
    above = np.maximum(elevation, 0)
    sky = mix(rgb("07122e"), rgb("2a62a4"), np.exp(-above / 24))
    sky = mix(sky, rgb("5c93b4"), 0.7 * np.exp(-above / 8))
    sky = mix(sky, rgb("9dc0e6"), 0.55 * np.exp(-from_moon / 5))
    clouds = step(0.1, 2.2, noise(height, width, 1.1, 6)) * step(3, 12, elevation) * step(65, 30, elevation)
    sky = mix(sky, mix(rgb("33507f"), rgb("b5cbe6"), np.exp(-from_moon / 13)), 0.65 * clouds)
    sky = mix(sky, rgb("eef3fa"), step(1.2, 1.0, from_moon))
    save("blue-hour.jpg", mix(sky, rgb("0a1426"), step(0, -6, elevation)))


if __name__ == "__main__":
    for paint in (ashlar, limestone, marble, mosaic, lattice, foliage, smoke, ripples, blue_hour):
        paint()
