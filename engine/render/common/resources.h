// The scene's meshes and images on the GPU, uploaded when first drawn.
#pragma once

#include "content/model.h"
#include "gpu/texture.h"

typedef struct {
    GLuint vertex_array;
    GLuint vertices;
    GLuint indices;
    uint64_t pose;
} GpuMesh;

typedef struct {
    ARRAY(GpuMesh) meshes;
    ARRAY(Texture) textures;
    Index mesh_by_id;
    Index texture_by_key;
    GLuint samplers[3][3][3]; // by filter and by each axis's Wrap
    uint64_t revision;        // of the assets that all this came from
} Resources;

typedef enum {
    USE_DATA,
    USE_SRGB,
    USE_NORMALS,
    USE_HEIGHTS // to make normals from
} ImageUse;

// As in shaders/common/instance.glsl.
enum { ATTRIBUTE_INSTANCE = 5, INSTANCE_ATTRIBUTES = 6 };

// Binds the mesh's vertex array and its indices.
void resources_bind_mesh(Resources *resources, const Mesh *mesh);

// With a `cutout` above 0, the smaller mipmaps hold how much of each texel is solid.
Texture resources_texture(Resources *resources, Gpu *gpu, const Image *image, ImageUse use, float cutout);
GLuint resources_sampler(Resources *resources, const Gpu *gpu, const TextureBinding *binding, bool is_color);

void resources_free(Resources *resources);
