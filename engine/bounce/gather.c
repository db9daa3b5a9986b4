#include "bounce/gather.h"

#include "bounce/direct.h"
#include "trace/sampling.h"

#include <string.h>

typedef struct {
    const Field *field;
    const Gathering *job;
    Cones cones;
    float cosine_rays;
    float guided_rays;
    float glow_rays;
    float sky_rays;
    vec4s stored[MOST_LAYERS]; // the part that came from surfels
    float hit_weight;
    float stored_weight; // of the hits that had a surfel
    float nearness;
} Gatherer;

static vec3s in_panorama(const Field *field, vec3s direction) {
    return glms_mat3_mulv(glms_mat3_transpose(field->from_panorama), direction);
}

static vec3s sky_radiance(const Field *field, vec3s direction) {
    return field->scenery->sky ? sky_map_radiance(field->scenery->sky, in_panorama(field, direction)) : vec3_all(1);
}

// Of the rays that may hit anything, for each steradian.
static float ray_density(const Gatherer *gatherer, vec3s direction, float cosine) {
    return gatherer->cosine_rays * cosine / GLM_PIf +
           gatherer->guided_rays * cones_density(&gatherer->cones, direction);
}

static void add(const Gatherer *gatherer, int channel, vec3s direction, vec4s light) {
    gatherer->job->light[channel] = glms_vec4_add(gatherer->job->light[channel], light);
    if (gatherer->job->lean)
        gatherer->job->lean[channel] =
            glms_vec4_add(gatherer->job->lean[channel], lean_of(gatherer->job->spot.normal, direction, light));
}

static void add_sky(const Gatherer *gatherer, vec3s direction, float cosine, float density) {
    const Field *field = gatherer->field;
    if (gatherer->sky_rays > 0)
        density += gatherer->sky_rays * sky_map_density(field->scenery->sky, in_panorama(field, direction));
    add(gatherer, field->sources.layer_count + sky_layer(&field->sources, direction), direction,
        glms_vec4(glms_vec3_scale(sky_radiance(field, direction), cosine / GLM_PIf / density), 0));
}

static void add_glow(const Gatherer *gatherer, vec3s direction, float cosine, float density, const Hit *hit,
                     const Shade *shade) {
    const Scenery *scenery = gatherer->field->scenery;
    const vec3s glow = shade_glow(shade);
    if (gatherer->field->sources.glow_layer < 0 || glms_vec3_max(glow) == 0) return;
    density += gatherer->glow_rays * glow_density(&scenery->glow, scenery->tracer, hit, direction);
    add(gatherer, gatherer->field->sources.glow_layer, direction,
        glms_vec4(glms_vec3_scale(glow, cosine / GLM_PIf / density), 0));
}

static void add_bounce(Gatherer *gatherer, vec3s direction, float weight, const Landing *landing) {
    const Field *field = gatherer->field;
    const int layers = field->sources.layer_count;
    const int32_t surfel = surfels_find(&field->surfels, field->scenery->tracer, &landing->spot);
    const vec4s passed = glms_vec4(glms_vec3_scale(landing->albedo, weight), 0);
    vec4s light[MOST_LAYERS];
    memset(light, 0, (size_t)layers * sizeof *light);
    add_sharp_light(field, surfel, landing->spot.position, landing->spot.normal, passed, light);
    gatherer->hit_weight += weight;
    gatherer->stored_weight += surfel < 0 ? 0 : weight;
    for (int layer = 0; layer < layers; layer++) {
        const vec4s stored =
            surfel < 0 ? glms_vec4_zero() : glms_vec4_mul(field->light[surfel * layers + layer], passed);
        gatherer->stored[layer] = glms_vec4_add(gatherer->stored[layer], stored);
        add(gatherer, layer, direction, glms_vec4_add(light[layer], stored));
    }
}

// A smooth normal sends some rays under the true surface. They are mirrored back, or coarse meshes would darken.
static Ray ray_from(const Spot *spot, vec3s direction, float reach) {
    return (Ray){spot->position, vec3_step(direction, spot->face, -2 * MIN(glms_vec3_dot(direction, spot->face), 0)),
                 reach};
}

static Landing follow(Gatherer *gatherer, vec3s direction) {
    const Tracer *tracer = gatherer->field->scenery->tracer;
    const float cosine = glms_vec3_dot(direction, gatherer->job->spot.normal);
    if (cosine <= 0) return (Landing){0};
    const float density = ray_density(gatherer, direction, cosine);
    Hit hit;
    if (!trace_nearest(tracer, ray_from(&gatherer->job->spot, direction, INFINITY), HIT_CASTERS, &hit)) {
        add_sky(gatherer, direction, cosine, density);
        return (Landing){0};
    }
    const Shade shade = hit_shade(tracer, &hit);
    const Landing landing = {{hit.position, shade.normal, hit.face}, shade_albedo(&shade)};
    const float weight = cosine / GLM_PIf / density;
    gatherer->nearness += weight / MAX(hit.distance, 1e-3F * gatherer->field->surfels.typical_distance);
    add_glow(gatherer, direction, cosine, density, &hit, &shade);
    if (!gatherer->job->landings && glms_vec3_max(landing.albedo) > 0)
        add_bounce(gatherer, direction, weight, &landing);
    return landing;
}

static void aim_at_glow(const Gatherer *gatherer, vec2s point) {
    const Scenery *scenery = gatherer->field->scenery;
    const Spot *spot = &gatherer->job->spot;
    vec3s direction;
    const Hit hit = glow_pick(&scenery->glow, scenery->tracer, spot->position, point, &direction);
    const float cosine = glms_vec3_dot(direction, spot->normal);
    if (cosine <= 0 || trace_is_between(scenery->tracer, spot->position, hit.position) ||
        hit_is_cut_out(scenery->tracer, &hit))
        return;
    const Shade shade = hit_shade(scenery->tracer, &hit);
    add_glow(gatherer, direction, cosine, ray_density(gatherer, direction, cosine), &hit, &shade);
}

static void aim_at_sky(const Gatherer *gatherer, vec2s point) {
    const Field *field = gatherer->field;
    const vec3s direction = glms_mat3_mulv(field->from_panorama, sky_map_sample(field->scenery->sky, point));
    const float cosine = glms_vec3_dot(direction, gatherer->job->spot.normal);
    if (cosine > 0 && !trace_is_blocked(field->scenery->tracer, ray_from(&gatherer->job->spot, direction, INFINITY)))
        add_sky(gatherer, direction, cosine, ray_density(gatherer, direction, cosine));
}

// Each kind of ray has its own run of the sequence.
static vec2s point_of(const Gathering *job, float count, int number) {
    return even_point(job->sequence * (uint32_t)count + (uint32_t)number);
}

float gather(const Field *field, const Gathering *gathering) {
    const size_t channels = (size_t)field->sources.channel_count;
    const float rays = (float)gathering->rays;
    Gatherer gatherer = {.field = field,
                         .job = gathering,
                         .glow_rays = field->scenery->glow.triangles.count ? ceilf(rays / 2) : 0,
                         .sky_rays = field->scenery->sky ? ceilf(rays / 2) : 0};
    if (!gathering->landings) cones_from(&gatherer.cones, &field->guide, &gathering->spot);
    gatherer.guided_rays = gatherer.cones.count ? floorf(field->guide.share * rays) : 0;
    gatherer.cosine_rays = rays - gatherer.guided_rays;
    memset(gathering->light, 0, channels * sizeof(vec4s));
    if (gathering->lean) memset(gathering->lean, 0, channels * sizeof(vec4s));

    for (int i = 0; i < (int)gatherer.cosine_rays; i++) {
        const Landing landing =
            follow(&gatherer, cosine_direction(gathering->spot.normal, point_of(gathering, gatherer.cosine_rays, i)));
        if (gathering->landings) gathering->landings[i] = landing;
    }
    for (int i = 0; i < (int)gatherer.guided_rays; i++)
        follow(&gatherer, cones_pick(&gatherer.cones, point_of(gathering, gatherer.guided_rays, i)));
    for (int i = 0; i < (int)gatherer.glow_rays; i++)
        aim_at_glow(&gatherer, point_of(gathering, gatherer.glow_rays, i));
    for (int i = 0; i < (int)gatherer.sky_rays; i++) aim_at_sky(&gatherer, point_of(gathering, gatherer.sky_rays, i));

    // A hit without a surfel is taken to be like the others.
    const float missing = gatherer.stored_weight > 0 ? gatherer.hit_weight / gatherer.stored_weight - 1 : 0;
    for (int layer = 0; layer < field->sources.layer_count; layer++)
        gathering->light[layer] = glms_vec4_muladds(gatherer.stored[layer], missing, gathering->light[layer]);
    return 1 / MAX(gatherer.nearness, 1e-18F);
}

void gather_open_sky(const Field *field, vec3s normal, vec4s *light) {
    enum { RAYS = 256 };
    for (uint32_t i = 0; i < RAYS; i++) {
        const vec3s direction = cosine_direction(normal, even_point(i));
        vec4s *channel = &light[field->sources.layer_count + sky_layer(&field->sources, direction)];
        *channel = glms_vec4_muladds(glms_vec4(sky_radiance(field, direction), 0), 1.0F / RAYS, *channel);
    }
}
