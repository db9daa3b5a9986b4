#include "render/surfaces/depth_ranges.h"

#include "render/surfaces/depth_bounds.h"

static const float FARTHEST_SMOKE = 1e5F;

// Sizes the grid for this frame's view. Returns false if it holds that view's depths already.
static bool renew(TileGrid *grid, const Frame *frame) {
    if (grid->view_key == frame->view_key) return false;
    const View *view = &frame->view;
    grid->view_key = frame->view_key;
    grid->columns = (view->width + TILE - 1) / TILE;
    grid->rows = (view->height + TILE - 1) / TILE;
    array_resize(&grid->tiles, (size_t)grid->columns * (size_t)grid->rows);
    return true;
}

const TileGrid *depth_ranges_opaque(DepthRanges *ranges, const Frame *frame, const Texture *depth) {
    TileGrid *grid = &ranges->opaque;
    if (!renew(grid, frame)) return grid;
    if (!frame->gpu->is_software) {
        depth_bounds_fill(grid, frame);
        frame_pass_done(frame, "depth ranges");
        return grid;
    }
    texture_shape(
        frame->gpu, &ranges->target,
        (TextureShape){.label = "the depth ranges", .format = GL_RG32F, .width = grid->columns, .height = grid->rows});
    use_screen_program(frame->gpu, "surfaces/depth_ranges.frag", (Features){0});
    view_set_uniforms(frame->gpu, &frame->view, depth);
    draw_screen_into(frame->gpu, &ranges->target);
    texture_read(frame->gpu, &ranges->target, NULL, GL_RG, GL_FLOAT, grid->tiles.items);
    EACH (DepthRange, tile, grid->tiles) *tile = (DepthRange){1 / fmaxf(tile->near, 1e-30F), 1 / tile->far};
    frame_pass_done(frame, "depth ranges");
    return grid;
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

const TileGrid *depth_ranges_blended(DepthRanges *ranges, const Frame *frame) {
    TileGrid *grid = &ranges->blended;
    if (!renew(grid, frame)) return grid;
    EACH (DepthRange, tile, grid->tiles) *tile = (DepthRange){INFINITY, 0};
    EACH (const MeshInstance, instance, frame->world->blended) cover(grid, &frame->view, instance->bounds);
    EACH (const VolumeInstance, volume, frame->world->volumes)
        if (volume->ior > 1) cover(grid, &frame->view, volume->bounds);
    return grid;
}

const TileGrid *depth_ranges_air(DepthRanges *ranges, const Frame *frame) {
    TileGrid *grid = &ranges->air;
    const bool has_smoke = scene_has_lit_smoke(frame->scene);
    if (!has_smoke && !world_has_lit_fog(frame->world)) {
        *grid = (TileGrid){.tiles = grid->tiles};
        grid->tiles.count = 0;
        return grid;
    }
    if (!renew(grid, frame)) return grid;
    EACH (DepthRange, tile, grid->tiles)
        *tile = has_smoke ? (DepthRange){0, FARTHEST_SMOKE} : (DepthRange){INFINITY, 0};
    EACH (const VolumeInstance, volume, frame->world->volumes)
        if (volume->lit) cover(grid, &frame->view, volume->bounds);
    return grid;
}

void depth_ranges_free(DepthRanges *ranges) {
    array_free(&ranges->air.tiles);
    texture_free(&ranges->target);
    array_free(&ranges->opaque.tiles);
    array_free(&ranges->blended.tiles);
}
