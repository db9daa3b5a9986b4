#include "scene/materials.h"

#include "interop/formulas.h"

#include <string.h>

// The keys that are given, on top of the named material that they use.
static MaterialSettings with_used(const Scene *scene, const MaterialSettings *given) {
    const MaterialSettings *named = scene_material(scene, given->use);
    if (!named) return *given;
    MaterialSettings settings = *named;
    section_overlay(&MATERIAL_SECTION, &settings, given);
    return settings;
}

static void set_flag(MaterialState *state, MaterialFlag flag, bool on) {
    state->flags = on ? state->flags | flag : state->flags & ~flag;
}

static void override_maps(Material *material, const MaterialSettings *settings, const Assets *assets) {
    MaterialState *state = &material->state;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        TextureBinding *map = &state->maps[kind];
        if (kind < MAP_OCCLUSION && settings->maps[kind])
            *map = (TextureBinding){.image = assets_image(assets, settings->maps[kind]),
                                    .transform = {{1, 0, 0}, {0, 1, 0}}};
        for (int i = 0; map->image && i < 6; i++) map->transform[i / 3][i % 3] *= settings->tiling[i / 3];
    }
    if (settings->maps[MAP_NORMAL] || MATERIAL_GIVES(settings, normal_map_kind))
        state->normal_map_kind = settings->normal_map_kind;
    if (settings->maps[MAP_DIFFUSE]) material->factors.diffuse = color_working(vec3_all(1));
    if (settings->maps[MAP_DIFFUSE] || MATERIAL_GIVES(settings, factors.diffuse)) state->sheen = vec3_all(0);
    if (settings->maps[MAP_EMISSIVE]) material->factors.emissive = color_working(vec3_all(1));
}

// The mean of one channel of the map of roughness and metal.
static float mean_of_map(const MaterialState *state, int channel) {
    enum { SAMPLES = 256 };
    const Image *map = state->maps[MAP_REFLECTANCE].image;
    float sum = 0;
    for (int i = 0; map && i < SAMPLES; i++) {
        const ivec2s place = image_sample_place(map, i);
        sum += image_texel(map, place.x, place.y, channel);
    }
    return map ? sum / SAMPLES : 1;
}

// What becomes of a model's map of roughness and metal when the scene gives a reflectance or a shininess.
typedef enum { GLARE_REPLACES_MAP, GLARE_KEEPS_MAP } GlareRule;

static void override_glare(Material *material, const MaterialSettings *settings, GlareRule rule) {
    MaterialState *state = &material->state;
    const bool sets_reflectance = MATERIAL_GIVES(settings, factors.reflectance);
    const bool sets_shininess = MATERIAL_GIVES(settings, factors.shininess);
    if (!(state->flags & MATERIAL_ROUGH_METAL)) return;
    if (settings->maps[MAP_REFLECTANCE] || (rule == GLARE_REPLACES_MAP && (sets_reflectance || sets_shininess))) {
        set_flag(state, MATERIAL_ROUGH_METAL, false);
        material->factors.metal = 0;
        state->maps[MAP_REFLECTANCE].image = NULL;
        return;
    }
    if (sets_reflectance) set_flag(state, MATERIAL_SET_REFLECTANCE, true);
    // The map still varies the roughness, around a mean that has this shininess.
    if (sets_shininess)
        state->roughness = powf(2 / (settings->factors.shininess + 2), 0.25F) / fmaxf(mean_of_map(state, 1), 0.01F);
}

static Material overridden(Material material, const MaterialSettings *given, GlareRule rule, const Scene *scene) {
    if (!given->entry.given) return material;
    const MaterialSettings whole = with_used(scene, given);
    const MaterialSettings *settings = &whole;
    override_glare(&material, settings, rule);
    override_maps(&material, settings, &scene->assets);
    MaterialState *state = &material.state;
    // A pane is frosted only by its model's own roughness, and a shininess from the scene replaces that.
    const bool keeps_roughness = material.factors.transmission > 0 && !MATERIAL_GIVES(settings, factors.shininess);
    if (!keeps_roughness && !(state->flags & MATERIAL_ROUGH_METAL)) state->roughness = 0;
    MaterialSettings merged = {.factors = material.factors,
                               .cutout = state->cutout,
                               .has_cutout = state->flags & MATERIAL_CUTOUT,
                               .unlit = state->flags & MATERIAL_UNLIT,
                               .double_sided = state->flags & MATERIAL_DOUBLE_SIDED};
    section_overlay(&MATERIAL_SECTION, &merged, settings);
    material.factors = merged.factors;
    state->cutout = merged.cutout;
    set_flag(state, MATERIAL_CUTOUT, merged.has_cutout);
    set_flag(state, MATERIAL_UNLIT, merged.unlit);
    set_flag(state, MATERIAL_DOUBLE_SIDED, merged.double_sided);
    if (MATERIAL_GIVES(settings, factors.opacity) || settings->has_cutout)
        set_flag(state, MATERIAL_USES_ALPHA, merged.factors.opacity < 1);
    set_flag(state, MATERIAL_BLENDED, state->flags & MATERIAL_USES_ALPHA || merged.factors.transmission > 0);
    material.is_glass &= !MATERIAL_GIVES(settings, factors.opacity) && !MATERIAL_GIVES(settings, factors.transmission);
    return material;
}

static const MaterialSettings *change_named(const Object *object, const char *name) {
    EACH (const MaterialSettings, change, object->materials)
        if (!strcmp(change->entry.name, name)) return change;
    return NULL;
}

Material object_material(const Scene *scene, const Object *object, const Material *own) {
    Material material = overridden(*own, &object->material, GLARE_REPLACES_MAP, scene);
    const MaterialSettings *by_name = change_named(object, own->name);
    const MaterialSettings *by_key = change_named(object, own->key);
    if (by_name) material = overridden(material, by_name, GLARE_KEEPS_MAP, scene);
    return by_key && by_key != by_name ? overridden(material, by_key, GLARE_KEEPS_MAP, scene) : material;
}

const Material *model_find_material(const Model *model, const char *name) {
    EACH (const Material, material, model->materials)
        if (!strcmp(material->key, name) || !strcmp(material->name, name)) return material;
    return NULL;
}

// Those of the rough-metal map's mean texel.
static MaterialFactors mean_factors(const Material *material) {
    const MaterialState *state = &material->state;
    MaterialFactors factors = material->factors;
    if (!(state->flags & MATERIAL_ROUGH_METAL)) return factors;
    const float r = fminf(state->roughness * mean_of_map(state, 1), 1);
    const float weight = state->specular * (state->flags & MATERIAL_SPECULAR_IN_RED ? mean_of_map(state, 0) : 1);
    factors.shininess = shininess_of_roughness(r, MOST_IMPORTED_SHININESS);
    if (!(state->flags & MATERIAL_SET_REFLECTANCE))
        factors.reflectance =
            glm_lerp(dielectric_reflectance(r, weight), metal_reflectance(r), factors.metal * mean_of_map(state, 2));
    return factors;
}

MaterialSettings object_material_in_effect(const Scene *scene, const Object *object, const char *name) {
    MaterialSettings settings;
    section_reset(&MATERIAL_SECTION, &settings);
    const Material *own = model_find_material(assets_model(&scene->assets, &object->placement), name);
    if (own) {
        const Material material = object_material(scene, object, own);
        settings.factors = mean_factors(&material);
        settings.normal_map_kind = material.state.normal_map_kind;
        settings.cutout = material.state.cutout;
        settings.has_cutout = material.state.flags & MATERIAL_CUTOUT;
        settings.unlit = material.state.flags & MATERIAL_UNLIT;
        settings.double_sided = material.state.flags & MATERIAL_DOUBLE_SIDED;
    }
    const MaterialSettings *change = change_named(object, name);
    if (change) section_overlay(&MATERIAL_SECTION, &settings, change);
    return settings;
}
