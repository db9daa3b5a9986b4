#include "opening/floor_plan.h"

#include "opening/rays.h"

enum { MOST_LAYERS = 48 };

// Drops a plumb line through every storey. Returns the height of the first thing that it meets.
static float add_points(FloorPlan *plan, const Tracer *tracer, Box bounds, vec3s from, int cell) {
    const vec3s down = vec3_of(0, -1, 0);
    const float tall = bounds.max.y - bounds.min.y;
    float top = -INFINITY;
    from.y = bounds.max.y + 0.01F * tall;
    Hit hit;
    for (int layer = 0; layer < MOST_LAYERS && trace_nearest(tracer, (Ray){from, down, INFINITY}, HIT_OPAQUE, &hit);
         layer++) {
        const float headroom = fminf(from.y, bounds.max.y) - hit.position.y;
        // A floor may share its plane with the underside of something, so ask what an eye would see there.
        if (hit.face.y > 0.97F && headroom > 0.04F * fminf(tall, plan->narrowest) &&
            fabsf(visible_hit(tracer, from, down, HIT_OPAQUE).distance - hit.distance) < 0.01F * tall)
            array_push(&plan->points,
                       (LevelPoint){hit.position, headroom, hit.position.y, cell, layer > 0, hit.is_back});
        top = fmaxf(top, hit.position.y);
        from.y -= hit.distance + 1e-4F * tall + 1e-6F * fabsf(from.y);
    }
    return top;
}

// The back of a face is the inside of a slab or a wall, unless hardly any floor under a roof faces the right way.
static void drop_insides_of_solids(FloorPlan *plan) {
    float volumes[2] = {0};
    EACH (const LevelPoint, point, plan->points) volumes[point->is_back] += point->is_roofed ? point->headroom : 0;
    if (volumes[0] < 0.2F * volumes[1]) return;
    size_t kept = 0;
    EACH (const LevelPoint, point, plan->points)
        if (!point->is_back || !point->is_roofed) plan->points.items[kept++] = *point;
    plan->points.count = kept;
}

// A typical cell's tallest gap. Rooms give a better measure than a yard beside them, but a table is no roof.
static float storey_height(const FloorPlan *plan, const bool has_roof[PLAN_CELLS]) {
    float tallest[PLAN_CELLS] = {0};
    float under_roof[PLAN_CELLS] = {0};
    EACH (const LevelPoint, point, plan->points) {
        tallest[point->cell] = fmaxf(tallest[point->cell], point->headroom);
        if (point->is_roofed && has_roof[point->cell])
            under_roof[point->cell] = fmaxf(under_roof[point->cell], point->headroom);
    }
    size_t all = 0;
    size_t roofed = 0;
    for (int i = 0; i < PLAN_CELLS; i++) {
        if (tallest[i] > 0) tallest[all++] = tallest[i];
        if (under_roof[i] > 0) under_roof[roofed++] = under_roof[i];
    }
    return 5 * roofed > all ? quantile(under_roof, roofed, 0.6F) : quantile(tallest, all, 0.6F);
}

static int points_near(const FloorPlan *plan, float height) {
    int count = 0;
    EACH (const LevelPoint, point, plan->points)
        count += fabsf(point->position.y - height) < 0.02F * plan->storey_height;
    return count;
}

// A surface belongs to the widest level that is less than a storey below it, if that is twice as wide as its own.
static void find_floors(FloorPlan *plan) {
    int *widths = allocate(plan->points.count + 1, sizeof *widths);
    for (size_t i = 0; i < plan->points.count; i++) widths[i] = points_near(plan, plan->points.items[i].position.y);
    for (size_t i = 0; i < plan->points.count; i++) {
        LevelPoint *point = &plan->points.items[i];
        int widest = 2 * widths[i];
        for (size_t j = 0; j < plan->points.count; j++) {
            const LevelPoint *below = &plan->points.items[j];
            const float drop = (point->position.y - below->position.y) / plan->storey_height;
            if (widths[j] <= widest || drop < 0 || drop > 0.8F) continue;
            widest = widths[j];
            point->floor = below->position.y;
        }
    }
    free(widths);
}

// A little under half the height of a room. Furniture that is small for the height tells of a hall, where it is less.
static float eye_height(const FloorPlan *plan) {
    ARRAY(float) tops = {0};
    EACH (const LevelPoint, point, plan->points) {
        const float rise = (point->position.y - point->floor) / plan->storey_height;
        if (rise > 0.03F && rise < 0.45F && point->headroom > 0.4F * plan->storey_height) array_push(&tops, rise);
    }
    const float table = quantile(tops.items, tops.count, 0.5F);
    const float share = tops.count < 3 ? 0.45F : fmaxf(glm_clamp(2.5F * table, 0.2F, 0.47F), 1.35F * table);
    array_free(&tops);
    return share * fminf(plan->storey_height, 2 * plan->narrowest);
}

FloorPlan floor_plan_trace(const Tracer *tracer, const Subject *subject) {
    // The grid follows the walls, so that a model that is turned gets the same plan.
    const vec3s along = direction_at(subject->wall_bearing, 0);
    const vec3s across = vec3_of(along.z, 0, -along.x);
    const vec3s center = box_center(subject->bounds);
    Box turned = box_empty();
    EACH (const vec3s, point, subject->outline) {
        const vec3s at = glms_vec3_sub(*point, center);
        turned = box_including(turned, vec3_of(glms_vec3_dot(at, across), 0, glms_vec3_dot(at, along)));
    }
    const vec3s size = glms_vec3_sub(turned.max, turned.min);
    FloorPlan plan = {.cell_size = sqrtf(size.x) * sqrtf(size.z) / PLAN_SIDE, .narrowest = fminf(size.x, size.z)};
    bool has_roof[PLAN_CELLS];
    for (int cell = 0; cell < PLAN_CELLS; cell++) {
        const int row = cell / PLAN_SIDE;
        const float x = turned.min.x + size.x * ((float)(cell % PLAN_SIDE) + 0.5F) / PLAN_SIDE;
        const float z = turned.min.z + size.z * ((float)row + 0.5F) / PLAN_SIDE;
        const vec3s from = vec3_step(vec3_step(center, across, x), along, z);
        has_roof[cell] = add_points(&plan, tracer, subject->bounds, from, cell) > center.y;
    }
    drop_insides_of_solids(&plan);
    if (!plan.points.count) return plan;
    plan.storey_height = storey_height(&plan, has_roof);
    find_floors(&plan);
    plan.eye_height = eye_height(&plan);
    return plan;
}

void floor_plan_free(FloorPlan *plan) { array_free(&plan->points); }
