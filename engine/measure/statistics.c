#include "measure/statistics.h"

#include "measure/pixels.h"
#include "render/renderer.h"

static double clipped_share(const uint8_t *rgb, size_t count) {
    size_t clipped = 0;
    for (const uint8_t *pixel = rgb; pixel < rgb + 3 * count; pixel += 3)
        clipped += MAX(pixel[0], MAX(pixel[1], pixel[2])) == UINT8_MAX;
    return (double)clipped / (double)count;
}

void measure_statistics(const Frame *frame, HrStats *stats) {
    const Renderer *renderer = frame->renderer;
    const size_t count = frame_pixel_count(frame);
    uint8_t *rgb = reallocate(NULL, count, 3);
    texture_read(frame->gpu, renderer->shown, NULL, GL_RGB, GL_UNSIGNED_BYTE, rgb);
    for (size_t i = 0; i < count; i++)
        for (size_t channel = 0; channel < 3; channel++) stats->histogram[channel][rgb[3 * i + channel]]++;
    stats->clipped = clipped_share(rgb, count);
    for (int side = 0; side < frame->look_count; side++) {
        const Texture *picture = &renderer->pictures.sides[side];
        if (picture != renderer->shown) texture_read(frame->gpu, picture, NULL, GL_RGB, GL_UNSIGNED_BYTE, rgb);
        stats->side_clipped[side] = clipped_share(rgb, count);
    }
    free(rgb);
    stats->triangles = renderer->gbuffer.triangles;
    stats->particles = renderer->particles.count;
    stats->passes = renderer->passes.items;
    stats->pass_count = (int)renderer->passes.count;
}

static void raise_peak(void *context, const vec4s *values, size_t first_pixel, size_t count) {
    (void)first_pixel;
    float *peak = context;
    for (size_t i = 0; i < count; i++) *peak = fmaxf(*peak, glms_vec3_max(glms_vec3(values[i])));
}

float measure_peak(const Frame *frame) {
    float peak = 0;
    read_layer_rows(frame, LAYER_TOTAL, raise_peak, &peak);
    return peak;
}
