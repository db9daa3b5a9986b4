// Embree 3 and 4 under one set of names, called with denormals flushed to zero, as it asks.
#pragma once

#include "base/geometry.h"
#include "system/denormals.h"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>

typedef struct RTCRayQueryContext EmbreeContext;
#define EMBREE_QUERY_FILTERS RTC_SCENE_FLAG_FILTER_FUNCTION_IN_ARGUMENTS

// The filter may be NULL. It is given the context.
static inline void embree_intersect(RTCScene scene, struct RTCRayHit *query, EmbreeContext *context,
                                    RTCFilterFunctionN filter) {
    struct RTCIntersectArguments arguments;
    rtcInitIntersectArguments(&arguments);
    rtcInitRayQueryContext(context);
    arguments.context = context;
    arguments.filter = filter;
    if (filter) arguments.flags = RTC_RAY_QUERY_FLAG_INVOKE_ARGUMENT_FILTER;
    const uint32_t flushed = denormals_flush();
    rtcIntersect1(scene, query, &arguments);
    denormals_restore(flushed);
}

static inline void embree_occluded(RTCScene scene, struct RTCRay *ray) {
    const uint32_t flushed = denormals_flush();
    rtcOccluded1(scene, ray, NULL);
    denormals_restore(flushed);
}
#else
#include <embree3/rtcore.h>

typedef struct RTCIntersectContext EmbreeContext;
#define EMBREE_QUERY_FILTERS RTC_SCENE_FLAG_CONTEXT_FILTER_FUNCTION

static inline void embree_intersect(RTCScene scene, struct RTCRayHit *query, EmbreeContext *context,
                                    RTCFilterFunctionN filter) {
    rtcInitIntersectContext(context);
    context->filter = filter;
    const uint32_t flushed = denormals_flush();
    rtcIntersect1(scene, context, query);
    denormals_restore(flushed);
}

static inline void embree_occluded(RTCScene scene, struct RTCRay *ray) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    const uint32_t flushed = denormals_flush();
    rtcOccluded1(scene, &context, ray);
    denormals_restore(flushed);
}
#endif

static inline struct RTCRay embree_ray(vec3s origin, vec3s direction, float reach) {
    return (struct RTCRay){origin.x,    origin.y,    origin.z, 0,     direction.x,
                           direction.y, direction.z, 0,        reach, .mask = UINT32_MAX};
}
