#include "render/effects/blend_order.h"

#include "render/common/rank.h"

enum { MOST_COMPARED = 512 }; // past this many panes, the distance alone decides

static int farther_pane_first(const void *a, const void *b) {
    const Pane *first = a;
    const Pane *second = b;
    return first->distance != second->distance ? ORDER(second->distance, first->distance)
                                               : ORDER(first->transform, second->transform);
}

// Whether some axis-aligned plane has `far` on one side, and `near` and the eye on the other.
static bool parted_toward_eye(Box far, Box near, vec3s eye) {
    for (int axis = 0; axis < 3; axis++) {
        if (MIN(near.min.raw[axis], eye.raw[axis]) >= far.max.raw[axis]) return true;
        if (MAX(near.max.raw[axis], eye.raw[axis]) <= far.min.raw[axis]) return true;
    }
    return false;
}

static bool must_precede(const Pane *far, const Pane *near, vec3s eye) {
    return parted_toward_eye(far->bounds, near->bounds, eye) && !parted_toward_eye(near->bounds, far->bounds, eye);
}

// The distance to their middles misorders a lake and a bottle beside it, so where two panes' bounds are apart, the
// plane between them has the last word.
void order_panes(Panes *panes, const View *view) {
    const vec3s eye = view->projection.origin;
    EACH (Pane, pane, *panes) pane->distance = glms_vec3_distance(box_center(pane->bounds), eye);
    array_sort(panes, farther_pane_first);
    const size_t count = panes->count;
    if (count > MOST_COMPARED) return;
    Pane *waiting = duplicate(panes->items, count, sizeof *waiting);
    size_t *behind = allocate(count, sizeof *behind); // how many must still go before each; SIZE_MAX once it has gone
    for (size_t near = 0; near < count; near++)
        for (size_t far = 0; far < count; far++) behind[near] += must_precede(&waiting[far], &waiting[near], eye);
    for (size_t placed = 0; placed < count; placed++) {
        size_t next = 0;
        for (size_t i = 1; i < count; i++)
            if (behind[i] < behind[next]) next = i;
        panes->items[placed] = waiting[next];
        behind[next] = SIZE_MAX;
        for (size_t i = 0; i < count; i++)
            if (behind[i] != SIZE_MAX) behind[i] -= must_precede(&waiting[next], &waiting[i], eye);
    }
    free(waiting);
    free(behind);
}

void order_triangles(const Pane *pane, vec3s eye, Indices *indices) {
    const Mesh *mesh = pane->mesh;
    const Detail detail = mesh->details[pane->detail];
    ARRAY(Rank) triangles = {0};
    for (uint32_t first = detail.first; first < detail.first + detail.count; first += 3) {
        // The middle of its bounds and not its centroid, so that the two halves of a quad stay together.
        Box bounds = box_empty();
        for (uint32_t i = first; i < first + 3; i++)
            bounds = box_including(bounds, mesh->vertices.items[mesh->indices.items[i]].position);
        array_push(&triangles,
                   (Rank){glms_vec3_distance2(transform_point(pane->transform, box_center(bounds)), eye), first});
    }
    array_sort(&triangles, farther_first);
    indices->count = 0;
    EACH (const Rank, triangle, triangles)
        for (uint32_t i = 0; i < 3; i++) array_push(indices, mesh->indices.items[triangle->index + i]);
    array_free(&triangles);
}
