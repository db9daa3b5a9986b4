// Shadows, against rays cast at a box on a floor.
#include "support/reference.h"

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

static void the_nearest_sixteen_lamps_cast_and_the_user_is_told(void **state) {
    HrScene *scene = block_on_floor(1);
    add(scene, "objects", "{shape: plane, position: [0, 6, 0], scale: 90}");
    for (int i = 0; i < 16; i++) add(scene, "lamps", "{position: [%d, 7, 0], range: 40, shadows: true}", i - 8);
    assert_string_equal(last_warning(), "");
    assert_int_equal(stats(scene, (HrFrame){0}).histogram[0][0], WIDTH * HEIGHT);
    add(scene, "lamps", "{position: [0, 20, 0], range: 40, shadows: true, color: [0, 1, 0]}");
    assert_contains(last_warning(), "16");
    const HrProbe pixel = probe(scene, (HrFrame){0}, 20, 100);
    assert_int_equal(pixel.lamp_count, 1);
    assert_int_equal(pixel.lamps[0].index, 16);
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
        cmocka_unit_test(the_nearest_sixteen_lamps_cast_and_the_user_is_told),
        cmocka_unit_test(a_lamps_shadow_is_redrawn_only_when_it_changes),
        cmocka_unit_test(a_cut_out_casts_its_shape),
        cmocka_unit_test(the_suns_shadow_does_not_shimmer),
    };
    return RUN_WITH_GL(tests);
}
