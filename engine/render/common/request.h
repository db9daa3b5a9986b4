// From the caller's HrFrame to a Frame's size, camera and looks.
#pragma once

#include "render/common/pass.h"

bool request_resolve(Frame *frame, const HrFrame *request, Report *report);

// Sets the frame's view and view key for one of its samples.
void request_aim(Frame *frame, int sample, int samples);

// The view of the whole picture at its full size, for what must be the same in its overview and in every tile.
View request_whole_view(const Frame *frame);
float request_scale(const Frame *frame); // from the pixels of that view to the frame's

// Differs whenever the picture would.
uint64_t request_key(const Frame *frame);
uint64_t request_outline_key(uint64_t seed, const HrFrame *request);
