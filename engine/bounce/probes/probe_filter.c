#include "bounce/probes/probe_filter.h"

typedef struct {
    const ProbeGrid *grid;
    ProbeGrid result;
    int stride;
    bool is_first;
    bool is_plain; // no pass needs to know the noise, and nothing has a gradient
} Pass;

// A probe and those around it that are like it.
typedef struct {
    size_t values[9]; // their first channels
    float weights[9];
    int count;
} Taps;

// Light that differs by more than this many times its noise is a shadow's edge. Narrow passes blur regardless, or they
// would lose the rare bright rays.
static const float NOISE_LIMIT = 9;
enum { WIDEST_BLIND_STRIDE = 2 };
enum { PROBES_A_THREAD = 4096 }; // fewer are not worth starting one for

// On one plane or one even curve, facing alike, and nearer to each other than to what shades them.
static float likeness(const Probe *own, const Probe *other, float least_reach) {
    const float facing =
        1 - glms_vec3_distance2(own->axis, other->axis) / (2 * MIN(own->spread, other->spread) + 1e-30F);
    if (other->state != PROBE_LIT || facing <= 0) return 0;
    const vec3s way = glms_vec3_sub(other->position, own->position);
    const float squared = glms_vec3_norm2(way) + 1e-30F;
    const float rise = glms_vec3_dot(way, glms_vec3_add(own->normal, other->normal));
    const float limit = 0.6F * MIN(own->reach, other->reach) + least_reach + 1e-15F;
    return facing * facing * MAX(1 - 4 * rise * rise / squared, 0) * MAX(1 - squared / (limit * limit), 0);
}

static float matte_likeness(const Probe *own, const Probe *other) {
    const Probe mattes[] = {matte_probe(&(SurfacePoint){own->position, own->normal}),
                            matte_probe(&(SurfacePoint){other->position, other->normal})};
    return other->state == PROBE_LIT ? likeness(&mattes[0], &mattes[1], 0) : 0;
}

static float brightness(vec4s light) { return light.x + light.y + light.z; }

// The fourth number of the light is its noise: what the first pass takes out, and less after each that follows.
static void blend_channel(const Pass *pass, const Taps *taps, size_t channel) {
    const ProbeGrid *grid = pass->grid;
    const size_t at = taps->values[0] + channel;
    const vec4s own = grid->light[at];
    vec4s light = glms_vec4_zero();
    vec4s gradient = glms_vec4_zero();
    float total = 0;
    float squares = 0;
    for (int i = 0; i < taps->count; i++) {
        const vec4s other = grid->light[taps->values[i] + channel];
        float weight = taps->weights[i];
        if (pass->stride > WIDEST_BLIND_STRIDE) {
            const float step = (brightness(other) - brightness(own)) / (NOISE_LIMIT * (own.w + other.w) / 2 + 1e-30F);
            weight *= MAX(1 - step * step, 0);
        }
        light = glms_vec4_muladds(other, weight, light);
        if (grid->gradient) gradient = glms_vec4_muladds(grid->gradient[taps->values[i] + channel], weight, gradient);
        total += weight;
        squares += weight * weight;
    }
    light = glms_vec4_scale(light, 1 / total);
    light.w = pass->is_first ? 0.4F * fabsf(brightness(light) - brightness(own)) : light.w * sqrtf(squares) / total;
    pass->result.light[at] = light;
    if (grid->gradient) pass->result.gradient[at] = glms_vec4_scale(gradient, 1 / total);
}

static void blend_plainly(const Pass *pass, const Taps *taps) {
    float total = 0;
    for (int i = 0; i < taps->count; i++) total += taps->weights[i];
    vec4s *restrict sums = pass->result.light + taps->values[0];
    const size_t channels = pass->grid->channels;
    for (int i = 0; i < taps->count; i++) {
        const vec4s *restrict light = pass->grid->light + taps->values[i];
        const float weight = taps->weights[i] / total;
        for (size_t c = 0; c < channels; c++)
            sums[c] = i ? glms_vec4_muladds(light[c], weight, sums[c]) : glms_vec4_scale(light[c], weight);
    }
}

static void filter_probe(const Pass *pass, int column, int row, float angle) {
    const ProbeGrid *grid = pass->grid;
    const size_t at = (size_t)row * (size_t)grid->columns + (size_t)column;
    const Probe *own = &grid->probes[at];
    const float least_reach = grid->least_blur * angle * glms_vec3_distance(own->position, grid->camera.eye);
    Taps taps = {{at * grid->channels}, {own->state == PROBE_DARK ? 1e-9F : 1}, 1};
    for (int tap = 0; tap < 9 && own->state != PROBE_SKY; tap++) {
        const int x = column + (tap % 3 - 1) * pass->stride;
        const int y = row + (tap / 3 - 1) * pass->stride;
        if (tap == 4 || x < 0 || y < 0 || x >= grid->columns || y >= grid->rows) continue;
        const size_t other = (size_t)y * (size_t)grid->columns + (size_t)x;
        taps.values[taps.count] = other * grid->channels;
        float alike = likeness(own, &grid->probes[other], least_reach);
        if (pass->is_first && alike < grid->softness)
            alike = fmaxf(alike, grid->softness * matte_likeness(own, &grid->probes[other]));
        taps.weights[taps.count] = (tap % 2 ? 0.6F : 0.36F) * alike;
        taps.count += taps.weights[taps.count] > 0;
    }
    pass->result.probes[at] = *own;
    if (taps.count > 1) pass->result.probes[at].state = PROBE_LIT;
    if (own->state == PROBE_SKY && grid->least_blur == 0)
        return; // a reflection's has no light: its memory stays untouched
    if (pass->is_plain)
        blend_plainly(pass, &taps);
    else
        for (size_t channel = 0; channel < grid->channels; channel++) blend_channel(pass, &taps, channel);
}

static void filter_row(void *context, size_t row) {
    const Pass *pass = context;
    const float angle = glms_vec3_norm(pass->grid->camera.ray_per_y) * (float)pass->grid->spacing;
    for (int column = 0; column < pass->grid->columns; column++) filter_probe(pass, column, (int)row, angle);
}

void probes_filter(ProbeGrid *grid, const int *strides) {
    Pass pass = {grid, *grid, .is_first = true, .is_plain = !grid->gradient};
    for (const int *stride = strides; *stride; stride++) pass.is_plain &= *stride <= WIDEST_BLIND_STRIDE;
    pass.result.probes = reallocate(NULL, probe_count(grid), sizeof(Probe));
    pass.result.light = allocate(probe_count(grid), grid->channels * sizeof(vec4s));
    if (grid->gradient) pass.result.gradient = reallocate(NULL, probe_count(grid), grid->channels * sizeof(vec4s));
    for (; *strides; strides++) {
        pass.stride = *strides;
        parallel_for((size_t)grid->rows, probe_count(grid) / PROBES_A_THREAD + 1, filter_row, &pass);
        const ProbeGrid spare = *grid;
        *grid = pass.result;
        pass.result = spare;
        pass.is_first = false;
    }
    free(pass.result.probes);
    free(pass.result.light);
    free(pass.result.gradient);
}
