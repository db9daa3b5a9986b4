// Decides what to draw and when: it asks for traced light, skips a frame that has not changed, and judges by the clock
// whether the user is interacting. The frame itself gets plain values.
#pragma once

#include "render/renderer.h"

// Leaves the result in the renderer's `drawn`.
bool scheduler_draw(Renderer *renderer, Request *request, Report *report);

// 1 if drawing the last request again would not improve it.
float scheduler_progress(const Renderer *renderer);
