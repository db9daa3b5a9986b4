// A scene's lamps as they stand at one time, for a pass that needs nothing else of the scene.
#pragma once

#include "base/key.h"
#include "world/motion.h"

typedef struct {
    const Scene *scene;
    const World *world;
    size_t count;
    uint64_t key;
} SceneLamps;

static inline SceneLamps scene_lamps(const Scene *scene, const World *world) {
    return (SceneLamps){scene, world, scene_lamp_count(scene), KEY(scene->revision.lamps, world->time)};
}

static inline Lamp placed_lamp(const SceneLamps *lamps, size_t index) {
    return world_lamp(lamps->world, lamps->scene, index);
}
