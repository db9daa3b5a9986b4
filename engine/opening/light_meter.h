// A matrix meter: how much light each zone of the first view gets once it has bounced, from a few thousand paths.
#pragma once

#include "opening/first_view.h"

// Light of 1 shows a surface in its own colour.
typedef struct {
    float zones[VIEW_ZONES];
} ZoneLight;

// By source.
typedef struct {
    ZoneLight lights;
    ZoneLight sky;  // of strength 1
    ZoneLight glow; // of the model's own surfaces
} MeterReading;

MeterReading light_meter_read(const FirstView *view, const Lights *lights);

void zone_light_add(ZoneLight *sum, const ZoneLight *source, float gain);

// The log-average, weighted toward the subject. Unlike a mean, it is not misled by a patch of sun.
float light_meter_level(const FirstView *view, const ZoneLight *light);

// How much of `source` must be added to `base` to reach a level, stopping short where the highlights would burn out.
// The answer lies between `least` and `most`.
float light_meter_gain(const FirstView *view, const ZoneLight *base, const ZoneLight *source, float level, float least,
                       float most);
