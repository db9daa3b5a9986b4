#include "render/common/material.h"

#include "content/normal_map.h"

static const struct {
    Feature feature;
    const char *sampler;
    const char *transform;
    bool is_color;
} MAPS[MAP_COUNT] = {
    [MAP_DIFFUSE] = {FEATURE_DIFFUSE_MAP, "diffuse_map", "diffuse_rows", true},
    [MAP_NORMAL] = {FEATURE_NORMAL_MAP, "normal_map", "normal_rows", false},
    [MAP_REFLECTANCE] = {FEATURE_REFLECTANCE_MAP, "reflectance_map", "reflectance_rows", false},
    [MAP_EMISSIVE] = {FEATURE_EMISSIVE_MAP, "emissive_map", "emissive_rows", true},
    [MAP_OCCLUSION] = {FEATURE_OCCLUSION_MAP, "occlusion_map", "occlusion_rows", false},
    [MAP_TRANSMISSION] = {FEATURE_TRANSMISSION_MAP, "transmission_map", "transmission_rows", false},
    [MAP_SHEEN] = {FEATURE_SHEEN_MAP, "sheen_map", "sheen_rows", true},
};

static float cutout_of(const MaterialState *state) { return state->flags & MATERIAL_CUTOUT ? state->cutout : 0; }

// A material that ignores its alpha keeps the colours under it. One that glows with its diffuse map has the same holes
// in its glow.
static bool is_premultiplied(const MaterialState *state, int kind) {
    const Image *diffuse = state->maps[MAP_DIFFUSE].image;
    return (cutout_of(state) > 0 || state->flags & MATERIAL_USES_ALPHA) && diffuse &&
           (kind == MAP_DIFFUSE || (kind == MAP_EMISSIVE && state->maps[kind].image == diffuse));
}

// Whether the shader filters anisotropically by itself. In software that is dear, and kept for stills. A GPU does it
// nearly for free, but does not say which mipmap it read, which a cut-out must know, and knows nothing of samples.
static bool filters_by_hand(const Frame *frame, const MaterialState *state) {
    if (frame->gpu->is_software) return frame->is_still;
    return frame->sample_share < 1 || cutout_of(state) > 0;
}

static Filter filter_for(const Frame *frame, const MaterialState *state, int kind) {
    // Blending two mipmaps doubles a map's cost in software, and shows only in colour.
    if (frame->gpu->is_software) return MAPS[kind].is_color ? FILTER_TRILINEAR : FILTER_ONE_MIPMAP;
    return filters_by_hand(frame, state) ? FILTER_TRILINEAR : FILTER_ANISOTROPIC;
}

bool materials_sharpen_in_stills(const Frame *frame) {
    EACH (const MaterialState, state, frame->world->states)
        for (int kind = 0; kind < MAP_COUNT; kind++)
            if (state->maps[kind].image) return frame->gpu->is_software;
    return false;
}

void material_features(const Frame *frame, Features *features, const MaterialState *state, const Mesh *mesh) {
    feature(features, FEATURE_FOOTPRINTS, filters_by_hand(frame, state));
    feature(features, FEATURE_PREMULTIPLIED_DIFFUSE, is_premultiplied(state, MAP_DIFFUSE));
    feature(features, FEATURE_PREMULTIPLIED_EMISSIVE, is_premultiplied(state, MAP_EMISSIVE));
    for (int kind = 0; kind < MAP_COUNT; kind++) feature(features, MAPS[kind].feature, state->maps[kind].image);
    feature(features, FEATURE_ROUGH_METAL_MAP, state->flags & MATERIAL_ROUGH_METAL);
    feature(features, FEATURE_SHEEN, glms_vec3_max(state->sheen) > 0);
    feature(features, FEATURE_CUTOUT, state->flags & MATERIAL_CUTOUT);
    feature(features, FEATURE_FLAT, mesh->is_faceted && !state->maps[MAP_NORMAL].image);
    feature(features, FEATURE_VERTEX_COLORS, mesh->has_colors);
    feature(features, FEATURE_TANGENTS, mesh->has_tangents && state->maps[MAP_NORMAL].image);
}

static ImageUse use_of_normal_map(const MaterialState *state) {
    return normal_map_holds_heights(state) ? USE_HEIGHTS : USE_NORMALS;
}

void material_set_uniforms(const Frame *frame, const MaterialState *state) {
    Gpu *gpu = frame->gpu;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const TextureBinding *map = &state->maps[kind];
        if (!map->image) continue;
        const ImageUse use = kind == MAP_NORMAL                                    ? use_of_normal_map(state)
                             : MAPS[kind].is_color && frame->space == SPACE_LINEAR ? USE_SRGB
                                                                                   : USE_DATA;
        const bool premultiplied = is_premultiplied(state, kind);
        const Upload how = {.use = use, .premultiplied = premultiplied, .cutout = premultiplied ? cutout_of(state) : 0};
        const Texture texture = resources_texture(frame->resources, gpu, map->image, how);
        set_sampled_texture(gpu, MAPS[kind].sampler, &texture,
                            resources_sampler(frame->resources, map, filter_for(frame, state, kind)));
        const vec4s rows[2] = {glms_vec4(vec3_from(map->transform[0]), (float)map->uv_set),
                               glms_vec4(vec3_from(map->transform[1]), 0)};
        set_vec4s(gpu, MAPS[kind].transform, rows, 2);
    }
    set_float(gpu, "sample_share", frame->sample_share);
    frame_set_extent(frame);
    set_float(gpu, "noise_shift", frame->noise_shift);
    set_float(gpu, "cutout", state->cutout);
    set_float(gpu, "normal_scale", state->normal_scale);
    set_float(gpu, "occlusion_strength", state->occlusion_strength);
    set_int(gpu, "has_specular_in_red", (state->flags & MATERIAL_SPECULAR_IN_RED) != 0);
    set_int(gpu, "has_set_reflectance", (state->flags & MATERIAL_SET_REFLECTANCE) != 0);
    set_float(gpu, "roughness", state->roughness);
    set_float(gpu, "specular_weight", state->specular);
    set_vec3(gpu, "sheen_color", state->sheen);
    set_float(gpu, "sheen_roughness", state->sheen_roughness);
    set_int(gpu, "lit", !(state->flags & MATERIAL_UNLIT));
    set_int(gpu, "uses_alpha", (state->flags & MATERIAL_USES_ALPHA) != 0);
}
