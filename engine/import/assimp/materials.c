#include "import/assimp/materials.h"

#include "import/assimp/textures.h"
#include "interop/formulas.h"

#include <assimp/material.h>
#include <string.h>

static float number(const struct aiMaterial *source, const char *key, unsigned type, unsigned index, float fallback) {
    float value = 0;
    return aiGetMaterialFloatArray(source, key, type, index, &value, NULL) || !isfinite(value) ? fallback : value;
}

static vec3s color(const struct aiMaterial *source, const char *key, unsigned type, unsigned index, vec3s fallback) {
    struct aiColor4D value;
    if (aiGetMaterialColor(source, key, type, index, &value)) return fallback;
    const vec3s rgb = vec3_of(value.r, value.g, value.b);
    return vec3_finite(rgb) ? glms_vec3_maxv(rgb, vec3_all(0)) : fallback;
}

static bool is_from_blender(const struct aiMetadata *metadata) {
    const struct aiString *generator = import_metadata(metadata, "SourceAsset_Generator", AI_AISTRING);
    return generator && strstr(generator->data, "Blender");
}

static void read_maps(Importer *importer, const struct aiMaterial *source, Material *material) {
    static const enum aiTextureType SOURCES[MAP_COUNT][3] = {
        [MAP_DIFFUSE] = {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE},
        [MAP_NORMAL] = {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT},
        [MAP_REFLECTANCE] = {aiTextureType_SPECULAR},
        [MAP_EMISSIVE] = {aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE},
        [MAP_OCCLUSION] = {aiTextureType_AMBIENT_OCCLUSION, aiTextureType_LIGHTMAP},
    };
    for (int kind = 0; kind < MAP_COUNT; kind++)
        for (int i = 0; i < 3 && SOURCES[kind][i] && material->images[kind] < 0; i++)
            material->images[kind] = import_texture(importer, source, SOURCES[kind][i], &material->state.maps[kind]);
    // These two formats have a slot for normals alone. assimp files Collada's bump maps there too.
    if ((builder_is_format(importer->builder, "fbx") || builder_is_format(importer->builder, "obj")) &&
        aiGetMaterialTextureCount(source, aiTextureType_NORMALS) &&
        material->images[MAP_NORMAL] == import_texture(importer, source, aiTextureType_NORMALS, &(TextureBinding){0}))
        material->state.normal_map_kind = NORMAL_MAP_NORMALS;
    TextureBinding unused;
    TextureBinding *for_alpha = material->images[MAP_DIFFUSE] < 0 ? &material->state.maps[MAP_DIFFUSE] : &unused;
    LooseMaps *loose = array_last(&importer->loose_maps);
    loose->opacity = import_texture(importer, source, aiTextureType_OPACITY, for_alpha);
    loose->metal = import_texture(importer, source, aiTextureType_METALNESS, &material->state.maps[MAP_REFLECTANCE]);
    loose->roughness =
        import_texture(importer, source, aiTextureType_DIFFUSE_ROUGHNESS, &material->state.maps[MAP_REFLECTANCE]);
    // Blender's FBX keeps roughness where others keep its opposite.
    if (loose->roughness < 0 && is_from_blender(importer->source->mMetaData))
        loose->roughness =
            import_texture(importer, source, aiTextureType_SHININESS, &material->state.maps[MAP_REFLECTANCE]);
}

static void read_glare(const struct aiMaterial *source, Material *material) {
    MaterialFactors *factors = &material->factors;
    const float metal = number(source, AI_MATKEY_METALLIC_FACTOR, -1);
    const float shininess = number(source, AI_MATKEY_SHININESS, 0);
    const float roughness = number(source, AI_MATKEY_ROUGHNESS_FACTOR, -1);
    material->state.roughness = roughness < 0 ? 0.5F : fminf(roughness, 1);
    if (metal > 0 || (roughness > 0 && (metal == 0 || shininess == 0))) {
        factors_from_roughness(factors, material->state.roughness, metal);
        return;
    }
    const float strength = number(source, AI_MATKEY_SHININESS_STRENGTH, 1);
    const float specular = glms_vec3_max(color(source, AI_MATKEY_COLOR_SPECULAR, vec3_all(0)));
    factors->shininess = glm_clamp(shininess, 2, MOST_IMPORTED_SHININESS);
    // Exporters write an exponent near 0 for "matte", which taken at its word would be glare everywhere.
    factors->reflectance =
        glm_clamp_zo(material->images[MAP_REFLECTANCE] < 0 ? specular * strength : 1) * glm_clamp_zo(shininess / 16);
}

// Modelling tools show a texture in place of the colour, and write out whatever grey was left behind it.
static Color color_under_map(const Importer *importer, vec3s rgb, int image) {
    const bool is_tint = builder_is_format(importer->builder, "obj") && !glms_vec3_eq_all(rgb);
    return color_working(image < 0 || is_tint ? rgb : vec3_all(1));
}

static Material legacy_material(Importer *importer, const struct aiMaterial *source, const char *name) {
    Material material = material_default();
    // Only these formats say which side is the front in a way that the tools which write them go by.
    const bool has_fronts = builder_is_format(importer->builder, "dae") || builder_is_format(importer->builder, "3ds");
    int two_sided = 0;
    aiGetMaterialIntegerArray(source, AI_MATKEY_TWOSIDED, &two_sided, NULL);
    if (two_sided || !has_fronts) material.state.flags |= MATERIAL_DOUBLE_SIDED;
    read_maps(importer, source, &material);
    const bool is_placeholder = !strcmp(name, AI_DEFAULT_MATERIAL_NAME) || builder_is_format(importer->builder, "ply");
    if (is_placeholder && material.images[MAP_DIFFUSE] < 0) return material;

    MaterialFactors *factors = &material.factors;
    const vec3s diffuse = color(source, AI_MATKEY_BASE_COLOR, color(source, AI_MATKEY_COLOR_DIFFUSE, vec3_all(0.6F)));
    factors->diffuse = color_under_map(importer, glms_vec3_clamp(diffuse, 0, 1), material.images[MAP_DIFFUSE]);
    const vec3s emissive = color(source, AI_MATKEY_COLOR_EMISSIVE, vec3_all(0));
    factors->emissive_intensity = fmaxf(glms_vec3_max(emissive), 1);
    factors->emissive =
        color_under_map(importer, glms_vec3_divs(emissive, factors->emissive_intensity), material.images[MAP_EMISSIVE]);
    read_glare(source, &material);
    // Nobody models an invisible surface: an opacity of 0 is some exporter's "Tr 1" for opaque.
    const float opacity = number(source, AI_MATKEY_OPACITY, 1);
    if (opacity > 0.001F && opacity < 0.999F) {
        factors->opacity = opacity;
        material.state.flags |= MATERIAL_BLENDED | MATERIAL_USES_ALPHA;
    }
    return material;
}

void import_materials(Importer *importer) {
    for (unsigned i = 0; i < importer->source->mNumMaterials; i++) {
        const struct aiMaterial *source = importer->source->mMaterials[i];
        struct aiString name = {0};
        aiGetMaterialString(source, AI_MATKEY_NAME, &name);
        array_push(&importer->loose_maps, (LooseMaps){-1, -1, -1, .guess_alpha = true});
        const Material material = legacy_material(importer, source, name.data);
        array_push(&importer->builder->model.materials, material);
        import_name(array_last(&importer->builder->model.materials)->name, name.data, "");
    }
}
