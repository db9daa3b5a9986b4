// What some drawing does to the picture, kept so that it can be done again without the drawing. Every composite is
// linear in the picture, so its results over black and over white say all that it does.
#pragma once

#include "render/common/pass.h"

typedef enum { OVER_BLACK, OVER_WHITE, BACKING_COUNT } Backing;

enum { COVERAGE_STRIPS = 24 };

// Where something is drawn. Within each upright strip of the picture it is known more closely, so that the space
// between two fires costs nothing.
typedef struct {
    Area area;
    Area strips[COVERAGE_STRIPS];
} Coverage;

void coverage_add(Coverage *coverage, const View *view, Area area);

typedef struct {
    Texture over[BACKING_COUNT];
    Coverage coverage;
} Overlay;

// For each backing, draw onto `scratch` between these two. Only what lands in the overlay's coverage is kept.
void overlay_begin(const Overlay *overlay, const Frame *frame, Backing backing, const Texture *scratch);
void overlay_keep(Overlay *overlay, const Frame *frame, Backing backing, const Texture *scratch);

void overlay_apply(const Overlay *overlay, const Frame *frame, const Texture *picture);
void overlay_free(Overlay *overlay);
