#include "render/light/lighting.h"

#include "render/common/background.h"
#include "render/common/shading.h"
#include "render/light/lamp_changes.h"
#include "render/light/soft_shadows.h"

#include <string.h>

// llvmpipe ends a shader's loops after 65,535 rounds, and a GPU's watchdog ends long draws: longer lists are sliced.
enum { LONGEST_SLICE = 16384 };

const LampLists *lighting_lists(Lighting *lighting, const Frame *frame, const Surfaces *surfaces,
                                const Lights *lights) {
    return lamp_lists_build(&lighting->lists, frame, lights->lamps, surfaces->opaque_depths);
}

static void copy_lamps(PackedLamps *to, const PackedLamps *from) {
    array_resize(to, from->count);
    if (from->count) memcpy(to->items, from->items, from->count * sizeof(PackedLamp));
    to->key = from->key;
}

static void gather(StoredLight *store, const Frame *frame, const GBuffer *gbuffer, const DirectLight *direct,
                   const LampLists *lists, bool with_sun) {
    // Full floats: halves overflow in strong light, and would not survive having a lamp subtracted.
    frame_size_target(frame, &store->light, GL_RGBA32F, "the stored light");
    frame_size_target(frame, &store->glare, GL_RGBA32F, "the stored glare");
    const bool has_tint = with_sun && direct_light_is_tinted(direct);
    if (has_tint) frame_size_target(frame, &store->tint, GL_RGBA16F, "the stored tint");
    targets_bind(frame->gpu, (Targets){.colors = {&store->light, &store->glare, has_tint ? &store->tint : NULL}});
    glBlendFunc(GL_ONE, GL_ONE);
    for (int first = 0; !first || first < (int)lists->culled.longest; first += LONGEST_SLICE) {
        Features features = {0};
        lamp_lists_features(lists, &features);
        shadow_features(direct, &features);
        feature(&features, FEATURE_BUMPS, frame->world->has_normal_maps);
        if (with_sun && !first) sun_features(direct, &features);
        use_screen_program(frame->gpu, "light/light_store.frag", features);
        gbuffer_set_uniforms(frame, gbuffer);
        direct_light_set_uniforms(frame, direct);
        lamp_lists_set_uniforms(frame, lists);
        set_ivec2(frame->gpu, "list_slice", first, first + LONGEST_SLICE);
        gpu_switch(GL_BLEND, first > 0);
        draw_screen(frame->gpu);
    }
    glDisable(GL_BLEND);
    frame_pass_done(frame, "gather light");
}

const StoredLight *lighting_store(Lighting *lighting, const Frame *frame, const Surfaces *surfaces,
                                  const Lights *lights) {
    const LampLists *lists = lighting_lists(lighting, frame, surfaces, lights);
    if (CACHED(gather, &lighting->store, frame, surfaces->gbuffer, &lights->direct, lists, true)) {
        lighting->stored_view_key = KEY(frame, &lights->direct);
        lighting->stored_panorama_key = 0;
        lighting->settled_frames = 0;
        copy_lamps(&lighting->stored_lamps, lights->lamps);
    }
    return &lighting->store;
}

void stored_light_set_uniforms(const Frame *frame, const StoredLight *store) {
    set_texture(frame->gpu, "stored_light", &store->light);
    set_texture(frame->gpu, "stored_glare", &store->glare);
    set_texture(frame->gpu, "stored_tint", &store->tint);
}

typedef struct {
    bool uses_store;
    const LampLists *lists; // gathered in the pass itself; may be NULL
    bool scales;            // the lamps whose light is kept apart
    float factor;
} Plan;

// The same lamps that change twice in a row are likely to go on, and so their light is kept apart.
static bool keeps_apart(Lighting *lighting, const Frame *frame, const Surfaces *surfaces, const Lights *lights,
                        float *factor) {
    ScaledLamps *scaled = &lighting->scaled;
    if (!lamps_scaled_alike(&scaled->lamps, &lighting->stored_lamps, lights->lamps, factor)) return false;
    const uint64_t key = KEY(lighting->stored_view_key, &scaled->lamps);
    if (key_renew(&scaled->last_key, key) && scaled->kept_key != key) return false;
    if (key_renew(&scaled->kept_key, key))
        gather(&scaled->light, frame, surfaces->gbuffer, &lights->direct,
               lamp_lists_build(&lighting->changes, frame, &scaled->lamps, surfaces->opaque_depths), false);
    return true;
}

// Its `uses_store` is false if the store had better be renewed. While a lamp flickers, that is the only way for an
// edit to get into it.
static Plan plan_changes(Lighting *lighting, const Frame *frame, const Surfaces *surfaces, const Lights *lights,
                         const Look *look) {
    enum { PATIENCE = 4 };
    const PackedLamps *lamps = lights->lamps;
    PackedLamps *differences = &lighting->differences;
    if (!lamp_differences(differences, &lighting->stored_lamps, lamps, &look->calibration) ||
        differences->count > LONGEST_SLICE)
        return (Plan){0};
    const bool has_settled = has_settled_change(&lighting->stored_lamps, &lighting->last_lamps, lamps);
    lighting->settled_frames = has_settled ? lighting->settled_frames + 1 : 0;
    copy_lamps(&lighting->last_lamps, lamps);
    if (lighting->settled_frames > PATIENCE) return (Plan){0};
    float factor = 1;
    if (keeps_apart(lighting, frame, surfaces, lights, &factor)) return (Plan){true, .scales = true, .factor = factor};
    lamp_lists_build(&lighting->changes, frame, differences, surfaces->opaque_depths);
    return (Plan){true, &lighting->changes};
}

static Plan make_plan(Lighting *lighting, const Frame *frame, const Surfaces *surfaces, const Lights *lights,
                      const Look *look) {
    const PackedLamps *lamps = lights->lamps;
    const bool lamps_changed = key_renew(&lighting->last_lamps_key, lamps->key);
    const bool has_store = lighting->stored_view_key == KEY(frame, &lights->direct);
    if (has_store && lamps_changed && lighting->stored_lamps.key != lamps->key) {
        const Plan plan = plan_changes(lighting, frame, surfaces, lights, look);
        if (plan.uses_store) return plan;
    }
    const bool will_be_reused = frame->camera_rests || frame->has_two_looks || has_store;
    if (!will_be_reused && lighting_lists(lighting, frame, surfaces, lights)->culled.longest <= LONGEST_SLICE)
        return (Plan){false, &lighting->lists};
    lighting_store(lighting, frame, surfaces, lights);
    return (Plan){true, NULL};
}

// A screen pass lies at the farthest depth, so the depth test tells the background from the surfaces. The program
// must not sample `depth`, which is attached.
static void draw_screen_where(const Frame *frame, GLenum comparison, const Texture *depth, const Texture *target) {
    targets_bind(frame->gpu, (Targets){.colors = {target}, .depth = depth});
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(comparison);
    glDepthMask(GL_FALSE);
    draw_screen(frame->gpu);
    glDepthMask(GL_TRUE);
    glDepthFunc(GL_GREATER);
    glDisable(GL_DEPTH_TEST);
}

static void draw_panorama(const Frame *frame, const Look *look, const Texture *depth, const Texture *target,
                          Features features) {
    look_features(look, &features);
    gradient_features(look, &features);
    use_screen_program(frame->gpu, "light/panorama.frag", features);
    view_set_uniforms(frame->gpu, &frame->view, depth);
    look_set_uniforms(frame, look);
    encode_set_uniforms(frame, look);
    background_set_uniforms(frame, look);
    draw_screen_where(frame, GL_GEQUAL, depth, target);
    frame_pass_done(frame, "panorama");
}

// The background's pixels have no light to store, so they hold the panorama.
static void store_panorama(Lighting *lighting, const Frame *frame, const Look *look, const Texture *depth) {
    if (key_renew(&lighting->stored_panorama_key, panorama_key(look)))
        draw_panorama(frame, look, depth, &lighting->store.light, (Features){{[FEATURE_FOR_STORE] = true}});
}

// The lighting samples the depth buffer, and so cannot test against it. A copy costs less than lighting the sky.
static const Texture *copy_depth(Lighting *lighting, const Frame *frame, const Texture *depth) {
    frame_size_target(frame, &lighting->depth_copy, depth->format, "a copy of the depth buffer");
    targets_bind(frame->gpu, (Targets){.depth = depth});
    texture_bind_for_changes(&lighting->depth_copy);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, depth->width, depth->height);
    return &lighting->depth_copy;
}

void lighting_draw(Lighting *lighting, const Frame *frame, const Surfaces *surfaces, const Lights *lights,
                   const Look *look, const Texture *target, bool for_display) {
    const Plan plan = make_plan(lighting, frame, surfaces, lights, look);
    const Texture *depth = &surfaces->gbuffer->depth;
    const bool has_panorama = panorama_key(look) != 0;
    if (has_panorama && plan.uses_store) store_panorama(lighting, frame, look, depth);
    Features features = {0};
    surfaces_features(frame, surfaces, &features);
    look_features(look, &features);
    ambient_features(look, lights, false, &features);
    shadow_features(&lights->direct, &features);
    feature(&features, FEATURE_STORED_LIGHT, plan.uses_store);
    feature(&features, FEATURE_SCALED_LAMPS, plan.scales);
    if (!plan.uses_store) sun_features(&lights->direct, &features);
    if (plan.lists) lamp_lists_features(plan.lists, &features);
    background_features(look, &features);
    feature(&features, FEATURE_FOR_DISPLAY, for_display);
    use_screen_program(frame->gpu, "light/lighting.frag", features);
    surfaces_set_uniforms(frame, surfaces);
    direct_light_set_uniforms(frame, &lights->direct);
    look_set_uniforms(frame, look);
    ambient_set_uniforms(frame, look, lights, false);
    encode_set_uniforms(frame, look);
    stored_light_set_uniforms(frame, &lighting->store);
    set_texture(frame->gpu, "scaled_light", &lighting->scaled.light.light);
    set_texture(frame->gpu, "scaled_glare", &lighting->scaled.light.glare);
    set_float(frame->gpu, "scaled_gain", plan.factor - 1);
    if (plan.lists) lamp_lists_set_uniforms(frame, plan.lists);
    background_set_uniforms(frame, look);
    // A panorama is dear enough to be worth a pass of its own.
    const bool leaves_background = has_panorama && !plan.uses_store;
    if (leaves_background)
        draw_screen_where(frame, GL_LESS, copy_depth(lighting, frame, depth), target);
    else
        draw_screen_into(frame->gpu, target);
    frame_pass_done(frame, !plan.uses_store ? "lighting" : plan.lists ? "changed lamps" : "calibrate");
    if (leaves_background) draw_panorama(frame, look, depth, target, (Features){{[FEATURE_FOR_DISPLAY] = for_display}});
}

void lighting_free(Lighting *lighting) {
    lamp_lists_free(&lighting->lists);
    lamp_lists_free(&lighting->changes);
    array_free(&lighting->differences);
    array_free(&lighting->stored_lamps);
    texture_free(&lighting->store.light);
    texture_free(&lighting->store.glare);
    texture_free(&lighting->store.tint);
    texture_free(&lighting->depth_copy);
    array_free(&lighting->last_lamps);
    array_free(&lighting->scaled.lamps);
    texture_free(&lighting->scaled.light.light);
    texture_free(&lighting->scaled.light.glare);
}
