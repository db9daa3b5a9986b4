// Rough glass, over an edge whose blur is known exactly.
#include "support/harness.h"

#define THIN ""
#define THICK(ior) ", 'KHR_materials_volume': {'thicknessFactor': 1}, 'KHR_materials_ior': {'ior': " #ior "}"

static const HrFrame FINISHED = {0};
static const double PIXELS_PER_RADIAN = HEIGHT / 2.0 / 0.25; // for the field of view below

// A clear triangle in the plane z = 0. The map's green is 0.6.
static void write_glass(double roughness, bool has_map, const char *body) {
    static const float CORNERS[] = {-9, -9, 0, 9, -9, 0, 0, 9, 0, 0, 0, 1, 0, 0, 1};
    static const char MAP[] = "P6 1 1 255\n\xff\x99\xff";
    write_file("glass.bin", CORNERS, sizeof CORNERS);
    write_file("rough.ppm", MAP, sizeof MAP - 1);
    char *text = format_text(
        "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}],"
        "'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'TEXCOORD_0': 1}, 'material': 0}]}],"
        "'buffers': [{'uri': 'glass.bin', 'byteLength': 60}], 'bufferViews': [{'buffer': 0, 'byteLength': 60}],"
        "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'},"
        " {'bufferView': 0, 'byteOffset': 36, 'componentType': 5126, 'count': 3, 'type': 'VEC2'}],"
        "'images': [{'uri': 'rough.ppm'}], 'textures': [{'source': 0}], 'materials': [{"
        " 'pbrMetallicRoughness': {'metallicFactor': 0, 'roughnessFactor': %g%s},"
        " 'extensions': {'KHR_materials_transmission': {'transmissionFactor': 1}%s}}]}",
        roughness, has_map ? ", 'metallicRoughnessTexture': {'index': 0}" : "", body);
    for (char *quote = text; (quote = strchr(quote, '\''));) *quote = '"';
    write_text("glass.gltf", text);
    free(text);
}

// The eye is 4 m before the glass. The left half of a wall at `z` is black, and the right half white.
static HrScene *edge_at(double z) {
    return scene_from("render: {" PLAIN ", mode: linear, space: display, reflections: true}\n"
                      "calibration: {specular: 0, reflection: 0}\nambient: {intensity: 0}\n"
                      "camera: {position: [0, 0, 4], target: [0, 0, 0], fov: 28.0725}\n"
                      "objects:\n- {model: glass.gltf}\n"
                      "- {shape: plane, rotation: [90, 0, 0], position: [-10, 0, %g], scale: 20,"
                      " material: {unlit: true, diffuse: 0}}\n"
                      "- {shape: plane, rotation: [90, 0, 0], position: [10, 0, %g], scale: 20,"
                      " material: {unlit: true, diffuse: 1}}\n",
                      z, z);
}

// The standard deviation of the edge's slope, in pixels. Far from the edge, both colours must be as they were.
static double blur_of(HrScene *scene) {
    const Picture picture = draw(scene, FINISHED);
    assert_int_equal(picture.rgb[HEIGHT / 2][10][1], 0);
    assert_int_equal(picture.rgb[HEIGHT / 2][WIDTH - 10][1], 255);
    double variance = 0;
    for (int x = 10; x < WIDTH - 10; x++) {
        const int rise = picture.rgb[HEIGHT / 2][x + 1][1] - picture.rgb[HEIGHT / 2][x][1];
        assert_true(rise >= 0);
        variance += rise / 255.0 * pow(x + 1 - WIDTH / 2.0, 2);
    }
    return sqrt(variance);
}

static void an_edge_widens_with_roughness_index_and_distance(void **state) {
    const struct {
        double roughness, z, ior;
        bool has_map;
        const char *body;
    } cases[] = {{0, -4, 1.5, false, THIN},     {0.2, -4, 1.5, false, THIN},     {0.4, -4, 1.5, false, THIN},
                 {0.4, -1, 1.5, false, THIN},   {0.5, -4, 1.5, true, THIN},      {0.4, 1, 1.5, false, THIN},
                 {0.4, -4, 1, false, THICK(1)}, {0.5, -4, 1.2, true, THICK(1.2)}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_glass(cases[i].roughness, cases[i].has_map, cases[i].body);
        HrScene *scene = edge_at(cases[i].z);
        const double roughness = cases[i].roughness * (cases[i].has_map ? 0.6 : 1);
        const double gap = fmax(-cases[i].z, 0) / (4 - cases[i].z);
        const double expected = (cases[i].ior - 1) * roughness * roughness * gap * PIXELS_PER_RADIAN;
        assert_near(blur_of(scene), expected, 0.04 * expected + 0.01);
        hr_scene_close(scene);
    }
}

// The edge lies on a joint. A slight blur is the tile's own, and a wide one comes from the overview.
static void tiles_blur_as_widely(void **state) {
    const double roughnesses[] = {0.15, 0.3, 0.4};
    setenv("HEADROOM_TILE_SIDE", "112", 1);
    for (size_t i = 0; i < COUNT_OF(roughnesses); i++) {
        write_glass(roughnesses[i], false, THIN);
        HrScene *scene = edge_at(-4);
        const double expected = 0.5 * roughnesses[i] * roughnesses[i] * 0.5 * PIXELS_PER_RADIAN;
        assert_near(blur_of(scene), expected, 0.04 * expected + 0.1);
        assert_true(pass_ran(scene, FINISHED, "far glass"));
        hr_scene_close(scene);
    }
    unsetenv("HEADROOM_TILE_SIDE");
}

static void without_reflections_it_is_clear_and_costs_nothing(void **state) {
    write_glass(0.4, false, THIN);
    HrScene *scene = edge_at(-4);
    assert_true(pass_ran(scene, FINISHED, "rough glass"));
    set(scene, "render.reflections", "false");
    assert_false(pass_ran(scene, FINISHED, "rough glass"));
    assert_near(blur_of(scene), 0, 0);
    hr_scene_close(scene);
}

static void what_stands_in_front_does_not_bleed_into_it(void **state) {
    write_glass(0.4, false, THIN);
    HrScene *scene = edge_at(-4);
    add(scene, "objects",
        "{shape: box, position: [-0.7, 0, 1], scale: 0.2, material: {unlit: true, diffuse: [1, 0, 0]}}");
    const Picture picture = draw(scene, FINISHED);
    int red = 0;
    for (int x = 0; x < WIDTH; x++) {
        const int excess = picture.rgb[HEIGHT / 2][x][0] - picture.rgb[HEIGHT / 2][x][1];
        assert_true(excess == 0 || excess == 255);
        red += excess == 255;
    }
    assert_true(red > 10);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edge_widens_with_roughness_index_and_distance),
        cmocka_unit_test(tiles_blur_as_widely),
        cmocka_unit_test(without_reflections_it_is_clear_and_costs_nothing),
        cmocka_unit_test(what_stands_in_front_does_not_bleed_into_it),
    };
    return RUN_WITH_GL(tests);
}
