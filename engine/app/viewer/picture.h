// From the viewer's state to an HrFrame, and from that to the window or a file.
#pragma once

#include "app/viewer/viewer.h"

void picture_describe(Viewer *viewer, float scale);
void picture_draw(Viewer *viewer);
float picture_distance_ahead(Viewer *viewer); // to the surface in its middle, or else to the camera's target
void picture_save(Viewer *viewer);
