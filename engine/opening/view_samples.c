#include "opening/view_samples.h"

void view_samples_trace(ViewSamples *samples, const Tracer *tracer, CameraPose pose, ViewGrid grid) {
    const int columns = samples->columns = VIEW_COLUMNS / (int)grid;
    const int rows = samples->rows = VIEW_ROWS / (int)grid;
    samples->count = columns * rows;
    const vec3s forward = vec3_direction(glms_vec3_sub(pose.target, pose.position), vec3_of(0, 0, -1));
    const float cell = 2 * tanf(glm_rad(pose.fov) / 2) / (float)rows;
    vec3s right;
    vec3s up;
    view_axes(forward, pose.up, &right, &up);
    float distances[VIEW_RAYS];
    size_t seen = 0;
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++) {
            const vec3s across = vec3_step(forward, right, cell * ((float)column - (float)(columns - 1) / 2));
            const vec3s way = glms_vec3_normalize(vec3_step(across, up, cell * ((float)row - (float)(rows - 1) / 2)));
            Hit hit = visible_hit(tracer, pose.position, way, HIT_OPAQUE);
            samples->shows_background[row * columns + column] = hit.distance == 0;
            if (hit.distance == 0) hit = visible_hit(tracer, pose.position, way, HIT_BLENDED);
            if (hit.distance > 0) distances[seen++] = hit.distance;
            samples->hits[row * columns + column] = hit;
        }
    samples->coverage = (float)seen / (float)samples->count;
    samples->distance = quantile(distances, seen, 0.5F);
}

static bool differ(const ViewSamples *samples, int a, int b) {
    return !samples->shows_background[a] && !samples->shows_background[b] &&
           is_edge_between(&samples->hits[a], &samples->hits[b]);
}

bool view_has_edge_at(const ViewSamples *samples, int index) {
    const int above = index + samples->columns;
    return ((index + 1) % samples->columns && differ(samples, index, index + 1)) ||
           (above < samples->count && differ(samples, index, above));
}

int view_tile_of(const ViewSamples *samples, int index, int columns, int rows) {
    return index / samples->columns * rows / samples->rows * columns +
           index % samples->columns * columns / samples->columns;
}

float view_center_weight(const ViewSamples *samples, int index) {
    const int row = index / samples->columns;
    const float x = (2 * (float)(index % samples->columns) + 1) / (float)samples->columns - 1;
    const float y = (2 * (float)row + 1) / (float)samples->rows - 1;
    return 1 - 0.5F * x * x - 0.3F * y * y;
}
