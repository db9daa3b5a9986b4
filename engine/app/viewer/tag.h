// A line of text on a dark backing, to be read over the picture.
#pragma once

#include "app/ui/ui.h"

Rect draw_tag(Point anchor, Point alignment, Ink ink, const char *text); // alignment: 0 to 1 across and down
