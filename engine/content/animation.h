// A model's hierarchy, its skins and the clips that move them, as plain data. content/pose.h plays them.
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

#include <stdint.h>

enum { NAME_SIZE = 96 };

// Scale, then rotation, then translation.
typedef struct {
    vec3s translation;
    versors rotation;
    vec3s scale;
} Trs;

typedef struct {
    int32_t parent;        // -1 for none; a parent comes before its children
    mat4s local;           // at rest
    Trs trs;               // the same in parts, for a clip to replace some of
    uint32_t first_weight; // its morph weights at rest, in Animation.weights
    uint32_t weight_count;
} ModelNode;

typedef struct {
    uint32_t node;
    mat4s inverse_bind; // from the mesh's vertices to the node's space
} Joint;

typedef struct {
    uint32_t first_joint;
    uint32_t joint_count;
} Skin;

typedef enum { TRACK_TRANSLATION, TRACK_ROTATION, TRACK_SCALE, TRACK_WEIGHTS } TrackTarget;
typedef enum { INTERPOLATE_STEP, INTERPOLATE_LINEAR, INTERPOLATE_CUBIC } Interpolation;

// A value is 3 numbers, a quaternion (x, y, z, w), or one number for each of the node's weights. A cubic key has three:
// the tangent coming in, the value, and the tangent going out.
typedef struct {
    uint32_t node;
    TrackTarget target;
    Interpolation interpolation;
    uint32_t key_count; // at least 1
    size_t times;       // where they start in Animation.keys: seconds, never falling
    size_t values;
} Track;

typedef struct {
    char name[NAME_SIZE];
    uint32_t first_track;
    uint32_t track_count;
    float duration; // the time of its last key
} Clip;

typedef struct {
    ARRAY(ModelNode) nodes;
    ARRAY(float) weights;
    ARRAY(Joint) joints;
    ARRAY(Skin) skins;
    ARRAY(float) keys;
    ARRAY(Track) tracks;
    ARRAY(Clip) clips;
} Animation;

ModelNode node_of_trs(int32_t parent, Trs trs);
ModelNode node_of_matrix(int32_t parent, const mat4s *local);

// How many numbers make one value of the track.
size_t track_width(const Animation *animation, const Track *track);

// Whether every index and offset is within its array.
bool animation_is_sound(const Animation *animation);
void animation_free(Animation *animation);

mat4s trs_matrix(const Trs *trs);
