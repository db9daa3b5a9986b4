// An open scene. Data flows one way through it: text, tree, structs, then what is derived from those.
#pragma once

#include "content/assets.h"
#include "scene/births.h"
#include "scene/history.h"
#include "scene/imported.h"
#include "settings/settings.h"

// Each differs after a change of its kind, and from those of every other scene.
typedef struct {
    uint64_t any;
    uint64_t lamps;
    uint64_t world;
} Revisions;

typedef struct {
    Document document;
    SceneData data;
    Assets assets;
    Imported imported;

    History history;
    Emissions emissions;
    uint64_t emission_count; // so far, which seeds the next
    Revisions revision;
    ARRAY(uint32_t) moved; // objects that have moved since the world's revision was `moved_since`
    uint64_t moved_since;  // 0 if more than that has changed
    Index object_by_name;  // past the end for a name that several have
    Index material_by_name;
    Index warnings_given;
    bool has_too_many_shadows; // and the user has been told
    char *path;                // its own file, if it has one
    uint64_t path_stamp;
    const NamedLook *look; // only in a stand-in, from scene_in_look
} Scene;

void scene_touch(Scene *scene, unsigned effects);
void scene_touch_object(Scene *scene, size_t index); // it has moved, and nothing else
void scene_index_objects(Scene *scene);
void scene_free(Scene *scene); // what it holds, not the struct

// The scene's own, then those of its models.
static inline size_t scene_lamp_count(const Scene *scene) {
    return scene->data.lamps.count + scene->imported.lamps.count;
}

static inline const Lamp *scene_lamp(const Scene *scene, size_t index) {
    const size_t own = scene->data.lamps.count;
    return index < own ? &scene->data.lamps.items[index] : &scene->imported.lamps.items[index - own].lamp;
}

size_t scene_find_lamp(const Scene *scene, const char *name);     // SIZE_MAX if there is none
const Camera *scene_camera(const Scene *scene, const char *name); // its own or a model's; NULL if there is none
const Sun *scene_sun(const Scene *scene);                         // NULL if there is none; it may be disabled
const MaterialSettings *scene_material(const Scene *scene, const char *name);
bool scene_is_animated(const Scene *scene);
