#include "import/assimp/gltf_materials.h"

#include "import/assimp/gltf_file.h"
#include "import/assimp/textures.h"

#include <assimp/material.h>

enum { GLTF_NEAREST = 9728, GLTF_CLAMP = 33071, GLTF_MIRROR = 33648 };

typedef struct {
    Importer *importer;
    const struct aiMaterial *source;
    Material *material;
} Reading;

static Wrap wrap_of(const json_t *sampler, const char *key) {
    const json_int_t mode = json_integer_value(json_object_get(sampler, key));
    return mode == GLTF_CLAMP ? WRAP_CLAMP : mode == GLTF_MIRROR ? WRAP_MIRROR : WRAP_REPEAT;
}

static void read_map(const Reading *reading, MapKind kind, enum aiTextureType type, const json_t *info) {
    if (!info) return;
    TextureBinding *map = &reading->material->state.maps[kind];
    reading->material->images[kind] = import_texture(reading->importer, reading->source, type, map);
    const json_t *gltf = reading->importer->gltf;
    const json_t *texture = gltf_item(json_object_get(gltf, "textures"), json_object_get(info, "index"));
    const json_t *sampler = gltf_item(json_object_get(gltf, "samplers"), json_object_get(texture, "sampler"));
    const json_t *transform = gltf_extension(info, "KHR_texture_transform");
    float offset[2] = {0, 0};
    float scale[2] = {1, 1};
    gltf_numbers(transform, "offset", 2, offset);
    gltf_numbers(transform, "scale", 2, scale);
    const float angle = gltf_number(transform, "rotation", 0);
    *map = (TextureBinding){.transform = {{cosf(angle) * scale[0], sinf(angle) * scale[1], offset[0]},
                                          {-sinf(angle) * scale[0], cosf(angle) * scale[1], offset[1]}},
                            .uv_set = gltf_number(transform, "texCoord", gltf_number(info, "texCoord", 0)) > 0,
                            .wrap = {wrap_of(sampler, "wrapS"), wrap_of(sampler, "wrapT")},
                            .nearest = json_integer_value(json_object_get(sampler, "magFilter")) == GLTF_NEAREST};
}

static void set_base_color(Material *material, const json_t *object, const char *key) {
    float color[4] = {1, 1, 1, 1};
    gltf_numbers(object, key, 4, color);
    material->factors.diffuse = color_working(glms_vec3_clamp(vec3_from(color), 0, 1));
    material->factors.opacity = glm_clamp_zo(color[3]);
}

static void read_metallic_roughness(const Reading *reading, const json_t *pbr) {
    Material *material = reading->material;
    set_base_color(material, pbr, "baseColorFactor");
    read_map(reading, MAP_DIFFUSE, aiTextureType_BASE_COLOR, json_object_get(pbr, "baseColorTexture"));
    read_map(reading, MAP_REFLECTANCE, aiTextureType_UNKNOWN, json_object_get(pbr, "metallicRoughnessTexture"));
    const float roughness = glm_clamp_zo(gltf_number(pbr, "roughnessFactor", 1));
    factors_from_roughness(&material->factors, roughness, gltf_number(pbr, "metallicFactor", 1));
    if (material->images[MAP_REFLECTANCE] < 0) return;
    material->state.flags |= MATERIAL_ROUGH_METAL;
    material->state.roughness = roughness;
}

static void read_specular_glossiness(const Reading *reading, const json_t *pbr) {
    set_base_color(reading->material, pbr, "diffuseFactor");
    read_map(reading, MAP_DIFFUSE, aiTextureType_DIFFUSE, json_object_get(pbr, "diffuseTexture"));
    read_map(reading, MAP_REFLECTANCE, aiTextureType_SPECULAR, json_object_get(pbr, "specularGlossinessTexture"));
    factors_from_roughness(&reading->material->factors, 1 - gltf_number(pbr, "glossinessFactor", 1), 0);
}

static void read_transmission(const Reading *reading, const json_t *json) {
    Material *material = reading->material;
    const json_t *transmission = gltf_extension(json, "KHR_materials_transmission");
    const json_t *volume = gltf_extension(json, "KHR_materials_volume");
    material->factors.transmission = glm_clamp_zo(gltf_number(transmission, "transmissionFactor", 0));
    if (material->factors.transmission == 0) return;
    material->state.flags |= MATERIAL_BLENDED;
    read_map(reading, MAP_TRANSMISSION, aiTextureType_TRANSMISSION,
             json_object_get(transmission, "transmissionTexture"));
    material->is_glass = gltf_number(volume, "thicknessFactor", 0) > 0 && material->factors.transmission >= 0.5F;
    material->ior = glm_clamp(gltf_number(gltf_extension(json, "KHR_materials_ior"), "ior", 1.5F), 1, 10);
    const float distance = gltf_number(volume, "attenuationDistance", 0);
    // A volume has no surface tint, so glass that has only that absorbs it over its stated thickness instead.
    material->glass_color = distance > 0 ? vec3_all(1) : material->factors.diffuse.rgb;
    material->glass_density = 1 / fmaxf(distance > 0 ? distance : gltf_number(volume, "thicknessFactor", 1), 1e-9F);
    if (distance > 0) gltf_numbers(volume, "attenuationColor", 3, material->glass_color.raw);
    material->glass_color = glms_vec3_clamp(material->glass_color, 0, 1);
}

Material gltf_material(Importer *importer, const struct aiMaterial *source, const json_t *json) {
    Material material = material_default();
    MaterialState *state = &material.state;
    const Reading reading = {importer, source, &material};
    const json_t *glossy = gltf_extension(json, "KHR_materials_pbrSpecularGlossiness");
    if (glossy)
        read_specular_glossiness(&reading, glossy);
    else
        read_metallic_roughness(&reading, json_object_get(json, "pbrMetallicRoughness"));

    read_map(&reading, MAP_NORMAL, aiTextureType_NORMALS, json_object_get(json, "normalTexture"));
    read_map(&reading, MAP_OCCLUSION, aiTextureType_LIGHTMAP, json_object_get(json, "occlusionTexture"));
    read_map(&reading, MAP_EMISSIVE, aiTextureType_EMISSIVE, json_object_get(json, "emissiveTexture"));
    state->normal_map_kind = NORMAL_MAP_NORMALS;
    state->normal_scale = gltf_number(json_object_get(json, "normalTexture"), "scale", 1);
    state->occlusion_strength = glm_clamp_zo(gltf_number(json_object_get(json, "occlusionTexture"), "strength", 1));
    material.factors.emissive = color_working(vec3_all(0));
    gltf_numbers(json, "emissiveFactor", 3, material.factors.emissive.rgb.raw);
    material.factors.emissive.rgb = glms_vec3_maxv(material.factors.emissive.rgb, vec3_all(0));
    material.factors.emissive_intensity =
        fmaxf(gltf_number(gltf_extension(json, "KHR_materials_emissive_strength"), "emissiveStrength", 1), 0);

    if (json_is_true(json_object_get(json, "doubleSided"))) state->flags |= MATERIAL_DOUBLE_SIDED;
    if (gltf_extension(json, "KHR_materials_unlit")) state->flags |= MATERIAL_UNLIT;
    if (gltf_says(json, "alphaMode", "BLEND")) {
        state->flags |= MATERIAL_BLENDED | MATERIAL_USES_ALPHA;
    } else {
        if (gltf_says(json, "alphaMode", "MASK")) {
            state->flags |= MATERIAL_CUTOUT;
            state->cutout = gltf_number(json, "alphaCutoff", 0.5F) / fmaxf(material.factors.opacity, 1e-6F);
        }
        material.factors.opacity = 1;
    }
    read_transmission(&reading, json);
    return material;
}
