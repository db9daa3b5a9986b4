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

typedef struct {
    char text[48];
} KeyNames;

// These name keys as this layout labels them.
KeyNames shortcut_keys(const Shortcut *row);
KeyNames keys_for(Action action); // empty if it has none
KeyNames flying_keys(void);

// `help` and then the action's keys, for the caller to free.
char *help_with_keys(const char *help, Action action);
