#!/usr/bin/env python3
"""Runs glslangValidator on every shader: with no feature, with all, and with each that guards a declaration alone."""
import re
import subprocess
import sys
from pathlib import Path

SHADERS = Path(__file__).resolve().parent.parent / "shaders"
FEATURES = re.findall(r"^FEATURE\((\w+)\)", (SHADERS / "interop/features.h").read_text(), re.MULTILINE)


def expanded(name: str, seen: set[str]) -> str:
    """As engine/gpu/shader_source.c does it: each file once."""
    if name in seen or name.startswith("base/"):
        return ""
    seen.add(name)
    return re.sub(r'#include "(.+?)"', lambda match: expanded(match[1], seen), (SHADERS / name).read_text())


def is_valid(name: str, stage: str, source: str) -> bool:
    result = subprocess.run(["glslangValidator", "--stdin", "-S", stage], input=source, text=True, capture_output=True)
    if result.returncode:
        print(f"{name}:\n{result.stdout}")
    return not result.returncode


def main() -> int:
    results = [is_valid("ephenation.glsl", "frag", "#version 130\n" + expanded("ephenation.glsl", set()))]
    for path in sorted([*SHADERS.rglob("*.vert"), *SHADERS.rglob("*.frag")]):
        seen: set[str] = set()
        source = expanded("interop/layouts.h", seen) + expanded(str(path.relative_to(SHADERS)), seen)
        guards = [name for name in FEATURES if re.search(rf"^#(if|elif).*\b{name}\b", source, re.MULTILINE)]
        for chosen in ([], FEATURES, *([name] for name in guards)):
            switches = (f"#define {name} true" if name in chosen else f"const bool {name} = false;" for name in FEATURES)
            head = "\n".join(["#version 330 core", "#define UNFORWARDED", *switches, ""])
            results.append(is_valid(f"{path.name} with {chosen}", path.suffix[1:], head + source))
    print(f"{sum(results)} of {len(results)} shader variants are valid")
    return not all(results)


if __name__ == "__main__":
    sys.exit(main())
