"""Every image format, and telling normals from heights."""
import io
import struct
import subprocess
import unittest
from pathlib import Path

import gltf
import numpy as np
from common import BUILD, PLAIN, Case
from PIL import Image, ImageOps

SIDE = 32
NOISE = np.random.default_rng(1).integers(0, 256, (SIDE, SIDE, 3), np.uint8)
SQUARE_OBJ = "mtllib m.mtl\nusemtl m\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"
TILTED = [204, 128, 230]  # (0.6, 0, 0.8)


def encoded(pixels, kind="PNG", **options):
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, kind, **options)
    return file.getvalue()


def dds(data, four_cc=b"DX10", dxgi=None, side=SIDE):
    header = struct.pack("<4s7I44x2I4s20xI16x", b"DDS ", 124, 0x1007, side, side, 0, 0, 1, 32, 4, four_cc, 0x1000)
    return header + (struct.pack("<5I", dxgi, 3, 0, 1, 0) if dxgi else b"") + data


def srgb(linear):
    return 255 * np.where(linear < 0.0031308, 12.92 * linear, 1.055 * np.abs(linear) ** (1 / 2.4) - 0.055)


class Images(Case):
    """A square fills the picture, so that each pixel shows one texel."""

    def scene(self, model=None, mtl="", **material):
        self.write("m.mtl", "newmtl m\nKd 1 1 1\n" + mtl)
        camera = {"position": [0, 0, 1], "target": [0, 0, 0], "fov": 90}
        objects = [{"model": model or self.write("a.obj", SQUARE_OBJ), "material": material}]
        scene = {"camera": camera, "render": PLAIN | {"mode": "linear"}, "calibration": {"ambient": 1, "lamp": 1}}
        return self.write("scene.json", scene | {"objects": objects})

    def shown(self, content, side=SIDE):
        return self.render(self.scene(diffuse_map=self.write("image", content)), size=f"{side}x{side}")

    def normals(self, **keys):
        return self.render(self.scene(**keys), "--view", "normals", size=f"{SIDE}x{SIDE}")

    def complaint(self, content):
        return self.headroom("check", self.scene(diffuse_map=self.write("bad.image", content)), status=None).stderr


class Formats(Images):
    def test_exr_in_every_compression_and_avif(self):
        subprocess.run([BUILD / "write_images"], check=True)
        colors = 0.25 + 0.75 * np.eye(4, 3)
        files = [*Path().glob("*.exr"), *Path().glob("*.avif")]
        self.assertEqual(len(files), 15)
        for file in files:
            with self.subTest(file.name):
                wanted = colors @ [[0.2126], [0.7152], [0.0722]] if file.stem == "luminance" else colors
                self.assertClose(self.shown(file.read_bytes())[8::16, 8::16].reshape(4, 3), srgb(wanted), 6)
        for name in ("tiled.exr", "compression-8.exr", "8.avif"):
            self.assertIn("bad.image", self.complaint(Path(name).read_bytes()[:-20]))

    def test_dds_blocks_decode_as_in_pillow(self):
        blocks = np.random.default_rng(2).bytes(SIDE * SIDE)
        for four_cc, dxgi in ((b"DXT1", None), (b"DXT3", None), (b"DXT5", None), (b"ATI1", None), (b"DX10", 98)):
            with self.subTest(four_cc):
                file = dds(blocks, four_cc, dxgi, side=30)
                self.assertClose(self.shown(file, 30), np.asarray(Image.open(io.BytesIO(file)).convert("RGB")), 2)

    def test_uncompressed_dds(self):
        self.assertClose(self.shown(encoded(NOISE, "DDS")), NOISE, 1)
        self.assertClose(self.shown(dds(np.dstack([NOISE[..., ::-1], NOISE[..., 0]]).tobytes(), dxgi=88)), NOISE, 1)
        halves = np.tile([0.5, 0.25, 0, 1], SIDE * SIDE).astype("<f2")
        self.assertClose(self.shown(dds(halves.tobytes(), dxgi=10)), srgb(np.array([0.5, 0.25, 0])), 1)

    def test_a_jpeg_is_turned_as_its_exif_says_except_in_gltf(self):
        pixels = np.kron(NOISE[:2, :2], np.ones((16, 32, 1), np.uint8))
        for orientation in range(2, 9):
            exif = Image.Exif()
            exif[0x112] = orientation
            file = encoded(pixels, "JPEG", exif=exif, quality=100)
            upright = ImageOps.exif_transpose(Image.open(io.BytesIO(file))).resize((SIDE, SIDE))
            self.assertClose(self.shown(file)[8::16, 8::16], np.asarray(upright)[8::16, 8::16], 3)
        model = gltf.model(gltf.textured(), images=[gltf.QUARTERS]) | {"images": [{"uri": self.write("a.jpg", file)}]}
        self.assertClose(self.render(self.scene(self.write("a.gltf", model)))[16::32, 16::32], NOISE[:2, :2], 3)

    def test_an_animated_webp_shows_its_first_frame(self):
        file = encoded(NOISE, "WEBP", save_all=True, append_images=[Image.fromarray(~NOISE)], lossless=True)
        self.assertClose(self.shown(file), NOISE, 1)

    def test_ppm_and_pgm_at_any_white_level(self):
        for white, kind in ((255, "u1"), (1023, ">u2"), (65535, ">u2")):
            samples = np.round(NOISE / 255 * white).astype(kind)
            self.assertClose(self.shown(b"P6\n# a\n32 32\n%d\n" % white + samples.tobytes()), NOISE, 1)
        self.assertClose(self.shown(b"P5 32 32 65535\n" + samples[..., 0].tobytes()), NOISE[..., :1], 1)

    def test_an_image_that_is_cut_short_is_named(self):
        files = [encoded(NOISE, kind) for kind in ("TGA", "BMP", "PNG", "JPEG", "GIF", "PPM", "WEBP", "DDS")]
        files.append(encoded(NOISE, "TGA", compression="tga_rle"))
        radiance = b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 32 +X 32\n"
        files += [radiance + b"\x80" * 4096, radiance + (b"\2\2\0\x20" + b"\xa0\x80" * 4) * SIDE]
        for file in files:
            with self.subTest(file[:12]):
                self.assertNotIn("bad.image", self.complaint(file))
                for size in (len(file) // 2, len(file) - 30):
                    self.assertRegex(self.complaint(file[:size]), "bad.image.*half written")

    def test_ktx2_is_named(self):
        self.assertIn("KTX2", self.complaint(b"\xabKTX 20\xbb\r\n\x1a\n" + bytes(80)))

    def test_light_past_a_half_float_is_white(self):
        self.assertClose(self.shown(dds(np.full(SIDE * SIDE * 4, 1e6, "<f4").tobytes(), dxgi=2)), 255, 0)


class NormalsAndHeights(Images):
    def flat(self, color):
        return self.write("map.png", encoded(np.full((4, 4, 3), color, np.uint8)))

    def test_a_photo_gives_heights_by_its_luminance(self):
        ramp = np.linspace(0.5, 1, SIDE)[None, :, None].repeat(SIDE, 0)
        for color in ([225, 210, 180], [60, 140, 40], [150, 170, 200]):
            self.write("photo.png", encoded(np.round(ramp * color).astype(np.uint8)))
            slope = 0.012 * 0.5 * np.dot(color, [0.2126, 0.7152, 0.0722]) / 255
            self.assertClose(self.normals(mtl="bump photo.png")[:, 2:-2], [127.5 * (1 - slope), 127.5, 255], 1.5)

    def test_an_atlas_that_is_mostly_black_holds_normals(self):
        atlas = np.zeros((SIDE, SIDE, 3), np.uint8)
        atlas[:8, :8] = TILTED
        self.assertClose(self.normals(normal_map=self.write("atlas.png", encoded(atlas)))[4, 4], TILTED, 2)

    def test_the_format_beats_the_guess_and_the_scene_beats_both(self):
        self.flat([166, 128, 179])  # too short to be guessed
        self.assertClose(self.normals(mtl="bump map.png"), [128, 128, 255], 1)
        self.assertClose(self.normals(mtl="norm map.png"), TILTED, 2)
        self.assertClose(self.normals(mtl="bump map.png", normal_map_kind="normals"), TILTED, 2)
        self.assertClose(self.normals(mtl="norm map.png", normal_map_kind="heights"), [128, 128, 255], 1)
        model = gltf.model({"normalTexture": {"index": 0}}, images=[[[[166, 128, 179]]]])
        self.assertClose(self.normals(model=self.write("a.gltf", model)), TILTED, 2)

    def test_two_channels_are_x_and_y(self):
        for four_cc, x, y in ((b"ATI2", 204, 128), (b"BC5S", 76, 0)):
            self.write("map.dds", dds(struct.pack("2B6x2B6x", x, x, y, y) * 64, four_cc))
            self.assertClose(self.normals(normal_map="map.dds"), TILTED, 2)

    def test_an_even_slope_of_16_bits_has_no_terraces(self):
        heights = (30000 + 64 * np.arange(4096) % 16384).astype(">u2")[None]
        self.write("slope.pgm", b"P5 4096 1 65535\n" + heights.tobytes())
        self.write("slope.png", encoded(heights.astype("<u2")))
        for name in ("slope.pgm", "slope.png"):
            normals = self.normals(normal_map=name, tiling=[SIDE / 4096, 1])
            self.assertClose(normals[:, 1:, 0], 127.5 * (1 - 0.012 * 4096 * 64 / 65535), 1)


if __name__ == "__main__":
    unittest.main()
