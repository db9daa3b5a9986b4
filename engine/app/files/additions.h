// Brings things into the open scene: a model, a panorama, the present view.
#pragma once

#include "app/viewer/viewer.h"

// These show their errors, and each is one step to undo.
bool join_model(Viewer *viewer, const char *path); // it stands on the surface in the middle of the view
void join_panorama(Viewer *viewer, const char *path);
void store_view(Viewer *viewer, const char *name); // as a named camera, or with "" as the opening one
void store_next_view(Viewer *viewer);              // as "view 1", "view 2" and so on
