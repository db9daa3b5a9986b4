"""glTF's material extensions, texture sources, UV sets and variants."""
import unittest

import gltf
import numpy as np
from common import PLAIN, Case
from gltf import BLUE, GREEN, GREY, QUARTERS, RED

GOLD = [1, 0.77, 0.34]
WHOLE = {"index": 0}


def linear(codes):
    encoded = np.array(codes) / 255
    return np.where(encoded <= 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)


def halves(left, right):
    return np.array([[left, right]], np.uint8).repeat(8, 0).repeat(8, 1)


def material(color=(0.5, 0.5, 0.5), roughness=0.5, pbr=None, **extensions):
    base = {"baseColorFactor": [*color, 1], "metallicFactor": 0, "roughnessFactor": roughness} | (pbr or {})
    return {"pbrMetallicRoughness": base, "extensions": {f"KHR_materials_{k}": v for k, v in extensions.items()}}


class Materials(Case):
    def stage(self, model, **keys):
        """The square fills the picture, under an ambient light of 1."""
        scene = {"camera": {"position": [0, 0, 1], "target": [0, 0, 0], "fov": 90}, "calibration": {"ambient": 1}}
        objects = [{"model": self.write("a.gltf", model)} | keys]
        return self.write("scene.json", scene | {"render": PLAIN | {"mode": "linear"}, "objects": objects})

    def middle(self, model, **keys):
        return self.probe(self.stage(model, **keys), 32, 32)

    def sides(self, model, view):
        """The codes left and right of the middle."""
        return self.render(self.stage(model), "--view", view)[32, 16::32]

    def reflectances(self, model):
        return self.sides(model, "reflectance")[:, 0] / 255

    def quarters(self, model):
        return self.render(self.stage(model))[16::32, 16::32].reshape(4, 3)


class Layers(Materials):
    def test_specular_glossiness_factors(self):
        glossy = {"diffuseFactor": [0, 0, 0, 1], "specularFactor": GOLD, "glossinessFactor": 0.6}
        model = gltf.model(material(pbrSpecularGlossiness=glossy))
        self.assertClose(self.middle(model)["diffuse"], GOLD, 0.005)
        self.assertClose(self.reflectances(model), 1 - 0.8 * 0.4, 0.005)

    def test_specular_glossiness_maps_of_two_sizes(self):
        glossy = {"diffuseTexture": WHOLE, "specularGlossinessTexture": {"index": 1}}
        images = [halves([0, 0, 0], GREEN).repeat(2, 1), halves([255, 220, 150, 204], [56, 56, 56, 102])]
        model = gltf.model(material(pbrSpecularGlossiness=glossy), images=images)
        self.assertClose(self.sides(model, "diffuse"), [[255, 220, 150], GREEN], 1)
        self.assertClose(self.reflectances(model), [1 - 0.8 * 0.2, 0.4**2], 0.01)

    def test_a_lost_specular_map_makes_no_mirror(self):
        glossy = {"diffuseFactor": [0.1, 0.5, 0.2, 1], "specularGlossinessTexture": WHOLE}
        model = gltf.model(material(pbrSpecularGlossiness=glossy), textures=[{"source": 0}])
        self.assertClose(self.middle(model | {"images": [{"uri": "gone.png"}]})["diffuse"], [0.1, 0.5, 0.2], 0.005)

    def test_a_huge_ior_stands_for_specular_glossiness(self):
        converted = material([0, 0, 0], ior={"ior": 1000}, specular={"specularColorFactor": GOLD})
        self.assertClose(self.middle(gltf.model(converted))["diffuse"], GOLD, 0.01)

    def test_specular_and_ior_weigh_the_glare(self):
        for extensions, weight in [
            ({}, 1),
            ({"specular": {"specularFactor": 0.5, "specularColorFactor": [0.5] * 3}}, 0.25),
            ({"ior": {"ior": 1.25}}, (0.25 / 2.25) ** 2 / 0.04),
            ({"ior": {"ior": 2}}, 1 + (1 / 9 - 0.04) / 0.2),
        ]:
            self.assertClose(self.reflectances(gltf.model(material(**extensions))), weight * 0.25, 0.005)

    def test_specular_beside_a_roughness_map(self):
        rough = material(roughness=1, pbr={"metallicRoughnessTexture": WHOLE}, specular={"specularFactor": 0.5})
        model = gltf.model(rough, images=[halves([0, 51, 0], [0, 153, 0])])
        self.assertClose(self.reflectances(model), [0.5 * 0.8**2, 0.5 * 0.4**2], 0.005)

    def test_a_specular_map_keeps_its_transform(self):
        shifted = WHOLE | {"extensions": {"KHR_texture_transform": {"offset": [0.5, 0]}}}
        image = halves([0, 0, 0, 51], [0, 0, 0, 255])
        model = gltf.model(material(specular={"specularTexture": shifted}), images=[image])
        self.assertClose(self.reflectances(model), [0.25, 0.2 * 0.25], 0.005)

    def test_a_clearcoat_shines_where_its_map_says(self):
        coat = {"clearcoatFactor": 1, "clearcoatRoughnessFactor": 0.2, "clearcoatTexture": WHOLE}
        model = gltf.model(material(roughness=1, clearcoat=coat), images=[halves([0] * 3, [255] * 3)])
        self.assertClose(self.reflectances(model), [0, 0.8**2], 0.005)

    def test_sheen_colours_black_cloth_and_grows_toward_the_rim(self):
        sheen = {"sheenColorFactor": [0, 0.5, 1], "sheenRoughnessFactor": 1, "sheenColorTexture": WHOLE}
        velvet = gltf.model(material([0, 0, 0], sheen=sheen), images=[halves([188] * 3, [188] * 3)])
        fuzz = linear(188) * np.array([0, 0.5, 1])
        # These shares are integrals of the extension's BRDF, where the cosine toward the eye is 1 and 0.4.
        self.assertClose(self.middle(velvet)["diffuse"], 0.164 * fuzz, 0.01)
        turned = [0, np.degrees(np.arccos(0.4)), 0]
        self.assertClose(self.middle(velvet, rotation=turned)["diffuse"], 0.418 * fuzz, 0.02)
        self.assertClose(self.middle(velvet, material={"diffuse": [1, 0, 0]})["diffuse"], [1, 0, 0], 0.002)

    def test_unlit_shows_its_base_colour_whatever_its_fallback(self):
        fallback = material(linear(RED).tolist(), pbr={"metallicFactor": 1}, unlit={}, emissive_strength={"emissiveStrength": 4},
                            transmission={"transmissionFactor": 1}, volume={"thicknessFactor": 1}, sheen={"sheenColorFactor": GOLD},
                            iridescence={"iridescenceFactor": 1}, pbrSpecularGlossiness={"diffuseFactor": [0, 0, 1, 1]})
        maps = {"emissiveFactor": [0, 1, 0], "emissiveTexture": WHOLE, "occlusionTexture": WHOLE}
        self.assertClose(self.quarters(gltf.model(fallback | maps, images=[QUARTERS])), RED, 1)
        self.assertEqual(self.warnings, "")

    def test_a_specular_tint_that_is_lost_is_named(self):
        for extensions, image, is_lost in [
            ({"specular": {"specularColorFactor": GOLD}}, GREY, True),
            ({"specular": {"specularColorTexture": WHOLE}}, RED, True),
            ({"specular": {"specularColorTexture": WHOLE, "specularColorFactor": [0.5] * 3}}, GREY, False),
            ({"specular": {"specularColorFactor": GOLD, "specularFactor": 0}}, GREY, False),
            ({"specular": {"specularColorFactor": GOLD}, "ior": {"ior": 1000}}, GREY, False),
            ({"pbrSpecularGlossiness": {"specularFactor": [0.04, 0.02, 0]}}, GREY, True),
        ]:
            model = gltf.model(material(**extensions), images=[halves(GREY, image)])
            self.assertEqual("tint" in self.headroom("check", self.stage(model)).stderr, is_lost, extensions)

    def test_one_warning_names_what_is_lost(self):
        lost = material(iridescence={"iridescenceFactor": 1}, anisotropy={"anisotropyStrength": 1}, dispersion={})
        self.render(self.stage(gltf.model(lost)))
        [warning] = self.warnings.splitlines()
        self.assertRegex(warning, "anisotropy.*iridescence")
        self.assertNotIn("dispersion", warning)


class Glass(Materials):
    def test_a_volume_is_opaque_where_it_is_metal_or_does_not_transmit(self):
        """A green tetrahedron before a white sky, with no light: black where it is opaque, and else tinted once."""
        corners = (np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]) / 2)[[0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2]]
        unlit = ["--set=background=1", "--set=calibration.ambient=0", "--set=camera.fov=1", "--set=render.space=display"]
        clear, opaque = [51, 255, 51], [0, 0, 0]
        metal_map = {"metallicFactor": 1, "metallicRoughnessTexture": WHOLE}
        for pbr, transmission, ior, u, expected in [
            (metal_map, {}, 1.5, 0.25, clear),
            (metal_map, {}, 1.5, 0.75, opaque),
            (metal_map, {}, 1, 0.75, opaque),
            ({"metallicFactor": 1}, {}, 1.5, 0.25, opaque),
            ({}, {"transmissionTexture": WHOLE}, 1.5, 0.25, clear),
            ({}, {"transmissionTexture": WHOLE}, 1.5, 0.75, opaque),
        ]:
            glass = material([0.2, 1, 0.2], 1, pbr, transmission={"transmissionFactor": 1} | transmission,
                             volume={"thicknessFactor": 1}, ior={"ior": ior})
            model = gltf.model(glass, {"POSITION": corners, "TEXCOORD_0": [[u, 0.5]] * 12}, [halves([255, 255, 0], [0, 255, 255])])
            pixel = self.probe(self.stage(model), 32, 32, *unlit)
            self.assertClose(pixel["color"], expected, 2)
            self.assertClose(pixel["thickness"], 1, 0.01)


class Textures(Materials):
    def test_any_uv_set(self):
        mirrored = [[1 - u, v] for u, v in gltf.SQUARE["TEXCOORD_0"]]
        sets = {"TEXCOORD_1": [[0, 0]] * 6, "TEXCOORD_2": [[0, 0]] * 6, "TEXCOORD_3": mirrored}
        model = gltf.model(gltf.textured(texCoord=3), sets, [QUARTERS])
        self.assertClose(self.quarters(model), [GREEN, RED, GREY, BLUE], 1)

    def test_ktx2_falls_back_or_is_grey(self):
        model = gltf.model(gltf.textured(), images=[QUARTERS], extensionsUsed=["KHR_texture_basisu"])
        model["images"].append({"uri": "a.ktx2"})
        model["textures"][0]["extensions"] = {"KHR_texture_basisu": {"source": 1}}
        self.assertClose(self.quarters(model), [RED, GREEN, BLUE, GREY], 1)
        self.assertEqual(self.warnings, "")
        del model["textures"][0]["source"]
        model["materials"][0] |= {"emissiveFactor": [1, 1, 1], "emissiveTexture": WHOLE}
        self.assertClose(self.quarters(model), 128, 1)
        [warning] = self.warnings.splitlines()
        self.assertIn("KTX2", warning)

    def test_sources_that_an_extension_names(self):
        """An image is known by its content, so one format serves for all three."""
        for extension in ["EXT_texture_webp", "EXT_texture_avif", "MSFT_texture_dds"]:
            model = gltf.model(gltf.textured(), textures=[{"extensions": {extension: {"source": 0}}}])
            model["images"] = [{"uri": gltf.data_uri(gltf.encoded(QUARTERS, "WEBP", lossless=True))}]
            model["extensionsRequired"] = model["extensionsUsed"] = [extension]
            self.assertClose(self.quarters(model), [RED, GREEN, BLUE, GREY], 1)
            self.assertEqual(self.warnings, "")


class Variants(Materials):
    def sofa(self):
        names = {"KHR_materials_variants": {"variants": [{"name": "Moss"}, {"name": "Navy"}, {"name": "As is"}]}}
        model = gltf.model(materials=[material(color) for color in np.eye(3).tolist()], extensions=names)
        mappings = [{"material": 1, "variants": [0]}, {"material": 2, "variants": [1]}]
        model["meshes"][0]["primitives"][0]["extensions"] = {"KHR_materials_variants": {"mappings": mappings}}
        model["nodes"] = [{"mesh": 0, "translation": [0, 0, -1]}, {"mesh": 0}]
        return model | {"scenes": [{"nodes": [0, 1]}]}

    def test_by_name_or_index(self):
        for variant, color in [("Navy", [0, 0, 1]), (0, [0, 1, 0]), ("As is", [1, 0, 0])]:
            self.assertClose(self.middle(self.sofa(), variant=variant)["diffuse"], color, 0.002)

    def test_an_unknown_one_lists_the_known(self):
        for variant in ("Teal", 3):
            message = self.headroom("check", self.stage(self.sofa(), variant=variant), status=1).stderr
            self.assertRegex(message, f'objects.0.variant: .*"{variant}".*"Moss", "Navy", "As is"')


if __name__ == "__main__":
    unittest.main()
