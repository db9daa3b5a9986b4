// The menu of things to add, which floats over the picture.
#pragma once

#include "app/viewer/viewer.h"

void add_menu_toggle(Viewer *viewer); // it opens at the pointer
void add_menu_draw(Viewer *viewer);

// A button that adds the preset.
void preset_button(Viewer *viewer, Preset preset, const char *label, float width);
