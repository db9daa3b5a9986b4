#include "render/common/canvas.h"

static const Texture *sized(Texture *texture, const Frame *frame) {
    // Half floats would round at every one of the many particles that blend into a pixel.
    texture_shape(frame->gpu, texture,
                  (TextureShape){"the picture in progress", GL_RGBA32F, frame->view.width, frame->view.height});
    return texture;
}

const Texture *canvas_picture(Canvas *canvas, const Frame *frame) { return sized(&canvas->current, frame); }

const Texture *canvas_spare(Canvas *canvas, const Frame *frame) { return sized(&canvas->spare, frame); }

void canvas_swap(Canvas *canvas) { *canvas = (Canvas){.current = canvas->spare, .spare = canvas->current}; }

void canvas_filter(Canvas *canvas, const Frame *frame) {
    canvas_swap(canvas);
    set_texture(frame->gpu, "picture", &canvas->spare);
    draw_screen_into(frame->gpu, canvas_picture(canvas, frame));
}

void canvas_free(Canvas *canvas) {
    texture_free(&canvas->current);
    texture_free(&canvas->spare);
}
