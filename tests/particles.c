// Particles: their motion, their composites, and that any moment is the same however it is reached.
#include "support/reference.h"

#define STAGE "camera: {position: [0, 0, 10], target: [0, 0, 0]}\nrender: {" PLAIN ", space: display}\n"
#define STILL "burst: 1, lifetime: 9, shape: disc"

// Of what is drawn, in metres on the plane z = 0.
static vec2s centroid(const Picture *picture) {
    vec3s sum = vec3_all(0);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            sum = vec3_step(sum, vec3_of((float)x + 0.5F, (float)y + 0.5F, 1), picture->rgb[y][x][0]);
    const float metres = 20 * tanf(glm_rad(30)) / HEIGHT;
    return (vec2s){{(sum.x / sum.z - WIDTH / 2.0F) * metres, (HEIGHT / 2.0F - sum.y / sum.z) * metres}};
}

static double travelled(double velocity, double acceleration, double drag, double age) {
    if (drag == 0) return velocity * age + acceleration * age * age / 2;
    return acceleration / drag * age - (velocity - acceleration / drag) * expm1(-drag * age) / drag;
}

static void motion_follows_the_closed_form_even_after_a_month(void **state) {
    static const double DRAGS[] = {0, 1e-4, 0.05, 0.7, 6};
    for (int round = 0; round < 10; round++) {
        const double drag = DRAGS[round % 5];
        const double start = round < 5 ? 0 : 30 * 86400 + 0.123;
        HrScene *scene =
            scene_from(STAGE "emitters: [{burst: 1, start: %f, lifetime: 3, size: 1.5, position: [-3, 0, 0],"
                             " velocity: [3, 4, 0], acceleration: [0.5, -5, 0], drag: %g}]",
                       start, drag);
        for (int step = 0; step < 6; step++) {
            const double age = 0.37 * step;
            const Picture picture = draw(scene, (HrFrame){.time = start + age});
            assert_near(centroid(&picture).x, -3 + travelled(3, 0.5, drag, age), 0.01);
            assert_near(centroid(&picture).y, travelled(4, -5, drag, age), 0.01);
        }
        assert_int_equal(stats(scene, (HrFrame){.time = start - 0.01}).particles, 0);
        assert_int_equal(stats(scene, (HrFrame){.time = start + 3.01}).particles, 0);
        hr_scene_close(scene);
    }
}

static void each_composite_follows_its_formula(void **state) {
    static const struct {
        const char *look;
        int layers;
        float red;
        float green;
    } CASES[] = {{"render: {}", 1, 0.5F, 0.125F},
                 {"render: {}", 4, 0.9375F, 0.4138F},
                 {"render: {mode: linear}", 4, 1, 0.5F},
                 {"render: {composite: add}", 1, 0.5F, 0.125F},
                 {"render: {composite: desaturate}", 3, 1, 0.375F + 0.5F},
                 {"render: {composite: desaturate, desaturate: 0.3333}", 4, 1, 0.5F + 0.3333F},
                 {"render: {composite: expanded}", 4, 2 / 3.0F, 1 / 3.0F}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        HrScene *scene =
            scene_from(STAGE "emitters: [{burst: %d, shape: disc, size: 4, color: [0.5, 0.125, 0]}]", CASES[i].layers);
        const Picture picture = draw(scene, (HrFrame){.look = CASES[i].look});
        assert_near(picture.rgb[60][80][0], 255 * CASES[i].red, 1);
        assert_near(picture.rgb[60][80][1], 255 * CASES[i].green, 1);
        hr_scene_close(scene);
    }
}

static void each_half_of_a_comparison_uses_its_modes_composite(void **state) {
    HrScene *scene = scene_from(STAGE "emitters: [{burst: 2, shape: disc, size: 6, color: 0.4}]");
    const Picture picture = draw(scene, (HrFrame){.compare = "render: {mode: linear}"});
    assert_near(picture.rgb[60][70][0], 255 * 0.64, 1);
    assert_near(picture.rgb[60][90][0], 255 * 0.8, 1);
    hr_scene_close(scene);
}

static void near_smoke_covers_far_fire_and_not_the_reverse(void **state) {
    HrScene *scene =
        scene_from(STAGE "emitters:\n- {" STILL ", position: [0, 0, 1], size: 3, color: 0, opacity: 0.75}\n"
                         "- {" STILL ", position: [0, 0, -1], size: 3, color: 0.8}");
    assert_near(probe(scene, (HrFrame){0}, 80, 60).color[0], 255 * 0.2, 1);
    assert_near(probe(scene, (HrFrame){.camera = &(HrCamera){sizeof(HrCamera), {0, 0, -10}}}, 80, 60).color[0],
                255 * 0.8, 1);
    hr_scene_close(scene);
}

static void walls_hide_particles_and_soft_ones_fade_into_them(void **state) {
    HrScene *scene =
        scene_from(STAGE "objects: [{shape: box, position: [-5, 0, 0], scale: [10, 10, 1], material: {diffuse: 0}}]\n"
                         "emitters: [{" STILL ", size: 5, color: 0.8}]");
    for (int soft = 0; soft <= 2; soft += 2) {
        set(scene, "emitters.0.soft", "%d", soft);
        set(scene, "emitters.0.position", "[0, 0, -1]");
        assert_int_equal(probe(scene, (HrFrame){0}, 70, 60).color[0], 0);
        assert_near(probe(scene, (HrFrame){0}, 90, 60).color[0], 255 * 0.8, 1);
        set(scene, "emitters.0.position", "[0, 0, 1]");
        assert_near(probe(scene, (HrFrame){0}, 70, 60).color[0], 255 * 0.8 * (soft ? 0.25 : 1), 1);
    }
    hr_scene_close(scene);
}

static void a_huge_particle_with_its_centre_off_screen_draws_whole(void **state) {
    HrScene *scene = scene_from(STAGE "emitters: [{" STILL ", position: [300, 0, 0], size: 700, color: 0.4}]");
    assert_int_equal(stats(scene, (HrFrame){0}).histogram[0][102], WIDTH * HEIGHT);
    hr_scene_close(scene);
}

static void curves_run_evenly_over_a_life(void **state) {
    HrScene *scene = scene_from(
        STAGE "emitters: [{burst: 1, lifetime: 4, shape: disc, size: 3, intensity: {over_life: [0, 1, 0.2]}}]");
    assert_near(probe(scene, (HrFrame){.time = 1}, 80, 60).color[0], 255 * 0.5, 1);
    assert_near(probe(scene, (HrFrame){.time = 3}, 80, 60).color[0], 255 * 0.6, 1);
    hr_scene_close(scene);
}

// The short-lived emitter takes the buffer round many times under the long-lived one.
static void playing_wrapping_and_scrubbing_give_the_cold_picture(void **state) {
    HrScene *scene = scene_from(
        STAGE
        "emitters:\n"
        "- {rate: 3000, lifetime: [0.1, 0.3], radius: 3, spread: 2, size: 0.4, color: [0.3, 0.1, 0], opacity: 0.2}\n"
        "- {rate: 20, lifetime: 5, radius: 3, spread: 1, size: 1, color: [0, 0.2, 0.4], opacity: 0.5}\n"
        "- {burst: 200, every: 0.7, start: 0.2, spread: 5, size: 0.3}");
    for (int step = 0; step < 150; step++) {
        const HrFrame frame = {.time = step < 120 ? step / 20.0 : (double)random_between(-2, 8)};
        const Picture played = draw(scene, frame);
        if (step % 13) continue;
        const Picture cold = draw_cold(scene, frame);
        assert_int_equal(largest_difference(&played, &cold), 0);
    }
    hr_scene_close(scene);
}

static void a_quarter_of_a_million_are_all_drawn(void **state) {
    HrScene *scene = scene_from(STAGE "emitters: [{rate: 62500, lifetime: 4, radius: 3, size: 0.01}]");
    assert_int_equal(stats(scene, (HrFrame){0}).particles, 250000);
    hr_scene_close(scene);
}

static void a_program_can_emit_where_it_likes(void **state) {
    HrScene *scene = scene_from(STAGE "emitters: [{name: puff, rate: 0, size: 1.5, velocity: [0, 1, 0]}]");
    assert_true(hr_scene_emit(scene, "emitters.puff", (const float[]){2, -1, 0}, 1, 5, NULL));
    const Picture picture = draw(scene, (HrFrame){.time = 5.5});
    assert_near(centroid(&picture).x, 2, 0.01);
    assert_near(centroid(&picture).y, -0.5, 0.01);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(motion_follows_the_closed_form_even_after_a_month),
        cmocka_unit_test(each_composite_follows_its_formula),
        cmocka_unit_test(each_half_of_a_comparison_uses_its_modes_composite),
        cmocka_unit_test(near_smoke_covers_far_fire_and_not_the_reverse),
        cmocka_unit_test(walls_hide_particles_and_soft_ones_fade_into_them),
        cmocka_unit_test(a_huge_particle_with_its_centre_off_screen_draws_whole),
        cmocka_unit_test(curves_run_evenly_over_a_life),
        cmocka_unit_test(playing_wrapping_and_scrubbing_give_the_cold_picture),
        cmocka_unit_test(a_quarter_of_a_million_are_all_drawn),
        cmocka_unit_test(a_program_can_emit_where_it_likes),
    };
    return RUN_WITH_GL(tests);
}
