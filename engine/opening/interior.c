#include "opening/interior.h"

#include "opening/view_samples.h"

enum { GRID = 15, COLUMNS = GRID * GRID, MOST_LAYERS = 24, BEARINGS = 16 };

static const float EYE_METRES = 1.6F;
static const float LOWEST_ROOM_METRES = 1.9F;

// A level surface with free space above it.
typedef struct {
    vec3s floor;
    float headroom;
    int column;
    bool is_roofed;
} Footing;

typedef ARRAY(Footing) Footings;

// Drops a plumb line through every storey. The lowest footing comes last.
static void add_footings(Footings *footings, const Tracer *tracer, Box bounds, int column) {
    const vec3s size = glms_vec3_sub(bounds.max, bounds.min);
    const int row = column / GRID;
    vec3s from = vec3_of(bounds.min.x + size.x * ((float)(column % GRID) + 0.5F) / GRID, bounds.max.y + 0.01F * size.y,
                         bounds.min.z + size.z * ((float)row + 0.5F) / GRID);
    Hit hit;
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
        if (!trace_nearest(tracer, (Ray){from, vec3_of(0, -1, 0), INFINITY}, HIT_OPAQUE, &hit)) return;
        const float headroom = fminf(from.y, bounds.max.y) - hit.position.y;
        const bool is_floor = hit.face.y > 0.97F && headroom > 0.04F * size.y;
        // A floor may share its plane with the underside of something, so ask what an eye would see there.
        if (is_floor &&
            fabsf(visible_hit(tracer, from, vec3_of(0, -1, 0), HIT_OPAQUE).distance - hit.distance) < 0.01F * size.y)
            array_push(footings, (Footing){hit.position, headroom, column, layer > 0});
        from.y -= hit.distance + 1e-4F * size.y + 1e-6F * fabsf(from.y);
    }
}

// The median of each column's tallest gap.
static float typical_headroom(const Footings *footings) {
    float tallest[COLUMNS];
    size_t count = 0;
    EACH (const Footing, footing, *footings) {
        if (!count || footing->column != footing[-1].column) tallest[count++] = 0;
        tallest[count - 1] = fmaxf(tallest[count - 1], footing->headroom);
    }
    return quantile(tallest, count, 0.6F);
}

// Few files can be trusted about their units, so take those in which a room of this height is likeliest.
static float units_per_metre(float room_height) { return room_height < 45 ? 1 : room_height < 1700 ? 100 : 1000; }

// What surrounds an eye, as shares of the rays that were cast.
typedef struct {
    float walled;  // level rays that hit anything
    float upright; // level rays that hit a vertical face
    float fronts;  // rays that hit the front of a face, level or lower
    float width;   // the mean free span
    vec3s open_side;
} Surroundings;

static Surroundings look_around(const Tracer *tracer, vec3s eye) {
    Surroundings around = {0};
    for (int i = 0; i < BEARINGS; i++) {
        const float bearing = 2 * GLM_PIf * ((float)i + 0.3F) / BEARINGS;
        const Hit level = visible_hit(tracer, eye, direction_at(bearing, 0), HIT_OPAQUE | HIT_BLENDED);
        const Hit low = visible_hit(tracer, eye, direction_at(bearing, -0.5F), HIT_OPAQUE);
        if (low.distance > 0 && !low.is_back) around.fronts += 0.5F / BEARINGS;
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

// Sums over the columns in which one can stand.
typedef struct {
    Surroundings around;
    float roofed;
} Tally;

static bool adds_up_to_a_place(const Interior *interior, Tally tally, Box bounds) {
    const float count = (float)interior->eyes.count;
    const float floor_share = count / COLUMNS;
    const float width = interior->width;
    const bool is_roofed = tally.roofed > 0.5F * count;
    const bool is_man_high = interior->height >= LOWEST_ROOM_METRES * units_per_metre(interior->height);
    if (floor_share < 0.15F) return false;
    if (tally.around.upright < 0.5F * tally.around.walled) return false; // a bowl, a helmet
    if (tally.around.fronts < 0.01F * count) return false;               // the empty inside of a solid
    // A vase or a booth is narrow for its height. A tall hall is too, but not for the height of an eye.
    if (width < (is_roofed ? 0.45F : 1.1F) * interior->height && width < 4 * interior->eye_height) return false;
    const bool is_mostly_room = floor_share > 0.5F && interior->height > 0.7F * (bounds.max.y - bounds.min.y);
    if (tally.around.fronts < 0.25F * count) return is_man_high && is_mostly_room; // a shell with things in it
    return is_man_high || (is_roofed && is_mostly_room); // a room in miniature, but no cabin of a car and no tray
}

// Takes the lowest footing of each column that has walls around it, and at least this share of fronts.
static Interior interior_on(const Footings *footings, const Tracer *tracer, Box bounds, float least_fronts) {
    Interior interior = {.height = typical_headroom(footings)};
    interior.eye_height = fminf(EYE_METRES * units_per_metre(interior.height), 0.62F * interior.height);
    Tally tally = {0};
    int taken = -1;
    for (size_t i = footings->count; i-- > 0;) {
        const Footing *footing = &footings->items[i];
        if (footing->column == taken || footing->headroom < 1.2F * interior.eye_height) continue;
        const vec3s eye = vec3_step(footing->floor, vec3_of(0, 1, 0), interior.eye_height);
        const Surroundings around = look_around(tracer, eye);
        if (around.walled < 0.6F || around.fronts < least_fronts) continue;
        taken = footing->column;
        array_push(&interior.eyes, eye);
        tally.around.walled += around.walled;
        tally.around.upright += around.upright;
        tally.around.fronts += around.fronts;
        tally.around.width += around.width;
        tally.around.open_side = glms_vec3_add(tally.around.open_side, around.open_side);
        tally.roofed += (float)footing->is_roofed;
    }
    if (!interior.eyes.count) return interior;
    interior.width = tally.around.width / (float)interior.eyes.count;
    interior.open_side = glms_vec3_divs(tally.around.open_side, (float)interior.eyes.count);
    if (!adds_up_to_a_place(&interior, tally, bounds)) array_free(&interior.eyes);
    return interior;
}

Interior interior_find(const Tracer *tracer, const Subject *subject) {
    Footings footings = {0};
    for (int column = 0; column < COLUMNS; column++) add_footings(&footings, tracer, subject->bounds, column);
    // Among the backs of faces one is likely inside a foundation or a cupboard, so that is the last resort.
    Interior interior = interior_on(&footings, tracer, subject->bounds, 0.6F);
    if (!interior.eyes.count) interior = interior_on(&footings, tracer, subject->bounds, 0);
    array_free(&footings);
    return interior;
}

void interior_free(Interior *interior) { array_free(&interior->eyes); }
