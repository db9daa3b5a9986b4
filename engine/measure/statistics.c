#include "measure/statistics.h"

#include "measure/pixels.h"

static double clipped_share(const uint8_t *rgb, size_t count) {
    size_t clipped = 0;
    for (const uint8_t *pixel = rgb; pixel < rgb + 3 * count; pixel += 3)
        clipped += MAX(pixel[0], MAX(pixel[1], pixel[2])) == UINT8_MAX;
    return (double)clipped / (double)count;
}

void measure_statistics(Renderer *renderer, const Frame *frame, HrStats *stats) {
    const size_t count = frame_pixel_count(frame);
    uint8_t *rgb = reallocate(NULL, count, 3);
    texture_read(frame->gpu, frame_picture(renderer), NULL, GL_RGB, GL_UNSIGNED_BYTE, rgb);
    for (size_t i = 0; i < count; i++)
        for (size_t channel = 0; channel < 3; channel++) stats->histogram[channel][rgb[3 * i + channel]]++;
    stats->clipped = clipped_share(rgb, count);
    for (int side = 0; side < (frame->rival ? 2 : frame->look_count); side++) {
        const Texture *picture = frame_side(renderer, side);
        if (picture != frame_picture(renderer)) texture_read(frame->gpu, picture, NULL, GL_RGB, GL_UNSIGNED_BYTE, rgb);
        stats->side_clipped[side] = clipped_share(rgb, count);
    }
    free(rgb);
    frame_count(renderer, stats);
}

static void raise_peak(void *context, const vec4s *values, size_t first_pixel, size_t count) {
    (void)first_pixel;
    float *peak = context;
    for (size_t i = 0; i < count; i++) *peak = fmaxf(*peak, glms_vec3_max(glms_vec3(values[i])));
}

float measure_peak(Renderer *renderer, const Frame *frame) {
    float peak = 0;
    read_layer_rows(renderer, frame, LAYER_TOTAL, raise_peak, &peak);
    return peak;
}
