#!/usr/bin/env python3
"""Builds the glTF models in scenes/assets. Needs NumPy."""
import json
import struct
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

Points = NDArray[np.float64]
Profile = list[tuple[float, float]]  # radius and height, from the bottom up
ASSETS = Path(__file__).resolve().parent.parent / "assets"


def unit(vectors: Points) -> Points:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-12)


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack("<I", len(data)) + kind + data


class Model:
    def __init__(self) -> None:
        self.vertices: list[Points] = []  # position, texture coordinates, normal
        self.faces: list[tuple[int, ...]] = []

    def sheet(self, positions: Points, uvs: Points, normals: Points) -> None:
        """Adds a grid of quads, each wound to face the way its normals point."""
        rows, columns = positions.shape[:2]
        first = len(self.vertices)
        self.vertices += list(np.dstack([positions, uvs * [1, -1], unit(normals)]).reshape(-1, 8))
        for at in (first + row * columns + column for row in range(rows - 1) for column in range(columns - 1)):
            face = (at, at + 1, at + columns + 1, at + columns)
            a, b, c, d = (self.vertices[corner] for corner in face)
            is_outward = np.cross(c[:3] - a[:3], d[:3] - b[:3]) @ (a[5:] + c[5:]) >= 0
            self.faces.append(face if is_outward else face[::-1])

    def flat(self, positions: ArrayLike, normal: ArrayLike, metres_a_tile: float = 2) -> None:
        points = np.array(positions, dtype=float)
        axes = [(2, 1), (0, 2), (0, 1)][int(np.argmax(np.abs(normal)))]
        self.sheet(points, points[..., axes] / metres_a_tile, np.broadcast_to(normal, points.shape))

    def block(self, width: float, bottom: float, top: float) -> None:
        self.box([-width / 2, bottom, -width / 2], [width / 2, top, width / 2])

    def box(self, low: ArrayLike, high: ArrayLike) -> None:
        center, half = np.add(high, low) / 2, abs(np.subtract(high, low)) / 2
        for normal in np.vstack([np.eye(3), -np.eye(3)]):
            across, down = np.roll(normal, 1), np.roll(normal, 2)
            self.flat([[center + half * (normal + u * across + v * down) for u in (-1, 1)] for v in (-1, 1)], normal)

    def lathe(self, *profiles: Profile, sides: int = 16, tiles: int = 1, lumps: float = 0) -> None:
        """Each profile is smooth within itself, with a crease where it meets the next."""
        turn = np.linspace(0, 2 * np.pi, sides + 1)
        outward = np.stack([np.cos(turn), 0 * turn, np.sin(turn)], axis=1)
        for profile in profiles:
            radius, height = (column[:, None] for column in np.array(profile).T)
            bumps = np.random.default_rng(3).normal(1, lumps, (len(profile), sides))
            up = np.array([0, 1, 0])
            positions = (radius * np.hstack([bumps, bumps[:, :1]]))[..., None] * outward + height[..., None] * up
            normals = np.gradient(height, axis=0)[..., None] * outward - np.gradient(radius, axis=0)[..., None] * up
            uvs = np.dstack(np.broadcast_arrays(turn / (2 * np.pi), height / 2)) * tiles
            self.sheet(positions, uvs, normals)

    def save(self, name: str) -> None:
        vertices = np.array(self.vertices, dtype="<f4")
        indices = np.array(self.faces, dtype="<u2")[:, [0, 1, 2, 0, 2, 3]]
        each_vertex = {"bufferView": 0, "componentType": 5126, "count": len(vertices)}
        bounds = {"min": vertices[:, :3].min(0).tolist(), "max": vertices[:, :3].max(0).tolist()}
        attributes = {"POSITION": 0, "TEXCOORD_0": 1, "NORMAL": 2}
        description = {
            "asset": {"version": "2.0", "generator": "scenes/generator/models.py"},
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": attributes, "indices": 3, "material": 0}]}],
            "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0}}],
            "buffers": [{"byteLength": vertices.nbytes + indices.nbytes}],
            "bufferViews": [
                {"buffer": 0, "byteLength": vertices.nbytes, "byteStride": 32},
                {"buffer": 0, "byteLength": indices.nbytes, "byteOffset": vertices.nbytes},
            ],
            "accessors": [
                each_vertex | bounds | {"type": "VEC3"},
                each_vertex | {"type": "VEC2", "byteOffset": 12},
                each_vertex | {"type": "VEC3", "byteOffset": 20},
                {"bufferView": 1, "componentType": 5123, "count": indices.size, "type": "SCALAR"},
            ],
        }
        text = json.dumps(description).encode()
        chunks = chunk(b"JSON", text + b" " * (-len(text) % 4)) + chunk(
            b"BIN\0", vertices.tobytes() + indices.tobytes()
        )
        (ASSETS / name).write_bytes(b"glTF" + struct.pack("<II", 2, 12 + len(chunks)) + chunks)


def column(model: Model) -> None:
    model.block(0.6, 0, 0.16)
    model.lathe(
        [(0.26, 0.16), (0.285, 0.21), (0.26, 0.27), (0.205, 0.3), (0.19, 0.42), (0.16, 2.28)],
        [(0.16, 2.28), (0.195, 2.31), (0.165, 2.35)],
        [(0.165, 2.35), (0.19, 2.52), (0.29, 2.66)],
        sides=14,
    )
    model.block(0.62, 2.66, 2.8)


def arch_curve(radius: float, depth: float) -> Points:
    turn = np.linspace(0, np.pi, 15)
    return np.stack([radius * np.cos(turn), 2.8 + radius * np.sin(turn), np.full_like(turn, depth)], axis=1)


def spandrel(model: Model) -> None:
    """The wall of one bay, 3 m wide, from the capitals up."""
    for side in (-1, 1):
        curve = arch_curve(1.5, 0.22 * side)
        model.flat([curve, curve * [1, 0, 1] + [0, 4.7, 0]], [0, 0, side], metres_a_tile=3)


def archivolt(model: Model) -> None:
    """The ring of dressed stone that lines the bay's opening."""
    for side in (-1, 1):
        model.flat([arch_curve(1.24, 0.26 * side), arch_curve(1.52, 0.26 * side)], [0, 0, side])
    for radius, side in ((1.24, -1), (1.52, 1)):
        band = np.array([arch_curve(radius, -0.26), arch_curve(radius, 0.26)])
        uvs = np.dstack(np.meshgrid(np.linspace(0, 2, band.shape[1]), [0, 0.26]))
        model.sheet(band, uvs, side * (band - [0, 2.8, 0]) * [1, 1, 0])


def eaves(model: Model) -> None:
    """The cornice over one bay, on a row of corbels."""
    model.box([-1.5, 4.7, -0.42], [1.5, 4.8, 0.42])
    model.box([-1.5, 4.8, -0.5], [1.5, 4.94, 0.5])
    for x in np.arange(-1.25, 1.5, 0.5):
        model.box([x - 0.07, 4.52, -0.37], [x + 0.07, 4.7, 0.37])


def dome(model: Model) -> None:
    rise = np.linspace(-0.35, np.pi / 2 - 0.12, 14)
    model.lathe(
        [(1, 0), (1, 0.22)],
        [(1, 0.22), (1.05, 0.24), (1.05, 0.28), (0.94, 0.3)],
        list(zip(np.cos(rise), 0.64 + np.sin(rise) + 0.2 * np.maximum(rise / 1.45, 0) ** 4)),
        [(0.12, 1.83), (0.03, 1.95), (0.07, 2.03), (0.02, 2.1), (0, 2.45)],
        sides=32,
        tiles=4,
    )


def paving(model: Model) -> None:
    """The whole floor, but for the pool."""
    for side in (-1, 1):
        model.box([2.6 * side, -0.4, -12.3], [7.8 * side, 0, 12.3])
        model.box([-2.6, -0.4, 7.2 * side], [2.6, 0, 12.3 * side])


def kerb(model: Model) -> None:
    for side in (-1, 1):
        model.box([2.4 * side, -0.3, -7.3], [2.7 * side, 0.05, 7.3])
        model.box([-2.4, -0.3, 7 * side], [2.4, 0.05, 7.3 * side])


def brazier(model: Model) -> None:
    model.lathe(
        [(0.27, 0), (0.24, 0.05), (0.07, 0.14), (0.045, 0.45), (0.085, 0.52), (0.045, 0.6), (0.08, 0.8)],
        [(0.08, 0.8), (0.28, 0.88), (0.39, 1.02), (0.43, 1.07)],
        [(0.43, 1.07), (0.36, 1.05), (0, 0.96)],
        sides=32,
    )


def lantern_frame(model: Model) -> None:
    """A foot, a cap and six bars, around a flame at the origin."""
    model.lathe(
        [(0, -0.24), (0.14, -0.24)],
        [(0.14, -0.24), (0.12, -0.2), (0.15, -0.17)],
        [(0.17, 0.16), (0.12, 0.2), (0.1, 0.27), (0.03, 0.34), (0, 0.42)],
        sides=6,
    )
    for turn in np.arange(6) * np.pi / 3:
        middle = 0.135 * np.array([np.cos(turn), 0, np.sin(turn)])
        model.box(middle - [0.011, 0.18, 0.011], middle + [0.011, 0.18, 0.011])


def lantern_panes(model: Model) -> None:
    model.lathe([(0.125, -0.18), (0.125, 0.18)], sides=6)


def urn(model: Model) -> None:
    model.lathe(
        [(0.26, 0), (0.38, 0.2), (0.45, 0.45), (0.41, 0.62), (0.47, 0.7)], [(0.47, 0.7), (0.38, 0.7), (0, 0.62)]
    )


def cypress(model: Model) -> None:
    rise = np.linspace(0, 1, 41)
    radius = 0.42 * np.sin(np.pi * rise**0.55) ** 0.8 * (1 - 0.15 * rise)
    model.lathe(list(zip(np.nan_to_num(radius), 0.62 + 3.1 * rise)), sides=12, tiles=2, lumps=0.09)


def pedestal(model: Model) -> None:
    model.lathe(
        [(0.62, 0), (0.6, 0.3), (0.34, 0.42), (0.24, 0.7), (0.3, 0.9), (0.55, 1.02), (0.56, 1.1)],
        [(0.56, 1.1), (0, 1.1)],
        sides=20,
    )


def knot(model: Model) -> None:
    """A trefoil, closed and concave: a fair test for the thickness pass."""

    def path(turn: Points) -> Points:
        return np.stack(
            [np.sin(turn) + 2 * np.sin(2 * turn), np.cos(turn) - 2 * np.cos(2 * turn), -np.sin(3 * turn)], 1
        )

    turn = np.linspace(0, 2 * np.pi, 85)
    ahead = unit(path(turn + 1e-3) - path(turn))
    side = unit(np.cross(ahead, [0, 0, 1]))
    around = np.linspace(0, 2 * np.pi, 13)[None, :, None]
    normals = side[:, None] * np.cos(around) + np.cross(ahead, side)[:, None] * np.sin(around)
    model.sheet((path(turn)[:, None] + 0.62 * normals) / 6, np.zeros((*normals.shape[:2], 2)), normals)


if __name__ == "__main__":
    for build in (
        column,
        spandrel,
        archivolt,
        eaves,
        dome,
        paving,
        kerb,
        brazier,
        lantern_frame,
        lantern_panes,
        urn,
        cypress,
        pedestal,
        knot,
    ):
        built = Model()
        build(built)
        built.save(build.__name__.replace("_", "-") + ".glb")
