// Draco's API is C++, and no exception may leave this file.
#include "import/gltf/draco.h"

#include <cstdlib>
#include <draco/compression/decode.h>

struct DracoMesh {
    std::unique_ptr<draco::Mesh> decoded;
};

namespace {

constexpr int GLTF_INT8 = 5120;
constexpr int GLTF_FLOAT = 5126;

// Both list the integers in the same order.
int component_type(draco::DataType type) {
    if (type >= draco::DT_INT8 && type <= draco::DT_UINT32) return GLTF_INT8 + (type - draco::DT_INT8);
    return type == draco::DT_FLOAT32 ? GLTF_FLOAT : 0;
}

DracoArray make_array(size_t count, size_t components, draco::DataType type) {
    const size_t stride = components * static_cast<size_t>(draco::DataTypeLength(type));
    return {std::calloc(count + 1, stride), count, stride, components, component_type(type)};
}

} // namespace

DracoMesh *draco_decode(const uint8_t *bytes, size_t size) try {
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char *>(bytes), size);
    auto result = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    return result.ok() ? new DracoMesh{std::move(result).value()} : nullptr;
} catch (const std::exception &) {
    return nullptr;
}

DracoArray draco_indices(const DracoMesh *mesh) {
    const uint32_t faces = mesh->decoded->num_faces();
    const DracoArray array = make_array(size_t{3} * faces, 1, draco::DT_UINT32);
    auto *index = static_cast<uint32_t *>(array.bytes);
    for (uint32_t face = 0; index && face < faces; face++)
        for (const auto &corner : mesh->decoded->face(draco::FaceIndex(face))) *index++ = corner.value();
    return array;
}

DracoArray draco_attribute(const DracoMesh *mesh, size_t id) {
    const draco::PointAttribute *attribute =
        id <= UINT32_MAX ? mesh->decoded->GetAttributeByUniqueId(static_cast<uint32_t>(id)) : nullptr;
    if (!attribute || !component_type(attribute->data_type())) return {};
    const DracoArray array = make_array(mesh->decoded->num_points(), static_cast<size_t>(attribute->num_components()),
                                        attribute->data_type());
    for (uint32_t point = 0; array.bytes && point < array.count; point++)
        attribute->GetMappedValue(draco::PointIndex(point), static_cast<char *>(array.bytes) + point * array.stride);
    return array;
}

void draco_free(DracoMesh *mesh) { delete mesh; }
