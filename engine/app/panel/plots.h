#pragma once

#include "app/viewer/viewer.h"

void histogram_draw(const HrStats *stats);

// What both looks make of the probed surface under more and more light, with the light that it has marked.
void response_draw(Viewer *viewer);
