// Buttons that share a line, and that ask for an action.
#pragma once

#include "app/viewer/viewer.h"

// The width of each of `count` buttons that share a line.
float share_of_line(int count);

// Its tooltip is `help`, which may be NULL, and the keys that do the same.
void action_button(Viewer *viewer, const char *label, float width, ButtonStyle style, Action action, const char *help);

static inline ButtonStyle on_if(bool is_on) { return is_on ? BUTTON_ON : BUTTON_PLAIN; }
static inline ButtonStyle enabled_if(bool is_enabled) { return is_enabled ? BUTTON_PLAIN : BUTTON_DISABLED; }
