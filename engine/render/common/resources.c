#include "render/common/resources.h"

#include "interop/layouts.h"
#include "trace/irradiance.h"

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
    } ATTRIBUTES[ATTRIBUTE_INSTANCE_ROWS] = {[ATTRIBUTE_POSITION] = {3, GL_FLOAT, offsetof(Vertex, position)},
                                             [ATTRIBUTE_NORMAL] = {3, GL_FLOAT, offsetof(Vertex, normal)},
                                             [ATTRIBUTE_UVS] = {4, GL_FLOAT, offsetof(Vertex, uv)},
                                             [ATTRIBUTE_TANGENT] = {4, GL_SHORT, offsetof(Vertex, tangent)},
                                             [ATTRIBUTE_COLOR] = {4, GL_UNSIGNED_SHORT, offsetof(Vertex, color)}};
    GpuMesh uploaded;
    glGenVertexArrays(1, &uploaded.vertex_array);
    glGenBuffers(1, &uploaded.vertices);
    glGenBuffers(1, &uploaded.indices);
    glBindVertexArray(uploaded.vertex_array);
    fill_mesh(&uploaded, mesh);
    for (GLuint i = 0; i < ATTRIBUTE_COUNT; i++) {
        glEnableVertexAttribArray(i);
        if (i >= ATTRIBUTE_INSTANCE_ROWS)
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

Texture resources_texture(Resources *resources, Gpu *gpu, const Image *image, Upload how) {
    const int variant[] = {(int)how.use, how.premultiplied, (int)ceilf(glm_clamp_zo(how.cutout) * 255), how.clips};
    const uint64_t key = HASH(image->id, variant);
    size_t at = resources->textures.count;
    if (!index_find(&resources->texture_by_key, key, &at)) {
        array_push(&resources->textures, upload_image(gpu, image, how));
        index_put(&resources->texture_by_key, key, at);
    }
    return resources->textures.items[at];
}

const GpuSky *resources_sky(Resources *resources, Gpu *gpu, const Image *panorama, Space space) {
    GpuSky *sky = &resources->sky;
    const uint64_t key = hash_mix(panorama->id, space);
    if (sky->key == key) return sky;
    SkyMap *map = sky_map_create(panorama, space);
    const TextureShape shape = {"the sky's light", GL_RGBA32F, IRRADIANCE_COLUMNS, IRRADIANCE_ROWS, 2, .smooth = true};
    texture_shape(gpu, &sky->irradiance, shape);
    for (int layer = 0; layer < shape.layers; layer++) {
        vec4s *table = irradiance_table(map, layer == 0);
        texture_fill(&sky->irradiance, layer, GL_FLOAT, table);
        free(table);
    }
    *sky = (GpuSky){key, sky->irradiance, map->beam, map->toward_beam, map->beam_radius};
    for (int row = 0; row < SKY_ROWS; row++) {
        const float share = (map->row_heights[row] - map->row_heights[row + 1]) / (2 * SKY_COLUMNS);
        vec3s *mean = &sky->means[row >= SKY_ROWS / 2];
        for (int column = 0; column < SKY_COLUMNS; column++)
            *mean = vec3_step(*mean, map->texels[row][column].radiance, share);
    }
    vec3s *with_beam = &sky->means[map->toward_beam.y <= 0];
    *with_beam = vec3_step(*with_beam, map->beam, 0.25F);
    sky_map_free(map);
    return sky;
}

GLuint resources_sampler(Resources *resources, const TextureBinding *binding, Filter filter) {
    static const GLint WRAPS[] = {
        [WRAP_REPEAT] = GL_REPEAT, [WRAP_CLAMP] = GL_CLAMP_TO_EDGE, [WRAP_MIRROR] = GL_MIRRORED_REPEAT};
    if (binding->nearest) filter = FILTER_BLOCKY;
    GLuint *sampler = &resources->samplers[filter][binding->wrap[0] % 3][binding->wrap[1] % 3];
    if (*sampler) return *sampler;
    glGenSamplers(1, sampler);
    glSamplerParameteri(*sampler, GL_TEXTURE_WRAP_S, WRAPS[binding->wrap[0] % 3]);
    glSamplerParameteri(*sampler, GL_TEXTURE_WRAP_T, WRAPS[binding->wrap[1] % 3]);
    glSamplerParameteri(*sampler, GL_TEXTURE_MAG_FILTER, binding->nearest ? GL_NEAREST : GL_LINEAR);
    glSamplerParameteri(*sampler, GL_TEXTURE_MIN_FILTER,
                        filter == FILTER_ONE_MIPMAP ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR);
    if (driver_has(EXTENSION_ANISOTROPIC_FILTER) && filter == FILTER_ANISOTROPIC)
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
    texture_free(&resources->sky.irradiance);
    for (int i = 0; i < FILTER_COUNT * 3; i++) glDeleteSamplers(3, resources->samplers[i / 3][i % 3]);
    array_free(&resources->meshes);
    array_free(&resources->textures);
    index_free(&resources->mesh_by_id);
    index_free(&resources->texture_by_key);
    *resources = (Resources){0};
}
