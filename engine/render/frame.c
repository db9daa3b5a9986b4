// The flow of data through the passes. Each keeps what it made and a key of what it made it from, and returns at once
// while that key holds. So a frame is a pure function of its request, and costs only what changed.
#include "render/frame.h"
#include "render/light/soft_shadows.h"

#include "bounce/reflection/traced_background.h"
#include "render/common/material.h"
#include "render/common/request.h"
#include "render/display/present.h"
#include "render/display/views.h"
#include "render/effects/volumes.h"
#include "render/passes.h"
#include "scene/link.h"
#include "system/clock.h"

// Rays take the place of screen-space occlusion.
static bool is_traced(const Look *look, const TracedLight *traced) {
    return look->render.bounce && traced->cache && traced->cache->bounces;
}

// What is where. None of this depends on the lights' strengths or on the look.
static Surfaces draw_geometry(Passes *passes, const Frame *frame) {
    Surfaces surfaces = {.gbuffer = gbuffer_draw(&passes->gbuffer, frame)};
    overview_keep_depth(&passes->overview, frame, &surfaces.gbuffer->depth);
    if (scene_lamp_count(frame->scene) || sun_casts_shadows(frame)) {
        surfaces.opaque_depths = depth_ranges_opaque(&passes->depth_ranges, frame, &surfaces.gbuffer->depth);
        surfaces.blended_depths = depth_ranges_blended(&passes->depth_ranges, frame);
        surfaces.air_depths = depth_ranges_air(&passes->depth_ranges, frame);
    }
    return surfaces;
}

static Surfaces draw_surfaces(Passes *passes, const Frame *frame, const TracedLight *traced) {
    Surfaces surfaces = draw_geometry(passes, frame);
    // After the depth ranges, which software waits for: so it is drawn while the shadows are being prepared.
    const bool all_are_traced =
        is_traced(&frame->looks[0], traced) && is_traced(&frame->looks[frame->look_count - 1], traced);
    if (frame->looks[0].render.occlusion && !all_are_traced)
        surfaces.occlusion = occlusion_draw(&passes->occlusion, frame, surfaces.gbuffer, &passes->overview);
    return surfaces;
}

static Lights draw_shadows(Passes *passes, const Frame *frame, const Surfaces *surfaces) {
    Lights lights = {.sun_shadows = sun_shadows_draw(&passes->sun_shadows, frame, surfaces)};
    lights.lamp_shadows = lamp_shadows_draw(&passes->lamp_shadows, frame, surfaces);
    return lights;
}

static Surfaces surfaces_in_look(const Look *look, const Drawn *drawn) {
    Surfaces surfaces = drawn->surfaces;
    if (is_traced(look, &drawn->traced)) surfaces.occlusion = NULL;
    return surfaces;
}

static Lights lights_in_look(Passes *passes, const Frame *frame, const Look *look, const Drawn *drawn, bool by_term) {
    Lights lights = drawn->lights;
    lights.lamps = lamps_pack(&passes->lamps, frame, look, lights.lamp_shadows);
    lights.bounce =
        bounce_light_draw(&passes->bounce_light, frame, look, &drawn->traced, drawn->surfaces.gbuffer, by_term);
    lights.reflected =
        reflected_light_draw(&passes->reflected_light, frame, look, &drawn->traced, drawn->surfaces.gbuffer);
    return lights;
}

static LayerSource prepare_layer(Passes *passes, const Frame *frame, const Look *look, const Drawn *drawn,
                                 Layer layer) {
    LayerSource source = {layer, look, surfaces_in_look(look, drawn), lights_in_look(passes, frame, look, drawn, true)};
    const Surfaces *surfaces = &source.surfaces;
    if (layer_needs_light(layer))
        source.stored_light = lighting_store(&passes->lighting, frame, surfaces, &source.lights);
    if (layer == LAYER_LAMP_COUNT) source.lists = lighting_lists(&passes->lighting, frame, surfaces, &source.lights);
    if (layer == LAYER_THICKNESS)
        source.thickness = thickness_measure_plain(&passes->plain_thickness, frame, &surfaces->gbuffer->depth);
    return source;
}

static bool needs_more_than_lighting(const Frame *frame, const Look *look) {
    return frame->world->volumes.count || frame->world->blended.count || frame->scene->data.emitters.count ||
           look->render.bloom > 0 || frame->request.samples > 1;
}

static void draw_lit(Passes *passes, const Frame *frame, int side, int sample, Drawn *drawn, const Texture *target) {
    const Look *look = &frame->looks[side];
    const Surfaces in_look = surfaces_in_look(look, drawn);
    const Surfaces *surfaces = &in_look;
    const Lights lights = lights_in_look(passes, frame, look, drawn, false);
    if (!needs_more_than_lighting(frame, look)) {
        lighting_draw(&passes->lighting, frame, surfaces, &lights, look, target, true);
        return;
    }
    Canvas *canvas = &passes->canvas;
    const Texture *depth = &surfaces->gbuffer->depth;
    lighting_draw(&passes->lighting, frame, surfaces, &lights, look, canvas_picture(canvas, frame), false);
    // Volumes go before see-through surfaces and particles, which each dim themselves by the part in front of them.
    const Thickness *thickness = thickness_measure(&passes->thickness, frame, depth);
    const AirLight *air = air_light_prepare(&passes->air_light, frame, look, surfaces, &lights, &drawn->traced);
    thickness = lit_fog_draw(&passes->lit_fog, frame, air, depth, thickness);
    OverviewGlass *overview_glass = &passes->overview_glasses[side];
    overview_glass_keep(overview_glass, frame, thickness, canvas_picture(canvas, frame));
    volumes_draw(canvas, frame, depth, thickness);
    overview_glass_bend(overview_glass, frame, &passes->overview, depth, thickness, canvas_picture(canvas, frame));
    const Texture *blur = rough_transmission_draw(&passes->rough_transmission, frame, look, depth, canvas);
    overview_glass_blur(overview_glass, frame, &passes->overview, blur, canvas_picture(canvas, frame));
    air_light_widen(&passes->air_light, frame);
    drawn->particles =
        see_through_draw(&passes->see_through, frame, look, air, (BlendedInputs){surfaces, &lights, thickness}, canvas);
    const Bloom *bloom = bloom_draw(&passes->blooms[side], frame, look, canvas_picture(canvas, frame));
    finish_draw(&passes->finishes[side], frame, look, canvas_picture(canvas, frame), bloom, sample, target);
}

static const Texture *draw_look(Passes *passes, const Frame *frame, int side, int sample, Drawn *drawn) {
    const Look *look = &frame->looks[side];
    const bool shows_layer = view_replaces_lighting(frame);
    const bool antialiases =
        look->render.antialias && (shows_layer ? view_shows_light(frame) : frame->request.samples == 1);
    const Texture *finished = frame_size_picture(frame, &passes->sides[side]);
    const Texture *target = antialiases ? frame_size_picture(frame, &passes->jagged) : finished;
    if (shows_layer) {
        const LayerSource source = prepare_layer(passes, frame, look, drawn, view_layer(frame));
        views_draw(frame, &source, target);
        drawn->range = view_range(frame, &source);
    } else {
        draw_lit(passes, frame, side, sample, drawn, target);
    }
    if (antialiases) antialias_draw(frame, target, finished);
    return finished;
}

static Drawn draw(Passes *passes, Frame *frame, const TracedLight *traced, const Texture *rival, Report *report) {
    Drawn drawn = {.traced = *traced, .sides[1] = rival, .is_interacting = frame->is_interacting};
    const int samples = view_replaces_lighting(frame) ? 1 : frame->request.samples;
    for (int sample = 0; sample < samples; sample++) {
        if (sample && !report_progress(report, "Drawing samples", (float)sample / (float)samples)) break;
        request_aim(frame, sample, samples);
        drawn.surfaces = draw_surfaces(passes, frame, traced);
        drawn.lights = draw_shadows(passes, frame, &drawn.surfaces);
        for (int side = 0; side < frame->look_count; side++)
            drawn.sides[side] = draw_look(passes, frame, side, sample, &drawn);
    }
    const Texture *whole =
        drawn.sides[1] ? compare_draw(&passes->joined, frame, drawn.sides[0], drawn.sides[1]) : drawn.sides[0];
    whole = outline_draw(&passes->outline, frame, &drawn.surfaces.gbuffer->depth, whole);
    drawn.picture = views_overlay(&passes->marked, frame, whole, drawn.range);
    return drawn;
}

bool frame_open(Frame *frame, Renderer *renderer, const Scene *scene, const World *world, const HrFrame *request,
                Report *report) {
    *frame = (Frame){&renderer->gpu, &renderer->resources, &renderer->instances, &renderer->log, scene, world};
    if (!request_resolve(frame, request, report)) return false;
    const bool wants_still =
        frame_has(frame, HR_FRAME_STILL) || (frame->request.samples > 1 && !frame_has(frame, HR_FRAME_DRAFT));
    frame->is_still = wants_still && materials_sharpen_in_stills(frame);
    frame->sample_share = view_replaces_lighting(frame) ? 1 : 1 / sqrtf((float)frame->request.samples);
    return true;
}

void frame_close(Frame *frame) {
    look_free(&frame->looks[0]);
    look_free(&frame->looks[1]);
}

static bool trace_light(Renderer *renderer, const Frame *frame, TracedLight *traced, Report *report) {
    const Look *look = &frame->looks[frame->looks[0].render.bounce ? 0 : frame->look_count - 1];
    const BounceRequest request = bounce_request(frame, look);
    const bool needs_light =
        frame->measures_light || !view_replaces_lighting(frame) || layer_needs_light(view_layer(frame));
    if (!(request.bounces || request.reflects) || !needs_light) {
        trace_scheduler_cancel(renderer->scheduler);
        return true;
    }
    if (!renderer->scheduler) renderer->scheduler = trace_scheduler_create();
    return trace_scheduler_update(renderer->scheduler, &request, traced, report);
}

static uint64_t traced_key(const TracedLight *traced) {
    return traced->cache ? traced->probes->opaque.key + traced->reflections->opaque.key : 0;
}

// The first G-buffer and shadows take long, and the first rays are often back by the time they are done. Then no
// picture shows unshaded sky light, and no shader is compiled for just that one.
static bool draw_ahead_of_rays(Renderer *renderer, const Frame *frame, TracedLight *traced, Report *report) {
    if (traced->cache || traced->progress >= 1 || !renderer->scheduler || frame->rival) return true;
    const Surfaces surfaces = draw_geometry(&renderer->passes, frame);
    draw_shadows(&renderer->passes, frame, &surfaces);
    return trace_light(renderer, frame, traced, report);
}

// `rival` has drawn the right side, or is NULL.
static bool draw_if_changed(Renderer *renderer, Frame *frame, TracedLight traced, const Renderer *rival, double started,
                            Report *report) {
    const uint64_t asked_key = hash_mix(request_key(frame), soft_shadows_key(frame));
    frame->is_interacting = is_interacting(&renderer->stirring, frame, asked_key);
    const uint64_t untraced_key = hash_mix(hash_mix(asked_key, rival ? rival->drawn_key : 0), frame->is_interacting);
    renderer->drawn.traced = traced;
    if (hash_mix(untraced_key, traced_key(&traced)) == renderer->drawn_key) return true;

    const uint64_t pose_key = HASH(hash_mix(frame->world->revision, frame->freshness), frame->pose);
    frame->camera_rests = pose_key == renderer->pose_key && frame->request.samples == 1 && !frame_is_tile(frame) &&
                          !frame_is_overview(frame);
    renderer->pose_key = pose_key;
    frame->stores_curvature =
        frame->world->has_normal_maps || sun_casts_shadows(frame) || scene_shadowed_lamps(frame->scene);
    renderer->log.passes.count = 0;
    renderer->log.last_done = started;
    if (traced.has_traced) frame_pass_done(frame, "bounce rays");
    if (!draw_ahead_of_rays(renderer, frame, &traced, report)) return false;

    renderer->drawn = draw(&renderer->passes, frame, &traced, rival ? rival->drawn.sides[0] : NULL, report);
    renderer->drawn_key = hash_mix(untraced_key, traced_key(&traced));
    stirring_note(&renderer->stirring, asked_key);
    return !report->cancelled && gpu_check(frame->gpu, report);
}

// The same for two frames that differ only in what is mixed after the rays.
static uint64_t rays_key(const Frame *frame) {
    const BounceRequest request = bounce_request(frame, frame->looks);
    LightLayers sources = light_layers_of(&request.setup);
    const uint64_t causes[] = {sources.key, request.bounces, request.reflects, frame->space};
    light_layers_free(&sources);
    if (!request.reflects) return HASH(0, causes);
    const TracedBackground background = traced_background_of(frame->scene, frame->space);
    return HASH(HASH(0, causes), background);
}

static bool trace_rival(Renderer *renderer, Frame *frame, const TracedLight *own, TracedLight *traced, Report *report) {
    if (!renderer->rival) renderer->rival = allocate(1, sizeof *renderer->rival);
    Frame *rival = frame->rival;
    rival->instances = &renderer->rival->instances;
    rival->log = &renderer->rival->log;
    rival->freshness = frame->freshness;
    rival->precise = frame->precise;
    rival->measures_light = frame->measures_light;
    request_aim(rival, 0, 1);
    if (rays_key(frame) != rays_key(rival)) return trace_light(renderer->rival, rival, traced, report);
    trace_scheduler_cancel(renderer->rival->scheduler);
    *traced = *own;
    return true;
}

bool frame_draw(Renderer *renderer, Frame *frame, Report *report) {
    frame->freshness = renderer->freshness += frame_has(frame, HR_FRAME_FRESH);
    request_aim(frame, 0, 1);
    const double started = clock_seconds();
    TracedLight traced[2] = {{.progress = 1}, {.progress = 1}};
    renderer->shows_rival = false;
    if (!frame->rival && renderer->rival) trace_scheduler_cancel(renderer->rival->scheduler);
    if (!trace_light(renderer, frame, &traced[0], report) ||
        (frame->rival && !trace_rival(renderer, frame, &traced[0], &traced[1], report))) {
        renderer->drawn.traced = traced[0];
        renderer->drawn_key = 0;
        return false;
    }
    if (renderer->resources.revision != frame->scene->assets.revision) resources_free(&renderer->resources);
    renderer->resources.revision = frame->scene->assets.revision;
    Renderer *rival = frame->rival ? renderer->rival : NULL;
    renderer->shows_rival = rival != NULL;
    if ((!rival || draw_if_changed(rival, frame->rival, traced[1], NULL, started, report)) &&
        draw_if_changed(renderer, frame, traced[0], rival, started, report))
        return true;
    renderer_forget(renderer);
    return false;
}

const Texture *frame_picture(const Renderer *renderer) { return renderer->drawn.picture; }

const Texture *frame_side(const Renderer *renderer, int side) { return renderer->drawn.sides[side]; }

float frame_range(const Renderer *renderer) { return renderer->drawn.range; }

void frame_present(const Renderer *renderer, const Frame *frame, const HrTarget *target) {
    present(frame, renderer->drawn.picture, &renderer->drawn.surfaces.gbuffer->depth, target);
}

void frame_count(const Renderer *renderer, HrStats *stats) {
    stats->triangles = renderer->drawn.surfaces.gbuffer->triangles;
    stats->particles = renderer->drawn.particles;
    frame_list_passes(renderer, stats);
}

void frame_list_passes(const Renderer *renderer, HrStats *stats) {
    stats->passes = renderer->log.passes.items;
    stats->pass_count = (int)renderer->log.passes.count;
}

void frame_read_layer(Renderer *renderer, const Frame *frame, Layer layer, const int rectangle[4], vec4s *values) {
    const LayerSource source = prepare_layer(&renderer->passes, frame, frame->looks, &renderer->drawn, layer);
    inspect_layer(&renderer->passes.inspector, frame, &source, rectangle, values);
}

void frame_read_lamps(Renderer *renderer, const Frame *frame, int x, int y, const PackedLamps *lamps, vec4s *values) {
    const LayerSource source = prepare_layer(&renderer->passes, frame, frame->looks, &renderer->drawn, LAYER_LAMP);
    inspect_lamps(&renderer->passes.inspector, frame, &source, x, y, lamps, values);
}

const Lamps *frame_lamps(Renderer *renderer, const Frame *frame) {
    return lamps_pack(&renderer->passes.lamps, frame, frame->looks, renderer->drawn.lights.lamp_shadows);
}

const TracedLight *frame_traced_light(const Renderer *renderer) { return &renderer->drawn.traced; }

float frame_progress(const Renderer *renderer) {
    const float traced = renderer->drawn.traced.probes ? renderer->drawn.traced.progress : 1;
    const float own = fminf(traced, renderer->drawn.is_interacting ? 0.999F : 1);
    return renderer->shows_rival ? fminf(own, frame_progress(renderer->rival)) : own;
}

Renderer *frame_rival(const Renderer *renderer) { return renderer->rival; }
