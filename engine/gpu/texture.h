// Textures, as things to sample and to draw into.
#pragma once

#include "gpu/gpu.h"

typedef struct {
    GLuint name;
    GLenum kind;
    GLenum format;
    int width;
    int height;
    int layers;    // 0 unless it is an array
    GLuint buffer; // behind a buffer texture
} Texture;

typedef struct {
    const char *label;
    GLenum format;
    int width;
    int height;
    int layers;
    bool smooth;   // sampled bilinearly
    bool compares; // a shadow map
} TextureShape;

// Makes the texture so, unless it already is. Returns true if its content is new, and so undefined. Leaves it bound.
bool texture_shape(Gpu *gpu, Texture *texture, TextureShape shape);

// Binds it to the last unit, which is kept free of samplers, so that no texture that a pass has bound is disturbed.
void texture_bind_for_changes(const Texture *texture);

// Fills a 2D texture, or one layer of an array, with four-channel pixels of the given type.
void texture_fill(const Texture *texture, int layer, GLenum type, const void *pixels);

// Makes it a buffer texture that holds `count` texels of four 32-bit channels. `texels` may be NULL.
void texture_fill_buffer(Gpu *gpu, Texture *texture, const void *texels, size_t count);

void texture_free(Texture *texture);

enum { MOST_TARGETS = 5 };

typedef struct {
    const Texture *colors[MOST_TARGETS]; // by output location; NULL for none
    const Texture *depth;
    int layer;
    int layer_offsets[MOST_TARGETS]; // for outputs that go to several layers of one array
} Targets;

// Directs drawing at the whole of the targets.
void targets_bind(Gpu *gpu, Targets targets);
void targets_clear_color(int location);
void targets_clear_depth(const Gpu *gpu);

// Runs the program in use once for each pixel of the targets.
void draw_screen(const Gpu *gpu);
void draw_screen_into(Gpu *gpu, const Texture *target);

// Bottom row first, as OpenGL has it. `rectangle` is x, y, width and height, or NULL for all.
void texture_read(Gpu *gpu, const Texture *texture, const int rectangle[4], GLenum channels, GLenum type, void *pixels);
