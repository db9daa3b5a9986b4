// How much light the first view gets once it has bounced, from a few thousand paths.
#pragma once

#include "opening/first_view.h"
#include "opening/illuminance.h"

// Means over the surfaces in view, by source. Light of 1 shows a surface in its own colour.
typedef struct {
    float lights;
    float sky;  // of strength 1 all round
    float glow; // of the model's own surfaces
} MeterReading;

MeterReading light_meter_read(const FirstView *view, const Lights *lights);
