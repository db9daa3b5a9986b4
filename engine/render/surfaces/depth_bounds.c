// Each box is cut by the pyramid of rays through each cell of the picture. So a floor that runs under the eye gives a
// cell the depths at which it is seen there, not those of the whole floor.
#include "render/surfaces/depth_bounds.h"

enum { MOST_CELLS_A_SIDE = 64 }; // keeps the cost of a box from growing with the picture

static const float SLACK = 1e-3F; // of a depth, for rounding

typedef struct {
    const View *view;
    int size; // in pixels; a whole number of tiles
    int columns;
    DepthRange *ranges;
} Cells;

// The rays through the cells, in a mesh's own space, where its boxes fit it best.
typedef struct {
    vec3s eye;
    vec3s first; // through the middle of the first cell
    vec3s per_column;
    vec3s per_row;
    vec3s spread; // from a cell's middle ray to its outermost
    bool is_valid;
} Rays;

static Rays rays_for(const Cells *cells, const mat4s *transform) {
    const View *view = cells->view;
    const float size = (float)cells->size;
    const mat3s inverse = glms_mat3_inv(glms_mat4_pick3(*transform));
    Rays rays = {.eye = glms_mat3_mulv(inverse, glms_vec3_sub(view->projection.origin, glms_vec3(transform->col[3]))),
                 .first = glms_mat3_mulv(inverse, view_ray(view, size / 2, size / 2)),
                 .per_column = glms_mat3_mulv(inverse, glms_vec3_scale(view->ray_per_x, size)),
                 .per_row = glms_mat3_mulv(inverse, glms_vec3_scale(view->ray_per_y, size))};
    rays.spread = glms_vec3_scale(glms_vec3_add(glms_vec3_abs(rays.per_column), glms_vec3_abs(rays.per_row)), 0.5F);
    // A transform that flattens its mesh has no inverse.
    rays.is_valid = isfinite(glms_vec3_norm2(rays.eye) + glms_vec3_norm2(rays.first)) && glms_vec3_max(rays.spread) > 0;
    return rays;
}

// The part of a range in which depth * slope >= least.
static DepthRange where_at_least(DepthRange range, float slope, float least) {
    if (slope > 0) return (DepthRange){MAX(range.near, least / slope * (1 - SLACK)), range.far};
    if (slope < 0) return (DepthRange){range.near, MIN(range.far, least / slope * (1 + SLACK))};
    return least > 0 ? (DepthRange){INFINITY, 0} : range;
}

static DepthRange where_in_box(DepthRange range, const Rays *rays, int column, int row, Box box) {
    const vec3s ray = vec3_step(vec3_step(rays->first, rays->per_column, (float)column), rays->per_row, (float)row);
    for (int axis = 0; axis < 3; axis++) {
        const float eye = rays->eye.raw[axis];
        range = where_at_least(range, rays->spread.raw[axis] + ray.raw[axis], box.min.raw[axis] - eye);
        range = where_at_least(range, rays->spread.raw[axis] - ray.raw[axis], eye - box.max.raw[axis]);
    }
    return range;
}

static bool is_in_view(const View *view, Box bounds) {
    return box_in_view(bounds, &view->projection.matrix, view->projection.origin);
}

static void widen(DepthRange *range, DepthRange by) {
    *range = (DepthRange){MIN(range->near, by.near), MAX(range->far, by.far)};
}

// `box` is in the space of `rays`, and `bounds` holds it in the world.
static void cover_cells(const Cells *cells, const Rays *rays, Box box, Box bounds) {
    const Box extent = view_extent(cells->view, bounds);
    const DepthRange whole = {MAX(extent.min.z, cells->view->near_plane) * (1 - SLACK), extent.max.z * (1 + SLACK)};
    for (int row = (int)extent.min.y / cells->size; row <= (int)extent.max.y / cells->size; row++) {
        for (int column = (int)extent.min.x / cells->size; column <= (int)extent.max.x / cells->size; column++) {
            DepthRange *cell = &cells->ranges[row * cells->columns + column];
            if (cell->near <= whole.near && cell->far >= whole.far) continue;
            const DepthRange part = rays->is_valid ? where_in_box(whole, rays, column, row, box) : whole;
            if (part.near <= part.far) widen(cell, part);
        }
    }
}

// The quick way for crowds: a ball around the bounds. Returns false if that is too large in the picture to fit well.
static bool cover_if_small(const Cells *cells, Box bounds) {
    const View *view = cells->view;
    const vec3s center = glms_vec3_sub(box_center(bounds), view->projection.origin);
    const float radius = box_radius(bounds);
    const float depth = glms_vec3_dot(center, view->forward);
    const float scale = view->projection.pixels_per_unit;
    if (radius * scale >= (float)cells->size * (depth - radius)) return false;
    const vec3s axes[] = {view->right, view->up};
    const float sides[] = {(float)view->width, (float)view->height};
    int first[2];
    int last[2];
    for (int axis = 0; axis < 2; axis++) {
        const float aside = glms_vec3_dot(center, axes[axis]) * scale / depth;
        const float reach = radius * (scale + fabsf(aside)) / (depth - radius) + 1;  // a pixel more for jitter
        const float ahead = -glms_vec3_dot(view->ray_at_origin, axes[axis]) * scale; // off centre in a crop
        const float low = ahead + aside - reach;
        const float high = ahead + aside + reach;
        if (!(high >= 0 && low < sides[axis])) return true;
        first[axis] = (int)MAX(low, 0) / cells->size;
        last[axis] = (int)MIN(high, sides[axis] - 1) / cells->size;
    }
    const DepthRange range = {(depth - radius) * (1 - SLACK), (depth + radius) * (1 + SLACK)};
    for (int row = first[1]; row <= last[1]; row++)
        for (int column = first[0]; column <= last[0]; column++)
            widen(&cells->ranges[row * cells->columns + column], range);
    return true;
}

static void cover_instance(const Cells *cells, const MeshInstance *instance, const Mesh *mesh) {
    const Rays rays = rays_for(cells, &instance->transform);
    // Clusters pay only for an instance that is large in the picture.
    const float gap = sqrtf(box_distance_squared(instance->bounds, cells->view->projection.origin));
    if (!mesh->clusters.count || 2 * box_radius(instance->bounds) < gap) {
        cover_cells(cells, &rays, mesh->bounds, instance->bounds);
        return;
    }
    EACH (const Box, cluster, mesh->clusters) {
        const Box bounds = box_transformed(*cluster, &instance->transform);
        if (is_in_view(cells->view, bounds)) cover_cells(cells, &rays, *cluster, bounds);
    }
}

void depth_bounds_fill(TileGrid *grid, const Frame *frame) {
    const World *world = frame->world;
    const int tiles_a_cell = 1 + (MAX(grid->columns, grid->rows) - 1) / MOST_CELLS_A_SIDE;
    DepthRange ranges[MOST_CELLS_A_SIDE * MOST_CELLS_A_SIDE];
    for (size_t i = 0; i < COUNT_OF(ranges); i++) ranges[i] = (DepthRange){INFINITY, 0};
    const Cells cells = {&frame->view, TILE * tiles_a_cell, MOST_CELLS_A_SIDE, ranges};
    EACH (const Region, region, world->regions) {
        if (!is_in_view(cells.view, region->bounds)) continue;
        for (const MeshInstance *instance = region_begin(world, region); instance < region_end(world, region);
             instance++)
            if (!cover_if_small(&cells, instance->bounds) && is_in_view(cells.view, instance->bounds))
                cover_instance(&cells, instance, world->batches.items[instance->batch].mesh);
    }
    for (int row = 0; row < grid->rows; row++)
        for (int column = 0; column < grid->columns; column++)
            grid->tiles.items[row * grid->columns + column] =
                ranges[row / tiles_a_cell * cells.columns + column / tiles_a_cell];
}
