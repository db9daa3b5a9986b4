// The panel beside the picture.
#pragma once

#include "app/viewer/viewer.h"

void panel_open(Panel *panel);
void panel_close(Panel *panel);
void panel_draw(Viewer *viewer);
