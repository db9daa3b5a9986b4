// The panel beside the picture, and the dialogs.
#pragma once

#include "app/viewer/viewer.h"

void panel_open(Panel *panel);
void panel_close(Panel *panel);
void panel_draw(Viewer *viewer);

void dialog_draw(Viewer *viewer);
void progress_draw(const char *activity, float fraction);

// One file each.
void mix_tab(Viewer *viewer);
void light_tab(Viewer *viewer);
void compare_tab(Viewer *viewer);
void measure_tab(Viewer *viewer);
void scene_tab(Viewer *viewer);

// The filter and the lamps' faders, as two tabs show them.
void lamp_list(Viewer *viewer, float height);

// The width of each of `count` buttons that share a line.
float share_of_line(int count);
void action_button(Viewer *viewer, const char *label, float width, ButtonStyle style, Action action, const char *help);

static inline ButtonStyle on_if(bool is_on) { return is_on ? BUTTON_ON : BUTTON_PLAIN; }
static inline ButtonStyle enabled_if(bool is_enabled) { return is_enabled ? BUTTON_PLAIN : BUTTON_DISABLED; }
