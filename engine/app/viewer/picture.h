// From the viewer's state to an HrFrame, and from that to the window or a file.
#pragma once

#include "app/viewer/viewer.h"

void picture_describe(Viewer *viewer, float scale);
void picture_draw(Viewer *viewer);
bool picture_has_refined(Viewer *viewer);     // enough to be worth a frame, which takes the cores from the workers
float picture_distance_ahead(Viewer *viewer); // to the surface in its middle, or else to the camera's target
void picture_save(Viewer *viewer);            // the finished picture, for which it waits
bool picture_write(Viewer *viewer, HrFrame frame, const char *path, HrError *error); // likewise, of any frame
