#include "opening/viewpoint.h"

#include "opening/view_score.h"

enum { MOST_EYES = 64, SHORTLIST = 16, FINALISTS = 4, BEARINGS = 16 };
enum { LONGEST_LENS = 38, USUAL_LENS = 50, WIDEST_LENS = 56, LENS_STEP = 6 }; // vertical fields of view

typedef struct {
    Eye eye;
    int bearing; // counts round the room
    int fov;
    float score;
} Candidate;

typedef ARRAY(Candidate) Candidates;

// Square to a wall or well into a corner. A few degrees off square would look like a mistake.
static vec3s heading(const Interior *interior, int bearing) {
    static const float OFF_SQUARE[] = {0, 28, 45, 62};
    const int right_angles = bearing / 4;
    return direction_at(interior->wall_bearing + glm_rad(90 * (float)right_angles + OFF_SQUARE[bearing % 4]), 0);
}

static CameraPose pose_of(const Interior *interior, const Candidate *candidate, float distance) {
    const vec3s eye = candidate->eye.position;
    return (CameraPose){eye, vec3_step(eye, heading(interior, candidate->bearing), distance), vec3_of(0, 1, 0),
                        (float)candidate->fov};
}

// The share of the places to stand that are in the picture and not hidden.
static float room_shown(const Interior *interior, const ViewSamples *samples, CameraPose pose) {
    const vec3s forward = glms_vec3_normalize(glms_vec3_sub(pose.target, pose.position));
    const vec3s right = glms_vec3_cross(forward, pose.up);
    const float cell = 2 * tanf(glm_rad(pose.fov) / 2) / (float)samples->rows;
    const Hit *horizon = samples->hits + (ptrdiff_t)(samples->rows / 2) * samples->columns;
    float shown = 0;
    float all = 0;
    EACH (const Eye, eye, interior->eyes) {
        all += eye->weight;
        const vec3s way = glms_vec3_sub(eye->position, pose.position);
        const float depth = glms_vec3_dot(way, forward);
        const float column = glms_vec3_dot(way, right) / (depth * cell) + (float)samples->columns / 2;
        if (!(depth > 0 && column >= 0 && column < (float)samples->columns)) continue;
        if (horizon[(int)column].distance > glms_vec3_norm(way)) shown += eye->weight;
    }
    return shown / all;
}

static Candidate scored(const Tracer *tracer, const Interior *interior, Candidate candidate, ViewGrid grid) {
    const CameraPose pose = pose_of(interior, &candidate, interior->height);

    ViewSamples samples;
    view_samples_trace(&samples, tracer, pose, grid);
    candidate.score = view_score(&samples, pose, interior->eye_height, interior->height) * candidate.eye.weight *
                      powf(0.05F + room_shown(interior, &samples, pose), 0.4F);
    return candidate;
}

// The best bearing from one eye. Those that face a near wall are not tried, unless all do.
static Candidate best_from(const Tracer *tracer, const Interior *interior, Eye eye) {
    float depths[BEARINGS];
    float deepest = 0;
    for (int i = 0; i < BEARINGS; i++) {
        depths[i] = clearance(tracer, eye.position, heading(interior, i), 4 * interior->eye_height);
        deepest = fmaxf(deepest, depths[i]);
    }
    Candidate best = {.eye = eye, .fov = USUAL_LENS};
    for (int i = 0; i < BEARINGS; i++) {
        if (depths[i] < 0.5F * deepest) continue;
        const Candidate next = scored(tracer, interior, (Candidate){eye, i, USUAL_LENS, 0}, GRID_HALF);
        if (next.score > best.score) best = next;
    }
    return best;
}

static bool is_roofed(const Tracer *tracer, vec3s eye) {
    return trace_is_blocked(tracer, (Ray){eye, vec3_of(0, 1, 0), INFINITY});
}

// As far as the walls allow. It may leave by an open side, but not by a door.
static Candidate stepped(const Tracer *tracer, const Interior *interior, Candidate from, int right_angles, float step) {
    const float margin = 0.15F * interior->eye_height;
    const vec3s way = heading(interior, (from.bearing + 4 * right_angles) % BEARINGS);
    const float room = clearance(tracer, from.eye.position, way, step + margin) - margin;
    const vec3s to = vec3_step(from.eye.position, way, fmaxf(room, 0));
    if (interior->lacks_a_wall || is_roofed(tracer, to) || !is_roofed(tracer, from.eye.position))
        from.eye.position = to;
    return from;
}

// A pattern search over the place, the bearing and the lens.
static Candidate refined(const Tracer *tracer, const Interior *interior, Candidate start) {
    static const float STEPS[] = {1, 1, 0.5F, 0.25F}; // of the spacing of the eyes
    Candidate best = start;
    for (size_t round = 0; round < COUNT_OF(STEPS); round++)
        for (int move = 0; move < 8; move++) {
            const int sign = move % 2 ? 1 : -1;
            Candidate next = best;
            if (move < 4)
                next = stepped(tracer, interior, best, move, STEPS[round] * interior->eye_spacing);
            else if (move < 6)
                next.fov += sign * LENS_STEP;
            else
                next.bearing = (next.bearing + sign + BEARINGS) % BEARINGS;
            if (next.fov < LONGEST_LENS || next.fov > WIDEST_LENS) continue;
            next = scored(tracer, interior, next, GRID_FULL);
            if (next.score > best.score) best = next;
        }
    return best;
}

static int better_first(const void *a, const void *b) {
    return ORDER(((const Candidate *)b)->score, ((const Candidate *)a)->score);
}

static CameraPose from_inside(const Tracer *tracer, const Interior *interior) {
    Candidates candidates = {0};
    const size_t count = MIN(interior->eyes.count, MOST_EYES);
    for (size_t i = 0; i < count; i++)
        array_push(&candidates, best_from(tracer, interior, interior->eyes.items[i * interior->eyes.count / count]));
    array_sort(&candidates, better_first);
    candidates.count = MIN(count, SHORTLIST); // the finer grid finds the thin things that block some of them
    EACH (Candidate, candidate, candidates) *candidate = scored(tracer, interior, *candidate, GRID_FULL);
    array_sort(&candidates, better_first);
    Candidate best = {.eye = interior->eyes.items[0], .fov = USUAL_LENS};
    for (size_t i = 0; i < MIN(candidates.count, FINALISTS); i++) {
        const Candidate next = refined(tracer, interior, candidates.items[i]);
        if (next.score > best.score) best = next;
    }
    array_free(&candidates);
    ViewSamples samples; // an orbit turns about the target, so put it among what is seen
    view_samples_trace(&samples, tracer, pose_of(interior, &best, interior->height), GRID_FULL);
    return pose_of(interior, &best, fmaxf(samples.distance, interior->eye_height));
}

// From as far out as nearly fills the picture.
static CameraPose through_open_side(const Tracer *tracer, const Interior *interior) {
    enum { STEPS = 24 };
    Box eyes = box_empty();
    EACH (const Eye, eye, interior->eyes) eyes = box_including(eyes, eye->position);
    vec3s middle = box_center(eyes);
    middle.y = eyes.min.y - interior->eye_height + interior->height / 2;
    const float open = atan2f(interior->open_side.x, interior->open_side.z) - interior->wall_bearing;
    const vec3s out = direction_at(interior->wall_bearing + GLM_PI_4f * roundf(open / GLM_PI_4f), 0);
    CameraPose pose = {.target = middle, .up = vec3_of(0, 1, 0), .fov = USUAL_LENS};
    for (int step = STEPS; step > 0; step--) {
        pose.position = vec3_step(middle, out, 2 * interior->height * (float)step / STEPS);
        ViewSamples samples;
        view_samples_trace(&samples, tracer, pose, GRID_FULL);
        if (samples.coverage > 0.72F) break;
    }
    return pose;
}

CameraPose viewpoint_find(const Tracer *tracer, const Interior *interior) {
    const bool is_cramped = interior->width < 1.3F * interior->height;

    return is_cramped && interior->lacks_a_wall ? through_open_side(tracer, interior) : from_inside(tracer, interior);
}
