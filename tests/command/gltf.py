"""Writes small glTF files for the import tests."""
import base64
import io

import numpy as np
from PIL import Image

# A square from -1 to 1 that faces +Z, with its texture upright.
SQUARE = {
    "POSITION": [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, -1, 0], [1, 1, 0], [-1, 1, 0]],
    "TEXCOORD_0": [[0, 1], [1, 1], [1, 0], [0, 1], [1, 0], [0, 0]],
}
RED, GREEN, BLUE, GREY = [200, 0, 0], [0, 200, 0], [0, 0, 200], [100, 100, 100]
QUARTERS = np.array([[RED, GREEN], [BLUE, GREY]], np.uint8).repeat(16, 0).repeat(16, 1)


def encoded(pixels, kind="PNG", **options):
    file = io.BytesIO()
    (pixels if isinstance(pixels, Image.Image) else Image.fromarray(np.uint8(pixels))).save(file, kind, **options)
    return file.getvalue()


def data_uri(data, kind="application/octet-stream"):
    return f"data:{kind};base64," + base64.b64encode(data).decode()


def model(material=None, attributes=None, images=(), sampler=None, **top):
    """One mesh, and a texture for each of `images`. `top` adds or replaces whole sections."""
    arrays = {name: np.array(rows, "<f4") for name, rows in (SQUARE | (attributes or {})).items()}
    primitive = {"attributes": {name: index for index, name in enumerate(arrays)}, "material": 0}
    file = {
        "asset": {"version": "2.0"},
        "extensionsUsed": ["KHR_lights_punctual", "KHR_texture_transform", *(material or {}).get("extensions", [])],
        "scene": 0,
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [primitive]}],
        "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0}} | (material or {})],
        "buffers": [{"byteLength": a.nbytes, "uri": data_uri(a.tobytes())} for a in arrays.values()],
        "bufferViews": [{"buffer": i, "byteLength": a.nbytes} for i, a in enumerate(arrays.values())],
        "accessors": [
            {"bufferView": i, "componentType": 5126, "count": len(a), "type": f"VEC{a.shape[1]}"}
            for i, a in enumerate(arrays.values())
        ],
    } | top
    if images:
        file["images"] = [{"uri": data_uri(encoded(image), "image/png")} for image in images]
        file["samplers"] = [sampler or {}]
        file["textures"] = [{"source": index, "sampler": 0} for index in range(len(images))]
    children = {child for node in file["nodes"] for child in node.get("children", [])}
    return file | {"scenes": [{"nodes": [i for i in range(len(file["nodes"])) if i not in children]}]}


def textured(**reference):
    return {"pbrMetallicRoughness": {"metallicFactor": 0, "baseColorTexture": {"index": 0} | reference}}


def lamp_node(name, position):
    return {"name": name, "translation": position, "extensions": {"KHR_lights_punctual": {"light": 0}}}


def lights(**light):
    return {"KHR_lights_punctual": {"lights": [light]}}
