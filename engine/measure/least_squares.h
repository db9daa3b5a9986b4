// Fits non-negative parameters to data, robustly: Gauss-Newton steps on Huber's loss. It knows nothing of pictures.
#pragma once

#include "base/memory.h"

#include <stdbool.h>

typedef struct {
    double value;
    double start;
    bool undetermined; // the data cannot tell; it stays at its start
} Unknown;

typedef struct {
    Unknown *unknowns;
    size_t unknown_count;
    size_t residual_count;
    double noise; // of one residual, at best
    // Fills in the model minus the data, for the unknowns' values. Returns false to give up.
    bool (*evaluate)(void *context, float *residuals);
    void *context;
} Fitting;

bool least_squares_fit(const Fitting *fitting, int most_steps);

// Marks the unknowns that barely move the model, or only as earlier ones do, and puts them back to their start.
bool least_squares_screen(const Fitting *fitting);
