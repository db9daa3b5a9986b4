// One renderer's hold on OpenGL: what the driver can do, and the objects that every pass shares.
#pragma once

#include "base/hash.h"
#include "base/report.h"
#include "gpu/extensions.h"

#include <GL/glew.h>

enum { TEXTURE_UNITS = 16 }; // all that OpenGL 3.3 promises

typedef struct {
    GLuint name;
    GLint samplers[TEXTURE_UNITS]; // the location of the sampler that reads each unit
} Program;

typedef struct {
    ARRAY(Program) programs;
    Index program_by_key;
    Program program; // in use
    GLuint framebuffer;
    GLuint no_vertices;     // a vertex array without attributes
    GLuint nearest_sampler; // neither filters nor compares, whatever the texture asks for
    GLuint linear_sampler;
    int largest_texture;
    int most_layers;       // of an array texture
    size_t largest_buffer; // texels in a buffer texture
    bool is_software;
    bool has_clip_control; // without it, depth is far less precise
    char *problem;         // the first thing that went wrong since gpu_check
    char *warning;         // likewise, of what was worked around
} Gpu;

// Loads OpenGL's functions for the current context, and checks its version.
bool gpu_connect(Report *report);

void gpu_create(Gpu *gpu);
void gpu_destroy(Gpu *gpu);

// Passes note their problems and carry on; gpu_check reports the first, or else OpenGL's own.
void gpu_note_problem(Gpu *gpu, const char *format, ...) PRINTF_LIKE(2, 3);
void gpu_note_warning(Gpu *gpu, const char *format, ...) PRINTF_LIKE(2, 3);
bool gpu_check(Gpu *gpu, Report *report);

// Shows in debuggers such as RenderDoc.
void gpu_label(GLenum kind, GLuint name, const char *label);

static inline GLint gpu_integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static inline void gpu_switch(GLenum capability, bool on) { on ? glEnable(capability) : glDisable(capability); }

// Depth runs backward, from 1 at the near plane to 0 at infinity, where floats are densest. Without clip control,
// that lands in the upper half of the depth buffer's range.
static inline float gpu_farthest_depth(const Gpu *gpu) { return gpu->has_clip_control ? 0 : 0.5F; }

// OpenGL takes offsets into buffers as pointers.
static inline const void *buffer_offset(size_t bytes) {
    return (const void *)bytes; // NOLINT(performance-no-int-to-ptr)
}
