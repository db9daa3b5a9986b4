#include "scene/named_look.h"

#include "settings/rules.h"

#include <string.h>

const NamedLook *scene_look(const Scene *scene, const char *name) {
    EACH (const NamedLook, look, scene->data.looks)
        if (name && !strcmp(look->entry.name, name)) return look;
    return NULL;
}

size_t scene_lamps_named(const Scene *scene, const char *name) {
    size_t count = 0;
    for (size_t i = 0; i < scene_lamp_count(scene); i++) {
        const char *own = scene_lamp(scene, i)->entry.name;
        count += own && !strcmp(own, name);
    }
    return count;
}

// The groups that the look does not name keep the scene's gains.
static void change_calibration(Calibration *calibration, const Calibration *change) {
    Calibration merged = {0};
    Index known = {0};
    for (int turn = 0; turn < 2; turn++) {
        EACH (const Group, group, (turn ? change : calibration)->groups) {
            const size_t at = index_intern(&known, hash_string(0, group->entry.name), merged.groups.count);
            array_resize(&merged.groups, known.count);
            merged.groups.items[at] = *group;
        }
    }
    index_free(&known);
    section_overlay(&CALIBRATION_SECTION, calibration, change);
    calibration->groups = merged.groups;
}

// A lone colour is the whole background: under the scene's gradient or panorama it would never show.
static void change_background(Background *background, const Background *change) {
    const Node *source = change->entry.source;
    if (change->entry.given && source->kind != NODE_MAPPING) *background = *change;
    section_overlay(&BACKGROUND_SECTION, background, change);
    finish_background(NULL, background);
}

// A model's sun goes on moving with its clip, unless the look aims it.
static void change_sun(Scene *scene, const Sun *change) {
    if (!change->entry.source) return;
    const bool is_imported = scene_sun(scene) == &scene->imported.sun;
    if (is_imported) section_overlay(&SUN_SECTION, &scene->imported.sun, change);
    if (is_imported && !section_gives(&SUN_SECTION, change, offsetof(Sun, direction))) return;
    if (is_imported) scene->data.sun = scene->imported.sun;
    section_overlay(&SUN_SECTION, &scene->data.sun, change);
    scene->data.sun.entry.source = change->entry.source;
}

static void change_lamp(Lamp *lamp, const NamedLook *look, const Index *changes, uint64_t *revision) {
    size_t at = 0;
    if (!lamp->entry.name || !index_find(changes, hash_string(0, lamp->entry.name), &at)) return;
    const Lamp *change = &look->lamps.items[at];
    Orbit orbit = lamp->orbit;
    section_overlay(&ORBIT_SECTION, &orbit, &change->orbit);
    section_overlay(&LAMP_SECTION, lamp, change);
    lamp->orbit = orbit;
    *revision = section_key(section_key(*revision, &LAMP_SECTION, lamp), &ORBIT_SECTION, &orbit);
}

static void change_lamps(Scene *scene, const NamedLook *look) {
    Index changes = {0};
    for (size_t i = 0; i < look->lamps.count; i++)
        index_put(&changes, hash_string(0, look->lamps.items[i].entry.name), i);
    scene->data.lamps.items = duplicate(scene->data.lamps.items, scene->data.lamps.count, sizeof(Lamp));
    scene->imported.lamps.items =
        duplicate(scene->imported.lamps.items, scene->imported.lamps.count, sizeof(ImportedLamp));
    EACH (Lamp, lamp, scene->data.lamps) change_lamp(lamp, look, &changes, &scene->revision.lamps);
    EACH (ImportedLamp, lamp, scene->imported.lamps) change_lamp(&lamp->lamp, look, &changes, &scene->revision.lamps);
    index_free(&changes);
}

Scene scene_in_look(const Scene *scene, const NamedLook *look) {
    Scene stand_in = *scene;
    if (!look) return stand_in;
    SceneData *data = &stand_in.data;
    stand_in.look = look;
    stand_in.revision.any = hash_string(scene->revision.any, look->entry.name);
    section_overlay(&RENDER_SECTION, &data->render, &look->render);
    section_overlay(&AMBIENT_SECTION, &data->ambient, &look->ambient);
    change_calibration(&data->calibration, &look->calibration);
    change_background(&data->background, &look->background);
    change_sun(&stand_in, &look->sun);
    change_lamps(&stand_in, look);
    return stand_in;
}

void scene_in_look_free(Scene *stand_in) {
    if (!stand_in->look) return;
    array_free(&stand_in->data.calibration.groups);
    array_free(&stand_in->data.lamps);
    array_free(&stand_in->imported.lamps);
}
