#include "import/gltf/own/exported.h"

#include "import/gltf/own/groups.h"
#include "system/file.h"

#include <string.h>

// Only the JSON chunk is read, and only parsed if it may be ours. The decoder reports what is wrong with a file.
static json_t *read_json(const char *path) {
    struct {
        char magic[4];
        uint32_t version, length, json_length, json_type;
    } header;
    FILE *file = file_exists(path) ? fopen(path, "rb") : NULL;
    if (!file) return NULL;
    json_t *root = NULL;
    if (fread(&header, sizeof header, 1, file) == 1 && !memcmp(header.magic, "glTF", 4) &&
        header.json_length < file_size(path)) {
        char *json = allocate((size_t)header.json_length + 1, 1);
        const size_t size = fread(json, 1, header.json_length, file);
        if (strstr(json, "\"headroom\"")) root = json_loadb(json, size, 0, NULL);
        free(json);
    }
    fclose(file);
    return root;
}

static json_t *piece_name(const char *file_name, const char *fragment) {
    char *name = string_printf("%s%s", file_name, fragment);
    json_t *json = json_string_nocheck(name);
    free(name);
    return json;
}

static void locate(json_t *owner, const char *key, const char *file_name) {
    const char *fragment = gltf_string(owner, key);
    if (fragment) json_object_set_new(owner, key, piece_name(file_name, fragment));
}

static void locate_attachments(json_t *scene, const char *file_name) {
    const json_t *volumes = json_object_get(scene, "volumes");
    const json_t *emitters = json_object_get(scene, "emitters");
    locate(json_object_get(scene, "background"), "image", file_name);
    locate(json_object_get(scene, "ambient"), "image", file_name);
    for (size_t i = 0; i < json_array_size(volumes); i++) locate(json_array_get(volumes, i), "model", file_name);
    for (size_t i = 0; i < json_array_size(emitters); i++) locate(json_array_get(emitters, i), "texture", file_name);
}

static json_t *new_object(const json_t *root, const NodeGroup *group, json_t *model) {
    json_t *object = json_pack("{so sb}", "model", model, "shadows", !group->shadowless);
    if (group->clip == GLTF_INVALID) return object;
    const json_t *played = gltf_our_extras(json_array_get(json_object_get(root, "animations"), group->clip));
    json_object_set_new(object, "animation",
                        json_pack("{sO* sO* sO*}", "offset", json_object_get(played, "offset"), "speed",
                                  json_object_get(played, "speed"), "loop", json_object_get(played, "loop")));
    return object;
}

// The lamp becomes a change to the model's own, which the node places, and leaves a null in the scene's list.
static void hand_over_lamp(json_t *lamps, size_t index, json_t *object, const char *name) {
    json_t *lamp = json_array_get(lamps, index);
    if (!json_is_object(lamp)) return;
    json_object_del(lamp, "position");
    json_object_del(lamp, "direction");
    if (!json_object_get(object, "lamps")) json_object_set_new(object, "lamps", json_object());
    json_object_set(json_object_get(object, "lamps"), name, lamp);
    json_array_set_new(lamps, index, json_null());
}

static void add_objects(const json_t *root, json_t *scene, const char *file_name) {
    const json_t *nodes = json_object_get(root, "nodes");
    json_t *lamps = json_object_get(scene, "lamps");
    json_t *objects = json_array();
    json_t *by_fragment = json_object();
    NodeGroup *groups = gltf_group_nodes(root);
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        size_t index = 0;
        char *lamp = group_carried_lamp(json_array_get(nodes, i), &groups[i], &index);
        if (!lamp && !json_object_get(json_array_get(nodes, i), "mesh")) continue;
        char *fragment = group_fragment(&groups[i]);
        json_t *object = json_object_get(by_fragment, fragment);
        if (!object) {
            object = new_object(root, &groups[i], piece_name(file_name, fragment));
            json_object_set(by_fragment, fragment, object);
            json_array_append_new(objects, object);
        }
        if (lamp) hand_over_lamp(lamps, index, object, lamp);
        free(fragment);
        free(lamp);
    }
    for (size_t i = json_array_size(lamps); i--;)
        if (json_is_null(json_array_get(lamps, i))) json_array_remove(lamps, i);
    json_object_set_new(scene, "objects", objects);
    json_decref(by_fragment);
    free(groups);
}

// As YAML's flow style, with the shortest digits of each number and a line for each item of the outer two levels.
static void write_value(Text *text, json_t *value, int depth) {
    const bool is_list = json_is_array(value);
    if (json_is_string(value)) {
        text_add_quoted(text, json_string_value(value));
    } else if (json_is_number(value)) {
        text_add_number(text, json_number_value(value), false);
    } else if (!is_list && !json_is_object(value)) {
        text_add(text, json_is_null(value) ? "null" : json_is_true(value) ? "true" : "false");
    } else {
        const size_t count = is_list ? json_array_size(value) : json_object_size(value);
        const char *gap = !depth ? "\n  " : depth == 1 && is_list ? "\n    " : "";
        void *member = json_object_iter(value);
        text_add(text, is_list ? "[" : "{");
        for (size_t i = 0; i < count; i++, member = json_object_iter_next(value, member)) {
            text_printf(text, "%s%s", !i ? "" : *gap ? "," : ", ", gap);
            if (member) text_add_quoted(text, json_object_iter_key(member));
            if (member) text_add(text, ": ");
            write_value(text, member ? json_object_iter_value(member) : json_array_get(value, i), depth + 1);
        }
        text_add(text, is_list ? "]" : depth ? "}" : "\n}\n");
    }
}

bool exported_scene(const char *path, Text *text) {
    json_t *root = same_ignoring_case(path_extension(path), "glb") ? read_json(path) : NULL;
    json_t *scene = json_object_get(gltf_our_extras(root), "scene");
    const bool is_ours = json_is_object(scene) && gltf_size(gltf_our_extras(root), "version", 0) == 1;
    if (is_ours) {
        locate_attachments(scene, path_name(path));
        add_objects(root, scene, path_name(path));
        write_value(text, scene, 0);
    }
    json_decref(root);
    return is_ours;
}
