// Small, bright things light and reflect smoothly: a spot's patch, texels of a map, beads, a bulb and a panorama's sun.
#include "support/harness.h"

#include <stdio.h>

#define TRACED(key) \
    "render: {" PLAIN ", mode: linear, space: display, " key ": true}\ncalibration: {lamp: 1, ambient: 1}\n"
#define NO_SKY "ambient: {intensity: 0}\n"
// A pinch of a floor too dark to send light back.
#define FLOOR \
    "camera: {position: [0, 0.5, 1], target: [0, 0, 0], fov: 2}\nobjects:\n- {shape: plane, material: {diffuse: 0}}\n"
#define MIRROR "{diffuse: 1, metal: 1, shininess: 60000}"

enum { MIDDLE_ROW = HEIGHT / 2, MIDDLE_COLUMN = WIDTH / 2 };
static const HrFrame FINISHED = {0};

static void assert_even_light(HrScene *scene, double expected) {
    for (int i = 0; i < 9; i++)
        assert_near(probe(scene, FINISHED, 20 + 60 * (i % 3), 20 + 40 * (i / 3)).light[1], expected, 0.04 * expected);
    hr_scene_close(scene);
}

// Of a small disc at this offset from the point overhead, which is 2 away: h^2 / (pi distance^4).
static double light_per_area(double offset) { return 4 / M_PI / pow(4 + offset * offset, 2); }

static void a_narrow_spots_patch_gives_all_its_light(void **state) {
    HrScene *scene =
        scene_from(TRACED("bounce") NO_SKY FLOOR
                   "- {shape: plane, position: [0, 2, 0], rotation: [180, 0, 0], scale: 20, material: {diffuse: 0.5}}\n"
                   "lamps: [{position: [1, 1, 0], direction: [0, 1, 0], cone: [2, 2], falloff: inverse_square, "
                   "range: 1000, intensity: 1000, shadows: true}]");
    assert_even_light(scene, 0.5 * 1000 * 2 * M_PI * (1 - cos(2 * M_PI / 180)) * light_per_area(1));
}

static void a_few_texels_of_an_emissive_map_give_all_their_light(void **state) {
    enum { SIDE = 128, HEADER = 15 };
    static char image[HEADER + SIDE * SIDE] = "P5 128 128 255\n";
    for (int i = 0; i < 4; i++) image[HEADER + (SIDE / 2 - i / 2) * SIDE + 96 - i % 2] = (char)255;
    write_file("dot.pgm", image, sizeof image);
    HrScene *scene = scene_from(TRACED("bounce") NO_SKY FLOOR
                                "- {shape: plane, position: [0, 2, 0], rotation: [180, 0, 0], scale: 4, material:\n"
                                "  {diffuse: 0, emissive_map: dot.pgm, emissive_intensity: 1000}}");
    assert_even_light(scene, 1000 * 4 * pow(4.0 / SIDE, 2) * light_per_area(1));
}

static void a_row_of_beads_gives_all_its_light(void **state) {
    HrScene *scene = scene_from(
        TRACED("bounce") NO_SKY FLOOR
        "- {shape: plane, position: [-10, 2, 0], rotation: [180, 0, 0], scale: 0.01, repeat:\n"
        "  {count: [201, 1, 1], step: [0.1, 0, 0]}, material: {diffuse: 0, emissive: 1, emissive_intensity: 1000}}");
    double expected = 0;
    for (int i = -100; i <= 100; i++) expected += 1000 * 1e-4 * light_per_area(0.1 * i);
    assert_even_light(scene, expected);
}

static void a_face_with_another_on_its_back_bounces_its_own_colour(void **state) {
    static const char *const FACES[] = {"rotation: [180, 0, 0], material: {diffuse: 0, emissive: [0, 1, 0]}",
                                        "material: {diffuse: 0, emissive: [1, 0, 0]}"};
    for (int first = 0; first < 2; first++) {
        HrScene *scene =
            scene_from(TRACED("bounce") NO_SKY FLOOR "- {shape: plane, position: [0, 1, 0], scale: 100, %s}\n"
                                                     "- {shape: plane, position: [0, 1, 0], scale: 100, %s}",
                       FACES[first], FACES[!first]);
        const HrProbe floor = probe(scene, FINISHED, WIDTH / 2, HEIGHT / 2);
        assert_near(floor.light[0], 0, 0.01);
        assert_near(floor.light[1], 1, 0.03);
        hr_scene_close(scene);
    }
}

// Head on, a lobe's rays have a density of (shininess + 1) / (8 pi) for each steradian.
static void a_bulb_in_a_glossy_wall_has_the_lobes_share_of_its_light(void **state) {
    HrScene *scene =
        scene_from(TRACED("reflections") NO_SKY
                   "camera: {position: [0, 0, 1], target: [0, 0, 0], fov: 1}\nobjects:\n"
                   "- {shape: plane, rotation: [90, 0, 0], material: {diffuse: 1, metal: 1, shininess: 100}}\n"
                   "- {shape: sphere, position: [0, 0, 2], scale: 0.04, material: {diffuse: 0, emissive: 1, "
                   "emissive_intensity: 400}}");
    const double expected = 400 * 101 / (8 * M_PI) * M_PI * 0.01 * 0.01;
    const Picture picture = draw(scene, FINISHED);
    for (int x = 0; x < WIDTH; x++) assert_near(picture.rgb[MIDDLE_ROW][x][1], 255 * expected, 13);
    hr_scene_close(scene);
}

static void a_metal_in_a_mirror_mirrors_in_its_own_colour(void **state) {
    HrScene *scene = scene_from(TRACED("reflections") NO_SKY
                                "background: 0.8\ncamera: {position: [0, 0, 1], target: [0, 0, 0], fov: 1}\n"
                                "objects:\n- {shape: plane, rotation: [90, 0, 0], material: " MIRROR "}\n"
                                "- {shape: plane, position: [0, 0, 2], rotation: [-45, 0, 0], material: {diffuse: [1, "
                                "0.5, 0], metal: 1, shininess: 60000}}");
    const Picture picture = draw(scene, FINISHED);
    for (int c = 0; c < 3; c++) assert_near(picture.rgb[MIDDLE_ROW][MIDDLE_COLUMN][c], 255 * 0.8 * (1 - 0.5 * c), 2);
    hr_scene_close(scene);
}

// A mirror ball of radius r shows a distant source with a total of irradiance * r^2 / 4.
static void a_panoramas_sun_glints_steadily_on_chrome(void **state) {
    enum { COLUMNS = 512, ROWS = 256, SUN_ROW = 85, RADIANCE = 16384 };
    static uint8_t file[64 + 4 * COLUMNS * ROWS];
    const size_t header =
        (size_t)snprintf((char *)file, 64, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n", ROWS, COLUMNS);
    for (size_t i = 0; i < (size_t)COLUMNS * ROWS; i++)
        memcpy(file + header + 4 * i, (uint8_t[]){128, 128, 128, i == (size_t)SUN_ROW * COLUMNS ? 143 : 120}, 4);
    write_file("sun.hdr", file, header + (size_t)4 * COLUMNS * ROWS);
    HrScene *scene = scene_from(TRACED(
        "reflections") "ambient: {image: sun.hdr}\ncamera: {fov: 20}\nobjects: [{shape: sphere, material: " MIRROR
                       "}]");
    set(scene, "render.space", "linear");
    set(scene, "calibration.exposure", "-10");
    const double irradiance = RADIANCE * sin(M_PI * (SUN_ROW + 0.5) / ROWS) * pow(M_PI / ROWS, 2);
    const double expected = irradiance * 0.25 / 4 / pow(2 * 3.57 * tan(M_PI / 18) / HEIGHT, 2) / 1024;
    for (int step = 0; step < 3; step++) {
        set(scene, "camera", "{position: [%g, %g, 4], target: [%g, %g, 0], fov: 20}", 0.003 * step, 0.004 * step,
            0.003 * step, 0.004 * step);
        const Picture picture = draw(scene, FINISHED);
        double total = 0;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            const int row = i / WIDTH;
            const double code = picture.rgb[row][i % WIDTH][1] / 255.0;
            total += code < 0.04045 ? code / 12.92 : pow((code + 0.055) / 1.055, 2.4);
        }
        assert_near(total, expected, 0.25 * expected);
    }
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_narrow_spots_patch_gives_all_its_light),
        cmocka_unit_test(a_few_texels_of_an_emissive_map_give_all_their_light),
        cmocka_unit_test(a_row_of_beads_gives_all_its_light),
        cmocka_unit_test(a_face_with_another_on_its_back_bounces_its_own_colour),
        cmocka_unit_test(a_bulb_in_a_glossy_wall_has_the_lobes_share_of_its_light),
        cmocka_unit_test(a_metal_in_a_mirror_mirrors_in_its_own_colour),
        cmocka_unit_test(a_panoramas_sun_glints_steadily_on_chrome),
    };
    return RUN_WITH_GL(tests);
}
