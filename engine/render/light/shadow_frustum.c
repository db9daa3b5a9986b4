#include "render/light/shadow_frustum.h"

#include "render/light/receivers.h"

static const float WIDEST_TILE = 1;             // half of a cube's face; a wider frustum would gain too little
static const float COARSEST_TEXEL = 1 / 120.0F; // of the picture's height
static const float MARGIN = 1.02F;

static ShadowFrustum window_on_cone(vec3s forward, float slope) {
    ShadowFrustum frustum = {.forward = forward, .tile = fmaxf(MARGIN * 2 * slope / FRUSTUM_ROWS, 1e-6F)};
    view_axes(forward, vec3_of(0, 1, 0), &frustum.across, &frustum.up);
    return frustum;
}

static float tile_to_hold(const ShadowFrustum *frustum, Box box, vec3s origin) {
    float tile = 1e-6F;
    for (int corner = 0; corner < 8; corner++) {
        const vec3s point = glms_vec3_sub(box_corner(box, corner), origin);
        const float ahead = glms_vec3_dot(point, frustum->forward);
        if (ahead <= 0) return INFINITY;
        const float side = fmaxf(fabsf(glms_vec3_dot(point, frustum->across)) / FRUSTUM_COLUMNS,
                                 fabsf(glms_vec3_dot(point, frustum->up)) / FRUSTUM_ROWS);
        tile = fmaxf(tile, MARGIN * 2 * side / ahead);
    }
    return tile;
}

// Turned so that the frustum's long side lies along the box's.
static ShadowFrustum window_on_box(Box box, vec3s origin) {
    ShadowFrustum best = {.tile = INFINITY};
    for (int axis = 0; axis < 3; axis++) {
        ShadowFrustum frustum = {.forward = vec3_direction(glms_vec3_sub(box_center(box), origin), vec3_of(0, -1, 0))};
        vec3s along = {0};
        along.raw[axis] = 1;
        view_axes(frustum.forward, along, &frustum.up, &frustum.across);
        frustum.up = glms_vec3_negate(frustum.up);
        frustum.tile = tile_to_hold(&frustum, box, origin);
        if (frustum.tile < best.tile) best = frustum;
    }
    return best;
}

ShadowFrustum frustum_on_all(const Lamp *lamp, Box scene) {
    const Box reach = box_around(lamp->position, lamp->range);
    const Box lit = {glms_vec3_maxv(scene.min, reach.min), glms_vec3_minv(scene.max, reach.max)};
    if (glms_vec3_min(box_half_size(lit)) < 0) return (ShadowFrustum){0};
    ShadowFrustum frustum = window_on_box(lit, lamp->position);
    if ((lamp->has_direction || lamp->has_cone) && lamp->cone[1] < 20) {
        const ShadowFrustum cone =
            window_on_cone(vec3_direction(lamp->direction, vec3_of(0, -1, 0)), tanf(glm_rad(lamp->cone[1])));
        if (cone.tile < frustum.tile) frustum = cone;
    }
    return frustum.tile < WIDEST_TILE ? frustum : (ShadowFrustum){0};
}

// A slightly larger ball, of which there are few: its radius is a power of two, and its centre is on a grid.
static Ball snapped(Ball ball) {
    const float radius = exp2f(ceilf(log2f(1.3F * ball.radius)));
    for (int axis = 0; axis < 3; axis++) ball.center.raw[axis] -= remainderf(ball.center.raw[axis], radius / 4);
    return (Ball){ball.center, radius};
}

ShadowFrustum frustum_on_view(const Lamp *lamp, const View *view, DepthRange visible, ShadowFrustum whole, int size) {
    if (visible.near > visible.far) return (ShadowFrustum){0};
    const float tile = whole.tile > 0 ? whole.tile : 2;
    const vec3s nearest = vec3_step(view->projection.origin, view->forward, visible.near);
    const float texel = tile * glms_vec3_distance(nearest, lamp->position) / (float)size;
    const float coarse_until = texel * view->projection.pixels_per_unit / (COARSEST_TEXEL * (float)view->height);
    if (coarse_until < 1.5F * visible.near) return (ShadowFrustum){0};
    if (whole.tile == 0) visible.far = fminf(visible.far, coarse_until);

    const Ball ball = snapped(ball_around_view(view, visible));
    const vec3s toward = glms_vec3_sub(ball.center, lamp->position);
    const float distance = glms_vec3_norm(toward);
    if (distance <= ball.radius || distance - ball.radius > lamp->range) return (ShadowFrustum){0};
    const ShadowFrustum frustum = window_on_cone(glms_vec3_divs(toward, distance), tanf(asinf(ball.radius / distance)));
    return frustum.tile < tile / 2.5F ? frustum : (ShadowFrustum){0};
}
