// Bloom follows the light before the tone map, and not the pixels that it happens to fall on.
#include "support/harness.h"

#define AHEAD "camera: {position: [0, 0, 2], target: [0, 0, 0], fov: 90}\n"
#define GLOWING "material: {diffuse: 0, emissive: 1, emissive_intensity: 9}"

static HrScene *globe(const char *mode, const char *more) {
    return scene_from(AHEAD "render: {bloom: 1, mode: %s, space: display, " PLAIN "}\n"
                            "objects: [{shape: sphere, scale: 0.4, " GLOWING "}]\n%s",
                      mode, more);
}

static int halo(HrScene *scene) { return draw(scene, (HrFrame){0}).rgb[60][100][0]; }

// The light in a code of the halo, which is compressed by Y/(1+Y).
static float light_of(int code) { return (float)code / (float)(255 - code); }

static void the_halo_grows_with_the_root_of_the_light_in_every_mode(void **state) {
    static const char *const MODES[] = {"ephenation", "linear", "reinhard", "neutral"};
    for (int i = 0; i < COUNT_OF(MODES); i++) {
        HrScene *scene = globe(MODES[i], "");
        const float weak = light_of(halo(scene));
        set(scene, "objects.0.material.emissive_intensity", "121");
        assert_near(light_of(halo(scene)) / weak, (11 - 1) / (3 - 1.0), 0.4);
        set(scene, "objects.0.material", "{diffuse: 1, reflectance: 0}");
        set(scene, "calibration.ambient", "1");
        assert_int_equal(halo(scene), 0);
        hr_scene_close(scene);
    }
}

static void a_thin_bar_keeps_its_halo_as_it_moves(void **state) {
    HrScene *scene =
        scene_from(AHEAD "render: {bloom: 1, " PLAIN "}\n"
                         "objects: [{shape: plane, rotation: [90, 0, 0], scale: [0.0333, 1, 9], " GLOWING "}]");
    int first = 0;
    for (int step = 0; step < 8; step++) { // a pixel is 1/30 wide
        set(scene, "objects.0.position", "[%f, 0, 0]", (step + 0.5) / 30);
        const int code = draw(scene, (HrFrame){0}).rgb[60][88 + step][0];
        if (!step) first = code;
        assert_near(code, first, 5);
    }
    assert_true(first > 20);
    hr_scene_close(scene);
}

static void the_halo_is_the_same_share_of_any_picture(void **state) {
    HrScene *scene = globe("ephenation", "");
    for (int times = 3; times <= 5; times += 2) {
        HrProbe large = {.size = sizeof large};
        const HrFrame frame = {sizeof frame, times * WIDTH, times * HEIGHT};
        assert_true(hr_probe(renderer(), scene, &frame, times * 100 + times / 2, times * 60 + times / 2, &large, NULL));
        assert_near(large.color[0], halo(scene), 2);
    }
    hr_scene_close(scene);
}

static void what_hides_a_source_hides_its_halo(void **state) {
    static const char *const MEDIA[] = {
        "volumes: [{position: [0, 0, 1], scale: [0.5, 0.5, 0.2], color: 0, density: 99}]",
        "emitters: [{burst: 1, position: [0, 0, 1], size: 0.4, shape: disc, color: 0, opacity: 1}]"};
    for (int i = 0; i < COUNT_OF(MEDIA); i++) {
        HrScene *scene = globe("ephenation", MEDIA[i]);
        assert_int_equal(halo(scene), 0);
        hr_scene_close(scene);
    }
}

static void panes_and_particles_bloom_by_their_light_too(void **state) {
    HrScene *scene = globe("linear", "");
    const int wanted = halo(scene);
    set(scene, "objects.0.material", "{diffuse: 0, emissive: 1, emissive_intensity: 18, opacity: 0.5}");
    assert_near(halo(scene), wanted, 1);
    set(scene, "objects", "[]");
    set(scene, "emitters", "[{burst: 1, size: 0.402, shape: disc, intensity: 9}]");
    assert_near(halo(scene), wanted, 2);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_halo_grows_with_the_root_of_the_light_in_every_mode),
        cmocka_unit_test(a_thin_bar_keeps_its_halo_as_it_moves),
        cmocka_unit_test(the_halo_is_the_same_share_of_any_picture),
        cmocka_unit_test(what_hides_a_source_hides_its_halo),
        cmocka_unit_test(panes_and_particles_bloom_by_their_light_too),
    };
    return RUN_WITH_GL(tests);
}
