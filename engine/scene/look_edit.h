// Keeps what looks say of a lamp with that lamp, when it is renamed or deleted.
#pragma once

#include "scene/path.h"

// As edit_set, and in the same undo step.
bool edit_set_with_looks(Scene *scene, const Place *place, Node *value, Report *report);
