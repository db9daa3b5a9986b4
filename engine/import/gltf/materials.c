#include "import/gltf/materials.h"

#include "content/exported_flags.h"
#include "import/gltf/flatten.h"
#include "import/gltf/own/groups.h"

#include <string.h>

typedef struct {
    Gltf *gltf;
    TextureList *textures;
    const json_t *json;
    Material *material;
    LayeredMaterial *layered;
} Reading;

static const float MID_GREY = 0.216F; // #808080

static GltfMap read_map(const Reading *reading, MapKind kind, const json_t *owner, const char *key) {
    const GltfMap map = gltf_map(reading->gltf, reading->textures, owner, key);
    reading->material->images[kind] = map.texture;
    reading->material->state.maps[kind] = map.binding;
    return map;
}

static void read_layer_map(const Reading *reading, LayerMap map, const json_t *owner, const char *key) {
    reading->layered->maps[map] = gltf_map(reading->gltf, reading->textures, owner, key);
}

static float fraction(const json_t *object, const char *key, float fallback) {
    return glm_clamp_zo(gltf_number(object, key, fallback));
}

static vec3s color_factor(const json_t *object, const char *key, float fallback, float most) {
    vec3s color = vec3_all(fallback);
    gltf_numbers(object, key, 3, color.raw);
    return glms_vec3_clamp(color, 0, most);
}

static void read_color(const Reading *reading, const json_t *pbr, const char *factor, const char *texture) {
    float rgba[4] = {1, 1, 1, 1};
    gltf_numbers(pbr, factor, 4, rgba);
    read_layer_map(reading, LAYER_COLOR, pbr, texture);
    const float stand_in = reading->layered->maps[LAYER_COLOR].is_ktx2 ? MID_GREY : 1;
    reading->layered->layers.color = glms_vec3_scale(glms_vec3_clamp(vec3_from(rgba), 0, 1), stand_in);
    reading->material->factors.opacity = glm_clamp_zo(rgba[3]);
}

static void read_specular_glossiness(const Reading *reading, const json_t *pbr) {
    Layers *layers = &reading->layered->layers;
    read_color(reading, pbr, "diffuseFactor", "diffuseTexture");
    read_layer_map(reading, LAYER_F0, pbr, "specularGlossinessTexture");
    layers->is_specular_glossiness = true;
    layers->f0 = color_factor(pbr, "specularFactor", 1, 1);
    layers->roughness = 1 - fraction(pbr, "glossinessFactor", 1);
}

static void read_metallic_roughness(const Reading *reading, const json_t *pbr) {
    Layers *layers = &reading->layered->layers;
    read_color(reading, pbr, "baseColorFactor", "baseColorTexture");
    read_layer_map(reading, LAYER_ROUGH_METAL, pbr, "metallicRoughnessTexture");
    layers->metal = reading->layered->maps[LAYER_ROUGH_METAL].is_ktx2 ? 0 : fraction(pbr, "metallicFactor", 1);
    layers->roughness = fraction(pbr, "roughnessFactor", 1);

    const json_t *specular = gltf_extension(reading->json, "KHR_materials_specular");
    const float ior = glm_clamp(gltf_number(gltf_extension(reading->json, "KHR_materials_ior"), "ior", 1.5F), 0, 1e6F);
    const float f0 = ior == 1.5F ? PLAIN_F0 : glm_pow2((ior - 1) / (ior + 1));
    layers->f0 = glms_vec3_scale(color_factor(specular, "specularColorFactor", 1, 1e6F), f0);
    layers->specular = fraction(specular, "specularFactor", 1);
    read_layer_map(reading, LAYER_F0, specular, "specularColorTexture");
    read_layer_map(reading, LAYER_SPECULAR, specular, "specularTexture");
}

static void read_clearcoat(const Reading *reading) {
    const json_t *coat = gltf_extension(reading->json, "KHR_materials_clearcoat");
    Layers *layers = &reading->layered->layers;
    layers->coat = fraction(coat, "clearcoatFactor", 0);
    if (layers->coat == 0) return;
    layers->coat_roughness = fraction(coat, "clearcoatRoughnessFactor", 0);
    read_layer_map(reading, LAYER_COAT, coat, "clearcoatTexture");
    read_layer_map(reading, LAYER_COAT_ROUGHNESS, coat, "clearcoatRoughnessTexture");
    const json_t *normals = json_object_get(coat, "clearcoatNormalTexture");
    const json_t *base_normals = json_object_get(reading->json, "normalTexture");
    if (normals && gltf_size(normals, "index", 0) != gltf_size(base_normals, "index", GLTF_INVALID))
        gltf_note_loss(reading->gltf, "a clearcoat's own normal map");
}

static void read_sheen(const Reading *reading) {
    const json_t *sheen = gltf_extension(reading->json, "KHR_materials_sheen");
    MaterialState *state = &reading->material->state;
    state->sheen = color_factor(sheen, "sheenColorFactor", 0, 1);
    if (glms_vec3_max(state->sheen) == 0) return;
    state->sheen_roughness = fraction(sheen, "sheenRoughnessFactor", 0);
    read_map(reading, MAP_SHEEN, sheen, "sheenColorTexture");
    reading->layered->sheen_roughness = gltf_map(reading->gltf, reading->textures, sheen, "sheenRoughnessTexture");
}

static void read_layers(const Reading *reading) {
    LayeredMaterial *layered = reading->layered;
    *layered = (LayeredMaterial){.layers.specular = 1, .sheen_roughness.texture = -1};
    for (int map = 0; map < LAYER_COUNT; map++) layered->maps[map].texture = -1;
    const json_t *glossy = gltf_extension(reading->json, "KHR_materials_pbrSpecularGlossiness");
    const json_t *pbr = json_object_get(reading->json, "pbrMetallicRoughness");
    const bool is_unlit = reading->material->state.flags & MATERIAL_UNLIT;
    if (glossy && !(is_unlit && pbr))
        read_specular_glossiness(reading, glossy);
    else
        read_metallic_roughness(reading, pbr);
    if (is_unlit) {
        layered->layers.f0 = vec3_all(PLAIN_F0); // so that the colour stays as it is
        return;
    }
    read_clearcoat(reading);
    read_sheen(reading);
}

static void read_relief(const Reading *reading) {
    const json_t *json = reading->json;
    MaterialState *state = &reading->material->state;
    read_map(reading, MAP_NORMAL, json, "normalTexture");
    read_map(reading, MAP_OCCLUSION, json, "occlusionTexture");
    state->normal_map_kind = NORMAL_MAP_NORMALS;
    state->normal_scale = gltf_number(json_object_get(json, "normalTexture"), "scale", 1);
    state->occlusion_strength = fraction(json_object_get(json, "occlusionTexture"), "strength", 1);
}

static void read_emission(const Reading *reading) {
    MaterialFactors *factors = &reading->material->factors;
    factors->emissive = color_working(color_factor(reading->json, "emissiveFactor", 0, INFINITY));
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
    material->factors.transmission = fraction(transmission, "transmissionFactor", 0);
    if (material->factors.transmission == 0) return;
    material->state.flags |= MATERIAL_BLENDED;
    read_map(reading, MAP_TRANSMISSION, transmission, "transmissionTexture");
    material->is_glass = gltf_number(volume, "thicknessFactor", 0) > 0 && material->factors.transmission >= 0.5F;
    material->ior = glm_clamp(gltf_number(gltf_extension(reading->json, "KHR_materials_ior"), "ior", 1.5F), 1, 10);
    const float distance = gltf_number(volume, "attenuationDistance", 0);
    // A volume has no surface tint, so glass that has only that absorbs it over its stated thickness instead.
    material->glass_color = distance > 0 ? vec3_all(1) : reading->layered->layers.color;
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

// Only in a file that is still as we wrote it, since another program may edit a material and keep its extras.
static const json_t *exact_numbers(const Gltf *gltf, const json_t *json) {
    return gltf_our_extras(gltf->root) ? gltf_our_extras(json) : NULL;
}

// It is in the working space of the scene that was exported, which need not be that of the scene that it now joins.
static Color exact_color(const Gltf *gltf, const json_t *exact, const char *key, float fallback) {
    return (Color){color_factor(exact, key, fallback, INFINITY), gltf_is_from_display_space(gltf->root)};
}

// In our own export, glTF's factors are only the nearest to these.
static void use_exact_numbers(const Gltf *gltf, Material *material, const json_t *exact) {
    if (!exact) return;
    MaterialFactors *factors = &material->factors;
    MaterialState *state = &material->state;
    factors->diffuse = exact_color(gltf, exact, "diffuse", 1);
    factors->emissive = exact_color(gltf, exact, "emissive", 0);
    factors->emissive_intensity = fmaxf(gltf_number(exact, "emissive_intensity", 1), 0);
    factors->reflectance = fmaxf(gltf_number(exact, "reflectance", factors->reflectance), 0);
    factors->shininess = fmaxf(gltf_number(exact, "shininess", factors->shininess), 0);
    factors->full_shininess = fmaxf(gltf_number(exact, "full_shininess", 0), 0);
    factors->metal = fraction(exact, "metal", factors->metal);
    factors->opacity = fraction(exact, "opacity", factors->opacity);
    state->roughness = fmaxf(gltf_number(exact, "roughness", state->roughness), 0);
    state->specular = fmaxf(gltf_number(exact, "specular", state->specular), 0);
    state->cutout = gltf_number(exact, "cutout", state->cutout);
    if (state->cutout > 0 && state->flags & MATERIAL_BLENDED) state->flags |= MATERIAL_CUTOUT; // glTF has either
    for (size_t i = 0; i < COUNT_OF(EXPORTED_FLAGS); i++) {
        state->flags &= ~(uint32_t)EXPORTED_FLAGS[i].flag;
        if (json_is_true(json_object_get(exact, EXPORTED_FLAGS[i].key))) state->flags |= EXPORTED_FLAGS[i].flag;
    }
}

static vec2s range_of_map(const TextureList *textures, const Material *material, MapKind kind, int channel) {
    const Image *image = material->images[kind] < 0 ? NULL : &textures->decodings.items[material->images[kind]].image;
    return image && image->pixels ? image_channel_range(image, channel) : glms_vec2_one();
}

static bool has_opaque_texels(const TextureList *textures, const Material *glass) {
    const float most_metal = glass->factors.metal * range_of_map(textures, glass, MAP_REFLECTANCE, 2).y;
    return most_metal > CLEAR_GLASS_TOLERANCE ||
           range_of_map(textures, glass, MAP_TRANSMISSION, 0).x < 1 - CLEAR_GLASS_TOLERANCE;
}

static Material read_material(Gltf *gltf, TextureList *textures, const json_t *json, LayeredMaterial *layered) {
    Material material = material_default();
    const Reading reading = {gltf, textures, json, &material, layered};
    import_name(material.name, gltf_string(json, "name"), "");
    if (json_is_true(json_object_get(json, "doubleSided"))) material.state.flags |= MATERIAL_DOUBLE_SIDED;
    if (gltf_extension(json, "KHR_materials_unlit")) material.state.flags |= MATERIAL_UNLIT;
    read_layers(&reading);
    read_relief(&reading);
    read_alpha(&material, json);
    const json_t *exact = exact_numbers(gltf, json);
    // glTF's unlit shows the base colour alone, and the rest is a fallback. Ours, in an export, may glow.
    const bool is_lit = !(material.state.flags & MATERIAL_UNLIT);
    if (is_lit || exact) read_emission(&reading);
    if (is_lit) read_transmission(&reading);
    if (exact) read_map(&reading, MAP_REFLECTANCE, exact, "reflectance_texture");
    if (is_lit) note_losses(gltf, json);
    return material;
}

void gltf_read_materials(Gltf *gltf) {
    Model *model = &gltf->builder->model;
    TextureList textures = {.builder = gltf->builder};
    const size_t count = gltf_count(gltf, "materials");
    LayeredMaterial *layered = allocate(count + 1, sizeof *layered);
    for (size_t i = 0; i < count; i++)
        array_push(&model->materials, read_material(gltf, &textures, gltf_at(gltf, "materials", i).json, &layered[i]));
    decode_images(gltf->builder->channel, textures.decodings.items, textures.decodings.count);
    FlatMaps flat_maps = {.gltf = gltf, .textures = &textures};
    for (size_t i = 0; i < count; i++) {
        flat_maps.progress = (float)i / (float)count;
        Material *material = &model->materials.items[i];
        gltf_flat_map(&flat_maps, &layered[i], material);
        use_exact_numbers(gltf, material, exact_numbers(gltf, gltf_at(gltf, "materials", i).json));
        material->has_opaque_texels = material->is_glass && has_opaque_texels(&textures, material);
    }
    free(layered);
    // glTF's own default is white metal, which no modelling tool shows for "no material".
    array_push(&model->materials, material_default());
    EACH (Material, material, model->materials) array_push(&gltf->uv_sets, gltf_assign_uv_slots(gltf, material));
    texture_list_finish(&textures, NULL);
    gltf_read_variant_names(gltf);
}
