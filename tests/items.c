// Picking, measuring and outlining the scene's items, and flames that ride on lamps.
#include "support/harness.h"

#define CAMERA "camera: {position: [0, 0, 10], target: [0, 0, 0], fov: 40}\nrender: {" PLAIN ", mode: linear}\n"
#define THINGS                                                                                       \
    CAMERA "objects:\n- {position: [-2, 0, 0], material: {opacity: 0.5}}\n- {name: big, scale: 2}\n" \
           "volumes: [{shape: box, position: [0, 3, 0]}, {shape: box, kind: glass, ior: 1.5, position: [3, 0, 0]}]\n"

static HrPick pick_at(HrScene *scene, float x, float y) {
    HrPick pick = {.size = sizeof pick};
    assert_true(hr_scene_pick(scene, 0, (float[]){x, y, 10}, (float[]){0, 0, -3}, &pick, NULL));
    return pick;
}

static void a_ray_finds_the_item_and_follows_edits(void **state) {
    HrScene *scene = scene_from(THINGS);
    const HrPick pick = pick_at(scene, 0.2F, 0.1F);
    assert_string_equal(pick.item, "objects.1");
    assert_near(pick.distance, 9, 1e-4);
    assert_near(pick.position[2], 1, 1e-4);
    assert_near(pick.normal[2], 1, 1e-4);
    assert_string_equal(pick_at(scene, -2, 0.1F).item, "objects.0");
    assert_string_equal(pick_at(scene, 3, 0.1F).item, "volumes.1");
    assert_false(pick_at(scene, 0, 3).hit); // fog has no surface
    set(scene, "objects.big.position", "[0, -5, 0]");
    assert_false(pick_at(scene, 0.2F, 0.1F).hit);
    hr_scene_close(scene);
}

static void bounds_are_of_the_item_alone(void **state) {
    HrScene *scene = scene_from(THINGS);
    float min[3];
    float max[3];
    assert_true(hr_scene_bounds(scene, "objects.big", 0, min, max, NULL));
    assert_near(min[0], -1, 1e-5);
    assert_true(hr_scene_bounds(scene, "volumes.0", 0, min, max, NULL));
    assert_near(max[1], 3.5, 1e-5);
    HrError error;
    assert_false(hr_scene_bounds(scene, "render", 0, min, max, &error));
    assert_contains(error.message, "render: this is not an object");
    hr_scene_close(scene);
}

static void an_outline_follows_the_silhouette(void **state) {
    HrScene *scene = scene_from(THINGS);
    const Picture plain = draw(scene, (HrFrame){0});
    const Picture outlined = draw(scene, (HrFrame){.outlined = (const char *[]){"objects.big", "objects.9", NULL}});
    const float edge = HEIGHT / 2.0F / tanf(glm_rad(20)) / 9;
    for (int x = 0; x < WIDTH; x++) {
        const float inside = edge - fabsf((float)x + 0.5F - WIDTH / 2.0F);
        const bool differs = memcmp(plain.rgb[HEIGHT / 2][x], outlined.rgb[HEIGHT / 2][x], 3) != 0;
        assert_int_equal(differs, inside > 0 && inside < 1);
    }
    hr_scene_close(scene);
}

static int red_in_the_middle(HrScene *scene, HrFrame frame) { return draw(scene, frame).rgb[HEIGHT / 2][WIDTH / 2][0]; }

static void a_flame_moves_dims_and_mutes_with_its_lamp(void **state) {
    HrScene *scene = scene_from(
        CAMERA "background: 0\ncalibration: {lamp: 1}\nlamps: [{name: torch, position: [0, -1, 0], intensity: 4}]\n"
               "emitters: [{lamp: torch, lamp_intensity: 4, position: [0, 1, 0], burst: 1, velocity: [0, 0, 0],"
               " spread: 0, radius: 0, size: 2, shape: disc, color: 0.5, opacity: 0}]");
    const HrFrame frame = {.time = 0.1};
    const float full = powf((float)red_in_the_middle(scene, frame) / 255 / 1.055F + 0.055F / 1.055F, 2.4F);
    assert_near(full, 0.5, 0.02);
    set(scene, "lamps.torch.intensity", "2");
    assert_near(red_in_the_middle(scene, frame), 255 * (1.055F * powf(0.25F, 1 / 2.4F) - 0.055F), 3);
    assert_int_equal(red_in_the_middle(scene, (HrFrame){.time = 0.1, .muted_lamps = (bool[]){true}}), 0);
    set(scene, "lamps.torch.position", "[3, -1, 0]");
    assert_int_equal(red_in_the_middle(scene, frame), 0);
    hr_scene_close(scene);
}

static void a_crowd_that_moves_looks_as_if_it_had_always_stood_so(void **state) {
    HrScene *scene = scene_from("camera: {position: [0, 6, 9], target: [0, 0, 0]}\nsun: {direction: [1, -2, 1]}\n"
                                "lamps: [{position: [0, 3, 0], range: 6, shadows: true}]\n"
                                "objects: [{shape: plane, scale: 80}]");
    for (int i = 0; i < 600; i++)
        add(scene, "objects", "{name: box.%d, position: [%d, 0.5, %d]}", i, 2 * (i % 30) - 30, -2 * (i / 30));
    draw(scene, (HrFrame){0});
    for (int step = 0; step < 2; step++) {
        set(scene, "objects.box.599.position", "[%d, 1, 2]", step);
        set(scene, "objects.box.15.rotation", "[0, %d, 0]", 20 + 20 * step);
        const Picture moved = draw(scene, (HrFrame){0});
        HrScene *reopened = scene_from("%s", hr_scene_text(scene, NULL, NULL));
        const Picture expected = draw_cold(reopened, (HrFrame){0});
        assert_int_equal(largest_difference(&moved, &expected), 0);
        hr_scene_close(reopened);
    }
    set(scene, "objects.box.7.name", "box.8");
    assert_false(hr_scene_set(scene, "objects.box.8.position", "[0, 0, 0]", NULL)); // two have that name now
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ray_finds_the_item_and_follows_edits),
        cmocka_unit_test(a_crowd_that_moves_looks_as_if_it_had_always_stood_so),
        cmocka_unit_test(bounds_are_of_the_item_alone),
        cmocka_unit_test(an_outline_follows_the_silhouette),
        cmocka_unit_test(a_flame_moves_dims_and_mutes_with_its_lamp),
    };
    return RUN_WITH_GL(tests);
}
