#include "opening/interior.h"

#include "opening/floor_plan.h"
#include "opening/rays.h"

enum { BEARINGS = 16 };

// What surrounds an eye, as shares of the rays that were cast.
typedef struct {
    float walled;  // level rays that hit anything
    float upright; // level rays that hit a vertical face
    float fronts;  // rays that hit the front of a face, level or lower
    float width;   // the mean free span
    float sky;     // rising rays that hit nothing
    vec3s open_side;
} Surroundings;

typedef struct {
    Eye eye;
    Surroundings around;
    int cell;
    bool is_roofed;
} Standpoint;

typedef ARRAY(Standpoint) Standpoints;

static Surroundings look_around(const Tracer *tracer, vec3s eye, float wall_bearing) {
    Surroundings around = {0};
    for (int i = 0; i < BEARINGS; i++) {
        const float bearing = wall_bearing + 2 * GLM_PIf * ((float)i + 0.5F) / BEARINGS;
        const Hit level = visible_hit(tracer, eye, direction_at(bearing, 0), HIT_OPAQUE | HIT_BLENDED);
        const Hit low = visible_hit(tracer, eye, direction_at(bearing, -0.5F), HIT_OPAQUE);
        if (low.distance > 0 && !low.is_back) around.fronts += 0.5F / BEARINGS;
        if (!trace_is_blocked(tracer, (Ray){eye, direction_at(bearing, 0.6F), INFINITY})) around.sky += 1.0F / BEARINGS;
        if (level.distance == 0) {
            around.open_side = vec3_step(around.open_side, direction_at(bearing, 0), 1.0F / BEARINGS);
            continue;
        }
        around.walled += 1.0F / BEARINGS;
        around.width += 2 * level.distance / BEARINGS;
        if (fabsf(level.face.y) < 0.1F) around.upright += 1.0F / BEARINGS;
        if (!level.is_back) around.fronts += 0.5F / BEARINGS;
    }
    if (around.walled > 0) around.width /= around.walled;
    return around;
}

// On every storey. A camera may be held over low furniture, and stands on anything higher only as a last resort.
static Standpoints find_standpoints(const Tracer *tracer, const FloorPlan *plan, float wall_bearing) {
    Standpoints standpoints = {0};
    float lowest = INFINITY;
    EACH (const LevelPoint, point, plan->points) lowest = fminf(lowest, point->floor);
    EACH (const LevelPoint, point, plan->points) {
        const float rise = point->position.y - point->floor;
        const bool is_low = rise < 0.7F * plan->eye_height;
        vec3s eye = point->position;
        eye.y = (is_low ? point->floor : eye.y) + plan->eye_height;
        if (point->position.y + point->headroom < eye.y + 0.2F * plan->eye_height) continue;
        const bool is_upstairs = point->floor > lowest + 0.7F * plan->storey_height;
        const float weight = (is_low ? 1 : 0.4F) * (is_upstairs ? 0.7F : 1);
        array_push(&standpoints,
                   (Standpoint){{eye, weight}, look_around(tracer, eye, wall_bearing), point->cell, point->is_roofed});
    }
    return standpoints;
}

// Means over some of the standpoints.
typedef struct {
    Surroundings around;
    float roofed;
    float floor_share; // of the plan's cells, those that hold one
} Summary;

static bool qualifies(const Standpoint *standpoint, Surroundings least) {
    return standpoint->around.walled >= least.walled && standpoint->around.fronts >= least.fronts;
}

static Summary summarize(const Standpoints *standpoints, Surroundings least) {
    float count = 0;
    EACH (const Standpoint, at, *standpoints) count += (float)qualifies(at, least);
    Summary mean = {0};
    int last_cell = -1;
    EACH (const Standpoint, at, *standpoints) {
        if (!qualifies(at, least)) continue;
        mean.around.walled += at->around.walled / count;
        mean.around.upright += at->around.upright / count;
        mean.around.fronts += at->around.fronts / count;
        mean.around.width += at->around.width / count;
        mean.around.open_side = vec3_step(mean.around.open_side, at->around.open_side, 1 / count);
        mean.roofed += (float)at->is_roofed / count;
        mean.floor_share += (float)(at->cell != last_cell) / PLAN_CELLS;
        last_cell = at->cell;
    }
    return mean;
}

// In metres, centimetres or millimetres. It only settles what the shape leaves in doubt.
static bool is_a_rooms_height(float height) {
    return (height >= 1.9F && height < 45) || (height >= 190 && height < 1700) || height >= 1900;
}

static bool is_interior(Summary mean, const FloorPlan *plan, float model_height) {
    const Surroundings around = mean.around;
    const float height = plan->storey_height;
    const bool is_roofed = mean.roofed > 0.5F;
    const bool is_mostly_room = mean.floor_share > 0.5F && height > 0.7F * model_height;
    if (mean.floor_share < 0.15F) return false;
    if (around.upright < 0.5F * around.walled) return false; // a bowl, a helmet
    if (around.fronts < 0.01F) return false;                 // the empty inside of a solid
    // A vase or a booth is narrow for its height. A tall hall is too, but not for the height of an eye.
    if (around.width < (is_roofed ? 0.45F : 1.1F) * height && around.width < 4 * plan->eye_height) return false;
    if (around.fronts < 0.25F) return is_mostly_room && is_a_rooms_height(height); // a shell with things in it
    const bool is_building = mean.floor_share > 0.3F && around.upright > 0.7F * around.walled && around.fronts > 0.6F;
    return is_a_rooms_height(height) || is_building || (is_roofed && is_mostly_room);
}

static bool lacks_a_wall(Summary mean) { return glms_vec3_norm(mean.around.open_side) > 0.12F; }

// A floor near the bottom, with upright walls to one side of it.
static bool is_diorama(Summary mean, const FloorPlan *plan, float model_height) {
    return mean.floor_share > 0.3F && mean.around.upright > 0.7F * mean.around.walled && lacks_a_wall(mean) &&
           plan->storey_height > 0.65F * model_height && plan->narrowest > 0.6F * plan->storey_height;
}

Interior interior_find(const Tracer *tracer, const Subject *subject) {
    // Among the backs of faces one is likely inside a foundation or a cupboard, so that is the last resort.
    static const Surroundings WALLED_IN[] = {{.walled = 0.6F, .fronts = 0.6F}, {.walled = 0.6F}};
    const float model_height = subject->bounds.max.y - subject->bounds.min.y;
    FloorPlan plan = floor_plan_trace(tracer, subject);
    Standpoints standpoints = find_standpoints(tracer, &plan, subject->wall_bearing);
    const Summary overall = summarize(&standpoints, (Surroundings){.walled = 0.2F, .fronts = 0.25F});
    Interior interior = {.kind = is_diorama(overall, &plan, model_height) ? MODEL_DIORAMA : MODEL_OBJECT,
                         .eye_height = plan.eye_height,
                         .eye_spacing = fmaxf(plan.cell_size, 0.5F * plan.eye_height),
                         .height = plan.storey_height,
                         .wall_bearing = subject->wall_bearing,
                         .open_side = overall.around.open_side};
    // Even in a corner of two walls there are spots that are walled in, but they show little of it.
    const bool is_corner = interior.kind == MODEL_DIORAMA && overall.around.walled < 0.64F && overall.roofed < 0.15F;
    Surroundings least = WALLED_IN[0];
    for (size_t i = 0; i < COUNT_OF(WALLED_IN) && !is_corner && interior.kind != MODEL_INTERIOR; i++) {
        least = WALLED_IN[i];
        const Summary mean = summarize(&standpoints, least);
        interior.width = mean.around.width;
        if (is_interior(mean, &plan, model_height)) interior.kind = MODEL_INTERIOR;
    }
    if (interior.kind == MODEL_DIORAMA && overall.roofed > 0.5F) { // a room with a ceiling that lacks two walls
        interior.kind = MODEL_INTERIOR;
        interior.width = overall.around.width;
    }
    interior.lacks_a_wall = lacks_a_wall(overall);
    if (interior.lacks_a_wall) least.walled = 0.2F; // the best views are from the open side
    EACH (const Standpoint, at, standpoints) {
        const bool is_in_yard =
            overall.roofed > 0.15F && !at->is_roofed && at->around.sky > 0.2F; // an atrium has less sky
        if (qualifies(at, least))
            array_push(&interior.eyes, (Eye){at->eye.position, at->eye.weight * (is_in_yard ? 0.15F : 1)});
    }
    if (interior.kind == MODEL_INTERIOR && !interior.eyes.count) interior.kind = MODEL_OBJECT;
    array_free(&standpoints);
    floor_plan_free(&plan);
    return interior;
}

void interior_free(Interior *interior) { array_free(&interior->eyes); }
