// Readings of the picture: its statistics, and the pixel that is pointed at. Each stalls the driver, so they are taken
// only a few times a second, and only while something shows them.
#pragma once

#include "app/mixing/mixer.h"

enum { METER_LAMPS = 4, METER_PASSES = 24 };

typedef struct {
    HrStats stats;
    HrPassTime passes[METER_PASSES];
    int pass_count;
    HrProbe probe;
    HrLampPart lamps[METER_LAMPS]; // the strongest
    bool has_probe;
    bool has_point;
    bool is_pinned;
    Point point; // as shares of the picture's width and height
    Point probed;
    double next_stats;
    double next_probe;
    float wanted_brightness;
} Meter;

void meter_read_stats(Meter *meter, HrRenderer *renderer, HrScene *scene, const HrFrame *frame);
void meter_read_probe(Meter *meter, HrRenderer *renderer, HrScene *scene, const HrFrame *frame);

float luminance(const float color[3]);

// Of the probed pixel, from 0 to 255.
float brightness_of(const HrProbe *probe);

// Sets the light's intensity so that the pixel has the wanted brightness, or says why it cannot.
void meter_match(Meter *meter, Document *document, HrRenderer *renderer, HrFrame frame, const Mixer *mixer);
