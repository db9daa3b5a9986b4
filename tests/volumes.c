// Thickness against exact chords, and the faults of the naive trick.
#include "support/reference.h"

static const Box CUBE = {{{-1, -1, -1}}, {{1, 1, 1}}};
static const vec3s EYE = {{2, 1.5F, 4}};

static HrScene *seen_from(vec3s eye, const char *rest) {
    return scene_from("camera: {position: [%f, %f, %f], target: [0, 0, 0]}\nrender: {" PLAIN
                      ", space: display, mode: linear}\n%s",
                      XYZ(eye), rest);
}

static float length_of(Chord chord) { return chord.leave - chord.enter; }

static float through_sphere(vec3s eye, vec3s ray) { return length_of(sphere_chord(eye, ray, vec3_all(0), 1)); }

static float through_cube(vec3s eye, vec3s ray) { return length_of(box_chord(eye, ray, CUBE)); }

static float through_two_cubes(vec3s eye, vec3s ray) {
    return through_cube(eye, ray) + through_cube(glms_vec3_subs(eye, 0.5F), ray);
}

static float through_cube_to_wall(vec3s eye, vec3s ray) {
    const Chord chord = box_chord(eye, ray, CUBE);
    return fmaxf(fminf(chord.leave, -eye.z / ray.z) - chord.enter, 0);
}

// A ring of radius 1.4 with a round tube of radius 0.6, in small steps.
static float through_torus(vec3s eye, vec3s ray) {
    int inside = 0;
    for (int step = 0; step < 4000; step++) {
        const vec3s point = vec3_step(eye, ray, 0.002F * (float)step);
        inside += hypotf(hypotf(point.x, point.z) - 1.4F, point.y) < 0.6F;
    }
    return 0.002F * (float)inside;
}

// A facet's error grows where the ray grazes, so the mean is held tightly and each pixel more loosely.
static void assert_thickness(HrScene *scene, HrView view, vec3s eye, float (*exact)(vec3s eye, vec3s ray),
                             float worst) {
    float error = 0;
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i += 67) {
        const float expected = exact(eye, ray_through(eye, vec3_all(0), i % WIDTH, i / WIDTH));
        const float measured = probe(scene, (HrFrame){.view = view}, i % WIDTH, i / WIDTH).thickness;
        assert_near(measured, expected, worst);
        error += fabsf(measured - expected);
        count += expected > 0;
    }
    assert_true(count > 10);
    assert_near(error / (float)count, 0, worst / 10);
    hr_scene_close(scene);
}

static void thickness_is_the_chord_of_a_sphere_a_box_and_a_torus(void **state) {
    assert_thickness(seen_from(EYE, "volumes: [{shape: sphere, scale: 2}]"), HR_VIEW_FINAL, EYE, through_sphere, 0.08F);
    assert_thickness(seen_from(EYE, "volumes: [{shape: box, scale: 2}]"), HR_VIEW_FINAL, EYE, through_cube, 0.01F);
    assert_thickness(seen_from(EYE, "volumes: [{shape: torus, scale: [4, 1.2, 4]}]"), HR_VIEW_FINAL, EYE, through_torus,
                     0.2F);
}

static void the_eye_may_be_inside_or_on_the_surface(void **state) {
    static const float DISTANCES[] = {0.4F, 0.99999F, 1, 1.00001F, 1.002F};
    for (int i = 0; i < COUNT_OF(DISTANCES); i++) {
        const vec3s eye = vec3_of(0.2F, 0.1F, DISTANCES[i]);
        assert_thickness(seen_from(eye, "volumes: [{shape: box, scale: 2}]"), HR_VIEW_FINAL, eye, through_cube, 0.01F);
    }
}

static void walls_end_the_ray_overlaps_add_and_mirrors_change_nothing(void **state) {
    assert_thickness(
        seen_from(EYE, "volumes: [{shape: box, scale: 2}]\nobjects: [{shape: plane, rotation: [90, 0, 0], scale: 90}]"),
        HR_VIEW_FINAL, EYE, through_cube_to_wall, 0.01F);
    assert_thickness(
        seen_from(EYE, "volumes: [{shape: box, scale: 2}, {shape: box, scale: 2, position: [0.5, 0.5, 0.5]}]"),
        HR_VIEW_FINAL, EYE, through_two_cubes, 0.01F);
    assert_thickness(seen_from(EYE, "volumes: [{shape: box, scale: [2, -2, 2]}]"), HR_VIEW_FINAL, EYE, through_cube,
                     0.01F);
}

static void the_thermal_view_sees_right_through_objects(void **state) {
    assert_thickness(
        seen_from(EYE, "objects: [{shape: box, scale: 2}, {shape: box, scale: 2, position: [0.5, 0.5, 0.5]}]"),
        HR_VIEW_THERMAL, EYE, through_two_cubes, 0.01F);
}

static void a_thin_volume_far_away_and_a_vast_one_keep_their_thickness(void **state) {
    HrScene *scene = seen_from(vec3_of(0, 0, 1000), "volumes: [{shape: box, scale: [200, 200, 0.05]}]");
    assert_near(probe(scene, (HrFrame){0}, 80, 60).thickness, 0.05, 0.001);
    set(scene, "volumes.0.scale", "2e6");
    assert_near(probe(scene, (HrFrame){0}, 80, 60).thickness, 1e6 + 1000, 100);
    hr_scene_close(scene);
}

#define CORNERS "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
#define FOUR_SIDES "f 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 4 8 7 3\n"

static void broken_meshes_are_named_and_mended(void **state) {
    static const struct {
        const char *file;
        const char *faces;
        bool is_sound;
    } CUBES[] = {{"seams.obj", CORNERS FOUR_SIDES "f 1 5 8 4\n" CORNERS "f 9 12 11 10\n", true},
                 {"no-back.obj", CORNERS FOUR_SIDES "f 1 5 8 4\n"},
                 {"one-flipped.obj", CORNERS FOUR_SIDES "f 1 5 8 4\nf 1 2 3 4\n"},
                 {"inside-out.obj", CORNERS "f 8 7 6 5\nf 5 6 2 1\nf 6 7 3 2\nf 3 7 8 4\nf 4 8 5 1\nf 1 2 3 4\n"}};
    for (int i = 0; i < COUNT_OF(CUBES); i++) {
        write_text(CUBES[i].file, CUBES[i].faces);
        char *volumes = format_text("volumes: [{model: %s}]", CUBES[i].file);
        HrScene *scene = seen_from(EYE, volumes);
        free(volumes);
        assert_int_equal(!strstr(last_warning(), CUBES[i].file), CUBES[i].is_sound);
        assert_thickness(scene, HR_VIEW_FINAL, EYE, through_cube, 0.01F);
    }
}

// The knot is 2 m across, and a lost crossing would show as its distance of 30.
static void no_silhouette_pixel_is_wild_as_the_camera_moves(void **state) {
    HrScene *scene = seen_from(EYE, "volumes: [{model: " SCENES "/assets/knot.glb, scale: 2, density: 0.1}]");
    assert_string_equal(last_warning(), "");
    for (int step = 0; step < 40; step++) {
        const HrCamera camera = {sizeof camera, {30 * sinf((float)step), 3, 30 * cosf((float)step)}, .fov = 5};
        const HrStats fog = stats(scene, (HrFrame){.camera = &camera});
        assert_in_range(fog.histogram[0][0], WIDTH * HEIGHT / 2, WIDTH * HEIGHT - 500);
        for (int code = (int)(255 * (1 - exp(-0.25))); code < 256; code++) assert_int_equal(fog.histogram[0][code], 0);
    }
    hr_scene_close(scene);
}

static void glass_absorbs_and_then_fogs_mix(void **state) {
    HrScene *scene =
        seen_from(vec3_of(0, 0, 5),
                  "background: 0.8\nvolumes:\n"
                  "- {kind: glass, shape: box, scale: 2, color: 0.5, density: 0.5}\n"
                  "- {shape: box, scale: 2, color: 1, density: 0.1}\n- {shape: box, color: 0.25, density: 0.6}");
    const double fog = (1 * 0.2 + 0.25 * 0.6) / 0.8;
    assert_near(probe(scene, (HrFrame){0}, 80, 60).color[0], 255 * (fog + (0.4 - fog) * exp(-0.8)), 1);
    hr_scene_close(scene);
}

static void a_lens_bends_what_is_behind_it(void **state) {
    HrScene *scene = seen_from(
        vec3_of(0, 0, 5),
        "volumes: [{kind: glass, shape: sphere, scale: 3}]\ncalibration: {ambient: 0}\n"
        "objects: [{shape: box, position: [0, 0, -4], scale: [1, 20, 1], material: {diffuse: 1, unlit: true}}]");
    const uint32_t straight = stats(scene, (HrFrame){0}).histogram[0][255];
    set(scene, "volumes.0.ior", "1.5");
    assert_true(stats(scene, (HrFrame){0}).histogram[0][255] > straight + 100); // it magnifies the bar
    hr_scene_close(scene);
}

// The floor darkens steadily toward the camera, so a smear from the picture's edge would show as equal rows.
static void water_does_not_smear_at_the_pictures_edge(void **state) {
    HrScene *scene =
        seen_from(vec3_of(0, 2, 4), "volumes: [{kind: glass, scale: [90, 4, 90], position: [0, -2, 0], ior: 2}]\n"
                                    "calibration: {ambient: 0, lamp: 6, specular: 0}\nobjects: [{shape: plane, scale: "
                                    "80, position: [0, -3, 0], material: {diffuse: 1}}]\n"
                                    "lamps: [{position: [0, -2, -4], range: 5.5}]");
    const Picture picture = draw(scene, (HrFrame){0});
    for (int y = HEIGHT - 13; y < HEIGHT - 4; y += 4) assert_true(picture.rgb[y][80][0] > picture.rgb[y + 4][80][0]);
    hr_scene_close(scene);
}

static void fog_dims_particles_and_panes_by_what_lies_before_them(void **state) {
    static const char *const FLOATERS[][2] = {
        {"emitters", "{burst: 1, shape: disc, size: 1, color: 0.8}"},
        {"objects", "{shape: plane, rotation: [90, 0, 0], material: {diffuse: 0.8, unlit: true, opacity: 0.9999}}"}};
    for (int kind = 0; kind < COUNT_OF(FLOATERS); kind++) {
        HrScene *scene = seen_from(vec3_of(0, 0, 5), "volumes: [{shape: box, scale: 2, color: 0, density: 0.5}]");
        add(scene, FLOATERS[kind][0], "%s", FLOATERS[kind][1]);
        for (int z = -2; z <= 2; z += 2) {
            set(scene, kind ? "objects.0.position" : "emitters.0.position", "[0, 0, %d]", z);
            assert_near(probe(scene, (HrFrame){0}, 80, 60).color[0], 255 * 0.8 * exp(-0.5 * (2 - z) / 2), 1.5);
        }
        hr_scene_close(scene);
    }
}

static void a_sprites_outline_does_not_show_in_fog(void **state) {
    HrScene *scene = seen_from(vec3_of(0, 0, 5), "volumes: [{shape: box, scale: 3, color: 0.6}]");
    const Picture bare = draw(scene, (HrFrame){0});
    add(scene, "emitters", "{burst: 1, size: 2, color: 0}");
    const Picture with_nothing_added = draw(scene, (HrFrame){0});
    assert_int_equal(largest_difference(&bare, &with_nothing_added), 0);
    hr_scene_close(scene);
}

static void a_scene_without_volumes_runs_no_pass_for_them(void **state) {
    HrScene *scene = seen_from(EYE, "objects: [{shape: box}]\nemitters: [{rate: 9}]");
    assert_false(pass_ran(scene, (HrFrame){0}, "thickness") || pass_ran(scene, (HrFrame){0}, "volumes"));
    add(scene, "volumes", "{shape: sphere}");
    assert_true(pass_ran(scene, (HrFrame){0}, "thickness"));
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(thickness_is_the_chord_of_a_sphere_a_box_and_a_torus),
        cmocka_unit_test(the_eye_may_be_inside_or_on_the_surface),
        cmocka_unit_test(walls_end_the_ray_overlaps_add_and_mirrors_change_nothing),
        cmocka_unit_test(the_thermal_view_sees_right_through_objects),
        cmocka_unit_test(a_thin_volume_far_away_and_a_vast_one_keep_their_thickness),
        cmocka_unit_test(broken_meshes_are_named_and_mended),
        cmocka_unit_test(no_silhouette_pixel_is_wild_as_the_camera_moves),
        cmocka_unit_test(glass_absorbs_and_then_fogs_mix),
        cmocka_unit_test(a_lens_bends_what_is_behind_it),
        cmocka_unit_test(water_does_not_smear_at_the_pictures_edge),
        cmocka_unit_test(fog_dims_particles_and_panes_by_what_lies_before_them),
        cmocka_unit_test(a_sprites_outline_does_not_show_in_fog),
        cmocka_unit_test(a_scene_without_volumes_runs_no_pass_for_them),
    };
    return RUN_WITH_GL(tests);
}
