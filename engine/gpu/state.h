// The host's OpenGL state: put aside while we draw, and put back afterward.
#pragma once

#include "gpu/gpu.h"

enum { SAVED_SWITCHES = 22, SAVED_PIXEL_STORES = 9, SAVED_TEXTURE_KINDS = 3 };

typedef struct {
    GLboolean switches[SAVED_SWITCHES];
    GLint pixel_stores[SAVED_PIXEL_STORES];
    GLint textures[TEXTURE_UNITS][SAVED_TEXTURE_KINDS];
    GLint samplers[TEXTURE_UNITS];
    GLint active_texture, program, vertex_array, draw_framebuffer, read_framebuffer;
    GLint array_buffer, texture_buffer, pack_buffer, unpack_buffer;
    GLint viewport[4], scissor[4], blend_factors[4], blend_equations[2], polygon_mode[2];
    GLint depth_function, culled_face, front_face, clip_origin, clip_depth;
    GLfloat polygon_offset[2], depth_range[2];
    GLboolean color_mask[4], depth_mask;
} HostState;

// Also sets the state that every pass starts from and returns to: no tests, no blending, no culling.
void host_state_save(HostState *state);
void host_state_restore(const HostState *state);
