// The scene reader: files as people really save them, and what it says about broken ones.
#include "support/harness.h"

#include <locale.h>

static const char CLEAN[] =
    "render: {mode: linear, dither: false}\nlamps:\n  - {name: café, color: \"#ff8800\", range: 2.5, shadows: true}\n";

static void assert_reads_as_clean(const void *bytes, size_t size) {
    write_file("a scène.yaml", bytes, size);
    HrScene *scene = scene_at("a scène.yaml");
    assert_string_equal(hr_scene_get(scene, "render.mode", NULL), "linear");
    assert_string_equal(hr_scene_get(scene, "lamps.café.color", NULL), "\"#ff8800\"");
    assert_near(number(scene, "lamps.0.range"), 2.5, 0);
    assert_near(number(scene, "lamps.0.shadows") - number(scene, "render.dither"), 1, 0);
    hr_scene_close(scene);
}

static void spellings_and_line_ends_change_nothing(void **state) {
    static const char *const TEXTS[] = {
        CLEAN,
        "\xef\xbb\xbfrender: {mode: linear, dither: no}\r\nlamps:\r\n- {name: café, color: '#F80', range: 25e-1, "
        "shadows: yes}\r\n",
        "Render: {MODE: Linear, dither: Off}\nLamps: [{Name: caf\xe9, Colour: '#FF8800', range: 2.5, shadows: True}]",
        "{\n\t\"render\": {\"mode\":\"linear\",\"dither\":false},\n\t\"lamps\": "
        "[{\"name\":\"caf\\u00e9\",\"color\":\"#ff8800\",\"range\":2.5,\"shadows\":true}]\n}",
        "x-mine: &base {range: 2.5, shadows: on}\nrender: {mode: linear, dither: false, x-why: 1}\nlamps: [{<<: *base, "
        "name: café, color: '#f80'}]"};
    for (int i = 0; i < COUNT_OF(TEXTS); i++) assert_reads_as_clean(TEXTS[i], strlen(TEXTS[i]));
}

static void utf16_of_either_order_changes_nothing(void **state) {
    for (size_t low = 0; low < 2; low++) {
        uint8_t wide[2 * sizeof CLEAN] = {0};
        size_t size = 2;
        wide[low] = 0xff;
        wide[!low] = 0xfe;
        for (const char *c = CLEAN; *c; c++, size += 2)
            wide[size + low] = *c == '\xc3' ? (uint8_t)(*++c + 0x40) : (uint8_t)*c;
        assert_reads_as_clean(wide, size);
    }
}

static void a_locale_with_a_decimal_comma_changes_nothing(void **state) {
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) skip();
    assert_reads_as_clean(CLEAN, strlen(CLEAN));
    HrScene *scene = scene_at("a scène.yaml");
    assert_true(hr_scene_set_numbers(scene, "lamps.0.range", &(float){0.25F}, 1, NULL));
    assert_string_equal(hr_scene_get(scene, "lamps.0.range", NULL), "0.25");
    hr_scene_close(scene);
    setlocale(LC_ALL, "C");
}

static void each_mistake_gets_its_place_and_its_cause(void **state) {
    static const char *const CASES[][3] = {
        {"lamps:\n  - {intensty: 2}", "bad.yaml:2:6: lamps.0.intensty: ", "\"intensity\""},
        {"sun: {}\nsun: {}", "bad.yaml:2:1: sun: ", "twice"},
        {"calibration: {lamp: bright}", "bad.yaml:1:21: calibration.lamp: ", "number"},
        {"calibration: {lamp: .nan}", "bad.yaml:1:21: calibration.lamp: ", "number"},
        {"calibration: {ceiling: 1.5}", "bad.yaml:1:24: calibration.ceiling: ", "0.9999"},
        {"calibration:\n  lamp: 1,5", "bad.yaml:2:9: calibration.lamp: ", "1.5"},
        {"calibration: {lamp: 1,5}", "bad.yaml:1:", "comma"},
        {"calibration:\n\tlamp: 1", "bad.yaml:2:1: ", "tab"},
        {"ambient:\n  color: #ff8800", "bad.yaml:2:", "\"#ff8800\""},
        {"ambient: {color: #ff8800}", "bad.yaml:1:", "\"#ff8800\""},
        {"render: {mode: lineer}", "bad.yaml:1:16: render.mode: ", "linear"},
        {"sun: {direction: [0, 0, 0]}", "bad.yaml:1:18: sun.direction: ", "direction"},
        {"lamps: [{position: [1, 2]}]", "bad.yaml:1:20: lamps.0.position: ", "three numbers"},
        {"objects: [{shape: box, material: ston}]\nmaterials: {stone: {}}",
         "bad.yaml:1:34: objects.0.material: ", "\"stone\""},
        {"objects: [{model: gone.obj}]", "bad.yaml:1:19: objects.0.model: ", "gone.obj"},
        {"lamps:\n- {range: 1 ]", "bad.yaml:2:13: lamps.0: ", "line 2"},
        {"{\n // mine\n \"sun\": {}}", "bad.yaml:2:2: ", "starts with #"},
        {"```yaml\nsun: {}\n```", "bad.yaml:1:1: ", "code fence"},
        {"version: 2\nnovelty: 1", "bad.yaml:1:10: version: ", "version 1"},
        {"lamps: [{name: '%s%n', range: -1}]", "bad.yaml:1:31: lamps.%s%n.range: ", "-1"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        HrError error;
        write_text("bad.yaml", CASES[i][0]);
        assert_null(hr_scene_open(&(HrSceneOptions){sizeof(HrSceneOptions), "bad.yaml"}, &error));
        assert_int_equal(error.status, HR_BAD_INPUT);
        assert_contains(error.message, CASES[i][1]);
        assert_contains(error.message, CASES[i][2]);
    }
}

static void a_character_that_only_looks_plain_is_named(void **state) {
    static const char *const CASES[][3] = {
        {"sun:\u00a0\n  intensity: 2", "bad.yaml:1:5: ", "non-breaking space (U+00A0); type a plain space"},
        {"render: {}\nsun:\u00a0{intensity: 2}", "bad.yaml:2:1: ", "space after the colon. It holds a non-breaking"},
        {"sun:\n  intensity:\u00a02\n  shadows: no", "bad.yaml:2:13: ", "U+00A0"},
        {"sun: {intensity:\u00a02}", "bad.yaml:1:7: ", "U+00A0"},
        {"sun:\n\u00a0\u00a0intensity: 2", "bad.yaml:2:1: ", "U+00A0"},
        {"sun: {}\n\u00a0\nrender: {}", "bad.yaml:2:1: ", "U+00A0"},
        {"sun\u202f: {}", "bad.yaml:1:1: ", "U+202F"},
        {"sun: {intensity: 2\u200b}", "bad.yaml:1:18: ", "zero-width space (U+200B); delete it"},
        {"calibration: {groups: {hall:\u00a02}}", "bad.yaml:1:", "U+00A0"},
        {"sun: {direction: [\u22121, -1, 0]}", "bad.yaml:1:19: ", "(U+2212); type a plain -"},
        {"sun: {direction: [1\uff0c1\uff0c0]}", "bad.yaml:1:18: ", "(U+FF0C); type a plain ,"},
        {"sun: {color: \u201c#ff8800\u201d}", "bad.yaml:1:14: ", "curly quote"},
        {"sun: {color: \"#ff8800\u201d}\nrender: {}", "bad.yaml:1:22: ", "curly quote"},
        {"lamps:\n  \u2013 name: a\n    range: 2", "bad.yaml:2:3: ", "U+2013"},
        {"sun: {\u0441olor: 1}", "bad.yaml:1:7: ", "Cyrillic letter (U+0441)"},
        {"materials:\n  stone:\u00a0{diffuse: 0.5}", "bad.yaml:2:", "U+00A0"},
        {"{\"render\": {\"mode\u201d: \"linear\"}}", "bad.yaml:1:18: ", "curly quote"},
        {"sun: {}\x1a", "bad.yaml:1:8: ", "U+001A"},
        {"lamps: [{name: 'a\u00a0b'] # \u00a0", "bad.yaml:1:21: ", "did not find expected"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        HrError error;
        write_text("bad.yaml", CASES[i][0]);
        assert_null(hr_scene_open(&(HrSceneOptions){sizeof(HrSceneOptions), "bad.yaml"}, &error));
        assert_contains(error.message, CASES[i][1]);
        assert_contains(error.message, CASES[i][2]);
    }
}

static void a_name_may_hold_one_but_is_warned_of_if_it_ends_in_one(void **state) {
    hr_scene_close(scene_from("lamps: [{name: north\u00a0\u2013\u00a0east}] #\u00a0"));
    assert_string_equal(last_warning(), "");
    hr_scene_close(scene_from("lamps: [{group: hall\u00a0}]"));
    assert_contains(last_warning(), "ends with a non-breaking space");
    hr_scene_close(scene_from("calibration: {groups: {\u200bhall: 2}}"));
    assert_contains(last_warning(), "starts with a zero-width space");
}

static void every_form_of_colour_is_understood(void **state) {
    HrScene *scene = scene_from("lamps: [{color: '#808080'}, {color: 0.25}, {color: [0.1, 0.2, 0.3]}, {color: 2700K}]");
    float warm[3];
    assert_near(number(scene, "lamps.0.color"), pow((128 / 255.0 + 0.055) / 1.055, 2.4), 1e-5);
    assert_near(number(scene, "lamps.1.color"), 0.25, 0);
    assert_near(number(scene, "lamps.2.color"), 0.1F, 0);
    assert_int_equal(hr_scene_get_numbers(scene, "lamps.3.color", warm, 3, NULL), 3);
    assert_true(warm[0] > 2 * warm[1] && warm[1] > 2 * warm[2]);
    set(scene, "render.space", "display");
    assert_near(number(scene, "lamps.0.color"), 128 / 255.0, 1e-6);
    hr_scene_close(scene);
}

static void a_refused_edit_leaves_the_scene_as_it_was(void **state) {
    static const char *const EDITS[][2] = {{"lamps.café.range", "-3"},
                                           {"lamps.cafe.range", "3"},
                                           {"lamps.0", "{range: 1, bogus: 2}"},
                                           {"lamps.0.range", "[1"},
                                           {"objects", "[{model: gone.glb}]"}};
    HrScene *scene = scene_from("%s", CLEAN);
    for (int i = 0; i < COUNT_OF(EDITS); i++) {
        HrError error;
        HrSceneInfo info = {.size = sizeof info};
        assert_false(hr_scene_set(scene, EDITS[i][0], EDITS[i][1], &error));
        assert_int_equal(error.status, HR_BAD_INPUT);
        assert_near(number(scene, "lamps.0.range"), 2.5, 0);
        assert_true(hr_scene_info(scene, &info, NULL) && !info.modified);
    }
    hr_scene_close(scene);
}

static void a_name_too_long_to_read_back_is_refused(void **state) {
    HrScene *scene = scene_from("{}");
    char *path = format_text("calibration.groups.%01100d", 7);
    HrError error;
    assert_false(hr_scene_set(scene, path, "2", &error));
    assert_contains(error.message, "limit");
    free(path);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spellings_and_line_ends_change_nothing),
        cmocka_unit_test(utf16_of_either_order_changes_nothing),
        cmocka_unit_test(a_locale_with_a_decimal_comma_changes_nothing),
        cmocka_unit_test(each_mistake_gets_its_place_and_its_cause),
        cmocka_unit_test(a_character_that_only_looks_plain_is_named),
        cmocka_unit_test(a_name_may_hold_one_but_is_warned_of_if_it_ends_in_one),
        cmocka_unit_test(every_form_of_colour_is_understood),
        cmocka_unit_test(a_refused_edit_leaves_the_scene_as_it_was),
        cmocka_unit_test(a_name_too_long_to_read_back_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
