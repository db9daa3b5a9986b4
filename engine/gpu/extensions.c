#include "gpu/extensions.h"

#include "base/memory.h"

#include <GL/glew.h>
#include <stdatomic.h>
#include <string.h>

static const char *const NAMES[EXTENSION_COUNT] = {
    [EXTENSION_ANISOTROPIC_FILTER] = "GL_EXT_texture_filter_anisotropic",
    [EXTENSION_CLIP_CONTROL] = "GL_ARB_clip_control",
    [EXTENSION_DEBUG] = "GL_KHR_debug",
    [EXTENSION_DEPTH_BOUNDS_TEST] = "GL_EXT_depth_bounds_test",
    [EXTENSION_DRAW_BUFFERS_BLEND] = "GL_ARB_draw_buffers_blend",
    [EXTENSION_ES3_COMPATIBILITY] = "GL_ARB_ES3_compatibility",
    [EXTENSION_PACK_INVERT] = "GL_MESA_pack_invert",
    [EXTENSION_POLYGON_OFFSET_CLAMP] = "GL_EXT_polygon_offset_clamp",
    [EXTENSION_SAMPLE_SHADING] = "GL_ARB_sample_shading",
    [EXTENSION_SEPARATE_SHADER_OBJECTS] = "GL_ARB_separate_shader_objects",
    [EXTENSION_TRANSFORM_FEEDBACK2] = "GL_ARB_transform_feedback2",
    [EXTENSION_VIEWPORT_ARRAY] = "GL_ARB_viewport_array",
};

// Core in 3.3, so a driver need not list them. But GLEW loads their functions only if these flags are set.
static GLboolean *const CORE_FLAGS[] = {
    &__GLEW_ARB_blend_func_extended,
    &__GLEW_ARB_copy_buffer,
    &__GLEW_ARB_draw_elements_base_vertex,
    &__GLEW_ARB_framebuffer_object,
    &__GLEW_ARB_map_buffer_range,
    &__GLEW_ARB_provoking_vertex,
    &__GLEW_ARB_sampler_objects,
    &__GLEW_ARB_sync,
    &__GLEW_ARB_texture_multisample,
    &__GLEW_ARB_timer_query,
    &__GLEW_ARB_uniform_buffer_object,
    &__GLEW_ARB_vertex_array_object,
    &__GLEW_ARB_vertex_type_2_10_10_10_rev,
};

static atomic_uint listed; // a bit for each Extension; one set for the process, as GLEW's functions are

bool extensions_load(void) {
    for (size_t i = 0; i < COUNT_OF(CORE_FLAGS); i++) *CORE_FLAGS[i] = GL_TRUE;
    // Under EGL, GLEW loads every function and only then misses GLX.
    const GLenum loaded = glewInit();
    if ((loaded != GLEW_OK && loaded != GLEW_ERROR_NO_GLX_DISPLAY) || !glGetStringi) return false;
    GLint count = 0;
    unsigned found = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLuint i = 0; i < (GLuint)count; i++) {
        const char *name = (const char *)glGetStringi(GL_EXTENSIONS, i);
        for (int known = 0; name && known < EXTENSION_COUNT; known++)
            if (!strcmp(name, NAMES[known])) found |= 1U << known;
    }
    listed = found;
    return true;
}

bool driver_has(Extension extension) { return listed >> extension & 1; }
