// A material's maps at a point of a triangle, on the CPU. Each is the nearest texel: many rays do the filtering.
#pragma once

#include "trace/snapshot.h"

typedef struct {
    const Vertex *corners[3];
    float weights[3];
} MeshPoint;

static inline MeshPoint mesh_point(const Mesh *mesh, uint32_t triangle, float u, float v) {
    const uint32_t *indices = mesh->indices.items + 3 * (size_t)triangle;
    const Vertex *vertices = mesh->vertices.items;
    return (MeshPoint){{vertices + indices[0], vertices + indices[1], vertices + indices[2]}, {1 - u - v, u, v}};
}

// All ones where there is no such map. Colours are in the working space.
vec4s map_texel(const TracedBatch *batch, MapKind kind, const MeshPoint *point);

// Where the point lies on the map, before any wrapping. The second is in texels, and 0 where there is no such map.
vec2s map_place(const TextureBinding *map, const MeshPoint *point);
vec2s map_texel_place(const TracedBatch *batch, MapKind kind, const MeshPoint *point);

// The diffuse map times the vertex colour.
vec4s diffuse_texel(const TracedBatch *batch, const MeshPoint *point);

// The normal map's vector. It is smooth, since a mirror would show its texels.
vec3s normal_texel(const MaterialState *state, vec2s place);

// One texel of an image that holds colours, in the working space.
vec3s image_color(const Image *image, int x, int y, Space space);

// Between the four texels around a place, with sRGB bytes decoded if that is asked for.
vec3s smooth_texel(const TextureBinding *map, vec2s place, bool decodes);
