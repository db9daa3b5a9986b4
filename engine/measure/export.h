// Pictures to files.
#pragma once

#include "render/frame.h"

// Draws the frame and writes it in the format that the path's extension names.
bool export_picture(Renderer *renderer, Frame *frame, const char *path, Report *report);
