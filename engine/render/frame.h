// One request for a picture, resolved against the scene, as every pass sees it.
#pragma once

#include "render/common/resources.h"
#include "render/common/view.h"
#include "scene/look.h"

typedef HrRenderer Renderer;

typedef struct {
    Renderer *renderer;
    Gpu *gpu;
    Resources *resources;
    const Scene *scene;
    const World *world;
    HrFrame request; // with its defaults filled in
    CameraPose pose;
    View view;
    Look looks[2];
    int look_count;
    Space space;
    bool precise;      // finished pictures get 16 bits a channel, and no dither or legend
    uint64_t view_key; // differs whenever the G-buffer would
} Frame;

// Close the frame even on failure.
bool frame_open(Frame *frame, Renderer *renderer, const Scene *scene, const World *world, const HrFrame *request,
                Report *report);
void frame_close(Frame *frame);

// Afterward, renderer->shown is the picture.
bool frame_draw(Frame *frame, Report *report);

static inline bool frame_has(const Frame *frame, HrFrameFlag flag) { return frame->request.flags & flag; }

// Notes that a pass ran, and with HR_FRAME_TIMED how long it took.
void frame_pass_done(const Frame *frame, const char *name);

// Makes a texture the size of the frame.
void frame_size_target(const Frame *frame, Texture *texture, GLenum format, const char *label);

// Sets the uniforms of shaders/common/view.glsl.
void frame_set_view(const Frame *frame);
