// No cache is stale: after an edit of any setting in the table, a renderer at rest draws what a new one does.
#include "support/harness.h"

#include <stdio.h>

enum { MOST_SETTINGS = 1024 };
enum { QUICK_SHARE = 10, TRACED_SHARE = 5 }; // only one setting in so many is tried, to save time

// Something of every kind, all in view. The first item of each list, and the one called `it` in each map, get the
// edits.
static const char SCENE[] =
    "camera: {use: it}\ncameras: {it: {position: [0, 2.5, 6], target: [0, 0.7, 0]}}\n"
    "render: {bounce: %s, reflections: %s}\ncalibration: {groups: {it: 1}}\n"
    "background: {zenith: '#3050a0', horizon: '#c0c0c0', ground: '#403020'}\nsun: {intensity: 0.5}\n"
    "lamps: [{name: it, group: it, position: [0.5, 2.5, 1.5], shadows: true, orbit: {radius: 0.3}}]\n"
    "materials: {it: {diffuse: '#c08060', reflectance: 1, shininess: 500, emissive: '#202020'}}\n"
    "objects:\n- {shape: box, position: [-1, 0.5, 0], material: {emissive: '#202020'}, repeat: {count: [2, 1, 1]}}\n"
    "- {shape: plane, scale: 8, material: it}\n- {model: lamp.gltf, position: [1.5, 0, 1]}\n"
    "- {shape: sphere, position: [-2, 1, 2], material: {opacity: 0.5}}\n"
    "volumes: [{shape: sphere, position: [2, 1, -1], scale: 2, density: 0.4}]\n"
    "emitters: [{position: [0, 1, 2], rate: 12, spread: 0.7, size: 0.5}]\nlooks: {it: {calibration: {sun: 1}}}\n";

// A triangle and a lamp, both called `it`.
static const char MODEL[] =
    "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0, 1]}], \"nodes\": [{\"mesh\": 0}, {\"name\": "
    "\"it\", "
    "\"translation\": [0, 1, 1], \"extensions\": {\"KHR_lights_punctual\": {\"light\": 0}}}], \"extensions\": "
    "{\"KHR_lights_punctual\": {\"lights\": [{\"name\": \"it\", \"type\": \"point\", \"range\": 5}]}}, "
    "\"materials\": [{\"name\": \"it\"}], \"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}, "
    "\"material\": 0}]}], \"accessors\": [{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, \"type\": "
    "\"VEC3\"}], "
    "\"bufferViews\": [{\"buffer\": 0, \"byteLength\": 36}], \"buffers\": [{\"uri\": \"lamp.bin\", \"byteLength\": "
    "36}]}";

static HrScene *everything(bool is_traced) {
    write_file("lamp.bin", (const float[]){0, 0, 0, 1, 0, 0, 0, 1, 0}, 9 * sizeof(float));
    write_text("lamp.gltf", MODEL);
    return scene_from(SCENE, is_traced ? "true" : "false", is_traced ? "true" : "false");
}

static bool starts_with(const char *text, const char *start) { return !strncmp(text, start, strlen(start)); }

// Puts an item's index or name in place of each star.
static void name_items(const char *pattern, char *path, size_t size) {
    const bool is_in_model = starts_with(pattern, "objects.*.materials") || starts_with(pattern, "objects.*.l");
    const bool starts_with_list = starts_with(pattern, "lamps") || starts_with(pattern, "objects") ||
                                  starts_with(pattern, "volumes") || starts_with(pattern, "emitters");
    size_t length = 0;
    for (const char *c = pattern; *c; c++) {
        const bool is_index =
            (starts_with_list && c == strchr(pattern, '*')) || (*c == '*' && starts_with(c - 5, "path"));
        const char *item = !is_index ? "it" : is_in_model ? "2" : "0";
        length += (size_t)(*c == '*' ? snprintf(path + length, size - length, "%s", item)
                                     : snprintf(path + length, size - length, "%c", *c));
    }
}

// Another value of the setting's type, near enough to leave things in view. Returns false if the scene refuses it.
static bool edit(HrScene *scene, const HrSetting *setting, const char *path) {
    const char *now = hr_scene_get(scene, path, NULL);
    const char *type = setting->type;
    if (!strcmp(type, "flag")) return hr_scene_set(scene, path, now && !strcmp(now, "true") ? "false" : "true", NULL);
    if (!strcmp(type, "text")) return hr_scene_set(scene, path, now && strstr(now, "it") ? "other" : "it", NULL);
    if (!strcmp(type, "choice"))
        return hr_scene_set_text(scene, path, setting->choices[!now || !strstr(now, setting->choices[1])], NULL);
    if (!strcmp(type, "file"))
        return hr_scene_set_text(scene, path,
                                 strstr(path, "model") ? SCENES "/assets/urn.glb" : SCENES "/assets/lattice.png", NULL);
    if (!strcmp(type, "group") || !strcmp(type, "list") || !strcmp(type, "map"))
        return hr_scene_set(scene, path, NULL, NULL);
    if (strstr(type, "color")) return hr_scene_set(scene, path, "'#30e070'", NULL);
    const bool is_whole = !strcmp(type, "integer") || !strcmp(type, "counts");
    const bool is_vector = strstr("vector direction scale counts", type);
    const int count = is_vector ? 3 : strstr("pair interval", type) ? 2 : 1;
    float numbers[4] = {0};
    hr_scene_get_numbers(scene, path, numbers, count, NULL);
    for (int i = 0; i < count; i++) {
        const float step = is_whole ? 1 : (0.3F + 0.2F * (float)i) * fmaxf(fabsf(numbers[i]), 1);
        numbers[i] += (double)(numbers[i] + step) <= setting->max ? step : -step;
    }
    return hr_scene_set_numbers(scene, path, numbers, count, NULL);
}

// A row that the table has in several places, such as a material's, is tried in one of them.
static int without_repeats(HrSetting *settings, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
        int same = 0;
        while (same < kept && settings[same].help != settings[i].help) same++;
        if (same == kept) settings[kept++] = settings[i];
    }
    return kept;
}

static int shuffled_settings(HrSetting settings[MOST_SETTINGS]) {
    int count = 0;
    for (HrSetting setting = {sizeof setting}; hr_setting(count, &setting); count++) {
        assert_true(count < MOST_SETTINGS);
        const int place = (int)random_between(0, (float)count + 0.99F);
        settings[count] = settings[place];
        settings[place] = setting;
    }
    return without_repeats(settings, count);
}

// Stores are made only for what has stayed the same, so this draws a few frames, and moves a fader between them.
static void come_to_rest(HrScene *scene, HrFrame frame) {
    for (frame.muted_terms = 2; frame.muted_terms; frame.muted_terms--) draw(scene, frame);
    draw(scene, frame);
}

static void assert_alike(const Picture *cached, const Picture *fresh, const char *when, const char *path) {
    const int difference = largest_difference(cached, fresh);
    if (difference > 1) fail_msg("%s %s, the picture is stale by %d codes", when, path, difference);
}

static void walk_the_table(bool is_traced) {
    static HrSetting settings[MOST_SETTINGS];
    const char *pace = getenv("HEADROOM_PACE");
    const int share = (pace && !strcmp(pace, "slow") ? 1 : QUICK_SHARE) * (is_traced ? TRACED_SHARE : 1);
    const int count = shuffled_settings(settings) / share;
    HrScene *scene = everything(is_traced);
    const HrFrame frames[] = {{.time = 0.8}, {.time = 0.8, .look = "it"}};
    const Picture before[] = {draw_cold(scene, frames[0]), draw_cold(scene, frames[1])};
    int seen = 0;
    for (int i = 0; i < count; i++) {
        char path[96];
        name_items(settings[i].path, path, sizeof path);
        const bool in_look = starts_with(path, "looks.it.");
        come_to_rest(scene, frames[in_look]);
        hr_scene_begin_step(scene);
        if (!edit(scene, &settings[i], path)) {
            print_message("the scene refuses the edit of %s\n", path);
            continue;
        }
        const Picture cached = draw(scene, frames[in_look]);
        const Picture fresh = draw_cold(scene, frames[in_look]);
        assert_alike(&cached, &fresh, "after an edit of", path);
        seen += largest_difference(&fresh, &before[in_look]) > 1;
        assert_true(hr_scene_cancel_step(scene, NULL));
        const Picture undone = draw(scene, frames[in_look]);
        assert_alike(&undone, &before[in_look], "after taking back", path);
    }
    print_message("%d of %d edits show in the picture\n", seen, count);
    assert_true(seen >= count / 3);
    hr_scene_close(scene);
}

static void no_edit_leaves_direct_light_stale(void **state) { walk_the_table(false); }

static void no_edit_leaves_traced_light_stale(void **state) { walk_the_table(true); }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_edit_leaves_direct_light_stale),
        cmocka_unit_test(no_edit_leaves_traced_light_stale),
    };
    return RUN_WITH_GL(tests);
}
