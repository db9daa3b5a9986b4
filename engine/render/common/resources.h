// The scene's meshes and images on the GPU, uploaded when first drawn.
#pragma once

#include "content/model.h"
#include "render/common/upload.h"

typedef enum { FILTER_BLOCKY, FILTER_ONE_MIPMAP, FILTER_TRILINEAR, FILTER_ANISOTROPIC, FILTER_COUNT } Filter;

typedef struct {
    GLuint vertex_array;
    GLuint vertices;
    GLuint indices;
    uint64_t pose;
} GpuMesh;

// A panorama that gives light. The beam is as in SkyMap.
typedef struct {
    uint64_t key;
    Texture irradiance; // two layers: from above the horizon, and from below
    vec3s beam;
    vec3s toward_beam;
    float beam_radius;
    vec3s means[2]; // what the same two halves add to the mean over all directions, with the beam
} GpuSky;

typedef struct {
    GpuSky sky;
    ARRAY(GpuMesh) meshes;
    ARRAY(Texture) textures;
    Index mesh_by_id;
    Index texture_by_key;
    GLuint samplers[FILTER_COUNT][3][3]; // and by each axis's Wrap
    uint64_t revision;                   // of the assets that all this came from
} Resources;

// Binds the mesh's vertex array and its indices.
void resources_bind_mesh(Resources *resources, const Mesh *mesh);

Texture resources_texture(Resources *resources, Gpu *gpu, const Image *image, Upload how);
const GpuSky *resources_sky(Resources *resources, Gpu *gpu, const Image *panorama, Space space);

// A binding that asks for the nearest texel gets FILTER_BLOCKY instead.
GLuint resources_sampler(Resources *resources, const TextureBinding *binding, Filter filter);

void resources_free(Resources *resources);
