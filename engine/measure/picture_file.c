#include "measure/picture_file.h"

#include "measure/exr_writer.h"
#include "measure/tiles.h"
#include "render/display/views.h"
#include "system/file.h"
#include "system/scratch.h"

#include <errno.h>
#include <stb_image_write.h>
#include <string.h>

static bool write_codes(Renderer *renderer, Request *request, bool is_png, const char *path, Tally *tally,
                        Report *report) {
    const int width = request->options.width;
    const int height = request->options.height;
    uint8_t *rgb = reallocate(NULL, (size_t)width * (size_t)height, 3);
    if (!draw_and_tally(renderer, request, rgb, tally, report)) {
        free(rgb);
        return false;
    }
    Text bytes = {0};
    const bool encoded = is_png ? stbi_write_png_to_func(text_sink, &bytes, width, height, 3, rgb, 0)
                                : stbi_write_jpg_to_func(text_sink, &bytes, width, height, 3, rgb, 95);
    free(rgb);
    if (!encoded) memory_exhausted();
    const bool written = gpu_check(request->frame.gpu, report) && file_write(path, bytes.items, bytes.count, report);
    array_free(&bytes);
    return written;
}

// The picture, and then its terms.
static const char *const EXR_PREFIXES[] = {"", "ambient.", "emissive.", "lamp.", "specular.", "sun."};
static const Channels EXR_CHANNELS[] = {
    {READ_PICTURE, 0},        {READ_LAYER, LAYER_AMBIENT},  {READ_LAYER, LAYER_EMISSIVE},
    {READ_LAYER, LAYER_LAMP}, {READ_LAYER, LAYER_SPECULAR}, {READ_LAYER, LAYER_SUN}};
enum { EXR_VALUES = 3 * COUNT_OF(EXR_CHANNELS) };

typedef struct {
    ExrWriter *writer;
    Space space;
    float *row;
} ExrRows;

static void add_data_row(void *context, const float *values, int width) {
    (void)width;
    exr_add_row(((const ExrRows *)context)->writer, values);
}

static void add_picture_row(void *context, const float *values, int width) {
    const ExrRows *rows = context;
    const size_t count = (size_t)width * EXR_VALUES;
    memcpy(rows->row, values, count * sizeof *values);
    for (size_t pixel = 0; pixel < count; pixel += EXR_VALUES) {
        for (size_t at = pixel; at < pixel + 3; at++) {
            const float shown = roundf(values[at]) / UINT16_MAX;
            rows->row[at] = rows->space == SPACE_LINEAR ? srgb_decode(shown) : shown;
        }
    }
    exr_add_row(rows->writer, rows->row);
}

// Sets `problem` to an errno if the file could not take it.
static bool draw_into_exr(Renderer *renderer, Request *request, FILE *file, int *problem, Report *report) {
    const int width = request->options.width;
    const HrView view = request->options.view;
    const bool holds_data = view_replaces_lighting(view) && !view_shows_light(view) && view_layer(view) != LAYER_TOTAL;
    const Channels data = {READ_LAYER, (int)view_layer(view)};
    ExrRows rows = {.space = request->frame.space, .row = allocate((size_t)width * EXR_VALUES, sizeof(float))};
    const Reading reading = holds_data ? (Reading){&data, 1, add_data_row, &rows, NULL}
                                       : (Reading){EXR_CHANNELS, COUNT_OF(EXR_CHANNELS), add_picture_row, &rows, NULL};
    ExrChannel names[EXR_VALUES];
    for (int i = 0; i < EXR_VALUES; i++)
        snprintf(names[i].name, sizeof names[i].name, "%s%c", EXR_PREFIXES[i / 3], "RGB"[i % 3]);
    rows.writer = exr_begin(file, names, 3 * reading.count, width, request->options.height);
    const bool is_drawn = !rows.writer || draw_and_read_rows(renderer, request, &reading, report);
    *problem = rows.writer ? exr_end(rows.writer) : ENOMEM;
    free(rows.row);
    return is_drawn && gpu_check(request->frame.gpu, report);
}

// Its 18 floats a pixel may not fit in memory.
static bool write_exr(Renderer *renderer, Request *request, const char *path, Report *report) {
    FILE *scratch = scratch_open(path);
    int problem = scratch ? 0 : errno;
    const bool is_drawn = scratch && draw_into_exr(renderer, request, scratch, &problem, report);
    const bool written = is_drawn && !problem && file_write_scratch(path, scratch, report);
    if (scratch) fclose(scratch);
    if (problem == ENOMEM) memory_exhausted();
    return problem ? fail(report, HR_WRITE_FAILED, "%s: cannot write: %s", path, strerror(problem)) : written;
}

bool export_picture(Renderer *renderer, Request *request, const char *path, Tally *tally, Report *report) {
    const char *extension = path_extension(path);
    const bool is_png = same_ignoring_case(extension, "png");
    request->frame.precise = same_ignoring_case(extension, "exr");
    if (!is_png && !request->frame.precise && !same_ignoring_case(extension, "jpg") &&
        !same_ignoring_case(extension, "jpeg"))
        return fail(report, HR_BAD_CALL, "%s: a picture's name must end in .png, .jpg or .exr", path);
    if (!request->frame.precise) return write_codes(renderer, request, is_png, path, tally, report);
    return write_exr(renderer, request, path, report);
}
