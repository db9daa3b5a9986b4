#include "bounce/probes/probe_grid.h"

enum { MOST_DRAFT_PROBES = 9300 };

ProbeGrid probe_grid_layout(const CameraRays *camera, int spacing) {
    return (ProbeGrid){*camera, spacing, (camera->width + spacing - 1) / spacing,
                       (camera->height + spacing - 1) / spacing};
}

ProbeGrid probe_grid_create(const CameraRays *camera, int spacing, size_t channels, bool has_gradients) {
    ProbeGrid grid = probe_grid_layout(camera, spacing);
    grid.channels = channels;
    grid.least_blur = 4;
    grid.key = unique_id();
    grid.probes = allocate(probe_count(&grid), sizeof(Probe));
    grid.light = allocate(probe_count(&grid), channels * sizeof(vec4s));
    if (has_gradients) grid.gradient = allocate(probe_count(&grid), channels * sizeof(vec4s));
    return grid;
}

void probe_grid_free(ProbeGrid *grid) {
    free(grid->probes);
    free(grid->light);
    free(grid->gradient);
    free(grid->lobes);
    *grid = (ProbeGrid){0};
}

// A picture is drawn small to save time, so it gets fewer probes too.
int draft_spacing(const CameraRays *camera) {
    enum { FEWEST_ROWS = 45, SMALL_PICTURES_SPACING = 7 };
    return MAX((int)ceilf(sqrtf((float)camera->width * (float)camera->height / MOST_DRAFT_PROBES)),
               MIN(camera->height / FEWEST_ROWS, SMALL_PICTURES_SPACING));
}

bool draft_is_coarse(const CameraRays *camera) {
    const ProbeGrid layout = probe_grid_layout(camera, draft_spacing(camera));
    return probe_count(&layout) < MOST_DRAFT_PROBES * 2 / 3;
}

// A Hilbert curve keeps neighbours close in the sequence, so that together their rays are as even as one probe's.
uint32_t probe_sequence(uint32_t x, uint32_t y) {
    uint32_t index = 0;
    for (uint32_t half = 1U << 12; half; half /= 2) {
        const uint32_t right = (x & half) != 0;
        const uint32_t up = (y & half) != 0;
        index += half * half * ((3 * right) ^ up);
        if (up) continue;
        const uint32_t turned = right ? ~x : x;
        x = right ? ~y : y;
        y = turned;
    }
    return index;
}
