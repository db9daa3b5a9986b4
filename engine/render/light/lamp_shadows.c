#include "render/light/lamp_shadows.h"

#include "render/common/rank.h"
#include "render/light/casters.h"
#include "render/light/receivers.h"

#include <string.h>

// Without clip control, a nearer plane would cost too much precision.
static float farthest_near_plane(const Gpu *gpu) { return gpu->has_clip_control ? 1e-3F : 2e-2F; }

static float face_scale(const Texture *maps) { return 1 - 6 / (float)maps->width; }

static bool reaches_view(const Lamp *lamp, const View *view) {
    return box_in_view(box_around(lamp->position, lamp->range), &view->projection.matrix, view->projection.origin);
}

// Least for the lamp whose light shows most. After those that show come those that may, and then the rest.
static float rank_of(const Frame *frame, const Surfaces *surfaces, const SceneLamps *lamps, size_t index) {
    const Lamp lamp = placed_lamp(lamps, index);
    const float distance = glms_vec3_distance(lamp.position, frame->pose.position);
    if (!reaches_view(&lamp, &frame->view)) return 1 + distance;
    const float light = light_in_view(&lamp, &frame->view, surfaces);
    return light > 0 ? -light : distance / (1 + distance);
}

// Each lamp keeps the slot it had, and with it its maps. Returns how many there are.
static size_t give_out_slots(const Frame *frame, const Surfaces *surfaces, const SceneLamps *lamps,
                             LampShadows *shadows) {
    ARRAY(Rank) wanting = {0};
    for (size_t i = 0; i < lamps->count; i++) {
        const Lamp *lamp = scene_lamp(lamps->scene, i);
        if (lamp->enabled && lamp->shadows) array_push(&wanting, (Rank){0, i});
    }
    const size_t count = MIN(wanting.count, SHADOW_MAP_SLOTS);
    if (wanting.count > count) {
        EACH (Rank, rank, wanting) rank->distance = rank_of(frame, surfaces, lamps, rank->index);
        array_sort(&wanting, nearer_first);
    }
    bool has_slot[SHADOW_MAP_SLOTS] = {false};
    for (size_t at = 0; at < SHADOW_MAP_SLOTS; at++) {
        ShadowSlot *slot = &shadows->slots.items[at];
        size_t i = 0;
        while (i < count && wanting.items[i].index != slot->lamp) i++;
        slot->is_used = slot->is_used && i < count && at < count;
        if (slot->is_used) has_slot[i] = true;
    }
    shadows->slots.key = 0;
    for (size_t at = 0, i = 0; at < count; at++) {
        while (i < count && has_slot[i]) i++;
        if (!shadows->slots.items[at].is_used && i < count)
            shadows->slots.items[at] = (ShadowSlot){.lamp = wanting.items[i++].index, .is_used = true};
        shadows->slots.key = KEY(shadows->slots.key, shadows->slots.items[at].lamp);
    }
    array_free(&wanting);
    return count;
}

// In degrees from its axis. A penumbra looks past a spot's cone.
static float angle_in_use(const Lamp *lamp) {
    const float widest_blur = ceilf(glm_deg(atanf(WIDEST_LAMP_BLUR)) + 0.5F);
    return lamp->has_direction || lamp->has_cone ? lamp->cone[1] + (lamp->radius > 0 ? widest_blur : 0) : 180;
}

static void draw_cube(const Frame *frame, const Texture *maps, const Lamp *lamp, int first_layer) {
    const float to_corner = 56; // degrees from a face's middle, with its overlap
    const float near_plane = fminf(LAMP_NEAR_SHARE * lamp->range, farthest_near_plane(frame->gpu));
    for (int face = 0; face < 6; face++) {
        vec3s axes[3] = {0};
        axes[0].raw[face / 2] = face % 2 ? -1 : 1;
        axes[1].raw[(face / 2 + 1) % 3] = axes[2].raw[(face / 2 + 2) % 3] = face_scale(maps);
        const float off_axis =
            glm_deg(acosf(glm_clamp(glms_vec3_dot(axes[0], vec3_direction(lamp->direction, axes[0])), -1, 1)));
        if (off_axis > angle_in_use(lamp) + to_corner) continue;
        const Projection projection = {lamp->position, perspective_along(axes[1], axes[2], axes[0], near_plane),
                                       (float)maps->width / 2, true};
        casters_draw(frame, maps, first_layer + face, &projection, lamp->range, NULL);
    }
}

// A far lamp needs its near plane well out, or without clip control its depths would all be alike.
static float frustum_near_plane(const Frame *frame, const Lamp *lamp) {
    const float least = fminf(LAMP_NEAR_SHARE * lamp->range, farthest_near_plane(frame->gpu));
    if (frame->gpu->has_clip_control) return least;
    float gap_squared = lamp->range * lamp->range;
    EACH (const MeshInstance, instance, frame->world->opaque)
        if (instance->casts_shadow)
            gap_squared = fminf(gap_squared, box_distance_squared(instance->bounds, lamp->position));
    return fmaxf(least, exp2f(floorf(log2f(sqrtf(gap_squared) / 4))));
}

static void draw_frustum(const Frame *frame, const Texture *maps, const Lamp *lamp, const ShadowFrustum *frustum,
                         int first_layer) {
    const float scale = 2 * face_scale(maps);
    const float near_plane = frustum_near_plane(frame, lamp);
    for (int row = 0; row < FRUSTUM_ROWS; row++) {
        for (int column = 0; column < FRUSTUM_COLUMNS; column++) {
            const vec3s across = vec3_step(glms_vec3_divs(frustum->across, frustum->tile), frustum->forward,
                                           (FRUSTUM_COLUMNS - 1) / 2.0F - (float)column);
            const vec3s up = vec3_step(glms_vec3_divs(frustum->up, frustum->tile), frustum->forward,
                                       (FRUSTUM_ROWS - 1) / 2.0F - (float)row);
            const mat4s matrix = perspective_along(glms_vec3_scale(across, scale), glms_vec3_scale(up, scale),
                                                   frustum->forward, near_plane);
            const Projection projection = {lamp->position, matrix, (float)maps->width / frustum->tile, true};
            casters_draw(frame, maps, first_layer + row * FRUSTUM_COLUMNS + column, &projection, lamp->range, NULL);
        }
    }
}

static uint64_t frustum_key(const ShadowFrustum *frustum) {
    return KEY(frustum->forward, frustum->across, frustum->up, frustum->tile);
}

// Brings six maps up to date: those of the frustum if there is one, and else a cube.
static void refresh(DrawnMaps *drawn, const Frame *frame, const Texture *maps, const Lamp *lamp,
                    const ShadowFrustum *frustum, int first_layer) {
    const uint64_t lamp_key =
        KEY(first_layer, lamp->position, lamp->direction, lamp->range, angle_in_use(lamp), frustum_key(frustum));
    const bool is_same_lamp = drawn->lamp_key == lamp_key;
    if (is_same_lamp && drawn->world_revision == frame->world->revision) return;
    const uint64_t casters = casters_key(frame, box_around(lamp->position, lamp->range));
    const bool is_current = is_same_lamp && drawn->casters_key == casters;
    *drawn = (DrawnMaps){lamp_key, casters, frame->world->revision};
    if (is_current) return;
    if (frustum->tile > 0)
        draw_frustum(frame, maps, lamp, frustum, first_layer);
    else
        draw_cube(frame, maps, lamp, first_layer);
    frame_pass_done(frame, "lamp shadows");
}

typedef struct {
    Lamp lamp;
    ShadowFrustum whole;
    ShadowFrustum close_up;
    int close_up_place; // -1 for none
} Fit;

// Returns the number of close-ups. They go to the first lamps in the scene's order, which unlike the slots' order
// does not depend on earlier frames.
static int fit_frusta(const Frame *frame, const Surfaces *surfaces, const SceneLamps *lamps, const LampShadows *shadows,
                      int count, int size, Fit fits[]) {
    const DepthRange visible = visible_depths(surfaces);
    const DepthRange with_air = depths_with_air(surfaces);
    const View view = frame_whole_view(frame);
    for (int at = 0; at < count; at++) {
        Fit *fit = &fits[at];
        *fit = (Fit){.lamp = placed_lamp(lamps, shadows->slots.items[at].lamp), .close_up_place = -1};
        fit->whole = frustum_on_all(&fit->lamp, frame->world->solid_bounds);
        // Without a cube to fall back on, the close-up must hold the air too.
        fit->close_up = frustum_on_view(&fit->lamp, &view, fit->whole.tile > 0 ? with_air : visible, fit->whole, size);
    }
    int close_ups = 0;
    for (int at = 0; at < count; at++) {
        if (fits[at].close_up.tile == 0) continue;
        int earlier = 0;
        for (int other = 0; other < count; other++)
            earlier +=
                fits[other].close_up.tile > 0 && shadows->slots.items[other].lamp < shadows->slots.items[at].lamp;
        if (earlier >= MOST_CLOSE_UPS) continue;
        fits[at].close_up_place = earlier;
        close_ups++;
    }
    return close_ups;
}

static void make_room(LampShadows *shadows, const Frame *frame, int count, int close_ups, int size) {
    shadows->close_up_room = MAX(shadows->close_up_room, close_ups);
    if (!texture_shape(frame->gpu, &shadows->maps,
                       (TextureShape){"the lamps' shadow maps", GL_DEPTH_COMPONENT32F, size, size,
                                      LAYERS_PER_SLOT * (count + shadows->close_up_room), .smooth = true,
                                      .compares = true}))
        return;
    for (int at = 0; at < count; at++) shadows->slots.items[at].drawn = (DrawnMaps){0};
    memset(shadows->close_ups, 0, sizeof shadows->close_ups);
}

static void draw_slot(LampShadows *shadows, const Frame *frame, const Fit *fit, int at, int count) {
    const bool has_close_up = fit->close_up_place >= 0;
    const ShadowFrustum *frustum = has_close_up ? &fit->close_up : &fit->whole;
    const int frustum_layer = LAYERS_PER_SLOT * (has_close_up ? count + fit->close_up_place : at);
    if (reaches_view(&fit->lamp, &frame->view)) {
        if (!has_close_up || fit->whole.tile == 0)
            refresh(&shadows->slots.items[at].drawn, frame, &shadows->maps, &fit->lamp, &fit->whole,
                    LAYERS_PER_SLOT * at);
        if (has_close_up)
            refresh(&shadows->close_ups[fit->close_up_place], frame, &shadows->maps, &fit->lamp, frustum,
                    frustum_layer);
    }
    shadows->radii[at / 4].raw[at % 4] = fit->lamp.radius;
    shadows->soft_count += fit->lamp.radius > 0;
    shadows->layout_key = KEY(shadows->layout_key, fit->lamp.radius);
    vec4s *packed = &shadows->frusta[2 * (size_t)at];
    packed[0] = (vec4s){{1, 0, 0, 0}};
    packed[1] = (vec4s){{0, 1, 0, -1}};
    if (frustum->tile == 0) return;
    const float near_plane = frustum_near_plane(frame, &fit->lamp);
    packed[0] =
        glms_vec4(glms_vec3_divs(frustum->across, frustum->tile), fit->whole.tile > 0 ? -near_plane : near_plane);
    packed[1] = glms_vec4(glms_vec3_divs(frustum->up, frustum->tile), (float)frustum_layer);
    shadows->has_frusta = true;
    shadows->layout_key = KEY(shadows->layout_key, frustum_key(frustum));
}

static void draw(LampShadows *shadows, const Frame *frame, const Surfaces *surfaces, const SceneLamps *lamps) {
    shadows->has_frusta = false;
    shadows->soft_count = 0;
    const int count = (int)give_out_slots(frame, surfaces, lamps, shadows);
    const int size = count <= 4 ? 768 : count <= 32 ? 512 : 384; // at most 230 MiB in all
    shadows->layout_key = (uint64_t)size;
    if (!count) return;
    Fit fits[SHADOW_MAP_SLOTS];
    make_room(shadows, frame, count, fit_frusta(frame, surfaces, lamps, shadows, count, size, fits), size);
    for (int at = 0; at < count; at++) draw_slot(shadows, frame, &fits[at], at, count);
}

const LampShadows *lamp_shadows_draw(LampShadows *shadows, const Frame *frame, const Surfaces *surfaces,
                                     const SceneLamps *lamps) {
    if (!frame_is_tile(frame)) CACHED(draw, shadows, frame, surfaces, lamps); // else the overview's
    return shadows;
}

void lamp_shadows_set_uniforms(const Frame *frame, const LampShadows *shadows) {
    const Texture *maps = &shadows->maps;
    if (!maps->name) return;
    set_texture(frame->gpu, "lamp_shadow_maps", maps);
    set_sampled_texture(frame->gpu, "lamp_depth_maps", maps, frame->gpu->nearest_sampler);
    set_float(frame->gpu, "lamp_texel", 1 / (float)maps->width);
    set_float(frame->gpu, "lamp_face_scale", face_scale(maps));
    set_float(frame->gpu, "lamp_near_plane", farthest_near_plane(frame->gpu));
    set_vec4s(frame->gpu, "lamp_frusta", shadows->frusta, COUNT_OF(shadows->frusta));
}

void lamp_shadows_free(LampShadows *shadows) { texture_free(&shadows->maps); }
