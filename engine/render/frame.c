// The list of passes. Each keeps what it made and a key of what it made it from, and returns at once while that key
// holds. So a frame is a pure function of its request, and costs only what changed.
#include "render/renderer.h"

#include "render/display/views.h"
#include "system/clock.h"

// What is where. None of this depends on the lights' strengths or on the look.
static void draw_surfaces(Frame *frame) {
    gbuffer_draw(frame);
    occlusion_draw(frame);
    sun_shadows_draw(frame);
    lamp_shadows_draw(frame);
}

static bool needs_more_than_lighting(const Frame *frame, const Look *look) {
    return frame->world->volumes.count || frame->world->blended.count || frame->scene->data.emitters.count ||
           look->render.bloom > 0 || frame->request.samples > 1;
}

static void draw_look(Frame *frame, int side, int sample) {
    const Look *look = &frame->looks[side];
    lamps_pack(frame, look);
    if (view_replaces_lighting(frame)) {
        views_draw(frame, look, picture_for_display(frame, side));
    } else if (!needs_more_than_lighting(frame, look)) {
        lighting_draw(frame, look, picture_for_display(frame, side), true);
    } else {
        lighting_draw(frame, look, picture_in_progress(frame), false);
        // Volumes go before see-through surfaces and particles, which each dim themselves by the part in front of them.
        thickness_measure(frame);
        volumes_draw(frame);
        blended_draw(frame, look);
        particles_draw(frame, look);
        bloom_draw(frame, look);
        finish_draw(frame, look, side, sample);
    }
    antialias_draw(frame, side);
}

// The R2 sequence, run backward so that the last sample, which the caches keep, is the pixel's centre.
static vec2s jitter_of(int sample, int samples) {
    const float n = (float)(samples - 1 - sample);
    return (vec2s){{fmodf(0.5F + n * 0.7548777F, 1) - 0.5F, fmodf(0.5F + n * 0.5698403F, 1) - 0.5F}};
}

static void aim(Frame *frame, vec2s jitter) {
    const HrFrame *request = &frame->request;
    frame->view = view_create(frame->gpu, &frame->pose, request->width, request->height, frame->world->bounds, jitter);
    const int numbers[] = {request->width, request->height, (int)frame->space, frame->looks[0].render.occlusion};
    uint64_t key = HASH(HASH(HASH(frame->scene->revision.world, frame->pose), jitter), numbers);
    frame->view_key = hash_mix(HASH(key, frame->view.near_plane), frame->renderer->freshness);
}

static uint64_t picture_key(const Frame *frame) {
    const HrFrame *request = &frame->request;
    const unsigned flags = request->flags & ~(unsigned)(HR_FRAME_FRESH | HR_FRAME_TIMED); // these change no pixel
    const double numbers[] = {request->time, (double)request->wipe, (double)request->range,
                              request->view, request->samples,      request->muted_terms,
                              flags,         frame->precise};
    const size_t mutes = request->muted_lamps ? scene_lamp_count(frame->scene) : 0;
    const uint64_t key = hash_bytes(hash_mix(frame->view_key, frame->scene->revision.any), request->muted_lamps, mutes);
    return HASH(hash_string(hash_string(key, request->look), request->compare), numbers);
}

bool frame_draw(Frame *frame, Report *report) {
    Renderer *renderer = frame->renderer;
    if (frame_has(frame, HR_FRAME_FRESH)) renderer->freshness++;
    aim(frame, jitter_of(0, 1));
    const uint64_t key = picture_key(frame);
    if (key == renderer->shown_key) return true;

    if (renderer->resources.revision != frame->scene->assets.revision) resources_free(&renderer->resources);
    renderer->resources.revision = frame->scene->assets.revision;
    const uint64_t pose_key = HASH(hash_mix(frame->scene->revision.world, renderer->freshness), frame->pose);
    renderer->camera_rests = pose_key == renderer->pose_key && frame->request.samples == 1;
    renderer->pose_key = pose_key;
    renderer->passes.count = renderer->particles.count = 0;
    renderer->pass_started = clock_seconds();

    const int samples = view_replaces_lighting(frame) ? 1 : frame->request.samples;
    for (int sample = 0; sample < samples; sample++) {
        aim(frame, jitter_of(sample, samples));
        draw_surfaces(frame);
        for (int side = 0; side < frame->look_count; side++) draw_look(frame, side, sample);
    }
    renderer->shown = views_overlay(frame, compare_draw(frame));
    renderer->shown_key = key;
    if (gpu_check(frame->gpu, report)) return true;
    renderer_forget(renderer);
    return false;
}
