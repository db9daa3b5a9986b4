#include "app/viewer/undo.h"

#include "app/looks.h"

#include <string.h>

// As the keys of an object.
static json_t *look_names(HrScene *scene) {
    json_t *names = needed(json_object());
    for (int i = 0; i < hr_scene_count(scene, "looks", NULL); i++)
        json_object_set_new_nocheck(names, hr_scene_name(scene, "looks", i, NULL), json_null());
    return names;
}

static const char *first_not_in(json_t *names, const json_t *others) {
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach(names, name, value) {
        if (!json_object_get(others, name)) return name;
    }
    return NULL;
}

void undo_or_redo(Viewer *viewer, bool undo) {
    Document *document = &viewer->document;
    json_t *before = look_names(document->scene);
    const int on = find_look(document->scene, document->look);
    edit_undo_or_redo(document, undo);
    json_t *after = look_names(document->scene);
    const char *gone = first_not_in(before, after);
    const char *come = first_not_in(after, before);
    const bool has_lost_its_look = on >= 0 && !*document->look;
    if (gone && come) comparison_follow_renaming(&viewer->comparison, gone, come);
    // A look was on when it was made or deleted, so it comes back on. One that is unmade gives way to the one before.
    if (come && (has_lost_its_look || !gone))
        document_switch_look(document, come);
    else if (has_lost_its_look && viewer->comparison.rival == RIVAL_LOOK)
        document_switch_look(document, viewer->comparison.rival_look);
    json_decref(before);
    json_decref(after);
}
