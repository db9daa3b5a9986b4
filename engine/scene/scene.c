#include "scene/scene.h"

#include "settings/settings.h"

#include <string.h>

void scene_touch(Scene *scene, unsigned effects) {
    Revisions *revision = &scene->revision;
    revision->any = hash_mix(revision->any, 1);
    if (effects & EFFECT_LAMPS) revision->lamps = revision->any;
    if (effects & EFFECT_WORLD) revision->world = revision->any;
    if (effects & EFFECT_WORLD) scene->moved_since = 0;
}

void scene_touch_object(Scene *scene, size_t index) {
    const uint64_t since = scene->moved_since;
    scene_touch(scene, EFFECT_WORLD);
    if (!since || scene->moved.count > 2 * scene->data.objects.count) return;
    array_push(&scene->moved, (uint32_t)index);
    scene->moved_since = since;
}

void scene_index_objects(Scene *scene) {
    index_free(&scene->object_by_name);
    for (size_t i = 0; i < scene->data.objects.count; i++) {
        const char *name = scene->data.objects.items[i].entry.name;
        if (name && index_intern(&scene->object_by_name, hash_string(0, name), i) != i)
            index_put(&scene->object_by_name, hash_string(0, name), UINT32_MAX);
    }
}

void scene_free(Scene *scene) {

    section_free(&SCENE_SECTION, &scene->data);
    history_free(&scene->history);
    document_free(&scene->document);
    imported_free(&scene->imported);

    assets_free(&scene->assets);
    array_free(&scene->emissions);
    array_free(&scene->moved);
    index_free(&scene->object_by_name);
    index_free(&scene->material_by_name);
    index_free(&scene->warnings_given);

    free(scene->path);
}

const Camera *scene_camera(const Scene *scene, const char *name) {
    EACH (const Camera, camera, scene->data.cameras)
        if (!strcmp(camera->entry.name, name)) return camera;
    EACH (const Camera, camera, scene->imported.cameras)
        if (!strcmp(camera->entry.name, name)) return camera;
    return NULL;
}

const Sun *scene_sun(const Scene *scene) {
    if (scene->data.sun.entry.source) return &scene->data.sun;
    return scene->imported.has_sun ? &scene->imported.sun : NULL;
}

const MaterialSettings *scene_material(const Scene *scene, const char *name) {
    size_t at = 0;
    if (!name || !index_find(&scene->material_by_name, hash_string(0, name), &at)) return NULL;
    return &scene->data.materials.items[at];
}

bool scene_is_animated(const Scene *scene) {
    for (size_t i = 0; i < scene_lamp_count(scene); i++) {
        const Lamp *lamp = scene_lamp(scene, i);
        if (lamp->enabled && (lamp->flicker > 0 || lamp->orbit.radius > 0)) return true;
    }
    EACH (const NamedLook, look, scene->data.looks)
        EACH (const Lamp, lamp, look->lamps)
            if (lamp->enabled && (lamp->flicker > 0 || lamp->orbit.radius > 0)) return true;
    EACH (const Camera, camera, scene->data.cameras)
        if (camera->path.count > 1) return true;
    EACH (const Object, object, scene->data.objects)
        if (object->has_animation && object->animation.speed != 0) return true;
    return scene->data.emitters.count || scene->data.camera.path.count > 1;
}

size_t scene_find_lamp(const Scene *scene, const char *name) {
    for (size_t i = 0; name && i < scene_lamp_count(scene); i++)
        if (scene_lamp(scene, i)->entry.name && !strcmp(scene_lamp(scene, i)->entry.name, name)) return i;
    return SIZE_MAX;
}
