// Drawing one frame, and reading what is behind it afterward.
#pragma once

#include "render/display/layers.h"
#include "render/renderer.h"

// Close the frame even on failure.
bool frame_open(Frame *frame, Renderer *renderer, const Scene *scene, const World *world, const HrFrame *request,
                Report *report);
void frame_close(Frame *frame);

bool frame_draw(Renderer *renderer, Frame *frame, Report *report);

// The rest is about the frame that was drawn last.

const Texture *frame_picture(const Renderer *renderer);
const Texture *frame_side(const Renderer *renderer, int side); // one look's whole picture
float frame_range(const Renderer *renderer);                   // of the view's colour scale
void frame_present(const Renderer *renderer, const Frame *frame, const HrTarget *target);
void frame_count(const Renderer *renderer, HrStats *stats); // its triangles, particles and passes
void frame_list_passes(const Renderer *renderer, HrStats *stats);

// As inspect_layer and inspect_lamps, in the frame's first look.
void frame_read_layer(Renderer *renderer, const Frame *frame, Layer layer, const int rectangle[4], vec4s *values);
void frame_read_lamps(Renderer *renderer, const Frame *frame, int x, int y, const PackedLamps *lamps, vec4s *values);
const Lamps *frame_lamps(Renderer *renderer, const Frame *frame);
const TracedLight *frame_traced_light(const Renderer *renderer);
float frame_progress(const Renderer *renderer);  // of the traced light, on the side that has less
Renderer *frame_rival(const Renderer *renderer); // what drew the frame's rival
