"""Computers unlike the one that runs the tests: many cores, little memory, and drivers that list fewer extensions."""
import json
import resource
import struct
import subprocess
import unittest
import zlib
from pathlib import Path

import gltf
import numpy as np
from common import NO_DISPLAY, SANITIZED, Case

MIB = 1 << 20
# Loaded into the command and its decoder.
MACHINE = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
int sched_getaffinity(pid_t process, size_t size, cpu_set_t *cores) {
    const char *fate = strstr(program_invocation_short_name, "decoder") ? getenv("FATE") : NULL;
    if (fate && !strcmp(fate, "killed")) raise(SIGKILL);
    if (fate) abort();
    Dl_info caller;
    if (!dladdr(__builtin_return_address(0), &caller) || !strstr(caller.dli_fname, "headroom"))
        return ((__typeof__(&sched_getaffinity))dlsym(RTLD_NEXT, "sched_getaffinity"))(process, size, cores);
    memset(cores, 0, size);
    memset(cores, 255, 256 / 8);
    return 0;
}
"""
EMBREE = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int error;
static void expect_denormals(int wanted, const char *where) {
    volatile float least_normal = 0x1p-126f;
    if ((least_normal / 2 != 0) != wanted) fprintf(stderr, "wrong denormals in %s\n", where), _Exit(9);
}
#define QUERY(name)                                                               \
    void name(void *a, void *b, void *c) {                                        \
        static void (*_Atomic next)(void *, void *, void *);                      \
        if (!next) next = dlsym(RTLD_NEXT, #name);                                \
        expect_denormals(0, #name), next(a, b, c);                                \
    }
QUERY(rtcIntersect1)
QUERY(rtcOccluded1)
__attribute__((destructor)) static void leave(void) { expect_denormals(1, "the host"); }
static int fails(const char *call) {
    if (!getenv("FAILING") || strcmp(getenv("FAILING"), call)) return 0;
    return error = atoi(getenv("ERROR"));
}
void *rtcNewDevice(const char *options) {
    return fails(__func__) ? NULL : ((void *(*)(const char *))dlsym(RTLD_NEXT, __func__))(options);
}
void rtcCommitScene(void *scene) {
    expect_denormals(0, __func__);
    if (!fails(__func__)) ((void (*)(void *))dlsym(RTLD_NEXT, __func__))(scene);
}
int rtcGetDeviceError(void *device) { return error; }
"""
DRIVER = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
static const char *unknown_extension(void) { return "GL_ACME_nothing"; }
void *glXGetProcAddressARB(const char *name) {
    if (getenv("LISTS_NOTHING") && !strcmp(name, "glGetStringi")) return unknown_extension;
    return ((void *(*)(const char *))dlsym(RTLD_NEXT, __func__))(name);
}
__attribute__((constructor)) static void start(void) {
    if (getenv("EXPERIMENTAL")) *(char *)dlsym(RTLD_DEFAULT, "glewExperimental") = 1;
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


def preloading(case, source):
    """An environment in which the functions of `source` stand in for those of the libraries."""
    library = Path(f"{case.__name__}.so").resolve()
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", library], input=source.encode(), check=True)
    case.addClassCleanup(library.unlink)
    return NO_DISPLAY | {"LD_PRELOAD": str(library)}


@unittest.skipIf(SANITIZED, "the sanitizers must be the first library loaded, and cannot run under a limit")
class Memory(Case):
    @classmethod
    def setUpClass(cls):
        cls.many_cores = preloading(cls, MACHINE) | {"MALLOC_ARENA_MAX": "2048"}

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

    def assertShortOfMemory(self, message, name):
        self.assertRegex(message, f"{name}.*not enough memory")
        self.assertNotIn("damaged", message)

    def test_a_model_that_does_not_fit_is_not_called_damaged(self):
        """Each empty object takes more than 200 bytes once it is parsed."""
        self.write("a.gltf", '{"asset": {"version": "2.0"}, "extras": [' + "{}," * 3000000 + "{}]}")
        self.assertShortOfMemory(self.check({"objects": [{"model": "a.gltf"}]}, 1, address_space=400), "a.gltf")

    def test_nor_is_an_image(self):
        """Its pixels alone would take 1 GiB."""
        chunks = b"IHDR" + struct.pack(">IIBBBBB", 16384, 16384, 1, 0, 0, 0, 0), b"IDAT" + zlib.compress(bytes(16384 * 2049), 1), b"IEND"
        self.write("a.png", b"\x89PNG\r\n\x1a\n" + b"".join(struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks))
        self.assertShortOfMemory(self.check({"background": {"image": "a.png"}}, 1, address_space=400), "a.png")

    def test_a_killed_decoder_is_told_from_one_that_crashed(self):
        scene = {"objects": [{"model": self.write("a.gltf", gltf.model())}]}
        self.assertShortOfMemory(self.check(scene, 1, {"FATE": "killed"}), "a.gltf")
        self.assertRegex(self.check(scene, 1, {"FATE": "crashed"}), "a.gltf: the decoder crashed; .*damaged")


@unittest.skipIf(SANITIZED, "the sanitizers must be the first library loaded")
class Embree(Case):
    @classmethod
    def setUpClass(cls):
        cls.watched = preloading(cls, EMBREE)

    def setUp(self):
        super().setUp()
        # The first is traced on the caller's thread, for its first view, and the second on a worker.
        self.write("a.gltf", gltf.model())
        self.write("a.json", {"render": {"bounce": True}, "sun": {}, "objects": [{}]})

    def run_on(self, scene, status, **variables):
        return self.headroom("render", scene, "-o", "a.png", "--size", "8x8", status=status, env=self.watched | variables).stderr

    def test_it_gets_flush_to_zero_and_the_host_does_not(self):
        for scene in "a.gltf", "a.json":
            self.run_on(scene, 0)

    def test_each_error_has_its_own_message(self):
        invalid_operation, out_of_memory, unsupported_cpu = "345"
        for scene, call, error, cause in [
            ("a.gltf", "rtcNewDevice", unsupported_cpu, "Embree does not support this processor"),
            ("a.json", "rtcCommitScene", invalid_operation, "Embree refused an operation"),
            ("a.json", "rtcCommitScene", out_of_memory, "not enough memory"),
        ]:
            message = self.run_on(scene, 1, FAILING=call, ERROR=error)
            self.assertIn(cause, message)
            self.assertEqual("memory" in message, error == out_of_memory)


@unittest.skipIf(SANITIZED, "the sanitizers must be the first library loaded")
class Drivers(Case):
    @classmethod
    def setUpClass(cls):
        cls.driver = preloading(cls, DRIVER)

    def assertDraws(self, **variables):
        scene = {"camera": {"position": [0, 0, 2], "target": [0, 0, 0]}, "objects": [{"material": {"diffuse": "#c86432", "unlit": True}}]}
        pixel = self.headroom("probe", self.write("a.json", scene), 8, 8, "--size", "16x16", env=self.driver | variables).stdout
        self.assertClose(json.loads(pixel)["color"], [200, 100, 50], 1)

    def test_what_is_core_need_not_be_listed_as_an_extension(self):
        self.assertDraws(LISTS_NOTHING="1")

    def test_a_host_may_have_glew_claim_every_extension(self):
        self.assertDraws(EXPERIMENTAL="1", MESA_EXTENSION_OVERRIDE="-GL_ARB_clip_control -GL_EXT_depth_bounds_test")


if __name__ == "__main__":
    unittest.main()
