// The lighting formulas, and the promises that follow from them.
#include "support/reference.h"

static const char *const MODES[] = {"ephenation", "linear", "reinhard", "neutral"};

static void assert_matches_reference(const RefScene *reference, HrScene *scene) {
    const Picture picture = draw(scene, (HrFrame){0});
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const vec3s expected = reference_codes(reference, x, y);
            for (int c = 0; c < 3; c++) assert_near(picture.rgb[y][x][c], expected.raw[c], 1.3);
        }
    }
    hr_scene_close(scene);
}

static void every_mode_and_space_matches_the_formulas(void **state) {
    for (int round = 0; round < 24; round++) {
        RefScene reference = reference_random_scene(MODES[round % 4]);
        reference.display_space = round % 3 == 0;
        assert_matches_reference(&reference, reference_open(&reference));
    }
}

static void the_two_knobs_match_the_formulas(void **state) {
    for (int round = 0; round < 9; round++) {
        RefScene reference = reference_random_scene("ephenation");
        reference.keep_hue = (float)(round % 3) / 2;
        reference.linear_shade = floorf((float)round / 3) / 2;
        assert_matches_reference(&reference, reference_open(&reference));
    }
}

static void a_blended_surface_is_lit_like_an_opaque_one(void **state) {
    const RefScene reference = reference_random_scene("ephenation");
    HrScene *scene = reference_open(&reference);
    set(scene, "objects.0.material.opacity", "0.9999");
    assert_matches_reference(&reference, scene);
}

static HrScene *wall_under_ambient(void) {
    return scene_from("camera: {position: [0, 0, 1], target: [0, 0, 0]}\nrender: {" PLAIN "}\n"
                      "calibration: {ambient: 1}\nobjects: [{shape: box, scale: [9, 9, 0.1]}]");
}

static void light_of_one_returns_the_authored_colour(void **state) {
    HrScene *scene = wall_under_ambient();
    for (int round = 0; round < 60; round++) {
        int codes[3];
        for (int c = 0; c < 3; c++) codes[c] = (int)random_between(0, 242); // below the ceiling in either space
        set(scene, "objects.0.material", "{diffuse: '#%02x%02x%02x', unlit: %s}", codes[0], codes[1], codes[2],
            round % 5 ? "no" : "yes");
        set(scene, "calibration", "{ambient: %d, keep_hue: %d, linear_shade: %d}", round % 5 ? 1 : 7, round % 2,
            round % 3 / 2);
        set(scene, "render.space", round < 30 ? "linear" : "display");
        const Picture picture = draw(scene, (HrFrame){0});
        for (int c = 0; c < 3; c++) assert_near(picture.rgb[60][80][c], codes[c], 0);
    }
    hr_scene_close(scene);
}

static void more_light_never_darkens(void **state) {
    static const char *const CONSTANTS[] = {"calibration.lamp", "calibration.ambient", "calibration.sun",
                                            "calibration.specular", "lamps.1.intensity"};
    for (int round = 0; round < 15; round++) {
        const RefScene reference = reference_random_scene(MODES[round % 3]);
        HrScene *scene = reference_open(&reference);
        const Picture before = draw(scene, (HrFrame){0});
        set(scene, CONSTANTS[round % 5], "%f", (double)(number(scene, CONSTANTS[round % 5]) + random_between(1, 9)));
        const Picture after = draw(scene, (HrFrame){0});
        for (size_t i = 0; i < sizeof before.rgb; i++)
            assert_true(((const uint8_t *)after.rgb)[i] >= ((const uint8_t *)before.rgb)[i]);
        hr_scene_close(scene);
    }
}

static void the_output_stays_below_one_where_linear_clips(void **state) {
    HrScene *scene = wall_under_ambient();
    set(scene, "calibration.ambient", "50");
    assert_near(stats(scene, (HrFrame){0}).clipped, 0, 0);
    assert_near(stats(scene, (HrFrame){.look = "render: {mode: linear}"}).clipped, 1, 0);
    hr_scene_close(scene);
}

static void no_intensity_gives_a_black_pixel(void **state) {
    HrScene *scene = wall_under_ambient();
    set(scene, "objects.0.material.diffuse", "1");
    add(scene, "lamps", "{position: [0, 0, 0.5], falloff: inverse_square}");
    for (int round = 0; round < 20; round++) {
        set(scene, "lamps.0.intensity", "3e%d", 6 + round / 4 * 8);
        set(scene, "render.mode", "%s", MODES[round % 4]);
        set(scene, "calibration", "{lamp: 1e9, exposure: %d, keep_hue: %d}", round < 10 ? 0 : 32, round / 4 % 2);
        assert_int_equal(stats(scene, (HrFrame){0}).histogram[1][255], WIDTH * HEIGHT);
    }
    hr_scene_close(scene);
}

static void one_constant_moves_one_term(void **state) {
    static const char *const CONSTANTS[] = {"calibration.lamp", "calibration.ambient", "calibration.sun",
                                            "calibration.specular"};
    const RefScene reference = reference_random_scene("ephenation");
    vec3s expected[5];
    reference_terms(&reference, 70, 50, expected);
    for (int changed = 0; changed < COUNT_OF(CONSTANTS); changed++) {
        HrScene *scene = reference_open(&reference);
        set(scene, CONSTANTS[changed], "%f", 3 * (double)number(scene, CONSTANTS[changed]));
        const HrProbe pixel = probe(scene, (HrFrame){0}, 70, 50);
        for (int term = 0; term < COUNT_OF(expected); term++) {
            const float green = expected[term].y * (term == changed ? 3.0F : 1.0F);
            assert_near(pixel.terms[term][1], green, 0.01F * green + 1e-4F);
        }
        hr_scene_close(scene);
    }
}

static void dither_moves_a_code_by_one_at_most(void **state) {
    const RefScene reference = reference_random_scene("ephenation");
    HrScene *scene = reference_open(&reference);
    const Picture plain = draw(scene, (HrFrame){0});
    const Picture dithered = draw(scene, (HrFrame){.look = "render: {dither: true}"});
    assert_int_equal(largest_difference(&plain, &dithered), 1);
    hr_scene_close(scene);
}

static void depth_holds_from_a_centimetre_to_five_kilometres(void **state) {
    HrScene *scene =
        scene_from("camera: {position: [0, 0, 0], target: [0, 0, -1]}\nrender: {" PLAIN "}\nobjects:\n"
                   "- {shape: box, position: [0, 0, -5000.6], scale: [9000, 9000, 1], material: {diffuse: [0, 0, 1]}}\n"
                   "- {shape: box, position: [0, 0, -5000.5], scale: [9000, 9000, 1], material: {diffuse: [0, 1, 0]}}\n"
                   "- {shape: box, position: [0, 0, -0.03], scale: 0.01, material: {diffuse: [1, 0, 0]}}");
    const Picture picture = draw(scene, (HrFrame){.view = HR_VIEW_DIFFUSE});
    assert_int_equal(picture.rgb[60][80][0], 255);
    for (int i = 0; i < WIDTH * HEIGHT; i++) assert_int_equal(picture.rgb[i / WIDTH][i % WIDTH][2], 0);
    assert_near(probe(scene, (HrFrame){0}, 80, 60).position[2], -0.025, 1e-5);
    assert_near(probe(scene, (HrFrame){0}, 5, 5).position[2], -5000, 0.01);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_mode_and_space_matches_the_formulas),
        cmocka_unit_test(the_two_knobs_match_the_formulas),
        cmocka_unit_test(a_blended_surface_is_lit_like_an_opaque_one),
        cmocka_unit_test(light_of_one_returns_the_authored_colour),
        cmocka_unit_test(more_light_never_darkens),
        cmocka_unit_test(the_output_stays_below_one_where_linear_clips),
        cmocka_unit_test(no_intensity_gives_a_black_pixel),
        cmocka_unit_test(one_constant_moves_one_term),
        cmocka_unit_test(dither_moves_a_code_by_one_at_most),
        cmocka_unit_test(depth_holds_from_a_centimetre_to_five_kilometres),
    };
    return RUN_WITH_GL(tests);
}
