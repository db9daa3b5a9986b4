// How much direct light falls on points and on whole models, estimated without drawing.
#pragma once

#include "trace/tracer.h"

typedef struct {
    ARRAY(Lamp) lamps; // a range of 0 means no limit
    Sun sun;           // of intensity 0 if there is none
    float nearest;     // a lamp counts as at least this far away
} Lights;

Lights lights_of_model(const Model *model, const mat4s *transform);
void lights_free(Lights *lights);

// In the brightest channel. With a tracer the sun casts shadows, and so do the lamps unless they are very many.
float illuminance_at(const Lights *lights, const Tracer *tracer, vec3s position, vec3s normal);

// On the model's well-lit parts: more than on 90% of its lit area. 0 if none is lit.
float illuminance_of_model(const Lights *lights, const Model *model, const mat4s *transform);
