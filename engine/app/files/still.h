// Save Picture: the view at a size and a quality of the user's choosing.
#pragma once

#include "app/viewer/viewer.h"

void still_draw_options(Viewer *viewer);
// Waits for the picture, behind a bar of progress.
bool still_save(Viewer *viewer, const char *path, HrError *error);
