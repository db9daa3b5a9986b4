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

static void use_tiles(bool on) { setenv("HEADROOM_TILE_SIDE", on ? "112" : "", 1); }

// The tiles go first, so that they can take nothing from the whole picture.
static Difference tiled_against_whole(HrScene *scene, HrFrame frame) {
    use_tiles(true);
    const Picture tiled = draw(scene, frame);
    use_tiles(false);
    const Picture whole = draw(scene, frame);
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

// A smooth ramp of light shows where each ray lands, however small the picture that it lands in.
static void glass_bends_light_from_beyond_a_tile(void **state) {
    const char *const centres[] = {"0, 0, 2.5", "0, 0, 0.5"}; // before the wall, and sunk into it
    for (size_t i = 0; i < COUNT_OF(centres); i++) {
        HrScene *scene = scene_from(
            "camera: {position: [0, 0, 6], target: [0, 0, 0]}\nrender: {" PLAIN "}\nambient: {intensity: 0}\n"
            "lamps: [{position: [-4, 0, 2], range: 8, color: '#ff0000'}, {position: [0, 4, 2], range: 8, color: "
            "'#00ff00'}]\n"
            "objects: [{shape: plane, rotation: [90, 0, 0], scale: 30}]\n"
            "volumes: [{kind: glass, shape: sphere, position: [%s], scale: 4.5, ior: 2, color: '#c0c0c0'}]",
            centres[i]);
        const Difference difference = tiled_against_whole(scene, (HrFrame){0});
        assert_near(difference.mean, 0, 0.2);
        assert_near(difference.outliers, 0, 30);
        assert_true(difference.mean > 0); // there were tiles
    }
}

static void smoke_is_lit_by_a_lamp_that_only_another_tile_sees(void **state) {
    HrScene *scene = scene_from(
        "camera: {position: [0, 0, 6], target: [0, 0, 0]}\nrender: {" PLAIN "}\nambient: {intensity: 0}\n"
        "lamps: [{position: [-3, 2, 0], range: 0.5, shadows: true}]\nobjects: [{shape: box, position: [0, 0, -9]}]\n"
        "emitters: [{position: [-3, 2.1, 0], rate: 1, lifetime: 2, velocity: [0, 0, 0], spread: 0, size: 16, lit: "
        "true}]");
    const HrFrame frame = {.time = 1.5, .flags = HR_FRAME_BRUTE_FORCE};
    assert_true(draw(scene, frame).rgb[HEIGHT * 3 / 4][WIDTH * 3 / 4][0] > 10);
    assert_near(tiled_against_whole(scene, (HrFrame){.time = 1.5}).outliers, 0, 0);
}

static void the_same_lamps_have_shadows_in_every_tile(void **state) {
    HrScene *scene =
        scene_from("camera: {position: [0, 9, 0.1], target: [0, 0, 0]}\nrender: {" PLAIN "}\n"
                   "objects: [{shape: plane, scale: 20}, {shape: box, position: [-3.6, 0.2, -3.5], scale: 0.3,"
                   " repeat: {count: [9, 1, 8], step: [1, 0, 1]}}]");
    for (int i = 0; i < 72; i++) // a row is too dim to be among the 64
        add(scene, "lamps", "{position: [%d, 0.6, %g], range: 1.3, intensity: %g, shadows: true}", i / 8 - 4,
            i % 8 - 3.5, i < 8 ? 0.3 : 1);
    assert_near(tiled_against_whole(scene, (HrFrame){0}).outliers, 0, 30);
}

static void the_views_have_no_seam(void **state) {
    const HrView views[] = {HR_VIEW_NORMALS, HR_VIEW_DEPTH, HR_VIEW_AMBIENT, HR_VIEW_THERMAL, HR_VIEW_CLIPPING};
    for (size_t i = 0; i < COUNT_OF(views); i++)
        assert_near(tiled_against_whole(scene_from(YARD), (HrFrame){.view = views[i]}).outliers, 0, 30);
}

static void each_side_of_a_comparison_keeps_its_own_look(void **state) {
    const char *const rights[] = {"render: {mode: linear, bloom: 0.05}", "dusk"};
    for (size_t i = 0; i < COUNT_OF(rights); i++) {
        HrScene *scene =
            scene_from(YARD "render: {bloom: 1}\nlooks: {dusk: {sun: {intensity: 0.1}, render: {bloom: 0}}}");
        assert_near(tiled_against_whole(scene, (HrFrame){.compare = rights[i], .wipe = 0.2F}).mean, 0, 0.6);
    }
}

// The wall clips on the left half of the picture, and in the other look nowhere.
static void statistics_count_each_pixel_once(void **state) {
    HrScene *scene = scene_from(
        "camera: {position: [0, 0, 2], target: [0, 0, 0]}\nrender: {" PLAIN ", mode: linear}\n"
        "background: 0\nambient: {color: 1, ground: 1, intensity: 2}\ncalibration: {ambient: 1}\n"
        "objects: [{shape: plane, rotation: [90, 0, 0], position: [-10, 0, 0], scale: 20, material: {diffuse: 1}}]");
    use_tiles(true);
    draw(scene, (HrFrame){0}); // which keeps its own figures
    assert_near(stats(scene, (HrFrame){0}).clipped, 0.5, 0);
    const HrStats split = stats(scene, (HrFrame){.compare = "calibration: {exposure: -2}", .wipe = -0.5F});
    float peak = 0;
    const HrFrame frame = sized((HrFrame){0});
    assert_true(hr_peak(renderer(), scene, &frame, &peak, NULL));
    set(scene, "ambient.intensity", "0.5");
    assert_near(stats(scene, (HrFrame){0}).clipped, 0, 0);
    use_tiles(false);
    assert_near(split.clipped, 0.25, 0);
    assert_near(split.side_clipped[0], 0.5, 0);
    assert_near(split.side_clipped[1], 0, 0);
    assert_int_equal(split.histogram[1][0], WIDTH * HEIGHT / 2);
    assert_int_equal(split.triangles, 2);
    assert_near(peak, 2, 0.01);
    hr_scene_close(scene);
}

static void a_probe_needs_one_tile(void **state) {
    HrScene *scene = scene_from(YARD "render: {bounce: true}");
    use_tiles(true);
    draw(scene, (HrFrame){0}); // so that the renderer holds no whole picture
    const HrProbe tiled = probe(scene, (HrFrame){0}, 130, 85);
    use_tiles(false);
    const HrProbe whole = probe(scene, (HrFrame){0}, 130, 85);
    assert_true(tiled.hit);
    assert_int_equal(tiled.lamp_count, whole.lamp_count);
    for (int i = 0; i < 3; i++) {
        assert_near(tiled.position[i], whole.position[i], 1e-3);
        assert_near(tiled.light[i], whole.light[i], 1e-3);
        assert_near(tiled.color[i], whole.color[i], 1);
    }
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(occlusion_shadows_and_fog_have_no_seam),
        cmocka_unit_test(traced_light_has_no_seam),
        cmocka_unit_test(small_things_keep_their_lamps),
        cmocka_unit_test(bloom_crosses_the_tiles),
        cmocka_unit_test(glass_bends_light_from_beyond_a_tile),
        cmocka_unit_test(smoke_is_lit_by_a_lamp_that_only_another_tile_sees),
        cmocka_unit_test(the_same_lamps_have_shadows_in_every_tile),
        cmocka_unit_test(the_views_have_no_seam),
        cmocka_unit_test(each_side_of_a_comparison_keeps_its_own_look),
        cmocka_unit_test(statistics_count_each_pixel_once),
        cmocka_unit_test(a_probe_needs_one_tile),
    };
    return RUN_WITH_GL(tests);
}
