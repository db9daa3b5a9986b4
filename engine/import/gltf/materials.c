#include "import/gltf/materials.h"

#include "import/gltf/textures.h"

#include <string.h>

typedef struct {
    Gltf *gltf;
    TextureList *textures;
    const json_t *json;
    Material *material;
} Reading;

static const float MID_GREY = 0.216F; // #808080

static GltfMap read_map(const Reading *reading, MapKind kind, const json_t *owner, const char *key) {
    const GltfMap map = gltf_map(reading->gltf, reading->textures, owner, key);
    reading->material->images[kind] = map.texture;
    reading->material->state.maps[kind] = map.binding;
    return map;
}

static void read_base(const Reading *reading) {
    Material *material = reading->material;
    const json_t *glossy = gltf_extension(reading->json, "KHR_materials_pbrSpecularGlossiness");
    const json_t *pbr = glossy ? glossy : json_object_get(reading->json, "pbrMetallicRoughness");
    float color[4] = {1, 1, 1, 1};
    gltf_numbers(pbr, glossy ? "diffuseFactor" : "baseColorFactor", 4, color);
    const GltfMap map = read_map(reading, MAP_DIFFUSE, pbr, glossy ? "diffuseTexture" : "baseColorTexture");
    material->factors.diffuse =
        color_working(glms_vec3_scale(glms_vec3_clamp(vec3_from(color), 0, 1), map.is_ktx2 ? MID_GREY : 1));
    material->factors.opacity = glm_clamp_zo(color[3]);
    read_map(reading, MAP_REFLECTANCE, pbr, glossy ? "specularGlossinessTexture" : "metallicRoughnessTexture");
    const float roughness =
        glm_clamp_zo(glossy ? 1 - gltf_number(pbr, "glossinessFactor", 1) : gltf_number(pbr, "roughnessFactor", 1));
    factors_from_roughness(&material->factors, roughness, glossy ? 0 : gltf_number(pbr, "metallicFactor", 1));
    material->state.roughness = roughness;
    if (!glossy && material->images[MAP_REFLECTANCE] >= 0) material->state.flags |= MATERIAL_ROUGH_METAL;
}

static void read_relief(const Reading *reading) {
    const json_t *json = reading->json;
    MaterialState *state = &reading->material->state;
    read_map(reading, MAP_NORMAL, json, "normalTexture");
    read_map(reading, MAP_OCCLUSION, json, "occlusionTexture");
    state->normal_map_kind = NORMAL_MAP_NORMALS;
    state->normal_scale = gltf_number(json_object_get(json, "normalTexture"), "scale", 1);
    state->occlusion_strength = glm_clamp_zo(gltf_number(json_object_get(json, "occlusionTexture"), "strength", 1));
}

static void read_emission(const Reading *reading) {
    MaterialFactors *factors = &reading->material->factors;
    vec3s color = vec3_all(0);
    gltf_numbers(reading->json, "emissiveFactor", 3, color.raw);
    factors->emissive = color_working(glms_vec3_maxv(color, vec3_all(0)));
    const json_t *strength = gltf_extension(reading->json, "KHR_materials_emissive_strength");
    factors->emissive_intensity = fmaxf(gltf_number(strength, "emissiveStrength", 1), 0);
    // The factor is usually white, so without its map the whole surface would glow.
    if (read_map(reading, MAP_EMISSIVE, reading->json, "emissiveTexture").is_missing) factors->emissive_intensity = 0;
}

static void read_alpha(Material *material, const json_t *json) {
    MaterialState *state = &material->state;
    if (gltf_says(json, "alphaMode", "BLEND")) {
        state->flags |= MATERIAL_BLENDED | MATERIAL_USES_ALPHA;
        return;
    }
    if (gltf_says(json, "alphaMode", "MASK")) {
        state->flags |= MATERIAL_CUTOUT;
        state->cutout = gltf_number(json, "alphaCutoff", 0.5F) / fmaxf(material->factors.opacity, 1e-6F);
    }
    material->factors.opacity = 1;
}

static void read_transmission(const Reading *reading) {
    Material *material = reading->material;
    const json_t *transmission = gltf_extension(reading->json, "KHR_materials_transmission");
    const json_t *volume = gltf_extension(reading->json, "KHR_materials_volume");
    material->factors.transmission = glm_clamp_zo(gltf_number(transmission, "transmissionFactor", 0));
    if (material->factors.transmission == 0) return;
    material->state.flags |= MATERIAL_BLENDED;
    read_map(reading, MAP_TRANSMISSION, transmission, "transmissionTexture");
    material->is_glass = gltf_number(volume, "thicknessFactor", 0) > 0 && material->factors.transmission >= 0.5F;
    material->ior = glm_clamp(gltf_number(gltf_extension(reading->json, "KHR_materials_ior"), "ior", 1.5F), 1, 10);
    const float distance = gltf_number(volume, "attenuationDistance", 0);
    // A volume has no surface tint, so glass that has only that absorbs it over its stated thickness instead.
    material->glass_color = distance > 0 ? vec3_all(1) : material->factors.diffuse.rgb;
    material->glass_density = 1 / fmaxf(distance > 0 ? distance : gltf_number(volume, "thicknessFactor", 1), 1e-9F);
    if (distance > 0) gltf_numbers(volume, "attenuationColor", 3, material->glass_color.raw);
    material->glass_color = glms_vec3_clamp(material->glass_color, 0, 1);
}

// Effects that the G-buffer has no room for, each with the number that turns it on.
static const struct {
    const char *extension;
    const char *strength;
} NOT_DRAWN[] = {
    {"KHR_materials_anisotropy", "anisotropyStrength"},
    {"KHR_materials_diffuse_transmission", "diffuseTransmissionFactor"},
    {"KHR_materials_dispersion", "dispersion"},
    {"KHR_materials_iridescence", "iridescenceFactor"},
};

static void note_losses(Gltf *gltf, const json_t *json) {
    for (size_t i = 0; i < COUNT_OF(NOT_DRAWN); i++)
        if (gltf_number(gltf_extension(json, NOT_DRAWN[i].extension), NOT_DRAWN[i].strength, 0) > 0)
            gltf_note_loss(gltf, NOT_DRAWN[i].extension);
}

bool gltf_knows_material_extension(const char *name) {
    static const char *const READ[] = {
        "EXT_texture_avif",           "EXT_texture_webp",
        "KHR_materials_clearcoat",    "KHR_materials_emissive_strength",
        "KHR_materials_ior",          "KHR_materials_pbrSpecularGlossiness",
        "KHR_materials_sheen",        "KHR_materials_specular",
        "KHR_materials_transmission", "KHR_materials_unlit",
        "KHR_materials_variants",     "KHR_materials_volume",
        "KHR_texture_basisu",         "KHR_texture_transform",
        "MSFT_texture_dds",
    };
    for (size_t i = 0; i < COUNT_OF(READ); i++)
        if (!strcmp(name, READ[i])) return true;
    for (size_t i = 0; i < COUNT_OF(NOT_DRAWN); i++)
        if (!strcmp(name, NOT_DRAWN[i].extension)) return true;
    return false;
}

static Material read_material(Gltf *gltf, TextureList *textures, const json_t *json) {
    Material material = material_default();
    const Reading reading = {gltf, textures, json, &material};
    import_name(material.name, gltf_string(json, "name"), "");
    if (json_is_true(json_object_get(json, "doubleSided"))) material.state.flags |= MATERIAL_DOUBLE_SIDED;
    if (gltf_extension(json, "KHR_materials_unlit")) material.state.flags |= MATERIAL_UNLIT;
    read_base(&reading);
    read_relief(&reading);
    read_emission(&reading);
    read_alpha(&material, json);
    read_transmission(&reading);
    note_losses(gltf, json);
    return material;
}

static uint32_t slot_for(UvSets *sets, bool taken[2], int set) {
    uint32_t slot = sets->in_slot[1] == set;
    if (sets->in_slot[slot] != set) slot = !taken[1];
    if (!taken[slot]) sets->in_slot[slot] = set;
    taken[slot] = true;
    return slot;
}

// A vertex holds two sets. Sets 0 and 1 keep their own slots, where a scene's maps and other variants expect them.
static UvSets assign_uv_slots(Gltf *gltf, Material *material) {
    UvSets sets = {{0, 1}};
    bool taken[2] = {false, false};
    TextureBinding *maps = material->state.maps;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        if (material->images[kind] < 0) maps[kind] = (TextureBinding){.transform = {{1, 0, 0}, {0, 1, 0}}};
        if (material->images[kind] >= 0 && maps[kind].uv_set < 2) taken[maps[kind].uv_set] = true;
    }
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        if (material->images[kind] < 0) continue;
        const int set = (int)maps[kind].uv_set;
        maps[kind].uv_set = slot_for(&sets, taken, set);
        if (sets.in_slot[maps[kind].uv_set] == set) continue;
        gltf_note_loss(gltf, "a material's third UV set");
        material->images[kind] = -1;
        if (kind == MAP_EMISSIVE) material->factors.emissive_intensity = 0;
    }
    return sets;
}

const int *gltf_uv_sets(const Gltf *gltf, size_t material) { return gltf->uv_sets.items[material].in_slot; }

static void read_variant_names(Gltf *gltf) {
    const json_t *variants = json_object_get(gltf_extension(gltf->root, "KHR_materials_variants"), "variants");
    for (size_t i = 0; i < json_array_size(variants); i++) {
        Variant variant = {0};
        import_name(variant.name, gltf_string(json_array_get(variants, i), "name"), string_printf("%zu", i));
        array_push(&gltf->draft->model.variants, variant);
    }
}

void gltf_read_materials(Gltf *gltf) {
    Model *model = &gltf->draft->model;
    TextureList textures = {.draft = gltf->draft};
    for (size_t i = 0; i < gltf_count(gltf, "materials"); i++)
        array_push(&model->materials, read_material(gltf, &textures, gltf_at(gltf, "materials", i).json));
    // glTF's own default is white metal, which no modelling tool shows for "no material".
    array_push(&model->materials, material_default());
    EACH (Material, material, model->materials) array_push(&gltf->uv_sets, assign_uv_slots(gltf, material));
    texture_list_finish(&textures, NULL);
    read_variant_names(gltf);
}

// The vertices were filled for the part's own material.
static bool has_uvs_for(const Gltf *gltf, const Part *part, size_t other) {
    const Material *material = &gltf->draft->model.materials.items[other];
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const uint32_t slot = material->state.maps[kind].uv_set;
        if (material->images[kind] >= 0 && gltf_uv_sets(gltf, other)[slot] != gltf_uv_sets(gltf, part->material)[slot])
            return false;
    }
    return true;
}

static void add_swaps(Gltf *gltf, const Part *part, const json_t *mapping) {
    Model *model = &gltf->draft->model;
    const size_t material = gltf_size(mapping, "material", GLTF_INVALID);
    const json_t *variants = json_object_get(mapping, "variants");
    for (size_t i = 0; i < json_array_size(variants); i++) {
        const size_t variant = gltf_whole(json_array_get(variants, i), GLTF_INVALID);
        if (material >= gltf_count(gltf, "materials") || variant >= model->variants.count) {
            gltf_note_loss(gltf, "mappings to a material or a variant that does not exist");
            continue;
        }
        if (!has_uvs_for(gltf, part, material)) gltf_note_loss(gltf, "a variant's own UV set");
        array_push(&model->swaps, (MaterialSwap){(uint32_t)variant, (uint32_t)material});
    }
}

void gltf_add_variants(Gltf *gltf, const json_t *primitive, size_t part) {
    const json_t *mappings = json_object_get(gltf_extension(primitive, "KHR_materials_variants"), "mappings");
    if (!mappings) return;
    Model *model = &gltf->draft->model;
    Part *dressed = &model->parts.items[part];
    const Part *first = &model->parts.items[index_intern(&gltf->first_parts, hash_mix(0, (uintptr_t)primitive), part)];
    if (first == dressed) {
        dressed->first_swap = (uint32_t)model->swaps.count;
        for (size_t i = 0; i < json_array_size(mappings); i++) add_swaps(gltf, dressed, json_array_get(mappings, i));
        dressed->swap_count = (uint32_t)model->swaps.count - dressed->first_swap;
    }
    dressed->first_swap = first->first_swap;
    dressed->swap_count = first->swap_count;
}
