// Shader programs, compiled on first use from the sources built into the library.
#pragma once

#include "base/geometry.h"
#include "gpu/texture.h"
#include "interop/layouts.h"

typedef enum {
#define FEATURE(name) FEATURE_##name,
#include "interop/features.h"
#undef FEATURE
    FEATURE_COUNT
} Feature;

// The switches that pick a variant.
typedef struct {
    bool on[FEATURE_COUNT];
} Features;

static inline void feature(Features *features, Feature which, bool on) { features->on[which] |= on; }

void use_program(Gpu *gpu, const char *vertex_file, const char *fragment_file, Features features);

static inline void use_screen_program(Gpu *gpu, const char *fragment_file, Features features) {
    use_program(gpu, "common/screen.vert", fragment_file, features);
}

// For the program in use. A uniform that its variant does not have is skipped.
void set_int(const Gpu *gpu, const char *name, int value);
void set_uint(const Gpu *gpu, const char *name, uint32_t value);
void set_ivec2(const Gpu *gpu, const char *name, int x, int y);
void set_float(const Gpu *gpu, const char *name, float value);
void set_vec2(const Gpu *gpu, const char *name, float x, float y);
void set_vec3(const Gpu *gpu, const char *name, vec3s value);
void set_vec4s(const Gpu *gpu, const char *name, const vec4s *values, int count);
void set_mat4(const Gpu *gpu, const char *name, const mat4s *value);
void set_texture(const Gpu *gpu, const char *name, const Texture *texture);
void set_sampled_texture(const Gpu *gpu, const char *name, const Texture *texture, GLuint sampler);
