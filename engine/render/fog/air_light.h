// The light in the air, for fog and smoke: the C side of shaders/fog/air_light.glsl.
#pragma once

#include "render/fog/air_probes.h"
#include "render/light/lamp_lists.h"
#include "render/light/lights.h"
#include "render/surfaces/depth_ranges.h"

typedef struct {
    LampLists lists;
    View list_view;
    TileGrid beyond_tile;
    AirProbes probes;
    bool has_probes;
    Lights lights;
    const Look *look;
} AirLight;

// NULL if the scene has neither lit fog nor lit smoke.
const AirLight *air_light_prepare(AirLight *air, const Frame *frame, const Look *look, const Surfaces *surfaces,
                                  const Lights *lights, const TracedLight *traced);

// A puff of smoke is lit at its centre, which may lie beyond a tile. So after a tile's fog, this lists the lamps for
// the whole view.
void air_light_widen(AirLight *air, const Frame *frame, const Look *look);

void air_light_features(const AirLight *air, Features *features);
void air_light_set_uniforms(const Frame *frame, const AirLight *air);
void air_light_free(AirLight *air);
