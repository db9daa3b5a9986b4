#include "render/surfaces/depth_ranges.h"

#include "render/surfaces/depth_bounds.h"

static const float FARTHEST_SMOKE = 1e5F;

static void fill_with(TileGrid *grid, const View *view, DepthRange range) {
    grid->columns = (view->width + TILE - 1) / TILE;
    grid->rows = (view->height + TILE - 1) / TILE;
    array_resize(&grid->tiles, (size_t)grid->columns * (size_t)grid->rows);
    EACH (DepthRange, tile, grid->tiles) *tile = range;
}

static void read_back(TileGrid *grid, const Frame *frame, const Texture *depth) {
    texture_shape(frame->gpu, &grid->target, (TextureShape){"the depth ranges", GL_RG32F, grid->columns, grid->rows});
    use_screen_program(frame->gpu, "surfaces/depth_ranges.frag", (Features){0});
    view_set_uniforms(frame->gpu, &frame->view, depth);
    draw_screen_into(frame->gpu, &grid->target);
    texture_read(frame->gpu, &grid->target, NULL, GL_RG, GL_FLOAT, grid->tiles.items);
    EACH (DepthRange, tile, grid->tiles) *tile = (DepthRange){1 / fmaxf(tile->near, 1e-30F), 1 / tile->far};
}

static void find_opaque(TileGrid *grid, const Frame *frame, const GBuffer *gbuffer) {
    fill_with(grid, &frame->view, NO_DEPTHS);
    if (frame->gpu->is_software)
        read_back(grid, frame, &gbuffer->depth);
    else
        depth_bounds_fill(grid, frame);
    frame_pass_done(frame, "depth ranges");
}

static void cover(TileGrid *grid, const View *view, Box bounds) {
    if (!box_in_view(bounds, &view->projection.matrix, view->projection.origin)) return;
    const Box extent = view_extent(view, bounds);
    for (int row = (int)extent.min.y / TILE; row <= (int)extent.max.y / TILE; row++) {
        for (int column = (int)extent.min.x / TILE; column <= (int)extent.max.x / TILE; column++) {
            DepthRange *tile = &grid->tiles.items[row * grid->columns + column];
            *tile = (DepthRange){MIN(tile->near, extent.min.z), MAX(tile->far, extent.max.z)};
        }
    }
}

static void find_blended(TileGrid *grid, const Frame *frame) {
    fill_with(grid, &frame->view, NO_DEPTHS);
    EACH (const MeshInstance, instance, frame->world->blended) cover(grid, &frame->view, instance->bounds);
    EACH (const VolumeInstance, volume, frame->world->volumes)
        if (volume->ior > 1) cover(grid, &frame->view, volume->bounds);
}

static void find_air(TileGrid *grid, const Frame *frame, bool has_lit_smoke) {
    grid->tiles.count = 0;
    if (!has_lit_smoke && !world_has_lit_fog(frame->world)) return;
    fill_with(grid, &frame->view, has_lit_smoke ? (DepthRange){0, FARTHEST_SMOKE} : NO_DEPTHS);
    EACH (const VolumeInstance, volume, frame->world->volumes)
        if (volume->lit) cover(grid, &frame->view, volume->bounds);
}

const TileGrid *depth_ranges_opaque(TileGrid *grid, const Frame *frame, const GBuffer *gbuffer) {
    CACHED(find_opaque, grid, frame, gbuffer);
    return grid;
}

const TileGrid *depth_ranges_blended(TileGrid *grid, const Frame *frame) {
    CACHED(find_blended, grid, frame);
    return grid;
}

const TileGrid *depth_ranges_air(TileGrid *grid, const Frame *frame, bool has_lit_smoke) {
    CACHED(find_air, grid, frame, has_lit_smoke);
    return grid;
}

void depth_ranges_free(TileGrid *grid) {
    texture_free(&grid->target);
    array_free(&grid->tiles);
}
