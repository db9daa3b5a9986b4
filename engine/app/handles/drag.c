#include "app/handles/drag.h"

#include "app/handles/painter.h"
#include "app/handles/pose.h"

void drag_start(Viewer *viewer, Grip grip) {
    Handles *handles = &viewer->handles;
    viewer->input.drag = DRAG_MARKER;
    viewer->input.has_dragged = false;
    viewer->input.pressed_at = ui_pointer().at;
    handles->held = grip;
    handles->visibility_time = viewer->time;
    *handles->reading = 0;
    for (int i = 0; i < viewer->selection.count; i++) handles->grabbed[i] = pose_of(viewer, viewer->selection.items[i]);
}

Drag drag_so_far(const Viewer *viewer) {
    const Handles *handles = &viewer->handles;
    return (Drag){.grip = handles->held,
                  .item = selection_active(&viewer->selection),
                  .pose = handles->grabbed[viewer->selection.count - 1],
                  .from = viewer->input.pressed_at,
                  .to = ui_pointer().at,
                  .snaps = handles->snaps != ((viewer->input.modifiers & KMOD_CTRL) != 0)};
}

// The button is still down, so the drag goes on, holding nothing.
void drag_cancel(Viewer *viewer) {
    if (viewer->input.has_dragged) edit_cancel_drag(&viewer->document);
    viewer->handles.held = NO_GRIP;
}

float drag_ratio(const Viewer *viewer, const Drag *drag) {
    const Point center = on_screen(viewer, drag->pose.position);
    return fmaxf(distance_between(drag->to, center), 1) / fmaxf(distance_between(drag->from, center), 1);
}

void drag_move_selection(Viewer *viewer, vec3s offset) {
    const Selection *selection = &viewer->selection;
    for (int i = 0; i < selection->count; i++) {
        const Item item = selection->items[i];
        if (has_place(item) && !selection_has(selection, carrier_of(viewer, item)))
            move_item(viewer, item, glms_vec3_add(viewer->handles.grabbed[i].position, offset));
    }
}

void drag_show_reading(Viewer *viewer, float value, const char *unit) {
    snprintf(viewer->handles.reading, sizeof viewer->handles.reading, "%.4g%s",
             (double)rounded_to(value, decade_below(fabsf(value) / 100)), unit);
}
