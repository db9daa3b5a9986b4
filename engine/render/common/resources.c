#include "render/common/resources.h"

#include "content/normal_map.h"

static void fill_mesh(GpuMesh *uploaded, const Mesh *mesh) {
    const GLenum usage = mesh->pose ? GL_STREAM_DRAW : GL_STATIC_DRAW;
    uploaded->pose = mesh->pose;
    glBindBuffer(GL_ARRAY_BUFFER, uploaded->vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->vertices.count * sizeof(Vertex)), mesh->vertices.items, usage);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, uploaded->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh->indices.count * sizeof(uint32_t)), mesh->indices.items,
                 usage);
}

static GpuMesh upload_mesh(const Mesh *mesh) {
    static const struct {
        GLint size;
        GLenum type;
        size_t offset;
    } ATTRIBUTES[ATTRIBUTE_INSTANCE] = {{3, GL_FLOAT, offsetof(Vertex, position)},
                                        {3, GL_FLOAT, offsetof(Vertex, normal)},
                                        {4, GL_FLOAT, offsetof(Vertex, uv)},
                                        {4, GL_SHORT, offsetof(Vertex, tangent)},
                                        {4, GL_UNSIGNED_SHORT, offsetof(Vertex, color)}};
    GpuMesh uploaded;
    glGenVertexArrays(1, &uploaded.vertex_array);
    glGenBuffers(1, &uploaded.vertices);
    glGenBuffers(1, &uploaded.indices);
    glBindVertexArray(uploaded.vertex_array);
    fill_mesh(&uploaded, mesh);
    for (GLuint i = 0; i < ATTRIBUTE_INSTANCE + INSTANCE_ATTRIBUTES; i++) {
        glEnableVertexAttribArray(i);
        if (i >= ATTRIBUTE_INSTANCE)
            glVertexAttribDivisor(i, 1);
        else
            glVertexAttribPointer(i, ATTRIBUTES[i].size, ATTRIBUTES[i].type, ATTRIBUTES[i].type != GL_FLOAT,
                                  sizeof(Vertex), buffer_offset(ATTRIBUTES[i].offset));
    }
    return uploaded;
}

void resources_bind_mesh(Resources *resources, const Mesh *mesh) {
    size_t at = resources->meshes.count;
    if (!index_find(&resources->mesh_by_id, mesh->id, &at)) {
        array_push(&resources->meshes, upload_mesh(mesh));
        index_put(&resources->mesh_by_id, mesh->id, at);
    }
    glBindVertexArray(resources->meshes.items[at].vertex_array);
    if (resources->meshes.items[at].pose != mesh->pose) fill_mesh(&resources->meshes.items[at], mesh);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, resources->meshes.items[at].indices);
}

// Returns NULL if all of them fit as they are.
static float *clamped_to_half_floats(const Image *image) {
    const float *values = image->pixels;
    float *clamped = NULL;
    for (size_t i = 0; i < 4 * image_pixel_count(image); i++) {
        if (values[i] <= LARGEST_HALF_FLOAT) continue;
        if (!clamped) clamped = duplicate(values, image_size(image), 1);
        clamped[i] = LARGEST_HALF_FLOAT;
    }
    return clamped;
}

static uint8_t *solid_or_clear(const Image *image, float cutout) {
    uint8_t *pixels = duplicate(image->pixels, image_size(image), 1);
    for (size_t i = 3; i < image_size(image); i += 4) pixels[i] = (float)pixels[i] / 255 < cutout ? 0 : 255;
    return pixels;
}

static GLenum format_for(const Image *image, ImageUse use) {
    if (use == USE_HEIGHTS) return image->is_float || image->has_fine_heights ? GL_RGBA16 : GL_RGBA8;
    return image->is_float ? GL_RGBA16F : use == USE_SRGB ? GL_SRGB8_ALPHA8 : GL_RGBA8;
}

static Texture upload_image(Gpu *gpu, const Image *image, ImageUse use, float cutout) {
    Texture texture = {0};
    texture_shape(
        gpu, &texture,
        (TextureShape){
            .label = "a texture", .format = format_for(image, use), .width = image->width, .height = image->height});
    const bool cuts = cutout > 0 && !image->is_float;
    void *changed = NULL;
    GLenum type = GL_UNSIGNED_BYTE;
    if (use == USE_HEIGHTS) {
        changed = normals_from_heights(image);
        type = GL_UNSIGNED_SHORT;
    } else if (image->is_float) {
        changed = clamped_to_half_floats(image);
        type = GL_FLOAT;
    } else if (cuts) {
        changed = solid_or_clear(image, cutout);
    }
    texture_fill(&texture, 0, type, changed ? changed : image->pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
    if (cuts)
        texture_fill(&texture, 0, GL_UNSIGNED_BYTE, image->pixels); // up close, the true alpha draws a smooth edge
    free(changed);
    return texture;
}

Texture resources_texture(Resources *resources, Gpu *gpu, const Image *image, ImageUse use, float cutout) {
    const uint64_t key = hash_mix(hash_mix(image->id, use), (uint64_t)ceilf(glm_clamp_zo(cutout) * 255));
    size_t at = resources->textures.count;
    if (!index_find(&resources->texture_by_key, key, &at)) {
        array_push(&resources->textures, upload_image(gpu, image, use, cutout));
        index_put(&resources->texture_by_key, key, at);
    }
    return resources->textures.items[at];
}

GLuint resources_sampler(Resources *resources, const Gpu *gpu, const TextureBinding *binding, bool is_color) {
    static const GLint WRAPS[] = {
        [WRAP_REPEAT] = GL_REPEAT, [WRAP_CLAMP] = GL_CLAMP_TO_EDGE, [WRAP_MIRROR] = GL_MIRRORED_REPEAT};
    // Blending two mipmaps doubles a map's cost in software, and shows only in colour.
    const bool is_thrifty = gpu->is_software && !is_color && !binding->nearest;
    GLuint *sampler =
        &resources->samplers[is_thrifty ? 2 : binding->nearest != 0][binding->wrap[0] % 3][binding->wrap[1] % 3];
    if (*sampler) return *sampler;
    glGenSamplers(1, sampler);
    glSamplerParameteri(*sampler, GL_TEXTURE_WRAP_S, WRAPS[binding->wrap[0] % 3]);
    glSamplerParameteri(*sampler, GL_TEXTURE_WRAP_T, WRAPS[binding->wrap[1] % 3]);
    glSamplerParameteri(*sampler, GL_TEXTURE_MAG_FILTER, binding->nearest ? GL_NEAREST : GL_LINEAR);
    glSamplerParameteri(*sampler, GL_TEXTURE_MIN_FILTER,
                        is_thrifty ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR);
    // Nearly free on a GPU, but in software it would take most of the frame.
    if (GLEW_EXT_texture_filter_anisotropic && !gpu->is_software && !binding->nearest)
        glSamplerParameterf(*sampler, GL_TEXTURE_MAX_ANISOTROPY_EXT, 8);
    return *sampler;
}

void resources_free(Resources *resources) {
    EACH (GpuMesh, mesh, resources->meshes) {
        glDeleteVertexArrays(1, &mesh->vertex_array);
        glDeleteBuffers(1, &mesh->vertices);
        glDeleteBuffers(1, &mesh->indices);
    }
    EACH (Texture, texture, resources->textures) texture_free(texture);
    for (int i = 0; i < 3 * 3; i++) glDeleteSamplers(3, resources->samplers[i / 3][i % 3]);
    array_free(&resources->meshes);
    array_free(&resources->textures);
    index_free(&resources->mesh_by_id);
    index_free(&resources->texture_by_key);
    *resources = (Resources){0};
}
