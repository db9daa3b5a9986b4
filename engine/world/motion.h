// What moves, as functions of time.
#pragma once

#include "world/world.h"

typedef struct {
    vec3s position;
    vec3s target;
    vec3s up;
    float fov;
} CameraPose;

// NULL names the scene's `camera`, and "" one that frames everything.
bool camera_pose(const Scene *scene, const World *world, const char *name, double time, float aspect, CameraPose *pose,
                 Report *report);

vec3s lamp_position(const Lamp *lamp, double time);

// Around 1, and within `flicker` of it. Each lamp has its own pattern, by its index.
float lamp_flicker(const Lamp *lamp, size_t index, double time);

const Sun *shining_sun(const Scene *scene); // NULL if there is none, or it is off
