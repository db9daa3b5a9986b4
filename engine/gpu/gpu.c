#include "gpu/gpu.h"

#include <string.h>

bool gpu_connect(Report *report) {
    const char *version = (const char *)glGetString(GL_VERSION);
    if (!version) return fail(report, HR_NO_OPENGL, "no OpenGL context is current");
    char *rest = NULL;
    const long major = strtol(version, &rest, 10);
    const long minor = *rest == '.' ? strtol(rest + 1, NULL, 10) : 0;
    if (major < 3 || (major == 3 && minor < 3) || !extensions_load())
        return fail(report, HR_NO_OPENGL, "OpenGL 3.3 is needed, but this context has %s", version);
    return true;
}

static GLuint clamping_sampler(GLint filter) {
    GLuint sampler = 0;
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, filter);
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, filter);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return sampler;
}

void gpu_create(Gpu *gpu) {
    GLint largest_buffer = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &gpu->largest_texture);
    glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &largest_buffer);
    gpu->most_layers = gpu_integer(GL_MAX_ARRAY_TEXTURE_LAYERS);
    gpu->largest_buffer = (size_t)largest_buffer;
    const char *driver = (const char *)glGetString(GL_RENDERER);
    gpu->is_software = strstr(driver, "llvmpipe") || strstr(driver, "softpipe") || strstr(driver, "SwiftShader");
    gpu->has_clip_control = driver_has(EXTENSION_CLIP_CONTROL);
    glGenFramebuffers(1, &gpu->framebuffer);
    glGenVertexArrays(1, &gpu->no_vertices);
    gpu->nearest_sampler = clamping_sampler(GL_NEAREST);
    gpu->linear_sampler = clamping_sampler(GL_LINEAR);
}

void gpu_destroy(Gpu *gpu) {
    EACH (const Program, program, gpu->programs) glDeleteProgram(program->name);
    glDeleteFramebuffers(1, &gpu->framebuffer);
    glDeleteVertexArrays(1, &gpu->no_vertices);
    glDeleteSamplers(1, &gpu->nearest_sampler);
    glDeleteSamplers(1, &gpu->linear_sampler);
    array_free(&gpu->programs);
    index_free(&gpu->program_by_key);
    free(gpu->problem);
    free(gpu->warning);
}

PRINTF_LIKE(2, 0) static void keep_first(char **note, const char *format, va_list arguments) {
    if (*note) return;
    Text text = {0};
    text_vprintf(&text, format, arguments);
    *note = text.items;
}

void gpu_note_problem(Gpu *gpu, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    keep_first(&gpu->problem, format, arguments);
    va_end(arguments);
}

void gpu_note_warning(Gpu *gpu, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    keep_first(&gpu->warning, format, arguments);
    va_end(arguments);
}

bool gpu_check(Gpu *gpu, Report *report) {
    const GLenum error = glGetError();
    const bool sound = !gpu->problem && !error;
    if (gpu->problem)
        fail(report, HR_BAD_INPUT, "%s", gpu->problem);
    else if (error == GL_OUT_OF_MEMORY)
        fail(report, HR_BAD_INPUT, "the OpenGL driver ran out of memory; try a smaller picture or smaller textures");
    else if (error)
        fail(report, HR_NO_OPENGL, "the OpenGL driver failed with error 0x%04x", error);
    free(gpu->problem);
    gpu->problem = NULL;
    if (gpu->warning) warn(report, "%s", gpu->warning);
    free(gpu->warning);
    gpu->warning = NULL;
    return sound;
}

void gpu_label(GLenum kind, GLuint name, const char *label) {
    if (driver_has(EXTENSION_DEBUG)) glObjectLabel(kind, name, -1, label);
}
