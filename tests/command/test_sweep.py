"""Every model in Debian's assimp-testmodels either draws or is refused cleanly."""
import unittest
from pathlib import Path

from common import Case, slow
from PIL import Image

MODELS = Path("/usr/share/assimp/models")
NOT_MODELS = {".png", ".jpg", ".jpeg", ".tga", ".bmp", ".dds", ".pcx", ".txt", ".md", ".mtl", ".bin", ".glsl", ".psd"}
MUST_DRAW = [
    "3DS/fels.3ds",
    "Collada/duck.dae",
    "FBX/spider.fbx",
    "OBJ/spider.obj",
    "PLY/Wuson.ply",
    "STL/Spider_binary.stl",
    "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb",
    "glTF2/draco/2CylinderEngine.gltf",
    "glTF2/simple_skin/simple_skin.gltf",
]


@unittest.skipUnless(MODELS.is_dir(), "needs the package assimp-testmodels")
class Sweep(Case):
    def sweep(self, stride, *options):
        files = sorted(path for path in MODELS.rglob("*") if path.is_file() and path.suffix.lower() not in NOT_MODELS)
        self.assertGreater(len(files), 300)
        for path in files[::stride]:
            with self.subTest(str(path)):
                result = self.headroom(
                    "render", path, "-o", "a.png", "--size", "32x32", "--set", "sun.shadows=no", *options, status=None
                )
                if result.returncode:
                    self.assertEqual(result.returncode, 1, result.stderr)
                    self.assertIn(path.name, result.stderr)
                    self.assertFalse(Path("a.png").exists())
                else:
                    with Image.open("a.png") as picture:
                        self.assertEqual(picture.size, (32, 32))
                    Path("a.png").unlink()

    @slow
    def test_each_file_draws_or_is_refused(self):
        self.sweep(1, "--set=render.bounce=no", "--set=render.reflections=no")


    def test_a_sample_of_the_files_draws_or_is_refused(self):
        self.sweep(16)

    def test_each_common_format_draws(self):
        for name in MUST_DRAW:
            with self.subTest(name):
                self.assertGreater(self.render(MODELS / name, "--view", "normals").any(axis=2).mean(), 0.02)

    def test_half_a_file_that_makes_assimp_abort_is_refused(self):
        whole = (MODELS / "PLY/Wuson.ply").read_bytes()
        self.assertIn(
            "half.ply", self.headroom("check", self.write("half.ply", whole[: len(whole) // 2]), status=1).stderr
        )


if __name__ == "__main__":
    unittest.main()
