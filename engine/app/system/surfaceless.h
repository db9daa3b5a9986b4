// An OpenGL 3.3 context from EGL's surfaceless platform, which needs no display and has no default framebuffer.
#pragma once

#include <stdbool.h>

typedef struct {
    void *display;
    void *context;
} Surfaceless;

// Makes the context current. Close it even on failure.
bool surfaceless_open(Surfaceless *surfaceless);
void surfaceless_close(Surfaceless *surfaceless);
