"""The manual's links lead somewhere, and its scenes are sound."""
import re
import unittest

from common import ROOT, Case

PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md")]


class Docs(Case):
    def test_links_and_their_headings_exist(self):
        for page in PAGES:
            for path, heading in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=path):
                    self.assertTrue((page.parent / path).exists())
                    if heading:
                        self.assertIn(f"# {heading}\n".replace("-", " "), (page.parent / path).read_text().lower())

    def test_every_scene_in_the_manual_is_accepted(self):
        for page in PAGES:
            for scene in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL):
                with self.subTest(page=page.name):
                    self.write(
                        "example.yaml", scene.replace("hall.glb", str(ROOT / "tests/compatibility/lantern.gltf"))
                    )
                    self.assertIn("no errors", self.headroom("check", "example.yaml").stdout)


if __name__ == "__main__":
    unittest.main()
