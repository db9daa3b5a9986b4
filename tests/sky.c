// Light from a panorama, and the background that shows one.
#include "support/harness.h"

#include <stdio.h>

enum { COLUMNS = 512, ROWS = 256, SUN_COLUMN = 300, SUN_ROW = 70, SUN = 1 << 20 };

#define BALL                                                                                         \
    "camera: {position: [0, 0, 2], target: [0, 0, 0], fov: 32}\nrender: {" PLAIN ", mode: linear}\n" \
    "calibration: {ambient: 1}\nobjects: [{shape: sphere, material: {diffuse: 1, reflectance: 0}}]\n"
#define EMPTY "camera: {position: [0, 0, 0], target: [0, 0, -1]}\nrender: {" PLAIN ", space: display}\n"

typedef float (*Painter)(int column, int row);

static void write_panorama(const char *path, Painter paint) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fprintf(file, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n", ROWS, COLUMNS);
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        int exponent = 0;
        const uint8_t grey = (uint8_t)(256 * frexpf(paint(i % COLUMNS, i / COLUMNS), &exponent));
        fwrite((uint8_t[]){grey, grey, grey, (uint8_t)(exponent + 128)}, 1, 4, file);
    }
    fclose(file);
}

static float white(int column, int row) { return 1; }
static float blinding(int column, int row) { return 1e38F; }
static float right_half(int column, int row) { return column >= COLUMNS / 2 ? 2 : 0; }
static float sunny(int column, int row) { return column == SUN_COLUMN && row == SUN_ROW ? SUN : 0.25F; }

static HrProbe middle(HrScene *scene) { return probe(scene, (HrFrame){0}, WIDTH / 2, HEIGHT / 2); }
static int middle_code(HrScene *scene) { return draw(scene, (HrFrame){0}).rgb[HEIGHT / 2][WIDTH / 2][0]; }

// All over the ball, the light is base + max(N.beam, 0) + N.slope.
static void assert_light(HrScene *scene, float base, vec3s beam, vec3s slope, float tolerance) {
    for (int i = 0; i < 49; i++) {
        const HrProbe at = probe(scene, (HrFrame){0}, WIDTH / 2 + 12 * (i % 7 - 3), HEIGHT / 2 + 12 * (i / 7 - 3));
        const vec3s normal = vec3_from(at.normal);
        assert_true(at.hit);
        assert_near(at.light[1], base + fmaxf(glms_vec3_dot(normal, beam), 0) + glms_vec3_dot(normal, slope),
                    tolerance);
    }
}

static void a_white_panorama_is_the_plain_ambient(void **state) {
    write_panorama("white.hdr", white);
    HrScene *scene = scene_from(BALL "ambient: {image: white.hdr, color: 0.4, ground: 0.1, intensity: 2}");
    assert_light(scene, 0.5F, vec3_all(0), vec3_of(0, 0.3F, 0), 0.002F);
    set(scene, "objects.0.material.metal", "1");
    const Picture with = draw(scene, (HrFrame){0});
    hr_scene_close(scene);
    scene = scene_from(BALL "ambient: {color: 0.4, ground: 0.1, intensity: 2}");
    set(scene, "objects.0.material.metal", "1");
    const Picture without = draw(scene, (HrFrame){0});
    assert_true(largest_difference(&with, &without) <= 1);
    hr_scene_close(scene);
}

static void light_and_background_turn_together(void **state) {
    write_panorama("half.hdr", right_half);
    HrScene *scene = scene_from(BALL "ambient: {image: half.hdr}\nbackground: {image: half.hdr}");
    assert_light(scene, 1, vec3_all(0), vec3_of(1, 0, 0), 0.004F);
    for (int sign = -1; sign <= 1; sign += 2) { // a quarter turn takes +X to -Z, where the camera looks
        set(scene, "ambient.rotation", "%d", 90 * sign + 720);
        set(scene, "background.rotation", "%d", 90 * sign + 720);
        assert_light(scene, 1, vec3_all(0), vec3_of(0, 0, (float)-sign), 0.004F);
        const Picture picture = draw(scene, (HrFrame){0});
        assert_int_equal(picture.rgb[0][0][0], sign > 0 ? 255 : 0);
        assert_int_equal(picture.rgb[0][WIDTH - 1][0], sign > 0 ? 255 : 0);
    }
    hr_scene_close(scene);
}

static void a_sun_of_one_texel_lights_by_its_solid_angle(void **state) {
    write_panorama("sunny.hdr", sunny);
    HrScene *scene = scene_from(BALL "ambient: {image: sunny.hdr, rotation: -50}");
    const float polar = GLM_PIf * (SUN_ROW + 0.5F) / ROWS;
    const float heading = 2 * GLM_PIf * ((SUN_COLUMN + 0.5F) / COLUMNS - 0.5F) + glm_rad(50);
    const float light = SUN * sinf(polar) * 2 * GLM_PIf / (COLUMNS * ROWS);
    const vec3s toward = vec3_of(sinf(polar) * sinf(heading), cosf(polar), -sinf(polar) * cosf(heading));
    assert_light(scene, 0.25F, glms_vec3_scale(toward, light), vec3_all(0), 0.002F * light);
    set(scene, "ambient.color", "0");
    set(scene, "ambient.ground", "1");
    assert_light(scene, 0.125F, vec3_all(0), vec3_of(0, -0.125F, 0), 0.002F);
    hr_scene_close(scene);
}

static void a_see_through_surface_gets_sky_light(void **state) {
    write_panorama("half.hdr", right_half);
    HrScene *scene = scene_from(BALL "ambient: {image: half.hdr, intensity: 0.4, rotation: -90}");
    set(scene, "render.space", "display");
    set(scene, "objects.0.material.opacity", "0.5");
    assert_near(middle_code(scene), 255 * 0.5 * 0.4 * 2, 1);
    hr_scene_close(scene);
}

static void the_brightest_sky_overflows_nothing(void **state) {
    write_panorama("blinding.hdr", blinding);
    HrScene *scene = scene_from(BALL "ambient: {image: blinding.hdr, intensity: 1e38}\n"
                                     "background: {image: blinding.hdr, intensity: 1e38, mapped: true}");
    set(scene, "render.mode", "ephenation");
    set(scene, "calibration.exposure", "32");
    assert_true(isfinite(middle(scene).terms[HR_TERM_AMBIENT][0]));
    assert_int_equal(middle_code(scene), 255);
    assert_int_equal(draw(scene, (HrFrame){0}).rgb[0][0][0], 255);
    hr_scene_close(scene);
}

static void a_background_is_exposed_only_if_it_is_mapped(void **state) {
    static const char *const TWOS[] = {"color: 2", "zenith: 2, horizon: 2", "image: half.hdr, rotation: 90"};
    write_panorama("half.hdr", right_half);
    for (int i = 0; i < 3; i++) {
        HrScene *scene = scene_from(EMPTY "calibration: {exposure: 3}\nbackground: {%s, intensity: 0.2}", TWOS[i]);
        assert_near(middle_code(scene), 255 * 0.4, 0.6);
        set(scene, "background.mapped", "true");
        assert_near(middle_code(scene), 255 * 3.2 / (1 + 3.2), 0.6);
        hr_scene_close(scene);
    }
}

static void only_a_mapped_background_blooms(void **state) {
    write_panorama("half.hdr", right_half);
    HrScene *scene = scene_from(EMPTY "background: {image: half.hdr, intensity: 500}");
    set(scene, "render.bloom", "1");
    assert_int_equal(draw(scene, (HrFrame){0}).rgb[HEIGHT / 2][WIDTH / 2 - 4][0], 0);
    set(scene, "background.mapped", "true");
    assert_true(draw(scene, (HrFrame){0}).rgb[HEIGHT / 2][WIDTH / 2 - 4][0] > 20);
    hr_scene_close(scene);
}

static void at_rest_the_panorama_is_drawn_only_when_it_changes(void **state) {
    static const struct {
        const char *path;
        const char *value;
        bool changes_it;
    } EDITS[] = {{"calibration.ambient", "0.5", true}, // the first frame at rest
                 {"calibration.ambient", "0.7", false},  {"background.rotation", "170", true},
                 {"background.intensity", "0.2", true}, // which brings out what is beyond white
                 {"background.intensity", "0.3", false}, {"background.mapped", "true", false},
                 {"lamps.0.intensity", "3", false}};
    write_panorama("half.hdr", right_half);
    HrScene *scene = scene_from(BALL "background: {image: half.hdr}\nlamps: [{position: [1, 1, 2]}]");
    draw(scene, (HrFrame){0});
    for (int i = 0; i < COUNT_OF(EDITS); i++) {
        set(scene, EDITS[i].path, "%s", EDITS[i].value);
        const Picture kept = draw(scene, (HrFrame){0});
        assert_int_equal(pass_ran(scene, (HrFrame){0}, "panorama"), EDITS[i].changes_it);
        const Picture fresh = draw_cold(scene, (HrFrame){0});
        assert_in_range(largest_difference(&kept, &fresh), 0, 1);
    }
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(at_rest_the_panorama_is_drawn_only_when_it_changes),
        cmocka_unit_test(a_white_panorama_is_the_plain_ambient),
        cmocka_unit_test(light_and_background_turn_together),
        cmocka_unit_test(a_sun_of_one_texel_lights_by_its_solid_angle),
        cmocka_unit_test(a_see_through_surface_gets_sky_light),
        cmocka_unit_test(the_brightest_sky_overflows_nothing),
        cmocka_unit_test(a_background_is_exposed_only_if_it_is_mapped),
        cmocka_unit_test(only_a_mapped_background_blooms),
    };
    return RUN_WITH_GL(tests);
}
