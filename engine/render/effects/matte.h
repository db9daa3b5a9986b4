// What some drawing does to a picture. Every composite is linear in the picture, so its results over black and over
// white say all that it does (Smith and Blinn's triangulation matting).
#pragma once

#include "gpu/program.h"

typedef enum { OVER_BLACK, OVER_WHITE, BACKING_COUNT } Backing;

typedef struct {
    Texture over[BACKING_COUNT];
} Matte;

static inline void matte_shape(Matte *matte, Gpu *gpu, const char *label, int width, int height) {
    for (int backing = 0; backing < BACKING_COUNT; backing++)
        texture_shape(gpu, &matte->over[backing], (TextureShape){label, GL_RGBA32F, width, height});
}

// Sets up a program and a blend function that make the picture `added + picture * kept`.
static inline void matte_use_program(const Matte *matte, Gpu *gpu, const char *fragment_file) {
    use_screen_program(gpu, fragment_file, (Features){0});
    set_texture(gpu, "over_black", &matte->over[OVER_BLACK]);
    set_texture(gpu, "over_white", &matte->over[OVER_WHITE]);
    glBlendFunc(GL_ONE, GL_SRC1_COLOR);
}

static inline void matte_free(Matte *matte) {
    for (int backing = 0; backing < BACKING_COUNT; backing++) texture_free(&matte->over[backing]);
}
