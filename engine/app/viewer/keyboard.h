// Where the shortcuts are on the user's own keyboard layout.
#pragma once

#include "app/viewer/input.h"

bool is_flying_key(SDL_Scancode place);
Action shortcut_for(const SDL_Keysym *pressed);

// The row's keys as this layout labels them, for the caller to free.
char *shortcut_keys(const Shortcut *row);
