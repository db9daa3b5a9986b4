// The host's OpenGL state: put aside while we draw, and put back afterward.
#pragma once

#include "gpu/fixed_function.h"

enum { SAVED_TEXTURE_KINDS = 3, SAVED_BUFFER_KINDS = 4 };

typedef struct {
    Modes modes;
    GLuint textures[TEXTURE_UNITS][SAVED_TEXTURE_KINDS];
    GLuint samplers[TEXTURE_UNITS];
    GLuint buffers[SAVED_BUFFER_KINDS];
    GLuint program, vertex_array, draw_framebuffer, read_framebuffer;
    GLenum active_texture;
    GLuint program_keeper; // a pipeline that keeps a deleted program alive while it is not current
    bool was_capturing;    // with transform feedback
} HostState;

// Also sets the state that every pass starts from and returns to: no tests, no blending, no culling.
void host_state_save(HostState *state);
void host_state_restore(const HostState *state);
