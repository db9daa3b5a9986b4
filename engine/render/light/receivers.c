#include "render/light/receivers.h"

#include "interop/formulas.h"

enum { SAMPLES_A_SIDE = 24 };

DepthRange visible_depths(const Surfaces *surfaces) {
    DepthRange all = {INFINITY, 0};
    const TileGrid *grids[] = {surfaces->opaque_depths, surfaces->blended_depths};
    for (size_t i = 0; i < COUNT_OF(grids); i++)
        EACH (const DepthRange, tile, grids[i]->tiles)
            all = (DepthRange){MIN(all.near, tile->near), MAX(all.far, tile->far)};
    return all;
}

DepthRange depths_with_air(const Surfaces *surfaces) {
    DepthRange all = visible_depths(surfaces);
    EACH (const DepthRange, tile, surfaces->air_depths->tiles)
        all = (DepthRange){MIN(all.near, tile->near), MAX(all.far, tile->far)};
    return all;
}

Ball ball_around_view(const View *view, DepthRange depths) {
    const float slope_squared = (float)(view->width * view->width + view->height * view->height) / 4 /
                                (view->projection.pixels_per_unit * view->projection.pixels_per_unit);
    const float ahead = fminf((depths.near + depths.far) * (1 + slope_squared) / 2, depths.far);
    return (Ball){vec3_step(view->projection.origin, view->forward, ahead),
                  1.01F * hypotf(depths.far - ahead, depths.far * sqrtf(slope_squared))};
}

static float share_arriving(const Lamp *lamp, vec3s point) {
    const vec3s from_lamp = glms_vec3_sub(point, lamp->position);
    const float distance = glms_vec3_norm(from_lamp);
    const float reach = distance / lamp->range;
    if (reach >= 1) return 0;
    if ((lamp->has_direction || lamp->has_cone) &&
        glms_vec3_dot(from_lamp, vec3_direction(lamp->direction, vec3_of(0, -1, 0))) <
            distance * cosf(glm_rad(lamp->cone[1])))
        return 0;
    return lamp_falloff(distance * distance, reach, lamp->falloff == FALLOFF_INVERSE_SQUARE);
}

float light_in_view(const Lamp *lamp, const View *view, const Surfaces *surfaces) {
    const TileGrid *grids[] = {surfaces->opaque_depths, surfaces->blended_depths};
    float sum = 0;
    for (size_t i = 0; i < COUNT_OF(grids); i++) {
        const TileGrid *grid = grids[i];
        if (!grid->tiles.count) continue;
        for (int row = 0; row < grid->rows; row += 1 + grid->rows / SAMPLES_A_SIDE) {
            for (int column = 0; column < grid->columns; column += 1 + grid->columns / SAMPLES_A_SIDE) {
                const DepthRange tile = grid->tiles.items[row * grid->columns + column];
                if (tile.near > tile.far) continue;
                // From inside an opaque mesh's bounds, as in a room, what shows is at their far side.
                const bool is_inside = grid == surfaces->opaque_depths && tile.near < view->near_plane;
                const float depth = is_inside ? tile.far : tile.near;
                sum += share_arriving(lamp, vec3_step(view->projection.origin, tile_ray(view, column, row), depth));
            }
        }
    }
    return sum * lamp->intensity * glms_vec3_max(color_in(lamp->color, SPACE_LINEAR));
}
