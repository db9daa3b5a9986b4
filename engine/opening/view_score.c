#include "opening/view_score.h"

enum { TILE_COLUMNS = 8, TILE_ROWS = 3, TILES = TILE_COLUMNS * TILE_ROWS };

typedef enum { SHOWS_SKY, SHOWS_VOID, SHOWS_FLOOR, SHOWS_CEILING, SHOWS_UPRIGHT, SHOWS_KINDS } Shows;

// Shares of the picture.
typedef struct {
    float kinds[SHOWS_KINDS];
    float blocked;      // by what is too near to be looked at
    float bare;         // floor, ceiling and sky without detail
    float furniture;    // weighted by the centre
    float cropped;      // of its lower edge, the part that cuts through something
    float edges[TILES]; // of each tile, weighted by the centre
    float depth;        // of its far part and of its middle, in eye heights
} Composition;

static Shows shown_at(const ViewSamples *samples, int index, vec3s eye, float eye_height) {
    const Hit *hit = &samples->hits[index];
    if (samples->shows_background[index]) return index / samples->columns > samples->rows / 2 ? SHOWS_SKY : SHOWS_VOID;
    const float height = (hit->position.y - eye.y) / eye_height;
    if (hit->face.y > 0.9F && height < -0.9F) return SHOWS_FLOOR;
    return hit->face.y < -0.8F && height > 0.4F ? SHOWS_CEILING : SHOWS_UPRIGHT;
}

// A huge ground would make any view out of a window the deepest, so floors do not count.
static float far_distance(const ViewSamples *samples, float least_weight, float share) {
    float distances[VIEW_RAYS];
    size_t count = 0;
    for (int i = 0; i < samples->count; i++)
        if (!samples->shows_background[i] && fabsf(samples->hits[i].face.y) < 0.9F &&
            view_center_weight(samples, i) >= least_weight)
            distances[count++] = samples->hits[i].distance;
    return quantile(distances, count, share);
}

// From 0 to 1. What is within arm's reach blocks any view, and what rises to the eye blocks a view of far things.
static float obstruction(const Hit *hit, vec3s eye, float eye_height, float far, float center_weight) {
    const float rise = glm_smoothstep(-0.6F, -0.2F, (hit->position.y - eye.y) / eye_height);
    const float in_reach = 1 - glm_smoothstep(0.7F, 1.7F, hit->distance / eye_height);
    const float in_front = 1 - glm_smoothstep(0.2F, 0.55F, hit->distance / far);
    return fmaxf(in_reach, (0.4F + 0.6F * rise) * in_front * (0.2F + 0.8F * center_weight));
}

// Below the eye, and nearer than what the horizon meets above it.
static bool is_furniture(const ViewSamples *samples, int index, vec3s eye) {
    const vec3s way = glms_vec3_sub(samples->hits[index].position, eye);
    const Hit *behind = &samples->hits[samples->rows / 2 * samples->columns + index % samples->columns];
    return way.y < 0 && hypotf(way.x, way.z) < 0.93F * behind->distance;
}

static Composition compose(const ViewSamples *samples, vec3s eye, float eye_height) {
    const float far = fmaxf(far_distance(samples, 0, 0.7F), 0.1F * eye_height);
    const float share = 1 / (float)samples->count;
    Composition picture = {.depth =
                               sqrtf(far) * sqrtf(fmaxf(far_distance(samples, 0.93F, 0.4F), 0.3F * far)) / eye_height};
    for (int i = 0; i < samples->count; i++) {
        const Shows kind = shown_at(samples, i, eye, eye_height);
        const float weight = view_center_weight(samples, i);
        const float blocks = kind == SHOWS_UPRIGHT ? obstruction(&samples->hits[i], eye, eye_height, far, weight) : 0;
        const int tile = view_tile_of(samples, i, TILE_COLUMNS, TILE_ROWS);
        picture.kinds[kind] += share;
        if (i < samples->columns && kind != SHOWS_FLOOR) picture.cropped += 1 / (float)samples->columns;
        picture.blocked += share * blocks * (0.3F + weight);
        if (kind == SHOWS_UPRIGHT && is_furniture(samples, i, eye)) picture.furniture += share * weight * (1 - blocks);
        const bool has_edge = view_has_edge_at(samples, i);
        if (!has_edge && kind != SHOWS_UPRIGHT && kind != SHOWS_VOID) picture.bare += share;
        if (has_edge) picture.edges[tile] += TILES * share * weight * (1 - blocks) * (kind == SHOWS_CEILING ? 0.4F : 1);
    }
    return picture;
}

// A good picture has detail all over and on both sides, is furnished and deep, and has little that is bare or in the
// way.
float view_score(const ViewSamples *samples, CameraPose pose, float eye_height, float room_height) {
    const Composition picture = compose(samples, pose.position, eye_height);
    // The subject of a room is its furniture. That of a hall is the hall, which has room to stand clear of things.
    const float hall = glm_smoothstep(2.4F, 3.6F, room_height / eye_height);
    float halves[2] = {0.01F, 0.01F};
    // A tile is soon full, so that a tree or a railing counts for no more than a chair.
    for (int i = 0; i < TILES; i++)
        halves[i % TILE_COLUMNS >= TILE_COLUMNS / 2] += fminf(picture.edges[i], 0.5F) / TILES;
    const float detail = sqrtf(halves[0] * halves[1]);

    const float flaws = (9 + 20 * hall) * picture.blocked + 5 * picture.kinds[SHOWS_VOID] + picture.kinds[SHOWS_SKY] +
                        5 * fmaxf(picture.bare - 0.3F, 0) + 0.9F * sqrtf(picture.cropped);
    // A longer lens has to earn what it leaves out.
    const float taken_in = powf(fminf(picture.depth, 14), 0.85F) * sqrtf(tanf(glm_rad(pose.fov) / 2));

    const float subject = sqrtf(0.03F + hall + fminf(picture.furniture, 0.12F));
    return detail * subject * taken_in * expf(-flaws);
}
