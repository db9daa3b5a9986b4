// What else goes into a picture: occlusion, anti-aliasing, bloom, skies, see-through surfaces and motion.
#include "support/reference.h"

#define FACING "camera: {position: [0, 0, 5], target: [0, 0, 0]}\n"
#define IN_CODES "render: {" PLAIN ", mode: linear, space: display}\n"

static void occlusion_darkens_only_the_ambient_term_of_a_corner(void **state) {
    HrScene *scene =
        scene_from("camera: {position: [0, 2, 2], target: [0, 0, 0]}\nsun: {shadows: false}\nobjects:\n"
                   "- {shape: plane, scale: 20}\n- {shape: box, position: [0, 0, -1], scale: [20, 20, 2]}");
    const HrFrame without = {.look = "render: {occlusion: false}"};
    const HrProbe corner = probe(scene, (HrFrame){0}, 80, 61);
    const HrProbe bare_corner = probe(scene, without, 80, 61);
    assert_true(corner.terms[HR_TERM_AMBIENT][0] < 0.85F * bare_corner.terms[HR_TERM_AMBIENT][0]);
    assert_near(corner.terms[HR_TERM_SUN][0], bare_corner.terms[HR_TERM_SUN][0], 0);
    assert_near(probe(scene, (HrFrame){0}, 80, 100).terms[HR_TERM_AMBIENT][0], bare_corner.terms[HR_TERM_AMBIENT][0],
                1e-3);
    hr_scene_close(scene);
}

// How far the picture is from the true coverage of a white half-plane whose edge rises by 10 degrees.
static float edge_error(HrScene *scene, HrFrame frame) {
    const Picture picture = draw(scene, frame);
    float error = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 10; x < WIDTH - 10; x++) {
            const float edge = HEIGHT / 2.0F - tanf(glm_rad(10)) * ((float)x + 0.5F - WIDTH / 2.0F);
            error += fabsf((float)picture.rgb[y][x][0] / 255 - glm_clamp_zo((float)y + 1 - edge));
        }
    }
    return error;
}

static void smoothing_comes_nearer_the_true_coverage(void **state) {
    HrScene *scene = scene_from(FACING IN_CODES "objects: [{shape: box, position: [%f, %f, 0], rotation: [0, 0, 10],"
                                                " scale: [40, 20, 0.001], material: {diffuse: 1, unlit: true}}]",
                                10 * sin(GLM_PI / 18), -10 * cos(GLM_PI / 18));
    const float jagged = edge_error(scene, (HrFrame){0});
    assert_near(jagged, 0.25 * (WIDTH - 20), 4);
    assert_true(edge_error(scene, (HrFrame){.look = "render: {antialias: true}"}) < jagged / 2);
    assert_true(edge_error(scene, (HrFrame){.samples = 32}) < jagged / 6);
    hr_scene_close(scene);
}

static void bloom_is_off_until_asked_for(void **state) {
    HrScene *scene = scene_from(FACING "objects: [{shape: box, material: {emissive: 1, emissive_intensity: 5}}]");
    assert_int_equal(probe(scene, (HrFrame){0}, 96, 60).color[0], 0);
    const Picture glowing = draw(scene, (HrFrame){.look = "render: {bloom: 1}"});
    assert_true(glowing.rgb[60][96][0] > glowing.rgb[60][130][0] + 10);
    hr_scene_close(scene);
}

static void assert_sky_toward(HrScene *scene, vec3s target, vec3s codes) {
    const Picture picture =
        draw(scene,
             (HrFrame){.camera = &(HrCamera){sizeof(HrCamera), .target = {target.x, target.y, target.z}, .fov = 0.1F}});
    for (int c = 0; c < 3; c++) assert_near(picture.rgb[60][80][c], codes.raw[c], 3);
}

static void skies_are_neither_lit_nor_mapped(void **state) {
    HrScene *scene = scene_from(
        "calibration: {exposure: 3}\nbackground: {zenith: '#2040c0', horizon: '#e0c0a0', ground: '#403020'}");
    assert_sky_toward(scene, vec3_of(0, 1, 0), vec3_of(0x20, 0x40, 0xc0));
    assert_sky_toward(scene, vec3_of(1, 0, 0), vec3_of(0xe0, 0xc0, 0xa0));
    assert_sky_toward(scene, vec3_of(0, -1, 0), vec3_of(0x40, 0x30, 0x20));
    const uint8_t quarters[] = {10, 0, 0, 255, 80, 0, 0, 255, 160, 0, 0, 255, 240, 0, 0, 255};
    assert_true(hr_scene_add_image(scene, "panorama", 4, 1, quarters, NULL));
    set(scene, "background", "{image: panorama}");
    assert_sky_toward(scene, vec3_of(-1, 0, -1), vec3_of(80, 0, 0));
    assert_sky_toward(scene, vec3_of(1, 0, 1), vec3_of(240, 0, 0));
    hr_scene_close(scene);
}

static void panes_blend_far_to_near_from_either_side(void **state) {
    HrScene *scene = scene_from(IN_CODES "objects:\n"
                                         "- {shape: box, position: [0, 0, 1], scale: [2, 2, 0.1], material: {diffuse: "
                                         "[1, 0, 0], unlit: true, opacity: 0.6}}\n"
                                         "- {shape: box, position: [0, 0, -1], scale: [2, 2, 0.1], material: {diffuse: "
                                         "[0, 1, 0], unlit: true, opacity: 0.6}}");
    for (int near = 0; near < 2; near++) {
        const Picture picture =
            draw(scene, (HrFrame){.camera = &(HrCamera){sizeof(HrCamera), {0, 0, near ? -5.0F : 5.0F}}});
        assert_near(picture.rgb[60][80][near], 255 * 0.6, 1);
        assert_near(picture.rgb[60][80][!near], 255 * 0.6 * 0.4, 1);
    }
    hr_scene_close(scene);
}

static void a_distant_fence_keeps_its_coverage(void **state) {
    uint8_t bars[16][16][4];
    memset(bars, 255, sizeof bars);
    for (int i = 0; i < 16 * 16; i++) bars[i / 16][i % 16][3] = i % 4 ? 0 : 255;
    HrScene *scene = scene_from(FACING IN_CODES);
    assert_true(hr_scene_add_image(scene, "bars", 16, 16, (const uint8_t *)bars, NULL));
    add(scene, "objects",
        "{shape: plane, rotation: [90, 0, 0], scale: 10, material: {diffuse_map: bars, cutout: 0.5, unlit: true, "
        "tiling: [170, 170]}}");
    assert_near(stats(scene, (HrFrame){0}).histogram[0][255] / (double)(WIDTH * HEIGHT), 0.25, 0.03);
    hr_scene_close(scene);
}

static void a_camera_path_passes_through_its_waypoints_without_a_jolt(void **state) {
    HrScene *scene = scene_from("camera: {target: [0, 0, -9], path: [{time: 0, position: [0, 0, 0]},"
                                " {time: 1, position: [2, 1, 0]}, {time: 4, position: [3, 5, 0]}]}");
    static const double TIMES[] = {0.99, 1, 1.01, 9};
    HrCamera at[4];
    for (int i = 0; i < COUNT_OF(at); i++) {
        at[i].size = sizeof *at;
        assert_true(hr_scene_camera(scene, NULL, TIMES[i], 1, &at[i], NULL));
    }
    assert_near(at[1].position[0], 2, 1e-5);
    assert_near(at[1].position[0] - at[0].position[0], at[2].position[0] - at[1].position[0], 1e-3);
    assert_near(at[3].position[1], 5, 1e-5);
    hr_scene_close(scene);
}

static void a_named_cameras_path_makes_a_scene_animated(void **state) {
    HrScene *scene = scene_from("cameras: {tour: {position: [0, 0, 1]}}");
    HrSceneInfo info = {.size = sizeof info};
    assert_true(hr_scene_info(scene, &info, NULL) && !info.animated);
    set(scene, "cameras.tour.path", "[{time: 0}, {time: 1, position: [0, 0, 2]}]");
    assert_true(hr_scene_info(scene, &info, NULL) && info.animated);
    hr_scene_close(scene);
}

static void lamps_orbit_and_flicker_with_time(void **state) {
    HrScene *scene = scene_from(
        "camera: {position: [2, 5, 0], target: [2, 0, 0], fov: 0.1}\ncalibration: {lamp: 1}\n"
        "objects: [{shape: plane, scale: 20}]\nlamps: [{position: [0, 3, 0], orbit: {radius: 2, period: 8}}]");
    assert_near(probe(scene, (HrFrame){.time = 8}, 80, 60).light[0] - 0.3F, 0.7, 0.01);
    assert_near(probe(scene, (HrFrame){.time = 4}, 80, 60).light[0] - 0.3F, 0.5 * 0.6, 0.01);
    set(scene, "lamps.0", "{position: [2, 5, 0], flicker: 0.4}");
    float least = INFINITY;
    float most = 0;
    for (int i = 0; i < 30; i++) {
        const float share = (probe(scene, (HrFrame){.time = 0.13 * i}, 80, 60).light[0] - 0.3F) / 0.5F;
        least = fminf(least, share);
        most = fmaxf(most, share);
    }
    assert_true(least >= 0.59F && most <= 1.41F && most - least > 0.15F);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(occlusion_darkens_only_the_ambient_term_of_a_corner),
        cmocka_unit_test(smoothing_comes_nearer_the_true_coverage),
        cmocka_unit_test(bloom_is_off_until_asked_for),
        cmocka_unit_test(skies_are_neither_lit_nor_mapped),
        cmocka_unit_test(panes_blend_far_to_near_from_either_side),
        cmocka_unit_test(a_distant_fence_keeps_its_coverage),
        cmocka_unit_test(a_camera_path_passes_through_its_waypoints_without_a_jolt),
        cmocka_unit_test(a_named_cameras_path_makes_a_scene_animated),
        cmocka_unit_test(lamps_orbit_and_flicker_with_time),
    };
    return RUN_WITH_GL(tests);
}
