#include "app/viewer/tag.h"

#include <math.h>

Rect draw_tag(Point anchor, Point alignment, Ink ink, const char *text) {
    const float margin = ui_em() / 2;
    Rect rect = {.width = ui_text_width(text) + 2 * margin, .height = 1.6F * ui_em()};
    rect.x = roundf(anchor.x - alignment.x * rect.width);
    rect.y = roundf(anchor.y - alignment.y * rect.height);
    ui_fill(rect, INK_BACKING, ui_em() / 4);
    ui_write((Rect){rect.x + margin, rect.y, rect.width, rect.height}, ink, text);
    return rect;
}
