#include "gpu/fixed_function.h"

#include <string.h>

// Which contexts have a piece of state. To name it in any other is an error.
typedef enum { ALWAYS, COMPATIBILITY, FIXED_RESTART, SAMPLE_SHADING, DEPTH_BOUNDS, PACK_INVERT } Needs;

typedef struct {
    GLenum name;
    Needs needs;
    GLint neutral;
} Mode;

// clang-format off
static const Mode SWITCHES[] = {
    {GL_CULL_FACE}, {GL_DEPTH_TEST}, {GL_DEPTH_CLAMP}, {GL_DITHER}, {GL_STENCIL_TEST}, {GL_POLYGON_OFFSET_FILL},
    {GL_POLYGON_SMOOTH}, {GL_FRAMEBUFFER_SRGB}, {GL_RASTERIZER_DISCARD}, {GL_PRIMITIVE_RESTART}, {GL_COLOR_LOGIC_OP},
    {GL_TEXTURE_CUBE_MAP_SEAMLESS}, {GL_MULTISAMPLE, ALWAYS, GL_TRUE}, {GL_SAMPLE_ALPHA_TO_COVERAGE},
    {GL_SAMPLE_ALPHA_TO_ONE}, {GL_SAMPLE_COVERAGE}, {GL_SAMPLE_MASK},
    {GL_CLIP_DISTANCE0}, {GL_CLIP_DISTANCE1}, {GL_CLIP_DISTANCE2}, {GL_CLIP_DISTANCE3}, {GL_CLIP_DISTANCE4},
    {GL_CLIP_DISTANCE5}, {GL_CLIP_DISTANCE0 + 6}, {GL_CLIP_DISTANCE0 + 7},
    {GL_ALPHA_TEST, COMPATIBILITY}, {GL_FOG, COMPATIBILITY}, {GL_POLYGON_STIPPLE, COMPATIBILITY},
    {GL_COLOR_SUM, COMPATIBILITY}, {GL_VERTEX_PROGRAM_TWO_SIDE, COMPATIBILITY},
    {GL_PRIMITIVE_RESTART_FIXED_INDEX, FIXED_RESTART}, {GL_SAMPLE_SHADING, SAMPLE_SHADING},
    {GL_DEPTH_BOUNDS_TEST_EXT, DEPTH_BOUNDS}};
static const Mode PIXEL_STORES[] = {
    {GL_PACK_ALIGNMENT, ALWAYS, 1}, {GL_PACK_SWAP_BYTES}, {GL_PACK_LSB_FIRST}, {GL_PACK_ROW_LENGTH},
    {GL_PACK_IMAGE_HEIGHT}, {GL_PACK_SKIP_PIXELS}, {GL_PACK_SKIP_ROWS}, {GL_PACK_SKIP_IMAGES},
    {GL_UNPACK_ALIGNMENT, ALWAYS, 1}, {GL_UNPACK_SWAP_BYTES}, {GL_UNPACK_LSB_FIRST}, {GL_UNPACK_ROW_LENGTH},
    {GL_UNPACK_IMAGE_HEIGHT}, {GL_UNPACK_SKIP_PIXELS}, {GL_UNPACK_SKIP_ROWS}, {GL_UNPACK_SKIP_IMAGES},
    {GL_PACK_INVERT_MESA, PACK_INVERT}};
static const Mode PIXEL_TRANSFERS[] = {
    {GL_RED_SCALE, .neutral = 1}, {GL_GREEN_SCALE, .neutral = 1}, {GL_BLUE_SCALE, .neutral = 1},
    {GL_ALPHA_SCALE, .neutral = 1}, {GL_DEPTH_SCALE, .neutral = 1},
    {GL_RED_BIAS}, {GL_GREEN_BIAS}, {GL_BLUE_BIAS}, {GL_ALPHA_BIAS}, {GL_DEPTH_BIAS}, {GL_MAP_COLOR}};
static const GLenum BLEND_FACTORS[4] = {GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA};
static const GLenum BLEND_EQUATIONS[2] = {GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA};
// clang-format on

_Static_assert(COUNT_OF(SWITCHES) <= MOST_SWITCHES && COUNT_OF(PIXEL_STORES) <= MOST_PIXEL_MODES &&
                   COUNT_OF(PIXEL_TRANSFERS) <= MOST_PIXEL_MODES,
               "Modes has room for every row");

static bool exists(const Modes *modes, Mode mode) {
    switch (mode.needs) {
    case COMPATIBILITY: return modes->is_compatibility;
    case FIXED_RESTART: return driver_has(EXTENSION_ES3_COMPATIBILITY);
    case SAMPLE_SHADING: return driver_has(EXTENSION_SAMPLE_SHADING);
    case DEPTH_BOUNDS: return driver_has(EXTENSION_DEPTH_BOUNDS_TEST);
    case PACK_INVERT: return driver_has(EXTENSION_PACK_INVERT);
    default: return true;
    }
}

static void read_blend_mode(GLenum name, GLuint buffer, GLint *value) {
    driver_has(EXTENSION_DRAW_BUFFERS_BLEND) ? glGetIntegeri_v(name, buffer, value) : glGetIntegerv(name, value);
}

static void read_draw_buffer(GLuint index, DrawBufferModes *buffer) {
    buffer->blends = glIsEnabledi(GL_BLEND, index);
    glGetBooleani_v(GL_COLOR_WRITEMASK, index, buffer->color_mask);
    for (int i = 0; i < 4; i++) read_blend_mode(BLEND_FACTORS[i], index, &buffer->factors[i]);
    for (int i = 0; i < 2; i++) read_blend_mode(BLEND_EQUATIONS[i], index, &buffer->equations[i]);
}

// Sets all like the first, and then those that differ. The advanced equations have no separate form.
static void apply_draw_buffers(const DrawBufferModes *buffers, int count) {
    for (GLuint i = 0; i < (GLuint)count; i++) {
        const GLboolean *mask = buffers[i].color_mask;
        const GLenum *factor = (const GLenum *)buffers[i].factors;
        const GLenum *equation = (const GLenum *)buffers[i].equations;
        const bool is_separate = equation[0] != equation[1];
        if (i == 0) {
            gpu_switch(GL_BLEND, buffers->blends);
            glColorMask(mask[0], mask[1], mask[2], mask[3]);
            glBlendFuncSeparate(factor[0], factor[1], factor[2], factor[3]);
            is_separate ? glBlendEquationSeparate(equation[0], equation[1]) : glBlendEquation(equation[0]);
            continue;
        }
        if (buffers[i].blends != buffers->blends) buffers[i].blends ? glEnablei(GL_BLEND, i) : glDisablei(GL_BLEND, i);
        if (memcmp(mask, buffers->color_mask, sizeof buffers->color_mask) != 0)
            glColorMaski(i, mask[0], mask[1], mask[2], mask[3]);
        if (memcmp(factor, buffers->factors, sizeof buffers->factors) != 0)
            glBlendFuncSeparateiARB(i, factor[0], factor[1], factor[2], factor[3]);
        if (memcmp(equation, buffers->equations, sizeof buffers->equations) != 0)
            is_separate ? glBlendEquationSeparateiARB(i, equation[0], equation[1])
                        : glBlendEquationiARB(i, equation[0]);
    }
}

static void read_viewports(ViewportModes *viewports, int count) {
    if (count == 1) {
        viewports->scissors = glIsEnabled(GL_SCISSOR_TEST);
        glGetIntegerv(GL_SCISSOR_BOX, viewports->scissor);
        glGetFloatv(GL_VIEWPORT, viewports->rectangle);
        glGetDoublev(GL_DEPTH_RANGE, viewports->depth_range);
        return;
    }
    for (GLuint i = 0; i < (GLuint)count; i++) {
        viewports[i].scissors = glIsEnabledi(GL_SCISSOR_TEST, i);
        glGetIntegeri_v(GL_SCISSOR_BOX, i, viewports[i].scissor);
        glGetFloati_v(GL_VIEWPORT, i, viewports[i].rectangle);
        glGetDoublei_v(GL_DEPTH_RANGE, i, viewports[i].depth_range);
    }
}

static void apply_viewports(const ViewportModes *viewports, int count) {
    if (count == 1) { // these calls set every viewport that there is
        const GLint *box = viewports->scissor;
        const GLfloat *area = viewports->rectangle;
        gpu_switch(GL_SCISSOR_TEST, viewports->scissors);
        glScissor(box[0], box[1], box[2], box[3]);
        glViewport((GLint)area[0], (GLint)area[1], (GLsizei)area[2], (GLsizei)area[3]);
        glDepthRange(viewports->depth_range[0], viewports->depth_range[1]);
        return;
    }
    for (GLuint i = 0; i < (GLuint)count; i++) {
        viewports[i].scissors ? glEnablei(GL_SCISSOR_TEST, i) : glDisablei(GL_SCISSOR_TEST, i);
        glScissorIndexedv(i, viewports[i].scissor);
        glViewportIndexedfv(i, viewports[i].rectangle);
        glDepthRangeArrayv(i, 1, viewports[i].depth_range);
    }
}

static void read_legacy(LegacyModes *legacy) {
    for (size_t i = 0; i < COUNT_OF(PIXEL_TRANSFERS); i++)
        glGetFloatv(PIXEL_TRANSFERS[i].name, &legacy->pixel_transfers[i]);
    for (GLenum unit = 0; unit < TEXTURE_UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glGetTexEnvfv(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, &legacy->lod_biases[unit]);
    }
    glGetIntegerv(GL_CLAMP_VERTEX_COLOR, &legacy->clamp_vertex_color);
    glGetIntegerv(GL_CLAMP_FRAGMENT_COLOR, &legacy->clamp_fragment_color);
    glGetIntegerv(GL_GENERATE_MIPMAP_HINT, &legacy->mipmap_hint);
}

static void apply_legacy(const LegacyModes *legacy) {
    for (size_t i = 0; i < COUNT_OF(PIXEL_TRANSFERS); i++)
        glPixelTransferf(PIXEL_TRANSFERS[i].name, legacy->pixel_transfers[i]);
    for (GLenum unit = 0; unit < TEXTURE_UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, legacy->lod_biases[unit]);
    }
    glClampColor(GL_CLAMP_VERTEX_COLOR, (GLenum)legacy->clamp_vertex_color);
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, (GLenum)legacy->clamp_fragment_color);
    glHint(GL_GENERATE_MIPMAP_HINT, (GLenum)legacy->mipmap_hint);
}

static int count_up_to(GLenum limit, int most) {
    const int count = gpu_integer(limit);
    return count < most ? count : most;
}

void modes_read(Modes *modes) {
    *modes = (Modes){.is_compatibility = gpu_integer(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_COMPATIBILITY_PROFILE_BIT,
                     .draw_buffer_count = count_up_to(GL_MAX_DRAW_BUFFERS, MOST_DRAW_BUFFERS),
                     .viewport_count =
                         driver_has(EXTENSION_VIEWPORT_ARRAY) ? count_up_to(GL_MAX_VIEWPORTS, MOST_VIEWPORTS) : 1,
                     .culled_face = gpu_integer(GL_CULL_FACE_MODE),
                     .front_face = gpu_integer(GL_FRONT_FACE),
                     .provoking_vertex = gpu_integer(GL_PROVOKING_VERTEX),
                     .depth_function = gpu_integer(GL_DEPTH_FUNC),
                     .clamp_read_color = gpu_integer(GL_CLAMP_READ_COLOR),
                     .derivative_hint = gpu_integer(GL_FRAGMENT_SHADER_DERIVATIVE_HINT)};
    for (size_t i = 0; i < COUNT_OF(SWITCHES); i++)
        if (exists(modes, SWITCHES[i])) modes->switches[i] = glIsEnabled(SWITCHES[i].name);
    for (size_t i = 0; i < COUNT_OF(PIXEL_STORES); i++)
        if (exists(modes, PIXEL_STORES[i])) modes->pixel_stores[i] = gpu_integer(PIXEL_STORES[i].name);
    for (int i = 0; i < modes->draw_buffer_count; i++) read_draw_buffer((GLuint)i, &modes->draw_buffers[i]);
    read_viewports(modes->viewports, modes->viewport_count);
    glGetIntegerv(GL_POLYGON_MODE, modes->polygon_mode);
    glGetBooleanv(GL_DEPTH_WRITEMASK, &modes->depth_mask);
    glGetFloatv(GL_POLYGON_OFFSET_FACTOR, &modes->polygon_offset[0]);
    glGetFloatv(GL_POLYGON_OFFSET_UNITS, &modes->polygon_offset[1]);
    if (driver_has(EXTENSION_POLYGON_OFFSET_CLAMP)) glGetFloatv(GL_POLYGON_OFFSET_CLAMP_EXT, &modes->polygon_offset[2]);
    if (driver_has(EXTENSION_CLIP_CONTROL)) {
        modes->clip_origin = gpu_integer(GL_CLIP_ORIGIN);
        modes->clip_depth = gpu_integer(GL_CLIP_DEPTH_MODE);
    }
    if (modes->is_compatibility) read_legacy(&modes->legacy);
}

void modes_apply(const Modes *modes) {
    for (size_t i = 0; i < COUNT_OF(SWITCHES); i++)
        if (exists(modes, SWITCHES[i])) gpu_switch(SWITCHES[i].name, modes->switches[i]);
    for (size_t i = 0; i < COUNT_OF(PIXEL_STORES); i++)
        if (exists(modes, PIXEL_STORES[i])) glPixelStorei(PIXEL_STORES[i].name, modes->pixel_stores[i]);
    apply_draw_buffers(modes->draw_buffers, modes->draw_buffer_count);
    apply_viewports(modes->viewports, modes->viewport_count);
    glPolygonMode(GL_FRONT_AND_BACK, (GLenum)modes->polygon_mode[0]);
    glCullFace((GLenum)modes->culled_face);
    glFrontFace((GLenum)modes->front_face);
    glProvokingVertex((GLenum)modes->provoking_vertex);
    glDepthFunc((GLenum)modes->depth_function);
    glDepthMask(modes->depth_mask);
    glClampColor(GL_CLAMP_READ_COLOR, (GLenum)modes->clamp_read_color);
    glHint(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, (GLenum)modes->derivative_hint);
    const GLfloat *offset = modes->polygon_offset;
    offset[2] != 0 ? glPolygonOffsetClampEXT(offset[0], offset[1], offset[2]) : glPolygonOffset(offset[0], offset[1]);
    if (driver_has(EXTENSION_CLIP_CONTROL)) glClipControl((GLenum)modes->clip_origin, (GLenum)modes->clip_depth);
    if (modes->is_compatibility) {
        glPolygonMode(GL_BACK, (GLenum)modes->polygon_mode[1]);
        apply_legacy(&modes->legacy);
    }
}

Modes modes_neutral(const Modes *host) {
    Modes modes = {
        .is_compatibility = host->is_compatibility,
        .draw_buffer_count = 1,
        .viewport_count = 1,
        .draw_buffers = {{.color_mask = {GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE},
                          .factors = {GL_ONE, GL_ZERO, GL_ONE, GL_ZERO},
                          .equations = {GL_FUNC_ADD, GL_FUNC_ADD}}},
        .viewports = {{.depth_range = {0, 1}}},
        .polygon_mode = {GL_FILL, GL_FILL},
        .culled_face = GL_BACK,
        .front_face = GL_CCW,
        .provoking_vertex = GL_LAST_VERTEX_CONVENTION,
        .depth_function = GL_GREATER,
        .clip_origin = GL_LOWER_LEFT,
        .clip_depth = GL_ZERO_TO_ONE,
        .clamp_read_color = GL_FIXED_ONLY,
        .derivative_hint = GL_DONT_CARE,
        .depth_mask = GL_TRUE,
        .legacy = {.clamp_vertex_color = GL_FALSE, .clamp_fragment_color = GL_FALSE, .mipmap_hint = GL_DONT_CARE}};
    for (size_t i = 0; i < COUNT_OF(SWITCHES); i++) modes.switches[i] = (GLboolean)SWITCHES[i].neutral;
    for (size_t i = 0; i < COUNT_OF(PIXEL_STORES); i++) modes.pixel_stores[i] = PIXEL_STORES[i].neutral;
    for (size_t i = 0; i < COUNT_OF(PIXEL_TRANSFERS); i++)
        modes.legacy.pixel_transfers[i] = (GLfloat)PIXEL_TRANSFERS[i].neutral;
    return modes;
}
