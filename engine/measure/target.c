#include "measure/target.h"

#include "base/hash.h"

static float code_at(const Image *image, int x, int y, int channel, Space space) {
    const float value = glm_clamp_zo(image_texel(image, x, y, channel));
    return 255 * (image->is_float && space == SPACE_LINEAR ? srgb_encode(value) : value);
}

static size_t index_of(const Target *target, int x, int y) {
    return 3 * ((size_t)y * (size_t)target->width + (size_t)x);
}

// Two renderers never agree on which side of an edge a pixel falls. An edge bends the codes; a gradient does not.
static bool is_on_edge(const Target *target, int x, int y) {
    const float *center = target->codes + index_of(target, x, y);
    const float *neighbours[2][2] = {{target->codes + index_of(target, MAX(x - 1, 0), y),
                                      target->codes + index_of(target, MIN(x + 1, target->width - 1), y)},
                                     {target->codes + index_of(target, x, MAX(y - 1, 0)),
                                      target->codes + index_of(target, x, MIN(y + 1, target->height - 1))}};
    for (int i = 0; i < 6; i++)
        if (fabsf(neighbours[i / 3][0][i % 3] + neighbours[i / 3][1][i % 3] - 2 * center[i % 3]) > 12) return true;
    return false;
}

// A clipped code says only "at least this much", and a transparent pixel says nothing.
static void choose_trusted(Target *target, const bool *is_spoiled, bool skips_edges, size_t budget) {
    const size_t count = index_of(target, 0, target->height);
    const size_t one_in = count / budget + 1;
    target->trusted.count = 0;
    for (size_t i = 0; i < count; i++) {
        const int pixel = (int)(i / 3);
        if (is_spoiled[i] || hash_mix(1, (uint64_t)pixel) % one_in) continue;
        if (!skips_edges || !is_on_edge(target, pixel % target->width, pixel / target->width))
            array_push(&target->trusted, (uint32_t)i);
    }
    if (skips_edges && target->trusted.count < count / one_in / 50) choose_trusted(target, is_spoiled, false, budget);
}

Target target_create(const Image *image, Space space, int shrink, size_t budget) {
    Target target = {.width = MAX(image->width / shrink, 1), .height = MAX(image->height / shrink, 1)};
    const size_t count = index_of(&target, 0, target.height);
    target.codes = allocate(count, sizeof(float));
    bool *is_spoiled = allocate(count, sizeof *is_spoiled);
    for (int y = 0; y < target.height * shrink; y++) {
        for (int x = 0; x < target.width * shrink; x++) {
            for (int channel = 0; channel < 3; channel++) {
                const size_t at = index_of(&target, x / shrink, y / shrink) + (size_t)channel;
                const float code = code_at(image, x, y, channel, space);
                target.codes[at] += code / (float)(shrink * shrink);
                is_spoiled[at] |= code > 254.5F || image_texel(image, x, y, 3) < 0.5F;
            }
        }
    }
    choose_trusted(&target, is_spoiled, true, budget);
    free(is_spoiled);
    return target;
}

void target_free(Target *target) {
    free(target->codes);
    array_free(&target->trusted);
}
