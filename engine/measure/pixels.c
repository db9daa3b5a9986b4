#include "measure/pixels.h"

#include <string.h>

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

void read_layer_rows(Renderer *renderer, const Frame *frame, Layer layer, RowVisitor visit, void *context) {
    enum { BAND = 256 };
    const size_t width = (size_t)frame->view.width;
    vec4s *values = allocate(width * BAND, sizeof *values);
    for (int bottom = 0; bottom < frame->view.height; bottom += BAND) {
        const int rows = MIN(BAND, frame->view.height - bottom);
        frame_read_layer(renderer, frame, layer, (const int[]){0, bottom, frame->view.width, rows}, values);
        for (int row = 0; row < rows; row++)
            visit(context, values + (size_t)row * width, (size_t)(frame->view.height - 1 - bottom - row) * width,
                  width);
    }
    free(values);
}
