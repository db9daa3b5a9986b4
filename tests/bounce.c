// Bounce light, in scenes whose answers are known exactly.
#include "support/harness.h"

#include "app/system/clock.h"

// In linear mode with these constants, a probe's `light` is the plain sum of what arrives.
#define BOUNCING                                                        \
    "render: {" PLAIN ", mode: linear, space: display, bounce: true}\n" \
    "calibration: {lamp: 1, ambient: 1, sun: 1, specular: 0}\n"
#define NO_SKY "ambient: {intensity: 0}\n"
// Sees the origin of a black floor, which bounces nothing, from under whatever hangs a metre above it.
#define FLOOR                                                       \
    "camera: {position: [0, 0.5, 1], target: [0, 0, 0], fov: 20}\n" \
    "objects:\n- {shape: plane, scale: 8, material: {diffuse: 0}}\n"

static const HrFrame FINISHED = {0};
static const HrFrame DRAFT = {.flags = HR_FRAME_DRAFT};
static const HrFrame AT_REST = {.flags = HR_FRAME_DRAFT | HR_FRAME_STILL};

static float light_in_the_middle(HrScene *scene) { return probe(scene, FINISHED, WIDTH / 2, HEIGHT / 2).light[1]; }

static void assert_all_near(const Picture *picture, double share, int codes) {
    Picture even;
    memset(&even, (int)lround(255 * share), sizeof even);
    assert_in_range(largest_difference(picture, &even), 0, codes);
}

// The form factor from a point to a parallel rectangle that is centred a metre above it.
static double rectangle_overhead(double width, double depth) {
    const double x = width / 2;
    const double z = depth / 2;
    return 2 / M_PI * (x / hypot(1, x) * atan(z / hypot(1, x)) + z / hypot(1, z) * atan(x / hypot(1, z)));
}

// A yard with every kind of light.
static HrScene *yard(void) {
    return scene_from(BOUNCING "camera: {position: [0, 1.5, 4], target: [0, 0.5, 0]}\n"
                               "ambient: {intensity: 0.15}\n"
                               "sun: {direction: [-1, -2, -1], intensity: 0.3}\n"
                               "lamps:\n"
                               "- {position: [-1, 1, 0], range: 5, intensity: 0.4, group: warm, shadows: true}\n"
                               "- {position: [1, 1, 1], range: 5, intensity: 0.3, color: [0.3, 0.6, 1]}\n"
                               "objects:\n"
                               "- {shape: plane, scale: 6, material: {diffuse: 0.6}}\n"
                               "- {shape: box, position: [0, 1, -1], scale: [4, 2, 0.1], material: {diffuse: 0.7}}\n"
                               "- {shape: box, position: [1, 0.2, 0], scale: 0.4, material: {emissive: 0.8}}\n");
}

// Each bounce returns d of the last, so the walls show e / (1 - d). Past 0.9, d is held there.
static void a_furnace_keeps_its_energy_at_any_scale(void **state) {
    const double cases[][2] = {{0.01, 0.5}, {1, 0.8}, {100, 0.5}, {1, 1}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const double scale = cases[i][0];
        const double diffuse = cases[i][1];
        const double emissive = 0.8 / (1 + diffuse / (1 - fmin(diffuse, 0.9)));
        HrScene *scene = scene_from(BOUNCING NO_SKY "camera: {position: [0, 0, %g], target: [%g, %g, 0]}\n"
                                                    "objects: [{shape: box, scale: %g, material:\n"
                                                    "  {diffuse: %g, emissive: %g, double_sided: true}}]",
                                    scale, scale, -scale / 2, 4 * scale, diffuse, emissive);
        const Picture picture = draw(scene, FINISHED);
        assert_all_near(&picture, 0.8, 6);
        hr_scene_close(scene);
    }
}

static void no_daylight_enters_a_sealed_room_with_thin_walls(void **state) {
    HrScene *scene = scene_from(BOUNCING "camera: {position: [1, 1, 1.5], target: [-2, 0.8, -2], fov: 80}\n"
                                         "sun: {direction: [1, -1, 0.5], intensity: 3}\n"
                                         "materials: {pale: {diffuse: 0.8, double_sided: true}}\n"
                                         "objects:\n- {shape: plane, scale: 400, material: pale}\n"
                                         "- {shape: box, position: [0, 1, 0], scale: [4, 3, 4], material: pale}\n");
    const HrView views[] = {HR_VIEW_BOUNCE, HR_VIEW_AMBIENT, HR_VIEW_SUN};
    for (int i = 0; i < COUNT_OF(views); i++) {
        const Picture picture = draw(scene, (HrFrame){.view = views[i]});
        assert_all_near(&picture, 0, 1);
    }
    hr_scene_close(scene);
}

// From a metre away, a long wall of height h has the form factor (1 - 1 / sqrt(1 + h^2)) / 2.
static void a_sunlit_wall_lights_the_floor_by_its_form_factor(void **state) {
    HrScene *scene = scene_from(
        BOUNCING NO_SKY FLOOR "- {shape: box, position: [0, 2, -1.05], scale: [40, 4, 0.1], material: {diffuse: 0.6}}\n"
                              "sun: {direction: [0, -1, -1]}\n");
    const double form_factor = (1 - 1 / hypot(1, 4)) / 2;
    const double bounced = 0.6 * M_SQRT1_2 * form_factor;
    assert_near(light_in_the_middle(scene), M_SQRT1_2 + bounced, 0.05 * bounced);
    set(scene, "calibration.bounce", "3");
    assert_near(light_in_the_middle(scene), M_SQRT1_2 + 3 * bounced, 0.15 * bounced);
    hr_scene_close(scene);
}

static void a_thin_glowing_strip_gives_all_its_light(void **state) {
    HrScene *scene = scene_from(BOUNCING NO_SKY FLOOR
                                "- {shape: plane, position: [0, 1, 0], scale: [2, 1, 0.005], rotation: [180, 0, 0],\n"
                                "   material: {diffuse: 0, emissive: 1, emissive_intensity: 200}}\n");
    const double expected = 200 * rectangle_overhead(2, 0.005);
    assert_near(light_in_the_middle(scene), expected, 0.05 * expected);
    hr_scene_close(scene);
}

static void a_roof_hides_the_sky_unless_it_lets_rays_pass(void **state) {
    HrScene *scene = scene_from(BOUNCING FLOOR
                                "- {name: roof, shape: plane, position: [0, 1, 0], scale: 2, material: {diffuse: 0}}");
    const double hidden = rectangle_overhead(2, 2);
    assert_near(light_in_the_middle(scene), 1 - hidden, 0.03);
    set(scene, "objects.roof.shadows", "false");
    assert_near(light_in_the_middle(scene), 1, 0.01);
    set(scene, "objects.roof.shadows", "true");
    set(scene, "objects.roof.material.opacity", "0.5");
    assert_near(light_in_the_middle(scene), 1, 0.01);

    // Solid in its middle half, and so unlike an even veil.
    uint8_t texels[64][4] = {0};
    for (int i = 16; i < 48; i++) texels[i][3] = 255;
    assert_true(hr_scene_add_image(scene, "band", 64, 1, texels[0], NULL));
    set(scene, "objects.roof.material", "{diffuse_map: band, cutout: 0.5}");
    assert_near(light_in_the_middle(scene), 1 - rectangle_overhead(1, 2), 0.03);
    hr_scene_close(scene);
}

static void a_face_made_of_two_back_to_back_is_lit(void **state) {
    HrScene *scene = scene_from(BOUNCING FLOOR "- {shape: plane, rotation: [180, 0, 0], scale: 8}\n"
                                               "- {shape: plane, position: [0, -0.01, 0], scale: 8}\n");
    set(scene, "objects.0.material.diffuse", "0.5");
    const Picture picture = draw(scene, FINISHED);
    assert_all_near(&picture, 0.5, 1);
    hr_scene_close(scene);
}

static void a_deleted_object_leaves_no_shadow(void **state) {
    HrScene *scene = scene_from(BOUNCING FLOOR "- {shape: box, position: [0, 1.2, 0], scale: [3, 0.2, 3]}");
    set(scene, "objects.0.material.diffuse", "0.5");
    settled(scene, DRAFT);
    assert_true(probe(scene, DRAFT, WIDTH / 2, HEIGHT / 2).light[1] < 0.6F);
    assert_true(hr_scene_set(scene, "objects.1", NULL, NULL));
    const Picture draft = settled(scene, DRAFT);
    assert_all_near(&draft, 0.5, 2);
    const Picture finished = draw(scene, FINISHED);
    assert_all_near(&finished, 0.5, 1);
    hr_scene_close(scene);
}

static void a_draft_settles_alike_after_a_flight(void **state) {
    HrScene *scene = yard();
    HrCamera camera = {sizeof camera, .position = {0, 1.5F, 40}};
    const HrFrame frame = {.camera = &camera, .flags = HR_FRAME_DRAFT};
    settled(scene, frame);
    camera.position[2] = 4;
    const Picture arrived = settled(scene, frame);
    hr_scene_close(scene);

    scene = yard();
    const Picture opened = settled(scene, frame);
    assert_int_equal(largest_difference(&arrived, &opened), 0);
    hr_scene_close(scene);
}

// The roof hides the same share of an even panorama wherever the tables came from.
static void a_panorama_outlasts_a_move_and_can_be_replaced(void **state) {
    HrScene *scene =
        scene_from(BOUNCING FLOOR "- {shape: plane, position: [0, 1, 50], scale: 2, material: {diffuse: 0}}");
    uint8_t texels[8][4];
    memset(texels, 204, sizeof texels);
    assert_true(hr_scene_add_image(scene, "bright", 4, 2, texels[0], NULL));
    memset(texels, 102, sizeof texels);
    assert_true(hr_scene_add_image(scene, "dim", 4, 2, texels[0], NULL));
    const double open = 1 - rectangle_overhead(2, 2);
    set(scene, "ambient.image", "bright");
    assert_near(light_in_the_middle(scene), 0.8, 0.02);
    set(scene, "objects.1.position", "[0, 1, 0]");
    assert_near(light_in_the_middle(scene), 0.8 * open, 0.03);
    set(scene, "ambient.image", "dim");
    assert_near(light_in_the_middle(scene), 0.4 * open, 0.02);
    hr_scene_close(scene);
}

static void terms_solos_and_lamps_add_up(void **state) {
    enum { X = WIDTH / 2, Y = 3 * HEIGHT / 5 };
    HrScene *scene = yard();
    const HrProbe direct = probe(scene, (HrFrame){.look = "calibration: {bounce: 0}"}, X, Y);
    const HrProbe whole = probe(scene, FINISHED, X, Y);
    assert_int_equal(whole.lamp_count, 2);
    const HrLampPart parts[] = {whole.lamps[0], whole.lamps[1]};
    assert_near(parts[0].lamp[1] + parts[1].lamp[1], whole.terms[HR_TERM_LAMP][1], 0.002);
    for (int i = 0; i < 2; i++) {
        const bool muted[] = {parts[i].index != 0, parts[i].index != 1};
        assert_near(probe(scene, (HrFrame){.muted_lamps = muted}, X, Y).terms[HR_TERM_LAMP][1], parts[i].lamp[1],
                    0.002);
    }
    float sum = 0;
    float added = 0;
    for (int term = 0; term <= HR_TERM_EMISSIVE; term++) {
        const HrProbe solo = probe(scene, (HrFrame){.muted_terms = 31U & ~(1U << term)}, X, Y);
        assert_near(solo.color[1], 255 * whole.terms[term][1], 1);
        assert_true(term == HR_TERM_SPECULAR || whole.terms[term][1] > direct.terms[term][1]);
        sum += whole.terms[term][1];
        added += whole.terms[term][1] - direct.terms[term][1];
    }
    assert_near(whole.color[1], 255 * sum, 1);
    assert_near(draw(scene, (HrFrame){.view = HR_VIEW_BOUNCE}).rgb[Y][X][1], 255 * added, 1);
    hr_scene_close(scene);
}

// Black walls that give off 0.6 light the pane with 0.6.
static void a_pane_gets_the_bounce(void **state) {
    HrScene *scene = scene_from(BOUNCING NO_SKY
                                "camera: {position: [0, 0, 1.5], target: [0, 0, 0]}\nobjects:\n"
                                "- {shape: box, scale: 4, material: {diffuse: 0, emissive: 0.6, double_sided: true}}\n"
                                "- {shape: plane, rotation: [90, 0, 0], material: {diffuse: 0.5, opacity: 0.75}}\n");
    const int middle = draw(scene, FINISHED).rgb[HEIGHT / 2][WIDTH / 2][1];
    assert_near(middle, 255 * 0.6 * (0.25 + 0.75 * 0.5), 4);
    hr_scene_close(scene);
}

static void faders_only_remix(void **state) {
    const char *const faders[][2] = {{"calibration.lamp", "0.5"},        {"calibration.bounce", "2"},
                                     {"calibration.groups.warm", "3"},   {"sun.intensity", "0.1"},
                                     {"sun.color", "[1, 0.2, 0.2]"},     {"ambient.intensity", "0.3"},
                                     {"ambient.color", "[0.2, 0.4, 1]"}, {"lamps.1.intensity", "0"},
                                     {"lamps.1.intensity", "0.9"},       {"lamps.1.color", "[0.2, 1, 0.2]"}};
    HrScene *scene = yard();
    for (int i = 0; i < 10; i++) add(scene, "lamps", "{position: [%g, 0.3, 2], range: 1, intensity: 0.2}", i / 2.0 - 2);
    HrFrame frame = AT_REST;
    frame.selected_lamp = 2;
    Picture before = settled(scene, frame);
    for (int i = 0; i < COUNT_OF(faders); i++) {
        set(scene, faders[i][0], "%s", faders[i][1]);
        const Picture after = draw(scene, frame);
        if (hr_progress(renderer()) < 1) fail_msg("%s: %s traced rays", faders[i][0], faders[i][1]);
        assert_true(largest_difference(&before, &after) > 2);
        before = after;
    }
    const Picture cold = draw_cold(scene, (HrFrame){.selected_lamp = 2});
    assert_in_range(largest_difference(&before, &cold), 0, 1);
    hr_scene_close(scene);
}

static void a_finished_picture_owes_nothing_to_the_past_or_the_cores(void **state) {
    const HrFrame fresh = {.flags = HR_FRAME_FRESH};
    HrScene *scene = yard();
    set(scene, "lamps.0.position", "[1, 2, 2]");
    set(scene, "objects.2.position", "[-1, 0.2, 1]");
    settled(scene, DRAFT);
    set(scene, "lamps.0.position", "[-1, 1, 0]");
    set(scene, "objects.2.position", "[1, 0.2, 0]");
    draw(scene, (HrFrame){.camera = &(HrCamera){sizeof(HrCamera), {3, 1, 0}}, .flags = AT_REST.flags});
    const Picture warm = draw(scene, fresh);
    hr_scene_close(scene);

    scene = yard();
    const Picture cold = draw_on_one_core(scene, fresh);
    assert_int_equal(largest_difference(&warm, &cold), 0);
    hr_scene_close(scene);
}

static void scenes_and_renderers_may_change_or_go_while_workers_run(void **state) {
    const HrFrame frame = sized(AT_REST);
    HrRenderer *brief = hr_renderer_create(NULL);
    for (int round = 0; round < 4; round++) {
        HrScene *scene = yard();
        assert_true(hr_draw(brief, scene, &frame, NULL, NULL));
        sleep_for(0.01 * round);
        assert_true(hr_scene_set(scene, "objects.1", NULL, NULL));
        add(scene, "objects", "{shape: torus}");
        draw(scene, AT_REST);
        hr_scene_close(scene);
    }
    hr_renderer_destroy(brief);
    HrScene *open_floor = scene_from(BOUNCING FLOOR);
    settled(open_floor, AT_REST);
    assert_near(probe(open_floor, AT_REST, WIDTH / 2, HEIGHT / 2).light[1], 1, 0.01);
    hr_scene_close(open_floor);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_furnace_keeps_its_energy_at_any_scale),
        cmocka_unit_test(no_daylight_enters_a_sealed_room_with_thin_walls),
        cmocka_unit_test(a_sunlit_wall_lights_the_floor_by_its_form_factor),
        cmocka_unit_test(a_thin_glowing_strip_gives_all_its_light),
        cmocka_unit_test(a_roof_hides_the_sky_unless_it_lets_rays_pass),
        cmocka_unit_test(a_face_made_of_two_back_to_back_is_lit),
        cmocka_unit_test(a_deleted_object_leaves_no_shadow),
        cmocka_unit_test(a_draft_settles_alike_after_a_flight),
        cmocka_unit_test(a_panorama_outlasts_a_move_and_can_be_replaced),
        cmocka_unit_test(terms_solos_and_lamps_add_up),
        cmocka_unit_test(a_pane_gets_the_bounce),
        cmocka_unit_test(faders_only_remix),
        cmocka_unit_test(a_finished_picture_owes_nothing_to_the_past_or_the_cores),
        cmocka_unit_test(scenes_and_renderers_may_change_or_go_while_workers_run),
    };
    return RUN_WITH_GL(tests);
}
