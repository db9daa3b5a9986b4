#include "bounce/baker.h"

#include "bounce/bake.h"
#include "bounce/direct.h"
#include "bounce/reflection/reflections.h"
#include "system/clock.h"

// All that is traced for one picture. What is not asked for has no probes.
typedef struct {
    Probes bounce;
    Probes reflections;
} Traced;

typedef enum { TASK_SKETCH, TASK_FIELD, TASK_FINISH } Task; // the last is the finished probes of the present field

enum { REST_AFTER_SKETCH = 4 }; // in flight, times as long as it took: the picture needs the same cores

enum { URGENT = 3, AT_LEISURE = 12 }; // courtesies

// One piece of work.
typedef struct {
    Thread thread;
    Progress progress;
    Signal ended;
    Field *field;
    bool finishes;
    Traced traced;
    Lens lens;
    Backdrop backdrop;
    bool reflects;
    int samples;
    int courtesy;
    double started_at;
    uint64_t key;
    atomic_bool is_reflecting;
    bool has_failed;
    const char *tracer_error; // as in a Rescue
} Job;

struct Baker {
    Field *field;
    Job *job;
    Traced draft;
    uint64_t draft_key;
    bool draft_has_gaps;
    Traced finished; // of `field`
    uint64_t finished_key;
    vec3s eye;           // of the last request
    double eye_moved_at; // by the clock, as is the next
    double rested_at;    // when the workers have rested long enough after a sketch
};

// What a request needs.
typedef struct {
    const BounceRequest *request;
    Sources sources; // until a field takes them over
    Backdrop backdrop;
    uint64_t scenery_key;
    uint64_t light_key;
    uint64_t field_key;
    uint64_t picture_key;
    uint64_t finished_key;
    bool is_hurried; // a small picture in flight, for which sketches will do
} Goal;

static void traced_free(Traced *traced) {
    probes_free(&traced->bounce);
    probes_free(&traced->reflections);
}

static void release_field(Field *field) {
    if (!field) return;
    scenery_release(field->scenery);
    sources_free(&field->sources);
    lamp_clusters_free(&field->clusters);
    surfels_free(&field->surfels);
    free(field->light);
    free(field->gathered);
    free(field);
}

static Field *field_create(const Baker *baker, Goal *goal, bool is_sketch) {
    const Setup *setup = &goal->request->setup;
    Scenery *scenery =
        scenery_take(baker->field ? baker->field->scenery : NULL, setup, goal->sources.panorama, goal->scenery_key);
    const Field field = {scenery,
                         goal->sources,
                         setup->space,
                         goal->request->lens,
                         .bounces = goal->request->bounces,
                         .is_sketch = is_sketch,
                         .light_key = goal->light_key,
                         .key = is_sketch ? hash_mix(goal->field_key, 1) : goal->field_key};
    goal->sources = (Sources){0};
    return duplicate(&field, 1, sizeof field);
}

static void finish(Job *job) {
    if (job->field->bounces) probes_finish(&job->traced.bounce, job->field, job->samples, &job->progress);
    job->is_reflecting = true;
    job->progress.done = 0;
    if (job->reflects)
        reflections_finish(&job->traced.reflections, job->field, &job->lens, &job->backdrop, job->samples,
                           &job->progress);
}

static void work(void *context) {
    Job *job = context;
    Rescue rescue;
    rescue_enter(&rescue);
    if (setjmp(rescue.point)) {
        job->has_failed = true;
        job->tracer_error = rescue.tracer_error;
    } else if (job->finishes) {
        finish(job);
    } else {
        field_bake(job->field, &job->progress);
    }
    rescue_leave(&rescue);
    signal_raise(&job->ended);
}

static void work_politely(void *context) {
    thread_give_way(((const Job *)context)->courtesy);
    work(context);
}

static void start(Baker *baker, Goal *goal, Task task, int courtesy) {
    const bool finishes = task == TASK_FINISH;
    if (finishes && goal->request->reflects) scenery_blur_sky(baker->field->scenery);
    Job *job = allocate(1, sizeof *job);
    *job = (Job){.ended = SIGNAL_INIT,
                 .field = finishes ? baker->field : field_create(baker, goal, task == TASK_SKETCH),
                 .finishes = finishes,
                 .lens = goal->request->lens,
                 .backdrop = goal->backdrop,
                 .reflects = goal->request->reflects,
                 .samples = goal->request->samples,
                 .courtesy = courtesy,
                 .started_at = clock_seconds()};
    job->key = finishes ? goal->finished_key : job->field->key;
    if (!thread_start(&job->thread, work_politely, job)) memory_exhausted();
    baker->job = job;
}

// Waits for the job, and takes its result unless it was cancelled. Returns false if it failed.
static bool collect(Baker *baker) {
    Job *job = baker->job;
    thread_join(&job->thread);
    const bool is_sound = !job->has_failed;
    if (is_sound && !job->progress.is_cancelled) {
        traced_free(&baker->finished);
        baker->finished = job->traced;
        baker->finished_key = job->finishes ? job->key : 0;
        if (!job->finishes) {
            release_field(baker->field);
            baker->field = job->field;
            baker->draft_has_gaps = false;
            const double now = clock_seconds();
            baker->rested_at = job->field->is_sketch ? now + REST_AFTER_SKETCH * (now - job->started_at) : 0;
        }
    } else {
        traced_free(&job->traced);
        if (!job->finishes) release_field(job->field);
    }
    free(job);
    baker->job = NULL;
    return is_sound;
}

void baker_rest(Baker *baker) {
    if (!baker || !baker->job) return;
    baker->job->progress.is_cancelled = true;
    collect(baker);
}

Baker *baker_create(void) { return allocate(1, sizeof(Baker)); }

void baker_free(Baker *baker) {
    if (!baker) return;
    baker_rest(baker);
    release_field(baker->field);
    traced_free(&baker->draft);
    traced_free(&baker->finished);
    free(baker);
}

static bool has_strayed(const Baker *baker, vec3s eye) {
    if (!baker->field->bounces) return false;
    const Surfels *surfels = &baker->field->surfels;
    const float distance = glms_vec3_distance(eye, surfels->eye);
    return distance > 0.6F * surfels->typical_distance || (baker->draft_has_gaps && distance > 0);
}

// A field for new light is left to finish even if it is already out of date, or a lamp that keeps moving would never
// get one.
static bool is_needless(const Baker *baker, const Goal *goal) {
    const Job *job = baker->job;
    const Want want = goal->request->want;
    if (job->finishes) return want == WANT_DRAFT || job->key != goal->finished_key;
    if (want == WANT_FINISHED) return job->key != goal->field_key;
    return goal->is_hurried && !job->field->is_sketch && baker->field &&
           baker->field->light_key == job->field->light_key;
}

// For an eye that has moved on. Only gaps in the picture make that urgent.
static void renew(Baker *baker, Goal *goal) {
    if (goal->is_hurried && !baker->draft_has_gaps && clock_seconds() < baker->rested_at) return;
    start(baker, goal, goal->is_hurried ? TASK_SKETCH : TASK_FIELD, baker->draft_has_gaps ? URGENT : AT_LEISURE);
}

// Starts the next job on the way to the goal, if there is one and no other is in hand.
static void advance(Baker *baker, Goal *goal) {
    const Want want = goal->request->want;
    Job *job = baker->job;
    if (job && is_needless(baker, goal)) job->progress.is_cancelled = true;
    if (job && !signal_wait(&job->ended, 0)) return;
    const char *tracer_error = job ? job->tracer_error : NULL;
    if (job && !collect(baker)) rescue_jump(tracer_error);
    const Field *field = baker->field;
    const int courtesy = want == WANT_FINISHED ? 0 : URGENT;
    if (!field && want != WANT_FINISHED && goal->request->bounces)
        start(baker, goal, TASK_SKETCH, courtesy);
    else if (!field || field->light_key != goal->light_key || (want != WANT_DRAFT && field->key != goal->field_key))
        start(baker, goal, TASK_FIELD, courtesy);
    else if (want != WANT_DRAFT && baker->finished_key != goal->finished_key)
        start(baker, goal, TASK_FINISH, courtesy);
    else if (want == WANT_DRAFT &&
             (has_strayed(baker, goal->request->lens.eye) || (field->is_sketch && !goal->is_hurried)))
        renew(baker, goal);
}

static float progress_of(const Baker *baker, Want want) {
    const float field_share = want == WANT_DRAFT ? 0.99F : 0.3F;
    if (!baker->job) return baker->field && baker->field->is_sketch ? 0 : 1;
    if (baker->job->field->is_sketch) return 0;
    float done = baker->job->progress.done;
    if (baker->job->finishes && baker->job->reflects) done = (done + (baker->job->is_reflecting ? 1.0F : 0)) / 2;
    return baker->job->finishes ? glm_lerp(field_share, 0.99F, done) : field_share * done;
}

// The eye counts as moving for a moment after it stops, since a host may ask about each of its frames more than once.
static bool is_hurried(Baker *baker, const BounceRequest *request) {
    const double moment = 0.3;
    const double now = clock_seconds();
    if (baker->field && !glms_vec3_eqv(baker->eye, request->lens.eye)) baker->eye_moved_at = now;
    baker->eye = request->lens.eye;
    return request->want == WANT_DRAFT && draft_is_coarse(&request->lens) && now < baker->eye_moved_at + moment;
}

static Goal goal_of(const BounceRequest *request) {
    const Setup *setup = &request->setup;
    Goal goal = {request, sources_of(setup)};
    goal.scenery_key =
        hash_mix(hash_mix(setup->world->revision, setup->space), goal.sources.panorama ? goal.sources.panorama->id : 0);
    if (request->reflects) goal.backdrop = backdrop_of(setup->scene, setup->space);
    // The scenery keeps the background's image alive.
    goal.scenery_key = hash_mix(goal.scenery_key, goal.backdrop.panorama ? goal.backdrop.panorama->id : 0);
    goal.light_key = hash_mix(hash_mix(goal.scenery_key, goal.sources.key), request->bounces);
    goal.field_key = request->bounces ? HASH(goal.light_key, request->lens) : goal.light_key;
    goal.picture_key = HASH(HASH(request->reflects, request->lens), goal.backdrop);
    goal.finished_key = hash_mix(hash_mix(goal.field_key, goal.picture_key), (uint64_t)request->samples);
    return goal;
}

typedef struct {
    Baker *baker;
    const Goal *goal;
    Sight *sights;
} Drafting;

static void draft_one_kind(void *context, size_t is_bounce) {
    const Drafting *drafting = context;
    Baker *baker = drafting->baker;
    const BounceRequest *request = drafting->goal->request;
    if (is_bounce)
        baker->draft_has_gaps = baker->field->bounces && probes_draft(&baker->draft.bounce, baker->field,
                                                                      &request->lens, drafting->sights) > 0.1F;
    else if (request->reflects)
        reflections_draft(&baker->draft.reflections, baker->field, &request->lens, &drafting->goal->backdrop,
                          drafting->sights);
}

// Returns whether it had to place them anew.
static bool place_draft(Baker *baker, const Goal *goal) {
    const BounceRequest *request = goal->request;
    const Field *field = baker->field;
    const uint64_t key = hash_mix(hash_mix(field->key, request->freshness), goal->picture_key);
    if (baker->draft_key == key) return false;
    traced_free(&baker->draft);
    if (request->reflects) scenery_blur_sky(field->scenery);
    Drafting drafting = {baker, goal, sights_trace(field, &request->lens)};
    parallel_for(2, SIZE_MAX, draft_one_kind, &drafting);
    free(drafting.sights);
    baker->draft_key = key;
    return true;
}

bool baker_update(Baker *baker, const BounceRequest *request, Bounced *bounced, Report *report) {
    Goal goal = goal_of(request);
    goal.is_hurried = is_hurried(baker, request);
    advance(baker, &goal);
    *bounced = (Bounced){.has_traced = baker->job != NULL};
    while (request->want == WANT_FINISHED && baker->job) {
        if (!signal_wait(&baker->job->ended, 0.1) &&
            !report_progress(report, request->bounces ? "Tracing light" : "Tracing reflections",
                             progress_of(baker, request->want)))
            break;
        advance(baker, &goal);
    }
    if (report->cancelled) baker_rest(baker);
    const bool is_finished = request->want != WANT_DRAFT && baker->finished_key == goal.finished_key;
    if (baker->field && !is_finished && place_draft(baker, &goal)) {
        bounced->has_traced = true;
        if (!baker->job && !report->cancelled) advance(baker, &goal); // it may have found gaps
    }
    sources_free(&goal.sources);
    bounced->field = baker->field;
    const Traced *traced = is_finished ? &baker->finished : &baker->draft;
    bounced->probes = &traced->bounce;
    bounced->reflections = &traced->reflections;
    bounced->progress = progress_of(baker, request->want);
    return !report->cancelled;
}
