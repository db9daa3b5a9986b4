// Finds the calibration that brings a frame closest to a picture. The renderer itself is the model being fitted, so
// fog, glass, particles and every mode are accounted for.
#pragma once

#include "render/frame.h"

// The frame has the size of the image.
bool solve_calibration(const Frame *frame, const Image *image, HrFit *fit, Report *report);
