#include "export/gltf/materials.h"

#include "content/exported_flags.h"
#include "export/gltf/textures.h"
#include "interop/formulas.h"

static void set_color(json_t *owner, const char *key, vec3s color) {
    json_object_set_new(owner, key, glb_floats(color.raw, 3));
}

// The inverse of factors_from_roughness.
static float roughness_of(const Material *material) {
    const MaterialFactors *factors = &material->factors;
    if (material->state.flags & MATERIAL_ROUGH_METAL || material->state.roughness > 0 || material->is_glass)
        return glm_clamp_zo(material->state.roughness);
    if (factors->reflectance == 0 && factors->metal == 0) return 1;
    const bool was_held = factors->shininess == MOST_IMPORTED_SHININESS && factors->full_shininess > factors->shininess;
    return glm_clamp_zo(powf(2 / ((was_held ? factors->full_shininess : factors->shininess) + 2), 0.25F));
}

static void write_base(Glb *glb, json_t *json, const Material *material) {
    const MaterialState *state = &material->state;
    const MaterialFactors *factors = &material->factors;
    const vec4s color = glms_vec4_clamp(glms_vec4(glb_color(glb, factors->diffuse), factors->opacity), 0, 1);
    const float roughness = roughness_of(material);
    json_t *pbr = glb_member(json, "pbrMetallicRoughness");
    json_object_set_new(pbr, "baseColorFactor", glb_floats(color.raw, 4));
    glb_set_number(pbr, "metallicFactor", glm_clamp_zo(factors->metal));
    glb_set_number(pbr, "roughnessFactor", roughness);
    glb_set_map(glb, pbr, "baseColorTexture", state, MAP_DIFFUSE);
    const bool is_mapped = state->flags & MATERIAL_ROUGH_METAL;
    if (is_mapped) glb_set_map(glb, pbr, "metallicRoughnessTexture", state, MAP_REFLECTANCE);
    if (state->flags & MATERIAL_UNLIT) {
        glb_extension(glb, json, "KHR_materials_unlit");
        return;
    }
    const float specular = is_mapped ? state->specular : factors->reflectance / fmaxf(glm_pow2(1 - roughness), 1e-3F);
    if (specular < 0.999F && factors->metal == 0 && !material->is_glass)
        glb_set_number(glb_extension(glb, json, "KHR_materials_specular"), "specularFactor", fmaxf(specular, 0));
}

static void write_relief(Glb *glb, json_t *json, const MaterialState *state) {
    json_t *normals = glb_set_map(glb, json, "normalTexture", state, MAP_NORMAL);
    if (normals) glb_set_number(normals, "scale", state->normal_scale);
    json_t *occlusion = glb_set_map(glb, json, "occlusionTexture", state, MAP_OCCLUSION);
    if (occlusion) glb_set_number(occlusion, "strength", glm_clamp_zo(state->occlusion_strength));
}

static void write_emission(Glb *glb, json_t *json, const Material *material) {
    const vec3s light = scaled_light(glb_color(glb, material->factors.emissive), material->factors.emissive_intensity);
    if (glms_vec3_max(light) <= 0) return;
    const float strength = fmaxf(glms_vec3_max(light), 1);
    set_color(json, "emissiveFactor", glms_vec3_clamp(glms_vec3_divs(light, strength), 0, 1));
    glb_set_map(glb, json, "emissiveTexture", &material->state, MAP_EMISSIVE);
    if (strength > 1 && !(material->state.flags & MATERIAL_UNLIT))
        glb_set_number(glb_extension(glb, json, "KHR_materials_emissive_strength"), "emissiveStrength", strength);
}

static void write_alpha(json_t *json, const Material *material) {
    const MaterialState *state = &material->state;
    const bool only_transmits =
        material->factors.transmission > 0 && material->factors.opacity == 1 && !(state->flags & MATERIAL_USES_ALPHA);
    if (state->flags & MATERIAL_BLENDED && !only_transmits) {
        json_object_set_new(json, "alphaMode", json_string("BLEND"));
    } else if (state->flags & MATERIAL_CUTOUT) {
        json_object_set_new(json, "alphaMode", json_string("MASK"));
        glb_set_number(json, "alphaCutoff", fmaxf(state->cutout, 0));
    }
}

static void write_sheen(Glb *glb, json_t *json, const MaterialState *state) {
    if (glms_vec3_max(state->sheen) <= 0) return;
    json_t *sheen = glb_extension(glb, json, "KHR_materials_sheen");
    set_color(sheen, "sheenColorFactor", glms_vec3_clamp(state->sheen, 0, 1));
    glb_set_number(sheen, "sheenRoughnessFactor", glm_clamp_zo(state->sheen_roughness));
    glb_set_map(glb, sheen, "sheenColorTexture", state, MAP_SHEEN);
}

static void write_transmission(Glb *glb, json_t *json, const Material *material) {
    if (material->factors.transmission <= 0) return;
    json_t *transmission = glb_extension(glb, json, "KHR_materials_transmission");
    glb_set_number(transmission, "transmissionFactor", glm_clamp_zo(material->factors.transmission));
    glb_set_map(glb, transmission, "transmissionTexture", &material->state, MAP_TRANSMISSION);
    if (!material->is_glass) return;
    const float distance = 1 / glm_clamp(material->glass_density, 1e-9F, 1e9F);
    json_t *volume = glb_extension(glb, json, "KHR_materials_volume");
    glb_set_number(volume, "thicknessFactor", fminf(distance, 1));
    glb_set_number(volume, "attenuationDistance", distance);
    set_color(volume, "attenuationColor", glms_vec3_clamp(material->glass_color, 0, 1));
    glb_set_number(glb_extension(glb, json, "KHR_materials_ior"), "ior", fmaxf(material->ior, 1));
}

static void write_exact_numbers(Glb *glb, json_t *exact, const Material *material) {
    const MaterialState *state = &material->state;
    const MaterialFactors *factors = &material->factors;
    set_color(exact, "diffuse", color_in(factors->diffuse, glb->space));
    set_color(exact, "emissive", color_in(factors->emissive, glb->space));
    glb_set_number(exact, "emissive_intensity", factors->emissive_intensity);
    glb_set_number(exact, "reflectance", factors->reflectance);
    glb_set_number(exact, "shininess", factors->shininess);
    glb_set_number(exact, "full_shininess", factors->full_shininess);
    glb_set_number(exact, "metal", factors->metal);
    glb_set_number(exact, "opacity", factors->opacity);
    glb_set_number(exact, "roughness", state->roughness);
    glb_set_number(exact, "specular", state->specular);
    glb_set_number(exact, "cutout", state->cutout);
    for (size_t i = 0; i < COUNT_OF(EXPORTED_FLAGS); i++)
        json_object_set_new(exact, EXPORTED_FLAGS[i].key, json_boolean(state->flags & EXPORTED_FLAGS[i].flag));
    if (state->flags & MATERIAL_ROUGH_METAL) return;
    const json_t *grey = glb_set_map(glb, exact, "reflectance_texture", state, MAP_REFLECTANCE);
    if (grey) json_object_set(exact, "reflectance_map", json_object_get(grey, "index"));
}

int glb_material(Glb *glb, const Material *material) {
    const float glass[] = {material->is_glass,      material->glass_density, material->ior,
                           material->glass_color.x, material->glass_color.y, material->glass_color.z};
    const uint64_t key = HASH(HASH(HASH(hash_string(0, material->name), material->state), material->factors), glass);
    if (glb_recall(glb, key) >= 0) return glb_recall(glb, key);
    json_t *json = json_object();
    glb_set_name(json, material->name);
    if (material->state.flags & MATERIAL_DOUBLE_SIDED) json_object_set_new(json, "doubleSided", json_true());
    write_base(glb, json, material);
    write_relief(glb, json, &material->state);
    write_emission(glb, json, material);
    write_alpha(json, material);
    if (!(material->state.flags & MATERIAL_UNLIT)) {
        write_sheen(glb, json, &material->state);
        write_transmission(glb, json, material);
    }
    write_exact_numbers(glb, glb_own_extras(json), material);
    return glb_remember(glb, key, glb_append(glb->root, "materials", json));
}
