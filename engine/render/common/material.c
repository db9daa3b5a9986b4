#include "render/common/material.h"

static const struct {
    const char *feature;
    const char *sampler;
    const char *transform;
    bool is_color;
} MAPS[MAP_COUNT] = {
    [MAP_DIFFUSE] = {"DIFFUSE_MAP", "diffuse_map", "diffuse_rows", true},
    [MAP_NORMAL] = {"NORMAL_MAP", "normal_map", "normal_rows", false},
    [MAP_REFLECTANCE] = {"REFLECTANCE_MAP", "reflectance_map", "reflectance_rows", false},
    [MAP_EMISSIVE] = {"EMISSIVE_MAP", "emissive_map", "emissive_rows", true},
    [MAP_OCCLUSION] = {"OCCLUSION_MAP", "occlusion_map", "occlusion_rows", false},
    [MAP_TRANSMISSION] = {"TRANSMISSION_MAP", "transmission_map", "transmission_rows", false},
    [MAP_SHEEN] = {"SHEEN_MAP", "sheen_map", "sheen_rows", true},
};

void material_features(Features *features, const MaterialState *state, const Mesh *mesh) {
    for (int kind = 0; kind < MAP_COUNT; kind++) feature(features, MAPS[kind].feature, state->maps[kind].image);
    feature(features, "ROUGH_METAL_MAP", state->flags & MATERIAL_ROUGH_METAL);
    feature(features, "SPECULAR_IN_RED", state->flags & MATERIAL_SPECULAR_IN_RED);
    feature(features, "SHEEN", glms_vec3_max(state->sheen) > 0);
    feature(features, "CUTOUT", state->flags & MATERIAL_CUTOUT);
    feature(features, "DOUBLE_SIDED", state->flags & MATERIAL_DOUBLE_SIDED);
    feature(features, "VERTEX_COLORS", mesh->has_colors);
    feature(features, "TANGENTS", mesh->has_tangents && state->maps[MAP_NORMAL].image);
}

static ImageUse use_of_normal_map(const MaterialState *state) {
    if (state->normal_map_kind == NORMAL_MAP_AUTO)
        return state->maps[MAP_NORMAL].image->looks_like_normals ? USE_NORMALS : USE_HEIGHTS;
    return state->normal_map_kind == NORMAL_MAP_HEIGHTS ? USE_HEIGHTS : USE_NORMALS;
}

void material_set_uniforms(const Frame *frame, const MaterialState *state) {
    Gpu *gpu = frame->gpu;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const TextureBinding *map = &state->maps[kind];
        if (!map->image) continue;
        const ImageUse use = kind == MAP_NORMAL                                    ? use_of_normal_map(state)
                             : MAPS[kind].is_color && frame->space == SPACE_LINEAR ? USE_SRGB
                                                                                   : USE_DATA;
        const float cutout = kind == MAP_DIFFUSE && state->flags & MATERIAL_CUTOUT ? state->cutout : 0;
        const Texture texture = resources_texture(frame->resources, gpu, map->image, use, cutout);
        set_sampled_texture(gpu, MAPS[kind].sampler, &texture,
                            resources_sampler(frame->resources, gpu, map, MAPS[kind].is_color));
        const vec4s rows[2] = {glms_vec4(vec3_from(map->transform[0]), (float)map->uv_set),
                               glms_vec4(vec3_from(map->transform[1]), 0)};
        set_vec4s(gpu, MAPS[kind].transform, rows, 2);
    }
    set_float(gpu, "cutout", state->cutout);
    set_float(gpu, "normal_scale", state->normal_scale);
    set_float(gpu, "occlusion_strength", state->occlusion_strength);
    set_float(gpu, "roughness", state->roughness);
    set_float(gpu, "specular_weight", state->specular);
    set_vec3(gpu, "sheen_color", state->sheen);
    set_float(gpu, "sheen_roughness", state->sheen_roughness);
    set_int(gpu, "lit", !(state->flags & MATERIAL_UNLIT));
    set_int(gpu, "uses_alpha", (state->flags & MATERIAL_USES_ALPHA) != 0);
}
