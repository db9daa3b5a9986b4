#include "world/world.h"

#include "scene/materials.h"
#include "scene/placement.h"
#include "world/particles.h"

// The bounds of a mesh in the world. One that lies beyond all numbers shrinks to a point.
static Box settle(const Mesh *mesh, mat4s *transform) {
    const Box bounds = box_transformed(mesh->bounds, transform);
    if (isfinite(box_radius(bounds))) return bounds;
    *transform = (mat4s){.m33 = 1};
    return (Box){0};
}

static void add_volume(VolumeInstances *volumes, VolumeInstance volume) {
    volume.bounds = settle(volume.mesh, &volume.transform);
    array_push(volumes, volume);
}

static uint32_t batch_for(World *world, Batch batch) {
    const uint64_t key = hash_mix(batch.mesh->id, (uint64_t)batch.state << 1 | batch.mirrored);
    const size_t at = index_intern(&world->batch_by_key, key, world->batches.count);
    if (at == world->batches.count) array_push(&world->batches, batch);
    return (uint32_t)at;
}

static uint32_t state_for(World *world, const MaterialState *state) {
    const size_t at = index_intern(&world->state_by_key, HASH(0, *state), world->states.count);
    if (at == world->states.count) array_push(&world->states, *state);
    return (uint32_t)at;
}

// All that clear glass keeps of its surface is how rough it is.
static uint32_t state_for_glass(World *world, const MaterialState *state) {
    MaterialState rough = {.flags = MATERIAL_BLENDED | (state->flags & MATERIAL_ROUGH_METAL),
                           .roughness = state->roughness,
                           .specular = 1};
    if (rough.flags & MATERIAL_ROUGH_METAL) rough.maps[MAP_REFLECTANCE] = state->maps[MAP_REFLECTANCE];
    return state_for(world, &rough);
}

static VolumeInstance glass_of(World *world, const Material *material) {
    VolumeInstance glass = {.kind = VOLUME_GLASS,
                            .color = color_working(material->glass_color),
                            .density = material->glass_density,
                            .ior = material->ior,
                            .state = state_for_glass(world, &material->state)};
    const bool is_evenly_metal =
        !(material->state.flags & MATERIAL_ROUGH_METAL) && material->factors.metal > CLEAR_GLASS_TOLERANCE;
    if (!material->has_opaque_texels && !is_evenly_metal) return glass;
    glass.is_partly_opaque = true;
    glass.ior = fmaxf(glass.ior, nextafterf(1, 2)); // only glass with an index above 1 has a surface
    glass.whole_state = state_for(world, &material->state);
    glass.factors = (uint32_t)world->factors.count;
    array_push(&world->factors, material->factors);
    return glass;
}

// Makes room for a part's copies, in their material. place_part gives them their mesh and their places.
static PlacedPart add_part(World *world, const Object *object, const Material *material) {
    const size_t copies = (size_t)object_copies(object);
    if (material->is_glass) {
        const VolumeInstance glass = glass_of(world, material);
        for (size_t copy = 0; copy < copies; copy++) array_push(&world->volumes, glass);
        return (PlacedPart){PLACED_GLASS, (uint32_t)(world->volumes.count - copies)};
    }
    const uint32_t state = state_for(world, &material->state);
    const MaterialFactors *factors = &material->factors;
    const bool blended = material->state.flags & MATERIAL_BLENDED;
    MeshInstances *instances = blended ? &world->blended : &world->opaque;
    for (size_t copy = 0; copy < copies; copy++)
        array_push(instances,
                   (MeshInstance){.factors = (uint32_t)world->factors.count, .casts_shadow = object->shadows});
    while (world->regions.count * REGION_INSTANCES < world->opaque.count)
        array_push(&world->regions, (Region){.is_stale = true});
    array_push(&world->factors, *factors);
    world->has_emissive |= !blended && factors->emissive_intensity > 0 && glms_vec3_max(factors->emissive.rgb) > 0;
    world->has_normal_maps |= !blended && material->state.maps[MAP_NORMAL].image;
    world->has_metal_or_occlusion |= !blended && (factors->metal > 0 || material->state.maps[MAP_OCCLUSION].image);
    return (PlacedPart){blended ? PLACED_BLENDED : PLACED_OPAQUE, (uint32_t)(instances->count - copies), state};
}

static void place_part(World *world, const Object *object, const PlacedPart *part, const Mesh *mesh, const Mesh *closed,
                       const mat4s *in_model) {
    uint32_t batch = 0;
    for (size_t copy = 0; copy < (size_t)object_copies(object); copy++) {
        mat4s transform = glms_mat4_mul(object_transform(object, copy), *in_model);
        const Box bounds = settle(closed ? closed : mesh, &transform);
        if (part->kind == PLACED_GLASS) {
            VolumeInstance *volume = &world->volumes.items[part->first + copy];
            volume->mesh = closed;
            volume->surface = mesh;
            volume->transform = transform;
            volume->bounds = bounds;
            continue;
        }
        if (!copy) batch = batch_for(world, (Batch){mesh, part->state, transform_mirrors(&transform)});
        MeshInstance *instance =
            &(part->kind == PLACED_OPAQUE ? world->opaque : world->blended).items[part->first + copy];
        instance->transform = transform;
        instance->bounds = bounds;
        instance->batch = batch;
        if (part->kind == PLACED_OPAQUE) world->regions.items[(part->first + copy) / REGION_INSTANCES].is_stale = true;
    }
}

static void place_object(World *world, const Scene *scene, size_t index) {
    const Object *object = &scene->data.objects.items[index];
    const Model *model = assets_model(&scene->assets, &object->placement);
    const PlacedObject placed = world->objects.items[index];
    Actor *actor = placed.actor < 0 ? NULL : &world->actors.items[placed.actor];
    for (size_t i = 0; i < model->parts.count; i++) {
        const Part *part = &model->parts.items[i];
        const PlacedPart *slots = &world->parts.items[placed.first_part + i];
        const Mesh *mesh = actor ? actor->parts[i].mesh : &model->meshes.items[part->mesh];
        const Mesh *closed = NULL;
        if (slots->kind == PLACED_GLASS)
            closed = &(actor ? actor_close_part(actor, i) : model_mesh_solid(model, part->mesh))->mesh;
        place_part(world, object, slots, mesh, closed, actor ? &actor->parts[i].transform : &part->transform);
    }
}

static void add_object(World *world, const Scene *scene, size_t index) {
    const Object *object = &scene->data.objects.items[index];
    const Model *model = assets_model(&scene->assets, &object->placement);
    const Clip *clip = object->has_animation ? model_find_clip(model, object->animation.clip) : NULL;
    array_push(&world->objects, (PlacedObject){(uint32_t)world->parts.count, clip ? (int32_t)world->actors.count : -1});
    const int variant = model_find_variant(model, object->variant);
    EACH (const Part, part, model->parts) {
        const Material material = object_material(scene, object, part_material(model, part, variant));
        array_push(&world->parts, add_part(world, object, &material));
    }
    if (clip)
        array_push(&world->actors, actor_create(index, model, clip));
    else
        place_object(world, scene, index);
}

static void build(World *world, const Scene *scene) {
    world_free(world);
    for (size_t i = 0; i < scene->data.objects.count; i++) add_object(world, scene, i);
    EACH (const Volume, volume, scene->data.volumes)
        add_volume(&world->volumes,
                   (VolumeInstance){.mesh = &model_solid(assets_model(&scene->assets, &volume->placement))->mesh,
                                    .transform = placement_transform(&volume->placement),
                                    .kind = volume->kind,
                                    .color = volume->color,
                                    .density = volume->density,
                                    .ior = volume->kind == VOLUME_GLASS ? volume->ior : 1,
                                    .lit = volume->lit && volume->kind == VOLUME_FOG});
}

// Poses the actors. Returns the revision that the world then has.
static uint64_t play(World *world, const Scene *scene) {
    uint64_t revision = world->built_from;
    EACH (Actor, actor, world->actors) {
        if (actor_play(actor, &scene->data.objects.items[actor->object].animation, world->time))
            place_object(world, scene, actor->object);
        revision = HASH(revision, actor->clip_time);
    }
    return revision;
}

// Moves the objects that have moved, if that is all that has changed; else starts anew.
static void catch_up(World *world, Scene *scene) {
    if (scene->moved_since && scene->moved_since == world->built_from)
        EACH (const uint32_t, index, scene->moved) place_object(world, scene, *index);
    else
        build(world, scene);
    scene->moved.count = 0;
    scene->moved_since = world->built_from = scene->revision.world;
}

uint64_t instance_caster_key(uint64_t seed, const World *world, const MeshInstance *instance) {
    if (!instance->casts_shadow) return seed;
    const Batch *batch = &world->batches.items[instance->batch];
    const MaterialState *state = &world->states.items[batch->state];
    const uint64_t key = HASH(hash_mix(seed, batch->mesh->id ^ batch->mesh->pose), instance->transform);
    return state->flags & MATERIAL_CUTOUT ? HASH(key, *state) : key;
}

static void measure_region(const World *world, Region *region) {
    *region = (Region){.bounds = box_empty()};
    for (const MeshInstance *instance = region_begin(world, region); instance < region_end(world, region); instance++) {
        region->bounds = box_union(region->bounds, instance->bounds);
        region->casters_key = instance_caster_key(region->casters_key, world, instance);
    }
}

static void measure(World *world) {
    Box bounds = box_empty();
    EACH (Region, region, world->regions) {
        if (region->is_stale) measure_region(world, region);
        bounds = box_union(bounds, region->bounds);
    }
    EACH (const MeshInstance, instance, world->blended) bounds = box_union(bounds, instance->bounds);
    world->solid_bounds = bounds;
    EACH (const VolumeInstance, volume, world->volumes) bounds = box_union(bounds, volume->bounds);
    world->meshes_bounds = bounds;
    decals_find(&world->decals, &world->opaque, world->batches.items);
}

static void list_solids(World *world, Scene *scene) {
    world->solids_revision = world->revision;
    world->solids.count = 0;
    for (size_t i = 0; i < scene->data.objects.count; i++) {
        const Object *object = &scene->data.objects.items[i];
        const int32_t actor = world->objects.items[i].actor;
        const Solid *solid = actor < 0 ? assets_close_solid(&scene->assets, &object->placement)
                                       : actor_close(&world->actors.items[actor]);
        for (size_t copy = 0; !(solid->defects & DEFECT_FLAT) && copy < (size_t)object_copies(object); copy++)
            add_volume(
                &world->solids,
                (VolumeInstance){.mesh = &solid->mesh, .transform = object_transform(object, copy), .density = 1});
    }
}

static Box bounds_with_emitters(const World *world, const Scene *scene) {
    Box bounds = world->meshes_bounds;
    EACH (const Emitter, emitter, scene->data.emitters) bounds = box_union(bounds, emitter_bounds(scene, emitter));
    return box_is_empty(bounds) || box_radius(bounds) == 0 ? box_around(vec3_all(0), 1) : bounds;
}

bool world_has_lit_fog(const World *world) {
    EACH (const VolumeInstance, volume, world->volumes)
        if (volume->lit) return true;
    return false;
}

bool scene_has_lit_smoke(const Scene *scene) {
    EACH (const Emitter, emitter, scene->data.emitters)
        if (emitter->lit) return true;
    return false;
}

bool world_carry(const World *world, const Scene *scene, const NodeBinding *binding, Mount *carried) {
    const int32_t actor = world->objects.items[binding->object].actor;
    if (actor < 0) return false;
    const Mount *mount = &binding->mount;
    const mat4s transform = glms_mat4_mul(object_transform(&scene->data.objects.items[binding->object], binding->copy),
                                          world->actors.items[actor].pose.transforms.items[mount->node]);
    *carried = (Mount){mount->node, transform_point(&transform, mount->position),
                       vec3_direction(transform_vector(&transform, mount->forward), vec3_of(0, -1, 0)),
                       vec3_direction(transform_vector(&transform, mount->up), vec3_of(0, 1, 0))};
    return vec3_finite(carried->position);
}

static void place_sun(World *world, const Scene *scene) {
    const Sun *sun = scene_sun(scene);
    world->has_sun = sun && sun->enabled;
    if (sun) world->sun = *sun;
    Mount carried;
    if (sun == &scene->imported.sun && world_carry(world, scene, &scene->imported.sun_binding, &carried))
        world->sun.direction = carried.forward;
}

const World *world_update(World *world, Scene *scene, WorldNeeds needs) {
    if (world->built_from != scene->revision.world) catch_up(world, scene);
    world->time = needs.time;
    const uint64_t revision = play(world, scene);
    if (world->revision != revision) measure(world);
    world->revision = revision;
    if (needs.solids && world->solids_revision != revision) list_solids(world, scene);
    world->bounds = bounds_with_emitters(world, scene);
    place_sun(world, scene);
    return world;
}

World world_in_look(const World *world, const Scene *stand_in) {
    World relit = *world;
    place_sun(&relit, stand_in);
    return relit;
}

void world_free(World *world) {
    EACH (Actor, actor, world->actors) actor_free(actor);
    array_free(&world->objects);
    array_free(&world->parts);
    array_free(&world->actors);
    array_free(&world->batches);
    array_free(&world->states);
    array_free(&world->factors);
    array_free(&world->opaque);
    array_free(&world->regions);
    array_free(&world->decals);
    array_free(&world->blended);
    array_free(&world->volumes);
    array_free(&world->solids);
    index_free(&world->batch_by_key);
    index_free(&world->state_by_key);
    *world = (World){0};
}

GlassSurface world_glass_surface(const World *world, const VolumeInstance *volume) {
    const MaterialState *state = volume->surface ? &world->states.items[volume->state] : NULL;
    const bool has_map = state && state->flags & MATERIAL_ROUGH_METAL;
    const float roughness = state && !has_map ? state->roughness : 0;
    return (GlassSurface){has_map ? volume->surface : volume->mesh, has_map, roughness,
                          glm_clamp(2 / fmaxf(powf(roughness, 4), 1e-6F) - 2, 2, 65535)};
}
