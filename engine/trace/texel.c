#include "trace/texel.h"

static float decoded_codes[256];

__attribute__((constructor)) static void tabulate_srgb(void) {
    for (int code = 0; code < 256; code++) decoded_codes[code] = srgb_decode((float)code / 255);
}

static int wrapped(float coordinate, Wrap wrap, int size) {
    if (wrap == WRAP_REPEAT) coordinate -= floorf(coordinate);
    if (wrap == WRAP_MIRROR) coordinate = 1 - fabsf(coordinate - 2 * floorf(coordinate / 2) - 1);
    return coordinate > 0 ? MIN((int)(MIN(coordinate, 1) * (float)size), size - 1) : 0;
}

static vec4s texel_at(const Image *image, int x, int y, bool decodes) {
    const size_t at = (size_t)y * (size_t)image->width + (size_t)x;
    if (image->is_float) return ((const vec4s *)image->pixels)[at];
    const uint8_t *codes = (const uint8_t *)image->pixels + 4 * at;
    vec4s texel = {{(float)codes[0] / 255, (float)codes[1] / 255, (float)codes[2] / 255, (float)codes[3] / 255}};
    for (int i = 0; decodes && i < 3; i++) texel.raw[i] = decoded_codes[codes[i]];
    return texel;
}

vec3s image_color(const Image *image, int x, int y, Space space) {
    return glms_vec3(texel_at(image, x, y, space == SPACE_LINEAR));
}

vec4s map_texel(const TracedBatch *batch, MapKind kind, const MeshPoint *point) {
    const TextureBinding *map = &batch->state->maps[kind];
    if (!map->image) return glms_vec4_one();
    vec3s uv = vec3_of(0, 0, 1);
    for (int i = 0; i < 3; i++) {
        uv.x += point->weights[i] * point->corners[i]->uv[map->uv_set][0];
        uv.y += point->weights[i] * point->corners[i]->uv[map->uv_set][1];
    }
    const int x = wrapped(glms_vec3_dot(uv, vec3_from(map->transform[0])), map->wrap[0], map->image->width);
    const int y = wrapped(glms_vec3_dot(uv, vec3_from(map->transform[1])), map->wrap[1], map->image->height);
    return texel_at(map->image, x, y, batch->space == SPACE_LINEAR && (kind == MAP_DIFFUSE || kind == MAP_EMISSIVE));
}

vec4s diffuse_texel(const TracedBatch *batch, const MeshPoint *point) {
    vec4s texel = map_texel(batch, MAP_DIFFUSE, point);
    for (int channel = 0; batch->mesh->has_colors && channel < 4; channel++) {
        float color = 0;
        for (int i = 0; i < 3; i++) color += point->weights[i] * (float)point->corners[i]->color[channel];
        texel.raw[channel] *= color / UINT16_MAX;
    }
    return texel;
}
