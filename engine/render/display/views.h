// The views other than the final picture.
#pragma once

#include "render/display/inspect.h"

// All but the final and clipping views show a layer in place of the lit picture.
bool view_replaces_lighting(const Frame *frame);
bool view_shows_light(const Frame *frame);
Layer view_layer(const Frame *frame);

void views_draw(const Frame *frame, const Look *look, const Texture *target);

// Adds the clipping marks and the legend, if the view has them. Returns the picture to show.
const Texture *views_overlay(const Frame *frame, const Texture *picture);
