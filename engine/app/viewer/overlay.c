#include "app/viewer/overlay.h"

#include "app/edit/adding.h"
#include "app/edit/commands.h"
#include "app/handles/handles.h"
#include "app/panel/upright_hint.h"
#include "app/system/clock.h"
#include "app/viewer/tag.h"

static void label_side(const Viewer *viewer, int side, float x, float alignment) {
    const Comparison *comparison = &viewer->comparison;
    char text[96];
    snprintf(text, sizeof text, "%s  ·  %.1f%% clipped", comparison->labels[side],
             100 * viewer->meter.stats.side_clipped[side]);
    draw_tag((Point){x, ui_em() / 2}, (Point){alignment, 0}, side == comparison->is_flipped ? INK_ACCENT : INK_RIVAL,
             text);
}

static void draw_divider(Viewer *viewer, Pointer pointer) {
    const Rect picture = viewer->picture;
    const float em = ui_em();
    float *wipe = &viewer->comparison.wipe;
    if (viewer->input.drag == DRAG_DIVIDER) *wipe = glm_clamp(2 * pointer.at.x / picture.width - 1, -0.99F, 0.99F);
    const float x = roundf((*wipe + 1) / 2 * picture.width);
    const bool is_hovered = !pointer.is_over_ui && !viewer->input.drag && fabsf(pointer.at.x - x) < 0.8F * em;
    if (is_hovered && pointer.pressed) viewer->input.drag = DRAG_DIVIDER;
    const Ink ink = is_hovered || viewer->input.drag == DRAG_DIVIDER ? INK_ACCENT : INK_TEXT;
    const Point middle = {x, picture.height / 2};
    ui_fill((Rect){x - 1, 0, 2, picture.height}, ink, 0);
    ui_circle(middle, 0.8F * em, ink, 0);
    for (int i = 0; i < 4; i++) {
        const float side = i & 1 ? em : -em;
        ui_line((Point){x + 0.5F * side - 0.5F, middle.y},
                (Point){x + 0.2F * side - 0.5F, middle.y + (i & 2 ? 0.3F : -0.3F) * em}, INK_WELL, em / 9);
    }
    label_side(viewer, 0, x - em / 2, 1);
    label_side(viewer, 1, x + em / 2, 0);
}

static void draw_comparison(Viewer *viewer, Pointer pointer) {
    const Comparison *comparison = &viewer->comparison;
    const float middle = viewer->picture.width / 2;
    if (comparison->showing == SHOW_WIPE) {
        draw_divider(viewer, pointer);
    } else if (comparison->showing == SHOW_DIFFERENCE) {
        const Rect tag = draw_tag((Point){middle, ui_em() / 2}, (Point){0.5F, 0}, INK_TEXT, "differs from");
        label_side(viewer, 0, tag.x - ui_em() / 4, 1);
        label_side(viewer, 1, tag.x + tag.width + ui_em() / 4, 0);
    } else if (comparison->is_flipped) {
        label_side(viewer, 0, middle, 0.5F);
    }
}

// The probe follows the pointer until a click pins it; a click on the pin lets it go.
static void point_probe(Viewer *viewer, Pointer pointer) {
    Meter *meter = &viewer->meter;
    const Rect picture = viewer->picture;
    const Point pin = {meter->point.x * picture.width, meter->point.y * picture.height};
    const bool is_pointing = !pointer.is_over_ui && !viewer->input.drag && pointer.at.x >= 0 && pointer.at.y >= 0 &&
                             pointer.at.x < picture.width && pointer.at.y < picture.height;
    if (is_pointing && (!meter->is_pinned || pointer.pressed)) {
        const bool is_on_pin = meter->is_pinned && hypotf(pin.x - pointer.at.x, pin.y - pointer.at.y) < ui_em() / 2;
        meter->point = (Point){(pointer.at.x + 0.5F) / picture.width, (pointer.at.y + 0.5F) / picture.height};
        meter->has_point = true;
        meter->is_pinned = pointer.pressed && !is_on_pin;
    }
    for (int i = 0; meter->has_point && i < 8; i++) {
        const Point way = {ui_em() * cosf((float)i * GLM_PI_2f), ui_em() * sinf((float)i * GLM_PI_2f)};
        ui_line((Point){pin.x + 0.25F * way.x, pin.y + 0.25F * way.y},
                (Point){pin.x + 0.8F * way.x, pin.y + 0.8F * way.y},
                i < 4              ? INK_BACKING
                : meter->is_pinned ? INK_ACCENT
                                   : INK_TEXT,
                i < 4 ? 4 : 2);
    }
}

static void draw_messages(const Viewer *viewer) {
    const Document *document = &viewer->document;
    const bool has_notice = seconds_now() < document->notice.until && viewer->dialog.kind != DIALOG_HELP;
    const float margin = ui_em() / 2;
    const float width = viewer->picture.width - 2 * margin;
    float bottom = viewer->picture.height - margin;
    if (*document->problem) bottom -= margin + ui_message((Point){margin, bottom}, width, INK_ERROR, document->problem);
    if (has_notice)
        ui_message((Point){margin, bottom}, width, document->notice.is_error ? INK_ERROR : INK_TEXT,
                   document->notice.text);
    if (*document->look && !viewer->shows_panel)
        draw_tag((Point){margin, margin}, (Point){0, 0}, INK_ACCENT, document->look);
    if (mixer_is_silencing(&viewer->mixer))
        draw_tag((Point){margin, 2.6F * ui_em()}, (Point){0, 0}, INK_ACCENT, "Some lights are muted or soloed");
}

void overlay_draw(Viewer *viewer) {
    const Pointer pointer = ui_pointer();
    upright_hint_draw(viewer, pointer);
    handles_draw(viewer);
    draw_comparison(viewer, pointer);
    const bool is_placing = placing_draw(viewer, pointer); // after the buttons and the divider have had the click
    if (viewer->shows_panel && viewer->panel.tab == TAB_MEASURE)
        point_probe(viewer, pointer);
    else if (!is_placing && !viewer->editor.shows_menu)
        select_under_pointer(viewer, pointer);
    draw_messages(viewer);
}

void overlay_draw_progress(const Viewer *viewer) {
    // Lit fog never quite settles while a scene plays.
    if (viewer->progress > 0.995F || viewer->resolution.pace == PACE_MOVING) return;
    const Rect picture = viewer->picture;
    const float height = roundf(ui_em() / 5);
    ui_fill((Rect){0, picture.height - height, picture.width, height}, INK_BACKING, 0);
    ui_fill((Rect){0, picture.height - height, picture.width * viewer->progress, height}, INK_ACCENT, 0);
}
