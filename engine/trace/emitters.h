// The surfaces that give off light, so that rays can be aimed at them. By chance alone, few would find a thin strip.
// Their triangles are halved into patches until each is small, and evenly bright in its emissive map.
#pragma once

#include "trace/light_tree.h"
#include "trace/tracer.h"

typedef struct {
    uint32_t instance;
    uint32_t triangle;
    vec2s corners[3]; // as a hit's u and v
    float area;
    float brightness;
} EmissivePatch;

// A triangle, or a half of one.
typedef struct {
    enum { PART_DARK, PART_PATCH, PART_HALVED } kind;
    uint32_t index; // among the patches, or the halvings
} EmitterPart;

typedef struct {
    int edge; // from this corner to the next. The first half keeps this corner
    EmitterPart halves[2];
} Halving;

typedef struct {
    ARRAY(EmissivePatch) patches; // none if there are too many triangles to list
    ARRAY(Halving) halvings;
    ARRAY(EmitterPart) triangles;
    uint32_t *first_triangles; // for each opaque instance, and one more
    LightTree tree;
} Emitters;

Emitters emitters_find(const Tracer *tracer);
void emitters_free(Emitters *emitters);

typedef struct {
    Hit hit;
    vec3s direction;
    float brightness; // about what it has
    float density;    // of such directions, for each steradian; 0 if there is no sample
} EmitterSample;

EmitterSample emitters_sample(const Emitters *emitters, const Tracer *tracer, const Receiver *receiver, vec2s point);

// Whether the point is cut out, or is the back of a face that another one covers.
bool emitter_sample_is_void(const Tracer *tracer, const EmitterSample *sample);

// The density that emitters_sample has in a direction with this hit.
float emitters_density(const Emitters *emitters, const Receiver *receiver, const Hit *hit, vec3s direction);

static inline vec3s shade_glow(const Shade *shade) {
    return shade->unlit ? glms_vec3_add(shade->emissive, shade->diffuse) : shade->emissive;
}
