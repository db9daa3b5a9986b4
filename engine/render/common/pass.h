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
    bool precise;        // finished pictures get 16 bits a channel, and no dither or legend
    bool measures_light; // whatever the view
    bool is_still;       // worth a dearer filter for its maps
    float sample_share;  // of a pixel's side, that one sample stands for
    float noise_shift;   // 0 to 1, and different for each sample
    bool keeps_form;     // shadows or normal maps need the surfaces' shape in the G-buffer, besides their normals
    bool camera_rests;   // as in the frame before, so what is stored now is likely to be used again
    uint64_t freshness;  // part of every key that a moving camera or lamp would change
    uint64_t view_key;   // differs whenever the G-buffer would
    struct Frame *rival; // the right side of a comparison, if it is in another named look
} Frame;

static inline bool frame_has(const Frame *frame, HrFrameFlag flag) { return frame->request.flags & flag; }

// A draft that must be quick, and not one that is being refined.
static inline bool frame_is_in_flight(const Frame *frame) {
    return frame_has(frame, HR_FRAME_DRAFT) && !frame_has(frame, HR_FRAME_STILL);
}

// Notes that a pass ran, and with HR_FRAME_TIMED how long it took.
void frame_pass_done(const Frame *frame, const char *name);

// Makes a texture the size of the frame.
void frame_size_target(const Frame *frame, Texture *texture, GLenum format, const char *label);

// Makes a texture fit to hold a finished picture.
const Texture *frame_size_picture(const Frame *frame, Texture *texture);
