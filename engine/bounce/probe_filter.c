#include "bounce/probe_filter.h"

typedef struct {
    const ProbeGrid *grid;
    ProbeGrid result;
    int stride;
} Pass;

// On one plane or one even curve, facing alike, and nearer to each other than to what shades them.
static float likeness(const Probe *own, const Probe *other, float footprint) {
    const float facing = (glms_vec3_dot(own->normal, other->normal) - 0.75F) * 4;
    if (other->state != PROBE_LIT || facing <= 0) return 0;
    const vec3s way = glms_vec3_sub(other->position, own->position);
    const float squared = glms_vec3_norm2(way) + 1e-30F;
    const float rise = glms_vec3_dot(way, glms_vec3_add(own->normal, other->normal));
    const float limit = 0.6F * MIN(own->reach, other->reach) + 4 * footprint;
    return facing * facing * MAX(1 - 4 * rise * rise / squared, 0) * MAX(1 - squared / (limit * limit), 0);
}

static void blend(vec4s *result, const vec4s *values, size_t channels, const size_t *taps, const float *weights,
                  int count, float total) {
    for (size_t channel = 0; channel < channels; channel++) {
        vec4s sum = glms_vec4_zero();
        for (int i = 0; i < count; i++) sum = glms_vec4_muladds(values[taps[i] * channels + channel], weights[i], sum);
        result[channel] = glms_vec4_scale(sum, 1 / total);
    }
}

static void filter_probe(const Pass *pass, int column, int row, float angle) {
    const ProbeGrid *grid = pass->grid;
    const size_t at = (size_t)row * (size_t)grid->columns + (size_t)column;
    const Probe *own = &grid->probes[at];
    const float footprint = angle * glms_vec3_distance(own->position, grid->lens.eye);
    size_t taps[9] = {at};
    float weights[9] = {own->state == PROBE_DARK ? 1e-9F : 1};
    float total = weights[0];
    int count = 1;
    for (int tap = 0; tap < 9 && own->state != PROBE_SKY; tap++) {
        const int x = column + (tap % 3 - 1) * pass->stride;
        const int y = row + (tap / 3 - 1) * pass->stride;
        if (tap == 4 || x < 0 || y < 0 || x >= grid->columns || y >= grid->rows) continue;
        taps[count] = (size_t)y * (size_t)grid->columns + (size_t)x;
        weights[count] = (tap % 2 ? 0.6F : 0.36F) * likeness(own, &grid->probes[taps[count]], footprint);
        total += weights[count];
        count += weights[count] > 0;
    }
    pass->result.probes[at] = *own;
    if (count > 1) pass->result.probes[at].state = PROBE_LIT;
    blend(pass->result.light + at * grid->channels, grid->light, grid->channels, taps, weights, count, total);
    if (grid->lean)
        blend(pass->result.lean + at * grid->channels, grid->lean, grid->channels, taps, weights, count, total);
}

static void filter_row(void *context, size_t row) {
    const Pass *pass = context;
    const float angle = glms_vec3_norm(pass->grid->lens.ray_per_y) * (float)pass->grid->spacing;
    for (int column = 0; column < pass->grid->columns; column++) filter_probe(pass, column, (int)row, angle);
}

void probes_filter(ProbeGrid *grid, const int *strides) {
    Pass pass = {grid, *grid};
    pass.result.probes = reallocate(NULL, probe_count(grid), sizeof(Probe));
    pass.result.light = reallocate(NULL, probe_count(grid), grid->channels * sizeof(vec4s));
    if (grid->lean) pass.result.lean = reallocate(NULL, probe_count(grid), grid->channels * sizeof(vec4s));
    for (; *strides; strides++) {
        pass.stride = *strides;
        parallel_for((size_t)grid->rows, SIZE_MAX, filter_row, &pass);
        const ProbeGrid spare = *grid;
        *grid = pass.result;
        pass.result = spare;
    }
    free(pass.result.probes);
    free(pass.result.light);
    free(pass.result.lean);
}
