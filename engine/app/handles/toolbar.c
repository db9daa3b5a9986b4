#include "app/handles/toolbar.h"

#include "app/handles/aim.h"
#include "app/handles/gizmo.h"
#include "app/handles/pose.h"
#include "app/viewer/keyboard.h"

#include <stdlib.h>

typedef struct {
    const char *label;
    Action action;
    bool is_offered;
    bool is_on;
    const char *help;
} ToolButton;

static bool draw_button(Viewer *viewer, const ToolButton *button, Rect rect) {
    const Pointer pointer = ui_pointer();
    const bool is_hovered = !pointer.is_over_ui && !viewer->input.drag && pointer.at.x >= rect.x &&
                            pointer.at.x < rect.x + rect.width && pointer.at.y >= rect.y &&
                            pointer.at.y < rect.y + rect.height;
    const float indent = (rect.width - ui_text_width(button->label)) / 2;
    const Ink text = button->is_on ? INK_WELL : button->is_offered ? INK_TEXT : INK_HOVER;
    ui_fill((Rect){rect.x, rect.y, rect.width, rect.height - 2},
            button->is_on                      ? INK_ACCENT
            : is_hovered && button->is_offered ? INK_HOVER
                                               : INK_BACKING,
            ui_em() / 4);
    ui_write((Rect){rect.x + indent, rect.y - 1, rect.width, rect.height}, text, button->label);
    if (!is_hovered) return false;
    char *help = help_with_keys(button->help, button->action);
    ui_message((Point){rect.x + rect.width + ui_em() / 4, rect.y + rect.height}, 30 * ui_em(), INK_TEXT, help);
    free(help);
    if (pointer.pressed) drag_start(viewer, NO_GRIP); // so that nothing behind takes the click
    if (pointer.pressed && button->is_offered) viewer->action = button->action;
    return true;
}

bool toolbar_draw(Viewer *viewer) {
    const Item item = selection_active(&viewer->selection);
    if (!has_place(item) && !can_be_aimed(item)) return false;
    const Pose pose = pose_of(viewer, item);
    const Tool tool = tool_for(viewer, item, &pose);
    const bool is_lamp = item.kind == ITEM_LAMP;
    const ToolButton buttons[] = {
        {"Move", ACTION_MOVE_TOOL, has_place(item), has_place(item) && tool == TOOL_MOVE, "Arrows that move it"},
        {"Turn", ACTION_TURN_TOOL, tool_suits(TOOL_TURN, item, &pose), tool == TOOL_TURN, "Rings that turn it"},
        {"Scale", ACTION_SCALE_TOOL, is_solid(item), tool == TOOL_SCALE, "Knobs that scale it"},
        {"Snap", ACTION_SNAP, true, viewer->handles.snaps, "Drag in round steps (or hold Ctrl)"},
        {"Spot", ACTION_SPOT, is_lamp, is_lamp && has_direction(&pose), "Shine in a cone"},
        {"Aim", ACTION_AIM, can_be_aimed(item), viewer->handles.is_aiming, "Then click what it should light"},
    };
    const float em = ui_em();
    bool is_hovered = false;
    for (int i = 0; i < COUNT_OF(buttons); i++)
        is_hovered |=
            draw_button(viewer, &buttons[i], (Rect){em / 2, (5 + 1.75F * (float)i) * em, 3.5F * em, 1.75F * em});
    return is_hovered;
}
