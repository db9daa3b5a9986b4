// Changes go into the tree, and the structs are read from it again. So an edit meets the same checks as a file.
#pragma once

#include "scene/path.h"

// Takes over `value`. NULL removes what is at the place. On failure the scene is as it was.
bool edit_set(Scene *scene, const Place *place, Node *value, Report *report);

// Takes over `item`, and returns its index in the list at the place, or -1.
int edit_append(Scene *scene, const Place *place, Node *item, Report *report);

bool edit_undo(Scene *scene, Report *report);
bool edit_redo(Scene *scene, Report *report);
bool edit_cancel_step(Scene *scene, Report *report);
