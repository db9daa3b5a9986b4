// The caller's HrFrame, resolved against a scene. No pass sees it: each is handed the parts that it needs.
#pragma once

#include "render/common/pass.h"

typedef struct Request {
    HrFrame options; // with its defaults filled in
    Frame frame;
    Look looks[2];
    int look_count;
    bool measures_light;   // whatever the view
    struct Request *rival; // the right side of a comparison, if it is in another named look
} Request;

// `frame` has its tools and its world. Close the request even on failure.
bool request_open(Request *request, Frame frame, const Scene *scene, const HrFrame *given, Report *report);
void request_close(Request *request);

static inline bool request_has(const Request *request, HrFrameFlag flag) { return request->options.flags & flag; }

// Differs whenever the picture would, traced light aside. The frame must be aimed.
uint64_t request_key(const Request *request);
