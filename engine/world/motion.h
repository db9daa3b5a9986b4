// What moves, at the world's time.
#pragma once

#include "world/world.h"

typedef struct {
    vec3s position;
    vec3s target;
    vec3s up;
    float fov;
} CameraPose;

// NULL names the scene's `camera`, and "" one that frames everything.
bool camera_pose(const Scene *scene, const World *world, const char *name, float aspect, CameraPose *pose,
                 Report *report);

// One of the scene's lamps, where its orbit or its model's clip has taken it.
Lamp world_lamp(const World *world, const Scene *scene, size_t index);

// Around 1, and within `flicker` of it. Each lamp has its own pattern, by its index.
float lamp_flicker(const Lamp *lamp, size_t index, double time);

// Where its particles are born, which may be on a lamp.
vec3s emitter_origin(const World *world, const Scene *scene, const Emitter *emitter);
