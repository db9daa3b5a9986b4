// The lights' markers in the picture: click to select, drag to move.
#pragma once

#include "app/viewer/viewer.h"

void markers_draw(Viewer *viewer);
void move_lamp(Viewer *viewer, int lamp, vec3s position);
void turn_sun(Viewer *viewer, vec3s toward_sun);
