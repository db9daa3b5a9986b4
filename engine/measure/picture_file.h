// Pictures to files.
#pragma once

#include "measure/statistics.h"

// Draws the frame and writes it in the format that the path's extension names.
bool export_picture(Renderer *renderer, Request *request, const char *path, Tally *tally, Report *report);
