// The panel's frame: a row of commands, the tabs, and the timeline.
#include "app/panel/panel.h"

#include "app/panel/buttons.h"
#include "app/panel/compare_tab.h"
#include "app/panel/edit_tab.h"
#include "app/panel/fader.h"
#include "app/panel/look_bar.h"
#include "app/panel/measure_tab.h"
#include "app/panel/mix_tab.h"
#include "app/panel/scene_tab.h"

#include <stdlib.h>

void panel_open(Panel *panel) {
    while (hr_setting(panel->setting_count, &(HrSetting){.size = sizeof(HrSetting)})) panel->setting_count++;
    panel->settings = needed(calloc((size_t)panel->setting_count + 1, sizeof *panel->settings));
    for (int i = 0; i < panel->setting_count; i++) {
        panel->settings[i].size = sizeof(HrSetting);
        hr_setting(i, &panel->settings[i]);
    }
}

void panel_close(Panel *panel) { free(panel->settings); }

static void draw_commands(Viewer *viewer) {
    const Document *document = &viewer->document;
    const float width = share_of_line(5);
    action_button(viewer, "Open", width, BUTTON_PLAIN, ACTION_ASK_OPEN, "Open a scene or a model");
    ui_same_line();
    action_button(viewer, document_is_unsaved(document) ? "Save *###save" : "Save###save", width, BUTTON_PLAIN,
                  ACTION_SAVE, "Write what changed into the scene file");
    ui_same_line();
    action_button(viewer, "Undo", width, enabled_if(document->info.can_undo), ACTION_UNDO, "Take back the last edit");
    ui_same_line();
    action_button(viewer, "Redo", width, enabled_if(document->info.can_redo), ACTION_REDO, "Make that edit again");
    ui_same_line();
    action_button(viewer, "Keys", width, BUTTON_PLAIN, ACTION_HELP, "List the keys");
}

static const struct {
    const char *name;
    void (*draw)(Viewer *viewer);
} TABS[TAB_COUNT] = {
    {"Mix", mix_tab}, {"Edit", edit_tab}, {"Compare", compare_tab}, {"Measure", measure_tab}, {"Scene", scene_tab}};

// Returns the tab to show from the next frame on: a field that is being typed in must be drawn once more to commit.
static Tab draw_tabs(Tab current) {
    Tab next = current;
    const float width = share_of_line(TAB_COUNT);
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        if (tab) ui_same_line();
        const Touch touch = ui_area(TABS[tab].name, width, 1.9F * ui_em());
        const Rect rect = touch.rect;
        const float indent = fmaxf((rect.width - ui_text_width(TABS[tab].name)) / 2, 0);
        ui_write((Rect){rect.x + indent, rect.y, rect.width + ui_spacing(), rect.height},
                 tab == current || touch.hovered ? INK_TEXT : INK_DIM, TABS[tab].name);
        ui_fill((Rect){rect.x, rect.y + rect.height - 2, rect.width, 2}, tab == current ? INK_ACCENT : INK_RAISED, 0);
        if (touch.pressed) next = tab;
    }
    return next;
}

// The track shows the ten seconds that the time is in, and a drag may go on past either end.
static void draw_timeline(Viewer *viewer) {
    const double span = 10;
    const float field = 3.8F * ui_em();
    action_button(viewer, viewer->is_playing ? "Pause###play" : "Play###play", field, BUTTON_PLAIN, ACTION_PLAY,
                  "Stop or start the time");
    ui_same_line();
    const Touch touch = ui_area("time", -field - ui_spacing(), ui_row_height());
    ui_tooltip(NULL, "Drag to any moment, in seconds");
    const Rect rect = touch.rect;
    double *start = &viewer->panel.timeline_start;
    if (touch.pressed) viewer->panel.before_drag = viewer->time;
    if (touch.cancelled) {
        viewer->time = viewer->panel.before_drag;
        viewer->action = ACTION_NONE; // this Escape is spent
    }
    if (touch.held) {
        viewer->time = *start + span * (double)((ui_pointer().at.x - rect.x) / rect.width);
        viewer->is_playing = false;
    } else {
        *start = span * floor(viewer->time / span);
    }
    const float x = rect.x + rect.width * glm_clamp_zo((float)((viewer->time - *start) / span));
    ui_fill((Rect){rect.x, rect.y + rect.height / 2 - 2, rect.width, 4}, INK_HOVER, 2);
    ui_circle((Point){x, rect.y + rect.height / 2}, ui_em() / 3, INK_ACCENT, 0);
    ui_same_line();
    float seconds = (float)(round(viewer->time * 100) / 100);
    if (number_field(viewer, "##seconds", field, &seconds)) {
        viewer->time = (double)glm_clamp(seconds, -1e8F, 1e8F);
        viewer->is_playing = false;
    }
}

void panel_draw(Viewer *viewer) {
    const Point size = ui_window_size();
    const bool has_timeline = viewer->document.info.animated;
    const Tab tab = viewer->panel.tab;
    ui_begin_pane("panel", (Rect){viewer->picture.width, 0, size.x - viewer->picture.width, size.y});
    draw_commands(viewer);
    const Tab next = draw_tabs(tab);
    ui_begin_scroll(TABS[tab].name, -look_bar_height(viewer) - (has_timeline ? ui_row_height() + ui_spacing() : 0));
    TABS[tab].draw(viewer);
    ui_end_scroll();
    if (has_timeline) draw_timeline(viewer);
    look_bar(viewer); // last, so that its buttons stay where they are
    ui_end_pane();
    if (next != tab) viewer->panel.tab = next;
}
