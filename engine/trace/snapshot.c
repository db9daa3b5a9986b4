#include "trace/snapshot.h"

static const Mesh *lasting_mesh(Snapshot *snapshot, const Mesh *mesh) {
    if (!mesh->pose) return mesh;
    array_push(&snapshot->posed, (Mesh){0});
    Mesh *copy = array_last(&snapshot->posed);
    mesh_copy_triangles(copy, mesh);
    mesh_measure(copy);
    return copy;
}

static void add_glass(Snapshot *snapshot, const World *world, Space space) {
    static const MaterialState CLEAR = {.flags = MATERIAL_BLENDED};
    snapshot->first_glass = snapshot->instances.count;
    EACH (const VolumeInstance, volume, world->volumes) {
        if (volume->ior <= 1) continue;
        const GlassSurface skin = world_glass_surface(world, volume);
        const MaterialState *state = skin.has_map ? &snapshot->states.items[volume->state] : &CLEAR;
        array_push(&snapshot->instances,
                   (MeshInstance){volume->transform, volume->bounds, (uint32_t)snapshot->batches.count,
                                  (uint32_t)snapshot->factors.count});
        array_push(&snapshot->batches, (TracedBatch){lasting_mesh(snapshot, skin.mesh), state,
                                                     transform_mirrors(&volume->transform), space});
        array_push(&snapshot->factors, (MaterialFactors){.reflectance = 1, .shininess = skin.shininess});
    }
}

static void add_volumes(Snapshot *snapshot, const World *world, Space space) {
    EACH (const VolumeInstance, given, world->volumes) {
        const vec3s color = color_in(given->color, space);
        if (given->density == 0 || (given->kind == VOLUME_GLASS && glms_vec3_min(color) >= 1)) continue;
        array_push(&snapshot->volumes,
                   (VolumeInstance){lasting_mesh(snapshot, given->mesh), given->transform, given->bounds, given->kind,
                                    color_working(color), given->density, given->ior, .lit = given->lit});
    }
}

Snapshot snapshot_take(const Scene *scene, const World *world, Space space) {
    Snapshot snapshot = {
        .opaque_count = world->opaque.count, .store = assets_hold(&scene->assets), .bounds = world->solid_bounds};
    EACH (const MaterialState, state, world->states) array_push(&snapshot.states, *state);
    EACH (const MaterialFactors, given, world->factors) {
        MaterialFactors factors = *given;
        factors.diffuse = color_working(color_in(given->diffuse, space));
        factors.emissive = color_working(color_in(given->emissive, space));
        array_push(&snapshot.factors, factors);
    }
    array_reserve(&snapshot.posed, world->batches.count + 2 * world->volumes.count); // so that it never moves
    EACH (const Batch, batch, world->batches)
        array_push(&snapshot.batches, (TracedBatch){lasting_mesh(&snapshot, batch->mesh),
                                                    &snapshot.states.items[batch->state], batch->mirrored, space});
    array_reserve(&snapshot.instances, world->opaque.count + world->blended.count);
    EACH (const MeshInstance, instance, world->opaque) array_push(&snapshot.instances, *instance);
    EACH (const Decal, decal, world->decals) {
        MeshInstance *instance = &snapshot.instances.items[decal->instance];
        instance->transform.col[3] = glms_vec4_add(instance->transform.col[3], glms_vec4(decal->lift, 0));
    }
    EACH (const MeshInstance, instance, world->blended) array_push(&snapshot.instances, *instance);
    add_glass(&snapshot, world, space);
    add_volumes(&snapshot, world, space);
    return snapshot;
}

void snapshot_free(Snapshot *snapshot) {
    EACH (Mesh, mesh, snapshot->posed) mesh_free(mesh);
    array_free(&snapshot->posed);
    array_free(&snapshot->batches);
    array_free(&snapshot->states);
    array_free(&snapshot->factors);
    array_free(&snapshot->instances);
    array_free(&snapshot->volumes);
    asset_store_release(snapshot->store);
}
