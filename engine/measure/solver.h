// Finds the calibration that brings a frame closest to a picture. The renderer itself is the model being fitted, so
// fog, glass, particles and every mode are accounted for.
#pragma once

#include "render/frame.h"

// The frame has the size of the image, and shows `scene`, into which the result is written.
bool solve_calibration(const Frame *frame, Scene *scene, const Image *image, HrFit *fit, Report *report);
