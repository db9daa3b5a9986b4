// What is done to the selection as a whole.
#pragma once

#include "app/viewer/viewer.h"

// Brings the list, the selection and the mixer's selected light up to date with the scene.
void editor_update(Viewer *viewer, bool is_dragging);

// Selects it and shows its settings. With `extends`, it joins the selection or leaves it.
void select_item(Viewer *viewer, Item item, bool extends);
void select_under_pointer(Viewer *viewer, Pointer pointer);

void frame_selection(Viewer *viewer); // or the scene, if nothing with a place is selected
void duplicate_selection(Viewer *viewer);
void delete_selection(Viewer *viewer);
void rename_item(Viewer *viewer, Item item, const char *name);
