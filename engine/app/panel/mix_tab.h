// A fader for each term, group and lamp.
#pragma once

#include "app/viewer/viewer.h"

void mix_tab(Viewer *viewer);
