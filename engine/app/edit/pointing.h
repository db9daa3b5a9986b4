// What lies under a point of the picture.
#pragma once

#include "app/viewer/viewer.h"

HrPick surface_at(const Viewer *viewer, Point point);
