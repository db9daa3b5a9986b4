// An object that plays a clip, and its parts in the present pose. All its copies share that pose.
#pragma once

#include "content/model.h"

typedef struct {
    const Mesh *mesh;
    mat4s transform; // in the model's space
    Mesh deformed;   // behind `mesh`, if a skin or a morph target moves it
    Solid solid;     // of the deformed mesh, if it is glass
} PosedPart;

typedef struct {
    size_t object;
    const Model *model;
    const Clip *clip;
    float clip_time;
    Pose pose;
    PosedPart *parts;  // one for each of the model's
    size_t part_count; // kept, since the model may be gone when the actor is freed
    Solid solid;       // of the whole
} Actor;

Actor actor_create(size_t object, const Model *model, const Clip *clip);
void actor_free(Actor *actor);

// Returns whether that changed its pose.
bool actor_play(Actor *actor, const Playback *playback, double time);

// One part that is glass, or the whole, closed into a solid in the present pose.
const Solid *actor_close_part(Actor *actor, size_t part);
const Solid *actor_close(Actor *actor);
