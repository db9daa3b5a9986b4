#include "import/gltf/attributes.h"

#include "import/gltf/buffers.h"

#include <errno.h>

static const json_t *compression(const json_t *primitive) {
    return gltf_extension(primitive, "KHR_draco_mesh_compression");
}

// Draco's own types and counts hold: writers often leave those of the uncompressed mesh in the accessor.
static Accessor from_draco(const Attributes *attributes, DracoArray array, const json_t *described) {
    if (!array.bytes && array.stride) memory_exhausted();
    if (!array.bytes) gltf_fail(attributes->gltf, attributes->mesh, "its Draco data lacks an attribute that it names");
    return (Accessor){.place = attributes->mesh,
                      .bytes = array.bytes,
                      .owned = array.bytes,
                      .count = array.count,
                      .stride = array.stride,
                      .rows = array.components,
                      .columns = 1,
                      .type = (ComponentType)array.component_type,
                      .is_normalized = json_is_true(json_object_get(described, "normalized"))};
}

static Accessor open_named(const Attributes *attributes, const char *name) {
    const json_t *index = json_object_get(json_object_get(attributes->primitive, "attributes"), name);
    const json_t *id = json_object_get(json_object_get(compression(attributes->primitive), "attributes"), name);
    if (id && attributes->draco)
        return from_draco(attributes, draco_attribute(attributes->draco, gltf_whole(id, 0)),
                          gltf_item(json_object_get(attributes->gltf->root, "accessors"), index));
    return index ? accessor_open(attributes->gltf, attributes->mesh, index) : (Accessor){0};
}

Attributes attributes_open(Gltf *gltf, GltfItem mesh, const json_t *primitive) {
    Attributes attributes = {gltf, mesh, primitive};
    const json_t *indices = json_object_get(primitive, "indices");
    if (compression(primitive)) {
        const json_t *index = json_object_get(compression(primitive), "bufferView");
        const GltfItem view = gltf_follow(gltf, mesh, "bufferViews", index);
        const Bytes packed = gltf_view_of(gltf, view);
        errno = 0;
        attributes.draco = draco_decode(packed.bytes, packed.size);
        if (!attributes.draco && errno == ENOMEM) memory_exhausted();
        if (!attributes.draco) gltf_fail(gltf, view, "its Draco data is damaged");
        attributes.indices = from_draco(&attributes, draco_indices(attributes.draco), NULL);
        // It packs a triangle into so few bits that the file's size does not explain the memory.
        channel_allow_memory(gltf->builder->channel, attributes.indices.count * sizeof(Vertex));
    } else if (indices) {
        attributes.indices = accessor_open(gltf, mesh, indices);
    }
    attributes.positions = open_named(&attributes, "POSITION");
    return attributes;
}

void attributes_close(Attributes *attributes) {
    accessor_close(&attributes->positions);
    accessor_close(&attributes->indices);
    draco_free(attributes->draco);
}

static Accessor if_complete(const Attributes *attributes, Accessor accessor, const char *name) {
    if (accessor.count >= attributes->positions.count) return accessor;
    if (accessor.stride) {
        char *loss = string_printf("%s of meshes[%zu] (it has too few elements)", name, attributes->mesh.index);
        gltf_note_loss(attributes->gltf, loss);
        free(loss);
    }
    accessor_close(&accessor);
    return accessor;
}

Accessor attributes_get(const Attributes *attributes, const char *name, int set) {
    char numbered[32];
    snprintf(numbered, sizeof numbered, "%s_%d", name, set);
    return if_complete(attributes, open_named(attributes, set < 0 ? name : numbered), set < 0 ? name : numbered);
}

Accessor attributes_get_target(const Attributes *attributes, const json_t *target, const char *name) {
    const json_t *index = json_object_get(target, name);
    if (!index) return (Accessor){0};
    return if_complete(attributes, accessor_open(attributes->gltf, attributes->mesh, index), "a morph target");
}
