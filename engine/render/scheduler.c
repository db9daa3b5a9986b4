#include "render/scheduler.h"

#include "bounce/reflection/traced_background.h"
#include "render/display/views.h"
#include "render/light/traced_shadows.h"

static const double INTERACTION_SECONDS = 0.5;

static BounceRequest rays_for(const Request *request, const Look *look) {
    const RenderSettings *first = &request->looks[0].render;
    const RenderSettings *last = &request->looks[request->look_count - 1].render;
    const View view = frame_whole_view(&request->frame);
    const TraceQuality quality = !request_has(request, HR_FRAME_DRAFT) ? QUALITY_FINISHED
                                 : request->frame.is_in_flight         ? QUALITY_DRAFT
                                                                       : QUALITY_REFINED;
    return (BounceRequest){bounce_setup(&request->frame, look),
                           camera_rays_of(&view),
                           request->options.samples,
                           quality,
                           first->bounce || last->bounce,
                           first->reflections || last->reflections,
                           request->frame.samples == 1 && !frame_is_tile(&request->frame) &&
                               !request->frame.is_overview,
                           request->frame.freshness};
}

// The rays go through the pixels' centres, as the last sample does.
static bool trace(Renderer *renderer, Request *request, TracedLight *traced, Report *report) {
    frame_aim(&request->frame, request->frame.samples - 1);
    const HrView view = request->options.view;
    const Look *look =
        &request->looks[request->looks[0].render.bounce || !look_is_traced(&request->looks[request->look_count - 1])
                            ? 0
                            : request->look_count - 1];
    const BounceRequest rays = rays_for(request, look);
    const bool needs_light =
        request->measures_light || !view_replaces_lighting(view) || layer_needs_light(view_layer(view));
    if (!(rays.bounces || rays.reflects) || !needs_light) {
        trace_scheduler_cancel(renderer->tracing);
        return true;
    }
    if (!renderer->tracing) renderer->tracing = trace_scheduler_create();
    return trace_scheduler_update(renderer->tracing, &rays, traced, report);
}

// The same for two requests that differ only in what is mixed after the rays.
static uint64_t rays_key(const Request *request) {
    const BounceRequest rays = rays_for(request, request->looks);
    const TracedBackground background = traced_background_of(request->looks[0].scene, request->frame.space);
    LightLayers layers = light_layers_of(&rays.setup);
    const uint64_t key = KEY(&layers, rays.bounces, rays.reflects ? &background : NULL, request->frame.space,
                             request->looks[0].render.tinted_shadows);
    light_layers_free(&layers);
    return key;
}

// The two sides share their traced light while their rays agree.
static bool trace_rival(Renderer *renderer, const Request *request, TracedLight traced[2], Report *report) {
    Renderer *own = renderer_rival(renderer);
    Request *rival = request->rival;
    rival->frame.instances = &own->instances;
    rival->frame.log = &own->log;
    rival->frame.freshness = request->frame.freshness;
    rival->frame.precise = request->frame.precise;
    rival->measures_light = request->measures_light;
    frame_aim(&rival->frame, rival->frame.samples - 1);
    if (rays_key(request) != rays_key(rival)) return trace(own, rival, &traced[1], report);
    trace_scheduler_cancel(own->tracing);
    traced[1] = traced[0];
    return true;
}

// Lit fog must be marched again after any change. So while a refining draft keeps changing, under a fader or a
// flickering lamp, it gets a coarser march, and the fine one once it has been left alone for a moment.
static bool is_interacting(const Renderer *renderer, const Request *request, uint64_t key) {
    return request_has(request, HR_FRAME_DRAFT) && !request->frame.is_in_flight &&
           world_has_lit_fog(request->frame.world) && debounce_is_unsettled(&renderer->interaction, key);
}

static bool camera_rests(Renderer *renderer, const Frame *frame) {
    const CameraPose *pose = &frame->pose;
    const uint64_t key =
        KEY(frame->world->revision, frame->freshness, pose->position, pose->target, pose->up, pose->fov);
    return !key_renew(&renderer->pose_key, key) && frame->samples == 1 && !frame_is_tile(frame) && !frame->is_overview;
}

static uint64_t picture_key(uint64_t asked, const Scheduled *scheduled, const Renderer *rival) {
    const TracedLight *traced = &scheduled->traced;
    return KEY(asked, scheduled->is_interacting, rival ? rival->drawn_key : 0,
               traced->cache ? KEY(&traced->probes->opaque, &traced->reflections->opaque) : 0);
}

// `rival` has drawn the right side, or is NULL.
static bool draw_if_changed(Renderer *renderer, Request *request, TracedLight traced, const Renderer *rival,
                            double started, Report *report) {
    const uint64_t asked = request_key(request);
    Scheduled scheduled = {traced, is_interacting(renderer, request, asked), rival ? rival->drawn.sides[0] : NULL};
    renderer->drawn.scheduled.traced = traced;
    if (picture_key(asked, &scheduled, rival) == renderer->drawn_key) return true;
    request->frame.camera_rests = camera_rests(renderer, &request->frame);
    renderer->log.passes.count = 0;
    renderer->log.last_done = started;
    renderer->log.is_timed = request_has(request, HR_FRAME_TIMED);
    if (traced.has_traced) frame_pass_done(&request->frame, "bounce rays");
    // The first G-buffer and shadows take long, and the first rays are often back by the time they are done. Then no
    // picture shows unshaded sky light, and no shader is compiled for just that one.
    if (!traced.cache && traced.progress < 1 && renderer->tracing && !request->rival) {
        frame_draw_shadows(renderer->passes, request);
        if (!trace(renderer, request, &scheduled.traced, report)) return false;
    }
    renderer->drawn = frame_draw(renderer->passes, request, scheduled, report);
    renderer->drawn_key = picture_key(asked, &scheduled, rival);
    debounce_note(&renderer->interaction, asked, INTERACTION_SECONDS); // last, or a slow frame would use up its moment
    return !report->cancelled && gpu_check(request->frame.gpu, report);
}

bool scheduler_draw(Renderer *renderer, Request *request, Report *report) {
    const double started = clock_seconds();
    TracedLight traced[2] = {{.progress = 1}, {.progress = 1}};
    request->frame.freshness = renderer->freshness += request_has(request, HR_FRAME_FRESH);
    renderer->shows_rival = false;
    if (!request->rival && renderer->rival) trace_scheduler_cancel(renderer->rival->tracing);
    if (!trace(renderer, request, &traced[0], report) ||
        (request->rival && !trace_rival(renderer, request, traced, report))) {
        renderer->drawn.scheduled.traced = traced[0];
        renderer->drawn_key = 0;
        return false;
    }
    if (renderer->resources.revision != request->frame.assets_revision) resources_free(&renderer->resources);
    renderer->resources.revision = request->frame.assets_revision;
    Renderer *rival = request->rival ? renderer->rival : NULL;
    renderer->shows_rival = rival != NULL;
    if ((!rival || draw_if_changed(rival, request->rival, traced[1], NULL, started, report)) &&
        draw_if_changed(renderer, request, traced[0], rival, started, report))
        return true;
    renderer_forget(renderer);
    return false;
}

float scheduler_progress(const Renderer *renderer) {
    const Scheduled *last = &renderer->drawn.scheduled;
    const float own = fminf(last->traced.probes ? last->traced.progress : 1, last->is_interacting ? 0.999F : 1);
    return renderer->shows_rival ? fminf(own, scheduler_progress(renderer->rival)) : own;
}
