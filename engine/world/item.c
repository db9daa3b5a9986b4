#include "world/item.h"

#include "scene/path.h"
#include "scene/placement.h"
#include "world/motion.h"
#include "world/particles.h"

#include <string.h>

static ItemMesh mesh_in_slot(const World *world, PlacedKind kind, size_t slot) {
    if (kind == PLACED_GLASS) {
        const VolumeInstance *volume = &world->volumes.items[slot];
        return (ItemMesh){volume->mesh, &volume->transform, volume->bounds};
    }
    const MeshInstance *instance = &(kind == PLACED_OPAQUE ? world->opaque : world->blended).items[slot];
    return (ItemMesh){world->batches.items[instance->batch].mesh, &instance->transform, instance->bounds};
}

static void add_object_meshes(const Scene *scene, const World *world, size_t index, ItemMeshes *meshes) {
    const Object *object = &scene->data.objects.items[index];
    const PlacedPart *parts = world->parts.items + world->objects.items[index].first_part;
    for (size_t i = 0; i < assets_model(&scene->assets, &object->placement)->parts.count; i++)
        for (size_t copy = 0; copy < (size_t)object_copies(object); copy++)
            array_push(meshes, mesh_in_slot(world, parts[i].kind, parts[i].first + copy));
}

static size_t lamp_index(const Scene *scene, const Lamp *lamp) {
    size_t index = 0;
    while (scene_lamp(scene, index) != lamp) index++;
    return index;
}

bool item_locate(const Scene *scene, const World *world, const char *path, ItemMeshes *meshes, Box *bounds,
                 Report *report) {
    Place place;
    const bool is_found = path_resolve(scene, path, false, &place, report);
    const char *list = is_found && place.is_item && place.step_count == 2 ? place.setting->key : "";
    const void *item = place.field;
    place_free(&place);
    const SceneData *data = &scene->data;
    const size_t first = meshes->count;
    *bounds = box_empty();
    if (!strcmp(list, "objects"))
        add_object_meshes(scene, world, (size_t)((const Object *)item - data->objects.items), meshes);
    else if (!strcmp(list, "volumes"))
        array_push(meshes, mesh_in_slot(world, PLACED_GLASS,
                                        world->volumes.count - data->volumes.count +
                                            (size_t)((const Volume *)item - data->volumes.items)));
    else if (!strcmp(list, "emitters"))
        *bounds = emitter_bounds(scene, item);
    else if (!strcmp(list, "lamps"))
        *bounds = box_around(world_lamp(world, scene, lamp_index(scene, item)).position, 0);
    else
        return is_found &&
               fail(report, HR_BAD_INPUT, "%s: this is not an object, a volume, an emitter or a lamp", path);
    for (size_t i = first; i < meshes->count; i++) *bounds = box_union(*bounds, meshes->items[i].bounds);
    return true;
}
