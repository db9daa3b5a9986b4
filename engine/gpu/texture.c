#include "gpu/texture.h"

enum { TEXEL_BYTES = 16 }; // of a buffer texture

static GLenum channels_of(GLenum format) {
    if (format == GL_DEPTH_COMPONENT32F) return GL_DEPTH_COMPONENT;
    return format == GL_RGBA32UI ? GL_RGBA_INTEGER : GL_RGBA;
}

static void set_sampling(GLenum kind, TextureShape shape) {
    const GLint filter = shape.smooth ? GL_LINEAR : GL_NEAREST;
    glTexParameteri(kind, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(kind, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(kind, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(kind, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    if (!shape.compares) return;
    glTexParameteri(kind, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(kind, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
}

void texture_bind_for_changes(const Texture *texture) {
    glActiveTexture(GL_TEXTURE0 + TEXTURE_UNITS - 1);
    glBindTexture(texture->kind, texture->name);
}

bool texture_shape(Gpu *gpu, Texture *texture, TextureShape shape) {
    if (MAX(shape.width, shape.height) > gpu->largest_texture) {
        gpu_note_problem(gpu, "%s of %dx%d is past this OpenGL driver's limit of %d pixels a side", shape.label,
                         shape.width, shape.height, gpu->largest_texture);
        shape.width = shape.height = 1;
    }
    if (shape.layers > gpu->most_layers) {
        gpu_note_problem(gpu, "%s need %d layers, past this OpenGL driver's limit of %d", shape.label, shape.layers,
                         gpu->most_layers);
        shape.layers = 1;
    }
    const bool is_new = !texture->name || texture->format != shape.format || texture->width != shape.width ||
                        texture->height != shape.height || texture->layers != shape.layers;
    if (is_new) {
        texture_free(texture);
        *texture = (Texture){0,
                             shape.layers ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D,
                             shape.format,
                             shape.width,
                             shape.height,
                             shape.layers,
                             0};
        glGenTextures(1, &texture->name);
    }
    texture_bind_for_changes(texture);
    if (!is_new) return false;
    const GLenum channels = channels_of(shape.format);
    const GLenum type = channels == GL_RGBA_INTEGER ? GL_UNSIGNED_INT : GL_FLOAT;
    if (shape.layers)
        glTexImage3D(texture->kind, 0, (GLint)shape.format, shape.width, shape.height, shape.layers, 0, channels, type,
                     NULL);
    else
        glTexImage2D(texture->kind, 0, (GLint)shape.format, shape.width, shape.height, 0, channels, type, NULL);
    set_sampling(texture->kind, shape);
    gpu_label(GL_TEXTURE, texture->name, shape.label);
    return true;
}

void texture_fill(const Texture *texture, int layer, GLenum type, const void *pixels) {
    const GLenum channels = channels_of(texture->format);
    texture_bind_for_changes(texture);
    if (texture->layers)
        glTexSubImage3D(texture->kind, 0, 0, 0, layer, texture->width, texture->height, 1, channels, type, pixels);
    else
        glTexSubImage2D(texture->kind, 0, 0, 0, texture->width, texture->height, channels, type, pixels);
}

void texture_fill_buffer(Gpu *gpu, Texture *texture, const void *texels, size_t count) {
    if (count > gpu->largest_buffer)
        gpu_note_problem(
            gpu, "the scene's lamps or particles need a buffer of %zu texels, past this OpenGL driver's limit of %zu",
            count, gpu->largest_buffer);
    if (!texture->name) {
        *texture = (Texture){.kind = GL_TEXTURE_BUFFER, .format = GL_RGBA32UI};
        glGenTextures(1, &texture->name);
        glGenBuffers(1, &texture->buffer);
    }
    glBindBuffer(GL_TEXTURE_BUFFER, texture->buffer);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)(MAX(count, 1) * TEXEL_BYTES), count ? texels : NULL, GL_DYNAMIC_DRAW);
    texture_bind_for_changes(texture);
    glTexBuffer(GL_TEXTURE_BUFFER, texture->format, texture->buffer);
}

void texture_free(Texture *texture) {
    if (texture->name) glDeleteTextures(1, &texture->name);
    if (texture->buffer) glDeleteBuffers(1, &texture->buffer);
    *texture = (Texture){0};
}

static void attach(GLenum point, const Texture *texture, int layer) {
    if (texture && texture->layers)
        glFramebufferTextureLayer(GL_FRAMEBUFFER, point, texture->name, 0, layer);
    else
        glFramebufferTexture2D(GL_FRAMEBUFFER, point, GL_TEXTURE_2D, texture ? texture->name : 0, 0);
    if (texture) glViewport(0, 0, texture->width, texture->height);
}

void targets_bind(Gpu *gpu, Targets targets) {
    GLenum outputs[MOST_TARGETS];
    GLsizei count = 1;
    glBindFramebuffer(GL_FRAMEBUFFER, gpu->framebuffer);
    for (int i = 0; i < MOST_TARGETS; i++) {
        attach(GL_COLOR_ATTACHMENT0 + (GLenum)i, targets.colors[i], targets.layer + targets.layer_offsets[i]);
        outputs[i] = targets.colors[i] ? GL_COLOR_ATTACHMENT0 + (GLenum)i : GL_NONE;
        if (targets.colors[i]) count = i + 1;
    }
    attach(GL_DEPTH_ATTACHMENT, targets.depth, targets.layer);
    glDrawBuffers(count, outputs);
    glReadBuffer(outputs[0]);
}

void targets_clear_color(int location) { glClearBufferfv(GL_COLOR, location, (const GLfloat[]){0, 0, 0, 0}); }

void targets_clear_depth(const Gpu *gpu) { glClearBufferfv(GL_DEPTH, 0, &(GLfloat){gpu_farthest_depth(gpu)}); }

void draw_screen(const Gpu *gpu) {
    glBindVertexArray(gpu->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void draw_screen_into(Gpu *gpu, const Texture *target) {
    targets_bind(gpu, (Targets){.colors = {target}});
    draw_screen(gpu);
}

void texture_read(Gpu *gpu, const Texture *texture, const int rectangle[4], GLenum channels, GLenum type,
                  void *pixels) {
    const int whole[4] = {0, 0, texture->width, texture->height};
    if (!rectangle) rectangle = whole;
    targets_bind(gpu, channels == GL_DEPTH_COMPONENT ? (Targets){.depth = texture} : (Targets){.colors = {texture}});
    glReadPixels(rectangle[0], rectangle[1], rectangle[2], rectangle[3], channels, type, pixels);
}
