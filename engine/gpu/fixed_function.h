// OpenGL's switches and settings that bear on drawing or on moving pixels, or that the passes change.
#pragma once

#include "gpu/gpu.h"

enum { MOST_SWITCHES = 40, MOST_PIXEL_MODES = 20, MOST_DRAW_BUFFERS = 16, MOST_VIEWPORTS = 32 };

typedef struct {
    GLboolean blends, color_mask[4];
    GLint factors[4], equations[2];
} DrawBufferModes;

typedef struct {
    GLboolean scissors;
    GLint scissor[4];
    GLfloat rectangle[4];
    GLdouble depth_range[2];
} ViewportModes;

// What only a compatibility context has.
typedef struct {
    GLfloat pixel_transfers[MOST_PIXEL_MODES];
    GLfloat lod_biases[TEXTURE_UNITS];
    GLint clamp_vertex_color, clamp_fragment_color, mipmap_hint;
} LegacyModes;

typedef struct {
    bool is_compatibility;
    int draw_buffer_count, viewport_count;
    GLboolean switches[MOST_SWITCHES];
    GLint pixel_stores[MOST_PIXEL_MODES];
    DrawBufferModes draw_buffers[MOST_DRAW_BUFFERS];
    ViewportModes viewports[MOST_VIEWPORTS];
    GLint polygon_mode[2], culled_face, front_face, provoking_vertex;
    GLint depth_function, clip_origin, clip_depth, clamp_read_color, derivative_hint;
    GLfloat polygon_offset[3]; // factor, units and clamp
    GLboolean depth_mask;
    LegacyModes legacy;
} Modes;

// Both may change the active texture unit.
void modes_read(Modes *modes);
void modes_apply(const Modes *modes);

// What every pass starts from, in the context that `host` was read from.
Modes modes_neutral(const Modes *host);
