"""An object's `materials`: changes to single materials of its model."""
import unittest

import gltf
import numpy as np
from common import PLAIN, Case

RED, GREY = [1, 0, 0], [0.5] * 3


def pair(left, right, pbr=None, images=()):
    """Two squares side by side, in materials of these names."""
    base = {"baseColorFactor": [*GREY, 1], "metallicFactor": 0} | (pbr or {})
    model = gltf.model(images=images, nodes=[{"mesh": i, "translation": [2 * i - 1, 0, 0]} for i in range(2)])
    primitive = model["meshes"][0]["primitives"][0]
    model["meshes"] = [{"primitives": [primitive | {"material": i}]} for i in range(2)]
    model["materials"] = [{"name": name, "pbrMetallicRoughness": base} for name in (left, right)]
    return model


class ModelMaterials(Case):
    def stage(self, model, **keys):
        scene = {"camera": {"position": [0, 0, 2], "target": [0, 0, 0], "fov": 90}, "render": PLAIN}
        return self.write("scene.json", scene | {"objects": [{"model": self.write("a.gltf", model)} | keys]})

    def assertColors(self, scene, expected, *arguments):
        self.assertClose([self.probe(scene, x, 32, *arguments)["diffuse"] for x in (16, 48)], expected, 0.01)

    def test_one_material_changes_after_all_have(self):
        scene = self.stage(pair("Floor", "Wall"), material={"diffuse": 0.2}, materials={"Wall": {"diffuse": RED}})
        self.assertColors(scene, [[0.2] * 3, RED])

    def test_any_name_has_a_path(self):
        for name, key in (('a.b "c".001', 'a.b "c".001'), ("", "#1"), ("a", "a#1"), ("x-ray", "_x-ray"), ("0", "0")):
            with self.subTest(name):
                change = f"objects.0.materials.{key}.diffuse=[1, 0, 0]"
                self.assertColors(self.stage(pair("a", name)), [GREY, RED], "--set", change)

    def test_a_shared_name_changes_all_that_have_it(self):
        self.assertColors(self.stage(pair("a", "a"), materials={"a": {"diffuse": RED}}), [RED, RED])

    def test_an_unknown_name_is_a_warning_with_a_suggestion(self):
        self.render(self.stage(pair("Floor", "Wall"), materials={"Flor": {"metal": 1}}))
        self.assertIn('did you mean "Floor"', self.warnings)

    def test_glare_leaves_the_map_of_roughness_and_metal(self):
        texels = np.array([[[0, 128, 0], [0, 128, 255]]], np.uint8).repeat(8, 0).repeat(8, 1)
        model = pair("a", "b", {"metallicFactor": 1, "metallicRoughnessTexture": {"index": 0}}, [texels])
        places = [8, 24, 40, 56]
        own = [0.5**2, 1 - 0.8 * 0.5]
        r = (2 / (510 + 2)) ** 0.25
        for change, expected in (({"reflectance": 0.9}, [0.9, 0.9]), ({"shininess": 510}, [(1 - r) ** 2, 1 - 0.8 * r])):
            shown = self.render(self.stage(model, materials={"a": change}), "--view", "reflectance")
            self.assertClose(shown[32, places, 0] / 255, expected + own, 0.01)


if __name__ == "__main__":
    unittest.main()
