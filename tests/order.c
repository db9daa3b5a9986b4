// One order by depth for panes and particles, smoke around the eye, and what the fullest see-through surface needs.
#include "support/harness.h"

#include <GL/glew.h>
#include <stdio.h>

#define CAMERA "camera: {position: [0, 0, 4], target: [0, 0, 0]}\n"
#define STAGE CAMERA "render: {" PLAIN ", space: display, mode: linear}\n"
#define RED "material: {diffuse: [1, 0, 0], unlit: true, opacity: 0.8}"
#define BLUE "material: {diffuse: [0, 0, 1], unlit: true, opacity: 0.8}"
#define FACING "shape: plane, rotation: [90, 0, 0]"
#define STILL "burst: 1, lifetime: 9, shape: disc"

// Where a point on the X axis shows.
static int column_of(float x) { return (int)(WIDTH / 2.0F + x / 4 / tanf(glm_rad(30)) * HEIGHT / 2); }

static void assert_red_and_blue(const Picture *picture, int column, double red, double blue) {
    const uint8_t *pixel = picture->rgb[HEIGHT / 2][column];
    assert_near(pixel[0], 255 * red, 1);
    assert_near(pixel[2], 255 * blue, 1);
}

static void nested_and_interleaved_meshes_blend_by_depth(void **state) {
    HrScene *scene = scene_from(STAGE "objects: [{shape: sphere, scale: 2, " BLUE
                                      "}, {shape: sphere, scale: 0.6, position: [0, 0, 0.3], " RED "}]");
    Picture picture = draw(scene, (HrFrame){0});
    assert_red_and_blue(&picture, WIDTH / 2, 0.8 * 0.2, 0.8);
    set(scene, "objects.0.material.double_sided", "true");
    picture = draw(scene, (HrFrame){0});
    assert_red_and_blue(&picture, WIDTH / 2, 0.8 * 0.2, 0.8 + 0.8 * 0.2 * 0.2);
    hr_scene_close(scene);

    scene = scene_from(STAGE "objects: [{shape: sphere, scale: 2, position: [-0.4, 0, 0], " BLUE
                             "}, {shape: sphere, scale: 2, position: [0.4, 0, 0], " RED "}]");
    picture = draw(scene, (HrFrame){0});
    assert_red_and_blue(&picture, column_of(-0.4F), 0.16, 0.8);
    assert_red_and_blue(&picture, column_of(0.4F), 0.8, 0.16);
    hr_scene_close(scene);
}

// The pane's middle is nearer than what is in front of it on the left, and farther than what is behind it on the right.
static void a_slanted_pane_parts_things_by_its_plane(void **state) {
    HrScene *scene =
        scene_from(STAGE "objects: [{shape: plane, rotation: [90, -45, 0], scale: 14, " BLUE "},"
                         " {shape: sphere, scale: 0.4, position: [-2.5, 0, -1], " RED "}]\n"
                         "emitters: [{" STILL ", size: 0.3, position: [1.5, 0, 1], color: [1, 0, 0], opacity: 1}]");
    const Picture picture = draw(scene, (HrFrame){0});
    assert_red_and_blue(&picture, column_of(-2), 0.8, 0.16);
    assert_red_and_blue(&picture, column_of(2), 0.2, 0.8);
    hr_scene_close(scene);
}

static double with_particle(const char *composite, double p, double light) {
    if (!strcmp(composite, "screen")) return light * (1 - p) + p * 0.5;
    if (strcmp(composite, "expanded") != 0) return light + p * 0.5;
    const double sum = light + p / (1 - p) * 0.5;
    return sum / (1 + sum);
}

static void one_emitter_lies_on_both_sides_of_a_pane_in_each_composite(void **state) {
    static const char *const COMPOSITES[] = {"add", "screen", "desaturate", "expanded"};
    for (size_t i = 0; i < COUNT_OF(COMPOSITES); i++) {
        // The older particle has come through the pane, and the younger has not.
        HrScene *scene =
            scene_from(STAGE "background: 0.2\nobjects: [{" FACING ", scale: 3, " BLUE "}]\n"
                             "emitters: [{rate: 1, start: 0, lifetime: 9, shape: disc, size: 1, position: [0, 0, -1],"
                             " velocity: [0, 0, 1], color: [0.6, 0, 0], opacity: 0.5}]");
        const char *composite = COMPOSITES[i];
        set(scene, "render.composite", "%s", composite);
        const Picture picture = draw(scene, (HrFrame){.time = 1.5});
        assert_red_and_blue(&picture, WIDTH / 2,
                            with_particle(composite, 0.2 * with_particle(composite, 0.2, 0.6), 0.6),
                            with_particle(composite, 0.8 + 0.2 * with_particle(composite, 0.2, 0), 0));
        assert_red_and_blue(&picture, column_of(1), 0.04, 0.84);
        hr_scene_close(scene);
    }
}

static void particles_behind_a_pane_leave_the_rest_of_the_picture_alone(void **state) {
    HrScene *scene = scene_from(CAMERA "render: {" PLAIN ", space: display, composite: expanded}\nbackground: 0.6\n"
                                       "objects: [{" FACING ", " BLUE
                                       "}]\nemitters: [{position: [0, 0, -1], size: 0.3, " STILL "}]");
    assert_near(draw(scene, (HrFrame){0}).rgb[2][2][0], 0.6 * 255, 1);
    hr_scene_close(scene);
}

static void a_puff_fades_before_the_eye_passes_through_it(void **state) {
    HrScene *scene = scene_from(STAGE "background: 1\nemitters: [{" STILL ", size: 1.5, color: 0, opacity: 0.8}]");
    int last = 51; // a fifth of white
    for (int step = 0; step <= 45; step++) {
        set(scene, "emitters.0.position", "[0, 0, %f]", 3.2 + 0.02 * step);
        const int code = draw(scene, (HrFrame){0}).rgb[HEIGHT / 2][WIDTH / 2][0];
        assert_in_range(code, last, last + 11);
        last = code;
    }
    assert_int_equal(last, 255);
    hr_scene_close(scene);
}

static void smoke_in_blocks_keeps_its_formula_and_the_edges_of_walls(void **state) {
    HrScene *scene = scene_from(
        STAGE
        "background: 1\nobjects: [{" FACING
        ", position: [-1.003, 0, 3.5], scale: 2, material: {diffuse: 0, unlit: true}}]\n"
        "emitters: [{burst: 20, lifetime: 9, shape: disc, size: 9, position: [0, 0, 2], color: 0.02, opacity: 0.05}]");
    HrFrame frame = sized((HrFrame){0});
    frame.width = 640;
    frame.height = 360;
    const double kept = pow(0.95, 20);
    for (int x = 314; x < 322; x++) { // the wall ends at 318.1
        HrProbe found;
        assert_true(hr_probe(renderer(), scene, &frame, x, 180, &found, NULL));
        assert_near(found.color[0], x < 318 ? 0 : 255 * (kept + 0.02 * (1 - kept) / 0.05), 1);
    }
    hr_scene_close(scene);
}

static void a_pane_keeps_every_one_of_70000_lamps(void **state) {
    enum { LAMPS = 70000 };
    FILE *file = fopen("many.yaml", "w");
    fputs(STAGE "calibration: {lamp: 1e-5, ambient: 0, specular: 0}\nobjects: [{" FACING
                ", scale: 0.1, material: {diffuse: 1, opacity: 0.9}}]\n"
                "lamps:\n- {position: [0, 0, 10], range: 1e5}\n",
          file);
    for (int i = 1; i < LAMPS; i++) fputs("- {position: [0, 0, 10], range: 1e5}\n", file);
    fclose(file);
    HrScene *scene = scene_at("many.yaml");
    const int red = draw(scene, (HrFrame){0}).rgb[HEIGHT / 2][WIDTH / 2][0];
    assert_near(red, 255 * 0.9 * LAMPS * 1e-5, 1);
    hr_scene_close(scene);
}

static int samplers_of(GLuint program) {
    GLint uniforms = 0;
    int count = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &uniforms);
    for (GLuint i = 0; i < (GLuint)uniforms; i++) {
        GLint type = 0;
        glGetActiveUniformsiv(program, 1, &i, GL_UNIFORM_TYPE, &type);
        count += (type >= GL_SAMPLER_1D && type <= GL_SAMPLER_2D_RECT_SHADOW) ||
                 (type >= GL_SAMPLER_1D_ARRAY && type <= GL_SAMPLER_CUBE_SHADOW) ||
                 (type >= GL_INT_SAMPLER_1D && type <= GL_UNSIGNED_INT_SAMPLER_BUFFER);
    }
    return count;
}

static void write_model_with_every_map(void) {
    static const float CORNERS[] = {-1, -1, 0, 1, -1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1};
    static const char WHITE[] = "P6 1 1 255\n\xff\xff\xff";
    write_file("full.bin", CORNERS, sizeof CORNERS);
    write_file("white.ppm", WHITE, sizeof WHITE - 1);
    char text[] =
        "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}],"
        "'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'TEXCOORD_0': 1}, 'material': 0}]}],"
        "'buffers': [{'uri': 'full.bin', 'byteLength': 60}], 'bufferViews': [{'buffer': 0, 'byteLength': 60}],"
        "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'},"
        " {'bufferView': 0, 'byteOffset': 36, 'componentType': 5126, 'count': 3, 'type': 'VEC2'}],"
        "'images': [{'uri': 'white.ppm'}], 'textures': [{'source': 0}], 'materials': [{'alphaMode': 'BLEND',"
        " 'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}, 'metallicRoughnessTexture': {'index': 0}},"
        " 'normalTexture': {'index': 0}, 'occlusionTexture': {'index': 0}, 'emissiveTexture': {'index': 0},"
        " 'emissiveFactor': [1, 0, 0], 'extensions': {"
        "  'KHR_materials_transmission': {'transmissionFactor': 0.5, 'transmissionTexture': {'index': 0}},"
        "  'KHR_materials_sheen': {'sheenColorFactor': [1, 1, 1], 'sheenColorTexture': {'index': 0}}}}]}";
    for (char *quote = text; (quote = strchr(quote, '\''));) *quote = '"';
    write_text("full.gltf", text);
}

// Seven maps, two kinds of shadow, the lamps, the optical depth and the fog's colour, and two kinds of probe.
static void the_fullest_program_fits_the_promised_samplers(void **state) {
    enum { FULLEST = 7 + 2 + 1 + 2 + 2, MOST_NAMES = 4096 };
    write_model_with_every_map();
    HrScene *scene =
        scene_from(CAMERA "render: {" PLAIN ", mode: linear, bounce: true, reflections: true}\nsun: {angle: 1}\n"
                          "lamps: [{position: [0, 1, 2], shadows: true, radius: 0.1}]\n"
                          "objects: [{model: full.gltf}, {shape: box, position: [0, -2, 0]}]\n"
                          "volumes: [{shape: box, density: 0}]");
    for (int i = 0; i < 4; i++) add(scene, "volumes", "{shape: box, density: 0.001, lit: true}");
    assert_int_equal(draw(scene, (HrFrame){0}).rgb[HEIGHT / 2][WIDTH / 2][0], 255);
    int most = 0;
    for (GLuint name = 1; name < MOST_NAMES; name++)
        if (glIsProgram(name) && samplers_of(name) > most) most = samplers_of(name);
    assert_int_equal(most, FULLEST);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_and_interleaved_meshes_blend_by_depth),
        cmocka_unit_test(a_slanted_pane_parts_things_by_its_plane),
        cmocka_unit_test(one_emitter_lies_on_both_sides_of_a_pane_in_each_composite),
        cmocka_unit_test(particles_behind_a_pane_leave_the_rest_of_the_picture_alone),
        cmocka_unit_test(a_puff_fades_before_the_eye_passes_through_it),
        cmocka_unit_test(smoke_in_blocks_keeps_its_formula_and_the_edges_of_walls),
        cmocka_unit_test(a_pane_keeps_every_one_of_70000_lamps),
        cmocka_unit_test(the_fullest_program_fits_the_promised_samplers),
    };
    return RUN_WITH_GL(tests);
}
