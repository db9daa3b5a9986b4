// Instanced drawing, shared by every pass that draws meshes.
#pragma once

#include "render/common/pass.h"

// From ATTRIBUTE_INSTANCE_ROWS on.
typedef struct {
    vec4s rows[3];
    vec4s values[3];
} InstanceAttributes;

// An instance that is in view, or one cluster of it.
typedef struct {
    uint64_t order;
    const MeshInstance *instance;
    Detail run;
    bool is_cluster;
} DrawItem;

struct InstanceBuffer {
    GLuint buffer;
    ARRAY(InstanceAttributes) list;
    ARRAY(DrawItem) items;
};

InstanceAttributes attributes_at(const mat4s *transform, vec3s origin);
InstanceAttributes attributes_of_material(const mat4s *transform, vec3s origin, const MaterialFactors *factors,
                                          Space space);

// Sends `list` to the GPU.
void instances_upload(InstanceBuffer *instances);

// Binds a mesh, with its instance attributes starting at `first` of the list, for the program in use.
void instances_bind(const Frame *frame, const Mesh *mesh, size_t first, bool mirrored);
void instances_draw(const Frame *frame, const Mesh *mesh, int detail, size_t first, size_t count, bool mirrored);

// The coarsest detail that strays by less than `tolerance` pixels.
int instance_detail(const MeshInstance *instance, const Mesh *mesh, const Projection *projection, float tolerance);

typedef struct {
    const Projection *projection;
    const mat4s *wanted; // the projection, or a part of it: what lies outside is skipped
    bool for_shadows;
    float reach; // instances farther than this from the origin are skipped
    // Picks the program for the instances that follow.
    void (*use_material)(const Frame *frame, const MaterialState *state, const Mesh *mesh);
} OpaqueDraw;

// Culls the opaque instances and draws them in batches, near to far. Returns the number of triangles.
size_t instances_draw_opaque(const Frame *frame, OpaqueDraw draw);

void instances_free(InstanceBuffer *instances);
