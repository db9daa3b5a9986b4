"""The benchmark's model: a rippled sheet of any fineness, which a row of joints may wave."""
import json
import math
from array import array
from pathlib import Path
from typing import Any

WIDTH, HEIGHT = 40, 12
COMPONENTS = {"f": 5126, "I": 5125, "H": 5123}
SIZES = {"SCALAR": 1, "VEC3": 3, "VEC4": 4}


class Model:
    def __init__(self) -> None:
        self.data = bytearray()
        self.root: dict[str, Any] = {"asset": {"version": "2.0"}, "bufferViews": [], "accessors": []}

    def accessor(self, values: array, kind: str, **bounds: list[float]) -> int:
        at = len(self.root["accessors"])
        view = {"buffer": 0, "byteOffset": len(self.data), "byteLength": len(values) * values.itemsize}
        shape = {"componentType": COMPONENTS[values.typecode], "type": kind, "count": len(values) // SIZES[kind]}
        self.root["bufferViews"].append(view)
        self.root["accessors"].append({"bufferView": at, **shape, **bounds})
        self.data += values.tobytes()
        return at

    def write(self, path: Path) -> Path:
        path.with_suffix(".bin").write_bytes(self.data)
        self.root["buffers"] = [{"uri": path.with_suffix(".bin").name, "byteLength": len(self.data)}]
        path.write_text(json.dumps(self.root))
        return path


def add_joints(model: Model, attributes: dict[str, int], shares: list[float], joints: int) -> None:
    """Each vertex follows the two joints beside it. `shares` says how far along the sheet it is."""
    places = [min(share * (joints - 1), joints - 1.001) for share in shares]
    pairs = array("H", (joint for at in places for joint in (int(at), int(at) + 1, 0, 0)))
    weights = array("f", (weight for at in places for weight in (1 - at % 1, at % 1, 0, 0)))
    attributes |= {"JOINTS_0": model.accessor(pairs, "VEC4"), "WEIGHTS_0": model.accessor(weights, "VEC4")}
    times = model.accessor(array("f", (0, 1, 2)), "SCALAR", min=[0], max=[2])
    samplers = []
    for joint in range(joints):
        swing = math.sin(12 * joint / joints)
        moves = array("f", (0, 0, swing, 0, 0, -swing, 0, 0, swing))
        samplers.append({"input": times, "output": model.accessor(moves, "VEC3")})
    channels = [{"sampler": joint, "target": {"node": 1 + joint, "path": "translation"}} for joint in range(joints)]
    model.root["nodes"] = [{"mesh": 0, "skin": 0}, *({} for _ in range(joints))]
    model.root["skins"] = [{"joints": list(range(1, 1 + joints))}]
    model.root["animations"] = [{"name": "wave", "samplers": samplers, "channels": channels}]


def write_banner(path: Path, triangles: int, joints: int = 0) -> Path:
    rows = round(math.sqrt(triangles / 8))
    columns = triangles // (2 * rows)
    grid = [(column / columns, row / rows) for row in range(rows + 1) for column in range(columns + 1)]
    points = array("f", (n for u, v in grid for n in (WIDTH * (u - 0.5), HEIGHT * v, math.sin(40 * u + 9 * v) / 2)))
    corners = (row * (columns + 1) + column for row in range(rows) for column in range(columns))
    indices = array("I", (at + step for at in corners for step in (0, 1, columns + 2, 0, columns + 2, columns + 1)))
    model = Model()
    bounds = {"min": [min(points[axis::3]) for axis in range(3)], "max": [max(points[axis::3]) for axis in range(3)]}
    slopes = [math.atan(20 * math.cos(40 * u + 9 * v) / WIDTH) for u, v in grid]
    normals = array("f", (n for slope in slopes for n in (-math.sin(slope), 0, math.cos(slope))))
    attributes = {"POSITION": model.accessor(points, "VEC3", **bounds), "NORMAL": model.accessor(normals, "VEC3")}
    model.root["meshes"] = [{"primitives": [{"attributes": attributes, "indices": model.accessor(indices, "SCALAR")}]}]
    model.root["nodes"] = [{"mesh": 0}]
    if joints:
        add_joints(model, attributes, [u for u, _ in grid], joints)
    model.root["scenes"] = [{"nodes": list(range(len(model.root["nodes"])))}]
    return model.write(path)
