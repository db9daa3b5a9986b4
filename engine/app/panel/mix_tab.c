#include "app/panel/mix_tab.h"

#include "app/panel/fields.h"
#include "app/setting_path.h"
#include "app/viewer/keyboard.h"

#include <stdlib.h>

static void calibration_fader(Viewer *viewer, const char *key, const char *name, Switches *switches) {
    char path[64];
    snprintf(path, sizeof path, "calibration.%s", key);
    setting_fader(viewer, path, path, (Fader){.name = name, .switches = switches});
}

// The fader of a kind of traced light, with the switch that has it traced at all.
static void traced_fader(Viewer *viewer, const char *name, const char *path, const char *switch_path) {
    const bool was_on = number_at(&viewer->document, switch_path) != 0;
    bool is_on = was_on;
    setting_fader(viewer, path, path, (Fader){.name = name, .power = &is_on, .is_off = !was_on});
    if (is_on != was_on) edit_yaml(&viewer->document, switch_path, is_on ? "true" : "false");
}

static void draw_group(void *user, int row) {
    Viewer *viewer = user;
    GroupChannel *group = &viewer->mixer.groups[row];
    char *path = named_path("calibration.groups", group->name, "");
    char *title = format_text("calibration.groups.%s", group->name);
    const Fader fader = {.name = group->name, .title = title, .switches = &group->switches};
    if (setting_fader(viewer, "calibration.groups.*", path, fader)) accepts_name(&viewer->document, group->name);
    free(title);
    free(path);
}

static void draw_lamp(void *user, int row) {
    Viewer *viewer = user;
    Mixer *mixer = &viewer->mixer;
    const int index = mixer->matches[row];
    LampChannel *lamp = &mixer->lamps[index];
    const Fader fader = {.name = lamp->name,
                         .typical = mixer->typical_intensity,
                         .switches = &lamp->switches,
                         .dot = lamp->ink,
                         .is_off = lamp->is_off,
                         .is_selected = mixer->selected == index};
    if (setting_fader(viewer, "lamps.*.intensity", light_path(index, "intensity").text, fader))
        selection_set(&viewer->selection, (Item){ITEM_LAMP, index});
}

static void lamp_list(Viewer *viewer, float height) {
    Mixer *mixer = &viewer->mixer;
    if (mixer->lamp_count > 6 || *mixer->filter) {
        char hint[64];
        snprintf(hint, sizeof hint, "Filter %d lamps by name or group", mixer->lamp_count);
        if (ui_field("##filter", -1, hint, mixer->filter, sizeof mixer->filter)) mixer_filter(mixer);
        height -= ui_row_height() + ui_spacing();
    }
    const float needed_height = (float)mixer->match_count * (ui_row_height() + ui_spacing());
    ui_begin_scroll("lamps", fmaxf(fminf(height, needed_height), ui_row_height()));
    if (!mixer->match_count) {
        char *advice = format_text("No lamps yet. Press %s to add one.", keys_for(ACTION_ADD_LAMP).text);
        ui_caption(INK_DIM, mixer->lamp_count ? "No lamp matches." : advice);
        free(advice);
    }
    ui_rows(mixer->match_count, draw_lamp, viewer);
    int *revealed = &viewer->panel.revealed_lamp[viewer->panel.tab];
    for (int row = 0; *revealed != mixer->selected && row < mixer->match_count; row++)
        if (mixer->matches[row] == mixer->selected) ui_reveal_row(row);
    *revealed = mixer->selected;
    ui_end_scroll();
}

void mix_tab(Viewer *viewer) {
    Mixer *mixer = &viewer->mixer;
    ui_heading("Terms");
    for (int term = 0; term < TERM_COUNT; term++)
        calibration_fader(viewer, TERM_NAMES[term], TERM_NAMES[term], &mixer->terms[term]);
    traced_fader(viewer, "bounce", "calibration.bounce", "render.bounce");
    traced_fader(viewer, "reflection", "calibration.reflection", "render.reflections");
    ui_heading("Response");
    calibration_fader(viewer, "exposure", "exposure", NULL);
    calibration_fader(viewer, "ceiling", "ceiling", NULL);
    calibration_fader(viewer, "keep_hue", "keep hue", NULL);
    calibration_fader(viewer, "linear_shade", "linear shade", NULL);
    if (mixer->group_count) ui_heading("Groups");
    ui_rows(mixer->group_count, draw_group, viewer);
    ui_heading("Lamps");
    const float row = ui_row_height() + ui_spacing();
    const bool is_silencing = mixer_is_silencing(mixer);
    lamp_list(viewer, fmaxf(ui_room().y - (is_silencing ? row : 0), 5 * row));
    if (is_silencing && ui_button("Clear all solos and mutes", -1, BUTTON_PLAIN)) mixer_clear_switches(mixer);
}
