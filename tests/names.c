// Any name works in any path.
#include "support/harness.h"

#include "app/setting_path.h"

static const char *const NAMES[] = {"wall.L 1.5", "wall", "wall.L", "wall.color", "0",       "7.",
                                    ".",          " a ",  "a=b",    "big",        "\"big\"", "a\\",
                                    "%s",         "##x",  "吊灯",   "x-wing",     "null",    "a: [b"};

static void name_lamps(HrScene *scene) {
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        char *path = format_text("lamps.%d.name", hr_scene_add(scene, "lamps", "{}", NULL));
        assert_true(hr_scene_set_text(scene, path, NAMES[i], NULL));
        free(path);
    }
}

// Gives each name its own number, and finds that number again in the saved text.
static void assert_all_names_work(HrScene *scene, const char *map, const char *key, bool allows_user_keys) {
    for (int is_reading = 0; is_reading < 2; is_reading++) {
        HrScene *opened = is_reading ? scene_from("%s", hr_scene_text(scene, NULL, NULL)) : NULL;
        for (int i = 0; i < COUNT_OF(NAMES); i++) {
            if (!allows_user_keys && !strncmp(NAMES[i], "x-", 2)) continue;
            char *path = named_path(map, NAMES[i], key);
            if (is_reading)
                assert_near(number(opened, path), 10 + i, 0);
            else
                set(scene, path, "%d", 10 + i);
            free(path);
        }
        hr_scene_close(opened);
    }
}

static void a_quoted_name_means_just_itself(void **state) {
    HrScene *scene = scene_from("{}");
    name_lamps(scene);
    assert_all_names_work(scene, "lamps", "range", true);
    assert_all_names_work(scene, "looks.night.lamps", "intensity", true);
    assert_all_names_work(scene, "looks", "calibration.lamp", false);
    assert_all_names_work(scene, "calibration.groups", "", false);
    assert_all_names_work(scene, "cameras", "fov", false);
    assert_all_names_work(scene, "materials", "shininess", false);
    hr_scene_close(scene);
}

static void a_name_with_dots_seldom_needs_quotes(void **state) {
    HrScene *scene = scene_from("lamps: [{name: wall}, {name: wall.L 1.5}, {name: '0'}]");
    set(scene, "looks.night.lamps.wall.intensity", "2");
    set(scene, "looks.night.lamps.wall.L 1.5.intensity", "3");
    set(scene, "looks.night.lamps.0.intensity", "4");
    set(scene, "cameras.Camera.L.fov", "30");
    assert_int_equal(hr_scene_count(scene, "looks.night.lamps", NULL), 3);
    assert_string_equal(hr_scene_name(scene, "looks.night.lamps", 1, NULL), "wall.L 1.5");
    assert_string_equal(hr_scene_name(scene, "cameras", 0, NULL), "Camera.L");
    set(scene, "calibration.groups", "{hall: 1, porch: 1}");
    set(scene, "calibration.groups.1", "5");
    assert_string_equal(hr_scene_name(scene, "calibration.groups", 2, NULL), "1");
    HrError error;
    assert_false(hr_scene_set(scene, "looks.dusk.calibraton.ambient", "1", &error));
    assert_contains(error.message, "did you mean \"calibration\"");
    assert_false(hr_scene_set(scene, "cameras.porch.fob", "30", &error));
    assert_contains(error.message, "did you mean \"fov\"");
    hr_scene_close(scene);
}

static void a_note_among_a_looks_lamps_is_left_alone(void **state) {
    HrScene *scene = scene_from("looks: {night: {lamps: {x-why: dim them, x-who: {by: me}}}}");
    assert_int_equal(hr_scene_count(scene, "looks.night.lamps", NULL), 0);
    hr_scene_close(scene);
}

static void a_lamp_named_like_a_note_has_its_errors_told(void **state) {
    HrScene *scene = scene_from("lamps: [{name: x-wing}]\nlooks: {night: {lamps: {x-wing: {intensity: 3}}}}");
    assert_false(hr_scene_set(scene, "looks.night.lamps.x-wing.intensity", "-5", NULL));
    assert_near(number(scene, "looks.night.lamps.x-wing.intensity"), 3, 0);
    hr_scene_close(scene);
}

static void a_path_ends_at_the_first_equals_sign_outside_quotes(void **state) {
    assert_string_equal(end_of_path("lamps.\"a=\\\"b\".name=c=d"), "=c=d");
    assert_string_equal(end_of_path("lamps.5\" tube.name=\"a\""), "=\"a\"");
}

static void the_looks_treat_a_copy_as_its_original(void **state) {
    static const char TEXT[] = "lamps: [{name: a.b}]\nlooks: {night: {lamps: {a.b: {intensity: 5}}}, day: {}}\n";
    HrScene *scene = scene_from("%s", TEXT);
    hr_scene_begin_step(scene);
    assert_int_equal(hr_scene_duplicate(scene, "lamps.0", NULL), 1);
    assert_near(number(scene, "looks.night.lamps.a.b 2.intensity"), 5, 0);
    assert_near(number(scene, "looks.night.lamps.a.b.intensity"), 5, 0);
    assert_int_equal(hr_scene_count(scene, "looks.day.lamps", NULL), 0);
    assert_true(hr_scene_undo(scene, NULL));
    assert_string_equal(hr_scene_text(scene, NULL, NULL), TEXT);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_quoted_name_means_just_itself),
        cmocka_unit_test(a_name_with_dots_seldom_needs_quotes),
        cmocka_unit_test(a_note_among_a_looks_lamps_is_left_alone),
        cmocka_unit_test(a_lamp_named_like_a_note_has_its_errors_told),
        cmocka_unit_test(a_path_ends_at_the_first_equals_sign_outside_quotes),
        cmocka_unit_test(the_looks_treat_a_copy_as_its_original),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
