// The shadows of a finished picture, in scenes whose answers follow from geometry.
#include "support/harness.h"

// No light bounces and none comes from the sky, so a probe's `light` is N.L times the shadow.
#define TRACED(more)                                                                        \
    "render: {" PLAIN ", mode: linear, space: display, reflections: true" more "}\n"        \
    "calibration: {lamp: 1, sun: 1, specular: 0, reflection: 0}\nambient: {intensity: 0}\n" \
    "materials: {matt: {diffuse: 1, reflectance: 0, double_sided: true}}\n"
#define ON_THE_ORIGIN "camera: {position: [0, 0.3, 0.3], target: [0, 0, 0], fov: 10}\n"
#define FLOOR "objects:\n- {shape: plane, scale: 8, material: matt}\n"

static const HrFrame FINISHED = {0};

static HrProbe middle(HrScene *scene) { return probe(scene, FINISHED, WIDTH / 2, HEIGHT / 2); }

static void assert_black(HrScene *scene, HrFrame frame) {
    const Picture picture = draw(scene, frame);
    assert_int_equal(largest_difference(&picture, &(Picture){0}), 0);
}

static void no_light_enters_a_sealed_room(void **state) {
    HrScene *scene = scene_from(TRACED("") "camera: {position: [1, 0, 1.9], target: [-1, 0, -2], fov: 80}\n"
                                           "sun: {direction: [-1, -2, -1], intensity: 60}\n"
                                           "objects: [{shape: box, scale: 4, material: matt}]");
    assert_black(scene, FINISHED);
    assert_black(scene, (HrFrame){.samples = 2});
    set(scene, "objects.0.scale", "[4, 4, 60]");
    set(scene, "sun.angle", "5");
    assert_black(scene, FINISHED);
    // Its ball reaches into the room, but its centre is outside.
    add(scene, "lamps", "{position: [-2.01, 0, -1], radius: 0.3, intensity: 100, shadows: true}");
    assert_black(scene, FINISHED);
    set(scene, "lamps", "[]");
    add(scene, "volumes", "{position: [-0.3, 0, 0], scale: 1.5, lit: true}");
    assert_black(scene, FINISHED);
    set(scene, "volumes", "[]");
    for (int i = 0; i < 70; i++) add(scene, "lamps", "{position: [0, 3, %g], intensity: 100, shadows: true}", -0.1 * i);
    assert_black(scene, FINISHED);
    hr_scene_close(scene);
}

// Of a disc of radius 1, beyond a chord at this distance from its centre.
static double segment_share(double distance) {
    return (acos(distance) - distance * sqrt(1 - distance * distance)) / M_PI;
}

static void a_penumbra_is_the_visible_share_also_where_two_cross(void **state) {
    HrScene *scene =
        scene_from(TRACED("") ON_THE_ORIGIN "sun: {direction: [0, -1, 0], angle: 10}\n" FLOOR
                                            "- {shape: plane, position: [2, 2, 0], scale: 4, material: matt}");
    const double radius = 2 * tan(5 * M_PI / 180);
    for (int step = -1; step <= 1; step++) {
        set(scene, "objects.1.position", "[%g, 2, 0]", 2 + 0.6 * step * radius);
        assert_near(middle(scene).light[0], 1 - segment_share(0.6 * step), 0.025);
    }
    set(scene, "objects.1.position", "[2, 2, 0]");
    add(scene, "objects", "{shape: plane, position: [0, 5, -2], scale: 4, material: matt}");
    assert_near(middle(scene).light[0], 0.25, 0.025);
    hr_scene_close(scene);
}

static void see_through_things_pass_to_the_light_what_they_pass_to_the_eye(void **state) {
    static const struct {
        const char *list;
        const char *item;
        double red;
        double blue;
    } CASES[] = {
        {"objects", "{shape: plane, position: [0, 1, 0], material: {opacity: 0.6}}", 0.4, 0.4},
        {"objects", "{shape: box, position: [0, 1, 0], material: {opacity: 0.6}}", 0.4, 0.4},
        {"objects", "{shape: box, position: [0, 1, 0], material: {opacity: 0.6, double_sided: true}}", 0.16, 0.16},
        {"objects", "{shape: box, position: [0, 1, 0], material: {opacity: 0.6}, shadows: false}", 1, 1},
        {"objects", "{shape: plane, position: [0, 1, 0], material: {diffuse: [0.9, 0.5, 0.2], transmission: 1}}", 0.9,
         0.2},
        {"volumes", "{kind: glass, position: [0, 1, 0], color: [0.9, 0.5, 0.5], density: 2}", 0.81, 0.25}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        HrScene *scene = scene_from(TRACED(", tinted_shadows: true") ON_THE_ORIGIN
                                    "sun: {direction: [0, -1, 0]}\n"
                                    "lamps: [{position: [0, 2, 0], range: 4, shadows: true}]\n" FLOOR);
        add(scene, CASES[i].list, "%s", CASES[i].item);
        const HrProbe tinted = middle(scene);
        assert_near(tinted.light[0], 1.5 * CASES[i].red, 0.01);
        assert_near(tinted.light[2], 1.5 * CASES[i].blue, 0.01);
        set(scene, "render.tinted_shadows", "false");
        assert_near(middle(scene).light[2], 1.5, 0.01);
        hr_scene_close(scene);
    }
}

static void a_sheet_does_not_hide_the_shadow_of_another(void **state) {
    HrScene *scene =
        scene_from(TRACED(", tinted_shadows: true") ON_THE_ORIGIN
                   "sun: {direction: [0, -1, 0]}\n" FLOOR
                   "- {shape: plane, position: [0, 1, 0], rotation: [180, 0, 0], material: {opacity: 0.5}}\n"
                   "- {shape: plane, position: [0, 2, 0], material: {opacity: 0.5}}");
    assert_near(middle(scene).light[0], 0.25, 0.01);
    hr_scene_close(scene);
}

static void a_fader_traces_no_shadow(void **state) {
    HrScene *scene =
        scene_from(TRACED("") ON_THE_ORIGIN "sun: {}\nlamps: [{position: [0, 2, 0], shadows: true}]\n" FLOOR);
    assert_true(pass_ran(scene, FINISHED, "traced shadows"));
    static const char *const FADERS[] = {"lamps.0.intensity", "sun.intensity", "calibration.lamp"};
    for (int i = 0; i < COUNT_OF(FADERS); i++) {
        set(scene, FADERS[i], "0.3");
        assert_false(pass_ran(scene, FINISHED, "traced shadows") || pass_ran(scene, FINISHED, "bounce rays"));
    }
    hr_scene_close(scene);
}

static void a_small_ball_keeps_its_shadow_on_a_vast_ground(void **state) {
    HrScene *scene = scene_from(TRACED("") "camera: {position: [0, 0.02, 0.3], target: [0, 0, 0.03], fov: 2}\n"
                                           "sun: {direction: [0, -1, 0]}\n"
                                           "objects:\n- {shape: plane, scale: 20000, material: matt}\n"
                                           "- {shape: sphere, position: [0, 0.05, 0], scale: 0.1, material: matt}");
    assert_near(middle(scene).light[0], 0, 0.001);
    set(scene, "camera.target", "[0, 0, 0.055]");
    assert_near(middle(scene).light[0], 1, 0.001);
    hr_scene_close(scene);
}

static void a_smooth_ball_does_not_shade_itself(void **state) {
    HrScene *scene = scene_from(TRACED("") "camera: {position: [0, 0, 1], target: [0, 0, 0], fov: 25}\n"
                                           "sun: {direction: [-1, -0.2, 0.03], intensity: 4}\n"
                                           "objects: [{shape: sphere, material: matt}]");
    const Picture shadowed = draw(scene, FINISHED);
    set(scene, "sun.shadows", "false");
    const Picture plain = draw(scene, FINISHED);
    assert_in_range(largest_difference(&shadowed, &plain), 0, 2);
    hr_scene_close(scene);
}

static void of_two_faces_in_one_plane_the_smaller_shows(void **state) {
    HrScene *scene =
        scene_from(TRACED("") "camera: {target: [0, 0, 0], fov: 3}\nsun: {direction: [0, -1, 0]}\nobjects:\n"
                              "- {shape: plane, rotation: [0, 20, 0], material: {diffuse: 1}}\n"
                              "- {shape: plane, scale: 100, material: {diffuse: 0}}");
    Picture white;
    memset(&white, 255, sizeof white);
    for (int step = 0; step < 4; step++) {
        set(scene, "camera.position", "[%g, 1.5, 3]", 1 + 0.1 * step);
        const Picture picture = draw(scene, FINISHED);
        assert_in_range(largest_difference(&picture, &white), 0, 1);
    }
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_light_enters_a_sealed_room),
        cmocka_unit_test(a_penumbra_is_the_visible_share_also_where_two_cross),
        cmocka_unit_test(see_through_things_pass_to_the_light_what_they_pass_to_the_eye),
        cmocka_unit_test(a_sheet_does_not_hide_the_shadow_of_another),
        cmocka_unit_test(a_fader_traces_no_shadow),
        cmocka_unit_test(a_small_ball_keeps_its_shadow_on_a_vast_ground),
        cmocka_unit_test(a_smooth_ball_does_not_shade_itself),
        cmocka_unit_test(of_two_faces_in_one_plane_the_smaller_shows),
    };
    return RUN_WITH_GL(tests);
}
