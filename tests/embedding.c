// The library as a guest in another program's OpenGL context.
#include "support/harness.h"

#include <GL/glew.h>
#include <malloc.h>

static void two_renderers_and_two_scenes_keep_apart(void **state) {
    HrScene *scenes[] = {scene_from("background: '#102030'\nrender: {dither: no}"),
                         scene_from("background: '#405060'\nrender: {dither: no}")};
    HrRenderer *renderers[] = {renderer(), hr_renderer_create(NULL)};
    for (int round = 0; round < 8; round++) {
        uint8_t rgb[3];
        assert_true(
            hr_read_pixels(renderers[round % 2], scenes[round / 2 % 2], &(HrFrame){sizeof(HrFrame), 1, 1}, rgb, NULL));
        assert_int_equal(rgb[0], round / 2 % 2 ? 0x40 : 0x10);
    }
    hr_renderer_destroy(renderers[1]);
    hr_scene_close(scenes[0]);
    hr_scene_close(scenes[1]);
}

static void structs_may_be_shorter_or_longer_than_ours(void **state) {
    HrScene *scene = scene_from("background: 1");
    struct {
        HrProbe probe;
        int later_field;
    } longer = {.probe.size = sizeof longer, .later_field = 7};
    HrProbe shorter = {.size = offsetof(HrProbe, terms), .thickness = 7};
    const HrFrame older = {offsetof(HrFrame, time), 4, 4, .samples = -1};
    assert_true(hr_probe(renderer(), scene, &older, 0, 0, &longer.probe, NULL) &&
                hr_probe(renderer(), scene, &older, 0, 0, &shorter, NULL));
    assert_int_equal(longer.probe.color[0] + shorter.color[0], 2 * 255);
    assert_int_equal(longer.later_field + (int)shorter.thickness, 14);
    hr_scene_close(scene);
}

static void wrong_calls_return_a_message(void **state) {
    HrScene *scene = scene_from("{}");
    HrError error;
    assert_false(hr_draw(renderer(), NULL, NULL, NULL, &error));
    assert_contains(error.message, "`scene`");
    assert_false(hr_draw(renderer(), scene, &(HrFrame){0}, NULL, &error));
    assert_contains(error.message, "sizeof(HrFrame)");
    assert_false(hr_draw(renderer(), scene, NULL, &(HrTarget){sizeof(HrTarget), 999}, &error));
    assert_int_equal(error.status, HR_BAD_CALL);
    assert_false(hr_scene_add_mesh(
        scene, "m", &(HrMesh){sizeof(HrMesh), (const float[3]){0}, .indices = (const uint32_t[]){0, 0, 1}, 1, 3},
        &error));
    assert_contains(error.message, "index 2");
    assert_false(hr_scene_save(scene, NULL, &error));
    hr_scene_close(scene);
}

static int gl_object_count(void) {
    int count = 0;
    for (GLuint name = 1; name < 20000; name++)
        count += glIsTexture(name) + glIsBuffer(name) + glIsVertexArray(name) + glIsProgram(name) + glIsSampler(name) +
                 glIsFramebuffer(name);
    return count;
}

static size_t heap_in_use(void) { return mallinfo2().uordblks + mallinfo2().hblkhd; }

static void reload_and_resize(HrRenderer *painter, int round) {
    HrScene *scene = scene_from("sun: {}\nrender: {bloom: 1}\nlamps: [{position: [0, 2, 0], shadows: true}]\n"
                                "emitters: [{rate: 9}]\nvolumes: [{kind: glass, shape: box, ior: 1.4}]");
    assert_true(hr_scene_add_image(scene, "dot", 1, 1, (const uint8_t[]){9, 9, 9, 255}, NULL));
    add(scene, "objects", "{%s, material: {diffuse_map: dot}}",
        round % 10 ? "shape: cone" : "model: " TESTS_FOLDER "/compatibility/lantern.gltf");
    assert_true(
        hr_draw(painter, scene, &(HrFrame){sizeof(HrFrame), 40 + round % 10 * 7, 30 + round % 10 * 3}, NULL, NULL));
    hr_scene_close(scene);
}

static void two_hundred_reloads_and_resizes_leak_nothing(void **state) {
    const int objects_before = gl_object_count();
    HrRenderer *painter = hr_renderer_create(NULL);
    for (int round = 0; round < 10; round++) reload_and_resize(painter, round);
    const int objects = gl_object_count();
    const size_t heap = heap_in_use();
    for (int round = 0; round < 200; round++) reload_and_resize(painter, round);
    assert_int_equal(gl_object_count(), objects);
    assert_true(heap_in_use() < heap + (1 << 20));
    hr_renderer_destroy(painter);
    assert_int_equal(gl_object_count(), objects_before);
    assert_gl_is_quiet();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_renderers_and_two_scenes_keep_apart),
        cmocka_unit_test(structs_may_be_shorter_or_longer_than_ours),
        cmocka_unit_test(wrong_calls_return_a_message),
        cmocka_unit_test(two_hundred_reloads_and_resizes_leak_nothing),
    };
    return RUN_WITH_GL(tests);
}
