// What every pass is given: one request for a picture, resolved against the scene, and the tools that all passes share.
// A pass's other inputs are its arguments, and what it makes is its result.
#pragma once

#include "render/common/resources.h"
#include "render/common/view.h"
#include "scene/look.h"

typedef struct InstanceBuffer InstanceBuffer;

// The passes that a frame needed, and how long they took.
typedef struct {
    ARRAY(HrPassTime) passes;
    double last_done;
} PassLog;

// The part of a picture that a frame draws, in pixels from the bottom left. With no size, it draws all of it.
typedef struct {
    int x;
    int y;
    int width;
    int height;
    int reach; // how far it extends around the pixels that are kept, unless the picture ends first
} Crop;

typedef struct Frame {
    Gpu *gpu;
    Resources *resources;
    InstanceBuffer *instances;
    PassLog *log;
    const Scene *scene;
    const World *world;
    HrFrame request; // with its defaults filled in
    CameraPose pose;
    Crop crop;
    View view; // of the crop, while the request has the whole picture's size
    Look looks[2];
    int look_count;
    Space space;
    bool precise;          // finished pictures get 16 bits a channel, and no dither or legend
    bool measures_light;   // whatever the view
    bool is_still;         // worth a dearer filter for its maps
    int sample;            // the one in hand, from 0
    float sample_share;    // of a pixel's side, that one sample stands for
    float noise_shift;     // 0 to 1, and different for each sample
    bool stores_curvature; // shadows or normal maps need the surfaces' shape in the G-buffer, besides their normals
    bool camera_rests;     // as in the frame before, so what is stored now is likely to be used again
    bool is_interacting;   // see stirring.h
    uint64_t freshness;    // part of every key that a moving camera or lamp would change
    uint64_t view_key;     // differs whenever the G-buffer would
    struct Frame *rival;   // the right side of a comparison, if it is in another named look
    const struct Frame *full_size; // of an overview, what it is a small copy of: see overview.h
} Frame;

static inline bool frame_has(const Frame *frame, HrFrameFlag flag) { return frame->request.flags & flag; }

static inline bool frame_is_tile(const Frame *frame) { return frame->crop.width > 0; }
static inline bool frame_is_overview(const Frame *frame) { return frame->full_size != NULL; }

// The frame that rays and shadow maps are made for.
static inline const Frame *frame_at_full_size(const Frame *frame) {
    return frame->full_size ? frame->full_size : frame;
}

// A draft that must be quick, and not one that is being refined.
static inline bool frame_is_in_flight(const Frame *frame) {
    return frame_has(frame, HR_FRAME_DRAFT) && !frame_has(frame, HR_FRAME_STILL);
}

// Notes that a pass ran, and with HR_FRAME_TIMED how long it took.
void frame_pass_done(const Frame *frame, const char *name);

// Sets the uniform of shaders/common/extent.glsl.
void frame_set_extent(const Frame *frame);

// Makes a texture the size of the frame.
void frame_size_target(const Frame *frame, Texture *texture, GLenum format, const char *label);

// Makes a texture fit to hold a finished picture.
const Texture *frame_size_picture(const Frame *frame, Texture *texture);
