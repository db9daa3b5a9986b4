// Reads back a frame that has just been drawn, top row first.
#pragma once

#include "render/frame.h"

static inline size_t frame_pixel_count(const Frame *frame) {
    return (size_t)frame->view.width * (size_t)frame->view.height;
}

// Three channels a pixel, of GL_UNSIGNED_BYTE or GL_UNSIGNED_SHORT.
void read_picture(const Frame *frame, const Texture *picture, GLenum type, void *rgb);

// Hands over a layer a row at a time, so that a huge picture needs no float copy of itself on the GPU.
typedef void (*RowVisitor)(void *context, const vec4s *values, size_t first_pixel, size_t count);
void read_layer_rows(Renderer *renderer, const Frame *frame, Layer layer, RowVisitor visit, void *context);
