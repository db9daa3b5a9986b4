#include "export/attachments.h"

#include <stb_image_write.h>

static Node *data_uri(const char *type, const Text *content) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    Text uri = {0};
    text_printf(&uri, "data:%s;base64,", type);
    for (size_t at = 0; at < content->count; at += 3) {
        const size_t count = MIN(content->count - at, 3);
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++) bits |= (uint32_t)(uint8_t)content->items[at + i] << (16 - 8 * i);
        char group[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i <= count; i++) group[i] = DIGITS[bits >> (18 - 6 * i) & 63];
        text_append(&uri, group, sizeof group);
    }
    Node *node = node_scalar(uri.items, true);
    array_free(&uri);
    return node;
}

static const char *encode_image(const Image *image, Text *content) {
    if (image->is_float) {
        stbi_write_hdr_to_func(text_sink, content, image->width, image->height, 4, image->pixels);
        return "image/vnd.radiance";
    }
    stbi_write_png_to_func(text_sink, content, image->width, image->height, 4, image->pixels, 0);
    return "image/png";
}

// A position and a normal for each corner of each triangle, as floats.
static const char *encode_triangles(const Model *model, Text *content) {
    EACH (const Part, part, model->parts) {
        const Mesh *mesh = &model->meshes.items[part->mesh];
        const mat4s for_normals = glms_mat4_transpose(glms_mat4_inv(part->transform));
        const bool is_mirrored = glms_mat4_det(part->transform) < 0;
        for (size_t i = 0; i < mesh->details[0].count; i++) {
            const size_t corner = is_mirrored ? i - i % 3 + (2 - i % 3) : i;
            const Vertex *vertex = &mesh->vertices.items[mesh->indices.items[mesh->details[0].first + corner]];
            const vec3s numbers[] = {transform_point(&part->transform, vertex->position),
                                     vec3_direction(transform_vector(&for_normals, vertex->normal), vertex->normal)};
            text_append(content, numbers, sizeof numbers);
        }
    }
    return "application/octet-stream";
}

char *attachments_add(Attachments *attachments, AssetKind kind, const char *name) {
    const size_t index = index_intern(&attachments->by_name, hash_string(kind, name), attachments->uris->count);
    if (index == attachments->uris->count) {
        const Asset *asset = assets_find(attachments->assets, kind, name);
        Text content = {0};
        const char *type =
            asset->image ? encode_image(asset->image, &content) : encode_triangles(asset->model, &content);
        node_append(attachments->uris, data_uri(type, &content));
        array_free(&content);
    }
    return string_printf("#%s/%zu", kind == ASSET_IMAGE ? "image" : "mesh", index);
}
