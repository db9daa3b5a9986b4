// Depth alone misorders a lake and a bottle beside it. So it only proposes the order: a large triangle and whatever
// overlaps it in the picture are compared by their planes, and the one in front waits for the other.
#include "render/effects/blend_order.h"

#include "render/common/rank.h"

enum { FEWEST_LARGE = 16, MOST_LARGE = 1024, MOST_COMPARISONS = 1 << 21 };
static const float LARGE_AREA = 4 / 400.0F; // of an extent; among few pieces, all count as large

void pieces_add(Pieces *pieces, const View *view, Piece piece) {
    Box seen = box_empty();
    int behind = 0;
    for (int i = 0; i < 3; i++) {
        const vec4s clip = glms_mat4_mulv(view->projection.matrix, glms_vec4(piece.corners[i], 1));
        const float depth = MAX(clip.w, view->near_plane);
        behind += !(clip.w > view->near_plane);
        seen = box_including(seen, vec3_of(clip.x / depth, clip.y / depth, depth));
    }
    piece.depth = box_center(seen).z; // and not the centroid's, so that the two halves of a quad stay together
    piece.extent = behind ? (Extent){-1, -1, 1, 1}
                          : (Extent){MAX(seen.min.x, -1), MAX(seen.min.y, -1), MIN(seen.max.x, 1), MIN(seen.max.y, 1)};
    if (behind < 3 && piece.extent.left <= piece.extent.right && piece.extent.bottom <= piece.extent.top)
        array_push(pieces, piece);
}

static float area_of(Extent extent) { return (extent.right - extent.left) * (extent.top - extent.bottom); }

static bool extents_meet(Extent a, Extent b) {
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

// Whether a plane through the eye and an edge of `a` has all of `b` on its outer side.
static bool is_beside(const Piece *a, const Piece *b) {
    for (int edge = 0; edge < 3; edge++) {
        const vec3s from = a->corners[edge];
        vec3s inward = glms_vec3_cross(from, glms_vec3_sub(a->corners[(edge + 1) % 3], from));
        if (glms_vec3_dot(inward, glms_vec3_sub(a->corners[(edge + 2) % 3], from)) < 0)
            inward = glms_vec3_negate(inward);
        const float slack = 1e-6F * glms_vec3_norm(inward) * glms_vec3_norm(from);
        int outside = 0;
        for (int i = 0; i < 3; i++) outside += glms_vec3_dot(inward, b->corners[i]) <= slack;
        if (outside == 3) return true;
    }
    return false;
}

typedef struct {
    bool beyond; // some corner lies there
    bool before;
    bool middle_beyond;
} Sides;

static Sides sides_of(const Piece *piece, const Piece *plane) {
    const vec3s origin = plane->corners[0];
    vec3s away = glms_vec3_cross(glms_vec3_sub(plane->corners[1], origin), glms_vec3_sub(plane->corners[2], origin));
    if (glms_vec3_dot(away, origin) < 0) away = glms_vec3_negate(away);
    const float slack = 2e-6F * glms_vec3_norm(away) * glms_vec3_norm(origin);
    Sides sides = {0};
    float sum = 0;
    for (int i = 0; i < 3; i++) {
        const float height = glms_vec3_dot(away, glms_vec3_sub(piece->corners[i], origin));
        sides.beyond |= height > slack;
        sides.before |= height < -slack;
        sum += height;
    }
    sides.middle_beyond = sum > 0;
    return sides;
}

static bool lies_behind(const Piece *far, const Piece *near) {
    if (far->kind == PIECE_WHOLE_MESH || near->kind == PIECE_WHOLE_MESH) return false;
    if (is_beside(far, near) || is_beside(near, far)) return false;
    const Sides of_far = sides_of(far, near);
    const Sides of_near = sides_of(near, far);
    if (!of_far.beyond && !of_far.before) return far->source < near->source;
    if (of_far.beyond != of_far.before) return of_far.beyond;
    if (of_near.beyond != of_near.before) return of_near.before;
    // They cut through each other, and the middle of the lesser decides.
    const bool far_is_lesser =
        far->kind != near->kind ? far->kind == PIECE_PARTICLE : area_of(far->extent) < area_of(near->extent);
    return far_is_lesser ? of_far.middle_beyond : !of_near.middle_beyond;
}

typedef ARRAY(Rank) Ranks;

typedef struct {
    const Piece *pieces;
    Ranks all; // both far to near
    Ranks large;
    bool *is_large;
    bool *is_taken;
    Indices order;
} Sorter;

static void choose_large(Sorter *sorter, size_t count) {
    Ranks by_area = {0};
    for (size_t i = 0; i < count; i++) {
        const Piece *piece = &sorter->pieces[i];
        if (piece->kind == PIECE_TRIANGLE && (count <= MOST_LARGE || area_of(piece->extent) > LARGE_AREA))
            array_push(&by_area, (Rank){area_of(piece->extent), i});
    }
    array_sort(&by_area, farther_first);
    const size_t most = MIN(MAX(MOST_COMPARISONS / (count + 1), FEWEST_LARGE), MOST_LARGE);
    for (size_t i = 0; i < MIN(by_area.count, most); i++) sorter->is_large[by_area.items[i].index] = true;
    EACH (const Rank, rank, sorter->all)
        if (sorter->is_large[rank->index]) array_push(&sorter->large, *rank);
    array_free(&by_area);
}

// At least every second level is a large triangle, which bounds the depth of the recursion.
static void take(Sorter *sorter, size_t index) {
    const Piece *piece = &sorter->pieces[index];
    const Ranks *rivals = sorter->is_large[index] ? &sorter->all : &sorter->large;
    sorter->is_taken[index] = true;
    for (size_t i = 0; i < rivals->count; i++) {
        const size_t rival = rivals->items[i].index;
        if (!sorter->is_taken[rival] && extents_meet(sorter->pieces[rival].extent, piece->extent) &&
            lies_behind(&sorter->pieces[rival], piece))
            take(sorter, rival);
    }
    array_push(&sorter->order, (uint32_t)index);
}

Indices pieces_in_order(const Pieces *pieces) {
    Sorter sorter = {.pieces = pieces->items,
                     .is_large = allocate(pieces->count, sizeof(bool)),
                     .is_taken = allocate(pieces->count, sizeof(bool))};
    for (size_t i = 0; i < pieces->count; i++) array_push(&sorter.all, (Rank){pieces->items[i].depth, i});
    array_sort(&sorter.all, farther_first);
    choose_large(&sorter, pieces->count);
    EACH (const Rank, rank, sorter.all)
        if (!sorter.is_taken[rank->index]) take(&sorter, rank->index);
    array_free(&sorter.all);
    array_free(&sorter.large);
    free(sorter.is_large);
    free(sorter.is_taken);
    return sorter.order;
}
