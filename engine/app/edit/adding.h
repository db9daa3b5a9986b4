// Adds presets to the scene: at once, or one for each click on a surface.
#pragma once

#include "app/viewer/viewer.h"

void add_lamp_at_pointer(Viewer *viewer); // or in the middle of the picture, if the pointer is elsewhere
void add_preset(Viewer *viewer, Preset preset);

// While a preset is being placed, shows where it would go and takes the click. Returns whether one is.
bool placing_draw(Viewer *viewer, Pointer pointer);

// Closes a popup or the menu, or else ends the placing, or else empties the selection.
void editor_escape(Viewer *viewer);
