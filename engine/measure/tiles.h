// Draws a still and reads it back. A large one is drawn in tiles, so that memory does not follow its size.
#pragma once

#include "render/frame.h"

// Three bytes a pixel, top row first. Afterward the renderer may hold only the last tile.
bool draw_and_read(Renderer *renderer, Frame *frame, uint8_t *rgb, Report *report);
