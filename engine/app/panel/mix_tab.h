// A fader for each term, group and lamp.
#pragma once

#include "app/viewer/viewer.h"

void mix_tab(Viewer *viewer);

// The filter and the lamps' faders, as two tabs show them.
void lamp_list(Viewer *viewer, float height);
