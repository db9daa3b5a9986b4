// The probe, the statistics, comparisons and the solver.
#include "support/reference.h"

static void the_probe_names_each_lamps_part(void **state) {
    RefScene reference = reference_random_scene("ephenation");
    HrScene *scene = reference_open(&reference);
    const HrProbe pixel = probe(scene, (HrFrame){0}, 80, 60);
    assert_true(pixel.lamp_count >= 2);
    for (int i = 0; i < pixel.lamp_count; i++) {
        RefScene alone = reference;
        for (int other = 0; other < COUNT_OF(alone.lamps); other++)
            alone.lamps[other].intensity *= (float)(other == pixel.lamps[i].index);
        vec3s terms[5];
        reference_terms(&alone, 80, 60, terms);
        assert_near(pixel.lamps[i].lamp[0], terms[HR_TERM_LAMP].x, 0.01F * terms[HR_TERM_LAMP].x + 1e-4F);
    }
    assert_near(pixel.color[2], reference_codes(&reference, 80, 60).z, 1.3);
    assert_near(pixel.normal[2], sinf(glm_rad(reference.tilt)), 1e-3);
    hr_scene_close(scene);
}

static void a_terms_view_is_that_term_tone_mapped(void **state) {
    const RefScene reference = reference_random_scene("reinhard");
    HrScene *scene = reference_open(&reference);
    vec3s terms[5];
    reference_terms(&reference, 60, 50, terms);
    for (int term = 0; term <= HR_TERM_SPECULAR; term++) {
        const Picture picture = draw(scene, (HrFrame){.view = (HrView)(HR_VIEW_LAMP + term)});
        assert_near(picture.rgb[50][60][0], srgb_code(terms[term].x / (1 + terms[term].x)), 1.3);
    }
    hr_scene_close(scene);
}

static void a_wipe_and_a_difference_show_both_looks(void **state) {
    RefScene left = reference_random_scene("ephenation");
    RefScene right = left;
    right.mode = "linear";
    HrScene *scene = reference_open(&left);
    const Picture wipe = draw(scene, (HrFrame){.compare = "render: {mode: linear}", .wipe = 0.5F});
    assert_near(wipe.rgb[60][119][0], reference_codes(&left, 119, 60).x, 1.3);
    assert_near(wipe.rgb[60][120][0], reference_codes(&right, 120, 60).x, 1.3);
    const Picture apart = draw(scene, (HrFrame){.compare = "render: {mode: linear}", .flags = HR_FRAME_DIFFERENCE});
    assert_near(apart.rgb[60][80][0], fabsf(reference_codes(&left, 80, 60).x - reference_codes(&right, 80, 60).x), 2);
    hr_scene_close(scene);
}

static void the_peak_and_the_response_follow_the_formulas(void **state) {
    HrScene *scene =
        scene_from("render: {" PLAIN
                   ", mode: linear}\ncalibration: {ambient: 8}\nobjects: [{shape: sphere, material: {diffuse: 0.5}}]");
    float peak = 0;
    float shown[2][3];
    const HrFrame frame = sized((HrFrame){0});
    assert_true(hr_peak(renderer(), scene, &frame, &peak, NULL));
    assert_near(peak, 4, 0.01);
    assert_true(
        hr_response(scene, "render: {mode: ephenation}", vec3_all(0.5F).raw, (const float[]){1, 3}, 2, shown[0], NULL));
    assert_near(255 * shown[0][0], srgb_code(0.5F), 0.1);
    assert_near(255 * shown[1][0], srgb_code(0.75F), 0.1);
    hr_scene_close(scene);
}

static HrScene *still_life(const char *mode) {
    return scene_from(
        "camera: {position: [0, 3, 6], target: [0, 0.5, 0]}\nrender: {mode: %s}\nbackground: '#345'\n"
        "sun: {direction: [-1, -1, 0.3], color: 7000K}\nambient: {color: '#acf'}\nlamps:\n"
        "- {position: [-2, 2, 1], color: 2700K, range: 6, group: warm}\n"
        "- {position: [2, 1, 2], color: '#6cf', range: 4, group: cold}\n"
        "- {position: [90, 1, 2], group: unseen}\n"
        "objects:\n- {shape: plane, scale: 12, material: {reflectance: 0.6, shininess: 20}}\n"
        "- {shape: sphere, position: [0, 1, 0], scale: 2, material: {diffuse: '#c86', reflectance: 1, shininess: 30}}",
        mode);
}

// Renders the scene with `truth`, puts the calibration back to its defaults, and fits it to the picture.
static HrFit fit_to(HrScene *scene, const char *truth, bool groups) {
    const HrFrame frame = {sizeof frame, 240, 180};
    HrFit fit = {sizeof fit, "target.png", groups};
    HrError error;
    set(scene, "calibration", "%s", truth);
    assert_true(hr_save_picture(renderer(), scene, &frame, fit.image, NULL));
    set(scene, "calibration", "{}");
    hr_calibrate(renderer(), scene, NULL, &fit, &error);
    assert_string_equal(error.message, "");
    assert_gl_is_quiet();
    assert_true(fit.error_after < 1 && fit.error_before > 3);
    return fit;
}

static void the_solver_recovers_each_constant_even_past_clipping(void **state) {
    static const char *const MODES[] = {"ephenation", "linear", "reinhard", "neutral"};
    static const char *const PATHS[] = {"calibration.lamp", "calibration.ambient", "calibration.sun",
                                        "calibration.specular"};
    for (int round = 0; round < 8; round++) {
        double truth[4];
        for (int i = 0; i < 4; i++) truth[i] = (double)random_between(0.2F, i == 1 ? 0.8F : 4);
        char *yaml =
            format_text("{lamp: %f, ambient: %f, sun: %f, specular: %f}", truth[0], truth[1], truth[2], truth[3]);
        HrScene *scene = still_life(MODES[round % 4]);
        assert_int_equal(fit_to(scene, yaml, false).undetermined_count, 0);
        for (int i = 0; i < 4; i++) assert_near(number(scene, PATHS[i]), truth[i], 0.03 * truth[i]);
        free(yaml);
        hr_scene_close(scene);
    }
}

static void the_solver_fits_groups_and_names_what_it_cannot_see(void **state) {
    HrScene *scene = still_life("ephenation");
    const HrFit fit = fit_to(scene, "{sun: 0, groups: {warm: 3, cold: 0.4, unseen: 7}}", true);
    assert_int_equal(fit.undetermined_count, 1);
    assert_string_equal(fit.undetermined[0], "calibration.groups.unseen");
    assert_near(number(scene, "calibration.groups.unseen"), 1, 0);
    assert_near(number(scene, "calibration.lamp"), 1.5, 0);
    assert_near(number(scene, "calibration.sun"), 0, 0.01);
    assert_near(number(scene, "calibration.groups.warm"), 3, 0.09);
    assert_near(number(scene, "calibration.groups.cold"), 0.4, 0.012);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_probe_names_each_lamps_part),
        cmocka_unit_test(a_terms_view_is_that_term_tone_mapped),
        cmocka_unit_test(a_wipe_and_a_difference_show_both_looks),
        cmocka_unit_test(the_peak_and_the_response_follow_the_formulas),
        cmocka_unit_test(the_solver_recovers_each_constant_even_past_clipping),
        cmocka_unit_test(the_solver_fits_groups_and_names_what_it_cannot_see),
    };
    return RUN_WITH_GL(tests);
}
