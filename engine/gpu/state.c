#include "gpu/state.h"

typedef struct {
    GLenum target, binding;
} BindingPoint;

static const BindingPoint TEXTURE_KINDS[SAVED_TEXTURE_KINDS] = {{GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D},
                                                                {GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY},
                                                                {GL_TEXTURE_BUFFER, GL_TEXTURE_BINDING_BUFFER}};
static const BindingPoint BUFFER_KINDS[SAVED_BUFFER_KINDS] = {{GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING},
                                                              {GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER},
                                                              {GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING},
                                                              {GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING}};

static GLuint bound(GLenum binding) { return (GLuint)gpu_integer(binding); }

// An object that a sharing context deleted stays bound here, but its name cannot be bound again.
static GLuint bound_and_alive(GLenum binding, PFNGLISBUFFERPROC is_alive) {
    const GLuint name = bound(binding);
    return name && is_alive(name) ? name : 0;
}

static bool program_is(GLuint program, GLenum status) {
    GLint value = GL_FALSE;
    glGetProgramiv(program, status, &value);
    return value;
}

static void save_program(HostState *state) {
    // No other program can become current while transform feedback is capturing.
    state->was_capturing = driver_has(EXTENSION_TRANSFORM_FEEDBACK2) &&
                           gpu_integer(GL_TRANSFORM_FEEDBACK_BUFFER_ACTIVE) &&
                           !gpu_integer(GL_TRANSFORM_FEEDBACK_BUFFER_PAUSED);
    if (state->was_capturing) glPauseTransformFeedback();
    const GLuint program = bound_and_alive(GL_CURRENT_PROGRAM, glIsProgram);
    if (!program || !program_is(program, GL_LINK_STATUS)) return;
    if (program_is(program, GL_DELETE_STATUS)) {
        if (!driver_has(EXTENSION_SEPARATE_SHADER_OBJECTS)) return;
        glGenProgramPipelines(1, &state->program_keeper);
        glActiveShaderProgram(state->program_keeper, program);
    }
    state->program = program;
}

static void restore_program(const HostState *state) {
    glUseProgram(state->program);
    if (state->program_keeper) glDeleteProgramPipelines(1, &state->program_keeper);
    if (state->was_capturing) glResumeTransformFeedback();
}

static void save_bindings(HostState *state) {
    state->active_texture = bound(GL_ACTIVE_TEXTURE);
    for (GLenum unit = 0; unit < TEXTURE_UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (int i = 0; i < SAVED_TEXTURE_KINDS; i++)
            state->textures[unit][i] = bound_and_alive(TEXTURE_KINDS[i].binding, glIsTexture);
        state->samplers[unit] = bound_and_alive(GL_SAMPLER_BINDING, glIsSampler);
    }
    for (int i = 0; i < SAVED_BUFFER_KINDS; i++)
        state->buffers[i] = bound_and_alive(BUFFER_KINDS[i].binding, glIsBuffer);
    state->vertex_array = bound(GL_VERTEX_ARRAY_BINDING);
    state->draw_framebuffer = bound(GL_DRAW_FRAMEBUFFER_BINDING);
    state->read_framebuffer = bound(GL_READ_FRAMEBUFFER_BINDING);
}

static void restore_bindings(const HostState *state) {
    for (GLenum unit = 0; unit < TEXTURE_UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (int i = 0; i < SAVED_TEXTURE_KINDS; i++) glBindTexture(TEXTURE_KINDS[i].target, state->textures[unit][i]);
        glBindSampler(unit, state->samplers[unit]);
    }
    glActiveTexture(state->active_texture);
    for (int i = 0; i < SAVED_BUFFER_KINDS; i++) glBindBuffer(BUFFER_KINDS[i].target, state->buffers[i]);
    glBindVertexArray(state->vertex_array);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, state->draw_framebuffer);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, state->read_framebuffer);
}

void host_state_save(HostState *state) {
    for (int pending = 0; pending < 8 && glGetError(); pending++) continue;
    *state = (HostState){0};
    save_program(state);
    save_bindings(state);
    modes_read(&state->modes);
    const Modes neutral = modes_neutral(&state->modes);
    modes_apply(&neutral);
    for (int i = 0; i < SAVED_BUFFER_KINDS; i++) glBindBuffer(BUFFER_KINDS[i].target, 0);
}

void host_state_restore(const HostState *state) {
    modes_apply(&state->modes);
    restore_bindings(state);
    restore_program(state);
}
