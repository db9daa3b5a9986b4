// The C side of shaders/light/sky_light.glsl: the ambient term under a panorama, with nothing in the way.
#pragma once

#include "render/common/pass.h"

void sky_light_features(const Look *look, Features *features);
void sky_light_set_uniforms(const Frame *frame, const Look *look);

// For shaders/fog/air_light.glsl, with or without a panorama.
void sky_mean_set_uniforms(const Frame *frame, const Look *look);
