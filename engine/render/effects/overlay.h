// A matte of part of the picture, kept so that some drawing can be done again without the drawing.
#pragma once

#include "render/common/pass.h"
#include "render/effects/matte.h"

enum { COVERAGE_STRIPS = 24 };

// Where something is drawn. Within each upright strip of the picture it is known more closely, so that the space
// between two fires costs nothing.
typedef struct {
    Area area;
    Area strips[COVERAGE_STRIPS];
} Coverage;

void coverage_add(Coverage *coverage, const View *view, Area area);

typedef struct {
    Matte matte;
    Coverage coverage;
} Overlay;

// For each backing, draw onto `scratch` between these two. Only what lands in the overlay's coverage is kept.
void overlay_begin(const Overlay *overlay, const Frame *frame, Backing backing, const Texture *scratch);
void overlay_keep(Overlay *overlay, const Frame *frame, Backing backing, const Texture *scratch);

void overlay_apply(const Overlay *overlay, const Frame *frame, const Texture *picture);
