#include "app/panel/measure_tab.h"

#include "app/panel/buttons.h"
#include "app/panel/fader.h"
#include "app/panel/plots.h"

static void draw_view_choice(Viewer *viewer) {
    int view = (int)viewer->view;
    ui_gap();
    ui_caption(INK_DIM, "view");
    ui_column(3 * ui_em());
    if (ui_choice("##view", -1, VIEW_NAMES, &view)) {
        viewer->view = (HrView)view;
        viewer->range = 0;
    }
    if (view != HR_VIEW_DEPTH && (view < HR_VIEW_LAMP_COUNT || view > HR_VIEW_THERMAL)) return;
    const Fader range = {.name = viewer->range > 0 ? "range" : "range (automatic)",
                         .title = "--range",
                         .help = "The top of the scale. 0 picks one that suits the scene.",
                         .max = 1e9F,
                         .typical = 3};
    if (fader_draw(viewer, &range, &viewer->range) == FADER_RESET || viewer->range < 0) viewer->range = 0;
}

// Its name over a bar as long as its share of the pixel's light, and its three numbers.
static void draw_part(const char *name, float indent, const float part[3], float total) {
    const float em = ui_em();
    const Rect rect = ui_space(0, em);
    const float name_width = rect.width - 10.2F * em;
    const float share = total > 0 ? glm_clamp_zo((part[0] + part[1] + part[2]) / total) : 0;
    if (share > 0.01F) ui_fill((Rect){rect.x, rect.y, share * name_width, rect.height}, INK_LEVEL, 2);
    ui_write((Rect){rect.x + indent + 2, rect.y, name_width - indent, em}, INK_TEXT, name);
    for (int i = 0; i < 3; i++) {
        char text[32];
        snprintf(text, sizeof text, part[i] < 100 ? "%.3f" : "%.3g", (double)part[i]);
        const float right = rect.x + name_width + 3.4F * em * (float)(i + 1);
        ui_write((Rect){right - ui_text_width(text), rect.y, 4 * em, em}, part[i] > 0 ? INK_TEXT : INK_DIM, text);
    }
}

static void draw_lamp_parts(const Viewer *viewer, float total) {
    const Meter *meter = &viewer->meter;
    for (int i = 0; i < meter->probe.lamp_count && i < METER_LAMPS; i++) {
        const HrLampPart *part = &meter->lamps[i];
        if (part->index < viewer->mixer.lamp_count)
            draw_part(viewer->mixer.lamps[part->index].name, ui_em(), part->lamp, total);
    }
    char text[48];
    snprintf(text, sizeof text, "     and %d more", meter->probe.lamp_count - METER_LAMPS);
    if (meter->probe.lamp_count > METER_LAMPS) ui_text(INK_DIM, text);
}

static void draw_probe(const Viewer *viewer) {
    const HrProbe *probe = &viewer->meter.probe;
    char text[96];
    ui_swatch((Ink)probe->color[0] << 24 | (Ink)probe->color[1] << 16 | (Ink)probe->color[2] << 8 | 0xff);
    ui_same_line();
    snprintf(text, sizeof text, " %d  %d  %d     brightness %.0f", probe->color[0], probe->color[1], probe->color[2],
             (double)brightness_of(probe));
    ui_text(INK_TEXT, text);
    if (!probe->hit) {
        ui_text(INK_DIM, "The background is not lit, so it has no terms.");
        return;
    }
    float total = 0;
    for (int term = 0; TERM_NAMES[term]; term++)
        total += probe->terms[term][0] + probe->terms[term][1] + probe->terms[term][2];
    draw_part("diffuse colour", 0, probe->diffuse, 0);
    for (int term = 0; TERM_NAMES[term]; term++) {
        draw_part(TERM_NAMES[term], 0, probe->terms[term], total);
        if (term == HR_TERM_LAMP) draw_lamp_parts(viewer, total);
    }
}

static void draw_match(Viewer *viewer) {
    Meter *meter = &viewer->meter;
    const int selected = viewer->mixer.selected;

    ui_gap();
    if (!meter->is_pinned || !meter->probe.hit || selected == SELECTED_NOTHING) {
        ui_text(INK_DIM, meter->is_pinned && meter->probe.hit
                             ? "Select a light by its marker, to set it by how bright this point should be."
                             : "Click a surface to pin it, and say how bright it should be.");
        return;
    }
    const Fader wanted = {
        .name = "should be", .help = "The brightness that the pinned point should have, from 0 to 255.", .max = 255};
    if (fader_draw(viewer, &wanted, &meter->wanted_brightness) == FADER_RESET)
        meter->wanted_brightness = brightness_of(&meter->probe);
    meter->wanted_brightness = roundf(glm_clamp(meter->wanted_brightness, 0, 255));
    action_button(viewer, "Match it", 0, BUTTON_PLAIN, ACTION_MATCH,
                  "Set the selected light's intensity to give that brightness");
    ui_same_line();
    ui_caption(INK_DIM, "with");
    ui_same_line();
    ui_caption(INK_TEXT, light_name(&viewer->mixer, selected));
}

static void draw_times(const Meter *meter) {
    char text[96];
    float total = 0;
    for (int i = 0; i < meter->pass_count; i++) total += meter->passes[i].milliseconds;
    for (int i = 0; i <= meter->pass_count; i++) {
        const bool is_total = i == meter->pass_count;
        ui_text(is_total ? INK_TEXT : INK_DIM, is_total ? "the last frame" : meter->passes[i].name);
        snprintf(text, sizeof text, "%.1f ms", (double)(is_total ? total : meter->passes[i].milliseconds));
        ui_column(13 * ui_em() - ui_text_width(text));
        ui_text(INK_TEXT, text);
    }
    snprintf(text, sizeof text, "%zu triangles, %zu particles", meter->stats.triangles, meter->stats.particles);
    ui_text(INK_DIM, text);
}

void measure_tab(Viewer *viewer) {
    draw_view_choice(viewer);
    histogram_draw(&viewer->meter.stats);
    response_draw(viewer);
    if (ui_fold("The pixel", true)) {
        if (viewer->meter.has_probe) {
            draw_probe(viewer);
            draw_match(viewer);
        } else {
            ui_text(INK_DIM, "Point at the picture.");
        }
    }
    viewer->panel.shows_times = ui_fold("Time for each pass", false);
    if (viewer->panel.shows_times) draw_times(&viewer->meter);
}
