#include "bounce/reflection/reflections.h"

#include "bounce/direct_light.h"
#include "bounce/gather.h"
#include "bounce/probes/probe_filter.h"
#include "bounce/reflection/reflection_sample.h"
#include "interop/formulas.h"
#include "trace/curvature.h"
#include "trace/gloss.h"
#include "trace/sampling.h"

enum { RAYS_A_PICTURE = 900000, FEWEST_RAYS = 2, MOST_RAYS = 24, SECONDARY_RAYS = 32, MOST_VALUES = 15000000 };
enum { EMITTER_RAYS_A_PICTURE = 5000000, FEWEST_EMITTER_RAYS = 2, MOST_EMITTER_RAYS = 32, MOST_METALS = 2 };
static const float POLISHED = 500;   // from this shininess on, what is mirrored can be made out
static const float FLAWLESS = 20000; // and above this, the rays do not spread

typedef struct {
    ProbeGrid *grid;
    const RadianceCache *cache;
    const TracedBackground *background;
    Progress *progress; // NULL for a draft
    int samples;
    bool on_panes;
    const PrimaryHit *primary_hits; // NULL unless they are known
    ProbeGrid secondary;
    TransmittanceLayout layout;
    float probe_angle;
} Mirroring;

// A point that reflects, as the eye sees it.
typedef struct {
    SurfacePoint surface;
    Gloss gloss;
    vec3s to_eye;
    Hit hit;
    int32_t surfel;
} Mirror;

static float probe_width(const Mirroring *job, const Hit *hit) { return hit->distance * job->probe_angle; }

static bool mirror_at(const Mirroring *job, const PrimaryHit *primary, Ray ray, Mirror *mirror) {
    if (!primary->is_hit) return false;
    const RayCone cone = {ray.direction, probe_width(job, &primary->hit)};
    *mirror =
        (Mirror){primary->surface, hit_gloss(job->cache->scene->tracer, &primary->hit, primary->surface.normal, cone),
                 glms_vec3_negate(ray.direction), primary->hit, primary->surfel};
    return mirror->gloss.reflects;
}

static bool find_mirror(const Mirroring *job, Ray ray, Mirror *mirror) {
    const Tracer *tracer = job->cache->scene->tracer;
    const PrimaryHit primary = primary_hit(job->cache, ray, job->on_panes ? HIT_BLENDED | HIT_GLASS : HIT_OPAQUE);
    if (job->on_panes && primary.is_hit &&
        trace_visible(tracer, (Ray){ray.origin, ray.direction, 0.999F * primary.hit.distance}, HIT_OPAQUE, &(Hit){0}))
        return false;
    return mirror_at(job, &primary, ray, mirror);
}

static Ray ray_off(const Mirror *mirror, vec3s half_way) {
    return mirrored_ray(mirror->surface.position, mirror->surface.face, glms_vec3_negate(mirror->to_eye), half_way);
}

// In radians.
static float lobe_width(float shininess) { return 2 / sqrtf(shininess + 2); }

// It knows nothing of maps of reflectance, nor of the index of glass.
static SpecularLobe lobe_of(const Tracer *tracer, const Mirror *mirror) {
    const Snapshot *snapshot = tracer_snapshot(tracer);
    const MaterialFactors *factors = &snapshot->factors.items[snapshot->instances.items[mirror->hit.instance].factors];
    const Gloss *gloss = &mirror->gloss;
    const float plain =
        mirror->hit.instance >= snapshot->first_glass ? 0.04F : F0_PER_REFLECTANCE * factors->reflectance;
    vec3s head_on = vec3_all(glm_lerp(plain, MIN(plain, MOST_PANE_F0), factors->transmission));
    if (gloss->metal > 0) head_on = glms_vec3_lerp(head_on, hit_shade(tracer, &mirror->hit).diffuse, gloss->metal);
    const float rise =
        schlick_weight(saturated(glms_vec3_dot(gloss->normal, mirror->to_eye))) * fresnel_smoothness(gloss->shininess);
    const vec3s share = glms_vec3_lerp(head_on, glms_vec3_clamp(glms_vec3_scale(head_on, F90_PER_F0), 0, 1), rise);
    return (SpecularLobe){glms_vec3_maxv(share, vec3_all(1e-3F)),
                          gloss->shininess > FLAWLESS ? 0 : lobe_width(gloss->shininess)};
}

// Of a lobe's rays, for each steradian.
static float lobe_density(const Mirror *mirror, float exponent, vec3s direction) {
    const vec3s half_way = vec3_direction(glms_vec3_add(direction, mirror->to_eye), mirror->gloss.normal);
    return (exponent + 1) * powf(glm_clamp_zo(glms_vec3_dot(half_way, mirror->gloss.normal)), exponent) /
           (8 * GLM_PIf * MAX(glms_vec3_dot(half_way, direction), 0.01F));
}

// A panorama's sun, by the density of the rays that would have found it. `turn` is that of the normal across the probe.
static void add_beam(const RadianceCache *cache, const Mirror *mirror, float turn, vec4s *channels) {
    vec3s toward;
    const vec3s normal = mirror->gloss.normal;
    const vec3s beam = beam_light(cache, mirror->surface.position, normal, (vec2s){0}, &toward);
    if (glms_vec3_max(beam) == 0) return;
    const float radius = cache->scene->sky->beam_radius;
    const float exponent = 1 / (1 / (mirror->gloss.shininess + 1e-3F) + radius * radius / 8 + turn * turn / 3);
    const float share = GLM_PIf * lobe_density(mirror, exponent, toward) / MAX(glms_vec3_dot(toward, normal), 0.1F);
    vec4s *channel = &channels[cache->sources.channel_count + sky_layer(&cache->sources, toward)];
    *channel = glms_vec4_muladds(glms_vec4(beam, 0), share, *channel);
}

// How far the normal turns from one probe to the next. It matters only to a panorama's sun.
static float turn_across(const Mirroring *job, const Mirror *mirror) {
    const TracedScene *scene = job->cache->scene;
    if (!scene->sky || glms_vec3_max(scene->sky->beam) == 0) return 0;
    return MIN(hit_curvature(scene->tracer, &mirror->hit) * probe_width(job, &mirror->hit), 0.5F);
}

// Two trial samples tell whether the emitters are bright enough in this lobe to be worth many rays.
static uint32_t emitter_rays_for(const Mirroring *job, const Mirror *mirror, const Receiver *receiver,
                                 uint32_t sequence) {
    const TracedScene *scene = job->cache->scene;
    const float many = glm_clamp(EMITTER_RAYS_A_PICTURE / (float)probe_count(job->grid), 6, MOST_EMITTER_RAYS) *
                       sqrtf((float)MIN(job->samples, 16));
    for (uint32_t i = 0; i < 2; i++) {
        const EmitterSample trial =
            emitters_sample(&scene->emitters, scene->tracer, receiver, r2_point(2 * sequence + i));
        if (trial.brightness * lobe_density(mirror, mirror->gloss.shininess, trial.direction) > 0.03F * trial.density)
            return (uint32_t)many;
    }
    return FEWEST_EMITTER_RAYS;
}

// Weighed against the lobe's own rays by the balance heuristic.
static void aim_at_emitters(const ReflectionSample *sample, const Mirror *mirror, uint32_t sequence, uint32_t rays,
                            int lobe_rays) {
    const TracedScene *scene = sample->cache->scene;
    for (uint32_t i = 0; i < rays; i++) {
        const EmitterSample emitter =
            emitters_sample(&scene->emitters, scene->tracer, sample->aimed_from, r2_point((sequence + 1) * rays + i));
        if (glms_vec3_dot(emitter.direction, mirror->surface.face) <= 0) continue;
        const float density = lobe_density(mirror, mirror->gloss.shininess, emitter.direction);
        const float weight = density / ((float)lobe_rays * density + (float)rays * emitter.density);
        if (weight > 1e-12F) reflection_sample_emitter(sample, &emitter, weight);
    }
}

static int rays_for(const Mirroring *job, const Gloss *gloss) {
    if (!job->progress) return 1;
    if (gloss->shininess > FLAWLESS) return MIN(job->samples, 8);
    const float share = glm_clamp(RAYS_A_PICTURE / (float)probe_count(job->grid), FEWEST_RAYS, MOST_RAYS);
    return (int)(share * (1 + 2 * gloss->metal) * sqrtf((float)MIN(job->samples, 64)));
}

// Returns the mean of 1 / the distance that they went.
static float trace_lobe(const Mirroring *job, ReflectionSample sample, const Mirror *mirror, int column, int row,
                        int rays) {
    const float shininess = mirror->gloss.shininess;
    const uint32_t sequence = probe_sequence((uint32_t)column, (uint32_t)row);
    const bool spreads = job->progress && shininess <= FLAWLESS;
    const Receiver receiver = {mirror->surface.position, ray_off(mirror, mirror->gloss.normal).direction,
                               MAX(0.125F / glm_pow2(lobe_width(shininess)), 0.5F)};
    const uint32_t emitter_rays =
        spreads && job->cache->scene->emitters.patches.count ? emitter_rays_for(job, mirror, &receiver, sequence) : 0;
    if (emitter_rays) {
        sample.aimed_from = &receiver;
        aim_at_emitters(&sample, mirror, sequence, emitter_rays, rays);
    }
    float inverse_distance = 0;
    for (uint32_t i = 0; i < (uint32_t)rays; i++) {
        Mirror own = *mirror; // more samples smooth the edges in a mirror too
        if (i && job->samples > 1 && shininess >= POLISHED &&
            (!find_mirror(job, probe_ray(job->grid, column, row, r2_point(i)), &own) ||
             own.hit.instance != mirror->hit.instance))
            own = *mirror;
        const vec2s point = r2_point(sequence * (uint32_t)rays + i);
        const float cosine = spreads ? powf(1 - point.x, 1 / (shininess + 1)) : 1;
        const Ray ray = ray_off(&own, direction_around(own.gloss.normal, cosine, point.y));
        if (sample.aimed_from)
            sample.density_ratio =
                (float)rays * lobe_density(&own, shininess, ray.direction) / (float)emitter_rays + 1e-20F;
        inverse_distance += sample.weight / reflection_sample_trace(&sample, ray);
    }
    return inverse_distance;
}

static void fill_probe(const Mirroring *job, int column, int row) {
    const ProbeGrid *grid = job->grid;
    const RadianceCache *cache = job->cache;
    const size_t at = (size_t)row * (size_t)grid->columns + (size_t)column;
    Mirror mirror;
    const Ray from_eye = probe_ray(grid, column, row, PROBE_CENTER);
    if (job->primary_hits ? !mirror_at(job, &job->primary_hits[at], from_eye, &mirror)
                          : !find_mirror(job, from_eye, &mirror))
        return;
    const float shininess = mirror.gloss.shininess;
    const int rays = rays_for(job, &mirror.gloss);
    ReflectionSample sample = {
        .cache = cache,
        .background = job->background,
        .secondary = &job->secondary,
        .pixel = {{((float)column + 0.5F) * (float)grid->spacing, ((float)row + 0.5F) * (float)grid->spacing}},
        .own_surfel = mirror.surfel,
        .ray_angle = lobe_width(shininess) * (shininess > 4000 ? 0.3F : 2) / sqrtf((float)rays),
        .weight = 1 / (float)rays,
        .channels = grid->light + at * grid->channels,
        .layout = &job->layout,
        .tint = vec3_all(1),
        .metals_left = shininess >= POLISHED ? MOST_METALS : 0,
        .penumbra = job->progress && shininess > FLAWLESS / 4 ? PENUMBRA_TRACED : PENUMBRA_NONE};
    const float turn = turn_across(job, &mirror);
    sample.hides_beam =
        reflection_sample_is_blurred(&sample) || (turn > 0 && 4 * turn > cache->scene->sky->beam_radius);
    grid->lobes[at] = lobe_of(cache->scene->tracer, &mirror);
    const float inverse_distance = 1 / mirror.hit.distance + trace_lobe(job, sample, &mirror, column, row, rays);
    if (sample.hides_beam) add_beam(cache, &mirror, turn, sample.channels);
    const float widening = job->progress ? 1 : 4; // a draft's blur is all the filter's work
    // A mean of a few small bumps is noisy itself, and must not set the probe apart from its neighbours.
    const vec3s axis = glms_vec3_lerp(mirror.gloss.normal, mirror.surface.normal, 0.7F * mirror.gloss.bump_share);
    grid->probes[at] = (Probe){mirror.surface.position,
                               mirror.surface.normal,
                               widening * 1.5F * lobe_width(shininess) / inverse_distance,
                               PROBE_LIT,
                               axis,
                               widening * 0.6F / (shininess + 2.4F)};
}

static void fill_row(void *context, size_t row) {
    const Mirroring *job = context;
    if (job->progress && job->progress->is_cancelled) return;
    for (int column = 0; column < job->grid->columns; column++) fill_probe(job, column, (int)row);
    if (job->progress && !job->on_panes) job->progress->done = 0.95F * (float)row / (float)job->grid->rows;
}

// Surfels would show as tiles in a good mirror, so what it shows gets probes of its own.
static void fill_secondary_row(void *context, size_t row) {
    const Mirroring *job = context;
    const ProbeGrid *grid = &job->secondary;
    const Tracer *tracer = job->cache->scene->tracer;
    for (int column = 0; column < grid->columns && !job->progress->is_cancelled; column++) {
        Mirror mirror;
        Hit hit;
        if (!find_mirror(job, probe_ray(grid, column, (int)row, PROBE_CENTER), &mirror) ||
            mirror.gloss.shininess < POLISHED ||
            !trace_nearest(tracer, ray_off(&mirror, mirror.gloss.normal), HIT_OPAQUE, &hit))
            continue;
        const SurfacePoint surface = {hit.position, hit_shade(tracer, &hit).normal, hit.face};
        const size_t at = row * (size_t)grid->columns + (size_t)column;
        grid->probes[at] = matte_probe(&surface);
        grid->probes[at].reach =
            gather(job->cache, &(Gathering){surface, probe_sequence((uint32_t)column, (uint32_t)row), SECONDARY_RAYS,
                                            .light = grid->light + at * grid->channels});
    }
}

static bool has_polish(const Snapshot *snapshot, bool on_panes) {
    const size_t end = on_panes ? snapshot->instances.count : snapshot->opaque_count;
    for (size_t i = on_panes ? snapshot->opaque_count : 0; i < end; i++) {
        const MeshInstance *instance = &snapshot->instances.items[i];
        const MaterialFactors *factors = &snapshot->factors.items[instance->factors];
        const bool has_map = snapshot->batches.items[instance->batch].state->flags & MATERIAL_ROUGH_METAL;
        if (has_map || factors->shininess >= (factors->metal > 0 ? POLISHED / 8 : POLISHED)) return true;
    }
    return false;
}

static void fill(Mirroring job, const CameraRays *camera) {
    static const int STRIDES[] = {1, 2, 4, 8, 0};
    static const int DRAFT_STRIDES[] = {1, 2, 0};
    const RadianceCache *cache = job.cache;
    const Snapshot *snapshot = tracer_snapshot(cache->scene->tracer);
    if (job.on_panes && snapshot->instances.count == snapshot->opaque_count) return;
    job.layout = transmittance_layout(cache, !job.progress);
    const size_t channels = (size_t)job.layout.end;
    const float pixels = (float)camera->width * (float)camera->height;
    const bool is_polished = job.progress && has_polish(snapshot, job.on_panes);
    const int finest = !job.progress ? draft_spacing(camera) : is_polished || pixels <= 10000 ? 1 : 2;
    const int spacing = MAX((int)ceilf(sqrtf(pixels * (float)channels / MOST_VALUES)), finest);
    job.probe_angle = glms_vec3_norm(camera->ray_per_y) * (float)spacing;
    if (is_polished && cache->bounces) {
        job.secondary = probe_grid_create(camera, 3 * spacing, (size_t)cache->sources.channel_count, false);
        parallel_for((size_t)job.secondary.rows, SIZE_MAX, fill_secondary_row, &job);
        probes_filter(&job.secondary, STRIDES);
    }
    *job.grid = probe_grid_create(camera, spacing, channels, false);
    job.grid->lobes = allocate(probe_count(job.grid), sizeof(SpecularLobe));
    job.grid->least_blur = 0;
    if (!job.progress && draft_is_coarse(camera))
        job.grid->softness = 0.45F; // or a mirror would show the probes as blocks
    parallel_for((size_t)job.grid->rows, SIZE_MAX, fill_row, &job);
    probe_grid_free(&job.secondary);
    if (!job.progress || !job.progress->is_cancelled) probes_filter(job.grid, job.progress ? STRIDES : DRAFT_STRIDES);
}

void reflections_finish(Probes *probes, const RadianceCache *cache, const CameraRays *camera,
                        const TracedBackground *background, int samples, Progress *progress) {
    fill((Mirroring){&probes->opaque, cache, background, progress, samples, false}, camera);
    fill((Mirroring){&probes->blended, cache, background, progress, samples, true}, camera);
}

void reflections_draft(Probes *probes, const RadianceCache *cache, const CameraRays *camera,
                       const TracedBackground *background, const PrimaryHit *primary_hits) {
    probes_free(probes);
    fill((Mirroring){&probes->opaque, cache, background, .samples = 1, .primary_hits = primary_hits}, camera);
    fill((Mirroring){&probes->blended, cache, background, .samples = 1, .on_panes = true}, camera);
}
