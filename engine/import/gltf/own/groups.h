// Sorts the nodes of our own export into the groups that a scene needs apart: by the clip played, and by shadows.
#pragma once

#include "import/gltf/json.h"

typedef struct {
    size_t parent; // GLTF_INVALID at a root
    size_t root;
    size_t clip; // the animation that plays on its tree, or GLTF_INVALID
    bool shadowless;
} NodeGroup;

const json_t *gltf_our_extras(const json_t *object); // extras.headroom, or NULL

// One for each node, for the caller to free.
NodeGroup *gltf_group_nodes(const json_t *root);

// "#still" or "#clip/N", and after either "/shadowless". For the caller to free.
char *group_fragment(const NodeGroup *group);

// The name of the lamp that a clip carries on this node, for the caller to free; NULL if there is none.
char *group_carried_lamp(const json_t *node, const NodeGroup *group, size_t *index);

// Leaves in the file's JSON only what the fragment names: a group, or "#mesh/N". Gives up if there is no such thing.
void gltf_keep_fragment(Gltf *gltf, const char *fragment);

// The content of "#KIND/N". Gives up if there is no such thing.
Bytes gltf_attachment(const Gltf *gltf, const char *fragment);

// Whether it is our own export of a scene with `space: display`.
static inline bool gltf_is_from_display_space(const json_t *root) {
    return gltf_says(json_object_get(json_object_get(gltf_our_extras(root), "scene"), "render"), "space", "display");
}
