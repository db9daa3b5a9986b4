#include "measure/export.h"

#include "measure/exr_writer.h"
#include "measure/pixels.h"
#include "measure/tiles.h"
#include "render/display/views.h"
#include "system/file.h"

#include <stb_image_write.h>
#include <stdio.h>

static bool write_codes(Renderer *renderer, Frame *frame, bool is_png, const char *path, Report *report) {
    const int width = frame->request.width;
    const int height = frame->request.height;
    uint8_t *rgb = reallocate(NULL, (size_t)width * (size_t)height, 3);
    if (!draw_and_read(renderer, frame, rgb, report)) {
        free(rgb);
        return false;
    }
    Text bytes = {0};
    const bool encoded = is_png ? stbi_write_png_to_func(text_sink, &bytes, width, height, 3, rgb, 0)
                                : stbi_write_jpg_to_func(text_sink, &bytes, width, height, 3, rgb, 95);
    free(rgb);
    if (!encoded) memory_exhausted();
    const bool written = gpu_check(frame->gpu, report) && file_write(path, bytes.items, bytes.count, report);
    array_free(&bytes);
    return written;
}

enum { MOST_PLANES = 3 * 6 };

typedef struct {
    ExrPlane items[MOST_PLANES];
    int count;
} Planes;

// Returns the first of three.
static ExrPlane *add_planes(Planes *planes, const char *prefix, size_t pixels) {
    ExrPlane *rgb = planes->items + planes->count;
    for (int i = 0; i < 3; i++, planes->count++) {
        snprintf(rgb[i].name, sizeof rgb[i].name, "%s%c", prefix, "RGB"[i]);
        rgb[i].values = reallocate(NULL, pixels, sizeof(float));
    }
    return rgb;
}

static void fill_planes(void *context, const vec4s *values, size_t first_pixel, size_t count) {
    const ExrPlane *rgb = context;
    for (size_t i = 0; i < count; i++)
        for (int channel = 0; channel < 3; channel++) rgb[channel].values[first_pixel + i] = values[i].raw[channel];
}

static void fill_with_picture(Renderer *renderer, const Frame *frame, const ExrPlane *planes) {
    const size_t count = frame_pixel_count(frame);
    uint16_t *rgb = reallocate(NULL, count, 3 * sizeof *rgb);
    read_picture(frame, frame_picture(renderer), GL_UNSIGNED_SHORT, rgb);
    for (size_t i = 0; i < 3 * count; i++) {
        const float shown = (float)rgb[i] / UINT16_MAX;
        planes[i % 3].values[i / 3] = frame->space == SPACE_LINEAR ? srgb_decode(shown) : shown;
    }
    free(rgb);
}

static void gather_planes(Renderer *renderer, const Frame *frame, Planes *planes) {
    static const struct {
        const char *prefix;
        Layer layer;
    } TERMS[] = {{"ambient.", LAYER_AMBIENT},
                 {"emissive.", LAYER_EMISSIVE},
                 {"lamp.", LAYER_LAMP},
                 {"specular.", LAYER_SPECULAR},
                 {"sun.", LAYER_SUN}};
    const size_t count = frame_pixel_count(frame);
    const bool holds_data =
        view_replaces_lighting(frame) && !view_shows_light(frame) && view_layer(frame) != LAYER_TOTAL;
    if (holds_data) {
        read_layer_rows(renderer, frame, view_layer(frame), fill_planes, add_planes(planes, "", count));
        return;
    }
    fill_with_picture(renderer, frame, add_planes(planes, "", count));
    for (size_t i = 0; i < COUNT_OF(TERMS); i++)
        read_layer_rows(renderer, frame, TERMS[i].layer, fill_planes, add_planes(planes, TERMS[i].prefix, count));
}

static bool write_exr(Renderer *renderer, const Frame *frame, const char *path, Report *report) {
    Planes planes = {0};
    gather_planes(renderer, frame, &planes);
    size_t size = 0;
    void *bytes = exr_encode(planes.items, planes.count, frame->view.width, frame->view.height, &size);
    for (int i = 0; i < planes.count; i++) free(planes.items[i].values);
    if (!bytes) memory_exhausted();
    const bool written = gpu_check(frame->gpu, report) && file_write(path, bytes, size, report);
    free(bytes);
    return written;
}

bool export_picture(Renderer *renderer, Frame *frame, const char *path, Report *report) {
    const char *extension = path_extension(path);
    const bool is_png = same_ignoring_case(extension, "png");
    frame->precise = same_ignoring_case(extension, "exr");
    if (!is_png && !frame->precise && !same_ignoring_case(extension, "jpg") && !same_ignoring_case(extension, "jpeg"))
        return fail(report, HR_BAD_CALL, "%s: a picture's name must end in .png, .jpg or .exr", path);
    if (!frame->precise) return write_codes(renderer, frame, is_png, path, report);
    return frame_draw(renderer, frame, report) && write_exr(renderer, frame, path, report);
}
