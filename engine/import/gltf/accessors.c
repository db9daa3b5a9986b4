#include "import/gltf/accessors.h"

#include "import/gltf/buffers.h"

#include <string.h>

// No bytes vouch for the count of an accessor without a view.
enum { MOST_UNSTORED_ELEMENTS = 1 << 26 };

static size_t component_size(ComponentType type) {
    return type <= COMPONENT_UINT8 ? 1 : type <= COMPONENT_UINT16 ? 2 : 4;
}

// The columns of a matrix start at multiples of 4 bytes.
static size_t column_size(const Accessor *accessor) {
    const size_t size = accessor->rows * component_size(accessor->type);
    return accessor->columns > 1 ? (size + 3) / 4 * 4 : size;
}

static size_t element_size(const Accessor *accessor) { return accessor->columns * column_size(accessor); }

static ComponentType read_component_type(const Gltf *gltf, GltfItem place, const json_t *json) {
    const size_t type = gltf_size(json, "componentType", 0);
    if (type < COMPONENT_INT8 || type > COMPONENT_FLOAT) gltf_fail(gltf, place, "its componentType is not valid");
    return (ComponentType)type;
}

static Accessor describe(const Gltf *gltf, GltfItem place) {
    static const struct {
        const char *name;
        size_t rows;
        size_t columns;
    } SHAPES[] = {{"SCALAR", 1, 1}, {"VEC2", 2, 1}, {"VEC3", 3, 1}, {"VEC4", 4, 1},
                  {"MAT2", 2, 2},   {"MAT3", 3, 3}, {"MAT4", 4, 4}};
    const size_t count = gltf_size(place.json, "count", GLTF_INVALID);
    if (count > UINT32_MAX) gltf_fail(gltf, place, "its count is missing or not valid");
    for (size_t i = 0; i < COUNT_OF(SHAPES); i++)
        if (gltf_says(place.json, "type", SHAPES[i].name))
            return (Accessor){.place = place,
                              .count = count,
                              .rows = SHAPES[i].rows,
                              .columns = SHAPES[i].columns,
                              .type = read_component_type(gltf, place, place.json),
                              .is_normalized = json_is_true(json_object_get(place.json, "normalized"))};
    gltf_fail(gltf, place, "its type is missing or not valid");
}

// `json` names a view and an offset in it.
static void bind_view(Gltf *gltf, Accessor *accessor, const json_t *json) {
    const GltfItem view = gltf_follow(gltf, accessor->place, "bufferViews", json_object_get(json, "bufferView"));
    const Bytes bytes = gltf_view_of(gltf, view);
    const size_t size = element_size(accessor);
    const size_t stride = gltf_size(view.json, "byteStride", 0);
    const size_t offset = gltf_size(json, "byteOffset", 0);
    if (stride > UINT16_MAX || (stride && stride < size))
        gltf_fail(gltf, accessor->place, "its elements of %zu bytes do not suit the byteStride of bufferViews[%zu]",
                  size, view.index);
    if (offset == GLTF_INVALID) gltf_fail(gltf, accessor->place, "its byteOffset is not valid");
    accessor->stride = stride ? stride : size;
    const size_t end = offset + (accessor->count ? (accessor->count - 1) * accessor->stride + size : 0);
    if (end > bytes.size)
        gltf_fail(gltf, accessor->place, "it ends at byte %zu, but bufferViews[%zu] has only %zu", end, view.index,
                  bytes.size);
    accessor->bytes = bytes.bytes + offset;
}

static void apply_sparse(Gltf *gltf, Accessor *accessor, const json_t *sparse) {
    const json_t *where = json_object_get(sparse, "indices");
    Accessor values = *accessor;
    values.count = gltf_size(sparse, "count", GLTF_INVALID);
    if (values.count > accessor->count) gltf_fail(gltf, accessor->place, "its sparse count is not valid");
    if (!values.count) return;
    Accessor indices = {.place = accessor->place,
                        .count = values.count,
                        .rows = 1,
                        .columns = 1,
                        .type = read_component_type(gltf, accessor->place, where)};
    bind_view(gltf, &indices, where);
    bind_view(gltf, &values, json_object_get(sparse, "values"));
    const size_t size = element_size(accessor);
    uint8_t *dense = allocate(accessor->count, size);
    for (size_t i = 0; accessor->stride && i < accessor->count; i++)
        memcpy(dense + i * size, accessor->bytes + i * accessor->stride, size);
    for (size_t i = 0; i < values.count; i++) {
        const size_t at = accessor_index(&indices, i);
        if (at >= accessor->count)
            gltf_fail(gltf, accessor->place, "its sparse index %zu is past its %zu elements", at, accessor->count);
        memcpy(dense + at * size, values.bytes + i * values.stride, size);
    }
    accessor->bytes = accessor->owned = dense;
    accessor->stride = size;
}

Accessor accessor_open(Gltf *gltf, GltfItem from, const json_t *index) {
    static const uint8_t ZEROS[sizeof(mat4s)];
    Accessor accessor = describe(gltf, gltf_follow(gltf, from, "accessors", index));
    accessor.bytes = ZEROS;
    if (json_object_get(accessor.place.json, "bufferView"))
        bind_view(gltf, &accessor, accessor.place.json);
    else if (accessor.count > MOST_UNSTORED_ELEMENTS)
        gltf_fail(gltf, accessor.place, "it has no bufferView for its %zu elements", accessor.count);
    const json_t *sparse = json_object_get(accessor.place.json, "sparse");
    if (sparse) apply_sparse(gltf, &accessor, sparse);
    return accessor;
}

void accessor_close(Accessor *accessor) {
    free(accessor->owned);
    *accessor = (Accessor){0};
}

// Nothing says that a file's bytes are aligned.
#define LOAD(Type, at) (*(Type *)memcpy(&(Type){0}, at, sizeof(Type)))

static inline double component_at(const uint8_t *at, ComponentType type) {
    switch (type) {
    case COMPONENT_INT8: return LOAD(int8_t, at);
    case COMPONENT_UINT8: return *at;
    case COMPONENT_INT16: return LOAD(int16_t, at);
    case COMPONENT_UINT16: return LOAD(uint16_t, at);
    case COMPONENT_INT32: return LOAD(int32_t, at);
    case COMPONENT_UINT32: return LOAD(uint32_t, at);
    default: return (double)LOAD(float, at);
    }
}

void accessor_read(const Accessor *accessor, size_t element, size_t count, float *numbers) {
    static const double LARGEST[] = {INT8_MAX, UINT8_MAX, INT16_MAX, UINT16_MAX, INT32_MAX, UINT32_MAX};
    const bool is_scaled = accessor->is_normalized && accessor->type != COMPONENT_FLOAT;
    const size_t size = component_size(accessor->type);
    for (size_t column = 0, done = 0; column < accessor->columns; column++) {
        const uint8_t *at = accessor->bytes + element * accessor->stride + column * column_size(accessor);
        for (size_t row = 0; row < accessor->rows && done < count; row++) {
            const double value = component_at(at + row * size, accessor->type);
            numbers[done++] = (float)(is_scaled ? MAX(value / LARGEST[accessor->type - COMPONENT_INT8], -1) : value);
        }
    }
}

uint32_t accessor_index(const Accessor *accessor, size_t element) {
    // Some writers call their indices signed.
    const ComponentType type = accessor->type == COMPONENT_INT8    ? COMPONENT_UINT8
                               : accessor->type == COMPONENT_INT16 ? COMPONENT_UINT16
                                                                   : accessor->type;
    const double value = component_at(accessor->bytes + element * accessor->stride, type);
    return value >= 0 && value < UINT32_MAX ? (uint32_t)value : UINT32_MAX;
}
