// A number to drag or type, with buttons to reset, solo and mute it.
#pragma once

#include "app/panel/number.h"

typedef struct {
    const char *name;
    const char *title; // this and `help` are its tooltip
    const char *help;
    float min;
    float max;
    float typical;      // above 0: logarithmic, with this in the middle; else linear from `min` to `max`
    bool *power;        // an on/off button in place of solo and mute; may be NULL
    Switches *switches; // may be NULL
    Ink dot;            // 0 for none
    bool is_selected;
    bool is_off;
} Fader;

typedef enum { FADER_IDLE, FADER_PRESSED, FADER_CHANGED, FADER_RESET } FaderEvent;

FaderEvent fader_draw(Viewer *viewer, const Fader *fader, float *value);
