#include "opening/framing.h"

#include "opening/rays.h"

enum { FOV = 40, GRID = 24 };

static const float ASPECT = 1.5F; // narrower than the usual window, which a panel may cover in part
static const float FILL = 0.9F;

// The area that the subject shows along an axis. Detail adds to it, and the backs of faces count for little.
static float shown_toward(const Tracer *tracer, const Subject *subject, vec3s side) {
    const vec3s half = box_half_size(subject->bounds);
    vec3s right;
    vec3s up;
    view_axes(side, fabsf(side.y) > 0.5F ? vec3_of(0, 0, 1) : vec3_of(0, 1, 0), &right, &up);
    right = glms_vec3_mul(right, half);
    up = glms_vec3_mul(up, half);
    const vec3s middle = vec3_step(box_center(subject->bounds), side, 1.1F * box_radius(subject->bounds));
    float shown = 0;
    for (int row = 0; row < GRID; row++) {
        const vec3s start = vec3_step(middle, up, (2 * (float)row + 1) / GRID - 1);
        Hit before = {0};
        for (int column = 0; column < GRID; column++) {
            const vec3s from = vec3_step(start, right, (2 * (float)column + 1) / GRID - 1);
            const Hit hit = visible_hit(tracer, from, glms_vec3_negate(side), HIT_OPAQUE | HIT_BLENDED);
            if (hit.distance > 0 && hit.position.y > subject->ground)
                shown += (hit.is_back ? 0.3F : 1) * (is_edge_between(&hit, &before) ? 2.0F : 1);
            before = hit;
        }
    }
    return shown * glms_vec3_norm(right) * glms_vec3_norm(up);
}

vec3s framing_side(const Tracer *tracer, const Subject *subject) {
    // By convention a model faces +Z, so another side has to show much more.
    static const struct {
        vec3s axis;
        float bias;
    } SIDES[] = {{{{0, 0, 1}}, 1},     {{{0, 0, -1}}, 0.6F}, {{{1, 0, 0}}, 0.4F},
                 {{{-1, 0, 0}}, 0.3F}, {{{0, 1, 0}}, 0.15F}, {{{0, -1, 0}}, 0.02F}};
    vec3s front = SIDES[0].axis;
    float best = 0;
    for (size_t i = 0; i < COUNT_OF(SIDES); i++) {
        const float score = SIDES[i].bias * shown_toward(tracer, subject, SIDES[i].axis);
        if (score <= best) continue;
        best = score;
        front = SIDES[i].axis;
    }
    if (front.y != 0) return direction_at(glm_rad(15), front.y * glm_rad(50));

    // A chart or a relief is read from ahead; a body shows its form from three quarters.
    const vec3s half = box_half_size(subject->bounds);
    const float depth = fabsf(glms_vec3_dot(half, front)) / glms_vec3_max(half);
    const float turn = depth > 0.35F ? 1 : glm_clamp(depth / 0.35F, 0.2F, 1);
    return direction_at(atan2f(front.x, front.z) + turn * glm_rad(28), turn * glm_rad(17));
}

vec3s framing_open_side(const Subject *subject, vec3s open_side) {
    // Into the corner of two walls, or a little to the side of the one wall that is missing.
    const float eighths = roundf((atan2f(open_side.x, open_side.z) - subject->wall_bearing) / GLM_PI_4f);
    const float aside = fmodf(eighths, 2) == 0 ? glm_rad(15) : 0;
    return direction_at(subject->wall_bearing + eighths * GLM_PI_4f + aside, glm_rad(22));
}

CameraPose framing_fit(const Subject *subject, vec3s side) {
    const vec3s center = box_center(subject->bounds);
    const float slope = FILL * tanf(glm_rad(FOV) / 2);
    const float slopes[2] = {ASPECT * slope, slope};
    vec3s axes[2];
    view_axes(glms_vec3_negate(side), vec3_of(0, 1, 0), &axes[0], &axes[1]);
    vec3s target = center;
    float distance = 1.1F * box_radius(subject->bounds);
    // Slide each pair of the frustum's planes in until both touch the outline. The eye is on the line where they meet.
    for (int i = 0; i < 2; i++) {
        float high = -INFINITY;
        float low = INFINITY;
        EACH (const vec3s, point, subject->outline) {
            const vec3s at = glms_vec3_sub(*point, center);
            const float across = glms_vec3_dot(at, axes[i]);
            const float widening = slopes[i] * glms_vec3_dot(at, side);
            high = MAX(high, across + widening);
            low = MIN(low, across - widening);
        }
        target = vec3_step(target, axes[i], (high + low) / 2);
        distance = fmaxf(distance, (high - low) / (2 * slopes[i]));
    }
    return (CameraPose){.position = vec3_step(target, side, distance), .target = target, .up = {{0, 1, 0}}, .fov = FOV};
}
