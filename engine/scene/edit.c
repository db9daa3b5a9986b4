#include "scene/edit.h"

#include "scene/link.h"
#include "settings/settings.h"

#include <string.h>

static void reread_all(const Diagnostics *diagnostics, Scene *scene, const Setting *top, Node *node) {
    void *field = field_of(&scene->data, top->offset);
    field_free(top, field);
    field_reset(top, field);
    if (node) field_read(diagnostics, top, node, field);
}

static bool brings_lights_or_cameras(const Scene *scene, const Object *object) {
    const Model *model = assets_model(&scene->assets, &object->placement);
    return model->lamps.count || model->cameras.count || model->has_sun || object->lamps.count;
}

static uint64_t name_key(const Entry *item) { return item->name ? hash_string(0, item->name) : 0; }

// Reads again only what a splice touched: one item of a long list, if it can.
static bool reread(Scene *scene, const Splice *splice, Report *report) {
    const Diagnostics diagnostics = {&scene->document, report};
    const Setting *top = splice->top;
    Node *node = node_member(scene->document.root, top->key, false);
    AnyArray *items = field_of(&scene->data, top->offset);
    const bool in_list = splice->item != SIZE_MAX && node && node->kind == NODE_LIST && splice->item < node->count;
    if (in_list && splice->item == items->count && node->count == items->count + 1) {
        array_make_room(items, node->count, top->section->size);
        section_reset(top->section, item_at(top, items, items->count++));
    }
    if (in_list && node->count == items->count) {
        Entry *item = item_at(top, items, splice->item);
        const uint64_t old_name = name_key(item);
        section_free(top->section, item);
        section_reset(top->section, item);
        section_read(&diagnostics, top->section, node->children[splice->item], item);
        if (name_key(item) != old_name && !(splice->effects & EFFECT_LINKS)) scene_index_objects(scene);
        if (splice->only_moves && !(splice->effects & EFFECT_LINKS) && !report->error_count &&
            !brings_lights_or_cameras(scene, &scene->data.objects.items[splice->item])) {
            scene_touch_object(scene, splice->item);
            return true;
        }
    } else {
        reread_all(&diagnostics, scene, top, node);
        if (top->offset == offsetof(SceneData, objects)) scene_index_objects(scene);

        if (top->offset == offsetof(SceneData, emitters)) scene->emissions.count = 0;
    }
    // What models bring depends on where they stand, and points into the items just read.
    const bool moves_imported = splice->effects & EFFECT_WORLD && imported_any(&scene->imported);
    const bool relinks = splice->effects & EFFECT_LINKS || moves_imported;
    scene_touch(scene, splice->effects | (relinks ? EFFECT_LAMPS : 0));
    if (!report->error_count && !relinks && splice->effects & EFFECT_LAMPS) scene_check_shadows(scene, report);
    return !report->error_count && (!relinks || scene_link(scene, report));
}

static Node *child_for(const Node *node, const Step *step) {
    if (step->key) return node_member(node, step->key, step->is_name);
    return node && node->kind == NODE_LIST && step->index < node->count ? node->children[step->index] : NULL;
}

// A collection that can take `step`, made from what stands at the step before: a shorthand, a merged value, a model's
// sun, or nothing.
static Node *opened(const Node *existing, const Step *before, const Step *step) {
    const NodeKind kind = step->key ? NODE_MAPPING : NODE_LIST;
    if (existing && existing->kind == kind) return node_copy(existing);
    if (before->imported) return section_to_node(before->section, before->imported);
    Node *node = node_collection(kind);
    if (existing && !node_is_null(existing) && before->section)
        node_append(node, node_with_key(node_copy(existing), before->section->rows[0].key));
    return node;
}

// What must stand at step `at` so that the rest of the steps lead to `value`.
static Node *build(const Node *existing, const Place *place, size_t at, Node *value) {
    if (at + 1 == place->step_count) return value;
    const Step *next = &place->steps[at + 1];
    Node *node = opened(existing, &place->steps[at], next);
    Node *old = child_for(node, next);
    Node *fresh = build(old, place, at + 1, value);
    const bool is_own = old && old->parent == node;
    const size_t position = is_own ? node_position(old) : node->count;
    if (fresh) node_with_key(fresh, is_own ? old->key : next->key);
    if (is_own) node_free(node_remove(node, position));
    if (fresh) node_insert(node, position, fresh);
    return node;
}

static bool apply(Scene *scene, Splice splice, Report *report) {
    splice_toggle(&splice);
    if (reread(scene, &splice, report)) {
        history_record(&scene->history, splice);
        return true;
    }
    splice_toggle(&splice);
    splice.effects |= EFFECT_LINKS;
    reread(scene, &splice, &(Report){0});
    node_free(splice.out);
    return false;
}

static void ensure_root_is_mapping(Scene *scene) {
    if (scene->document.root->kind == NODE_MAPPING) return;
    node_free(scene->document.root);
    scene->data.entry.source = scene->document.root = node_collection(NODE_MAPPING);
}

static bool is_written(const Scene *scene, const Place *place) {
    const Node *node = scene->document.root;
    for (size_t i = 0; node && i < place->step_count; i++) node = child_for(node, &place->steps[i]);
    return node != NULL;
}

static bool is_an_objects_pose(const Place *place) {
    return place->step_count == 3 && !strcmp(place->steps[0].key, "objects") &&
           (!strcmp(place->steps[2].key, "position") || !strcmp(place->steps[2].key, "rotation"));
}

bool edit_set(Scene *scene, const Place *place, Node *value, Report *report) {
    if (place->is_read_only) {
        node_free(value);
        return fail(report, HR_BAD_INPUT, "clips belong to the model; choose one with animation.clip");
    }
    ensure_root_is_mapping(scene);
    if (!value && !is_written(scene, place)) return true;
    // Go down for as long as the tree has collections of its own; the rest is built anew and spliced in whole.
    Node *parent = scene->document.root;
    size_t at = 0;
    Node *old = child_for(parent, place->steps);
    while (at + 1 < place->step_count && old && old->parent == parent &&
           old->kind == (place->steps[at + 1].key ? NODE_MAPPING : NODE_LIST)) {
        parent = old;
        old = child_for(parent, &place->steps[++at]);
    }
    const Step *step = &place->steps[at];
    const bool replaces = old && old->parent == parent;
    Node *fresh = build(old, place, at, value);
    if (replaces && fresh ? node_equal(old, fresh) : !replaces && !fresh) {
        node_free(fresh);
        return true;
    }
    if (fresh) {
        node_mark_edited(node_with_key(fresh, replaces ? old->key : step->key));
        if (replaces) fresh->span = old->span;
    }
    const Setting *top = section_row(&SCENE_SECTION, place->steps[0].key);
    const bool is_whole = place->setting->section || at + 1 < place->step_count;
    const bool renames = top->type == SETTING_MAP;
    return apply(scene,
                 (Splice){.parent = parent,
                          .at = !replaces   ? parent->count
                                : step->key ? node_position(old)
                                            : step->index,
                          .in_tree = replaces,
                          .out = fresh,
                          .top = top,
                          .item = at > 0 && top->type == SETTING_LIST ? place->steps[1].index : SIZE_MAX,
                          .effects = place->effects | (is_whole || renames ? EFFECT_LINKS : 0),
                          .only_moves = is_an_objects_pose(place)},
                 report);
}

int edit_append(Scene *scene, const Place *place, Node *item, Report *report) {
    Place end = *place;
    const size_t index = ((const AnyArray *)place->field)->count;
    end.steps[end.step_count++] = (Step){.index = index};
    return edit_set(scene, &end, item, report) ? (int)index : -1;
}

// Toggles one step's splices.
static bool replay(Scene *scene, bool backward, Report *report) {
    History *history = &scene->history;
    const size_t limit = backward ? 0 : history->splices.count;
    if (history->applied == limit)
        return fail(report, HR_BAD_CALL, "there is nothing to %s", backward ? "undo" : "redo");
    const size_t step = history->splices.items[history->applied - backward].step;
    while (history->applied != limit && history->splices.items[history->applied - backward].step == step) {
        Splice *splice = &history->splices.items[history->applied - backward];
        history_toggle(history, splice);
        if (!reread(scene, splice, report)) { // a model that changed on disk may now break a limit
            history_toggle(history, splice);
            reread(scene, splice, &(Report){0});
            return false;
        }
        history->applied = backward ? history->applied - 1 : history->applied + 1;
    }
    history->step++;
    return true;
}

bool edit_undo(Scene *scene, Report *report) { return replay(scene, true, report); }

bool edit_redo(Scene *scene, Report *report) { return replay(scene, false, report); }

bool edit_cancel_step(Scene *scene, Report *report) {
    if (!history_step_has_edits(&scene->history)) return true;
    if (!edit_undo(scene, report)) return false;
    history_unshelve(&scene->history);
    return true;
}
