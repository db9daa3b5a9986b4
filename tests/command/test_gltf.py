"""glTF's geometry, hierarchy and container, each against what the specification says of it."""
import json
import os
import shutil
import struct
import unittest
import urllib.parse

import gltf
import numpy as np
from common import PLAIN, Case
from gltf import BLUE, GREEN, GREY, QUARTERS, RED

TYPES = {"i1": 5120, "u1": 5121, "i2": 5122, "u2": 5123, "u4": 5125, "f4": 5126}
CORNERS = [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]]
POSITIONS, UVS = np.array(gltf.SQUARE["POSITION"]), np.array(gltf.SQUARE["TEXCOORD_0"])


def view(model, data, **more):
    model["buffers"].append({"byteLength": len(data), "uri": gltf.data_uri(data)})
    model["bufferViews"].append({"buffer": len(model["buffers"]) - 1, "byteLength": len(data)} | more)
    return len(model["bufferViews"]) - 1


def accessor(model, rows, kind="f4", gap=0, **more):
    """`gap` bytes of noise come before each element."""
    array = np.array(rows).astype(kind).reshape(len(rows), -1)
    stride = {"byteStride": array[0].nbytes + gap} if gap else {}
    at = view(model, b"".join(b"\xee" * gap + row.tobytes() for row in array), **stride)
    shape = {1: "SCALAR", 16: "MAT4"}.get(array.shape[1], f"VEC{array.shape[1]}")
    described = {"bufferView": at, "byteOffset": gap, "componentType": TYPES[kind], "count": len(array), "type": shape}
    model["accessors"].append(described | more)
    return len(model["accessors"]) - 1


def primitive(model):
    return model["meshes"][0]["primitives"][0]


def glb(model):
    """With the first buffer as the binary chunk."""
    model["buffers"][0].pop("uri")
    text = json.dumps(model).encode()
    chunks = [(b"JSON", text + b" " * (-len(text) % 4)), (b"BIN\0", POSITIONS.astype("f4").tobytes())]
    body = b"".join(struct.pack("<I", len(data)) + kind + data for kind, data in chunks)
    return b"glTF" + struct.pack("<II", 2, 12 + len(body)) + body


class Gltf(Case):
    def write(self, name, content):
        super().write(name, content)
        if (corpus := os.environ.get("HEADROOM_KEEP_MODELS")) and name.startswith("a.gl"):  # for the fuzzer
            shutil.copy(name, f"{corpus}/{len(os.listdir(corpus))}")
        return name

    def stage(self, model, name="a.gltf", x=0):
        """The square from -1 to 1 fills the picture."""
        camera = {"position": [x, 0, 1], "target": [x, 0, 0], "fov": 90}
        scene = {"camera": camera, "render": PLAIN | {"mode": "linear"}, "calibration": {"ambient": 1}}
        return self.write("scene.json", scene | {"objects": [{"model": self.write(name, model)}]})

    def covered(self, model, **where):
        return self.render(self.stage(model, **where), "--view", "normals")[..., 2] > 250

    def assertCovers(self, model, first, end, **where):
        """Just these columns, in the middle row."""
        self.assertEqual(np.flatnonzero(self.covered(model, **where)[32]).tolist(), list(range(first, end)))

    def check(self, model, status=0):
        return self.headroom("check", self.write("a.gltf", model), status=status).stderr

    def assertRefused(self, model, *words):
        result = self.headroom("render", self.write("a.gltf", model), "-o", "a.png", "--size", "8x8", status=None)
        self.assertGreater(result.returncode, 0)
        for word in ("a.gltf", *words):
            self.assertIn(word, result.stderr)


class Geometry(Gltf):
    def test_normalized_and_strided_integers(self):
        for signed, unsigned in ("i1", "u1"), ("i2", "u2"):
            model = gltf.model(gltf.textured(), images=[QUARTERS])
            lowest = np.where(POSITIONS < 0, np.iinfo(signed).min, POSITIONS * np.iinfo(signed).max)
            primitive(model)["attributes"] = {
                "POSITION": accessor(model, lowest, signed, gap=5, normalized=True),
                "TEXCOORD_0": accessor(model, UVS * np.iinfo(unsigned).max, unsigned, gap=4, normalized=True),
            }
            self.assertClose(self.render(self.stage(model))[16::32, 16::32].reshape(4, 3), [RED, GREEN, BLUE, GREY], 1)

    def test_sparse_values_over_a_view_and_over_zeros(self):
        model = gltf.model()
        for at, values in ([1, 2, 4], POSITIONS[[1, 2, 4]] * [0, 1, 1]), (range(6), POSITIONS * [0.5, 1, 1] - [0.5, 0, 0]):
            model["accessors"][0]["sparse"] = {
                "count": len(at),
                "indices": {"bufferView": view(model, bytes(at)), "componentType": TYPES["u1"]},
                "values": {"bufferView": view(model, values.astype("f4").tobytes())},
            }
            self.assertCovers(model, 0, 32)
            model["accessors"][0].pop("bufferView", None)

    def test_lists_strips_and_fans_face_forward(self):
        for mode, indices, kind in (4, [0, 1, 2, 0, 2, 3], "u1"), (5, [0, 1, 3, 2], "u2"), (6, [0, 1, 2, 3], "u4"):
            model = gltf.model(attributes={"POSITION": CORNERS})
            primitive(model).update(mode=mode, indices=accessor(model, indices, kind))
            self.assertTrue(self.covered(model).all())

    def test_shared_vertices_without_normals_are_flat(self):
        model = gltf.model(attributes={"POSITION": [[-1, 0, -1], [0, -1, 0], [0, 1, 0], [1, 0, -1]]})
        primitive(model)["indices"] = accessor(model, [0, 1, 2, 2, 1, 3], "u2")
        self.assertClose(self.probe(self.stage(model), 34, 32)["normal"], [0.5**0.5, 0, 0.5**0.5], 0.01)

    def test_tangents_are_shared_in_a_fan_and_split_at_a_mirror(self):
        """Every texel leans along the tangent. Left of the shared edge u grows along +X."""
        corners = [[-1, 0, 0], [0, -1, 0], [0, 1, 0], [1, 0, 0]]
        for uv, x, tangent in ([1, 1], 32, [np.cos(np.pi / 8), 0]), ([-1, 0], 34, [-1, 0]):
            attributes = {"POSITION": corners, "NORMAL": [[0, 0, 1]] * 4, "TEXCOORD_0": [[-1, 0], [0, 1], [0, -1], uv]}
            model = gltf.model({"normalTexture": {"index": 0}}, attributes, [np.full((2, 2, 3), [218, 128, 218])])
            primitive(model)["indices"] = accessor(model, [0, 1, 2, 2, 1, 3], "u2")
            # On the right of the first, it grows along (1, 1): halfway is 22.5 degrees.
            tangent[1] = np.sqrt(1 - tangent[0] ** 2)
            self.assertClose(self.probe(self.stage(model), x, 32)["normal"], np.array([*tangent, 1]) / 2**0.5, 0.02)

    def test_meshopt_indices(self):
        """In a sequence, each byte is 4 times the step up from the last index."""
        model = gltf.model(attributes={"POSITION": CORNERS}, extensionsRequired=["EXT_meshopt_compression"])
        primitive(model).update(mode=6, indices=accessor(model, [0, 0, 0, 0], "u2"))
        packed = model["bufferViews"][view(model, bytes([0xD1, 0, 4, 4, 4, 0, 0, 0, 0]))]
        packing = packed | {"mode": "INDICES", "count": 4, "byteStride": 2}
        model["bufferViews"][-2]["extensions"] = {"EXT_meshopt_compression": packing}
        self.assertTrue(self.covered(model).all())
        self.assertEqual(self.warnings, "")

    def test_draco(self):
        """Draco's simplest form: the faces and then one attribute of floats, all in sequence and uncompressed."""
        faces = b"DRACO\2\2\1\0\0\0" + bytes([2, 4, 1, 0, 1, 2, 0, 2, 3])
        data = faces + bytes([1, 1, 0, 9, 3, 0, 7, 0]) + np.array(CORNERS, "f4").tobytes()
        model = gltf.model()
        model["accessors"] = [
            {"componentType": TYPES["f4"], "count": 4, "type": "VEC3"},
            {"componentType": TYPES["u4"], "count": 6, "type": "SCALAR"},
        ]
        draco = {"KHR_draco_mesh_compression": {"bufferView": view(model, data), "attributes": {"POSITION": 7}}}
        targets = [{"POSITION": 0}, {"POSITION": accessor(model, [[1, 0, 0]] * 4)}]
        primitive(model).update(attributes={"POSITION": 0}, indices=1, extensions=draco, targets=targets)
        model["meshes"][0]["weights"] = [1, 0.5]
        self.assertCovers(model, 16, 64)
        model["bufferViews"][2]["byteLength"] = 30
        self.assertRefused(model, "bufferViews[2]", "Draco")


class Nodes(Gltf):
    def test_the_named_scene_or_none(self):
        model = gltf.model(nodes=[{"mesh": 0, "translation": [x, 0, 0]} for x in (-1.5, 1)])
        self.assertCovers(model | {"scene": 1, "scenes": [{"nodes": [0]}, {"nodes": [1]}]}, 32, 64)
        self.assertEqual(self.covered(model | {"scenes": []})[32].sum(), 48)

    def test_instances_are_inside_their_node(self):
        model = gltf.model()
        lists = {"TRANSLATION": accessor(model, [[1, 0, 0], [3, 0, 0]]), "SCALE": accessor(model, [[1, 4, 1]] * 2)}
        model["nodes"][0] |= {"scale": [0.125, 1, 1], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": lists}}}
        self.assertCovers(model, 32, 48)

    def test_a_skin_with_two_sets_and_no_bind_matrices(self):
        model = gltf.model(nodes=[{"mesh": 0, "skin": 0}, {}, {"translation": [2, 0, 0]}], skins=[{"joints": [1, 2]}])
        model["scenes"] = [{"nodes": [0]}]
        for index, weight in enumerate([191, 64]):
            primitive(model)["attributes"] |= {
                f"JOINTS_{index}": accessor(model, [[index, 0, 0, 0]] * 6, "u1"),
                f"WEIGHTS_{index}": accessor(model, [[weight, 0, 0, 0]] * 6, "u1", normalized=True),
            }
        self.assertCovers(model, 16, 64)

    def test_a_nodes_weights_beat_its_meshs(self):
        model = gltf.model(nodes=[{"mesh": 0, "weights": [-1]}])
        primitive(model)["targets"] = [{"POSITION": accessor(model, [[1, 0, 0]] * 6)}]
        model["meshes"][0]["weights"] = [1]
        self.assertCovers(model, 0, 32)

    def test_map_coordinates_keep_their_digits(self):
        """Floats are 0.25 apart out there."""
        self.assertCovers(gltf.model(nodes=[{"mesh": 0, "translation": [4000000.0625, 0, 0]}]), 2, 64, x=4000000)
        self.assertIn("rounded", self.check(gltf.model(attributes={"POSITION": POSITIONS + [4e6, 0, 0]}), None))


class Files(Gltf):
    def test_every_form_of_uri(self):
        data = POSITIONS.astype("f4").tobytes()
        self.write("sub dir/ä.bin", data)
        for uri in "sub%20dir/%C3%A4.bin", "sub dir\\ä.bin", "data:," + urllib.parse.quote(data):
            model = gltf.model()
            model["buffers"][0]["uri"] = uri
            self.assertCovers(model, 0, 64)
        self.assertCovers(glb(gltf.model()), 0, 64, name="a.glb")

    def test_json_that_parsers_trip_over(self):
        text = json.dumps(gltf.model(extras={"id": 2**64, "a\0b": "\ud800", "far": "FAR"}, nodes=[{"mesh": 0.0}]))
        self.assertCovers("\ufeff" + text.replace('"FAR"', "1e999"), 0, 64)

    def test_errors_name_the_place(self):
        for part, change, words in [
            ("accessors", {"count": 7}, ["accessors[0]", "84", "72"]),
            ("accessors", {"byteOffset": -4}, ["accessors[0]", "byteOffset"]),
            ("accessors", {"type": "MAT3", "componentType": TYPES["u1"], "count": 7}, ["accessors[0]", "84"]),
            ("accessors", {"bufferView": 9}, ["accessors[0]", "bufferViews[9]"]),
            ("bufferViews", {"byteOffset": 4}, ["bufferViews[0]", "buffers[0]"]),
            ("buffers", {"uri": "gone.bin"}, ["buffers[0]", "gone.bin"]),
            ("nodes", {"children": [0]}, ["nodes[0]", "ancestor"]),
        ]:
            model = gltf.model()
            model[part][0] |= change
            self.assertRefused(model, *words)

    def test_one_warning_names_all_that_is_lost(self):
        broken = {"name": "wave", "channels": [{"sampler": 0}], "samplers": [{"input": 9}]}
        used = ["ACME_fur", "KHR_animation_pointer", "KHR_xmp_json_ld"]
        said = self.check(gltf.model(extensionsUsed=used, extensionsRequired=used[:1], animations=[broken]), None)
        self.assertRegex(said, r"a.gltf: .* ACME_fur, KHR_animation_pointer, the clip \"wave\" .*accessors\[9\]")


if __name__ == "__main__":
    unittest.main()
