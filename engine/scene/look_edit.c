#include "scene/look_edit.h"

#include "scene/edit.h"
#include "scene/link.h"
#include "scene/named_look.h"

#include <string.h>

// The lamp that an edit here may rename or delete; SIZE_MAX if there is none.
static size_t lamp_at_stake(const Scene *scene, const Place *place) {
    const void *entry = place->is_item ? place->field : place->owner;
    if (!scene->data.looks.count || (!place->is_item && strcmp(place->setting->key, "name") != 0)) return SIZE_MAX;
    for (size_t i = 0; i < scene_lamp_count(scene); i++)
        if (entry == scene_lamp(scene, i) && scene_lamp(scene, i)->entry.name) return i;
    return SIZE_MAX;
}

// By steps and not by a path, since either name may hold dots.
static bool set_change(Scene *scene, const char *look, const char *lamp, Node *change, Report *report) {
    const Setting *looks = section_row(&SCENE_SECTION, "looks");
    const Place place = {.steps = {{.key = "looks"},
                                   {.key = look, .is_name = true, .section = looks->section},
                                   {.key = "lamps"},
                                   {.key = lamp, .is_name = true}},
                         .step_count = 4,
                         .setting = section_row(looks->section, "lamps"),
                         .is_item = true};
    return edit_set(scene, &place, change, report);
}

// A NULL `to` drops the changes.
static void pass_changes(Scene *scene, const char *from, const char *to, bool keeps_original, Report *report) {
    for (size_t i = 0; i < scene->data.looks.count && !report->error_count; i++) {
        const Entry *look = &scene->data.looks.items[i].entry;
        const Node *change = node_member(node_member(look->source, "lamps", false), from, true);
        if (!change) continue;
        char *name = string_copy(look->name);
        const bool is_copied = !to || set_change(scene, name, to, node_copy(change), report);
        if (is_copied && !keeps_original) set_change(scene, name, from, NULL, report);
        free(name);
    }
}

void looks_copy_lamp(Scene *scene, const char *from, const char *to, Report *report) {
    pass_changes(scene, from, to, true, report);
}

bool edit_set_with_looks(Scene *scene, const Place *place, Node *value, Report *report) {
    const size_t lamp = lamp_at_stake(scene, place);
    const size_t count = scene_lamp_count(scene);
    const bool edits_looks = !strcmp(place->steps[0].key, "looks");
    char *old_name = lamp == SIZE_MAX ? NULL : string_copy(scene_lamp(scene, lamp)->entry.name);
    if (edit_set(scene, place, value, report) && old_name && !scene_lamps_named(scene, old_name)) {
        const char *name = count == scene_lamp_count(scene) ? scene_lamp(scene, lamp)->entry.name : NULL;
        char *new_name = name && *name && scene_lamps_named(scene, name) == 1 ? string_copy(name) : NULL;
        pass_changes(scene, old_name, new_name, false, report);
        free(new_name);
    }
    free(old_name);
    if (edits_looks && !report->error_count) scene_check_looks(scene, report);
    return !report->error_count;
}
