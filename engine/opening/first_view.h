// What a model's first view is, and what light that view has and lacks.
#pragma once

#include "opening/view_samples.h"

typedef ARRAY(Hit) Hits;

typedef struct {
    CameraPose pose;
    const char *camera; // the name of the model's camera that this is, or NULL
    bool is_interior;
    float distance;  // the median, from the eye to what it sees
    float own_light; // what the model's lights give to its well-lit parts, at a light_scale of 1; 0 if nothing
    float own_reach; // the share of the surfaces in view that they light, shadows counted
    Hits seen;       // those surfaces, less any huge ground
    Tracer *tracer;  // of the model at time 0
} FirstView;

// `scene` holds the model as its one object. The view borrows a name from it.
FirstView first_view_find(Scene *scene, const Model *model);
void first_view_free(FirstView *view);
