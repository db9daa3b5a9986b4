// The shortcuts, and where they are on the user's own keyboard layout.
#pragma once

#include "app/viewer/viewer.h"

typedef struct {
    const char *keys;
    const char *help;
    SDL_Keycode key; // 0 for a row that is only help
    Uint16 modifiers;
    Action action;
} Shortcut;

extern const Shortcut SHORTCUTS[]; // ends with a NULL `keys`

bool is_flying_key(SDL_Scancode place);
Action shortcut_for(const SDL_Keysym *pressed);

// The row's keys as this layout labels them, for the caller to free.
char *shortcut_keys(const Shortcut *row);
