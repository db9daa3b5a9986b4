#include "gpu/state.h"

// clang-format off
static const GLenum SWITCHES[SAVED_SWITCHES] = {
    GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_DEPTH_CLAMP, GL_DITHER, GL_SCISSOR_TEST, GL_STENCIL_TEST,
    GL_POLYGON_OFFSET_FILL, GL_POLYGON_SMOOTH, GL_FRAMEBUFFER_SRGB, GL_RASTERIZER_DISCARD, GL_PRIMITIVE_RESTART,
    GL_COLOR_LOGIC_OP, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_CLIP_DISTANCE0, GL_CLIP_DISTANCE1, GL_CLIP_DISTANCE2,
    GL_CLIP_DISTANCE3, GL_CLIP_DISTANCE4, GL_CLIP_DISTANCE5, GL_CLIP_DISTANCE0 + 6, GL_CLIP_DISTANCE0 + 7};
static const GLenum PIXEL_STORES[SAVED_PIXEL_STORES] = {
    GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS,
    GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS, GL_UNPACK_IMAGE_HEIGHT};
static const GLenum TEXTURE_KINDS[SAVED_TEXTURE_KINDS][2] = {
    {GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D},
    {GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY},
    {GL_TEXTURE_BUFFER, GL_TEXTURE_BINDING_BUFFER}};
static const GLenum BLEND_FACTORS[4] = {GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA};
// clang-format on

static void apply_drawing_state(const HostState *state) {
    for (int i = 0; i < SAVED_SWITCHES; i++) gpu_switch(SWITCHES[i], state->switches[i]);
    for (int i = 0; i < SAVED_PIXEL_STORES; i++) glPixelStorei(PIXEL_STORES[i], state->pixel_stores[i]);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, (GLuint)state->pack_buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, (GLuint)state->unpack_buffer);
    glBlendEquationSeparate((GLenum)state->blend_equations[0], (GLenum)state->blend_equations[1]);
    glPolygonMode(GL_FRONT_AND_BACK, (GLenum)state->polygon_mode[0]);
    glDepthFunc((GLenum)state->depth_function);
    glDepthMask(state->depth_mask);
    glDepthRange((double)state->depth_range[0], (double)state->depth_range[1]);
    glCullFace((GLenum)state->culled_face);
    glFrontFace((GLenum)state->front_face);
    glColorMask(state->color_mask[0], state->color_mask[1], state->color_mask[2], state->color_mask[3]);
    if (GLEW_ARB_clip_control) glClipControl((GLenum)state->clip_origin, (GLenum)state->clip_depth);
}

static void save_bindings(HostState *state) {
    glGetIntegerv(GL_ACTIVE_TEXTURE, &state->active_texture);
    for (GLenum unit = 0; unit < TEXTURE_UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (int i = 0; i < SAVED_TEXTURE_KINDS; i++) glGetIntegerv(TEXTURE_KINDS[i][1], &state->textures[unit][i]);
        glGetIntegerv(GL_SAMPLER_BINDING, &state->samplers[unit]);
    }
    glGetIntegerv(GL_CURRENT_PROGRAM, &state->program);
    glGetIntegerv(GL_VERTEX_ARRAY_BINDING, &state->vertex_array);
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &state->draw_framebuffer);
    glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &state->read_framebuffer);
    glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &state->array_buffer);
    glGetIntegerv(GL_TEXTURE_BUFFER, &state->texture_buffer);
    glGetIntegerv(GL_PIXEL_PACK_BUFFER_BINDING, &state->pack_buffer);
    glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING, &state->unpack_buffer);
}

void host_state_save(HostState *state) {
    for (int pending = 0; pending < 8 && glGetError(); pending++) continue;
    *state = (HostState){0};
    save_bindings(state);
    for (int i = 0; i < SAVED_SWITCHES; i++) state->switches[i] = glIsEnabled(SWITCHES[i]);
    for (int i = 0; i < SAVED_PIXEL_STORES; i++) glGetIntegerv(PIXEL_STORES[i], &state->pixel_stores[i]);
    for (int i = 0; i < 4; i++) glGetIntegerv(BLEND_FACTORS[i], &state->blend_factors[i]);
    glGetIntegerv(GL_VIEWPORT, state->viewport);
    glGetIntegerv(GL_SCISSOR_BOX, state->scissor);
    glGetIntegerv(GL_BLEND_EQUATION_RGB, &state->blend_equations[0]);
    glGetIntegerv(GL_BLEND_EQUATION_ALPHA, &state->blend_equations[1]);
    glGetIntegerv(GL_POLYGON_MODE, state->polygon_mode);
    glGetIntegerv(GL_DEPTH_FUNC, &state->depth_function);
    glGetIntegerv(GL_CULL_FACE_MODE, &state->culled_face);
    glGetIntegerv(GL_FRONT_FACE, &state->front_face);
    glGetFloatv(GL_POLYGON_OFFSET_FACTOR, &state->polygon_offset[0]);
    glGetFloatv(GL_POLYGON_OFFSET_UNITS, &state->polygon_offset[1]);
    glGetFloatv(GL_DEPTH_RANGE, state->depth_range);
    glGetBooleanv(GL_COLOR_WRITEMASK, state->color_mask);
    glGetBooleanv(GL_DEPTH_WRITEMASK, &state->depth_mask);
    if (GLEW_ARB_clip_control) {
        glGetIntegerv(GL_CLIP_ORIGIN, &state->clip_origin);
        glGetIntegerv(GL_CLIP_DEPTH_MODE, &state->clip_depth);
    }
    apply_drawing_state(&(HostState){.pixel_stores = {1, 1},
                                     .blend_equations = {GL_FUNC_ADD, GL_FUNC_ADD},
                                     .polygon_mode = {GL_FILL},
                                     .depth_function = GL_GREATER,
                                     .depth_mask = GL_TRUE,
                                     .depth_range = {0, 1},
                                     .culled_face = GL_BACK,
                                     .front_face = GL_CCW,
                                     .color_mask = {GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE},
                                     .clip_origin = GL_LOWER_LEFT,
                                     .clip_depth = GL_ZERO_TO_ONE});
}

void host_state_restore(const HostState *state) {
    apply_drawing_state(state);
    for (GLenum unit = 0; unit < TEXTURE_UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (int i = 0; i < SAVED_TEXTURE_KINDS; i++)
            glBindTexture(TEXTURE_KINDS[i][0], (GLuint)state->textures[unit][i]);
        glBindSampler(unit, (GLuint)state->samplers[unit]);
    }
    glActiveTexture((GLenum)state->active_texture);
    glUseProgram((GLuint)state->program);
    glBindVertexArray((GLuint)state->vertex_array);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, (GLuint)state->draw_framebuffer);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, (GLuint)state->read_framebuffer);
    glBindBuffer(GL_ARRAY_BUFFER, (GLuint)state->array_buffer);
    glBindBuffer(GL_TEXTURE_BUFFER, (GLuint)state->texture_buffer);
    glViewport(state->viewport[0], state->viewport[1], state->viewport[2], state->viewport[3]);
    glScissor(state->scissor[0], state->scissor[1], state->scissor[2], state->scissor[3]);
    const GLint *factors = state->blend_factors;
    glBlendFuncSeparate((GLenum)factors[0], (GLenum)factors[1], (GLenum)factors[2], (GLenum)factors[3]);
    glPolygonOffset(state->polygon_offset[0], state->polygon_offset[1]);
}
