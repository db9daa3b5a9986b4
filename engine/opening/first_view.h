// What a model's first view is, and what light that view has and lacks.
#pragma once

#include "opening/illuminance.h"
#include "opening/view_samples.h"

enum { ZONE_COLUMNS = 8, ZONE_ROWS = 6, VIEW_ZONES = ZONE_COLUMNS * ZONE_ROWS };

typedef struct {
    Hit hit;
    int zone;
    float weight; // how much it belongs to the subject: most for detail in the middle, least for bare floor and ceiling
} SeenPoint;

typedef ARRAY(SeenPoint) SeenPoints;

typedef struct {
    CameraPose pose;
    const char *camera; // the name of the model's camera that this is, or NULL
    bool is_interior;
    float distance;  // the median, from the eye to what it sees
    float own_light; // what the model's lights give to its well-lit parts, at a light_scale of 1; 0 if nothing
    float own_reach; // the share of the surfaces in view that they light, shadows counted
    SeenPoints seen; // those surfaces, less any huge ground
    Lights own;      // the model's, at a light_scale of 1
    vec3s true_up;   // if the model may be a room on its side; else the zero vector
    Tracer *tracer;  // of the model at time 0
} FirstView;

// `scene` holds the model as its first object. The view borrows a name from it.
FirstView first_view_find(Scene *scene);
void first_view_free(FirstView *view);

// Whether that model, as it stands, is an interior or a diorama. This is quicker than finding its view.
bool first_view_is_of_room(Scene *scene);
