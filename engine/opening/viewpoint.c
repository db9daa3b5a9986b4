#include "opening/viewpoint.h"

#include "opening/view_samples.h"

// A panorama has square cells, of which a picture at FOV spans WINDOW columns.
enum { FOV = 60, BEARINGS = 64, ROWS = 10, WINDOW = 17, MOST_EYES = 75 };

static const float CELL = 2 * GLM_PIf / BEARINGS;

// One column of a panorama, as shares of its rays.
typedef struct {
    float seen;
    float crowding; // too near to be looked at
    float edges;
    float depth; // in eye heights
} Strip;

static void take_panorama(const Tracer *tracer, vec3s eye, float eye_height, Strip strips[BEARINGS]) {
    Hit hits[BEARINGS][ROWS];
    for (int i = 0; i < BEARINGS; i++)
        for (int row = 0; row < ROWS; row++)
            hits[i][row] = visible_hit(tracer, eye, direction_at(CELL * (float)i, CELL * ((float)row - 5)), HIT_OPAQUE);
    for (int i = 0; i < BEARINGS; i++) {
        Strip *strip = &strips[i];
        *strip = (Strip){0};
        for (int row = 0; row < ROWS; row++) {
            const Hit *hit = &hits[i][row];
            if (hit->distance == 0) continue;
            strip->seen += 1.0F / ROWS;
            strip->crowding += fmaxf(1 - hit->distance / (1.2F * eye_height), 0) / ROWS;
            strip->depth += hit->distance / eye_height / ROWS;
            strip->edges += (float)is_edge_between(hit, &hits[(i + 1) % BEARINGS][row]) / ROWS;
            strip->edges += (float)(row && is_edge_between(hit, hit - 1)) / ROWS;
        }
    }
}

// A good picture is full, deep and varied, above all in its middle, and has nothing in the viewer's face.
static float view_score(const Strip strips[BEARINGS], int middle) {
    Strip mean = {0};
    for (int i = -WINDOW / 2; i <= WINDOW / 2; i++) {
        const Strip *strip = &strips[(middle + i + BEARINGS) % BEARINGS];
        const float weight = (2 - 4 * fabsf((float)i) / WINDOW) / WINDOW;
        mean.seen += strip->seen / WINDOW;
        mean.crowding += strip->crowding / WINDOW;
        mean.edges += strip->edges * weight;
        mean.depth += strip->depth * weight;
    }
    return mean.seen * powf(1 - mean.crowding, 6) * (0.05F + mean.edges) * mean.depth;
}

static int lower_first(const void *a, const void *b) { return ORDER(((const vec3s *)a)->y, ((const vec3s *)b)->y); }

// A small room that lacks a wall is a scene, best seen through that side from as far out as nearly fills the picture.
static CameraPose before_stage(const Tracer *tracer, const Interior *interior) {
    enum { STEPS = 24 };
    Box floor = box_empty();
    EACH (const vec3s, eye, interior->eyes) floor = box_including(floor, *eye);
    vec3s middle = box_center(floor);
    middle.y = floor.min.y - interior->eye_height + interior->height / 2;
    const float eighth = GLM_PIf / 4;
    const vec3s out = direction_at(eighth * roundf(atan2f(interior->open_side.x, interior->open_side.z) / eighth), 0);
    CameraPose pose = {.target = middle, .up = vec3_of(0, 1, 0), .fov = FOV};
    for (int step = STEPS; step > 0; step--) {
        pose.position = vec3_step(middle, out, 2 * interior->height * (float)step / STEPS);
        ViewSamples samples = view_samples_trace(tracer, pose);
        view_samples_free(&samples);
        if (samples.coverage > 0.72F) break;
    }
    return pose;
}

static CameraPose within(const Tracer *tracer, const Interior *interior) {
    Points eyes = interior->eyes;
    eyes.items = duplicate(eyes.items, eyes.count, sizeof(vec3s));
    array_sort(&eyes, lower_first);
    const float usual_height = eyes.items[eyes.count / 2].y;
    array_free(&eyes);

    CameraPose pose = {.position = interior->eyes.items[0], .up = vec3_of(0, 1, 0), .fov = FOV};
    float best = 0;
    float bearing = 0;
    const size_t count = MIN(interior->eyes.count, MOST_EYES);
    for (size_t i = 0; i < count; i++) {
        const vec3s eye = interior->eyes.items[i * interior->eyes.count / count];
        const float on_the_floor = eye.y > usual_height + 0.1F * interior->eye_height ? 0.3F : 1; // not on a table
        Strip strips[BEARINGS];
        take_panorama(tracer, eye, interior->eye_height, strips);
        for (int middle = 0; middle < BEARINGS; middle++) {
            const float score = on_the_floor * view_score(strips, middle);
            if (score <= best) continue;
            best = score;
            bearing = CELL * (float)middle;
            pose.position = eye;
        }
    }
    // Down at the furniture of a low room, and up into a hall.
    const float pitch = glm_clamp(0.06F * (interior->height / interior->eye_height - 3.5F), -0.12F, 0.15F);
    pose.target = vec3_step(pose.position, direction_at(bearing, pitch), interior->height);
    ViewSamples samples =
        view_samples_trace(tracer, pose); // an orbit turns about the target, so put it among what is seen
    pose.target = vec3_step(pose.position, direction_at(bearing, pitch), fmaxf(samples.distance, interior->eye_height));
    view_samples_free(&samples);
    return pose;
}

CameraPose viewpoint_find(const Tracer *tracer, const Interior *interior) {
    const bool is_stage = glms_vec3_norm(interior->open_side) > 0.12F && interior->width < 1.3F * interior->height;
    return is_stage ? before_stage(tracer, interior) : within(tracer, interior);
}
