#include "app/edit/look_paths.h"

#include "app/setting_path.h"

#include <stdlib.h>
#include <string.h>

static LookPath unchanged(const char *path) {
    LookPath same;
    snprintf(same.text, sizeof same.text, "%s", path);
    return same;
}

// Where the key starts in a path such as "lamps.3.range"; NULL for any other path.
static const char *lamp_key(const char *path, int *lamp) {
    if (strstr(path, "lamps.") != path) return NULL;
    char *end = NULL;
    *lamp = (int)strtol(path + strlen("lamps."), &end, 10);
    return *end == '.' ? end + 1 : NULL;
}

static LookPath under_look(const char *look, const char *path) {
    char *whole = named_path("looks", look, path);
    const LookPath inside = unchanged(whole);
    free(whole);
    return inside;
}

// Empty if no look can hold the setting.
static LookPath in_look(HrScene *scene, const char *look, const char *path) {
    static const char *const SECTIONS[] = {"render.", "calibration.", "background.", "ambient.", "sun."};
    if (!*look) return unchanged("");
    // If the scene has no sun, any sun is the look's own.
    if (!strcmp(path, "sun") && !*hr_scene_get(scene, "sun", NULL)) return under_look(look, path);
    for (int i = 0; i < COUNT_OF(SECTIONS); i++)
        if (strstr(path, SECTIONS[i]) == path) return under_look(look, path);
    int lamp = 0;
    const char *key = lamp_key(path, &lamp);
    const char *name = key ? hr_scene_name(scene, "lamps", lamp, NULL) : NULL;
    if (!name || !*name) return unchanged("");
    char *by_name = named_path("lamps", name, key);
    const LookPath inside = under_look(look, by_name);
    free(by_name);
    return inside;
}

static bool is_given(HrScene *scene, const LookPath *inside) {
    const char *value = *inside->text ? hr_scene_get(scene, inside->text, NULL) : NULL;
    return value && *value && strcmp(value, "{}") != 0;
}

LookPath path_to_read(HrScene *scene, const char *look, const char *path) {
    const LookPath inside = in_look(scene, look, path);
    return is_given(scene, &inside) ? inside : unchanged(path);
}

static void name_lamp(HrScene *scene, int lamp) {
    const char *own = hr_scene_name(scene, "lamps", lamp, NULL);
    if (!own || *own) return;
    char path[64];
    int number = lamp;
    do snprintf(path, sizeof path, "lamps.lamp %d", number++);
    while (hr_scene_get(scene, path, NULL));
    char name_path[64];
    snprintf(name_path, sizeof name_path, "lamps.%d.name", lamp);
    hr_scene_set_text(scene, name_path, path + strlen("lamps."), NULL);
}

// A lamp is the same thing in the same place in every look; only how it burns differs, unless the look says more.
LookPath path_to_write(HrScene *scene, const char *look, const char *path) {
    int lamp = 0;
    const char *key = *look ? lamp_key(path, &lamp) : NULL;
    const bool is_level = key && (!strcmp(key, "intensity") || !strcmp(key, "color") || !strcmp(key, "enabled"));
    if (key && !is_level) return strcmp(key, "name") != 0 ? path_to_read(scene, look, path) : unchanged(path);
    if (is_level) name_lamp(scene, lamp);
    const LookPath inside = in_look(scene, look, path);
    return *inside.text ? inside : unchanged(path);
}
