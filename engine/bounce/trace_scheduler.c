#include "bounce/trace_scheduler.h"

#include "bounce/direct_light.h"
#include "bounce/propagation.h"
#include "bounce/reflection/reflections.h"
#include "system/clock.h"

// All that is traced for one picture. What is not asked for has no probes.
typedef struct {
    Probes bounce;
    Probes reflections;
    ShadowMask shadows;
} Traced;

typedef enum {
    TASK_COARSE_CACHE,
    TASK_CACHE,
    TASK_FINISH
} Task; // the last is the finished probes of the present cache

enum { PAUSE_AFTER_COARSE = 4 }; // in flight, times as long as it took: the picture needs the same cores

enum { URGENT = 3, BACKGROUND = 12 }; // steps of niceness

// One piece of work.
typedef struct {
    Thread thread;
    Progress progress;
    Signal ended;
    RadianceCache *cache;
    bool finishes;
    Traced traced;
    CameraRays camera;
    TracedBackground background;
    bool reflects;
    bool masks_shadows;
    int samples;
    int niceness;
    double started_at;
    uint64_t key;
    atomic_int stage; // of a finish: how many of its parts are done
    bool has_failed;
    const char *tracer_error; // what an ErrorTrap caught
} Job;

struct TraceScheduler {
    RadianceCache *cache;
    Job *job;
    Traced draft;
    uint64_t draft_key;
    bool draft_has_gaps;
    Traced finished; // of `cache`
    uint64_t finished_key;
    Debounce eye;
    double paused_until; // by the clock: the workers pause after a coarse cache
};

// What a request needs.
typedef struct {
    const BounceRequest *request;
    LightLayers sources; // until a cache takes them over
    TracedBackground background;
    uint64_t scene_key;
    uint64_t light_key;
    uint64_t cache_key;
    uint64_t picture_key;
    uint64_t finished_key;
    bool masks_shadows;
    bool is_moving; // a small picture in flight, for which coarse caches will do
} Goal;

static void traced_free(Traced *traced) {
    probes_free(&traced->bounce);
    probes_free(&traced->reflections);
    shadow_mask_free(&traced->shadows);
}

static void radiance_cache_free(RadianceCache *cache) {
    if (!cache) return;
    traced_scene_release(cache->scene);
    light_layers_free(&cache->sources);
    lamp_clusters_free(&cache->clusters);
    surfels_free(&cache->surfels);
    photons_free(&cache->photons);
    free(cache->lamp_spheres);
    free(cache->light);
    free(cache->gathered);
    free(cache);
}

static RadianceCache *radiance_cache_create(const TraceScheduler *scheduler, Goal *goal, bool is_coarse) {
    const LightSetup *setup = &goal->request->setup;
    TracedScene *scene = traced_scene_take(scheduler->cache ? scheduler->cache->scene : NULL, setup,
                                           goal->sources.panorama, goal->scene_key);
    const RadianceCache cache = {scene,
                                 goal->sources,
                                 setup->space,
                                 goal->request->camera,
                                 .bounces = goal->request->bounces,
                                 .is_coarse = is_coarse,
                                 .light_key = goal->light_key,
                                 .key = is_coarse ? KEY(goal->cache_key, is_coarse) : goal->cache_key};
    goal->sources = (LightLayers){0};
    return duplicate(&cache, 1, sizeof cache);
}

static void end_stage(Job *job) {
    job->progress.done = 0;
    job->stage++;
}

static void finish(Job *job) {
    if (job->masks_shadows) {
        shadow_mask_trace(&job->traced.shadows, job->cache, &job->camera, (PictureSample){0, 1}, &job->progress);
        end_stage(job);
    }
    if (job->cache->bounces) {
        probes_finish(&job->traced.bounce, job->cache, job->samples, &job->progress);
        end_stage(job);
    }
    if (job->reflects)
        reflections_finish(&job->traced.reflections, job->cache, &job->camera, &job->background, job->samples,
                           &job->progress);
}

static void work(void *context) {
    Job *job = context;
    ErrorTrap trap;
    error_trap_enter(&trap);
    if (setjmp(trap.point)) {
        job->has_failed = true;
        job->tracer_error = trap.tracer_error;
    } else if (job->finishes) {
        finish(job);
    } else {
        radiance_cache_fill(job->cache, &job->progress);
    }
    error_trap_leave(&trap);
    signal_raise(&job->ended);
}

static void work_at_low_priority(void *context) {
    thread_lower_priority(((const Job *)context)->niceness);
    work(context);
}

static void start(TraceScheduler *scheduler, Goal *goal, Task task, int niceness) {
    const bool finishes = task == TASK_FINISH;
    if (finishes && goal->request->reflects) traced_scene_blur_sky(scheduler->cache->scene);
    Job *job = allocate(1, sizeof *job);
    *job =
        (Job){.ended = SIGNAL_INIT,
              .cache = finishes ? scheduler->cache : radiance_cache_create(scheduler, goal, task == TASK_COARSE_CACHE),
              .finishes = finishes,
              .camera = goal->request->camera,
              .background = goal->background,
              .reflects = goal->request->reflects,
              .masks_shadows = goal->masks_shadows,
              .samples = goal->request->samples,
              .niceness = niceness,
              .started_at = clock_seconds()};
    job->key = finishes ? goal->finished_key : job->cache->key;
    if (!thread_start(&job->thread, work_at_low_priority, job)) memory_exhausted();
    scheduler->job = job;
}

// Waits for the job, and takes its result unless it was cancelled. Returns false if it failed.
static bool collect(TraceScheduler *scheduler) {
    Job *job = scheduler->job;
    thread_join(&job->thread);
    const bool is_sound = !job->has_failed;
    if (is_sound && !job->progress.is_cancelled) {
        traced_free(&scheduler->finished);
        scheduler->finished = job->traced;
        scheduler->finished_key = job->finishes ? job->key : 0;
        if (!job->finishes) {
            radiance_cache_free(scheduler->cache);
            scheduler->cache = job->cache;
            scheduler->draft_has_gaps = false;
            const double now = clock_seconds();
            scheduler->paused_until = job->cache->is_coarse ? now + PAUSE_AFTER_COARSE * (now - job->started_at) : 0;
        }
    } else {
        traced_free(&job->traced);
        if (!job->finishes) radiance_cache_free(job->cache);
    }
    free(job);
    scheduler->job = NULL;
    return is_sound;
}

void trace_scheduler_cancel(TraceScheduler *scheduler) {
    if (!scheduler || !scheduler->job) return;
    scheduler->job->progress.is_cancelled = true;
    collect(scheduler);
}

TraceScheduler *trace_scheduler_create(void) { return allocate(1, sizeof(TraceScheduler)); }

void trace_scheduler_free(TraceScheduler *scheduler) {
    if (!scheduler) return;
    trace_scheduler_cancel(scheduler);
    radiance_cache_free(scheduler->cache);
    traced_free(&scheduler->draft);
    traced_free(&scheduler->finished);
    free(scheduler);
}

static bool has_moved_far(const TraceScheduler *scheduler, vec3s eye) {
    if (!scheduler->cache->bounces) return false;
    const Surfels *surfels = &scheduler->cache->surfels;
    const float distance = glms_vec3_distance(eye, surfels->eye);
    return distance > 0.6F * surfels->typical_distance || (scheduler->draft_has_gaps && distance > 0);
}

// A cache for new light is left to finish even if it is already out of date, or a lamp that keeps moving would never
// get one.
static bool is_needless(const TraceScheduler *scheduler, const Goal *goal) {
    const Job *job = scheduler->job;
    const TraceQuality quality = goal->request->quality;
    if (job->finishes) return quality == QUALITY_DRAFT || job->key != goal->finished_key;
    if (quality == QUALITY_FINISHED) return job->key != goal->cache_key;
    return goal->is_moving && !job->cache->is_coarse && scheduler->cache &&
           scheduler->cache->light_key == job->cache->light_key;
}

// For an eye that has moved on. Only gaps in the picture make that urgent.
static void renew(TraceScheduler *scheduler, Goal *goal) {
    if (goal->is_moving && !scheduler->draft_has_gaps && clock_seconds() < scheduler->paused_until) return;
    start(scheduler, goal, goal->is_moving ? TASK_COARSE_CACHE : TASK_CACHE,
          scheduler->draft_has_gaps ? URGENT : BACKGROUND);
}

// Starts the next job on the way to the goal, if there is one and no other is in hand.
static void advance(TraceScheduler *scheduler, Goal *goal) {
    const TraceQuality quality = goal->request->quality;
    Job *job = scheduler->job;
    if (job && is_needless(scheduler, goal)) job->progress.is_cancelled = true;
    if (job && !signal_wait(&job->ended, 0)) return;
    const char *tracer_error = job ? job->tracer_error : NULL;
    if (job && !collect(scheduler)) error_trap_jump(tracer_error);
    const RadianceCache *cache = scheduler->cache;
    const int niceness = quality == QUALITY_FINISHED ? 0 : URGENT;
    if (!cache && quality != QUALITY_FINISHED && goal->request->bounces)
        start(scheduler, goal, TASK_COARSE_CACHE, niceness);
    else if (!cache || cache->light_key != goal->light_key ||
             (quality != QUALITY_DRAFT && cache->key != goal->cache_key))
        start(scheduler, goal, TASK_CACHE, niceness);
    else if (quality != QUALITY_DRAFT && scheduler->finished_key != goal->finished_key)
        start(scheduler, goal, TASK_FINISH, niceness);
    else if (quality == QUALITY_DRAFT &&
             (has_moved_far(scheduler, goal->request->camera.eye) || (cache->is_coarse && !goal->is_moving)))
        renew(scheduler, goal);
}

static float progress_of(const TraceScheduler *scheduler, TraceQuality quality) {
    const float cache_share = quality == QUALITY_DRAFT ? 0.99F : 0.3F;
    if (!scheduler->job) return scheduler->cache && scheduler->cache->is_coarse ? 0 : 1;
    if (scheduler->job->cache->is_coarse) return 0;
    const Job *job = scheduler->job;
    if (!job->finishes) return cache_share * job->progress.done;
    const int stages = job->masks_shadows + job->cache->bounces + job->reflects;
    return glm_lerp(cache_share, 0.99F, MIN(((float)job->stage + job->progress.done) / (float)stages, 1));
}

// The eye counts as moving for a moment after it stops, since a host may ask about each of its frames more than once.
static bool is_moving(TraceScheduler *scheduler, const BounceRequest *request) {
    const uint64_t eye = KEY(request->camera.eye);
    debounce_note(&scheduler->eye, eye, scheduler->cache ? 0.3 : 0);
    return request->quality == QUALITY_DRAFT && draft_is_coarse(&request->camera) &&
           debounce_is_unsettled(&scheduler->eye, eye);
}

static Goal goal_of(const BounceRequest *request) {
    const LightSetup *setup = &request->setup;
    Goal goal = {request, light_layers_of(setup)};
    if (request->reflects) goal.background = traced_background_of(setup->look->scene, setup->space);
    const CameraRays *rays = &request->camera;
    const uint64_t camera =
        KEY(rays->eye, rays->ray_at_origin, rays->ray_per_x, rays->ray_per_y, rays->width, rays->height);
    // The traced scene keeps the background's image alive too.
    goal.scene_key = KEY(setup->world->revision, setup->space, image_id(goal.sources.panorama),
                         image_id(goal.background.panorama), setup->look->render.tinted_shadows);
    goal.light_key = KEY(goal.scene_key, &goal.sources, request->bounces);
    goal.cache_key = KEY(goal.light_key, request->bounces ? camera : 0);
    goal.picture_key = KEY(request->reflects, camera, &goal.background);
    goal.masks_shadows = request->masks_shadows && shadow_mask_is_needed(&goal.sources);
    goal.finished_key = KEY(goal.cache_key, goal.picture_key, request->samples, goal.masks_shadows);
    return goal;
}

typedef struct {
    TraceScheduler *scheduler;
    const Goal *goal;
    PrimaryHit *primary_hits;
} Drafting;

static void draft_one_kind(void *context, size_t is_bounce) {
    const Drafting *drafting = context;
    TraceScheduler *scheduler = drafting->scheduler;
    const BounceRequest *request = drafting->goal->request;
    if (is_bounce)
        scheduler->draft_has_gaps =
            scheduler->cache->bounces &&
            probes_draft(&scheduler->draft.bounce, scheduler->cache, &request->camera, drafting->primary_hits) > 0.1F;
    else if (request->reflects)
        reflections_draft(&scheduler->draft.reflections, scheduler->cache, &request->camera,
                          &drafting->goal->background, drafting->primary_hits);
}

// Returns whether it had to place them anew.
static bool place_draft(TraceScheduler *scheduler, const Goal *goal) {
    const BounceRequest *request = goal->request;
    const RadianceCache *cache = scheduler->cache;
    const uint64_t key = KEY(cache, request->freshness, goal->picture_key);
    if (scheduler->draft_key == key) return false;
    traced_free(&scheduler->draft);
    if (request->reflects) traced_scene_blur_sky(cache->scene);
    Drafting drafting = {scheduler, goal, primary_hits_trace(cache, &request->camera)};
    parallel_for(2, SIZE_MAX, draft_one_kind, &drafting);
    free(drafting.primary_hits);
    scheduler->draft_key = key;
    return true;
}

bool trace_scheduler_update(TraceScheduler *scheduler, const BounceRequest *request, TracedLight *light,
                            Report *report) {
    Goal goal = goal_of(request);
    goal.is_moving = is_moving(scheduler, request);
    advance(scheduler, &goal);
    *light = (TracedLight){.has_traced = scheduler->job != NULL};
    while (request->quality == QUALITY_FINISHED && scheduler->job) {
        if (!signal_wait(&scheduler->job->ended, 0.1) &&
            !report_progress(report, request->bounces ? "Tracing light" : "Tracing reflections",
                             progress_of(scheduler, request->quality)))
            break;
        advance(scheduler, &goal);
    }
    if (report->cancelled) trace_scheduler_cancel(scheduler);
    const bool is_finished = request->quality != QUALITY_DRAFT && scheduler->finished_key == goal.finished_key;
    if (scheduler->cache && !is_finished && place_draft(scheduler, &goal)) {
        light->has_traced = true;
        if (!scheduler->job && !report->cancelled) advance(scheduler, &goal); // it may have found gaps
    }
    light_layers_free(&goal.sources);
    light->cache = scheduler->cache;
    const Traced *traced = is_finished ? &scheduler->finished : &scheduler->draft;
    light->probes = &traced->bounce;
    light->reflections = &traced->reflections;
    light->shadows = traced->shadows.words.count ? &traced->shadows : NULL;
    light->is_finished = is_finished;
    light->progress = progress_of(scheduler, request->quality);
    return !report->cancelled;
}
