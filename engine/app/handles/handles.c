#include "app/handles/handles.h"

#include "app/edit/commands.h"
#include "app/handles/aim.h"
#include "app/handles/gizmo.h"
#include "app/handles/lamp_handles.h"
#include "app/handles/markers.h"
#include "app/handles/pose.h"
#include "app/handles/toolbar.h"
#include "app/viewer/tag.h"

static const float CLICK_SLACK = 3; // how far the pointer may stray in a click

static void tag_pointer(const char *text) {
    const Point at = ui_pointer().at;
    if (*text) draw_tag((Point){at.x + ui_em(), at.y + ui_em()}, (Point){0, 0}, INK_TEXT, text);
}

static void go_on_dragging(Viewer *viewer) {
    const Drag drag = drag_so_far(viewer);
    const Point moved = ui_pointer().moved;
    viewer->input.has_dragged |= distance_between(drag.from, drag.to) > CLICK_SLACK;
    if (!viewer->input.has_dragged || (moved.x == 0 && moved.y == 0)) return;
    if (depth_of(viewer, drag.pose.position) <= 0) return; // the camera has flown past it
    switch (drag.grip.kind) {
    case GRIP_MARKER: marker_drag(viewer, &drag); break;
    case GRIP_RANGE:
    case GRIP_CONE: lamp_handles_drag(viewer, &drag); break;
    default: gizmo_drag(viewer, &drag);
    }
}

static void paint_handles(Painter *painter) {
    const Item item = selection_active(&painter->viewer->selection);
    if (!has_place(item)) return;
    const Pose pose = pose_of(painter->viewer, item);
    if (depth_of(painter->viewer, pose.position) <= 0) return;
    if (item.kind == ITEM_LAMP) lamp_handles_paint(painter, &pose);
    gizmo_paint(painter, item, &pose);
}

// Returns the grip under the pointer.
static Grip draw_handles(const Viewer *viewer, bool can_hover) {
    Painter painter = {viewer, ui_pointer().at, .gap = can_hover ? ui_em() / 2 : -INFINITY};
    paint_handles(&painter);
    painter.lit = can_hover ? painter.nearest : viewer->handles.held;
    painter.is_drawn = true;
    paint_handles(&painter);
    return painter.nearest;
}

// A marker that is one of several selected takes the others along.
static void press_marker(Viewer *viewer, Item item, bool extends) {
    const bool keeps_others = !extends && selection_has(&viewer->selection, item);
    if (keeps_others) selection_toggle(&viewer->selection, item); // it comes back as the active one
    select_item(viewer, item, extends || keeps_others);
    drag_start(viewer, extends ? NO_GRIP : (Grip){GRIP_MARKER});
}

static void let_go(Viewer *viewer) {
    const bool was_click = viewer->handles.held.kind == GRIP_MARKER && !viewer->input.has_dragged;
    if (was_click && viewer->selection.count > 1)
        selection_set(&viewer->selection, selection_active(&viewer->selection));
    viewer->handles.held = NO_GRIP;
}

static void wait_for_aim(Viewer *viewer) {
    tag_pointer("Click to aim; Esc cancels");
    if (!ui_pointer().pressed) return;
    aim_selection(viewer, ui_pointer().at);
    viewer->handles.is_aiming = false;
    drag_start(viewer, NO_GRIP);
}

void handles_draw(Viewer *viewer) {
    Handles *handles = &viewer->handles;
    const Pointer pointer = ui_pointer();
    if (viewer->input.drag != DRAG_MARKER || !viewer->selection.count) let_go(viewer);
    if (handles->held.kind) go_on_dragging(viewer);
    handles->is_aiming &=
        can_be_aimed(selection_active(&viewer->selection)) && !viewer->editor.placing && !viewer->editor.shows_menu;
    const bool is_shown = viewer->shows_markers && viewer->shows_panel;
    const bool is_free = !(is_shown && toolbar_draw(viewer)) && !pointer.is_over_ui && !viewer->input.drag;
    const bool can_hover = is_free && !handles->is_aiming && !viewer->editor.placing && !viewer->editor.shows_menu;
    const Item marker = is_shown ? markers_draw(viewer, can_hover) : (Item){ITEM_NONE};
    const Grip grip = is_shown ? draw_handles(viewer, can_hover && !marker.kind && !pointer.shift) : NO_GRIP;
    if (handles->held.kind) tag_pointer(handles->reading);
    if (is_free && handles->is_aiming) wait_for_aim(viewer);
    if (pointer.pressed && marker.kind) press_marker(viewer, marker, pointer.shift);
    if (pointer.pressed && grip.kind) drag_start(viewer, grip);
}

// The next click has one meaning.
static void toggle_aiming(Viewer *viewer) {
    viewer->handles.is_aiming = !viewer->handles.is_aiming;
    viewer->editor.placing = PRESET_NONE;
    viewer->editor.shows_menu = false;
}

void handles_perform(Viewer *viewer, Action action) {
    Handles *handles = &viewer->handles;
    const Item item = selection_active(&viewer->selection);
    if (action == ACTION_SNAP)
        handles->snaps = !handles->snaps;
    else if (action == ACTION_SPOT && item.kind == ITEM_LAMP)
        switch_spots(viewer);
    else if (action == ACTION_AIM && can_be_aimed(item))
        toggle_aiming(viewer);
    else if (action == ACTION_SPOT || action == ACTION_AIM)
        notify(&viewer->document, "Select a lamp%s first", action == ACTION_AIM ? " or the sun" : "");
    else
        handles->tool = action == ACTION_TURN_TOOL ? TOOL_TURN : action == ACTION_SCALE_TOOL ? TOOL_SCALE : TOOL_MOVE;
}

bool handles_take_key(Viewer *viewer, SDL_Keycode key) {
    const bool is_dragging = viewer->input.drag == DRAG_MARKER && viewer->handles.held.kind;
    if (key != SDLK_ESCAPE) return is_dragging;
    const bool was_aiming = viewer->handles.is_aiming;
    viewer->handles.is_aiming = false;
    if (is_dragging) drag_cancel(viewer);
    return is_dragging || was_aiming;
}
