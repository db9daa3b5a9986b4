// The questions that files.c asks, the list of keys, and the progress of a load.
#pragma once

#include "app/viewer/viewer.h"

void dialog_draw(Viewer *viewer);
void progress_draw(const char *activity, float fraction);
