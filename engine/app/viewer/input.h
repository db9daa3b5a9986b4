// Keys, and the mouse where it steers the camera.
#pragma once

#include "app/viewer/viewer.h"

bool input_take_events(Viewer *viewer); // returns whether there were any
bool input_is_behind(void);             // presses are still waiting
void input_fly(Viewer *viewer, float seconds);

typedef struct {
    const char *keys;
    const char *help;
    SDL_Keycode key; // 0 for a row that is only help
    Uint16 modifiers;
    Action action;
} Shortcut;

extern const Shortcut SHORTCUTS[]; // ends with a NULL `keys`
