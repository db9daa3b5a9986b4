// Culling and caches make a frame cheaper and never different.
#include "support/reference.h"

static HrScene *pillars(void) {
    return scene_from("camera: {position: [0, 3, 9], target: [0, 0, 0]}\nrender: {" PLAIN "}\nsun: {intensity: 0.1}\n"
                      "calibration: {lamp: 0.4, ambient: 0.02}\nobjects:\n- {shape: plane, scale: 60}\n"
                      "- {shape: cylinder, position: [-9, 1, -9], scale: [0.5, 2, 0.5], repeat: {count: [7, 1, 7], "
                      "step: [3, 0, 3]}}\n"
                      "- {shape: sphere, position: [1, 2, 4], scale: 2, material: {opacity: 0.5}}");
}

static void add_lamps(HrScene *scene, int count, vec3s center, float spread, float intensity, bool are_spots) {
    for (int i = 0; i < count; i++) {
        vec3s at;
        vec3s toward;
        for (int axis = 0; axis < 3; axis++) {
            at.raw[axis] = center.raw[axis] + random_between(-spread, spread) / (axis == 1 ? 6.0F : 1.0F);
            toward.raw[axis] = random_between(-1, 1);
        }
        char spot[96] = "";
        if (are_spots)
            snprintf(spot, sizeof spot, "direction: [%f, %f, %f], cone: [2, %f]", XYZ(toward),
                     (double)random_between(3, 180));
        add(scene, "lamps", "{position: [%f, %f, %f], range: %f, intensity: %f, group: g%d, falloff: %s, %s}", XYZ(at),
            (double)random_between(0.3F, 7), (double)intensity, i % 9, i % 3 ? "linear" : "inverse_square", spot);
    }
}

static void assert_same_as_brute_force(HrScene *scene) {
    const Picture culled = draw(scene, (HrFrame){0});
    const Picture whole = draw_cold(scene, (HrFrame){.flags = HR_FRAME_BRUTE_FORCE});
    const Picture dark = draw(scene, (HrFrame){.muted_terms = 1 << HR_TERM_LAMP});
    assert_in_range(largest_difference(&culled, &whole), 0, 1);
    assert_true(largest_difference(&culled, &dark) > 30);
    hr_scene_close(scene);
}

static void culling_keeps_every_spot_however_wide(void **state) {
    for (int round = 0; round < 3; round++) {
        HrScene *scene = pillars();
        add_lamps(scene, 150, vec3_of(0, 2, 0), 12, 3, true);
        assert_same_as_brute_force(scene);
    }
}

static void culling_keeps_the_lamps_among_small_things(void **state) {
    HrScene *scene = scene_from("camera: {position: [0, 3, 9], target: [0, 0, 0]}\nrender: {" PLAIN "}\nobjects:\n"
                                "- {shape: box, position: [-9, 0, -9], scale: 0.3, repeat: {count: [20, 2, 20], "
                                "step: [0.9, 2, 0.9]}}");
    add_lamps(scene, 60, vec3_of(0, 2, 0), 9, 1, false);
    assert_same_as_brute_force(scene);
}

static void culling_keeps_the_lamps_around_the_eye(void **state) {
    HrScene *scene = pillars();
    add_lamps(scene, 60, vec3_of(0, 3, 9), 3, 1, false);
    assert_same_as_brute_force(scene);
}

static void a_thousand_lamps_in_one_place_are_one_bright_lamp(void **state) {
    HrScene *scene = pillars();
    add(scene, "lamps", "{position: [1, 1, 1], intensity: 5}");
    const Picture one = draw(scene, (HrFrame){0});
    set(scene, "lamps", "[]");
    for (int i = 0; i < 1000; i++) add(scene, "lamps", "{position: [1, 1, 1], intensity: 0.005}");
    const Picture many = draw(scene, (HrFrame){0});
    assert_in_range(largest_difference(&one, &many), 0, 1);
    assert_same_as_brute_force(scene);
}

static void a_cached_frame_equals_a_fresh_one_after_any_edit(void **state) {
    static const char *const EDITS[][2] = {{"calibration.lamp", "2"},
                                           {"lamps.3.intensity", "1e6"},
                                           {"lamps.3.intensity", "0.1"},
                                           {"calibration.groups.g2", "6"},
                                           {"lamps.4.position", "[1, 1, 5]"},
                                           {"lamps.4.shadows", "true"},
                                           {"lamps.4.position", "[2, 3, 3]"},
                                           {"render.mode", "linear"},
                                           {"sun.direction", "[1, -1, 0]"},
                                           {"sun.intensity", "2"},
                                           {"objects.1.rotation", "[9, 0, 0]"},
                                           {"lamps.5.enabled", "false"},
                                           {"render.space", "display"},
                                           {"render.occlusion", "true"},
                                           {"volumes", "[{shape: box, scale: 3}]"},
                                           {"volumes.0.density", "0.2"},
                                           {"sun.shadows", "false"},
                                           {"lamps.7", "{range: 20}"}};
    HrScene *scene = pillars();
    add_lamps(scene, 40, vec3_of(0, 2, 2), 6, 1, false);
    draw(scene, (HrFrame){0});
    for (int i = 0; i < COUNT_OF(EDITS); i++) {
        set(scene, EDITS[i][0], "%s", EDITS[i][1]);
        const Picture cached = draw(scene, (HrFrame){0});
        const Picture fresh = draw_cold(scene, (HrFrame){0});
        assert_in_range(largest_difference(&cached, &fresh), 0, 1);
    }
    hr_scene_close(scene);
}

static void volumes_are_drawn_wherever_they_reach(void **state) {
    static const char *const PLACES[] = {"[0, 1, 2]", "[-7, 1, 1]", "[5, 4, 0]", "[0, 3, 9]", "[0, 3, 30]"};
    HrScene *scene = pillars();
    set(scene, "sun.intensity", "3");
    const Picture clear = draw(scene, (HrFrame){0});
    add(scene, "volumes", "{kind: fog, shape: box, position: [2, 1, 3], scale: 2, color: '#ff4040', density: 2}");
    add(scene, "volumes", "{kind: glass, shape: sphere, scale: 3, color: '#40ff80', ior: 1.5}");
    for (int i = 0; i < COUNT_OF(PLACES); i++) {
        set(scene, "volumes.1.position", "%s", PLACES[i]);
        const Picture in_parts = draw(scene, (HrFrame){0});
        const Picture whole = draw(scene, (HrFrame){.flags = HR_FRAME_BRUTE_FORCE});
        assert_in_range(largest_difference(&in_parts, &whole), 0, 1);
        assert_true(largest_difference(&in_parts, &clear) > 30);
    }
    hr_scene_close(scene);
}

static void assert_only_pass(HrScene *scene, const char *name) {
    const HrStats frame = stats(scene, (HrFrame){0});
    assert_string_equal(frame.passes[frame.pass_count - 1].name, name);
    assert_false(pass_ran(scene, (HrFrame){0}, "g-buffer") || pass_ran(scene, (HrFrame){0}, "gather light"));
}

static void at_rest_an_edit_redoes_only_what_it_must(void **state) {
    HrScene *scene = pillars();
    assert_true(hr_scene_set(scene, "objects.2", NULL, NULL));
    add_lamps(scene, 40, vec3_of(0, 2, 2), 6, 1, false);
    draw(scene, (HrFrame){0});
    set(scene, "calibration.lamp", "1");
    draw(scene, (HrFrame){0});
    set(scene, "calibration.exposure", "1");
    assert_only_pass(scene, "calibrate");
    set(scene, "render.mode", "linear");
    assert_only_pass(scene, "calibrate");
    set(scene, "lamps.1.intensity", "3");
    assert_only_pass(scene, "changed lamps");
    set(scene, "calibration.groups.g1", "2");
    assert_only_pass(scene, "changed lamps");
    assert_true(pass_ran(scene, (HrFrame){.flags = HR_FRAME_FRESH}, "g-buffer"));
    hr_scene_close(scene);
}

static HrScene *pillars_with_fire_and_smoke(void) {
    HrScene *scene = pillars();
    add(scene, "emitters", "{position: [0, 1, -1], burst: 40, radius: 1, size: 1.5, color: '#ff8030', intensity: 2}");
    add(scene, "emitters",
        "{position: [1, 2.3, 6], burst: 20, radius: 0.5, size: 1, shape: disc, opacity: 0.2, intensity: 0.1}");
    return scene;
}

static void at_rest_a_fader_draws_no_particle_again(void **state) {
    static const char *const EDITS[][2] = {{"render.composite", "screen"},
                                           {"render.bloom", "1"},
                                           {"volumes", "[{kind: fog, shape: box, scale: 9, density: 0.1}]"},
                                           {"objects.2.material.diffuse", "[0.1, 0.2, 1]"},
                                           {"volumes.0", "{kind: glass, shape: sphere, position: [0, 2, 3], scale: 3}"},
                                           {"render.composite", "expanded"},
                                           {"emitters.0.color", "'#30ff80'"},
                                           {"emitters.1.position", "[0.5, 2, 6]"},
                                           {"render.composite", "desaturate"}};
    HrScene *scene = pillars_with_fire_and_smoke();
    const HrFrame frame = {.time = 0.3};
    for (int i = 0; i < COUNT_OF(EDITS); i++) {
        set(scene, EDITS[i][0], "%s", EDITS[i][1]);
        Picture kept;
        for (int step = 0; step < 3; step++) {
            set(scene, "calibration.ambient", "%g", 0.2 + 0.3 * step);
            kept = draw(scene, frame);
        }
        assert_true(pass_ran(scene, frame, "kept particles"));
        assert_false(pass_ran(scene, frame, "particles") || pass_ran(scene, frame, "thickness"));
        const Picture fresh = draw_cold(scene, frame);
        assert_in_range(largest_difference(&kept, &fresh), 0, 1);
    }
    assert_true(pass_ran(scene, (HrFrame){.time = 0.4}, "particles"));
    hr_scene_close(scene);
}

static void a_lamp_on_a_fader_or_aflicker_is_not_gathered_again(void **state) {
    static const char *const FADERS[] = {"calibration.groups.g1", "lamps.40.intensity", NULL};
    HrScene *scene = pillars();
    add_lamps(scene, 40, vec3_of(0, 2, 2), 6, 1, false);
    add(scene, "lamps", "{position: [1, 3, 2], color: 2700K, intensity: 3, shadows: true, flicker: 0.5}");
    HrFrame frame = {0};
    for (int i = 0; i < COUNT_OF(FADERS); i++) {
        for (int step = 0; step < 10; step++) {
            if (FADERS[i])
                set(scene, FADERS[i], "%g", 0.6 + 0.37 * step);
            else
                frame.time += 0.1;
            draw(scene, frame);
        }
        assert_true(pass_ran(scene, frame, "calibrate"));
        assert_false(pass_ran(scene, frame, "gather light"));
        const Picture kept = draw(scene, frame);
        const Picture fresh = draw_cold(scene, frame);
        assert_in_range(largest_difference(&kept, &fresh), 0, 1);
    }
    hr_scene_close(scene);
}

static void what_is_out_of_view_is_not_drawn(void **state) {
    HrScene *scene = scene_from("camera: {position: [0, 0, 3], target: [0, 0, 0]}\n"
                                "objects: [{shape: box, repeat: {count: [100, 1, 100], step: [9, 0, 9]}}]");
    assert_int_equal(stats(scene, (HrFrame){0}).triangles, 12);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(culling_keeps_every_spot_however_wide),
        cmocka_unit_test(culling_keeps_the_lamps_among_small_things),
        cmocka_unit_test(culling_keeps_the_lamps_around_the_eye),
        cmocka_unit_test(a_thousand_lamps_in_one_place_are_one_bright_lamp),
        cmocka_unit_test(a_cached_frame_equals_a_fresh_one_after_any_edit),
        cmocka_unit_test(volumes_are_drawn_wherever_they_reach),
        cmocka_unit_test(at_rest_an_edit_redoes_only_what_it_must),
        cmocka_unit_test(at_rest_a_fader_draws_no_particle_again),
        cmocka_unit_test(a_lamp_on_a_fader_or_aflicker_is_not_gathered_again),
        cmocka_unit_test(what_is_out_of_view_is_not_drawn),
    };
    return RUN_WITH_GL(tests);
}
