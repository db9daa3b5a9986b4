#include "trace/picker.h"

#include "scene/placement.h"

// The world's volumes without an index have no skin in a snapshot.
static size_t volume_with_skin(const World *world, size_t skin) {
    size_t index = 0;
    while (world->volumes.items[index].ior <= 1 || skin--) index++;
    return index;
}

static void find_owner(const Scene *scene, const World *world, PlacedKind kind, size_t slot, Picked *picked) {
    for (size_t index = 0; index < scene->data.objects.count; index++) {
        const Object *object = &scene->data.objects.items[index];
        const Model *model = assets_model(&scene->assets, &object->placement);
        for (size_t i = 0; i < model->parts.count; i++) {
            const PlacedPart *part = &world->parts.items[world->objects.items[index].first_part + i];
            if (part->kind != kind || slot < part->first || slot >= part->first + (size_t)object_copies(object))
                continue;
            picked->index = index;
            picked->material =
                part_material(model, &model->parts.items[i], model_find_variant(model, object->variant))->key;
            return;
        }
    }
    picked->is_volume = true; // the scene's own come last
    picked->index = slot - (world->volumes.count - scene->data.volumes.count);
}

bool picker_find(Picker *picker, const Scene *scene, const World *world, Ray ray, Picked *picked) {
    if (!picker->tracer || picker->revision != world->revision) {
        picker_free(picker);
        *picker = (Picker){tracer_create(snapshot_take(scene, world, SPACE_LINEAR)), world->revision};
    }
    tracer_build(picker->tracer);
    *picked = (Picked){.material = ""};
    if (!trace_visible(picker->tracer, ray, HIT_OPAQUE | HIT_BLENDED | HIT_GLASS, &picked->hit)) return false;
    const Snapshot *snapshot = tracer_snapshot(picker->tracer);
    const size_t instance = picked->hit.instance;
    if (instance >= snapshot->first_glass)
        find_owner(scene, world, PLACED_GLASS, volume_with_skin(world, instance - snapshot->first_glass), picked);
    else if (instance >= snapshot->opaque_count)
        find_owner(scene, world, PLACED_BLENDED, instance - snapshot->opaque_count, picked);
    else
        find_owner(scene, world, PLACED_OPAQUE, instance, picked);
    return true;
}

void picker_free(Picker *picker) {
    tracer_free(picker->tracer);
    *picker = (Picker){0};
}
