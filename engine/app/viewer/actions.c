#include "app/viewer/actions.h"

#include "app/viewer/files.h"
#include "app/viewer/markers.h"
#include "app/viewer/picture.h"

#include <stdlib.h>
#include <string.h>

static void select_new_lamp(Viewer *viewer, int index) {
    if (index < 0) return;
    mixer_update(&viewer->mixer, &viewer->document, false);
    viewer->mixer.selected = index;
    viewer->panel.tab = TAB_LIGHT;
}

// A little ahead of the eye, where its marker shows, and reaching well past what the camera looks at.
static void add_lamp(Viewer *viewer) {
    const float distance = picture_distance_ahead(viewer);
    const vec3s at = glms_vec3_muladds(fly_axes(&viewer->fly).forward, distance / 16, fly_position(&viewer->fly));
    char yaml[160];
    snprintf(yaml, sizeof yaml, "{position: [%.6g, %.6g, %.6g], range: %.2g}", (double)at.x, (double)at.y, (double)at.z,
             (double)fmaxf(2 * distance, 1e-6F));
    select_new_lamp(viewer, edit_add(&viewer->document, "lamps", yaml));
}

static bool is_lamp_name_taken(const Mixer *mixer, const char *name) {
    for (int i = 0; i < mixer->lamp_count; i++)
        if (!strcmp(mixer->lamps[i].name, name)) return true;
    return false;
}

// Beside the original, so that both markers show.
static void duplicate_lamp(Viewer *viewer, int lamp) {
    Document *document = &viewer->document;
    const LampChannel *original = &viewer->mixer.lamps[lamp];
    const bool has_name = *text_at(document, light_path(lamp, "name").text);
    char *yaml = needed(strdup(text_at(document, light_path(lamp, "").text)));
    const int copy = edit_add(document, "lamps", yaml);
    free(yaml);
    if (copy < 0) return;
    const float distance = glms_vec3_distance(original->position, fly_position(&viewer->fly));
    move_lamp(viewer, copy, glms_vec3_muladds(fly_axes(&viewer->fly).right, distance / 20, original->position));
    for (int number = 2, is_named = !has_name; !is_named; number++) {
        char *name = format_text("%s %d", original->name, number);
        is_named = !is_lamp_name_taken(&viewer->mixer, name);
        if (is_named) edit_text(document, light_path(copy, "name").text, name);
        free(name);
    }
    select_new_lamp(viewer, copy);
}

static void delete_lamp(Viewer *viewer, int lamp) {
    Document *document = &viewer->document;
    if (!edit_yaml(document, light_path(lamp, "").text, NULL)) return;
    if (hr_scene_count(document->scene, "lamps", NULL) == viewer->mixer.lamp_count) {
        edit_yaml(document, light_path(lamp, "enabled").text, "false");
        notify(document, "That lamp is part of a model, so it was switched off instead");
    }
    viewer->mixer.selected = SELECTED_NOTHING;
}

void perform(Viewer *viewer, Action action) {
    Comparison *comparison = &viewer->comparison;
    Document *document = &viewer->document;
    const int selected = viewer->mixer.selected;
    switch (action) {
    case ACTION_NONE: break;
    case ACTION_FRAME: fly_follow(&viewer->fly, ""); break;
    case ACTION_FLIP: comparison->is_flipped = !comparison->is_flipped; break;
    case ACTION_WIPE: comparison->showing = comparison->showing == SHOW_WIPE ? SHOW_ONE : SHOW_WIPE; break;
    case ACTION_PLAY: viewer->is_playing = !viewer->is_playing; break;
    case ACTION_PANEL: viewer->shows_panel = !viewer->shows_panel; break;
    case ACTION_MARKERS: viewer->shows_markers = !viewer->shows_markers; break;
    case ACTION_HELP: show_dialog(viewer, DIALOG_HELP); break;
    case ACTION_SCREENSHOT: picture_save(viewer); break;
    case ACTION_UNDO:
    case ACTION_REDO: edit_undo_or_redo(document, action == ACTION_UNDO); break;
    case ACTION_ADD_LAMP: add_lamp(viewer); break;
    case ACTION_DUPLICATE_LAMP:
    case ACTION_DELETE_LAMP:
        if (selected >= 0) (action == ACTION_DELETE_LAMP ? delete_lamp : duplicate_lamp)(viewer, selected);
        break;
    case ACTION_FAIR:
        picture_describe(viewer, 1);
        comparison_make_fair(comparison, document, viewer->context.renderer, viewer->frame);
        break;
    case ACTION_MATCH:
        picture_describe(viewer, 1);
        hr_scene_begin_step(document->scene);
        meter_match(&viewer->meter, document, viewer->context.renderer, viewer->frame, &viewer->mixer);
        break;
    default: files_perform(viewer, action);
    }
}
