// Reads back a frame that has just been drawn.
#pragma once

#include "render/scheduler.h"

static inline size_t frame_pixel_count(const Frame *frame) {
    return (size_t)frame->view.width * (size_t)frame->view.height;
}

// Three channels a pixel, of GL_UNSIGNED_BYTE or GL_UNSIGNED_SHORT, top row first.
void read_picture(const Frame *frame, const Texture *picture, GLenum type, void *rgb);

// These hand over a row at a time, so that a huge picture needs no float copy of itself. Rows count from the bottom.
typedef void (*RowVisitor)(void *context, const vec4s *values, int row, int width);
void read_picture_rows(const Frame *frame, const Texture *picture, RowVisitor visit, void *context); // as its codes
void read_layer_rows(Renderer *renderer, const Request *request, Layer layer, RowVisitor visit, void *context);
