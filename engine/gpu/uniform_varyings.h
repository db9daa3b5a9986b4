// llvmpipe fetches a fragment shader's uniforms anew for every pixel, which in a full-screen pass costs more than the
// lighting does. A flat input costs next to nothing, so there the vertex shader passes them on.
#pragma once

#include "base/text.h"

// Rewrites both sources, if the vertex shader declares `void relay();`. Only a line of the form `uniform TYPE NAME;` or
// `NAME[6];` is taken, and no sampler, nor what the vertex shader has too.
void pass_uniforms_as_varyings(Text *vertex, Text *fragment);
