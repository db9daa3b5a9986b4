#include "scene/imported.h"

#include "scene/placement.h"
#include "settings/settings.h"

// "Lamp", then "Lamp-2", "Lamp-3" and so on.
static const char *unique_name(Imported *imported, Index *taken, const char *wanted) {
    const uint64_t key = hash_string(0, wanted);
    size_t number = 0;
    char *name = string_copy(wanted);
    index_find(taken, key, &number);
    while (index_find(taken, hash_string(0, name), NULL)) {
        free(name);
        name = string_printf("%s-%zu", wanted, ++number);
    }
    index_put(taken, hash_string(0, name), 1);
    index_put(taken, key, MAX(number, 1));
    array_push(&imported->names, name);
    return name;
}

static Lamp placed_lamp(Lamp lamp, const mat4s *transform, const Object *object) {
    // A lamp without a range gets one at which its light has fallen to this, far too little to see end.
    const float faintest = 2e-4F;
    lamp.position = transform_point(transform, lamp.position);
    lamp.direction = vec3_direction(transform_vector(transform, lamp.direction), lamp.direction);
    lamp.intensity = fminf(lamp.intensity * object->light_scale, 1e30F);
    lamp.shadows |= object->lamp_shadows;
    if (lamp.range == 0) lamp.range = glm_clamp(sqrtf(lamp.intensity / faintest), 0.1F, 1e9F);
    return lamp;
}

static void gather_lamps(Imported *imported, const Object *object, size_t object_index, const Model *model) {
    Index taken = {0};
    Index changes = {0};
    for (size_t i = 0; i < object->lamps.count; i++)
        index_put(&changes, hash_string(0, object->lamps.items[i].entry.name), i);
    for (size_t copy = 0; model->lamps.count && copy < (size_t)object_copies(object); copy++) {
        const mat4s transform = object_transform(object, copy);
        EACH (const ModelLamp, source, model->lamps) {
            Lamp lamp = placed_lamp(source->lamp, &transform, object);
            const char *name = unique_name(imported, &taken, source->name);
            size_t at = 0;
            lamp.entry.name = name;
            if (index_find(&changes, hash_string(0, name), &at))
                section_overlay(&LAMP_SECTION, &lamp, &object->lamps.items[at]);
            array_push(&imported->lamps, (ImportedLamp){lamp, {object_index, copy, source->mount}, name});
        }
    }
    EACH (const Lamp, change, object->lamps)
        if (!index_find(&taken, hash_string(0, change->entry.name), NULL)) array_push(&imported->orphans, change);
    index_free(&changes);
    index_free(&taken);
}

static void gather_cameras(Imported *imported, Index *taken, const SceneData *data, size_t object,
                           const mat4s *transform, const Model *model) {
    EACH (const ModelCamera, source, model->cameras) {
        Camera camera = source->camera;
        camera.entry.name = unique_name(imported, taken, source->name);
        camera.position = transform_point(transform, camera.position);
        camera.target = transform_point(transform, camera.target);
        camera.up = vec3_direction(transform_vector(transform, camera.up), camera.up);
        const bool replaced = node_member(node_member(data->entry.source, "cameras", false), camera.entry.name, true);
        if (replaced) continue;
        array_push(&imported->cameras, camera);
        array_push(&imported->camera_bindings, (NodeBinding){object, 0, source->mount});
    }
}

void imported_gather(Imported *imported, const SceneData *data, const Assets *assets) {
    Index camera_names = {0};
    for (size_t i = 0; i < data->objects.count; i++) {
        const Object *object = &data->objects.items[i];
        if (!object->placement.model) continue;
        const Model *model = assets_model(assets, &object->placement);
        const mat4s transform = object_transform(object, 0);
        gather_cameras(imported, &camera_names, data, i, &transform, model);
        if (object->light_scale == 0) continue;
        gather_lamps(imported, object, i, model);
        if (!model->has_sun || imported->has_sun) continue;
        imported->has_sun = true;
        imported->sun = model->sun;
        imported->sun_binding = (NodeBinding){i, 0, model->sun_mount};
        imported->sun.intensity = fminf(model->sun.intensity * object->light_scale, 1e30F);
        imported->sun.direction =
            vec3_direction(transform_vector(&transform, model->sun.direction), model->sun.direction);
    }
    index_free(&camera_names);
}

void imported_free(Imported *imported) {
    array_free(&imported->lamps);
    array_free(&imported->cameras);
    array_free(&imported->camera_bindings);
    array_free(&imported->orphans);
    strings_free(&imported->names);
    imported->has_sun = false;
}
