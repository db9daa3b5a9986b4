#!/usr/bin/env python3
"""Runs glslangValidator on every shader: with no feature, with each of its features alone, and with all of them."""
import re
import subprocess
import sys
from pathlib import Path

SHADERS = Path(__file__).resolve().parent.parent / "shaders"
WRITTEN_AT_RUN_TIME = {"RELAY"}


def expanded(name: str, seen: set[str]) -> str:
    """As engine/gpu/program.c does it: each file once."""
    if name in seen:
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
        source = expanded(str(path.relative_to(SHADERS)), set())
        features = sorted(set(re.findall(r"(?:#ifdef |defined\()(\w+)", source)) - WRITTEN_AT_RUN_TIME)
        for chosen in ([], features, *([feature] for feature in features)):
            head = "#version 330 core\n" + "".join(f"#define {feature}\n" for feature in chosen)
            results.append(is_valid(f"{path.name} with {chosen}", path.suffix[1:], head + source))
    print(f"{sum(results)} of {len(results)} shader variants are valid")
    return not all(results)


if __name__ == "__main__":
    sys.exit(main())
