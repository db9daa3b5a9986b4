#include "import/gltf/nodes.h"

#include "base/limits.h"
#include "import/gltf/own/groups.h"
#include "import/lights_and_cameras.h"

#include <string.h>

static ModelNode read_transform(const json_t *json, int32_t parent) {
    mat4s matrix = glms_mat4_identity();
    float numbers[16];
    memcpy(numbers, &matrix, sizeof numbers);
    gltf_numbers(json, "matrix", COUNT_OF(numbers), numbers);
    memcpy(&matrix, numbers, sizeof numbers);
    if (json_object_get(json, "matrix")) return node_of_matrix(parent, &matrix);
    Trs trs = {.rotation = glms_quat_identity(), .scale = vec3_all(1)};
    gltf_numbers(json, "translation", 3, trs.translation.raw);
    gltf_numbers(json, "rotation", 4, trs.rotation.raw);
    gltf_numbers(json, "scale", 3, trs.scale.raw);
    return node_of_trs(parent, trs);
}

static void read_weights(const Gltf *gltf, const json_t *json, ModelNode *node) {
    Animation *animation = &gltf->builder->model.animation;
    const json_t *mesh = gltf_item(json_object_get(gltf->root, "meshes"), json_object_get(json, "mesh"));
    const json_t *primitives = json_object_get(mesh, "primitives");
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(primitives); i++)
        count = MAX(count, json_array_size(json_object_get(json_array_get(primitives, i), "targets")));
    if (!count) return;
    node->first_weight = (uint32_t)animation->weights.count;
    node->weight_count = (uint32_t)count;
    for (size_t i = 0; i < count; i++) array_push(&animation->weights, 0);
    gltf_numbers(json_object_get(json, "weights") ? json : mesh, "weights", count,
                 animation->weights.items + node->first_weight);
}

static void find_origin(PlacedNode *placed, const PlacedNode *parent) {
    const json_t *matrix = json_object_get(placed->node.json, "matrix");
    const json_t *list = matrix ? matrix : json_object_get(placed->node.json, "translation");
    memcpy(placed->origin, parent->origin, sizeof placed->origin);
    for (size_t along = 0; along < 3; along++) {
        const double step = json_number_value(json_array_get(list, matrix ? 12 + along : along));
        for (int axis = 0; axis < 3; axis++) placed->origin[axis] += step * (double)parent->transform.raw[along][axis];
    }
}

// glTF forbids a second parent, but some files use one to make a copy.
static void check_repeat(const Gltf *gltf, const Hierarchy *hierarchy, GltfItem node, int32_t parent) {
    for (int32_t at = parent; at >= 0; at = gltf->builder->model.animation.nodes.items[at].parent)
        if (hierarchy->placed.items[at].node.index == node.index) gltf_fail(gltf, node, "it is its own ancestor");
    if (hierarchy->placed.count > gltf_count(gltf, "nodes") + LIMIT_OBJECTS)
        gltf_fail(gltf, node, "its many parents make more than %d copies", LIMIT_OBJECTS);
}

static void place(const Gltf *gltf, Hierarchy *hierarchy, GltfItem node, int32_t parent, bool is_shown) {
    if (hierarchy->place_of[node.index] >= 0)
        check_repeat(gltf, hierarchy, node, parent);
    else
        hierarchy->place_of[node.index] = (int32_t)hierarchy->placed.count;
    const PlacedNode above =
        parent < 0 ? (PlacedNode){.transform = glms_mat4_identity()} : hierarchy->placed.items[parent];
    ModelNode ours = read_transform(node.json, parent);
    read_weights(gltf, node.json, &ours);
    PlacedNode placed = {node, glms_mat4_mul(above.transform, ours.local)};
    placed.is_shown = is_shown && is_usable_transform(&placed.transform) &&
                      !json_is_false(json_object_get(gltf_extension(node.json, "KHR_node_visibility"), "visible"));
    find_origin(&placed, &above);
    array_push(&hierarchy->placed, placed);
    array_push(&gltf->builder->model.animation.nodes, ours);
}

static void place_descendants(const Gltf *gltf, Hierarchy *hierarchy, size_t first) {
    for (size_t at = first; at < hierarchy->placed.count; at++) {
        const PlacedNode parent = hierarchy->placed.items[at];
        const json_t *children = json_object_get(parent.node.json, "children");
        for (size_t i = 0; i < json_array_size(children); i++)
            place(gltf, hierarchy, gltf_follow(gltf, parent.node, "nodes", json_array_get(children, i)), (int32_t)at,
                  parent.is_shown);
    }
}

static void place_other_roots(const Gltf *gltf, Hierarchy *hierarchy, bool is_shown) {
    const size_t count = gltf_count(gltf, "nodes");
    const size_t first = hierarchy->placed.count;
    bool *is_child = allocate(count + 1, sizeof *is_child);
    for (size_t node = 0; node < count; node++) {
        const json_t *children = json_object_get(gltf_at(gltf, "nodes", node).json, "children");
        for (size_t i = 0; i < json_array_size(children); i++)
            is_child[MIN(gltf_whole(json_array_get(children, i), count), count)] = true;
    }
    for (size_t node = 0; node < count; node++)
        if (!is_child[node] && hierarchy->place_of[node] < 0)
            place(gltf, hierarchy, gltf_at(gltf, "nodes", node), -1, is_shown);
    free(is_child);
    if (count && !hierarchy->placed.count) gltf_fail(gltf, gltf_at(gltf, "nodes", 0), "its ancestors form a circle");
    place_descendants(gltf, hierarchy, first);
}

// The one that the file names, or else the first that holds anything.
static GltfItem choose_scene(const Gltf *gltf) {
    GltfItem scene = gltf_at(gltf, "scenes", gltf_size(gltf->root, "scene", 0));
    for (size_t i = 0; i < gltf_count(gltf, "scenes") && !json_array_size(json_object_get(scene.json, "nodes")); i++)
        scene = gltf_at(gltf, "scenes", i);
    return scene;
}

static void give_each_mesh_a_node(const Gltf *gltf) {
    json_t *nodes = json_array();
    for (size_t i = 0; i < gltf_count(gltf, "meshes"); i++)
        json_array_append_new(nodes, json_pack("{sI}", "mesh", (json_int_t)i));
    json_object_set_new(gltf->root, "nodes", nodes);
}

static const char *name_of(const json_t *node, const json_t *attached) {
    const char *name = gltf_string(node, "name");
    return name ? name : gltf_string(attached, "name");
}

static void read_light(const Gltf *gltf, const PlacedNode *placed, uint32_t index) {
    const json_t *node = placed->node.json;
    const json_t *lights = json_object_get(gltf_extension(gltf->root, "KHR_lights_punctual"), "lights");
    const json_t *json = gltf_item(lights, json_object_get(gltf_extension(node, "KHR_lights_punctual"), "light"));
    if (!json) return;
    const json_t *spot = json_object_get(json, "spot");
    ImportedLight light = {
        .name = name_of(node, json),
        .direction = vec3_of(0, 0, -1),
        .color = vec3_all(1),
        .intensity = gltf_number(json, "intensity", 1),
        .range = gltf_number(json, "range", 0),
        .cone = {gltf_number(spot, "innerConeAngle", 0), gltf_number(spot, "outerConeAngle", GLM_PI_4f)},
        .is_sun = gltf_says(json, "type", "directional"),
        .is_spot = gltf_says(json, "type", "spot"),
        .was_encoded = gltf_is_from_display_space(gltf->root)};
    gltf_numbers(json, "color", 3, light.color.raw);
    rig_add_light(&gltf->builder->model, light, index, &placed->transform);
}

static void read_camera(const Gltf *gltf, const PlacedNode *placed, uint32_t index) {
    const json_t *json =
        gltf_item(json_object_get(gltf->root, "cameras"), json_object_get(placed->node.json, "camera"));
    if (!json) return;
    const ImportedCamera camera = {.name = name_of(placed->node.json, json),
                                   .forward = vec3_of(0, 0, -1),
                                   .up = vec3_of(0, 1, 0),
                                   .vertical_fov = gltf_number(json_object_get(json, "perspective"), "yfov", 0)};
    rig_add_camera(&gltf->builder->model, camera, index, &placed->transform);
}

Hierarchy gltf_read_nodes(Gltf *gltf) {
    const GltfItem scene = choose_scene(gltf);
    const json_t *roots = json_object_get(scene.json, "nodes");
    const size_t root_count = json_array_size(roots);
    if (!root_count && !gltf_count(gltf, "nodes")) give_each_mesh_a_node(gltf);
    Hierarchy hierarchy = {.place_of = allocate(gltf_count(gltf, "nodes"), sizeof(int32_t))};
    for (size_t i = 0; i < gltf_count(gltf, "nodes"); i++) hierarchy.place_of[i] = -1;
    for (size_t i = 0; i < root_count; i++)
        place(gltf, &hierarchy, gltf_follow(gltf, scene, "nodes", json_array_get(roots, i)), -1, true);
    place_descendants(gltf, &hierarchy, 0);
    // Without a scene everything is shown. With one, a skeleton may still stand outside it.
    if (!root_count || gltf_count(gltf, "skins")) place_other_roots(gltf, &hierarchy, !root_count);
    for (uint32_t i = 0; i < hierarchy.placed.count; i++) {
        if (!hierarchy.placed.items[i].is_shown) continue;
        read_light(gltf, &hierarchy.placed.items[i], i);
        read_camera(gltf, &hierarchy.placed.items[i], i);
    }
    return hierarchy;
}
