// The flow of data through the passes. A pass that is handed what it was handed last time returns at once, so a frame
// is a pure function of its arguments, and costs only what changed.
#include "render/frame.h"

#include "render/display/present.h"
#include "render/display/views.h"
#include "render/effects/volumes.h"
#include "render/passes.h"

static const LampShadows NO_LAMP_SHADOWS = {0};

// Rays take the place of screen-space occlusion.
static bool has_bounce(const Look *look, const TracedLight *traced) {
    return look->render.bounce && traced->cache && traced->cache->bounces;
}

// What is where. None of this depends on the lights' strengths or on the look.
static Surfaces draw_geometry(Passes *passes, const Frame *frame, const Scene *scene) {
    Surfaces surfaces = {.gbuffer = gbuffer_draw(&passes->gbuffer, frame)};
    overview_keep_depth(&passes->overview, frame, &surfaces.gbuffer->depth);
    if (scene_lamp_count(scene) || sun_casts_shadows(frame->world)) {
        surfaces.opaque_depths = depth_ranges_opaque(&passes->opaque_depths, frame, surfaces.gbuffer);
        surfaces.blended_depths = depth_ranges_blended(&passes->blended_depths, frame);
        surfaces.air_depths = depth_ranges_air(&passes->air_depths, frame, scene_has_lit_smoke(scene));
    }
    surfaces.key = KEY(surfaces.gbuffer, surfaces.opaque_depths, surfaces.blended_depths, surfaces.air_depths);
    return surfaces;
}

static const Texture *draw_occlusion(const Drawn *drawn, const Request *request) {
    const TracedLight *traced = &drawn->scheduled.traced;
    const Look *looks = request->looks;
    const bool all_bounce = has_bounce(&looks[0], traced) && has_bounce(&looks[request->look_count - 1], traced);
    if (!looks[0].render.occlusion || all_bounce) return NULL;
    return occlusion_draw(&drawn->passes->occlusion, &request->frame, drawn->surfaces.gbuffer,
                          &drawn->passes->overview);
}

static DirectLight draw_shadows(Passes *passes, const Frame *frame, const Scene *scene, const Surfaces *surfaces) {
    const SceneLamps lamps = scene_lamps(scene, frame->world);
    const SunShadows *sun_shadows = sun_shadows_draw(&passes->sun_shadows, frame, surfaces);
    const LampShadows *lamp_shadows = lamp_shadows_draw(&passes->lamp_shadows, frame, surfaces, &lamps);
    return direct_light(shining_sun(frame->world), sun_shadows, lamp_shadows);
}

// The shadow mask serves only opaque surfaces, in the looks that trace.
static bool needs_shadow_maps(const Drawn *drawn, const Request *request) {
    const World *world = request->frame.world;
    return !drawn->traced_shadows || !look_is_traced(&request->looks[0]) ||
           !look_is_traced(&request->looks[request->look_count - 1]) || world->blended.count || world->volumes.count ||
           scene_has_lit_smoke(request->looks[0].scene);
}

static const TracedShadows *traced_shadows_in_look(const Drawn *drawn, const Look *look) {
    return look_is_traced(look) ? drawn->traced_shadows : NULL;
}

static Surfaces surfaces_in_look(const Drawn *drawn, const Look *look) {
    Surfaces surfaces = drawn->surfaces;
    if (has_bounce(look, &drawn->scheduled.traced)) surfaces.occlusion = NULL;
    return surfaces;
}

static Lights lights_in_look(const Drawn *drawn, const Frame *frame, const Look *look, bool by_term) {
    Passes *passes = drawn->passes;
    const TracedLight *traced = &drawn->scheduled.traced;
    const GBuffer *gbuffer = drawn->surfaces.gbuffer;
    const DirectLight direct = with_traced_shadows(drawn->direct, traced_shadows_in_look(drawn, look));
    Lights lights = {direct, lamps_pack(&passes->lamps, frame, look, direct.lamp_shadows, direct.traced)};
    lights.bounce = bounce_light_draw(&passes->bounce_light, frame, look, traced, gbuffer, by_term);
    lights.reflected = reflected_light_draw(&passes->reflected_light, frame, look, traced, gbuffer);
    return lights;
}

static LayerSource prepare_layer(const Drawn *drawn, const Request *request, const Look *look, Layer layer) {
    Passes *passes = drawn->passes;
    const Frame *frame = &request->frame;
    LayerSource source = {layer, look, surfaces_in_look(drawn, look), lights_in_look(drawn, frame, look, true)};
    const Surfaces *surfaces = &source.surfaces;
    if (layer_needs_light(layer))
        source.stored_light = lighting_store(&passes->lighting, frame, surfaces, &source.lights);
    if (layer == LAYER_LAMP_COUNT) source.lists = lighting_lists(&passes->lighting, frame, surfaces, &source.lights);
    if (layer == LAYER_THICKNESS)
        source.thickness = thickness_measure_plain(&passes->plain_thickness, frame, surfaces->gbuffer,
                                                   request->options.view == HR_VIEW_THERMAL);
    return source;
}

// Volumes go before see-through surfaces and particles, which each dim themselves by the part in front of them.
static void draw_effects(Drawn *drawn, const Frame *frame, const Look *look, int side, const Surfaces *surfaces,
                         const Lights *lights) {
    Passes *passes = drawn->passes;
    Canvas *canvas = &passes->canvas;
    OverviewGlass *glass = &passes->overview_glasses[side];
    const Texture *depth = &surfaces->gbuffer->depth;
    const bool is_interacting = drawn->scheduled.is_interacting;
    const AirLight *air =
        air_light_prepare(&passes->air_light, frame, look, surfaces, lights, &drawn->scheduled.traced);
    const Thickness *thickness =
        thickness_measure(&passes->thickness, frame, surfaces->gbuffer, look->scene->data.emitters.count > 0);
    thickness = lit_fog_draw(&passes->lit_fog, frame, air, depth, thickness, is_interacting);
    overview_glass_keep(glass, frame, thickness, canvas_picture(canvas, frame));
    volumes_draw(canvas, frame, depth, thickness);
    overview_glass_bend(glass, frame, &passes->overview, depth, thickness, canvas_picture(canvas, frame));
    const Texture *blur = rough_transmission_draw(&passes->rough_transmission, frame, look, depth, canvas);
    overview_glass_blur(glass, frame, &passes->overview, blur, canvas_picture(canvas, frame));
    air_light_widen(&passes->air_light, frame, look);
    drawn->particles = see_through_draw(&passes->see_through, frame, look, air,
                                        (BlendedInputs){surfaces, lights, thickness, is_interacting}, canvas);
}

static bool needs_more_than_lighting(const Frame *frame, const Look *look) {
    return frame->world->volumes.count || frame->world->blended.count || look->scene->data.emitters.count ||
           look->render.bloom > 0 || frame->samples > 1;
}

static void draw_lit(Drawn *drawn, const Frame *frame, const Look *look, int side, const Texture *target) {
    Passes *passes = drawn->passes;
    const Surfaces surfaces = surfaces_in_look(drawn, look);
    const Lights lights = lights_in_look(drawn, frame, look, false);
    if (!needs_more_than_lighting(frame, look)) {
        lighting_draw(&passes->lighting, frame, &surfaces, &lights, look, target, true);
        return;
    }
    lighting_draw(&passes->lighting, frame, &surfaces, &lights, look, canvas_picture(&passes->canvas, frame), false);
    draw_effects(drawn, frame, look, side, &surfaces, &lights);
    const Texture *picture = canvas_picture(&passes->canvas, frame);
    const Bloom *bloom = bloom_draw(&passes->blooms[side], frame, look, picture);
    finish_draw(&passes->finishes[side], frame, look, picture, bloom, target);
}

static const Texture *draw_side(Drawn *drawn, const Request *request, int side) {
    const Frame *frame = &request->frame;
    const Look *look = &request->looks[side];
    const HrView view = request->options.view;
    const bool shows_layer = view_replaces_lighting(view);
    const bool antialiases = look->render.antialias && (shows_layer ? view_shows_light(view) : frame->samples == 1);
    const Texture *finished = frame_size_picture(frame, &drawn->passes->sides[side]);
    const Texture *target = antialiases ? frame_size_picture(frame, &drawn->passes->jagged) : finished;
    if (shows_layer) {
        const LayerSource source = prepare_layer(drawn, request, look, view_layer(view));
        drawn->range = view_range(frame, &source, request->options.range);
        views_draw(frame, view, &source, drawn->range, target);
    } else {
        draw_lit(drawn, frame, look, side, target);
    }
    if (antialiases) antialias_draw(frame, target, finished);
    return finished;
}

Drawn frame_draw(Passes *passes, Request *request, Scheduled scheduled, Report *report) {
    Frame *frame = &request->frame;
    const HrFrame *options = &request->options;
    const Scene *scene = request->looks[0].scene;
    Drawn drawn = {passes, scheduled, .sides[1] = scheduled.rival_picture};
    for (int sample = 0; sample < frame->samples; sample++) {
        if (sample && !report_progress(report, "Drawing samples", (float)sample / (float)frame->samples)) break;
        frame_aim(frame, sample);
        drawn.surfaces = draw_geometry(passes, frame, scene);
        // After the depth ranges, which software waits for: so it is drawn while the shadows are being prepared.
        drawn.surfaces.occlusion = draw_occlusion(&drawn, request);
        drawn.traced_shadows = traced_shadows_draw(&passes->traced_shadows, frame, &scheduled.traced);
        drawn.direct = needs_shadow_maps(&drawn, request)
                           ? draw_shadows(passes, frame, scene, &drawn.surfaces)
                           : direct_light(shining_sun(frame->world), NULL, &NO_LAMP_SHADOWS);
        for (int side = 0; side < request->look_count; side++) drawn.sides[side] = draw_side(&drawn, request, side);
    }
    const Texture *whole = drawn.sides[0];
    if (drawn.sides[1]) whole = compare_draw(&passes->joined, frame, options, whole, drawn.sides[1]);
    whole =
        outline_draw(&passes->outline, frame, drawn.surfaces.gbuffer, outlined_items(scene, options->outlined), whole);
    drawn.picture = views_overlay(&passes->marked, frame, options->view, whole, drawn.range);
    return drawn;
}

void frame_draw_shadows(Passes *passes, const Request *request) {
    const Surfaces surfaces = draw_geometry(passes, &request->frame, request->looks[0].scene);
    draw_shadows(passes, &request->frame, request->looks[0].scene, &surfaces);
}

void frame_read_layer(const Drawn *drawn, const Request *request, Layer layer, const int rectangle[4], vec4s *values) {
    const LayerSource source = prepare_layer(drawn, request, request->looks, layer);
    inspect_layer(&drawn->passes->inspector, &request->frame, &source, rectangle, values);
}

void frame_read_lamps(const Drawn *drawn, const Request *request, int x, int y, const PackedLamps *lamps,
                      vec4s *values) {
    const LayerSource source = prepare_layer(drawn, request, request->looks, LAYER_LAMP);
    inspect_lamps(&drawn->passes->inspector, &request->frame, &source, x, y, lamps, values);
}

const PackedLamps *frame_lamps(const Drawn *drawn, const Request *request) {
    return lamps_pack(&drawn->passes->lamps, &request->frame, request->looks, drawn->direct.lamp_shadows,
                      traced_shadows_in_look(drawn, request->looks));
}
