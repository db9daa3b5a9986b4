#include "scene/look.h"

#include "base/key.h"
#include "settings/settings.h"

static void complain_of_name(const Scene *scene, const char *name, Report *report) {
    Suggestion suggestion = {.word = name};
    EACH (const NamedLook, look, scene->data.looks) suggestion_offer(&suggestion, look->entry.name);
    if (suggestion.best)
        fail(report, HR_BAD_INPUT, "%s: no look is named \"%s\"; did you mean \"%s\"?", scene->document.name, name,
             suggestion.best);
    else
        fail(report, HR_BAD_INPUT, "%s: no look is named \"%s\"; the scene has none", scene->document.name, name);
}

bool look_find(const Scene *scene, const char *text, const NamedLook **found, Report *report) {
    *found = scene_look(scene, text);
    Node *node = text && !*found ? document_parse_value(text, "look", report) : NULL;
    const Node *name = node && node->kind == NODE_MAPPING ? node_member(node, "look", false) : node;
    if (name && name->kind == NODE_SCALAR && !node_is_null(name)) {
        *found = scene_look(scene, name->text);
        if (!*found) complain_of_name(scene, name->text, report);
    }
    node_free(node);
    return !report->error_count;
}

static void read_overrides(Look *look, Report *report) {
    const Document nameless = {.name = (char[]){"look"}, .is_fragment = true};
    const Diagnostics diagnostics = {&nameless, report};
    const Node *name = node_member(look->overrides, "look", false);
    if (name && name->kind == NODE_SCALAR && name->parent == look->overrides)
        node_free(node_remove(look->overrides, node_position(name)));
    SceneData given;
    section_reset(&SCENE_SECTION, &given);
    section_read(&diagnostics, &SCENE_SECTION, look->overrides, &given);
    if (look->overrides->count > (size_t)(given.render.entry.source != NULL) + (given.calibration.entry.source != NULL))
        fail(report, HR_BAD_INPUT,
             "a look takes only the keys render and calibration, and `look` to start from a named one");
    section_overlay(&RENDER_SECTION, &look->render, &given.render);
    section_overlay(&CALIBRATION_SECTION, &look->calibration, &given.calibration);
    look->owns_groups = given.calibration.groups.items != NULL;
    given.calibration.groups.items = NULL;
    given.calibration.groups.count = 0;
    section_free(&SCENE_SECTION, &given);
}

bool look_read(Look *look, const Scene *scene, const char *yaml, Report *report) {
    *look = (Look){scene, scene->data.render, scene->data.calibration, .selected_lamp = SIZE_MAX};
    if (yaml && !scene_look(scene, yaml)) look->overrides = document_parse_value(yaml, "look", report);
    if (look->overrides && look->overrides->kind != NODE_SCALAR) read_overrides(look, report);
    for (size_t i = 0; i < look->calibration.groups.count; i++) {
        const Group *group = &look->calibration.groups.items[i];
        const uint64_t name = hash_string(0, group->entry.name);
        index_put(&look->gain_by_group, name, i);
        look->groups_key = KEY(look->groups_key, name, group->gain);
    }
    return !report->error_count;
}

void look_free(Look *look) {
    if (look->owns_groups) array_free(&look->calibration.groups);
    index_free(&look->gain_by_group);
    node_free(look->overrides);
    *look = (Look){0};
}

float look_group_gain(const Look *look, const char *group) {
    size_t at = 0;
    if (!group || !index_find(&look->gain_by_group, hash_string(0, group), &at)) return 1;
    return look->calibration.groups.items[at].gain;
}

Composite look_composite(const Look *look) {
    if (look->render.has_composite) return look->render.composite;
    return look->render.mode == MODE_EPHENATION ? COMPOSITE_SCREEN : COMPOSITE_ADD;
}

uint64_t look_gains_key(const Look *look) {
    return hash_bytes(look->groups_key, look->muted_lamps, look->muted_lamps ? scene_lamp_count(look->scene) : 0);
}

uint64_t look_key(const Look *look) {
    return KEY(look->scene->revision.any, section_key(0, &RENDER_SECTION, &look->render),
               section_key(0, &CALIBRATION_SECTION, &look->calibration), look_gains_key(look), look->muted_terms,
               look->mutes_sun);
}
