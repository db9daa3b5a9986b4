// Descends a quadtree over the picture. Each node keeps those of its parent's lamps that reach its own surfaces, so
// the work follows the lamps that each pixel sees, not the number in the scene.
#include "render/light/lamp_culling.h"

#include <string.h>

enum { MOST_LEVELS = 12 };

typedef struct {
    vec3s position;
    float range;
} Ball;

typedef struct {
    int columns;
    int rows;
    Box *boxes; // around each node's surfaces, relative to the eye
    uint32_t *survivors;
} Level;

typedef struct {
    LampTiles *lists;
    const View *view;
    const TileGrid *grid;
    Ball *balls;
    uint32_t class_ends[LAMP_CLASSES];
    Level levels[MOST_LEVELS];
    int leaf_level;
    float tile_radius; // from a tile's middle ray to its corners, at a depth of 1
    TileList last_list;
    size_t budget;
} Culler;

// A tile's surfaces lie near one short piece of its middle ray, which is a much tighter bound than a box.
typedef struct {
    vec3s start;
    vec3s along;
    float radius;
} Capsule;

static Capsule capsule_of(const Culler *culler, int column, int row) {
    const DepthRange range = culler->grid->tiles.items[row * culler->grid->columns + column];
    const vec3s ray = tile_ray(culler->view, column, row);
    return (Capsule){glms_vec3_scale(ray, range.near), glms_vec3_scale(ray, range.far - range.near),
                     culler->tile_radius * range.far};
}

static Box box_of_tile(const Culler *culler, int column, int row) {
    const DepthRange range = culler->grid->tiles.items[row * culler->grid->columns + column];
    if (range.far < range.near) return box_empty();
    const Capsule capsule = capsule_of(culler, column, row);
    return box_union(box_around(capsule.start, culler->tile_radius * range.near),
                     box_around(glms_vec3_add(capsule.start, capsule.along), capsule.radius));
}

// Returns the level of the root.
static int build_levels(Culler *culler) {
    for (int at = 0;; at++) {
        Level *level = &culler->levels[at];
        level->columns = ((culler->grid->columns - 1) >> at) + 1;
        level->rows = ((culler->grid->rows - 1) >> at) + 1;
        level->boxes = reallocate(NULL, (size_t)level->columns * (size_t)level->rows, sizeof(Box));
        level->survivors = reallocate(NULL, culler->lists->visible.count, sizeof(uint32_t));
        for (int row = 0; row < level->rows; row++) {
            for (int column = 0; column < level->columns; column++) {
                Box box = at ? box_empty() : box_of_tile(culler, column, row);
                for (int child = 0; at && child < 4; child++) {
                    const int x = MIN(2 * column + child % 2, level[-1].columns - 1);
                    const int y = MIN(2 * row + child / 2, level[-1].rows - 1);
                    box = box_union(box, level[-1].boxes[y * level[-1].columns + x]);
                }
                level->boxes[row * level->columns + column] = box;
            }
        }
        if (level->columns == 1 && level->rows == 1) return at;
    }
}

static size_t keep_near_box(const Ball *balls, Box box, const uint32_t *from, size_t count, uint32_t *to) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const Ball ball = balls[from[i]];
        to[kept] = from[i];
        kept += box_distance_squared(box, ball.position) < ball.range * ball.range;
    }
    return kept;
}

static size_t keep_near_capsule(const Ball *balls, Capsule capsule, const uint32_t *from, size_t count, uint32_t *to) {
    const vec3s measure = glms_vec3_divs(capsule.along, glms_vec3_norm2(capsule.along) + 1e-30F);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const Ball ball = balls[from[i]];
        const vec3s offset = glms_vec3_sub(ball.position, capsule.start);
        const float way = glms_vec3_dot(offset, measure);
        const float reach = ball.range + capsule.radius;
        to[kept] = from[i];
        kept += glms_vec3_norm2(vec3_step(offset, capsule.along, -MIN(MAX(way, 0), 1))) < reach * reach;
    }
    return kept;
}

// Whether a spot's cone, of any angle up to 180 degrees, touches a sphere.
static bool cone_touches(const PackedLamp *lamp, vec3s center, float radius) {
    const vec3s offset = glms_vec3_sub(center, lamp->position);
    const vec3s axis = glms_vec3_normalize(lamp->cone_axis);
    const float ahead = -glms_vec3_dot(offset, axis);
    const float aside = glms_vec3_norm(glms_vec3_cross(offset, axis));
    const float sine = sqrtf(fmaxf(1 - lamp->cone_cosine * lamp->cone_cosine, 0));
    const bool is_past_the_tip = ahead * lamp->cone_cosine + aside * sine < 0;
    const float outside = aside * lamp->cone_cosine - ahead * sine;
    return (is_past_the_tip && outside > 0 ? glms_vec3_norm(offset) : outside) <=
           radius + 1e-3F * glms_vec3_norm(offset);
}

static size_t keep_in_cone(const Culler *culler, Box box, uint32_t *list, size_t count) {
    size_t kept = count;
    while (kept && list[kept - 1] >= culler->class_ends[LAMP_PLAIN]) kept--; // plain lamps come first, and have none
    for (size_t i = kept; i < count; i++) {
        const PackedLamp *lamp = &culler->lists->visible.items[list[i]];
        list[kept] = list[i];
        kept += !lamp_is_spot(lamp) || cone_touches(lamp, box_center(box), box_radius(box));
    }
    return kept;
}

static TileList store_list(Culler *culler, const uint32_t *list, size_t count) {
    LampTiles *lists = culler->lists;
    TileList *last = &culler->last_list;
    // Neighbours often have the same lamps, and a thousand lamps in one place always do.
    if (last->ends[LAMP_CLASSES - 1] - last->start == count &&
        !memcmp(lists->indices.items + last->start, list, count * sizeof *list))
        return *last;
    last->start = (uint32_t)lists->indices.count;
    array_resize(&lists->indices, last->start + count);
    memcpy(lists->indices.items + last->start, list, count * sizeof *list);
    lists->longest = MAX(lists->longest, count);
    for (int i = LAMP_CLASSES - 1; i >= 0; i--) {
        while (count && list[count - 1] >= culler->class_ends[i]) count--;
        last->ends[i] = last->start + (uint32_t)count;
    }
    return *last;
}

static void descend(Culler *culler, int at, int column, int row, const uint32_t *lamps, size_t count) {
    const Level *level = &culler->levels[at];
    if (column >= level->columns || row >= level->rows || culler->lists->indices.count > culler->budget) return;
    const Box box = level->boxes[row * level->columns + column];
    if (box_is_empty(box)) return;
    count = at ? keep_near_box(culler->balls, box, lamps, count, level->survivors)
               : keep_near_capsule(culler->balls, capsule_of(culler, column, row), lamps, count, level->survivors);
    count = keep_in_cone(culler, box, level->survivors, count);
    if (!count) return;
    if (at == culler->leaf_level) {
        culler->lists->tiles.items[row * level->columns + column] = store_list(culler, level->survivors, count);
        return;
    }
    for (int child = 0; child < 4; child++)
        descend(culler, at - 1, 2 * column + child % 2, 2 * row + child / 2, level->survivors, count);
}

void cull_lamps(LampTiles *lists, const View *view, const TileGrid *grid, size_t budget) {
    const size_t count = lists->visible.count;
    Culler culler = {.lists = lists, .view = view, .grid = grid, .budget = budget};
    culler.tile_radius = (TILE - 0.9F) * GLM_SQRT1_2f / view->projection.pixels_per_unit + 1e-6F; // pixel centres only
    culler.balls = allocate(count, sizeof *culler.balls);
    uint32_t *all = allocate(count, sizeof *all);
    for (uint32_t i = 0; i < count; i++) {
        const PackedLamp *lamp = &lists->visible.items[i];
        all[i] = i;
        culler.balls[i] = (Ball){lamp->position, lamp_range(lamp)};
        for (LampClass later = lamp_class(lamp); later < LAMP_CLASSES; later++) culler.class_ends[later]++;
    }
    const int root = build_levels(&culler);
    for (;; culler.leaf_level++) {
        const Level *leaves = &culler.levels[culler.leaf_level];
        array_resize(&lists->tiles, (size_t)leaves->columns * (size_t)leaves->rows);
        memset(lists->tiles.items, 0, lists->tiles.count * sizeof(TileList));
        lists->indices.count = lists->longest = 0;
        culler.last_list = (TileList){0};
        descend(&culler, root, 0, 0, all, count);
        if (lists->indices.count <= budget || culler.leaf_level == root) break;
    }
    lists->tile_shift = TILE_SHIFT + culler.leaf_level;
    for (int at = 0; at <= root; at++) {
        free(culler.levels[at].boxes);
        free(culler.levels[at].survivors);
    }
    free(culler.balls);
    free(all);
}
