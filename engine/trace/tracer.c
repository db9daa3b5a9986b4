#include "trace/tracer.h"

#include "system/threads.h"
#include "trace/bump_variance.h"
#include "trace/embree.h"
#include "trace/texel.h"

#include <stdio.h>
#include <string.h>

enum { LAYERS = 4 }; // one Embree scene for each bit of HitMask, since not every build of Embree has masks

// A mesh with few triangles in all its copies is traced in world space, which is much quicker than as an instance.
enum { MOST_FLATTENED_TRIANGLES = 50000 };

typedef struct {
    size_t copies;
    RTCScene scene; // NULL unless the copies are instances
} Prototype;

struct Tracer {
    Snapshot snapshot;
    RTCDevice device;
    RTCScene layers[LAYERS]; // NULL for an empty one
    RTCScene volumes;
    ARRAY(BumpVariance) bump_variances; // one for each state
    Prototype *prototypes;              // one for each batch, during the build
    bool is_built;
};

Tracer *tracer_create(Snapshot snapshot) { return duplicate(&(Tracer){.snapshot = snapshot}, 1, sizeof(Tracer)); }

static void release_prototypes(Tracer *tracer) {
    for (size_t i = 0; tracer->prototypes && i < tracer->snapshot.batches.count; i++)
        if (tracer->prototypes[i].scene) rtcReleaseScene(tracer->prototypes[i].scene);
    free(tracer->prototypes);
    tracer->prototypes = NULL;
}

static void release_embree(Tracer *tracer) {
    release_prototypes(tracer);
    for (int i = 0; i < LAYERS; i++)
        if (tracer->layers[i]) rtcReleaseScene(tracer->layers[i]);
    if (tracer->volumes) rtcReleaseScene(tracer->volumes);
    if (tracer->device) rtcReleaseDevice(tracer->device);
    array_free(&tracer->bump_variances);
    *tracer = (Tracer){.snapshot = tracer->snapshot};
}

void tracer_free(Tracer *tracer) {
    if (!tracer) return;
    release_embree(tracer);
    snapshot_free(&tracer->snapshot);
    free(tracer);
}

const Snapshot *tracer_snapshot(const Tracer *tracer) { return &tracer->snapshot; }

RTCScene tracer_volume_scene(const Tracer *tracer) { return tracer->volumes; }

float tracer_bump_variance(const Tracer *tracer, const MaterialState *state, float texels) {
    return bump_variance_within(&tracer->bump_variances.items[state - tracer->snapshot.states.items], texels);
}

static bool is_hole(const TracedBatch *batch, uint32_t triangle, float u, float v) {
    const MeshPoint point = mesh_point(batch->mesh, triangle, u, v);
    return diffuse_texel(batch, &point).w < batch->state->cutout;
}

static void pass_through_holes(const struct RTCFilterFunctionNArguments *arguments) {
    const TracedBatch *batch = arguments->geometryUserPtr;
    const struct RTCHit *hit = (const struct RTCHit *)arguments->hit; // rays are traced one at a time
    if (is_hole(batch, hit->primID, hit->u, hit->v)) *arguments->valid = 0;
}

// Embree keeps the first error of each thread until it is read. A NULL device has that of making one.
static void check_embree(RTCDevice device) {
    switch (rtcGetDeviceError(device)) {
    case RTC_ERROR_NONE: return;
    case RTC_ERROR_OUT_OF_MEMORY: memory_exhausted();
    case RTC_ERROR_UNSUPPORTED_CPU: error_trap_jump("rays cannot be traced: Embree does not support this processor");
    case RTC_ERROR_INVALID_ARGUMENT: error_trap_jump("rays cannot be traced: Embree refused an argument");
    case RTC_ERROR_INVALID_OPERATION:
        error_trap_jump("rays cannot be traced: Embree refused an operation; it may be built without a feature");
    default: error_trap_jump("rays cannot be traced: Embree failed with an unknown error");
    }
}

static void commit(RTCDevice device, RTCScene scene) {
    const uint32_t flushed = denormals_flush();
    rtcCommitScene(scene);
    denormals_restore(flushed);
    check_embree(device);
}

static RTCScene new_scene(RTCDevice device) {
    RTCScene scene = rtcNewScene(device);
    if (!scene) check_embree(device);
    rtcSetSceneFlags(scene, RTC_SCENE_FLAG_ROBUST | EMBREE_QUERY_FILTERS); // robust, or rays slip between triangles
    return scene;
}

static void attach(RTCScene scene, RTCGeometry geometry, size_t id) {
    rtcCommitGeometry(geometry);
    rtcAttachGeometryByID(scene, geometry, (unsigned)id);
    rtcReleaseGeometry(geometry);
}

static RTCGeometry triangles_of(RTCDevice device, TracedBatch *batch, const mat4s *transform) {
    const Mesh *mesh = batch->mesh;
    const size_t count = mesh->details[0].count;
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    vec3s *positions = rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(vec3s),
                                               mesh->vertices.count);
    uint32_t *indices =
        rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, sizeof(uint32_t[3]), count / 3);
    if (!positions || !indices) {
        if (geometry) rtcReleaseGeometry(geometry);
        check_embree(device);
        memory_exhausted();
    }
    EACH (const Vertex, vertex, mesh->vertices) *positions++ = transform_point(transform, vertex->position);
    memcpy(indices, mesh->indices.items, count * sizeof *indices);
    if (batch->state->flags & MATERIAL_CUTOUT) {
        rtcSetGeometryUserData(geometry, batch);
        rtcSetGeometryIntersectFilterFunction(geometry, pass_through_holes);
        rtcSetGeometryOccludedFilterFunction(geometry, pass_through_holes);
    }
    return geometry;
}

static RTCGeometry instance_of(RTCDevice device, TracedBatch *batch, RTCScene *prototype, const mat4s *transform) {
    if (!*prototype) {
        const mat4s identity = glms_mat4_identity();
        *prototype = new_scene(device);
        attach(*prototype, triangles_of(device, batch, &identity), 0);
        commit(device, *prototype);
    }
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_INSTANCE);
    rtcSetGeometryInstancedScene(geometry, *prototype);
    rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, transform);
    return geometry;
}

static RTCScene scene_of_volumes(RTCDevice device, const VolumeInstances *volumes) {
    static const MaterialState PLAIN = {0};
    RTCScene scene = new_scene(device);
    for (size_t i = 0; i < volumes->count; i++)
        attach(scene,
               triangles_of(device, &(TracedBatch){volumes->items[i].mesh, &PLAIN}, &volumes->items[i].transform), i);
    return scene;
}

// Embree's count of threads binds a host's own TBB too, so it is given only where they would not all fit.
static RTCDevice new_device(void) {
    char options[32] = "";
    if (thread_limit() < core_count()) snprintf(options, sizeof options, "threads=%zu", thread_limit());
    RTCDevice device = rtcNewDevice(options);
    if (device) return device;
    check_embree(NULL);
    error_trap_jump("rays cannot be traced: Embree did not start");
}

void tracer_build(Tracer *tracer) {
    if (tracer->is_built) return;
    release_embree(tracer); // what a failed build has left
    const Snapshot *snapshot = &tracer->snapshot;
    RTCDevice device = tracer->device = new_device();
    Prototype *prototypes = tracer->prototypes = allocate(snapshot->batches.count, sizeof *prototypes);
    EACH (const MeshInstance, instance, snapshot->instances) prototypes[instance->batch].copies++;
    for (size_t i = 0; i < snapshot->instances.count; i++) {
        const MeshInstance *instance = &snapshot->instances.items[i];
        TracedBatch *batch = &snapshot->batches.items[instance->batch];
        RTCScene *layer = &tracer->layers[i >= snapshot->first_glass    ? 3
                                          : i >= snapshot->opaque_count ? 2
                                                                        : !instance->casts_shadow];
        if (!*layer) *layer = new_scene(device);
        const bool flattens =
            (prototypes[instance->batch].copies - 1) * batch->mesh->details[0].count / 3 <= MOST_FLATTENED_TRIANGLES ||
            !isnormal(glms_mat4_det(instance->transform));
        attach(*layer,
               flattens ? triangles_of(device, batch, &instance->transform)
                        : instance_of(device, batch, &prototypes[instance->batch].scene, &instance->transform),
               i);
    }
    for (int i = 0; i < LAYERS; i++)
        if (tracer->layers[i]) commit(device, tracer->layers[i]);
    release_prototypes(tracer);
    if (snapshot->volumes.count) tracer->volumes = scene_of_volumes(device, &snapshot->volumes);
    if (tracer->volumes) commit(device, tracer->volumes);
    EACH (const MaterialState, state, snapshot->states) array_push(&tracer->bump_variances, bump_variance_of(state));
    tracer->is_built = true;
}

Hit hit_on_triangle(const Tracer *tracer, uint32_t instance, uint32_t triangle, vec2s uv, vec3s direction) {
    const MeshInstance *placed = &tracer->snapshot.instances.items[instance];
    const MeshPoint point = mesh_point(tracer->snapshot.batches.items[placed->batch].mesh, triangle, uv.x, uv.y);
    const vec3s first = point.corners[0]->position;
    const vec3s corner = transform_point(&placed->transform, first);
    const vec3s along_u = transform_vector(&placed->transform, glms_vec3_sub(point.corners[1]->position, first));
    const vec3s along_v = transform_vector(&placed->transform, glms_vec3_sub(point.corners[2]->position, first));
    const vec3s wound = glms_vec3_cross(along_u, along_v);
    const float area = glms_vec3_norm(wound);
    const bool faces_away = glms_vec3_dot(wound, direction) > 0;
    Hit hit = {.instance = instance, .triangle = triangle, .u = uv.x, .v = uv.y};
    hit.face = isnormal(area) ? glms_vec3_scale(wound, (faces_away ? -1 : 1) / area) : glms_vec3_negate(direction);
    hit.is_back = faces_away != tracer->snapshot.batches.items[placed->batch].mirrored;

    // Rounding grows with the triangle's size and with its distance from the origin. The point also keeps that far
    // from the triangle's edges, where it might slip behind the next face.
    const vec3s size = glms_vec3_add(glms_vec3_abs(along_u), glms_vec3_abs(along_v));
    const vec3s rounding = glms_vec3_scale(glms_vec3_add(glms_vec3_abs(corner), size), 1e-6F);
    const float inset = MIN(4 * glms_vec3_max(rounding) * glms_vec3_max(size) / (area + 1e-30F), 0.1F);
    // Only a point near an edge is moved: on a wide ground, that step would carry others through a thin wall.
    const float pull = MIN(MIN(uv.x, uv.y), 1 - uv.x - uv.y) < inset / 3 ? inset : 0;
    hit.position =
        vec3_step(vec3_step(corner, along_u, glm_lerp(uv.x, 1 / 3.0F, pull)), along_v, glm_lerp(uv.y, 1 / 3.0F, pull));
    hit.position = vec3_step(hit.position, hit.face,
                             glms_vec3_dot(rounding, glms_vec3_abs(hit.face)) + glms_vec3_max(rounding) / 2);
    return hit;
}

typedef struct {
    EmbreeContext embree;
    const Hit *ignored;
} Search;

static uint32_t instance_hit(const struct RTCHit *hit) {
    return hit->instID[0] == RTC_INVALID_GEOMETRY_ID ? hit->geomID : hit->instID[0];
}

static void pass_the_ignored(const struct RTCFilterFunctionNArguments *arguments) {
    const Hit *ignored = ((const Search *)arguments->context)->ignored;
    const struct RTCHit *hit = (const struct RTCHit *)arguments->hit;
    if (instance_hit(hit) == ignored->instance && hit->primID == ignored->triangle) *arguments->valid = 0;
}

// The size of a hit's triangle along each axis, at most.
static vec3s extent_of(const Tracer *tracer, const Hit *hit) {
    const MeshInstance *placed = &tracer->snapshot.instances.items[hit->instance];
    const MeshPoint point = mesh_point(tracer->snapshot.batches.items[placed->batch].mesh, hit->triangle, 0, 0);
    vec3s extent = vec3_all(0);
    for (int i = 1; i < 3; i++) {
        const vec3s edge = glms_vec3_sub(point.corners[i]->position, point.corners[0]->position);
        extent = glms_vec3_add(extent, glms_vec3_abs(transform_vector(&placed->transform, edge)));
    }
    return extent;
}

// Beside the ray, as a ground that runs to the horizon is.
static bool is_vast(const Tracer *tracer, const Hit *hit) {
    const float least = 200 * MAX(hit->distance, 2);
    return 2 * glms_vec3_max(box_half_size(tracer->snapshot.instances.items[hit->instance].bounds)) > least &&
           glms_vec3_max(extent_of(tracer, hit)) > least;
}

// The far corners of a vast triangle would round its point by centimetres. The ray knows better where it ended.
static void place_on_ray(const Tracer *tracer, Ray ray, Hit *hit) {
    const vec3s end = vec3_step(ray.origin, ray.direction, (1 - 1e-5F) * hit->distance);
    const float rounding = glms_vec3_dot(extent_of(tracer, hit), glms_vec3_abs(hit->face)) +
                           2 * (glms_vec3_max(glms_vec3_abs(end)) + hit->distance);
    hit->position = vec3_step(end, hit->face, 1e-6F * rounding);
}

// `ignored` may be NULL.
static bool nearest_but(const Tracer *tracer, Ray ray, unsigned mask, const Hit *ignored, Hit *hit) {
    Search search = {.ignored = ignored};
    struct RTCRayHit query = {embree_ray(ray.origin, ray.direction, ray.reach), {.geomID = RTC_INVALID_GEOMETRY_ID}};
    query.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
    for (int i = 0; i < LAYERS; i++)
        if (mask >> i & 1 && tracer->layers[i])
            embree_intersect(tracer->layers[i], &query, &search.embree, ignored ? pass_the_ignored : NULL);
    if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) return false;
    *hit = hit_on_triangle(tracer, instance_hit(&query.hit), query.hit.primID, (vec2s){{query.hit.u, query.hit.v}},
                           ray.direction);
    hit->distance = query.ray.tfar;
    if (is_vast(tracer, hit)) place_on_ray(tracer, ray, hit);
    return true;
}

bool hit_is_drawn(const Tracer *tracer, const Hit *hit) {
    const TracedBatch *batch = &tracer->snapshot.batches.items[tracer->snapshot.instances.items[hit->instance].batch];
    return !hit->is_back || batch->state->flags & MATERIAL_DOUBLE_SIDED;
}

// A distance along the ray that is surely past the hit.
static float beyond(const Hit *hit) {
    return hit->distance * (1 + 1e-5F) + 2e-6F * glms_vec3_max(glms_vec3_abs(hit->position));
}

Ray ray_beyond(Ray ray, const Hit *hit) {
    return (Ray){vec3_step(ray.origin, ray.direction, beyond(hit)), ray.direction, ray.reach - beyond(hit)};
}

bool trace_nearest(const Tracer *tracer, Ray ray, unsigned mask, Hit *hit) {
    if (!nearest_but(tracer, ray, mask, NULL, hit)) return false;
    if (hit_is_drawn(tracer, hit)) return true;
    // Modellers make a two-sided face of two, back to back.
    Hit twin;
    ray.reach = hit->distance + (beyond(hit) - hit->distance) / MAX(-glms_vec3_dot(hit->face, ray.direction), 0.05F);
    if (nearest_but(tracer, ray, mask, hit, &twin) && hit_is_drawn(tracer, &twin)) *hit = twin;
    return true;
}

bool trace_visible(const Tracer *tracer, Ray ray, unsigned mask, Hit *hit) {
    enum { MOST_BACK_FACES = 64 };
    float passed = 0;
    for (int i = 0; i < MOST_BACK_FACES && ray.reach > 0 && trace_nearest(tracer, ray, mask, hit); i++) {
        if (hit_is_drawn(tracer, hit)) {
            hit->distance += passed;
            return true;
        }
        passed += beyond(hit);
        ray = ray_beyond(ray, hit);
    }
    return false;
}

bool trace_is_blocked(const Tracer *tracer, Ray ray) {
    struct RTCRay query = embree_ray(ray.origin, ray.direction, ray.reach);
    if (tracer->layers[0]) embree_occluded(tracer->layers[0], &query);
    return query.tfar < 0;
}

Ray ray_between(vec3s from, vec3s to) {
    const vec3s way = glms_vec3_sub(to, from);
    const float length = glms_vec3_norm(way);
    const float spare = MIN(1e-4F * length, 1e-5F * (length + glms_vec3_max(glms_vec3_abs(to))));
    return (Ray){from, length > 0 ? glms_vec3_divs(way, length) : vec3_of(0, 1, 0), length - spare};
}

bool hit_is_cut_out(const Tracer *tracer, const Hit *hit) {
    const TracedBatch *batch = &tracer->snapshot.batches.items[tracer->snapshot.instances.items[hit->instance].batch];
    return batch->state->flags & MATERIAL_CUTOUT && is_hole(batch, hit->triangle, hit->u, hit->v);
}

vec3s hit_normal(const Tracer *tracer, const Hit *hit) {
    const MeshInstance *instance = &tracer->snapshot.instances.items[hit->instance];
    const MeshPoint point =
        mesh_point(tracer->snapshot.batches.items[instance->batch].mesh, hit->triangle, hit->u, hit->v);
    vec3s normal = vec3_all(0);
    for (int i = 0; i < 3; i++) normal = vec3_step(normal, point.corners[i]->normal, point.weights[i]);
    normal = transform_normal(&instance->transform, normal);
    const float length = copysignf(glms_vec3_norm(normal), glms_vec3_dot(normal, hit->face));
    return isnormal(length) ? glms_vec3_divs(normal, length) : hit->face;
}

Shade hit_shade(const Tracer *tracer, const Hit *hit) {
    const MeshInstance *instance = &tracer->snapshot.instances.items[hit->instance];
    const TracedBatch *batch = &tracer->snapshot.batches.items[instance->batch];
    const MaterialFactors *factors = &tracer->snapshot.factors.items[instance->factors];
    const MeshPoint point = mesh_point(batch->mesh, hit->triangle, hit->u, hit->v);
    Shade shade = {.normal = hit_normal(tracer, hit),
                   .diffuse = glms_vec3_mul(factors->diffuse.rgb, glms_vec3(diffuse_texel(batch, &point))),
                   .emissive = glms_vec3_scale(factors->emissive.rgb, MIN(factors->emissive_intensity, 1e12F)),
                   .unlit = batch->state->flags & MATERIAL_UNLIT};
    if (batch->state->maps[MAP_EMISSIVE].image)
        shade.emissive = glms_vec3_mul(shade.emissive, glms_vec3(map_texel(batch, MAP_EMISSIVE, &point)));
    return shade;
}
