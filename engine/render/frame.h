// The passes of one frame, in order, and reading what is behind its picture afterward.
#pragma once

#include "render/display/layers.h"
#include "render/request.h"

typedef struct Passes Passes;

// What the scheduler has found or decided for a frame.
typedef struct {
    TracedLight traced;
    bool is_interacting;          // the picture keeps changing, so what nothing can store is drawn more coarsely
    const Texture *rival_picture; // the right side, if other passes have drawn it
} Scheduled;

// What a frame left behind, to show and to measure.
typedef struct {
    Passes *passes;
    Scheduled scheduled;
    const Texture *picture;
    const Texture *sides[2]; // each look's whole picture
    Surfaces surfaces;
    DirectLight direct; // by shadow maps
    const TracedShadows *traced_shadows;
    float range; // of the view's colour scale
    size_t particles;
} Drawn;

Drawn frame_draw(Passes *passes, Request *request, Scheduled scheduled, Report *report);

// The first passes, which need no traced light.
void frame_draw_shadows(Passes *passes, const Request *request);

// As inspect_layer and inspect_lamps, in the request's first look.
void frame_read_layer(const Drawn *drawn, const Request *request, Layer layer, const int rectangle[4], vec4s *values);
void frame_read_lamps(const Drawn *drawn, const Request *request, int x, int y, const PackedLamps *lamps,
                      vec4s *values);
const PackedLamps *frame_lamps(const Drawn *drawn, const Request *request);
