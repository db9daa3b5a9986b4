#include "app/viewer/comparison.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void describe_side(Comparison *comparison, const Document *document, int side, int mode, bool is_snapshot) {
    char *label = comparison->labels[side];
    const size_t room = sizeof comparison->labels[side];
    char **look = &comparison->looks[side];
    free(*look);
    comparison->modes[side] = mode;
    if (is_snapshot) {
        *look = format_text("{render: {mode: %s}, calibration: %s}", MODE_NAMES[mode], comparison->snapshot);
        snprintf(label, room, "snapshot");
    } else if (comparison->is_fair && mode == MODE_LINEAR) {
        const float exposure = fmaxf(number_at(document, "calibration.exposure") - comparison->fair_stops, -32);
        *look = format_text("{render: {mode: linear}, calibration: {exposure: %.4f}}", (double)exposure);
        snprintf(label, room, "linear, %.1f stops down", (double)comparison->fair_stops);
    } else {
        *look = format_text("render: {mode: %s}", MODE_NAMES[mode]);
        snprintf(label, room, "%s", MODE_NAMES[mode]);
    }
}

void comparison_apply(Comparison *comparison, const Document *document, HrFrame *frame) {
    const int own = (int)number_at(document, "render.mode");
    if (comparison->rival == own) comparison->rival = own == MODE_LINEAR ? MODE_EPHENATION : MODE_LINEAR;
    const bool is_snapshot = comparison->rival == RIVAL_SNAPSHOT;
    describe_side(comparison, document, comparison->is_flipped, own, false);
    describe_side(comparison, document, !comparison->is_flipped,
                  is_snapshot ? comparison->snapshot_mode : comparison->rival, is_snapshot);
    frame->look = comparison->looks[0];
    frame->compare = comparison->showing == SHOW_ONE ? NULL : comparison->looks[1];
    frame->wipe = comparison->wipe;
    if (comparison->showing == SHOW_DIFFERENCE) frame->flags |= HR_FRAME_DIFFERENCE;
}

void comparison_take_snapshot(Comparison *comparison, const Document *document) {
    free(comparison->snapshot);
    comparison->snapshot = needed(strdup(text_at(document, "calibration")));
    comparison->snapshot_mode = (int)number_at(document, "render.mode");
    comparison->rival = RIVAL_SNAPSHOT;
}

static void restore_number(Document *document, const char *prefix, const char *key, const json_t *value,
                           float fallback) {
    char *path = format_text("%s.%s", prefix, key);
    const float number = value ? (float)json_number_value(value) : fallback;
    if (number_at(document, path) != number) edit_numbers(document, path, &number, 1);
    free(path);
}

// Number by number, so that the file keeps its layout and its comments.
void comparison_restore_snapshot(const Comparison *comparison, Document *document) {
    json_t *stored = json_loads(comparison->snapshot, 0, NULL);
    json_t *groups = json_loads(text_at(document, "calibration.groups"), 0, NULL);
    const json_t *stored_groups = json_object_get(stored, "groups");
    const char *key = NULL;
    json_t *value = NULL;
    json_object_update(groups, json_object_get(stored, "groups"));
    json_object_foreach(stored, key, value) {
        if (json_is_number(value)) restore_number(document, "calibration", key, value, 0);
    }
    json_object_foreach(groups, key, value) {
        restore_number(document, "calibration.groups", key, json_object_get(stored_groups, key), 1);
    }
    json_decref(groups);
    json_decref(stored);
}

void comparison_make_fair(Comparison *comparison, Document *document, HrRenderer *renderer, HrFrame frame) {
    const float just_short_of_white = 0.985F; // code 253, which dither cannot lift to 255
    HrError error;
    float peak = 0;
    frame.look = "render: {mode: linear}";
    frame.compare = NULL;
    comparison->is_fair = hr_peak(renderer, document->scene, &frame, &peak, &error) || notify_error(document, &error);
    comparison->fair_stops = log2f(fmaxf(peak / just_short_of_white, 1));
    if (comparison->modes[0] != MODE_LINEAR && comparison->modes[1] != MODE_LINEAR) comparison->rival = MODE_LINEAR;
    if (comparison->showing == SHOW_ONE && !comparison->is_flipped) comparison->showing = SHOW_WIPE;
}

void comparison_free(Comparison *comparison) {
    free(comparison->snapshot);
    free(comparison->looks[0]);
    free(comparison->looks[1]);
}
