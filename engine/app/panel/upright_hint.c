#include "app/panel/upright_hint.h"

#include "app/viewer/tag.h"

static bool is_pointed_at(const Viewer *viewer, Pointer pointer, Rect rect) {
    return !pointer.is_over_ui && !viewer->input.drag && pointer.at.x >= rect.x && pointer.at.x < rect.x + rect.width &&
           pointer.at.y >= rect.y && pointer.at.y < rect.y + rect.height;
}

// To the right of `beside`, which it then replaces. Returns whether it was pressed.
static bool draw_button(Viewer *viewer, Pointer pointer, Rect *beside, const char *label, bool is_main) {
    const float em = ui_em();
    const Rect rect = {beside->x + beside->width + em / 4, beside->y, ui_text_width(label) + em, beside->height};
    const bool is_hovered = is_pointed_at(viewer, pointer, rect);
    ui_fill(rect, is_main ? (is_hovered ? INK_TEXT : INK_ACCENT) : is_hovered ? INK_HOVER : INK_RAISED, em / 4);
    ui_write((Rect){rect.x + em / 2, rect.y, rect.width, rect.height}, is_main ? INK_WELL : INK_TEXT, label);
    *beside = rect;
    if (is_hovered && pointer.pressed) viewer->input.drag = DRAG_SPENT;
    return is_hovered && pointer.pressed;
}

static void stand_up(Viewer *viewer) {
    Document *document = &viewer->document;
    HrError error;
    document->layout++;
    if (hr_scene_stand_up(document->scene, &error))
        fly_follow(&viewer->fly, NULL);
    else
        notify_error(document, &error);
}

void upright_hint_draw(Viewer *viewer, Pointer pointer) {
    const Document *document = &viewer->document;
    if (glms_vec3_norm2(vector_of(document->info.upright)) == 0 || viewer->left_lying == document->opened ||
        !viewer->shows_panel)
        return;
    Rect last = draw_tag((Point){viewer->picture.width / 2, 2.6F * ui_em()}, (Point){1, 0}, INK_TEXT,
                         "This room seems to lie on its side");
    if (draw_button(viewer, pointer, &last, "Stand it up", true)) stand_up(viewer);
    if (draw_button(viewer, pointer, &last, "Leave it", false)) viewer->left_lying = document->opened;
}
