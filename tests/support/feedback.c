// The test program defines these OpenGL and GLEW functions itself, so the library's calls come here first.
#include "support/feedback.h"

#include <GL/glew.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

enum { COLOR_ATTACHMENTS = 8, NAME_SIZE = 64 };

static char looping_sampler[NAME_SIZE];
static PFNGLDRAWELEMENTSINSTANCEDPROC draw_elements_instanced;
static PFNGLMULTIDRAWARRAYSPROC multi_draw_arrays;

// ISO C has no cast from data to function.
#define NEXT(function)                 \
    ((union {                          \
         void *address;                \
         __typeof__(&(function)) call; \
     }){dlsym(RTLD_NEXT, #function)}   \
         .call)

static GLint integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static bool is_attached(GLint texture) {
    for (GLenum i = 0; i <= COLOR_ATTACHMENTS; i++) {
        const GLenum point = i < COLOR_ATTACHMENTS ? GL_COLOR_ATTACHMENT0 + i : GL_DEPTH_ATTACHMENT;
        GLint type = GL_NONE;
        GLint name = 0;
        glGetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, point, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, &type);
        if (type != GL_TEXTURE) continue;
        glGetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, point, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &name);
        if (name == texture) return true;
    }
    return false;
}

static GLenum binding_of(GLenum type) {
    if (type == GL_SAMPLER_2D_ARRAY || type == GL_SAMPLER_2D_ARRAY_SHADOW) return GL_TEXTURE_BINDING_2D_ARRAY;
    return type == GL_SAMPLER_2D || type == GL_UNSIGNED_INT_SAMPLER_2D ? GL_TEXTURE_BINDING_2D : GL_NONE;
}

static void look_for_loop(void) {
    const GLuint program = (GLuint)integer(GL_CURRENT_PROGRAM);
    if (!program || !integer(GL_DRAW_FRAMEBUFFER_BINDING)) return;
    const GLenum active_unit = (GLenum)integer(GL_ACTIVE_TEXTURE);
    GLint uniforms = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &uniforms);
    for (GLuint i = 0; i < (GLuint)uniforms; i++) {
        char name[NAME_SIZE];
        GLenum type = GL_NONE;
        GLint unit = 0;
        glGetActiveUniform(program, i, sizeof name, NULL, &(GLint){0}, &type, name);
        if (!binding_of(type)) continue;
        glGetUniformiv(program, glGetUniformLocation(program, name), &unit);
        glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
        if (is_attached(integer(binding_of(type)))) memcpy(looping_sampler, name, sizeof name);
    }
    glActiveTexture(active_unit);
}

void glDrawArrays(GLenum mode, GLint first, GLsizei count) {
    look_for_loop();
    NEXT(glDrawArrays)(mode, first, count);
}

void glDrawElements(GLenum mode, GLsizei count, GLenum type, const void *indices) {
    look_for_loop();
    NEXT(glDrawElements)(mode, count, type, indices);
}

static void on_draw_elements_instanced(GLenum mode, GLsizei count, GLenum type, const void *indices, GLsizei copies) {
    look_for_loop();
    draw_elements_instanced(mode, count, type, indices, copies);
}

static void on_multi_draw_arrays(GLenum mode, const GLint *firsts, const GLsizei *counts, GLsizei draws) {
    look_for_loop();
    multi_draw_arrays(mode, firsts, counts, draws);
}

GLenum glewInit(void) {
    const GLenum result = NEXT(glewInit)();
    draw_elements_instanced = glDrawElementsInstanced;
    multi_draw_arrays = glMultiDrawArrays;
    glDrawElementsInstanced = on_draw_elements_instanced;
    glMultiDrawArrays = on_multi_draw_arrays;
    return result;
}

const char *feedback_take_sampler(void) {
    static char taken[NAME_SIZE];
    memcpy(taken, looping_sampler, sizeof taken);
    looping_sampler[0] = '\0';
    return taken;
}
