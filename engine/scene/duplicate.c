#include "scene/duplicate.h"

#include "scene/edit.h"
#include "scene/look_edit.h"
#include "settings/section.h"

#include <stdlib.h>
#include <string.h>

static bool is_taken(const Scene *scene, const Place *list, const char *name) {
    for (size_t i = 0; i < place_item_count(scene, list); i++) {
        const char *other = place_item(scene, list, i)->name;
        if (other && !strcmp(other, name)) return true;
    }
    return false;
}

// Counts on from the number that the name ends in: "torch 1" gives "torch 2", and "bulb" gives "bulb 2".
static char *next_name(const Scene *scene, const Place *list, const char *name) {
    const int length = (int)strlen(name);
    int stem = length;
    while (stem > 0 && length - stem < 9 && name[stem - 1] >= '0' && name[stem - 1] <= '9') stem--;
    const int digits = length - stem;
    for (long number = digits ? strtol(name + stem, NULL, 10) + 1 : 2;; number++) {
        char *next = string_printf("%.*s%s%0*ld", stem, name, digits ? "" : " ", digits, number);
        if (!is_taken(scene, list, next)) return next;
        free(next);
    }
}

static bool is_written_in(const Place *list, const Entry *original) {
    const AnyArray *items = list->field;
    for (size_t i = 0; i < items->count; i++)
        if (item_at(list->setting, items, i) == original) return original->source->kind == NODE_MAPPING;
    return false;
}

// A model's lamp has no text of its own, so its copy spells it out.
static Node *copy_of(const Scene *scene, const Place *list, const Entry *original) {
    Node *copy =
        is_written_in(list, original) ? node_copy(original->source) : section_to_node(list->setting->section, original);
    if (!original->name || !*original->name) return copy;
    Node *old = node_member(copy, "name", false);
    const bool is_own = old && old->parent == copy;
    const size_t at = is_own ? node_position(old) : 0;
    if (is_own) node_free(node_remove(copy, at));
    char *name = next_name(scene, list, original->name);
    node_insert(copy, at, node_with_key(node_scalar(name, false), "name"));
    free(name);
    return copy;
}

static int append_copy(Scene *scene, const Place *list, const Entry *original, Report *report) {
    char *name = list->field == &scene->data.lamps && original->name ? string_copy(original->name) : NULL;
    const int index = edit_append(scene, list, copy_of(scene, list, original), report);
    if (index >= 0 && name && *name) looks_copy_lamp(scene, name, scene->data.lamps.items[index].entry.name, report);
    free(name);
    return report->error_count ? -1 : index;
}

int scene_duplicate(Scene *scene, const char *path, Report *report) {
    Place item;
    Place list = {0};
    int index = -1;
    char *key = string_printf("%.*s", (int)strcspn(path, "."), path);
    if (path_resolve(scene, path, false, &item, report) && path_resolve(scene, key, false, &list, report)) {
        if (item.is_item && list.setting->type == SETTING_LIST && item.setting->section == list.setting->section)
            index = append_copy(scene, &list, item.field, report);
        else
            fail(report, HR_BAD_INPUT, "%s: only a lamp, an object, an emitter or a volume can be duplicated", path);
    }
    place_free(&item);
    place_free(&list);
    free(key);
    return index;
}
