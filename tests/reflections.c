// Reflections, in scenes whose answers are known exactly.
#include "support/harness.h"

// In linear mode, a probe's specular term is then the reflection itself.
#define REFLECTING "render: {" PLAIN ", mode: linear, space: display, reflections: true}\n"
#define NO_SKY "ambient: {intensity: 0}\n"
#define MIRROR "{diffuse: 1, metal: 1, reflectance: 1, shininess: 65535}"
#define UPRIGHT "shape: plane, rotation: [90, 0, 0]" // it faces +Z

enum { X = WIDTH / 2, Y = HEIGHT / 2 };

static const HrFrame FINISHED = {0};
static const HrFrame IN_FLIGHT = {.flags = HR_FRAME_DRAFT};
static const HrFrame AT_REST = {.flags = HR_FRAME_DRAFT | HR_FRAME_STILL};

static double fresnel(double head_on, double cosine) {
    return head_on + (fmin(50 * head_on, 1) - head_on) * pow(1 - cosine, 5);
}

// Two metres before a mirror. Behind the eye is a wall under an even light, with a glowing tile to the right.
static HrScene *hall(void) {
    return scene_from(REFLECTING "calibration: {lamp: 1, ambient: 1, sun: 1, specular: 1}\n"
                                 "camera: {position: [0, 0, 2], target: [0, 0, 0], fov: 30}\n"
                                 "ambient: {intensity: 0.3}\n"
                                 "lamps: [{position: [0, 3, 1], range: 12, intensity: 0.8, specular: 0, group: warm}]\n"
                                 "objects:\n- {" UPRIGHT ", scale: 3, material: " MIRROR "}\n"
                                 "- {shape: box, position: [0, 0, 4.5], scale: [9, 9, 1],"
                                 " material: {diffuse: [0.8, 0.5, 0.2], reflectance: 0}}\n"
                                 "- {shape: box, position: [1, 0, 4.4], scale: [0.5, 0.5, 1],"
                                 " material: {diffuse: 0, emissive: [0.1, 0.3, 0.7], reflectance: 0}}\n");
}

// The eye's image stands two metres behind the mirror, and sees the same with left and right exchanged.
static void a_white_mirror_shows_what_is_behind_the_eye_just_as_it_looks(void **state) {
    const char *const modes[] = {"linear", "ephenation", "reinhard"};
    const HrCamera image = {sizeof image, .position = {0, 0, -2}, .target = {0, 0, 0}, .fov = 30};
    const int columns[] = {10, X, X + 38}; // the last sees the tile
    HrScene *scene = hall();
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        set(scene, "render.mode", "%s", modes[i]);
        const Picture mirrored = draw(scene, FINISHED);
        const Picture direct = draw(scene, (HrFrame){.camera = &image}); // through the mirror's culled back
        for (size_t j = 0; j < COUNT_OF(columns); j++)
            for (int channel = 0; channel < 3; channel++)
                assert_near(mirrored.rgb[Y][columns[j]][channel], direct.rgb[Y][WIDTH - 1 - columns[j]][channel], 4);
        assert_true(mirrored.rgb[Y][X + 38][2] > 2 * mirrored.rgb[Y][X + 38][0]);
    }
    hr_scene_close(scene);
}

static void a_white_metal_ball_vanishes_under_an_even_sky_at_every_roughness(void **state) {
    const int shininesses[] = {2, 20, 300, 65535};
    Picture even;
    memset(&even, 153, sizeof even);
    HrScene *scene = scene_from(REFLECTING "calibration: {specular: 1}\nbackground: {color: 0.6}\n"
                                           "camera: {position: [0, 0, 2], target: [0, 0, 0]}\n"
                                           "objects: [{shape: sphere, material: " MIRROR "}]");
    for (size_t i = 0; i < COUNT_OF(shininesses); i++) {
        set(scene, "objects.0.material.shininess", "%d", shininesses[i]);
        const Picture picture = draw(scene, FINISHED);
        assert_in_range(largest_difference(&picture, &even), 0, 3);
    }
    hr_scene_close(scene);
}

// Looks at the origin at this angle from +Y, through so long a lens that the middle pixel does too.
static void look_down(HrScene *scene, double degrees) {
    const double angle = degrees * M_PI / 180;
    set(scene, "camera", "{position: [0, %g, %g], target: [0, 0, 0], fov: 2}", 5 * cos(angle), 5 * sin(angle));
}

static void assert_follows_fresnel(HrScene *scene, double head_on) {
    const double angles[] = {10, 60, 80};
    for (size_t i = 0; i < COUNT_OF(angles); i++) {
        look_down(scene, angles[i]);
        assert_near(draw(scene, FINISHED).rgb[Y][X][1], 255 * fresnel(head_on, cos(angles[i] * M_PI / 180)), 3);
    }
}

static void a_floor_reflects_by_fresnels_formula(void **state) {
    const double reflectances[] = {0, 0.05, 0.2, 1};
    HrScene *scene = scene_from(REFLECTING NO_SKY "background: {color: 1}\n"
                                                  "objects: [{shape: plane, scale: 4, material: "
                                                  "{diffuse: 0, shininess: 65535}}]");
    for (size_t i = 0; i < COUNT_OF(reflectances); i++) {
        set(scene, "objects.0.material.reflectance", "%g", reflectances[i]);
        assert_follows_fresnel(scene, 0.2 * reflectances[i]);
    }
    hr_scene_close(scene);
}

// A pool with a black bed. Head on, an index of 1.5 reflects (0.5 / 2.5)^2.
static void a_glass_volume_reflects_by_its_index(void **state) {
    HrScene *scene =
        scene_from(REFLECTING NO_SKY "background: {color: 1}\n"
                                     "volumes: [{kind: glass, shape: box, position: [0, -0.5, 0], scale: [9, 1, 9],"
                                     " density: 0, ior: 1.5}]\n"
                                     "objects: [{shape: plane, position: [0, -0.2, 0], scale: 9,"
                                     " material: {diffuse: 0, reflectance: 0}}]");
    assert_follows_fresnel(scene, 0.04);
    hr_scene_close(scene);
}

// The wall's colour is multiplied by F before it is expanded, so under light of 1 the mirror shows F * d.
static void a_faint_reflection_makes_no_lamp_of_a_pale_wall(void **state) {
    HrScene *scene = hall();
    set(scene, "render.mode", "ephenation");
    set(scene, "lamps", "[]");
    set(scene, "ambient.intensity", "1");
    set(scene, "objects.0.material", "{diffuse: 0, reflectance: 0.5, shininess: 65535}");
    set(scene, "objects.1.material.diffuse", "0.98");
    assert_near(draw(scene, FINISHED).rgb[Y][X][1], 255 * 0.1 * 0.98, 2);
    hr_scene_close(scene);
}

static void it_belongs_to_the_specular_term(void **state) {
    HrScene *scene = hall();
    const HrProbe whole = probe(scene, FINISHED, X, Y);
    const double lamp = 0.8 * (1 - hypot(3, 3) / 12) * M_SQRT1_2;
    const double expected = 0.5 * (0.3 + lamp);
    for (int term = 0; term <= HR_TERM_EMISSIVE; term++)
        assert_near(whole.terms[term][1], term == HR_TERM_SPECULAR ? expected : 0, 0.01);
    assert_near(draw(scene, (HrFrame){.view = HR_VIEW_SPECULAR}).rgb[Y][X][1], 255 * expected, 3);
    assert_near(draw(scene, (HrFrame){.muted_terms = 1U << HR_TERM_SPECULAR}).rgb[Y][X][1], 0, 0);
    const HrProbe halved = probe(scene, (HrFrame){.look = "calibration: {reflection: 0.5}"}, X, Y);
    assert_near(halved.terms[HR_TERM_SPECULAR][1], expected / 2, 0.01);
    hr_scene_close(scene);
}

// Of a ball ten pixels in radius, the outermost ring of pixels reflects under a third on average.
static void a_glass_ball_has_no_dark_dots_on_its_rim(void **state) {
    HrScene *scene = scene_from(
        REFLECTING NO_SKY "camera: {position: [0, 0, 9], target: [0, 0, 0], fov: 30}\n"
                          "objects: [{" UPRIGHT
                          ", position: [0, 0, -2], scale: 2, material: {diffuse: 0, emissive: 1, reflectance: 0}}]\n"
                          "volumes: [{kind: glass, shape: sphere, scale: %g, color: 1, ior: 1.5}]",
        20 * 9 * 2 * tan(GLM_PI / 12) / HEIGHT);
    const Picture picture = draw(scene, FINISHED);
    for (int y = Y - 10; y < Y + 10; y++)
        for (int x = X - 10; x < X + 10; x++) assert_in_range(picture.rgb[y][x][1], 170, 255);
    hr_scene_close(scene);
}

static void faders_only_remix(void **state) {
    const char *const faders[][2] = {{"calibration.reflection", "0.7"}, {"calibration.lamp", "0.5"},
                                     {"calibration.ambient", "2"},      {"calibration.groups.warm", "2"},
                                     {"calibration.exposure", "-0.5"},  {"lamps.0.intensity", "0.3"},
                                     {"lamps.0.color", "[0.1, 1, 1]"},  {"ambient.color", "[0.2, 0.4, 1]"}};
    HrScene *scene = hall();
    Picture before = settled(scene, AT_REST);
    for (size_t i = 0; i < COUNT_OF(faders); i++) {
        set(scene, faders[i][0], "%s", faders[i][1]);
        const Picture after = draw(scene, AT_REST);
        if (hr_progress(renderer()) < 1) fail_msg("%s: %s traced rays", faders[i][0], faders[i][1]);
        if (largest_difference(&before, &after) <= 2) fail_msg("%s changed nothing", faders[i][0]);
        assert_false(i > 0 && pass_ran(scene, AT_REST, "reflection places"));
        before = after;
    }
    const Picture cold = draw_cold(scene, FINISHED);
    assert_in_range(largest_difference(&before, &cold), 0, 1);
    hr_scene_close(scene);
}

// A wall of this colour behind the eye, under a light of exactly 1, and a mirror before it.
static HrScene *bare_hall(double color) {
    HrScene *scene = hall();
    set(scene, "lamps", "[]");
    set(scene, "ambient.intensity", "1");
    set(scene, "objects.1.material.diffuse", "%g", color);
    return scene;
}

static void assert_mirrors(HrScene *scene, HrFrame frame, double red, double green, double blue) {
    const Picture picture = settled(scene, frame);
    assert_near(picture.rgb[Y][X][0], 255 * red, 3);
    assert_near(picture.rgb[Y][X][1], 255 * green, 3);
    assert_near(picture.rgb[Y][X][2], 255 * blue, 3);
}

#define SLAB "shape: box, position: [0, 0, 3], scale: [5, 5, 0.5]" // behind the eye

static void glass_in_a_mirror_follows_beers_law(void **state) {
    const char *const modes[] = {"linear", "ephenation"};
    HrScene *scene = bare_hall(0.8);
    add(scene, "volumes", "{kind: glass, " SLAB ", color: [0.2, 0.9, 0.5], density: 3}");
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        set(scene, "render.mode", "%s", modes[i]);
        assert_mirrors(scene, FINISHED, 0.8 * pow(0.2, 1.5), 0.8 * pow(0.9, 1.5), 0.8 * pow(0.5, 1.5));
        assert_mirrors(scene, IN_FLIGHT, 0.8 * pow(0.2, 1.5), 0.8 * pow(0.9, 1.5), 0.8 * pow(0.5, 1.5));
    }
    set(scene, "volumes.0.position", "[0, 0, 4]"); // half of it is in the wall
    set(scene, "volumes.0.scale", "[-5, 5, 0.5]");
    assert_mirrors(scene, FINISHED, 0.8 * pow(0.2, 0.75), 0.8 * pow(0.9, 0.75), 0.8 * pow(0.5, 0.75));
    hr_scene_close(scene);
}

static void fog_in_a_mirror_follows_its_light_without_new_rays(void **state) {
    const double clear = exp(-2 * 0.5);
    HrScene *scene = bare_hall(0.2);
    set(scene, "render.mode", "ephenation");
    add(scene, "volumes", "{kind: fog, " SLAB ", color: [0.75, 0.5, 0], density: 2}");
    for (int lit = 0; lit < 2; lit++) {
        set(scene, "volumes.0.lit", "%s", lit ? "true" : "false");
        assert_mirrors(scene, AT_REST, 0.75 - 0.55 * clear, 0.5 - 0.3 * clear, 0.2 * clear);
    }
    set(scene, "calibration.ambient", "4"); // 0.2, 0.5 and 0.75 expand to 1/4, 1 and 3
    const Picture picture = draw(scene, AT_REST);
    assert_true(hr_progress(renderer()) > 0.995F); // only the lit fog has yet to settle
    assert_near(picture.rgb[Y][X][0], 255 * (0.5 * clear + 12 / 13.0 * (1 - clear)), 3);
    assert_near(picture.rgb[Y][X][1], 255 * (0.5 * clear + 4 / 5.0 * (1 - clear)), 3);
    hr_scene_close(scene);
}

// The light goes a metre through it on the way in, and again on the way out.
static void a_mirror_may_stand_in_fog(void **state) {
    HrScene *scene = bare_hall(0.8);
    add(scene, "volumes", "{kind: fog, shape: box, scale: [5, 5, 2], color: 0, density: 0.4}");
    const double seen = 0.8 * exp(-0.4 * 2);
    assert_mirrors(scene, FINISHED, seen, seen, seen);
    hr_scene_close(scene);
}

// It passes behind the eye, and after a second is in line with the mirror's middle.
static void a_glowing_particle_moves_in_a_mirror_without_new_rays(void **state) {
    const HrFrame later = {.flags = AT_REST.flags, .time = 1};
    HrScene *scene = bare_hall(0.2);
    set(scene, "render.mode", "ephenation");
    add(scene, "emitters",
        "{position: [-1, 0, 3], velocity: [1, 0, 0], burst: 1, lifetime: 9, size: 1.6, color: [0.8, 0.4, 0]}");
    assert_mirrors(scene, AT_REST, 0.2, 0.2, 0.2);
    const Picture picture = draw(scene, later);
    assert_true(hr_progress(renderer()) == 1);
    const double metres_a_pixel = 5 * tan(15 * M_PI / 180) / Y; // the eye's image is 5 metres from it
    for (int x = X; x < X + 25; x += 8) {
        const double coverage = 1 - hypot(x + 0.5 - X, 0.5) * metres_a_pixel / 0.8;
        assert_near(picture.rgb[Y][x][0], 255 * (0.2 + 0.8 * coverage * (1 - 0.2)), 3);
        assert_near(picture.rgb[Y][x][2], 255 * 0.2, 2);
    }
    set(scene, "emitters.0.position", "[-1, 0, 6]"); // behind the wall
    assert_mirrors(scene, later, 0.2, 0.2, 0.2);
    hr_scene_close(scene);
}

static void a_pane_in_a_mirror_covers_by_its_opacity(void **state) {
    HrScene *scene = bare_hall(0.8);
    add(scene, "objects",
        "{shape: plane, position: [0, 0, 3], rotation: [-90, 0, 0], scale: 5,"
        " material: {diffuse: [0.9, 0.1, 0], emissive: [0, 0, 0.5], opacity: 0.75, reflectance: 0}}");
    assert_mirrors(scene, IN_FLIGHT, 0.2 + 0.75 * 0.9, 0.2 + 0.75 * 0.1, 0.2 + 0.75 * 0.5);
    set(scene, "render.mode", "ephenation");
    assert_mirrors(scene, FINISHED, 0.2 + 0.75 * 0.9, 0.2 + 0.75 * 0.1, 0.2 + 0.75 * 0.5);
    hr_scene_close(scene);
}

// Under strong light and with both knobs, where the tone map is far from straight.
static void a_white_mirror_shows_veils_just_as_they_look(void **state) {
    const char *const looks[] = {"mode: ephenation", "mode: reinhard, composite: expanded", "mode: neutral"};
    const HrCamera image = {sizeof image, .position = {0, 0, -2}, .target = {0, 0, 0}, .fov = 30};
    HrScene *scene = hall();
    set(scene, "calibration", "{lamp: 2, ambient: 1, exposure: 0.7, keep_hue: 0.5, linear_shade: 1}");
    add(scene, "volumes",
        "{kind: glass, shape: sphere, position: [0, 0, 3.5], color: [0.3, 0.8, 0.9], scale: [3, 3, 0.8]}");
    add(scene, "volumes", "{kind: fog, " SLAB ", color: [0.3, 0.5, 0.6], density: 0.6}");
    add(scene, "emitters", "{position: [0.3, 0, 2.5], burst: 2, size: 1, color: [0.2, 0.1, 0], opacity: 0.3}");
    for (size_t i = 0; i < COUNT_OF(looks); i++) {
        set(scene, "render", "{" PLAIN ", space: display, reflections: true, %s}", looks[i]);
        const Picture mirrored = draw(scene, FINISHED);
        const Picture direct = draw(scene, (HrFrame){.camera = &image});
        for (int x = 20; x < WIDTH; x += 25)
            for (int channel = 0; channel < 3; channel++)
                assert_near(mirrored.rgb[Y][x][channel], direct.rgb[Y][WIDTH - 1 - x][channel], 4);
    }
    hr_scene_close(scene);
}

static void a_mirror_leaves_out_what_a_solo_does(void **state) {
    const unsigned all_but_lamps = 1U << HR_TERM_AMBIENT | 1U << HR_TERM_SUN | 1U << HR_TERM_EMISSIVE;
    const HrFrame lamps_alone = {.muted_terms = all_but_lamps};
    HrScene *scene = hall();
    const Picture whole = draw(scene, FINISHED);
    const Picture soloed = draw(scene, lamps_alone);
    assert_near(soloed.rgb[Y][X + 38][2], 0, 1); // the tile
    assert_near(soloed.rgb[Y][X][1], 255 * 0.5 * 0.8 * (1 - hypot(3, 3) / 12) * M_SQRT1_2, 3);
    const Picture specular = draw(scene, (HrFrame){.muted_terms = all_but_lamps | 1U << HR_TERM_LAMP});
    assert_int_equal(largest_difference(&specular, &whole), 0);
    set(scene, "objects", "[{" UPRIGHT ", scale: 3, material: " MIRROR "}]");
    set(scene, "background", "{color: 0.4}"); // which no solo hides
    assert_mirrors(scene, lamps_alone, 0.4, 0.4, 0.4);
    hr_scene_close(scene);
}

static void a_finished_picture_owes_nothing_to_the_past_or_the_cores(void **state) {
    const HrFrame fresh = {.flags = HR_FRAME_FRESH};
    HrScene *scene = hall();
    set(scene, "objects.0.material.shininess", "800");
    add(scene, "volumes", "{kind: fog, " SLAB ", lit: true}");
    add(scene, "emitters", "{position: [0, 0, 2.5], rate: 50, spread: 0.4}");
    set(scene, "objects.2.position", "[-1, 0, 4.4]");
    settled(scene, AT_REST);
    set(scene, "objects.2.position", "[1, 0, 4.4]");
    draw(scene, (HrFrame){.camera = &(HrCamera){sizeof(HrCamera), {1, 1, 2}}, .flags = AT_REST.flags});
    const Picture warm = draw(scene, fresh);

    const Picture cold = draw_on_one_core(scene, fresh);
    assert_int_equal(largest_difference(&warm, &cold), 0);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_white_mirror_shows_what_is_behind_the_eye_just_as_it_looks),
        cmocka_unit_test(a_white_metal_ball_vanishes_under_an_even_sky_at_every_roughness),
        cmocka_unit_test(a_floor_reflects_by_fresnels_formula),
        cmocka_unit_test(a_glass_volume_reflects_by_its_index),
        cmocka_unit_test(a_faint_reflection_makes_no_lamp_of_a_pale_wall),
        cmocka_unit_test(it_belongs_to_the_specular_term),
        cmocka_unit_test(a_glass_ball_has_no_dark_dots_on_its_rim),
        cmocka_unit_test(faders_only_remix),
        cmocka_unit_test(glass_in_a_mirror_follows_beers_law),
        cmocka_unit_test(fog_in_a_mirror_follows_its_light_without_new_rays),
        cmocka_unit_test(a_mirror_may_stand_in_fog),
        cmocka_unit_test(a_glowing_particle_moves_in_a_mirror_without_new_rays),
        cmocka_unit_test(a_pane_in_a_mirror_covers_by_its_opacity),
        cmocka_unit_test(a_white_mirror_shows_veils_just_as_they_look),
        cmocka_unit_test(a_mirror_leaves_out_what_a_solo_does),
        cmocka_unit_test(a_finished_picture_owes_nothing_to_the_past_or_the_cores),
    };
    return RUN_WITH_GL(tests);
}
