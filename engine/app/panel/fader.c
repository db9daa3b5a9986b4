#include "app/panel/fader.h"

#include "app/panel/buttons.h"

#include <stdlib.h>

static const float DECADES = 4; // across a logarithmic fader; a drag may go on past its right end

static float way_of(const Fader *fader, float value) {
    if (fader->typical <= 0) return (value - fader->min) / (fader->max - fader->min);
    return fmaxf(0.5F + log10f(fmaxf(value / fader->typical, 1e-30F)) / DECADES, 0);
}

// To three digits, which is finer than the eye, and tidy in the file.
static float value_at(const Fader *fader, float way) {
    const bool is_linear = fader->typical <= 0;
    const float exact = is_linear ? glm_lerp(fader->min, fader->max, way)
                        : way > 0 ? fader->typical * powf(10, (way - 0.5F) * DECADES)
                                  : 0;
    char digits[64];
    if (is_linear)
        snprintf(digits, sizeof digits, "%.*f", fader->max - fader->min > 2 ? 2 : 3, (double)exact);
    else
        snprintf(digits, sizeof digits, "%.3g", (double)exact);
    return glm_clamp(strtof(digits, NULL) + 0.0F, fader->min, fader->max);
}

static void draw_track(const Fader *fader, Touch touch, float way) {
    const Rect rect = touch.rect;
    const float em = ui_em();
    const float level = roundf(glm_clamp_zo(way) * (rect.width - 2));
    const bool is_silent = fader->is_off || (fader->switches && fader->switches->is_muted);
    ui_fill(rect, touch.hovered || touch.held ? 0x2a2c33ff : INK_WELL, 3);
    ui_fill((Rect){rect.x, rect.y, level + 2, rect.height}, is_silent ? INK_RAISED : INK_LEVEL, 3);
    ui_fill((Rect){rect.x + level, rect.y + rect.height - em / 4, 2, em / 4}, is_silent ? INK_DIM : INK_ACCENT, 0);
    if (fader->dot) ui_circle((Point){rect.x + 0.65F * em, rect.y + rect.height / 2}, em / 4, fader->dot, 0);
    const float indent = fader->dot ? 1.2F * em : 0.4F * em;
    ui_write((Rect){rect.x + indent, rect.y, rect.width - indent, rect.height},
             fader->is_selected ? 0xffd79aff
             : is_silent        ? INK_DIM
                                : INK_TEXT,
             fader->name);
    if (fader->is_selected) ui_fill((Rect){rect.x, rect.y, 3, rect.height}, INK_ACCENT, 1);
}

// The value moves with the pointer and never jumps to it, so a click only selects.
static FaderEvent drag(Viewer *viewer, const Fader *fader, Touch touch, float *value) {
    float *way = &viewer->panel.dragged;
    const Pointer pointer = ui_pointer();
    if (touch.pressed) {
        *way = way_of(fader, *value);
        viewer->panel.before_drag = (double)*value;
    }
    if (touch.cancelled) {
        *value = (float)viewer->panel.before_drag; // for a fader that is no setting, and so has no history
        viewer->action = ACTION_CANCEL_DRAG;
        return FADER_CHANGED;
    }
    if (touch.pressed || !touch.held || pointer.moved.x == 0) return touch.pressed ? FADER_PRESSED : FADER_IDLE;
    *way += pointer.moved.x / touch.rect.width * (pointer.shift ? 0.1F : 1);
    *value = value_at(fader, *way);
    return FADER_CHANGED;
}

static void toggle(const char *label, float width, bool *is_on, const char *help) {
    ui_same_line();
    if (ui_button(label, width, on_if(*is_on))) *is_on = !*is_on;
    ui_tooltip(NULL, help);
}

FaderEvent fader_draw(Viewer *viewer, const Fader *fader, float *value) {
    const float field = 3.4F * ui_em();
    const float button = 1.2F * ui_em();
    const float beside =
        field + ui_spacing() + (fader->switches || fader->power ? 3.0F : 1.0F) * (button + ui_spacing());
    ui_push_id(fader->title ? fader->title : fader->name);
    const Touch touch = ui_area("track", -beside, ui_row_height());
    ui_tooltip(fader->title, fader->help);
    FaderEvent event = drag(viewer, fader, touch, value);
    draw_track(fader, touch, way_of(fader, *value));
    ui_same_line();
    const NumberStyle style = {fader->min, fader->max, .pace = fader->typical > 0 ? 0 : (fader->max - fader->min) / 20};
    if (styled_number_field(viewer, "##value", field, &style, value)) event = FADER_CHANGED;
    ui_same_line();
    if (ui_button("R", button, BUTTON_PLAIN)) event = FADER_RESET;
    ui_tooltip(NULL, "Reset to the default");
    if (fader->switches) {
        toggle("S", button, &fader->switches->is_soloed, "Solo: show this light alone");
        toggle("M", button, &fader->switches->is_muted, "Mute: leave this light out for now");
    }
    if (fader->power)
        toggle(*fader->power ? "on" : "off", 2 * button + ui_spacing(), fader->power, "Switch it on or off");
    ui_pop_id();
    return event;
}
