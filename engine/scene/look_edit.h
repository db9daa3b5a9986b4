// Keeps what looks say of a lamp with that lamp, when it is renamed or deleted.
#pragma once

#include "scene/path.h"

// As edit_set, and in the same undo step.
bool edit_set_with_looks(Scene *scene, const Place *place, Node *value, Report *report);
// Makes every look say of the lamp `to` what it says of the lamp `from`.
void looks_copy_lamp(Scene *scene, const char *from, const char *to, Report *report);
