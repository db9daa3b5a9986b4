// Lit fog and smoke against closed forms. In linear mode and display space, a code is 255 times the light.
#include "support/reference.h"

enum { X = WIDTH / 2, Y = HEIGHT / 2 };

static const vec3s EYE = {{0, 0, 5}};
static const HrFrame FINISHED = {0};
static const HrFrame DRAFT = {.flags = HR_FRAME_DRAFT};

#define SLAB "volumes: [{shape: box, scale: [20, 20, 4], density: 0.2, lit: true}]\n"

static HrScene *in_the_dark(vec3s eye, const char *rest) {
    return scene_from("camera: {position: [%f, %f, %f], target: [0, 0, -9]}\nbackground: 0\n"
                      "render: {" PLAIN ", space: display, mode: linear}\nambient: {color: 1, intensity: 1}\n"
                      "calibration: {lamp: 1, sun: 1, ambient: 0, specular: 0}\n%s",
                      XYZ(eye), rest);
}

static int red(HrScene *scene, HrFrame frame, int x, int y) { return draw(scene, frame).rgb[y][x][0]; }

static void under_light_of_1_it_is_plain_fog(void **state) {
    HrScene *scene = in_the_dark(vec3_of(4, 1, 9), "volumes: [{shape: torus, scale: 6, color: [0.8, 0.5, 0.2]}]\n"
                                                   "emitters: [{burst: 1, size: 3, color: 0.4, opacity: 0.5}]\n"
                                                   "objects: [{shape: box, material: {opacity: 0.5}}]");
    set(scene, "calibration.ambient", "1");
    assert_false(pass_ran(scene, FINISHED, "lit fog"));
    const Picture plain = draw(scene, FINISHED);
    set(scene, "volumes.0.lit", "true");
    set(scene, "emitters.0.lit", "true");
    const Picture lit = draw(scene, FINISHED);
    assert_in_range(largest_difference(&lit, &plain), 0, 1);
    assert_in_range(largest_difference(&plain, &(Picture){0}), 100, 255);
    hr_scene_close(scene);
}

// A halo is density * intensity / (the ray's distance from the lamp) * the integral of T over the angle swept.
static void a_halo_has_its_closed_form_as_the_eye_passes_the_lamp(void **state) {
    for (int step = 0; step < 9; step++) {
        const vec3s eye = vec3_of(0, 0, 2 - 0.3F * (float)step);
        const vec3s ray = glms_vec3_normalize(ray_through(eye, vec3_of(0, 0, -9), X, Y));
        const vec3s lamp = glms_vec3_sub(vec3_of(0.5F, 0, 0), eye);
        const float ahead = glms_vec3_dot(lamp, ray);
        const float miss = glms_vec3_norm(vec3_step(lamp, ray, -ahead));
        float sum = 0;
        for (int i = 0; i < 1000; i++) { // by angle, in which the light is constant and only T(s) is left
            const float first = atan2f(-ahead, miss);
            const float sweep = atan2f(eye.z + 10 - ahead, miss) - first;
            sum += expf(-0.3F * (ahead + miss * tanf(first + sweep * ((float)i + 0.5F) / 1000))) * sweep / 1000;
        }
        HrScene *scene = in_the_dark(eye, "volumes: [{shape: box, scale: 20, density: 0.3, lit: true}]\n"
                                          "lamps: [{position: [0.5, 0, 0], intensity: 0.2, range: 900, "
                                          "falloff: inverse_square}]");
        assert_near(red(scene, FINISHED, X, Y), 255 * 0.3F * 0.2F * sum / miss, 1.5);
        assert_near(red(scene, DRAFT, X, Y), 255 * 0.3F * 0.2F * sum / miss, 4);
        hr_scene_close(scene);
    }
}

static void a_roof_shades_the_fog_under_it_and_mutes_count(void **state) {
    HrScene *scene = in_the_dark(EYE, SLAB "sun: {direction: [0, -1, 0], color: 1, intensity: 0.8}\n"
                                           "objects: [{shape: box, position: [0, 12, 2], scale: [30, 1, 4]}]");
    assert_near(red(scene, FINISHED, X, Y), 255 * 0.8 * (exp(-0.4) - exp(-0.8)), 1.5);
    assert_int_equal(red(scene, (HrFrame){.muted_terms = 1 << HR_TERM_SUN}, X, Y), 0);
    set(scene, "calibration.sun", "0.5");
    assert_near(red(scene, DRAFT, X, Y), 255 * 0.4 * (exp(-0.4) - exp(-0.8)), 1.5);

    // A black pane hides the lit half, and has only the dark half before it.
    add(scene, "objects",
        "{shape: box, scale: [1, 1, 0.01], position: [0, 0, 0.9], material: {diffuse: 0, opacity: 0.5}}");
    assert_near(red(scene, FINISHED, X, Y), 255 * 0.2 * (exp(-0.4) - exp(-0.8)), 1.5);
    hr_scene_close(scene);
}

static void a_lamp_in_the_hole_of_a_ring_lights_none_of_it(void **state) {
    HrScene *scene =
        in_the_dark(EYE, "volumes: [{shape: torus, scale: 4, lit: true}]\nlamps: [{position: [0, 0, 0], range: 0.7}]");
    assert_int_equal(red(scene, FINISHED, X, Y), 0);
    set(scene, "lamps.0.range", "3");
    assert_in_range(red(scene, FINISHED, X, Y), 30, 255);
    hr_scene_close(scene);
}

static void plain_fog_in_front_dims_lit_fog(void **state) {
    HrScene *scene = in_the_dark(EYE, SLAB "sun: {color: 1, intensity: 0.8}");
    add(scene, "volumes", "{shape: box, position: [0, 0, 3], color: 0.2, density: 1}");
    assert_near(red(scene, FINISHED, X, Y), 255 * (0.2 * (1 - exp(-1)) + exp(-1) * 0.8 * (1 - exp(-0.8))), 1.5);
    hr_scene_close(scene);
}

static void smoke_is_dark_until_a_lamp_lights_it(void **state) {
    HrScene *scene =
        in_the_dark(EYE, "emitters: [{burst: 1, size: 1, shape: disc, color: 0.6, opacity: 1, lit: true}]");
    assert_int_equal(red(scene, FINISHED, X, Y), 0);
    add(scene, "lamps", "{position: [0, 1, 0], range: 4, color: 1, intensity: 1}");
    assert_near(red(scene, FINISHED, X, Y), 255 * 0.6 * 0.75, 1);
    hr_scene_close(scene);
}

// Above a vast black floor, half of all directions see the sky.
static void with_bounce_the_sky_counts_where_it_is_seen(void **state) {
    HrScene *scene =
        in_the_dark(EYE, "volumes: [{shape: box, scale: 4, density: 0.2, lit: true}]\nobjects: "
                         "[{shape: box, position: [0, -3, 0], scale: [900, 1, 900], material: {diffuse: 0}}]");
    set(scene, "calibration.ambient", "1");
    assert_near(red(scene, FINISHED, X, Y), 255 * (1 - exp(-0.8)), 1);
    set(scene, "render.bounce", "true");
    assert_near(red(scene, FINISHED, X, Y), 255 * 0.5 * (1 - exp(-0.8)), 3);
    hr_scene_close(scene);
}

static void a_draft_at_rest_follows_a_fader_at_once_and_then_settles(void **state) {
    const HrFrame at_rest = {.flags = HR_FRAME_DRAFT | HR_FRAME_STILL};
    HrScene *scene = in_the_dark(EYE, SLAB "lamps: [{position: [3, 2, 0], range: 1.5}]");
    settled(scene, at_rest);
    set(scene, "calibration.ambient", "0.5");
    set(scene, "volumes.0.color", "1");
    assert_near(red(scene, at_rest, X, Y), 255 * 0.5 * (1 - exp(-0.2 * 4)), 1);
    assert_true(hr_progress(renderer()) < 1);
    const Picture rested = settled(scene, at_rest);
    const Picture finished = draw_cold(scene, FINISHED);
    assert_int_equal(largest_difference(&rested, &finished), 0);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_draft_at_rest_follows_a_fader_at_once_and_then_settles),
        cmocka_unit_test(under_light_of_1_it_is_plain_fog),
        cmocka_unit_test(a_halo_has_its_closed_form_as_the_eye_passes_the_lamp),
        cmocka_unit_test(a_roof_shades_the_fog_under_it_and_mutes_count),
        cmocka_unit_test(a_lamp_in_the_hole_of_a_ring_lights_none_of_it),
        cmocka_unit_test(plain_fog_in_front_dims_lit_fog),
        cmocka_unit_test(smoke_is_dark_until_a_lamp_lights_it),
        cmocka_unit_test(with_bounce_the_sky_counts_where_it_is_seen),
    };
    return RUN_WITH_GL(tests);
}
