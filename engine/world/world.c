#include "world/world.h"

#include "scene/placement.h"
#include "settings/settings.h"
#include "world/particles.h"

typedef struct {
    World *world;
    Index states;
    Index batches;
} Builder;

static MaterialSettings material_of(const Scene *scene, const Object *object) {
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

// The keys that the scene gives win over the model's own material.
static Material overridden(Material material, const MaterialSettings *settings, const Assets *assets) {
    if (!settings->entry.given) return material;
    override_maps(&material, settings, assets);
    MaterialState *state = &material.state;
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

static void add_volume(VolumeInstances *volumes, VolumeInstance volume) {
    volume.bounds = box_transformed(volume.mesh->bounds, &volume.transform);
    if (vec3_finite(volume.bounds.min) && vec3_finite(volume.bounds.max)) array_push(volumes, volume);
}

static uint32_t batch_for(Builder *builder, Batch batch) {
    World *world = builder->world;
    const uint64_t key = hash_mix(batch.mesh->id, (uint64_t)batch.state << 1 | batch.mirrored);
    const size_t at = index_intern(&builder->batches, key, world->batches.count);
    if (at == world->batches.count) array_push(&world->batches, batch);
    return (uint32_t)at;
}

static void add_instances(Builder *builder, const Object *object, const Part *part, const Mesh *mesh,
                          const Material *material) {
    World *world = builder->world;
    const size_t state = index_intern(&builder->states, HASH(0, material->state), world->states.count);
    if (state == world->states.count) array_push(&world->states, material->state);
    const MaterialFactors *factors = &material->factors;
    const bool blended = material->state.flags & MATERIAL_BLENDED;
    MeshInstance instance = {.factors = (uint32_t)world->factors.count, .casts_shadow = object->shadows};
    array_push(&world->factors, *factors);
    for (size_t copy = 0; copy < (size_t)object_copies(object); copy++) {
        instance.transform = glms_mat4_mul(object_transform(object, copy), part->transform);
        instance.bounds = box_transformed(mesh->bounds, &instance.transform);
        if (!isfinite(box_radius(instance.bounds))) continue;
        if (!copy)
            instance.batch = batch_for(builder, (Batch){mesh, (uint32_t)state, transform_mirrors(&instance.transform)});
        array_push(blended ? &world->blended : &world->opaque, instance);
        world->solid_bounds = box_union(world->solid_bounds, instance.bounds);
    }
    if (blended) return;
    world->has_emissive |= factors->emissive_intensity > 0 && glms_vec3_max(factors->emissive.rgb) > 0;
    world->has_metal_or_occlusion |= factors->metal > 0 || material->state.maps[MAP_OCCLUSION].image;
}

static void add_object(Builder *builder, const Scene *scene, const Object *object) {
    const Model *model = assets_model(&scene->assets, &object->placement);
    const MaterialSettings settings = material_of(scene, object);
    const int variant = model_find_variant(model, object->variant);
    EACH (const Part, part, model->parts) {
        const Material material = overridden(*part_material(model, part, variant), &settings, &scene->assets);
        if (!material.is_glass) add_instances(builder, object, part, &model->meshes.items[part->mesh], &material);
        for (size_t copy = 0; material.is_glass && copy < (size_t)object_copies(object); copy++)
            add_volume(&builder->world->volumes,
                       (VolumeInstance){.mesh = &model_mesh_solid(model, part->mesh)->mesh,
                                        .transform = glms_mat4_mul(object_transform(object, copy), part->transform),
                                        .kind = VOLUME_GLASS,
                                        .color = color_working(material.glass_color),
                                        .density = material.glass_density,
                                        .ior = material.ior});
    }
}

static void place_everything(World *world, const Scene *scene) {
    world_free(world);
    Builder builder = {.world = world};
    world->solid_bounds = box_empty();
    EACH (const Object, object, scene->data.objects) add_object(&builder, scene, object);
    EACH (const Volume, volume, scene->data.volumes)
        add_volume(&world->volumes,
                   (VolumeInstance){.mesh = &model_solid(assets_model(&scene->assets, &volume->placement))->mesh,
                                    .transform = placement_transform(&volume->placement),
                                    .kind = volume->kind,
                                    .color = volume->color,
                                    .density = volume->density,
                                    .ior = volume->kind == VOLUME_GLASS ? volume->ior : 1});
    world->meshes_bounds = world->solid_bounds;
    EACH (const VolumeInstance, volume, world->volumes)
        world->meshes_bounds = box_union(world->meshes_bounds, volume->bounds);
    world->revision = scene->revision.world;
    index_free(&builder.states);
    index_free(&builder.batches);
}

static void list_solids(World *world, Scene *scene) {
    world->has_solids = true;
    EACH (const Object, object, scene->data.objects) {
        const Solid *solid = assets_close_solid(&scene->assets, &object->placement);
        for (size_t copy = 0; !(solid->defects & DEFECT_FLAT) && copy < (size_t)object_copies(object); copy++)
            add_volume(
                &world->solids,
                (VolumeInstance){.mesh = &solid->mesh, .transform = object_transform(object, copy), .density = 1});
    }
}

static Box bounds_with_emitters(Box bounds, const SceneData *data) {
    EACH (const Emitter, emitter, data->emitters) bounds = box_union(bounds, emitter_bounds(emitter));
    return box_is_empty(bounds) || box_radius(bounds) == 0 ? box_around(vec3_all(0), 1) : bounds;
}

const World *world_update(World *world, Scene *scene, WorldNeeds needs) {
    if (world->revision != scene->revision.world) place_everything(world, scene);
    if (needs.solids && !world->has_solids) list_solids(world, scene);
    world->bounds = bounds_with_emitters(world->meshes_bounds, &scene->data);
    return world;
}

void world_free(World *world) {
    array_free(&world->batches);
    array_free(&world->states);
    array_free(&world->factors);
    array_free(&world->opaque);
    array_free(&world->blended);
    array_free(&world->volumes);
    array_free(&world->solids);
    *world = (World){0};
}
