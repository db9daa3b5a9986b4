#include "trace/volume_segments.h"

#include "trace/embree.h"

typedef struct {
    uint32_t volume;
    float distance;
    bool faces_away;
} Crossing;

typedef struct {
    EmbreeContext embree;
    int count;
    Crossing crossings[MOST_CROSSINGS]; // in order, so that they add up alike in every run
} Passage;

static bool comes_before(const Crossing *a, const Crossing *b) {
    return a->volume != b->volume ? a->volume < b->volume : a->distance < b->distance;
}

// Turns down every hit, so that Embree goes on to the next. A ray through an edge meets both of its faces.
static void note_crossing(const struct RTCFilterFunctionNArguments *arguments) {
    Passage *passage = (Passage *)arguments->context;
    const struct RTCRay *ray = (const struct RTCRay *)arguments->ray;
    const struct RTCHit *hit = (const struct RTCHit *)arguments->hit;
    const Crossing found = {hit->geomID, ray->tfar,
                            hit->Ng_x * ray->dir_x + hit->Ng_y * ray->dir_y + hit->Ng_z * ray->dir_z > 0};
    *arguments->valid = 0;
    for (const Crossing *known = passage->crossings; known < passage->crossings + passage->count; known++)
        if (known->volume == found.volume && known->faces_away == found.faces_away &&
            fabsf(known->distance - found.distance) <= 1e-5F * found.distance)
            return;
    if (passage->count == MOST_CROSSINGS) return;
    Crossing *slot = &passage->crossings[passage->count++];
    for (; slot > passage->crossings && comes_before(&found, slot - 1); slot--) *slot = slot[-1];
    *slot = found;
}

// As in the thickness pass, a way out adds its distance and a way in subtracts its own. The ray goes on beyond its
// reach, or it would not know of a volume that it never leaves.
int trace_volumes(const Tracer *tracer, Ray ray, VolumeSegment segments[MOST_CROSSINGS]) {
    RTCScene scene = tracer_volume_scene(tracer);
    if (!scene) return 0;
    Passage passage;
    passage.count = 0;
    struct RTCRayHit query = {embree_ray(ray.origin, ray.direction, INFINITY), {.geomID = RTC_INVALID_GEOMETRY_ID}};
    query.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
    embree_intersect(scene, &query, &passage.embree, note_crossing);
    int count = 0;
    for (const Crossing *next = passage.crossings, *end = next + passage.count; next < end;) {
        VolumeSegment segment = {next->volume};
        int unpaired = 0;
        for (; next < end && next->volume == segment.volume; next++) {
            segment.length += (next->faces_away ? 1.0F : -1.0F) * MIN(next->distance, ray.reach);
            unpaired += next->faces_away ? 1 : -1;
        }
        if (!unpaired) // it starts outside, so the sign is known without asking whether the transform mirrors
            segment.length = fabsf(segment.length);
        else if (transform_mirrors(&tracer_snapshot(tracer)->volumes.items[segment.volume].transform))
            segment.length *= -1;
        if (segment.length > 0) segments[count++] = segment;
    }
    return count;
}
