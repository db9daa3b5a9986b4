#include "measure/pixels.h"

#include <string.h>

enum { BAND = 256 }; // rows that are read at once

void read_picture(const Frame *frame, const Texture *picture, GLenum type, void *rgb) {
    texture_read(frame->gpu, picture, NULL, GL_RGB, type, rgb);
    const size_t row_size = (size_t)picture->width * (type == GL_UNSIGNED_BYTE ? 3 : 6);
    char *spare = allocate(row_size, 1);
    char *top = rgb;
    for (char *bottom = top + row_size * (size_t)(picture->height - 1); top < bottom;
         top += row_size, bottom -= row_size) {
        memcpy(spare, top, row_size);
        memcpy(top, bottom, row_size);
        memcpy(bottom, spare, row_size);
    }
    free(spare);
}

void read_picture_rows(const Frame *frame, const Texture *picture, RowVisitor visit, void *context) {
    const size_t width = (size_t)picture->width;
    void *codes = allocate(width * BAND, 4 * sizeof(uint16_t));
    vec4s *values = allocate(width, sizeof *values);
    for (int bottom = 0; bottom < picture->height; bottom += BAND) {
        const int rows = MIN(BAND, picture->height - bottom);
        texture_read(frame->gpu, picture, (const int[]){0, bottom, picture->width, rows}, GL_RGBA,
                     frame->precise ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, codes);
        for (int row = 0; row < rows; row++) {
            for (size_t i = 0, at = 4 * width * (size_t)row; i < 4 * width; i++, at++)
                values[i / 4].raw[i % 4] =
                    frame->precise ? ((const uint16_t *)codes)[at] : ((const uint8_t *)codes)[at];
            visit(context, values, bottom + row, picture->width);
        }
    }
    free(values);
    free(codes);
}

void read_layer_rows(Renderer *renderer, const Request *request, Layer layer, RowVisitor visit, void *context) {
    const Frame *frame = &request->frame;
    const size_t width = (size_t)frame->view.width;
    vec4s *values = allocate(width * BAND, sizeof *values);
    for (int bottom = 0; bottom < frame->view.height; bottom += BAND) {
        const int rows = MIN(BAND, frame->view.height - bottom);
        frame_read_layer(&renderer->drawn, request, layer, (const int[]){0, bottom, frame->view.width, rows}, values);
        for (int row = 0; row < rows; row++) visit(context, values + (size_t)row * width, bottom + row, (int)width);
    }
    free(values);
}
