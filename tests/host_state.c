// The host's OpenGL state neither matters nor changes, in a core context and in a compatibility context.
#include "support/harness.h"

#include <GL/glew.h>
#include <SDL.h>

enum { INDICES = 4 };

// clang-format off
static const GLenum SWITCHES[] = {
    GL_CULL_FACE, GL_DEPTH_TEST, GL_DEPTH_CLAMP, GL_STENCIL_TEST, GL_FRAMEBUFFER_SRGB, GL_RASTERIZER_DISCARD,
    GL_PRIMITIVE_RESTART, GL_COLOR_LOGIC_OP, GL_SAMPLE_COVERAGE, GL_SAMPLE_MASK, GL_CLIP_DISTANCE2};
static const GLenum PIXEL_STORES[] = {
    GL_PACK_SWAP_BYTES, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_IMAGES, GL_UNPACK_SWAP_BYTES,
    GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES};
static const GLenum OTHERS[] = {
    GL_FRONT_FACE, GL_DEPTH_FUNC, GL_DEPTH_WRITEMASK, GL_PROVOKING_VERTEX, GL_CLAMP_READ_COLOR, GL_POLYGON_MODE,
    GL_POLYGON_OFFSET_FACTOR, GL_ACTIVE_TEXTURE, GL_TEXTURE_BINDING_2D, GL_CURRENT_PROGRAM, GL_VERTEX_ARRAY_BINDING,
    GL_ARRAY_BUFFER_BINDING, GL_PIXEL_UNPACK_BUFFER_BINDING, GL_DRAW_FRAMEBUFFER_BINDING, GL_READ_BUFFER,
    GL_DRAW_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_ACTIVE, GL_TRANSFORM_FEEDBACK_BUFFER_PAUSED};
static const GLenum INDEXED[] = {
    GL_COLOR_WRITEMASK, GL_BLEND_SRC_RGB, GL_BLEND_EQUATION_RGB, GL_VIEWPORT, GL_SCISSOR_BOX, GL_DEPTH_RANGE};
static const GLenum LEGACY[] = {
    GL_ALPHA_TEST, GL_FOG, GL_POLYGON_STIPPLE, GL_RED_SCALE, GL_GREEN_BIAS, GL_MAP_COLOR, GL_CLAMP_FRAGMENT_COLOR};
// clang-format on

typedef struct {
    GLfloat values[100][4];
    int count;
} Snapshot;

static void note(Snapshot *snapshot, const GLenum *names, int count) {
    for (int i = 0; i < count; i++) glGetFloatv(names[i], snapshot->values[snapshot->count++]);
}

static Snapshot take_snapshot(bool is_compatibility) {
    Snapshot snapshot = {0};
    note(&snapshot, SWITCHES, COUNT_OF(SWITCHES));
    note(&snapshot, PIXEL_STORES, COUNT_OF(PIXEL_STORES));
    note(&snapshot, OTHERS, COUNT_OF(OTHERS));
    for (GLuint index = 0; index < INDICES; index++) {
        for (int i = 0; i < COUNT_OF(INDEXED); i++) glGetFloati_v(INDEXED[i], index, snapshot.values[snapshot.count++]);
        snapshot.values[snapshot.count++][0] = glIsEnabledi(GL_BLEND, index);
        snapshot.values[snapshot.count++][0] = glIsEnabledi(GL_SCISSOR_TEST, index);
    }
    if (is_compatibility) {
        note(&snapshot, LEGACY, COUNT_OF(LEGACY));
        glGetTexEnvfv(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, snapshot.values[snapshot.count++]);
    }
    return snapshot;
}

static void upset_modes(void) {
    for (int i = 0; i < COUNT_OF(SWITCHES); i++) glEnable(SWITCHES[i]);
    for (int i = 0; i < COUNT_OF(PIXEL_STORES); i++) glPixelStorei(PIXEL_STORES[i], 1000);
    for (GLuint i = 0; i < INDICES; i++) {
        glEnablei(i % 2 ? GL_BLEND : GL_SCISSOR_TEST, i);
        glColorMaski(i, i == 1, i == 2, i == 3, GL_TRUE);
        glBlendFunciARB(i, GL_SRC_COLOR + i, GL_ONE);
        glBlendEquationiARB(i, i % 2 ? GL_MIN : GL_FUNC_SUBTRACT);
        glViewportIndexedf(i, (float)i + 0.5F, 6, 7, 8);
        glScissorIndexed(i, (GLint)i, 2, 3, 4);
        glDepthRangeIndexed(i, 0.125 * i, 0.5);
    }
    glFrontFace(GL_CW);
    glDepthMask(GL_FALSE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    glClampColor(GL_CLAMP_READ_COLOR, GL_TRUE);
    glActiveTexture(GL_TEXTURE3);
}

static void upset_legacy_modes(void) {
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glEnable(GL_FOG);
    glEnable(GL_POLYGON_STIPPLE);
    glPolygonMode(GL_BACK, GL_POINT);
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glPixelTransferf(GL_GREEN_BIAS, 0.25F);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE);
    for (GLenum unit = 0; unit < 8; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 4);
    }
}

static void capture_with_a_deleted_program(void) {
    const GLuint program = glCreateProgram();
    const GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 1, &(const char *){"#version 330\nvoid main() { gl_Position = vec4(1); }"}, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glTransformFeedbackVaryings(program, 1, &(const char *){"gl_Position"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
    glDeleteProgram(program);
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 64, NULL, GL_STREAM_READ);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    glBeginTransformFeedback(GL_POINTS);
}

static void check_profile(SDL_GLprofile profile) {
    const bool is_compatibility = profile == SDL_GL_CONTEXT_PROFILE_COMPATIBILITY;
    HrScene *scene = scene_at(TESTS_FOLDER "/compatibility/every-key-v1.yaml");
    const Picture expected = draw(scene, (HrFrame){0});
    SDL_Window *window = SDL_GL_GetCurrentWindow();
    SDL_GLContext usual = SDL_GL_GetCurrentContext();
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, (int)profile);
    SDL_GLContext host = SDL_GL_CreateContext(window);
    assert_non_null(host);
    upset_modes();
    if (is_compatibility) upset_legacy_modes();
    capture_with_a_deleted_program();
    const Snapshot before = take_snapshot(is_compatibility);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    const Picture drawn = draw_cold(scene, (HrFrame){0});
    assert_int_equal(glGetError(), GL_NO_ERROR);
    const Snapshot after = take_snapshot(is_compatibility);
    glEndTransformFeedback();
    SDL_GL_MakeCurrent(window, usual);
    SDL_GL_DeleteContext(host);
    assert_memory_equal(&before, &after, sizeof before);
    assert_int_equal(largest_difference(&drawn, &expected), 0);
    hr_scene_close(scene);
}

static void in_a_core_context(void **state) { check_profile(SDL_GL_CONTEXT_PROFILE_CORE); }

static void in_a_compatibility_context(void **state) { check_profile(SDL_GL_CONTEXT_PROFILE_COMPATIBILITY); }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_a_core_context),
        cmocka_unit_test(in_a_compatibility_context),
    };
    return RUN_WITH_GL(tests);
}
