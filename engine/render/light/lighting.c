#include "render/light/lighting.h"

#include "render/common/background.h"
#include "render/common/shading.h"
#include "render/light/soft_shadows.h"

#include <string.h>

// llvmpipe ends a shader's loops after 65,535 rounds, and a GPU's watchdog ends long draws: longer lists are sliced.
enum { LONGEST_SLICE = 16384 };

const LampLists *lighting_lists(Lighting *lighting, const Frame *frame, const Surfaces *surfaces,
                                const Lights *lights) {
    return lamp_lists_build(&lighting->lists, frame, &lights->lamps->all, lights->lamps->key, surfaces->opaque_depths);
}

// Everything but the lamps that the stored light depends on.
static uint64_t surfaces_key(const Frame *frame, const Lights *lights) {
    const Sun *sun = shining_sun(frame->world);
    const uint64_t shadows_key = hash_mix(lights->lamp_shadows->layout_key, soft_shadows_key(frame));
    const uint64_t key = hash_mix(hash_mix(frame->view_key, shadows_key), frame_has(frame, HR_FRAME_BRUTE_FORCE));
    return sun ? HASH(hash_mix(key, sun->shadows), sun->direction) : key;
}

const StoredLight *lighting_store(Lighting *lighting, const Frame *frame, const Surfaces *surfaces,
                                  const Lights *lights) {
    const Lamps *lamps = lights->lamps;
    StoredLight *store = &lighting->store;
    if (lighting->stored_surfaces_key == surfaces_key(frame, lights) && lighting->stored_lamps_key == lamps->key)
        return store;
    lighting->stored_surfaces_key = surfaces_key(frame, lights);
    lighting->stored_lamps_key = lamps->key;
    lighting->stored_panorama_key = 0;
    array_resize(&lighting->stored_lamps, lamps->all.count);
    memcpy(lighting->stored_lamps.items, lamps->all.items, lamps->all.count * sizeof(PackedLamp));

    const LampLists *lists = lighting_lists(lighting, frame, surfaces, lights);
    // Full floats: halves overflow in strong light, and would not survive having a lamp subtracted.
    frame_size_target(frame, &store->light, GL_RGBA32F, "the stored light");
    frame_size_target(frame, &store->glare, GL_RGBA32F, "the stored glare");
    targets_bind(frame->gpu, (Targets){.colors = {&store->light, &store->glare}});
    glBlendFunc(GL_ONE, GL_ONE);
    for (int first = 0; !first || first < (int)lists->culled.longest; first += LONGEST_SLICE) {
        Features features = {0};
        lamp_lists_features(lists, &features);
        lamp_shadow_features(lights, &features);
        feature(&features, "BUMPS", frame->world->has_normal_maps);
        if (!first) sun_features(frame, lights, &features);
        use_screen_program(frame->gpu, "light/light_store.frag", features);
        surfaces_set_uniforms(frame, surfaces);
        lights_set_uniforms(frame, lights);
        lamp_lists_set_uniforms(frame, lists);
        set_ivec2(frame->gpu, "list_slice", first, first + LONGEST_SLICE);
        gpu_switch(GL_BLEND, first > 0);
        draw_screen(frame->gpu);
    }
    glDisable(GL_BLEND);
    frame_pass_done(frame, "gather light");
    return store;
}

void stored_light_set_uniforms(const Frame *frame, const StoredLight *store) {
    set_texture(frame->gpu, "stored_light", &store->light);
    set_texture(frame->gpu, "stored_glare", &store->glare);
}

// Adds what turns `stored` into `wanted`. Returns false if that cannot be done exactly.
static bool add_difference(PackedLamps *differences, PackedLamp stored, PackedLamp wanted, float gain) {
    const vec3s old_color = stored.color;
    const vec3s new_color = wanted.color;
    stored.color = new_color;
    const bool only_color = HASH(0, stored) == HASH(0, wanted);
    // Taking away nearly all of a blinding lamp would leave its rounding errors in the dark.
    const float peak =
        glms_vec3_max(old_color) * gain * (stored.inverse_square > 0 ? 100 : 1) * fmaxf(stored.specular, 1);
    if (peak > 500 && !(only_color && glms_vec3_min(vec3_step(new_color, old_color, -1 / 64.0F)) >= 0)) return false;
    if (!only_color && stored.shadow_layer >= 0) return false; // its old shadow maps are gone
    stored.color = glms_vec3_negate(old_color);
    if (only_color) wanted.color = glms_vec3_sub(new_color, old_color);
    if (!only_color) array_push(differences, stored);
    array_push(differences, wanted);
    return true;
}

static bool find_differences(Lighting *lighting, const PackedLamps *lamps, const Calibration *k) {
    const float gain = fmaxf(k->lamp, k->specular) * exp2f(k->exposure);
    lighting->differences.count = 0;
    if (lamps->count != lighting->stored_lamps.count) return false;
    for (size_t i = 0; i < lamps->count; i++) {
        const PackedLamp *stored = &lighting->stored_lamps.items[i];
        if (!memcmp((const char *)stored, (const char *)&lamps->items[i], sizeof *stored)) continue;
        if (!add_difference(&lighting->differences, *stored, lamps->items[i], gain)) return false;
    }
    return lighting->differences.count <= MIN(lamps->count, LONGEST_SLICE);
}

typedef struct {
    bool uses_store;
    const LampLists *lists; // gathered in the pass itself; may be NULL
} Plan;

static Plan make_plan(Lighting *lighting, const Frame *frame, const Surfaces *surfaces, const Lights *lights,
                      const Look *look) {
    const Lamps *lamps = lights->lamps;
    const bool lamps_changed = lighting->last_lamps_key != lamps->key;
    const bool has_store = lighting->stored_surfaces_key == surfaces_key(frame, lights);
    lighting->last_lamps_key = lamps->key;
    if (has_store && lamps_changed && lighting->stored_lamps_key != lamps->key &&
        find_differences(lighting, &lamps->all, &look->calibration)) {
        lamp_lists_build(&lighting->changes, frame, &lighting->differences,
                         hash_mix(lamps->key, lighting->stored_lamps_key), surfaces->opaque_depths);
        return (Plan){true, &lighting->changes};
    }
    const bool will_be_reused = frame->camera_rests || frame->look_count > 1 || has_store;
    if (!will_be_reused && lighting_lists(lighting, frame, surfaces, lights)->culled.longest <= LONGEST_SLICE)
        return (Plan){false, &lighting->lists};
    lighting_store(lighting, frame, surfaces, lights);
    return (Plan){true, NULL};
}

// A screen pass lies at the farthest depth, so the depth test tells the background from the surfaces.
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

// `purpose` is a feature of the shader, or NULL for the picture in progress.
static void draw_panorama(const Frame *frame, const Look *look, const Texture *depth, const Texture *target,
                          const char *purpose) {
    Features features = {0};
    look_features(look, &features);
    gradient_features(frame, &features);
    feature(&features, purpose, purpose);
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
    if (lighting->stored_panorama_key == panorama_key(frame)) return;
    lighting->stored_panorama_key = panorama_key(frame);
    draw_panorama(frame, look, depth, &lighting->store.light, "FOR_STORE");
}

void lighting_draw(Lighting *lighting, const Frame *frame, const Surfaces *surfaces, const Lights *lights,
                   const Look *look, const Texture *target, bool for_display) {
    const Plan plan = make_plan(lighting, frame, surfaces, lights, look);
    const Texture *depth = &surfaces->gbuffer->depth;
    const bool has_panorama = panorama_key(frame) != 0;
    if (has_panorama && plan.uses_store) store_panorama(lighting, frame, look, depth);
    Features features = {0};
    surfaces_features(frame, surfaces, &features);
    look_features(look, &features);
    ambient_features(frame, lights, false, &features);
    lamp_shadow_features(lights, &features);
    feature(&features, "STORED_LIGHT", plan.uses_store);
    if (!plan.uses_store) sun_features(frame, lights, &features);
    if (plan.lists) lamp_lists_features(plan.lists, &features);
    background_features(frame, &features);
    feature(&features, "FOR_DISPLAY", for_display);
    use_screen_program(frame->gpu, "light/lighting.frag", features);
    surfaces_set_uniforms(frame, surfaces);
    lights_set_uniforms(frame, lights);
    look_set_uniforms(frame, look);
    ambient_set_uniforms(frame, lights, false);
    encode_set_uniforms(frame, look);
    stored_light_set_uniforms(frame, &lighting->store);
    if (plan.lists) lamp_lists_set_uniforms(frame, plan.lists);
    background_set_uniforms(frame, look);
    // A panorama is dear enough to be worth a pass of its own.
    const bool leaves_background = has_panorama && !plan.uses_store;
    if (leaves_background && frame->gpu->tests_sampled_depth)
        draw_screen_where(frame, GL_LESS, depth, target);
    else
        draw_screen_into(frame->gpu, target);
    frame_pass_done(frame, !plan.uses_store ? "lighting" : plan.lists ? "changed lamps" : "calibrate");
    if (leaves_background) draw_panorama(frame, look, depth, target, for_display ? "FOR_DISPLAY" : NULL);
}

void lighting_free(Lighting *lighting) {
    lamp_lists_free(&lighting->lists);
    lamp_lists_free(&lighting->changes);
    array_free(&lighting->differences);
    array_free(&lighting->stored_lamps);
    texture_free(&lighting->store.light);
    texture_free(&lighting->store.glare);
}
