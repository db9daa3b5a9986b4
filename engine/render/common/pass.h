// What every pass is given: the world as one camera sees it, and the tools that all passes share. A pass's other inputs
// are its arguments, and what it makes is its result.
#pragma once

#include "base/key.h"
#include "render/common/resources.h"
#include "render/common/view.h"
#include "scene/look.h"

typedef struct InstanceBuffer InstanceBuffer;

// The passes that a frame needed, and how long they took.
typedef struct {
    ARRAY(HrPassTime) passes;
    double last_done;
    bool is_timed;
} PassLog;

// The part of a picture that a frame draws, in pixels from the bottom left. With no size, it draws all of it.
typedef struct {
    int x;
    int y;
    int width;
    int height;
    int reach; // how far it extends around the pixels that are kept, unless the picture ends first
} Crop;

typedef struct {
    Gpu *gpu;
    Resources *resources;
    InstanceBuffer *instances;
    PassLog *log;

    // These two tell what is worth storing. They change how a picture is made, and never the picture.
    bool camera_rests;
    bool has_two_looks;

    const World *world;
    uint64_t assets_revision;
    CameraPose pose;
    int width; // of the whole picture
    int height;
    int full_width; // the same, unless this is an overview: see overview.h
    int full_height;
    Crop crop;
    Space space;
    int sample; // the one in hand, from 0
    int samples;
    bool is_overview;
    bool is_in_flight;     // a draft that must be quick, and not one that is being refined
    bool is_still;         // worth a dearer filter for its maps
    bool precise;          // finished pictures get 16 bits a channel, and no dither or legend
    bool brute_force;      // takes no shortcut
    bool stores_curvature; // shadows or normal maps need it in the G-buffer, besides the normals
    uint64_t freshness;    // a new number stands for a camera and lamps that have moved

    // frame_aim makes the rest from those.
    View view;          // of the crop
    float sample_share; // of a pixel's side, that one sample stands for
    float noise_shift;  // 0 to 1, and different for each sample
    uint64_t key;
} Frame;

void frame_aim(Frame *frame, int sample);

static inline bool frame_is_tile(const Frame *frame) { return frame->crop.width > 0; }

// The view of the whole picture at its full size, for what must be the same in its overview and in every tile.
View frame_whole_view(const Frame *frame);

// Notes that a pass ran, and if the log is timed how long it took.
void frame_pass_done(const Frame *frame, const char *name);

// Sets the uniform of shaders/common/extent.glsl.
void frame_set_extent(const Frame *frame);

// Makes a texture the size of the frame.
void frame_size_target(const Frame *frame, Texture *texture, GLenum format, const char *label);

// Makes a texture fit to hold a finished picture.
const Texture *frame_size_picture(const Frame *frame, Texture *texture);
