"""The manual's links lead somewhere, and its scenes are sound."""
import re
import unittest

import gltf
from common import ROOT, Case

PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text().lower(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


class Docs(Case):
    def test_links_and_their_headings_exist(self):
        for page in PAGES:
            for path, heading in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=path):
                    self.assertTrue((page.parent / path).exists())
                    if heading:
                        self.assertIn(heading, anchors(page.parent / path if path else page))

    def test_every_scene_in_the_manual_is_accepted(self):
        self.write("sofa.gltf", gltf.model({}, extensions={"KHR_materials_variants": {"variants": [{"name": "Navy"}]}}))
        for page in PAGES:
            for scene in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL):
                with self.subTest(page=page.name):
                    scene = scene.replace("sofa.glb", "sofa.gltf")
                    self.write(
                        "example.yaml", scene.replace("hall.glb", str(ROOT / "tests/compatibility/lantern.gltf"))
                    )
                    self.assertIn("no errors", self.headroom("check", "example.yaml").stdout)


if __name__ == "__main__":
    unittest.main()
