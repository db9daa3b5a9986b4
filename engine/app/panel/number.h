// A field for one number, to type with a decimal point or a comma, or to drag.
#pragma once

#include "app/viewer/viewer.h"

typedef struct {
    float min; // these two hold a drag; what is typed is for the scene to judge
    float max;
    float pace;        // the change for each em dragged; 0 for a tenth of the value, compounded
    float grain;       // a drag gives multiples of this; 0 for a hundredth of the pace
    const char *unit;  // may be NULL
    const char *unset; // if not NULL, this hint shows in place of the value, which is only where a drag starts
} NumberStyle;

// These return whether it was changed.
bool styled_number_field(Viewer *viewer, const char *id, float width, const NumberStyle *style, float *value);
bool number_field(Viewer *viewer, const char *id, float width, float *value);

// Reads a text such as "1, 0.5, 2" or "1 0,5 2". Returns how many numbers it is, or 0 if it is anything else.
int parse_numbers(const char *text, float *numbers, int capacity);
