"""Installing, packaging and embedding, from outside the checkout."""
import json
import os
import re
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path

import jsonschema
import yaml
from common import BUILD, NO_DISPLAY, ROOT, SANITIZED, Case, slow
from PIL import Image

EXAMPLE = ROOT / "tests/compatibility/example.c"
EDITOR = ROOT / "tests/compatibility/editor.c"
PROJECT = """cmake_minimum_required(VERSION 3.21)
project(game C)
%s
find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
add_executable(example example.c)
target_link_libraries(example headroom::headroom OpenGL::OpenGL OpenGL::EGL)
add_executable(editor editor.c)
target_link_libraries(editor headroom::headroom OpenGL::EGL)
"""


class Packaged(Case):
    def run_tool(self, *call, **environment):
        result = subprocess.run(call, env=NO_DISPLAY | environment, capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def assertExampleWorks(self, program, **environment):
        red, probed, depth, z = map(float, re.findall(r"[\d.]+", self.run_tool(program, **environment)))
        self.assertTrue(red == probed and red > 200)
        self.assertClose(
            [depth, z], [100 / 99 * (1 - 1 / 4), 1], 1e-3
        )  # the sail ends 4 m away; the planes are 1 and 100
        self.assertIn("objects 1, lamps 1", self.headroom("check", "boat.yaml").stdout)

    def assertEditorWorks(self, program, **environment):
        self.assertEqual(self.run_tool(program, **environment), "All answers are right.\n")


class Example(Packaged):
    def test_it_draws_colour_and_depth_and_saves(self):
        self.assertExampleWorks(BUILD / "example")

    def test_the_editor_picks_outlines_refines_and_exports(self):
        self.assertEditorWorks(BUILD / "editor")


@unittest.skipIf(SANITIZED, "the packages are made from the plain build")
class Installed(Packaged):
    def install(self):
        self.run_tool("cmake", "--install", BUILD, "--prefix", Path("first").resolve())
        return Path("first").rename("moved").resolve()

    def build_example(self, finding, *options):
        shutil.copy(EXAMPLE, self.write("game/example.c", ""))
        shutil.copy(EDITOR, "game")
        self.write("game/CMakeLists.txt", PROJECT % finding)
        self.run_tool("cmake", "-S", "game", "-B", "out", *options)
        self.run_tool("cmake", "--build", "out", "--parallel", "2")
        self.assertExampleWorks("out/example")
        self.assertEditorWorks("out/editor")

    def test_the_command_renders_the_showcase(self):
        prefix = self.install()
        self.run_tool(
            prefix / "bin/headroom",
            "render",
            prefix / "share/headroom/scenes/showcase.yaml",
            "-o",
            "a.png",
            "--size",
            "64x36",
            "--set=render.bounce=false",
            "--set=render.reflections=false",
        )
        with Image.open("a.png") as picture:
            self.assertGreater(len(set(picture.getdata())), 1000)
        self.assertIn("skip\\-existing", (prefix / "share/man/man1/headroom.1").read_text())
        self.assertNotIn("uniform ", (prefix / "share/headroom/ephenation.glsl").read_text())

    @slow
    def test_find_package(self):
        self.build_example("find_package(headroom 1.0 REQUIRED)", f"-DCMAKE_PREFIX_PATH={self.install()}")

    def test_pkg_config_from_c_and_the_header_from_cpp(self):
        library = next(self.install().rglob("pkgconfig")).parent
        flags = shlex.split(
            self.run_tool(
                "pkg-config",
                "--cflags",
                "--libs",
                "headroom",
                "egl",
                "opengl",
                PKG_CONFIG_PATH=str(library / "pkgconfig"),
            )
        )
        self.run_tool(
            "c++",
            self.write("a.cpp", "#include <headroom.h>\nint main() { return !hr_version(); }"),
            "-pedantic-errors",
            *flags,
        )
        self.run_tool("cc", EXAMPLE, *flags, "-o", "example")
        self.assertExampleWorks("./example", LD_LIBRARY_PATH=str(library))
        self.run_tool("cc", EDITOR, *flags, "-o", "editor")
        self.assertEditorWorks("./editor", LD_LIBRARY_PATH=str(library))

    @slow
    def test_fetch_content_from_a_git_url(self):
        for folder in ("engine", "shaders"):
            shutil.copytree(ROOT / folder, f"source/{folder}")
        shutil.copy(ROOT / "CMakeLists.txt", "source")
        for step in (
            "init -q -b main",
            "add .",
            "-c user.name=test -c user.email=test@example.invalid commit -q -m test",
        ):
            self.run_tool("git", "-C", "source", *step.split())
        url = Path("source").resolve().as_uri()
        self.build_example(
            f'include(FetchContent)\nFetchContent_Declare(headroom GIT_REPOSITORY "{url}" GIT_TAG main)\nFetchContent_MakeAvailable(headroom)'
        )

    def test_the_library_exports_the_header_alone_and_needs_no_window_system(self):
        exported = set(re.findall(r" T (\w+)", self.run_tool("nm", "-D", BUILD / "libheadroom.so")))
        self.assertEqual(
            exported, set(re.findall(r"HR_API [^(\n]*(hr_\w+)\(", (ROOT / "engine/include/headroom.h").read_text()))
        )
        self.assertNotIn("SDL", self.run_tool("readelf", "-d", BUILD / "libheadroom.so"))

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's tools")
    @slow
    def test_the_deb_names_its_dependencies(self):
        self.run_tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", os.getcwd())
        package = next(Path().glob("*.deb"))
        for name in ("libassimp", "libsdl2", "libglew", "libyaml", "libegl-mesa0"):
            self.assertIn(name, self.run_tool("dpkg-deb", "--field", package, "Depends"))
        self.assertIn("./usr/bin/headroom", self.run_tool("dpkg-deb", "--contents", package))


class Described(Packaged):
    def test_bash_completes_commands_options_and_modes(self):
        for line, expected in (("ren", "render"), ("render --sk", "--skip-existing"), ("--mode li", "linear")):
            script = f'. "$0"; COMP_WORDS=(headroom {line}); COMP_CWORD={len(line.split())}; _headroom; echo "${{COMPREPLY[@]}}"'
            self.assertEqual(self.run_tool("bash", "-c", script, BUILD / "headroom.bash").strip(), expected)

    def test_the_schema_takes_every_scene_and_catches_mistakes(self):
        validator = jsonschema.Draft7Validator(json.loads((BUILD / "scene.schema.json").read_text()))
        for scene in [*ROOT.glob("scenes/*.yaml"), *ROOT.glob("tests/compatibility/*.yaml")]:
            validator.validate(yaml.safe_load(scene.read_text()))
        for mistake in (
            "lampz: []",
            "render: {mode: flat}",
            "lamps: [{range: -1}]",
            "sun: {color: red}",
            "calibration: {groups: {a: b}}",
        ):
            self.assertFalse(validator.is_valid(yaml.safe_load(mistake)), mistake)

    def test_the_reference_page_is_current(self):
        self.run_tool(BUILD / "headroom_describe", "settings.md")
        self.assertEqual(
            Path("settings.md").read_text(), (ROOT / "docs/settings.md").read_text(), "build the target settings_page"
        )


if __name__ == "__main__":
    unittest.main()
