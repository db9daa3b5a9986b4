// Finds the calibration that brings a frame closest to a picture. The renderer itself is the model being fitted, so
// fog, glass, particles and every mode are accounted for.
#pragma once

#include "render/scheduler.h"

// The frame has the size of the image, and shows `scene`,  into which the result is written.
// The paths that `fit` lists are kept in `undetermined`.
bool solve_calibration(Renderer *renderer, const Request *request, Scene *scene, const Image *image, HrFit *fit,
                       Strings *undetermined, Report *report);
