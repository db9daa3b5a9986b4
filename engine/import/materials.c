// The materials of every format but glTF 2, as assimp reports them.
#include "import/importer.h"

#include <assimp/material.h>
#include <string.h>

// shaders/material.glsl does the same for a roughness map; docs/models.md explains it.
void paint_from_roughness(Paint *paint, float roughness, float metal) {
    roughness = glm_clamp_zo(roughness);
    paint->shininess = glm_clamp(2 / fmaxf(powf(roughness, 4), 1e-6F) - 2, 2, 1024);
    paint->metal = glm_clamp_zo(metal);
    paint->reflectance = glm_lerp((1 - roughness) * (1 - roughness), 1 - 0.8F * roughness, paint->metal);
}

static float number(const struct aiMaterial *material, const char *key, unsigned type, unsigned index, float fallback) {
    float value = 0;
    return aiGetMaterialFloatArray(material, key, type, index, &value, NULL) || !isfinite(value) ? fallback : value;
}

static vec3s color(const struct aiMaterial *material, const char *key, unsigned type, unsigned index, vec3s fallback) {
    struct aiColor4D value;
    if (aiGetMaterialColor(material, key, type, index, &value)) return fallback;
    const vec3s rgb = vec3_of(value.r, value.g, value.b);
    return vec3_finite(rgb) ? glms_vec3_maxv(rgb, vec3_all(0)) : fallback;
}

static bool is_from_blender(const struct aiMetadata *metadata) {
    const struct aiString *generator = import_metadata(metadata, "SourceAsset_Generator", AI_AISTRING);
    return generator && strstr(generator->data, "Blender");
}

static void read_maps(Importer *importer, const struct aiMaterial *material, Surface *surface) {
    static const enum aiTextureType SOURCES[MAP_COUNT][3] = {
        [MAP_DIFFUSE] = {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE},
        [MAP_NORMAL] = {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT},
        [MAP_REFLECTANCE] = {aiTextureType_SPECULAR},
        [MAP_EMISSIVE] = {aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE},
        [MAP_OCCLUSION] = {aiTextureType_AMBIENT_OCCLUSION, aiTextureType_LIGHTMAP},
    };
    for (int kind = 0; kind < MAP_COUNT; kind++)
        for (int i = 0; i < 3 && SOURCES[kind][i] && surface->images[kind] < 0; i++)
            surface->images[kind] = import_texture(importer, material, SOURCES[kind][i], &surface->skin.maps[kind]);
    Binding unused;
    Binding *for_alpha = surface->images[MAP_DIFFUSE] < 0 ? &surface->skin.maps[MAP_DIFFUSE] : &unused;
    LooseMaps *loose = array_last(&importer->loose_maps);
    loose->opacity = import_texture(importer, material, aiTextureType_OPACITY, for_alpha);
    loose->metal = import_texture(importer, material, aiTextureType_METALNESS, &surface->skin.maps[MAP_REFLECTANCE]);
    loose->roughness =
        import_texture(importer, material, aiTextureType_DIFFUSE_ROUGHNESS, &surface->skin.maps[MAP_REFLECTANCE]);
    // Blender's FBX keeps roughness where others keep its opposite.
    if (loose->roughness < 0 && is_from_blender(importer->source->mMetaData))
        loose->roughness =
            import_texture(importer, material, aiTextureType_SHININESS, &surface->skin.maps[MAP_REFLECTANCE]);
}

static void read_glare(const struct aiMaterial *material, Surface *surface) {
    Paint *paint = &surface->paint;
    const float metal = number(material, AI_MATKEY_METALLIC_FACTOR, -1);
    const float shininess = number(material, AI_MATKEY_SHININESS, 0);
    const float roughness = number(material, AI_MATKEY_ROUGHNESS_FACTOR, -1);
    surface->skin.roughness = roughness < 0 ? 0.5F : fminf(roughness, 1);
    if (metal > 0 || (roughness > 0 && (metal == 0 || shininess == 0))) {
        paint_from_roughness(paint, surface->skin.roughness, metal);
        return;
    }
    const float strength = number(material, AI_MATKEY_SHININESS_STRENGTH, 1);
    const float specular = glms_vec3_max(color(material, AI_MATKEY_COLOR_SPECULAR, vec3_all(0)));
    paint->shininess = glm_clamp(shininess, 2, 1024);
    // Exporters write an exponent near 0 for "matte", which taken at its word would be glare everywhere.
    paint->reflectance =
        glm_clamp_zo(surface->images[MAP_REFLECTANCE] < 0 ? specular * strength : 1) * glm_clamp_zo(shininess / 16);
}

// Modelling tools show a texture in place of the colour, and write out whatever grey was left behind it.
static Color color_under_map(const Importer *importer, vec3s rgb, int image) {
    const bool is_tint = import_is_format(importer, "obj") && !glms_vec3_eq_all(rgb);
    return color_working(image < 0 || is_tint ? rgb : vec3_all(1));
}

static Surface legacy_surface(Importer *importer, const struct aiMaterial *material, const char *name) {
    Surface surface = surface_default();
    // Only these formats say which side is the front in a way that the tools which write them go by.
    const bool has_fronts = import_is_format(importer, "dae") || import_is_format(importer, "3ds");
    int two_sided = 0;
    aiGetMaterialIntegerArray(material, AI_MATKEY_TWOSIDED, &two_sided, NULL);
    if (two_sided || !has_fronts) surface.skin.flags |= SKIN_DOUBLE_SIDED;
    read_maps(importer, material, &surface);
    const bool is_placeholder = !strcmp(name, AI_DEFAULT_MATERIAL_NAME) || import_is_format(importer, "ply");
    if (is_placeholder && surface.images[MAP_DIFFUSE] < 0) return surface;

    Paint *paint = &surface.paint;
    const vec3s diffuse =
        color(material, AI_MATKEY_BASE_COLOR, color(material, AI_MATKEY_COLOR_DIFFUSE, vec3_all(0.6F)));
    paint->diffuse = color_under_map(importer, glms_vec3_clamp(diffuse, 0, 1), surface.images[MAP_DIFFUSE]);
    const vec3s emissive = color(material, AI_MATKEY_COLOR_EMISSIVE, vec3_all(0));
    paint->emissive_intensity = fmaxf(glms_vec3_max(emissive), 1);
    paint->emissive =
        color_under_map(importer, glms_vec3_divs(emissive, paint->emissive_intensity), surface.images[MAP_EMISSIVE]);
    read_glare(material, &surface);
    // Nobody models an invisible surface: an opacity of 0 is some exporter's "Tr 1" for opaque.
    const float opacity = number(material, AI_MATKEY_OPACITY, 1);
    if (opacity > 0.001F && opacity < 0.999F) {
        paint->opacity = opacity;
        surface.skin.flags |= SKIN_BLENDED | SKIN_USES_ALPHA;
    }
    return surface;
}

void import_materials(Importer *importer) {
    for (unsigned i = 0; i < importer->source->mNumMaterials; i++) {
        const struct aiMaterial *material = importer->source->mMaterials[i];
        struct aiString name = {0};
        aiGetMaterialString(material, AI_MATKEY_NAME, &name);
        array_push(&importer->loose_maps, (LooseMaps){-1, -1, -1});
        const json_t *json = gltf_item_named(importer, "materials", &name);
        // glTF's own default is white metal, which no modelling tool shows for "no material".
        const Surface surface = json             ? gltf_surface(importer, material, json)
                                : importer->gltf ? surface_default()
                                                 : legacy_surface(importer, material, name.data);
        array_push(&importer->model.surfaces, surface);
    }
}
