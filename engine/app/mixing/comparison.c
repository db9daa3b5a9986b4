#include "app/mixing/comparison.h"

#include "app/looks.h"
#include "app/setting_path.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *name_or_null(const Document *document, const char *look) {
    return find_look(document->scene, look) >= 0 ? look : NULL;
}

static void describe_named_side(Comparison *comparison, const Document *document, int side, const char *look) {
    const char *name = name_or_null(document, look);
    char *path = named_path("looks", look, "render.mode");
    const int mode = name ? find_mode(hr_scene_get(document->scene, path, NULL)) : -1;
    free(path);
    free(comparison->looks[side]);
    comparison->looks[side] = describe_look(name, NULL, NULL);
    comparison->modes[side] = mode >= 0 ? mode : find_mode(hr_scene_get(document->scene, "render.mode", NULL));
    snprintf(comparison->labels[side], sizeof comparison->labels[side], "%s", name ? name : "scene");
}

static void describe_side(Comparison *comparison, const Document *document, int side, int mode, bool is_snapshot) {
    char *label = comparison->labels[side];
    const size_t room = sizeof comparison->labels[side];
    char **look = &comparison->looks[side];
    const char *name = name_or_null(document, is_snapshot ? comparison->snapshot_look : document->look);
    free(*look);
    comparison->modes[side] = mode;
    if (is_snapshot) {
        *look = describe_look(name, MODE_NAMES[mode], comparison->snapshot);
        snprintf(label, room, "snapshot");
    } else if (comparison->is_fair && mode == MODE_LINEAR) {
        const float exposure = fmaxf(number_at(document, "calibration.exposure") - comparison->fair_stops, -32);
        char calibration[48];
        snprintf(calibration, sizeof calibration, "{exposure: %.4f}", (double)exposure);
        *look = describe_look(name, "linear", calibration);
        snprintf(label, room, "linear, %.1f stops down", (double)comparison->fair_stops);
    } else {
        *look = describe_look(name, MODE_NAMES[mode], NULL);
        snprintf(label, room, "%s", MODE_NAMES[mode]);
    }
}

void comparison_apply(Comparison *comparison, const Document *document, HrFrame *frame) {
    const int own = (int)number_at(document, "render.mode");
    if (comparison->rival == RIVAL_LOOK && !name_or_null(document, comparison->rival_look) &&
        !name_or_null(document, document->look))
        comparison->rival = MODE_LINEAR; // both would be the scene
    if (comparison->rival == own) comparison->rival = own == MODE_LINEAR ? MODE_EPHENATION : MODE_LINEAR;
    const bool is_snapshot = comparison->rival == RIVAL_SNAPSHOT;
    if (comparison->rival == RIVAL_LOOK) {
        describe_named_side(comparison, document, comparison->is_flipped, document->look);
        describe_named_side(comparison, document, !comparison->is_flipped, comparison->rival_look);
    } else {
        describe_side(comparison, document, comparison->is_flipped, own, false);
        describe_side(comparison, document, !comparison->is_flipped,
                      is_snapshot ? comparison->snapshot_mode : comparison->rival, is_snapshot);
    }
    frame->look = comparison->looks[0];
    frame->compare = comparison->showing == SHOW_ONE ? NULL : comparison->looks[1];
    frame->wipe = comparison->wipe;
    if (comparison->showing == SHOW_DIFFERENCE) frame->flags |= HR_FRAME_DIFFERENCE;
}

void comparison_rival_look(Comparison *comparison, const char *name) {
    comparison->rival = RIVAL_LOOK;
    snprintf(comparison->rival_look, sizeof comparison->rival_look, "%s", name);
}

void comparison_follow_renaming(Comparison *comparison, const char *old_name, const char *name) {
    if (!strcmp(comparison->rival_look, old_name))
        snprintf(comparison->rival_look, sizeof comparison->rival_look, "%s", name);
    if (!strcmp(comparison->snapshot_look, old_name))
        snprintf(comparison->snapshot_look, sizeof comparison->snapshot_look, "%s", name);
}

void comparison_take_snapshot(Comparison *comparison, const Document *document) {
    free(comparison->snapshot);
    json_t *calibration = calibration_in_look(document->scene, name_or_null(document, document->look));
    comparison->snapshot = needed(json_dumps(calibration, 0));
    json_decref(calibration);
    snprintf(comparison->snapshot_look, sizeof comparison->snapshot_look, "%s", document->look);
    comparison->snapshot_mode = (int)number_at(document, "render.mode");
    comparison->rival = RIVAL_SNAPSHOT;
}

// Takes over `path`.
static void restore_number(Document *document, char *path, const json_t *value, float fallback) {
    const float number = value ? (float)json_number_value(value) : fallback;
    if (number_at(document, path) != number) edit_numbers(document, path, &number, 1);
    free(path);
}

// Number by number, so that the file keeps its layout and its comments.
void comparison_restore_snapshot(const Comparison *comparison, Document *document) {
    json_t *stored = json_loads(comparison->snapshot, 0, NULL);
    json_t *present = calibration_in_look(document->scene, name_or_null(document, document->look));
    json_t *groups = json_object_get(present, "groups");
    const json_t *stored_groups = json_object_get(stored, "groups");
    const char *key = NULL;
    json_t *value = NULL;
    json_object_update(groups, json_object_get(stored, "groups"));
    json_object_foreach(stored, key, value) {
        if (json_is_number(value)) restore_number(document, format_text("calibration.%s", key), value, 0);
    }
    json_object_foreach(groups, key, value) {
        restore_number(document, named_path("calibration.groups", key, ""), json_object_get(stored_groups, key), 1);
    }
    json_decref(present);
    json_decref(stored);
}

void comparison_make_fair(Comparison *comparison, Document *document, HrRenderer *renderer, HrFrame frame) {
    const float just_short_of_white = 0.985F; // code 253, which dither cannot lift to 255
    HrError error;
    float peak = 0;
    char *linear = describe_look(name_or_null(document, document->look), "linear", NULL);
    frame.look = linear;
    frame.compare = NULL;
    comparison->is_fair = hr_peak(renderer, document->scene, &frame, &peak, &error) || notify_error(document, &error);
    free(linear);
    if (comparison->rival == RIVAL_LOOK) comparison->rival = MODE_LINEAR;
    comparison->fair_stops = log2f(fmaxf(peak / just_short_of_white, 1));
    if (comparison->modes[0] != MODE_LINEAR && comparison->modes[1] != MODE_LINEAR) comparison->rival = MODE_LINEAR;
    if (comparison->showing == SHOW_ONE && !comparison->is_flipped) comparison->showing = SHOW_WIPE;
}

void comparison_free(Comparison *comparison) {
    free(comparison->snapshot);
    free(comparison->looks[0]);
    free(comparison->looks[1]);
}
