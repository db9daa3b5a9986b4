// Filtering: holes in maps, maps at a slant, fine panoramas and tiny highlights; and a driver with small limits.
#include "support/harness.h"

#include <GL/glew.h>
#include <dlfcn.h>

#define FACING "camera: {position: [0, 0, 5], target: [0, 0, 0]}\n"
#define GRAZING "camera: {position: [0, 0.25, 3], target: [0, 0.25, 0]}\n"
#define IN_CODES "render: {" PLAIN ", mode: linear, space: display}\n"
#define UPRIGHT "shape: plane, rotation: [90, 0, 0], scale: 10"

enum { SIDE = 256 };

static GLint pretended_largest_texture; // 0 for the truth

// Stands between the library and the driver.
__attribute__((visibility("default"))) void GLAPIENTRY glGetIntegerv(GLenum name, GLint *value) {
    void (*ask_driver)(GLenum, GLint *);
    *(void **)&ask_driver = dlsym(RTLD_NEXT, "glGetIntegerv");
    ask_driver(name, value);
    if (name == GL_MAX_TEXTURE_SIZE && pretended_largest_texture) *value = pretended_largest_texture;
}

typedef struct {
    uint8_t rgba[4];
} Texel;

static const Texel WHITE = {{255, 255, 255, 255}};
static const Texel BLACK = {{0, 0, 0, 255}};

// Upright stripes: one of `first` and then three of `rest`, each `width` texels wide.
static void add_stripes(HrScene *scene, int width, Texel first, Texel rest) {
    static Texel texels[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) texels[i] = i / width % 4 ? rest : first;
    assert_true(hr_scene_add_image(scene, "stripes", SIDE, SIDE, (const uint8_t *)texels, NULL));
}

typedef struct {
    int least;
    int most;
    float mean;
} Reds;

static Reds reds_in_rows(Picture picture, int from, int to) {
    Reds reds = {255, 0, 0};
    for (int y = from; y < to; y++) {
        for (int x = WIDTH / 4; x < 3 * WIDTH / 4; x++) {
            const int red = picture.rgb[y][x][0];
            reds = (Reds){red < reds.least ? red : reds.least, red > reds.most ? red : reds.most,
                          reds.mean + 2 * (float)red / (float)(WIDTH * (to - from))};
        }
    }
    return reds;
}

static Reds reds_of(Picture picture) { return reds_in_rows(picture, 0, HEIGHT); }

static void the_colour_under_a_hole_never_shows(void **state) {
    HrScene *scene = scene_from(FACING IN_CODES "background: 1");
    add_stripes(scene, 2, WHITE, (Texel){{0, 0, 0, 0}});
    add(scene, "objects", "{" UPRIGHT "}");
    static const char *const USES[] = {"cutout: 0.5", "opacity: 0.9"};
    static const double TILINGS[] = {0.05, 1, 20};
    for (int i = 0; i < 2 * 3; i++) {
        set(scene, "objects.0.material", "{diffuse: 1, diffuse_map: stripes, unlit: true, %s, tiling: [%f, %f]}",
            USES[i / 3], TILINGS[i % 3], TILINGS[i % 3]);
        assert_near(reds_of(draw(scene, (HrFrame){0})).least, 255, 1);
    }
    hr_scene_close(scene);
}

static void an_opaque_material_keeps_the_colour_under_alpha_0(void **state) {
    HrScene *scene = scene_from(FACING IN_CODES);
    add_stripes(scene, 2, BLACK, (Texel){{200, 0, 0, 0}});
    add(scene, "objects",
        "{" UPRIGHT ", material: {diffuse: 1, diffuse_map: stripes, unlit: true, cutout: 0, tiling: [20, 20]}}");
    assert_near(reds_of(draw(scene, (HrFrame){0})).mean, 0.75 * 200, 2);
    hr_scene_close(scene);
}

static HrScene *striped_floor(int width, Texel first, Texel rest, float cutout) {
    HrScene *scene = scene_from(GRAZING IN_CODES);
    add_stripes(scene, width, first, rest);
    add(scene, "objects",
        "{shape: plane, scale: 8, material: {diffuse: 1, diffuse_map: stripes, unlit: true, cutout: %f}}",
        (double)cutout);
    return scene;
}

// In row 70 a pixel covers 0.76 texels across the stripes and 7.5 along them, so stripes of 4 keep their contrast.
static void a_still_is_sharp_at_a_slant(void **state) {
    HrScene *scene = striped_floor(4, WHITE, BLACK, 0);
    for (int samples = 1; samples <= 8; samples *= 8) {
        const Reds reds = reds_in_rows(draw(scene, (HrFrame){.samples = samples}), 70, 71);
        assert_near(reds.most, 255, 8);
        assert_near(reds.least, 0, 8);
    }
    const Picture draft = draw(scene, (HrFrame){.flags = HR_FRAME_DRAFT});
    const Picture cold_draft = draw_cold(scene, (HrFrame){.flags = HR_FRAME_DRAFT});
    assert_int_equal(largest_difference(&draft, &cold_draft), 0);
    hr_scene_close(scene);
}

static void a_cut_out_at_a_slant_keeps_its_share(void **state) {
    const Texel faint = {{255, 255, 255, 100}};
    const Texel firm = {{255, 255, 255, 160}};
    for (int solid = 0; solid < 2; solid++) {
        HrScene *scene = striped_floor(1, solid ? firm : faint, solid ? firm : faint, 0.5F);
        assert_near(reds_in_rows(draw(scene, (HrFrame){0}), 66, HEIGHT).mean, 255 * solid, 0.03);
        assert_near(reds_in_rows(draw(scene, (HrFrame){.flags = HR_FRAME_DRAFT}), 66, HEIGHT).mean, 255 * solid, 0.03);
        hr_scene_close(scene);
    }
}

static void a_fine_panorama_shows_its_mean_with_no_seam(void **state) {
    enum { AROUND = 4096, DOWN = 2048 };
    Texel *texels = malloc(sizeof(Texel) * AROUND * DOWN);
    for (int i = 0; i < AROUND * DOWN; i++) {
        const bool is_north = i / AROUND < DOWN / 2;
        texels[i] = is_north && (i + i / AROUND) % 2 ? WHITE : BLACK;
    }
    HrScene *scene = scene_from(IN_CODES);
    assert_true(hr_scene_add_image(scene, "checks", AROUND, DOWN, (const uint8_t *)texels, NULL));
    free(texels);
    set(scene, "background", "{image: checks}");
    static const char *const TARGETS[] = {"[0, 1, -1]", "[0, 1, 1]", "[0, 1, 0]"}; // ahead, the wrap and the pole
    for (int i = 0; i < 3; i++) {
        set(scene, "camera", "{position: [0, 0, 0], target: %s}", TARGETS[i]);
        const Reds reds = reds_of(draw(scene, (HrFrame){0}));
        assert_near(reds.least, 127.5, 2);
        assert_near(reds.most, 127.5, 2);
    }
    hr_scene_close(scene);
}

// Seen and lit from afar along one axis, a ball of radius r shows pi r^2 * 2 / (s + 2) of glare in all.
static void a_tiny_highlight_keeps_its_light(void **state) {
    HrScene *scene = scene_from("camera: {position: [0, 0, 100], target: [0, 0, 0], fov: 5}\n" IN_CODES
                                "calibration: {ambient: 0, specular: 1}\nsun: {direction: [0, 0, -1]}\n"
                                "objects: [{shape: sphere, material: {diffuse: 0, reflectance: 1, shininess: 1000}}]");
    const float pixels_per_unit = HEIGHT / 2.0F / tanf(glm_rad(2.5F)) / 100;
    const float radius = pixels_per_unit / 2;
    const float wanted = GLM_PIf * radius * radius * 2 / 1002;
    for (int step = 0; step < 4; step++) {
        const double shift = step / 6.0 / (double)pixels_per_unit;
        set(scene, "objects.0.position", "[%f, %f, 0]", shift, shift);
        assert_near(reds_of(draw(scene, (HrFrame){0})).mean * WIDTH / 2 * HEIGHT / 255, wanted, 0.15F * wanted);
    }
    hr_scene_close(scene);
}

static void a_texture_past_the_drivers_limit_is_shrunk(void **state) {
    HrScene *scene = scene_from(FACING IN_CODES);
    add_stripes(scene, 1, WHITE, BLACK);
    add(scene, "objects", "{" UPRIGHT ", material: {diffuse: 1, diffuse_map: stripes, unlit: true, tiling: [9, 9]}}");
    pretended_largest_texture = 200;
    const Picture picture = draw_cold(scene, (HrFrame){0});
    pretended_largest_texture = 0;
    assert_contains(last_warning(), "256x256 is past this OpenGL driver's limit, and is drawn at 200x200");
    assert_near(reds_of(picture).mean, 255 / 4.0, 3);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_colour_under_a_hole_never_shows),
        cmocka_unit_test(an_opaque_material_keeps_the_colour_under_alpha_0),
        cmocka_unit_test(a_still_is_sharp_at_a_slant),
        cmocka_unit_test(a_cut_out_at_a_slant_keeps_its_share),
        cmocka_unit_test(a_fine_panorama_shows_its_mean_with_no_seam),
        cmocka_unit_test(a_tiny_highlight_keeps_its_light),
        cmocka_unit_test(a_texture_past_the_drivers_limit_is_shrunk),
    };
    return RUN_WITH_GL(tests);
}
