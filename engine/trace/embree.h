// Embree 3 and 4 under one set of names.
#pragma once

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>

static inline void embree_intersect(RTCScene scene, struct RTCRayHit *query) { rtcIntersect1(scene, query, NULL); }
static inline void embree_occluded(RTCScene scene, struct RTCRay *ray) { rtcOccluded1(scene, ray, NULL); }
#else
#include <embree3/rtcore.h>

static inline void embree_intersect(RTCScene scene, struct RTCRayHit *query) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcIntersect1(scene, &context, query);
}

static inline void embree_occluded(RTCScene scene, struct RTCRay *ray) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcOccluded1(scene, &context, ray);
}
#endif
