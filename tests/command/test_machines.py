"""Computers unlike the one that runs the tests: many cores, little memory, and drivers that list fewer extensions."""
import resource
import subprocess
import unittest
from pathlib import Path

import gltf
import numpy as np
from common import NO_DISPLAY, SANITIZED, Case

MIB = 1 << 20
# Loaded into the command and its decoder.
MACHINE = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
int sched_getaffinity(pid_t process, size_t size, cpu_set_t *cores) {
    Dl_info caller;
    if (!dladdr(__builtin_return_address(0), &caller) || !strstr(caller.dli_fname, "headroom"))
        return ((__typeof__(&sched_getaffinity))dlsym(RTLD_NEXT, "sched_getaffinity"))(process, size, cores);
    memset(cores, 0, size);
    memset(cores, 255, 256 / 8);
    return 0;
}
"""


def limits(address_space=None, stack=None):
    def apply():
        for kind, mebibytes in (resource.RLIMIT_AS, address_space), (resource.RLIMIT_STACK, stack):
            if mebibytes:
                most = resource.getrlimit(kind)[1]
                size = mebibytes * MIB if most == resource.RLIM_INFINITY else min(mebibytes * MIB, most)
                resource.setrlimit(kind, (size, size))

    return apply


@unittest.skipIf(SANITIZED, "the sanitizers must be the first library loaded, and cannot run under a limit")
class Memory(Case):
    @classmethod
    def setUpClass(cls):
        library = Path("machine.so").resolve()
        subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", library], input=MACHINE.encode(), check=True)
        cls.addClassCleanup(library.unlink)
        cls.many_cores = NO_DISPLAY | {"LD_PRELOAD": str(library), "MALLOC_ARENA_MAX": "2048"}

    def check(self, scene, status=0, environment=None, **sizes):
        options = {"env": self.many_cores | (environment or {}), "preexec_fn": limits(**sizes)}
        return self.headroom("check", self.write("a.json", scene), status=status, **options).stderr

    def test_256_cores_read_a_small_model_under_any_limits(self):
        corners = np.random.default_rng(0).random((3000, 3))
        attributes = {"POSITION": corners, "TEXCOORD_0": corners[:, :2]}
        model = gltf.model(None, attributes, nodes=[{"mesh": i} for i in range(300)])
        self.write("a.gltf", model | {"meshes": model["meshes"] * 300})
        for sizes in {}, {"stack": 1024}, {"address_space": 1024}, {"address_space": 1024, "stack": 256}:
            self.assertNotIn("a.gltf", self.check({"objects": [{"model": "a.gltf"}]}, **sizes))


if __name__ == "__main__":
    unittest.main()
