#include "world/materials.h"

MaterialSettings object_material_settings(const Scene *scene, const Object *object) {
    const MaterialSettings *named = scene_material(scene, object->material.use);
    if (!named) return object->material;
    MaterialSettings settings = *named;
    section_overlay(&MATERIAL_SECTION, &settings, &object->material);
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
    const bool sets_glare =
        MATERIAL_GIVES(settings, factors.reflectance) || MATERIAL_GIVES(settings, factors.shininess);
    if (state->flags & MATERIAL_ROUGH_METAL && (sets_glare || settings->maps[MAP_REFLECTANCE])) {
        set_flag(state, MATERIAL_ROUGH_METAL, false);
        material->factors.metal = 0;
        if (!settings->maps[MAP_REFLECTANCE]) state->maps[MAP_REFLECTANCE].image = NULL;
    }
}

Material material_overridden(Material material, const MaterialSettings *settings, const Assets *assets) {
    if (!settings->entry.given) return material;
    override_maps(&material, settings, assets);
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
