// A picture that is drawn in tiles is the one that is drawn whole.
#include "support/harness.h"

#define YARD                                                                                                \
    "camera: {position: [0, 2, 5], target: [0, 0.5, 0]}\nsun: {direction: [1, -2, -1]}\n"                   \
    "lamps: [{position: [-1, 2, 1], range: 6, shadows: true}, {position: [2, 0.5, 1], range: 2}]\n"         \
    "objects: [{shape: plane, scale: 12, material: {metal: 0.5, shininess: 200}},"                          \
    " {shape: box, position: [0, 0.5, 0]}, {shape: box, position: [-2, 0.5, 1], material: {opacity: 0.5}}," \
    " {shape: sphere, position: [1.5, 1, 0], material: {emissive: 1, emissive_intensity: 9}}]\n"

typedef struct {
    float mean;
    int outliers; // channels that are more than 4 codes apart
} Difference;

static Difference tiled_against_whole(HrScene *scene, HrFrame frame) {
    const Picture whole = draw(scene, frame);
    setenv("HEADROOM_TILE_SIDE", "112", 1);
    const Picture tiled = draw(scene, frame);
    unsetenv("HEADROOM_TILE_SIDE");
    hr_scene_close(scene);
    Difference difference = {0};
    for (size_t i = 0; i < sizeof whole; i++) {
        const int apart = abs(((const uint8_t *)&whole)[i] - ((const uint8_t *)&tiled)[i]);
        difference.mean += (float)apart / sizeof whole;
        difference.outliers += apart > 4;
    }
    return difference;
}

static void occlusion_shadows_and_fog_have_no_seam(void **state) {
    const Difference difference = tiled_against_whole(
        scene_from(YARD "render: {bloom: 0}\nvolumes: [{shape: box, scale: 4, density: 0.2, lit: true}]"),
        (HrFrame){0});
    assert_near(difference.mean, 0, 0.1);
    assert_near(difference.outliers, 0, 30);
}

static void traced_light_has_no_seam(void **state) {
    const Difference difference = tiled_against_whole(
        scene_from(YARD "render: {bloom: 0, bounce: true, reflections: true}"), (HrFrame){.samples = 2});
    assert_near(difference.mean, 0, 0.1);
    assert_near(difference.outliers, 0, 30);
}

static void small_things_keep_their_lamps(void **state) {
    HrScene *scene =
        scene_from("camera: {position: [0, 0, 9], target: [0, 0, 0]}\nrender: {bloom: 0}\n"
                   "lamps: [{position: [-4, 3, 1], range: 4}, {position: [4, -3, 1], range: 4}]\nobjects:\n"
                   "- {shape: box, position: [-5, 3, 0], scale: 0.4, repeat: {count: [3, 1, 1], step: [1, 0, 0]}}\n"
                   "- {shape: box, position: [4, -3, 0], scale: 0.4}");
    assert_near(tiled_against_whole(scene, (HrFrame){0}).outliers, 0, 10);
}

static void bloom_crosses_the_tiles(void **state) {
    const Difference difference = tiled_against_whole(scene_from(YARD "render: {bloom: 1}"), (HrFrame){0});
    assert_near(difference.mean, 0, 1);
    assert_true(difference.mean > 0); // it comes from a smaller picture, so there were tiles
}

static void glass_that_bends_light_is_drawn_whole(void **state) {
    HrScene *scene = scene_from(YARD "render: {bloom: 1}\nvolumes: [{kind: glass, shape: sphere, scale: 3, ior: 1.5}]");
    assert_near(tiled_against_whole(scene, (HrFrame){0}).mean, 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(occlusion_shadows_and_fog_have_no_seam), cmocka_unit_test(traced_light_has_no_seam),
        cmocka_unit_test(small_things_keep_their_lamps),          cmocka_unit_test(bloom_crosses_the_tiles),
        cmocka_unit_test(glass_that_bends_light_is_drawn_whole),
    };
    return RUN_WITH_GL(tests);
}
