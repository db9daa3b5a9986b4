// An OpenGL 3.3 context and a renderer in it.
#pragma once

#include "app/option_table.h"
#include "app/system/surfaceless.h"

#include <SDL.h>

typedef struct {
    SDL_Window *window;
    SDL_GLContext gl;
    Surfaceless surfaceless; // in place of those two
    HrRenderer *renderer;
} Context;

// Both print what is wrong. Close the context even on failure.
Exit context_open_unseen(Context *context);
Exit context_open_window(Context *context, int width, int height);
void context_close(Context *context);
