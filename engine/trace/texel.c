#include "trace/texel.h"

#include "content/normal_map.h"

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

vec2s map_place(const TextureBinding *map, const MeshPoint *point) {
    vec3s uv = vec3_of(0, 0, 1);
    for (int i = 0; i < 3; i++) {
        uv.x += point->weights[i] * point->corners[i]->uv[map->uv_set][0];
        uv.y += point->weights[i] * point->corners[i]->uv[map->uv_set][1];
    }
    return (vec2s){{glms_vec3_dot(uv, vec3_from(map->transform[0])), glms_vec3_dot(uv, vec3_from(map->transform[1]))}};
}

static vec4s nearest_texel(const TextureBinding *map, float u, float v, bool decodes) {
    return texel_at(map->image, wrapped(u, map->wrap[0], map->image->width),
                    wrapped(v, map->wrap[1], map->image->height), decodes);
}

vec3s smooth_texel(const TextureBinding *map, vec2s place, bool decodes) {
    const vec2s size = {{(float)map->image->width, (float)map->image->height}};
    const vec2s at = glms_vec2_subs(glms_vec2_mul(place, size), 0.5F);
    const vec2s first = {{floorf(at.x), floorf(at.y)}};
    vec4s sum = glms_vec4_zero();
    for (int corner = 0; corner < 4; corner++) {
        const vec2s texel = {{first.x + (float)(corner & 1), first.y + (float)(corner >> 1)}};
        sum = glms_vec4_muladds(nearest_texel(map, (texel.x + 0.5F) / size.x, (texel.y + 0.5F) / size.y, decodes),
                                (1 - fabsf(at.x - texel.x)) * (1 - fabsf(at.y - texel.y)), sum);
    }
    return glms_vec3(sum);
}

vec4s map_texel(const TracedBatch *batch, MapKind kind, const MeshPoint *point) {
    const TextureBinding *map = &batch->state->maps[kind];
    if (!map->image) return glms_vec4_one();
    const vec2s place = map_place(map, point);
    return nearest_texel(map, place.x, place.y,
                         batch->space == SPACE_LINEAR && (kind == MAP_DIFFUSE || kind == MAP_EMISSIVE));
}

vec2s map_texel_place(const TracedBatch *batch, MapKind kind, const MeshPoint *point) {
    const TextureBinding *map = &batch->state->maps[kind];
    if (!map->image) return (vec2s){0};
    return glms_vec2_mul(map_place(map, point), (vec2s){{(float)map->image->width, (float)map->image->height}});
}

vec3s normal_texel(const MaterialState *state, vec2s place) {
    const TextureBinding *map = &state->maps[MAP_NORMAL];
    if (!normal_map_holds_heights(state))
        return glms_vec3_subs(glms_vec3_scale(smooth_texel(map, place, false), 255 / 127.0F), 128 / 127.0F);
    vec3s normal = vec3_of(0, 0, 1);
    for (int axis = 0; axis < 2 && map->image->is_grey; axis++) { // a colour photo's relief is too slight to mirror
        vec2s step = {0};
        step.raw[axis] = axis ? -1 / (float)map->image->height : 1 / (float)map->image->width;
        normal.raw[axis] = (smooth_texel(map, glms_vec2_sub(place, step), false).x -
                            smooth_texel(map, glms_vec2_add(place, step), false).x) *
                           HEIGHT_RELIEF * (float)map->image->width / 2;
    }
    return normal;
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
