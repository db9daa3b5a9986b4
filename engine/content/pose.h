// Where a model's nodes stand at one moment of a clip, and what that does to its meshes.
#pragma once

#include "content/animation.h"
#include "content/mesh.h"

typedef struct {
    ARRAY(mat4s) transforms; // of each node, in the model's space
    ARRAY(float) weights;    // laid out as Animation.weights
} Pose;

// Without a clip, the rest pose. Outside its keys, a track holds its first or last value.
void pose_set(Pose *pose, const Animation *animation, const Clip *clip, float time);
void pose_free(Pose *pose);

// A mesh on a node, and the skin that binds it, or -1.
typedef struct {
    const Mesh *mesh;
    uint32_t node;
    int32_t skin;
} Deformable;

// Makes `posed` the mesh as morphed and skinned, and returns the transform that places it in the model.
mat4s pose_deform(const Pose *pose, const Animation *animation, Deformable source, Mesh *posed);
