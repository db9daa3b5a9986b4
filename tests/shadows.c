// Shadows, against rays cast at a box on a floor.
#include "support/reference.h"

#include <stdio.h>

static const Box BLOCK = {{{-0.5F, 0, -0.5F}}, {{0.5F, 1, 0.5F}}};
static const vec3s EYE = {{1, 5, 4}};

static HrScene *block_on_floor(float scale) {
    const double s = (double)scale;
    return scene_from("camera: {position: [%g, %g, %g], target: [0, 0, 0]}\nrender: {" PLAIN ", mode: linear}\n"
                      "calibration: {ambient: 0, specular: 0}\nobjects:\n- {shape: plane, scale: %g}\n"
                      "- {shape: box, position: [0, %g, 0], scale: %g}",
                      XYZ(glms_vec3_scale(EYE, scale)), 30 * s, 0.5 * s, s);
}

static bool is_blocked(vec3s point, vec3s light, float grown) {
    const Box box = {glms_vec3_subs(BLOCK.min, grown), glms_vec3_adds(BLOCK.max, grown)};
    return box_chord(point, glms_vec3_normalize(glms_vec3_sub(light, point)), box).leave > 0;
}

// Away from the shadow's edge, each pixel of the floor is black or exactly as bright as without shadows.
static void assert_shadow_of_block(HrScene *scene, const char *switch_path, vec3s light) {
    set(scene, switch_path, "false");
    const Picture bare = draw(scene, (HrFrame){0});
    set(scene, switch_path, "true");
    const Picture shadowed = draw(scene, (HrFrame){0});
    int dark = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int x = i % WIDTH;
        const int y = i / WIDTH;
        const vec3s ray = ray_through(EYE, vec3_all(0), x, y);
        const vec3s point = vec3_step(EYE, ray, -EYE.y / ray.y);
        if (is_blocked(point, EYE, 0.02F)) continue;
        if (!is_blocked(point, light, 0.07F)) assert_near(shadowed.rgb[y][x][0], bare.rgb[y][x][0], 1);
        if (is_blocked(point, light, -0.07F)) assert_int_equal(shadowed.rgb[y][x][0], 0);
        dark += is_blocked(point, light, -0.07F) && bare.rgb[y][x][0] > 0;
    }
    assert_true(dark > 30);
    hr_scene_close(scene);
}

static void the_sun_needs_no_bias_at_any_scale_or_height(void **state) {
    for (int round = 0; round < 6; round++) {
        const float height = glm_rad(round % 2 ? 5 : 50);
        const vec3s toward = vec3_of(-0.8F * cosf(height), sinf(height), -0.6F * cosf(height));
        HrScene *scene = block_on_floor(powf(100, floorf((float)round / 2) - 1));
        set(scene, "sun", "{direction: [%f, %f, %f]}", XYZ(glms_vec3_negate(toward)));
        assert_shadow_of_block(scene, "sun.shadows", glms_vec3_scale(toward, 1e5F));
    }
}

static void lamps_need_no_bias_at_any_scale(void **state) {
    const vec3s light = vec3_of(-1.5F, 2, -1);
    for (int round = 0; round < 6; round++) {
        const float scale = powf(100, floorf((float)round / 2) - 1);
        HrScene *scene = block_on_floor(scale);
        add(scene, "lamps", "{position: [%g, %g, %g], range: %g, %s}", XYZ(glms_vec3_scale(light, scale)),
            12 * (double)scale, round % 2 ? "direction: [1.5, -1.5, 1], cone: [40, 60]" : "");
        assert_shadow_of_block(scene, "lamps.0.shadows", light);
    }
}

static void a_far_lamp_casts_as_the_sun_does(void **state) {
    for (int round = 0; round < 2; round++) {
        const vec3s light = vec3_of(-600, 700, -400);
        HrScene *scene = block_on_floor(1);
        if (round) set(scene, "objects.0.scale", "5000"); // now the lamp is over the floor, and needs a cube as well
        add(scene, "lamps", "{position: [%g, %g, %g], range: 9000}", XYZ(light));
        assert_shadow_of_block(scene, "lamps.0.shadows", light);
    }
}

static void a_narrow_spot_keeps_its_shadows(void **state) {
    HrScene *scene = block_on_floor(1);
    set(scene, "objects.0.scale", "900");
    add(scene, "lamps", "{position: [-90, 120, 0], direction: [3, -4, 0], cone: [1, 1.5], range: 400}");
    assert_shadow_of_block(scene, "lamps.0.shadows", vec3_of(-90, 120, 0));
}

static void a_lamp_of_long_range_is_shaded_by_what_is_near_it(void **state) {
    HrScene *scene = block_on_floor(1);
    add(scene, "lamps", "{position: [-0.8, 1.4, -0.2], range: 50000}");
    assert_shadow_of_block(scene, "lamps.0.shadows", vec3_of(-0.8F, 1.4F, -0.2F));
}

// The picture is 1.7 m high, 100 m away. Light at 45 degrees lays a block's shadow from x = 10 cm to 30 cm.
static void a_long_lens_keeps_small_shadows(void **state) {
    static const char *const LIGHTS[] = {"sun: {direction: [1, -1, 0]}",
                                         "lamps: [{position: [-30, 30, 0], range: 200, shadows: true}]"};
    for (int i = 0; i < 2; i++) {
        HrScene *scene = scene_from("camera: {position: [0, 80, 60], target: [0, 0, 0], fov: 1}\nrender: {" PLAIN "}\n"
                                    "calibration: {ambient: 0}\n%s\nobjects: [{shape: plane, scale: 500}, "
                                    "{position: [0, 0.1, 0], scale: 0.2}]",
                                    LIGHTS[i]);
        int dark = 0;
        for (int x = WIDTH / 2; x < WIDTH; x += 2) {
            const HrProbe pixel = probe(scene, (HrFrame){0}, x, HEIGHT / 2);
            const bool is_shaded = pixel.position[0] > 0.12F && pixel.position[0] < 0.26F;
            if (is_shaded) assert_int_equal(pixel.color[0], 0);
            if (pixel.position[0] > 0.34F) assert_true(pixel.color[0] > 0);
            dark += is_shaded;
        }
        assert_true(dark > 1);
        hr_scene_close(scene);
    }
}

static void bumps_do_not_catch_light_from_behind(void **state) {
    for (int round = 0; round < 4; round++) {
        HrScene *scene = block_on_floor(1);
        assert_true(hr_scene_add_image(scene, "slope", 1, 1, (const uint8_t[]){204, 128, 230, 255}, NULL));
        set(scene, "objects", "[{shape: plane, scale: 30, material: {normal_map: slope, opacity: %g}}]",
            round / 2 ? 0.9 : 1);
        set(scene, "background", "{color: [0, 0, 0]}");
        for (int height = -1; height <= 1; height += 2) {
            if (round % 2)
                set(scene, "lamps", "[{position: [40, %d, 0], range: 200}]", 8 * height);
            else
                set(scene, "sun", "{direction: [-5, %d, 0], shadows: false}", -height);
            assert_int_equal(draw(scene, (HrFrame){0}).rgb[HEIGHT / 2][WIDTH / 2][0] > 0, height > 0);
        }
        hr_scene_close(scene);
    }
}

// Nothing stands between a ball and the light, so with shadows it must look as it does without.
static void a_coarse_ball_does_not_shade_itself(void **state) {
    enum { AROUND = 10, RINGS = 6 };
    FILE *file = fopen("ball.obj", "w");
    assert_non_null(file);
    for (int i = 0; i < AROUND * (RINGS + 1); i++) {
        const int ring = i / AROUND;
        const float down = GLM_PIf * (float)ring / RINGS;
        const float turn = 2 * GLM_PIf * (float)(i % AROUND) / AROUND;
        const vec3s point = vec3_of(sinf(down) * cosf(turn), cosf(down), sinf(down) * sinf(turn));
        assert_true(fprintf(file, "v %f %f %f\nvn %f %f %f\n", XYZ(point), XYZ(point)) > 0);
    }
    for (int i = 0; i < AROUND * RINGS; i++) {
        const int next = i - i % AROUND + (i + 1) % AROUND;
        const int corners[] = {i + 1, next + 1, next + AROUND + 1, i + AROUND + 1};
        for (int k = 0; k < 4; k++) assert_true(fprintf(file, "%s %d//%d", k ? "" : "\nf", corners[k], corners[k]) > 0);
    }
    assert_int_equal(fclose(file), 0);
    for (int round = 0; round < 2; round++) {
        HrScene *scene = scene_from(
            "camera: {position: [0, 0, 2.5], target: [0, 0, 0]}\nrender: {" PLAIN "}\nobjects: [{model: ball.obj}]\n%s",
            round ? "lamps: [{position: [5, 3, 1], range: 30, shadows: true}]" : "sun: {direction: [-5, -3, -1]}");
        const Picture shadowed = draw(scene, (HrFrame){0});
        set(scene, round ? "lamps.0.shadows" : "sun.shadows", "false");
        const Picture bare = draw(scene, (HrFrame){0});
        assert_in_range(largest_difference(&shadowed, &bare), 0, 4);
        hr_scene_close(scene);
    }
}

static void the_lamps_that_show_most_cast_and_the_user_is_told(void **state) {
    HrScene *scene = block_on_floor(1);
    add(scene, "objects", "{shape: plane, position: [0, 6, 0], scale: 90}");
    for (int i = 0; i < 64; i++)
        add(scene, "lamps", "{position: [%g, 7, 0], range: 40, intensity: %g, shadows: true}", 0.2 * i - 6,
            i == 37 ? 0.1 : 1);
    add(scene, "lamps", "{position: [0, 20, 0], range: 40}");
    assert_string_equal(last_warning(), "");
    set(scene, "lamps.64.shadows", "true");
    assert_contains(last_warning(), "64");
    const HrProbe pixel = probe(scene, (HrFrame){0}, 20, 100);
    assert_int_equal(pixel.lamp_count, 1);
    assert_int_equal(pixel.lamps[0].index, 37);
    hr_scene_close(scene);
}

static void a_moving_camera_seldom_redraws_a_close_up(void **state) {
    HrScene *scene = block_on_floor(1);
    set(scene, "objects.0.scale", "5000");
    add(scene, "lamps", "{position: [-600, 700, -400], range: 9000, shadows: true}");
    HrCamera camera = {sizeof(HrCamera), {1, 5, 4}};
    int redrawn = 0;
    for (int step = 0; step < 12; step++) {
        camera.position[0] += 0.05F;
        redrawn += pass_ran(scene, (HrFrame){.camera = &camera}, "lamp shadows");
    }
    assert_in_range(redrawn, 1, 3);
    const Picture warm = draw(scene, (HrFrame){.camera = &camera});
    const Picture cold = draw_cold(scene, (HrFrame){.camera = &camera});
    assert_int_equal(largest_difference(&warm, &cold), 0);
    hr_scene_close(scene);
}

static void a_moving_camera_seldom_redraws_a_cascade(void **state) {
    HrScene *scene = block_on_floor(1);
    set(scene, "objects.0.scale", "2000");
    set(scene, "sun", "{direction: [1, -2, 0.5]}");
    HrCamera camera = {sizeof(HrCamera), {1, 5, 4}};
    int redrawn = 0;
    for (int step = 0; step < 12; step++) {
        camera.position[0] += 0.05F;
        redrawn += pass_ran(scene, (HrFrame){.camera = &camera}, "sun shadows");
    }
    assert_in_range(redrawn, 1, 4);
    const Picture warm = draw(scene, (HrFrame){.camera = &camera});
    const Picture cold = draw_cold(scene, (HrFrame){.camera = &camera});
    assert_int_equal(largest_difference(&warm, &cold), 0);
    hr_scene_close(scene);
}

static void a_lamps_shadow_is_redrawn_only_when_it_changes(void **state) {
    const HrFrame elsewhere = {.camera = &(HrCamera){sizeof(HrCamera), {3, 3, 3}}};
    HrScene *scene = block_on_floor(1);
    add(scene, "lamps", "{position: [-1, 2, 0], range: 4, shadows: true}");
    add(scene, "objects", "{shape: box, position: [12, 0, 0]}");
    assert_true(pass_ran(scene, (HrFrame){0}, "lamp shadows"));
    assert_false(pass_ran(scene, elsewhere, "lamp shadows"));
    set(scene, "lamps.0.intensity", "2");
    set(scene, "objects.2.position", "[11, 0, 0]");
    assert_false(pass_ran(scene, elsewhere, "lamp shadows"));
    set(scene, "objects.1.position", "[0, 0.6, 0]");
    assert_true(pass_ran(scene, elsewhere, "lamp shadows"));
    hr_scene_close(scene);
}

static void a_cut_out_casts_its_shape(void **state) {
    HrScene *scene = block_on_floor(1);
    assert_true(hr_scene_add_image(scene, "half", 2, 1, (const uint8_t[]){255, 255, 255, 255, 255, 255, 255, 0}, NULL));
    set(scene, "objects.1",
        "{shape: plane, position: [0, 9, 0], scale: 20, material: {diffuse_map: half, cutout: 0.5}}");
    set(scene, "sun", "{direction: [0, -1, 0]}");
    for (int x = 10; x < WIDTH; x += 20) {
        const HrProbe pixel = probe(scene, (HrFrame){0}, x, 60);
        assert_int_equal(pixel.color[0] > 0, pixel.position[0] > 0);
    }
    hr_scene_close(scene);
}

// Looking straight down, a step of one pixel's width must shift the picture and change nothing else.
static void the_suns_shadow_does_not_shimmer(void **state) {
    HrScene *scene = block_on_floor(1);
    set(scene, "objects.0.scale", "400");
    set(scene, "objects.1", "{shape: torus, position: [0, 9, 0], scale: 3}");
    set(scene, "sun", "{direction: [0.01, -1, 0.02]}");
    const float step = 4 * 2 * tanf(glm_rad(30)) / HEIGHT;
    const Picture first = draw(scene, (HrFrame){.camera = &(HrCamera){sizeof(HrCamera), {0, 4, 0}, {0, 0, 0}}});
    const Picture second = draw(scene, (HrFrame){.camera = &(HrCamera){sizeof(HrCamera), {step, 4, 0}, {step, 0, 0}}});
    assert_true(largest_difference(&first, &second) > 20);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 1; x < WIDTH; x++) assert_near(second.rgb[y][x - 1][0], first.rgb[y][x][0], 3);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sun_needs_no_bias_at_any_scale_or_height),
        cmocka_unit_test(lamps_need_no_bias_at_any_scale),
        cmocka_unit_test(a_far_lamp_casts_as_the_sun_does),
        cmocka_unit_test(a_narrow_spot_keeps_its_shadows),
        cmocka_unit_test(a_lamp_of_long_range_is_shaded_by_what_is_near_it),
        cmocka_unit_test(a_long_lens_keeps_small_shadows),
        cmocka_unit_test(bumps_do_not_catch_light_from_behind),
        cmocka_unit_test(a_coarse_ball_does_not_shade_itself),
        cmocka_unit_test(the_lamps_that_show_most_cast_and_the_user_is_told),
        cmocka_unit_test(a_moving_camera_seldom_redraws_a_close_up),
        cmocka_unit_test(a_moving_camera_seldom_redraws_a_cascade),
        cmocka_unit_test(a_lamps_shadow_is_redrawn_only_when_it_changes),
        cmocka_unit_test(a_cut_out_casts_its_shape),
        cmocka_unit_test(the_suns_shadow_does_not_shimmer),
    };
    return RUN_WITH_GL(tests);
}
