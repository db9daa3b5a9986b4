#include "app/panel/buttons.h"

#include "app/viewer/keyboard.h"

#include <stdlib.h>

float share_of_line(int count) { return floorf((ui_room().x - (float)(count - 1) * ui_spacing()) / (float)count); }

void action_button(Viewer *viewer, const char *label, float width, ButtonStyle style, Action action, const char *help) {
    if (ui_button(label, width, style)) viewer->action = action;
    if (!help) return;
    char *text = help_with_keys(help, action);
    ui_tooltip(NULL, text);
    free(text);
}
