// The views other than the final picture.
#pragma once

#include "render/display/layers.h"

// All but the final and clipping views show a layer in place of the lit picture.
bool view_replaces_lighting(HrView view);
bool view_shows_light(HrView view);
Layer view_layer(HrView view);

// The value at the top of the view's colour scale.
float view_range(const Frame *frame, const LayerSource *source, float given);

void views_draw(const Frame *frame, HrView view, const LayerSource *source, float range, const Texture *target);

// Adds the clipping marks, in `marked`, and the legend, if the view has them. Returns the picture to show.
const Texture *views_overlay(Texture *marked, const Frame *frame, HrView view, const Texture *picture, float range);
