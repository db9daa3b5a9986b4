// Changing settings by path.
#include "api/call.h"

#include "opening/light_advice.h"
#include "scene/duplicate.h"
#include "scene/edit.h"
#include "scene/look_edit.h"
#include "settings/value.h"

// One of the three is the new value; none removes it.
typedef struct {
    const char *yaml;
    const char *text;
    const float *numbers;
    int count;
} NewValue;

static Node *node_of(const Place *place, const char *path, NewValue value, Report *report) {
    if (value.yaml) return document_parse_value(value.yaml, path, report);
    if (value.numbers) return value_node_from_numbers(place->setting, value.numbers, value.count);
    if (!value.text) return NULL;
    char *text = encoding_to_utf8(value.text);
    Node *node = node_scalar(text, true);
    free(text);
    return node;
}

static bool set(Scene *scene, const char *path, NewValue value, Report *report) {
    if (!GIVEN(scene, report) || !GIVEN(path, report)) return false;
    Place place;
    char *utf8 = encoding_to_utf8(path); // a new name in it goes into the file
    if (path_resolve(scene, utf8, true, &place, report)) {
        Node *node = node_of(&place, utf8, value, report);
        if (!report->error_count) edit_set_with_looks(scene, &place, node, report);
        if (!report->error_count) light_advice_give(scene, report);
    }
    place_free(&place);
    free(utf8);
    return !report->error_count;
}

bool hr_scene_set(HrScene *scene, const char *path, const char *yaml, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, set(scene_of(scene), path, (NewValue){.yaml = yaml}, &report));
}

bool hr_scene_set_text(HrScene *scene, const char *path, const char *text, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, set(scene_of(scene), path, (NewValue){.text = text}, &report));
}

static bool set_numbers(Scene *scene, const char *path, const float *numbers, int count, Report *report) {
    if (!numbers || count < 1) return fail(report, HR_BAD_CALL, "a value needs at least one number");
    return set(scene, path, (NewValue){.numbers = numbers, .count = count}, report);
}

bool hr_scene_set_numbers(HrScene *scene, const char *path, const float *numbers, int count, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, set_numbers(scene_of(scene), path, numbers, count, &report));
}

static int add(Scene *scene, const char *list, const char *yaml, Report *report) {
    if (!GIVEN(scene, report) || !GIVEN(list, report) || !GIVEN(yaml, report)) return -1;
    Place place;
    int index = -1;
    if (path_resolve(scene, list, false, &place, report)) {
        const bool is_list = place.setting->type == SETTING_LIST && !place.is_item;
        Node *item = is_list ? document_parse_value(yaml, list, report) : NULL;
        if (!is_list) fail(report, HR_BAD_INPUT, "%s: this is not a list; set a named item by its path", list);
        if (item) index = edit_append(scene, &place, item, report);
        if (index >= 0) light_advice_give(scene, report);
    }
    place_free(&place);
    return index;
}

int hr_scene_add(HrScene *scene, const char *list, const char *yaml, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, -1, add(scene_of(scene), list, yaml, &report));
}

int hr_scene_duplicate(HrScene *scene, const char *item, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(
        &report, -1,
        GIVEN(scene, &report) && GIVEN(item, &report) ? scene_duplicate(scene_of(scene), item, &report) : -1);
}

void hr_scene_begin_step(HrScene *scene) {
    if (scene) scene->scene.history.step++;
}

bool hr_scene_undo(HrScene *scene, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, GIVEN(scene, &report) && edit_undo(scene_of(scene), &report));
}

bool hr_scene_redo(HrScene *scene, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, GIVEN(scene, &report) && edit_redo(scene_of(scene), &report));
}

bool hr_scene_cancel_step(HrScene *scene, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, GIVEN(scene, &report) && edit_cancel_step(scene_of(scene), &report));
}
