#include "import/gltf/own/groups.h"

#include "import/gltf/buffers.h"

#include <string.h>

enum { GLTF_FLOAT = 5126, CORNER_SIZE = 6 * sizeof(float) };

const json_t *gltf_our_extras(const json_t *object) {
    return json_object_get(json_object_get(object, "extras"), "headroom");
}

static size_t first_target(const json_t *animation) {
    const json_t *channel = json_array_get(json_object_get(animation, "channels"), 0);
    return gltf_size(json_object_get(channel, "target"), "node", GLTF_INVALID);
}

// A node with two parents keeps its first, so that the walk down from the roots meets no circle.
static void find_roots(const json_t *nodes, NodeGroup *groups) {
    const size_t count = json_array_size(nodes);
    ARRAY(size_t) queue = {0};
    for (size_t i = 0; i < count; i++) groups[i] = (NodeGroup){GLTF_INVALID, i, GLTF_INVALID};
    for (size_t i = 0; i < count; i++) {
        const json_t *children = json_object_get(json_array_get(nodes, i), "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const size_t child = gltf_whole(json_array_get(children, k), count);
            if (child < count && groups[child].parent == GLTF_INVALID) groups[child].parent = i;
        }
    }
    for (size_t i = 0; i < count; i++)
        if (groups[i].parent == GLTF_INVALID) array_push(&queue, i);
    for (size_t at = 0; at < queue.count && at < count; at++) {
        const size_t i = queue.items[at];
        const json_t *node = json_array_get(nodes, i);
        const json_t *children = json_object_get(node, "children");
        groups[i].shadowless |= json_is_false(json_object_get(gltf_our_extras(node), "shadows"));
        for (size_t k = 0; k < json_array_size(children); k++) {
            const size_t child = gltf_whole(json_array_get(children, k), count);
            if (child >= count || groups[child].parent != i) continue;
            groups[child] = (NodeGroup){i, groups[i].root, GLTF_INVALID, groups[i].shadowless};
            array_push(&queue, child);
        }
    }
    array_free(&queue);
}

NodeGroup *gltf_group_nodes(const json_t *root) {
    const json_t *nodes = json_object_get(root, "nodes");
    const json_t *animations = json_object_get(root, "animations");
    const size_t count = json_array_size(nodes);
    NodeGroup *groups = allocate(count + 1, sizeof *groups);
    find_roots(nodes, groups);
    for (size_t i = 0; i < json_array_size(animations); i++) {
        const json_t *animation = json_array_get(animations, i);
        const json_t *channels = json_object_get(animation, "channels");
        if (!json_object_get(gltf_our_extras(animation), "speed")) continue;
        for (size_t k = 0; k < json_array_size(channels); k++) {
            const size_t target = gltf_size(json_object_get(json_array_get(channels, k), "target"), "node", count);
            if (target < count) groups[groups[target].root].clip = i;
        }
    }
    for (size_t i = 0; i < count; i++) groups[i].clip = groups[groups[i].root].clip;
    // A skinned mesh may stand outside the tree that moves it.
    for (size_t i = 0; i < count; i++) {
        const json_t *skin =
            gltf_item(json_object_get(root, "skins"), json_object_get(json_array_get(nodes, i), "skin"));
        const size_t joint = gltf_whole(json_array_get(json_object_get(skin, "joints"), 0), count);
        if (joint < count) groups[i].clip = groups[joint].clip;
    }
    return groups;
}

char *group_fragment(const NodeGroup *group) {
    const char *ending = group->shadowless ? "/shadowless" : "";
    return group->clip == GLTF_INVALID ? string_printf("#still%s", ending)
                                       : string_printf("#clip/%zu%s", group->clip, ending);
}

char *group_carried_lamp(const json_t *node, const NodeGroup *group, size_t *index) {
    *index = gltf_size(gltf_our_extras(node), "lamp", GLTF_INVALID);
    return *index == GLTF_INVALID || group->clip == GLTF_INVALID ? NULL : string_printf("lamp-%zu", *index);
}

static const json_t *attachment_uri(const Gltf *gltf, const char *fragment, Bytes *content) {
    const char *slash = strchr(fragment, '/');
    const json_t *files = json_object_get(gltf_our_extras(gltf->root), "files");
    const json_t *uri = slash ? json_array_get(files, strtoul(slash + 1, NULL, 10)) : NULL;
    if (!json_is_string(uri) || !gltf_data_uri(json_string_value(uri), content))
        channel_give_up(gltf->builder->channel, "it has no %.100s", fragment);
    return uri;
}

Bytes gltf_attachment(const Gltf *gltf, const char *fragment) {
    Bytes content = {0};
    attachment_uri(gltf, fragment, &content);
    return content;
}

// A volume's model is a run of positions and normals, around which this puts a glTF file of its own.
static void keep_mesh(Gltf *gltf, const char *fragment) {
    Bytes content = {0};
    const json_t *uri = attachment_uri(gltf, fragment, &content);
    const json_int_t size = (json_int_t)content.size;
    json_t *accessors = json_array();
    for (int i = 0; i < 2; i++)
        json_array_append_new(accessors,
                              json_pack("{si si si sI ss}", "bufferView", 0, "byteOffset", i * CORNER_SIZE / 2,
                                        "componentType", GLTF_FLOAT, "count", size / CORNER_SIZE, "type", "VEC3"));
    gltf->binary = (Bytes){0};
    gltf->root = json_pack("{s[{sO sI}] s[{si sI si}] so s[{s[{s{si si}}]}]}", "buffers", "uri", uri, "byteLength",
                           size, "bufferViews", "buffer", 0, "byteLength", size, "byteStride", CORNER_SIZE, "accessors",
                           accessors, "meshes", "primitives", "attributes", "POSITION", 0, "NORMAL", 1);
}

// The others become blanks, so that their textures are not decoded.
static void keep_used_materials(const Gltf *gltf) {
    json_t *materials = json_object_get(gltf->root, "materials");
    const size_t count = json_array_size(materials);
    bool *is_used = allocate(count + 1, sizeof *is_used);
    for (size_t i = 0; i < gltf_count(gltf, "nodes"); i++) {
        const json_t *index = json_object_get(gltf_at(gltf, "nodes", i).json, "mesh");
        const json_t *primitives =
            json_object_get(gltf_item(json_object_get(gltf->root, "meshes"), index), "primitives");
        for (size_t k = 0; k < json_array_size(primitives); k++)
            is_used[MIN(gltf_size(json_array_get(primitives, k), "material", count), count)] = true;
    }
    for (size_t i = 0; i < count; i++)
        if (!is_used[i]) json_object_clear(json_array_get(materials, i));
    free(is_used);
}

// Keeps the trees that are marked, and the clips that move them. The played clip comes first.
static void keep_trees(const Gltf *gltf, const NodeGroup *groups, const bool *is_kept, size_t played) {
    const size_t count = gltf_count(gltf, "nodes");
    json_t *roots = json_array();
    json_t *clips = json_array();
    for (size_t i = 0; i < count; i++)
        if (is_kept[i]) json_array_append_new(roots, json_integer((json_int_t)i));
    for (size_t i = 0; i < gltf_count(gltf, "animations"); i++) {
        json_t *animation = json_array_get(json_object_get(gltf->root, "animations"), i);
        const size_t target = first_target(animation);
        if (i == played)
            json_array_insert(clips, 0, animation);
        else if (target < count && is_kept[groups[target].root])
            json_array_append(clips, animation);
    }
    json_object_set_new(gltf->root, "scenes", json_pack("[{so}]", "nodes", roots));
    json_object_set_new(gltf->root, "animations", clips);
    json_object_del(gltf->root, "scene");
}

// The scene has the cameras and lights already, but for the lamps that a clip carries.
static bool strip_node(json_t *node, const NodeGroup *group, bool is_member) {
    size_t index = 0;
    char *lamp = is_member ? group_carried_lamp(node, group, &index) : NULL;
    const bool has_lamp = lamp;
    if (has_lamp)
        json_object_set_new(node, "name", json_string(lamp));
    else
        json_object_del(json_object_get(node, "extensions"), "KHR_lights_punctual");
    free(lamp);
    json_object_del(node, "camera");
    if (!is_member) json_object_del(node, "mesh");
    return has_lamp || json_object_get(node, "mesh");
}

static void keep_group(Gltf *gltf, const char *fragment) {
    const size_t count = gltf_count(gltf, "nodes");
    NodeGroup *groups = gltf_group_nodes(gltf->root);
    bool *is_kept = allocate(count + 1, sizeof *is_kept);
    const NodeGroup *found = NULL;
    for (size_t i = 0; i < count; i++) {
        char *own = group_fragment(&groups[i]);
        json_t *node = json_array_get(json_object_get(gltf->root, "nodes"), i);
        if (strip_node(node, &groups[i], !strcmp(own, fragment))) {
            found = &groups[i];
            is_kept[found->root] = true;
        }
        free(own);
    }
    if (!found) channel_give_up(gltf->builder->channel, "it has no %.100s", fragment);
    keep_trees(gltf, groups, is_kept, found->clip);
    keep_used_materials(gltf);
    free(is_kept);
    free(groups);
}

void gltf_keep_fragment(Gltf *gltf, const char *fragment) {
    if (!strncmp(fragment, "#mesh/", strlen("#mesh/")))
        keep_mesh(gltf, fragment);
    else
        keep_group(gltf, fragment);
}
