// llvmpipe fetches a fragment shader's uniforms anew for every pixel, which in a full-screen pass costs more than the
// lighting does. A flat input costs next to nothing, so there the vertex shader passes them on.
#pragma once

#include "base/text.h"

// If the vertex shader declares `void forward_uniforms();`, this writes that function, and with `is_wanted` turns the
// fragment shader's uniforms into inputs. It takes each line `uniform TYPE NAME;` or `NAME[SIZE];`, but no sampler, nor
// what the vertex shader has too. A table too large for that has UNFORWARDED in front.
void write_forward_uniforms(Text *vertex, Text *fragment, bool is_wanted);
