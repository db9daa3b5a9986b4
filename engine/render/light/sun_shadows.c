#include "render/light/sun_shadows.h"

#include "render/light/casters.h"
#include "render/light/receivers.h"

static const float LARGEST_TEXEL = 3; // in pixels
static const float LONG_LENS = 2;     // focal length over the picture's height: a field of view under 28 degrees

enum { STEPS_ACROSS = 32 }; // a cascade moves by this share of its width, and its map is that much wider

typedef struct {
    vec3s center;
    float radius;
    float reach; // the view depth up to which it is used
} Cascade;

typedef struct {
    vec3s right;
    vec3s up;
    vec3s along;
    vec3s middle;     // of the scene
    float half_depth; // of the scene, along the light
    float spread;
    int size; // texels across a cascade's ball
    uint64_t key;
} SunFrame;

static float extent_along(Box box, vec3s axis) { return glms_vec3_dot(box_half_size(box), glms_vec3_abs(axis)); }

// Moves in steps of many whole texels, so that a map serves for many frames of a flight.
static Cascade cascade_on(const SunFrame *sun, Ball ball, float reach) {
    const float step = 2 * ball.radius / STEPS_ACROSS;
    const vec3s offset = glms_vec3_sub(ball.center, sun->middle);
    const vec3s axes[] = {sun->right, sun->up, sun->along};
    vec3s center = sun->middle;
    for (size_t i = 0; i < COUNT_OF(axes); i++)
        center = vec3_step(center, axes[i], step * roundf(glms_vec3_dot(offset, axes[i]) / step));
    return (Cascade){center, ball.radius, reach};
}

static int map_size(const SunFrame *sun) { return sun->size + sun->size / STEPS_ACROSS; }

static Cascade cascade_to(const View *view, const SunFrame *sun, float reach, float least_radius) {
    const Ball ball = ball_around_view(view, (DepthRange){0, reach});
    return cascade_on(sun, (Ball){ball.center, fmaxf(ball.radius, least_radius)}, reach);
}

// The view depth from which a cascade's texels look small enough.
static float fine_from(const View *view, const SunFrame *sun, const Cascade *cascade) {
    return 2 * cascade->radius / (float)sun->size * view->projection.pixels_per_unit / LARGEST_TEXEL;
}

// Through a long lens the view is a needle, and a cascade that starts at the eye is nearly all waste. So these hold
// slices of the depths in view, as few as will do. Their radii are powers of two, and so seldom change.
static int slice_cascades(const View *view, const SunFrame *sun, DepthRange visible, Cascade cascades[SUN_CASCADES]) {
    const float far = 1.001F * fminf(visible.far, fine_from(view, sun, &cascades[0]));
    const float near = fmaxf(visible.near, far / 256);
    int count = 1;
    bool is_fine = false;
    for (int slices = 1; slices < SUN_CASCADES && !is_fine; slices++) {
        const float ratio = powf(near / far, 1 / (float)slices);
        count = 1;
        is_fine = true;
        for (int i = 0; i < slices; i++) {
            const float reach = far * powf(ratio, (float)i);
            Ball ball = ball_around_view(view, (DepthRange){i + 1 < slices ? reach * ratio : visible.near, reach});
            ball.radius = exp2f(ceilf(log2f(ball.radius)));
            const Cascade slice = cascade_on(sun, ball, reach);
            is_fine = is_fine && fine_from(view, sun, &slice) <= reach * ratio;
            if (count > 1 || slice.radius < cascades[0].radius) cascades[count++] = slice;
        }
    }
    return count;
}

static int choose_cascades(const Frame *frame, const Surfaces *surfaces, const SunFrame *sun,
                           Cascade cascades[SUN_CASCADES]) {
    const Box bounds = frame->world->solid_bounds;
    const View whole = frame_whole_view(frame);
    const View *view = &whole;
    // Air needs no finer cascade than the surfaces do: the finest reaches to the eye.
    const DepthRange with_air = depths_with_air(surfaces);
    const DepthRange visible = {visible_depths(surfaces).near, with_air.far};
    const float radius = 1.01F * fmaxf(extent_along(bounds, sun->right), extent_along(bounds, sun->up));
    cascades[0] = (Cascade){sun->middle, fmaxf(radius, 1e-12F), INFINITY};
    int count = 1;
    for (Cascade coarser = cascades[0]; count < SUN_CASCADES;) {
        Cascade finer = cascade_to(view, sun, fine_from(view, sun, &coarser), 0);
        // A very wide or very large picture would otherwise need dozens of levels.
        const float excess = 3 * finer.radius / coarser.radius;
        if (excess > 1) finer = cascade_to(view, sun, finer.reach / excess, 0);
        // The first step is a small one: it serves most pixels, and is seldom followed by another.
        if (coarser.reach == INFINITY) finer = cascade_to(view, sun, finer.reach, coarser.radius / 2.2F);
        if (finer.reach <= fmaxf(visible.near, view->near_plane)) break;
        if (finer.reach > visible.far && count > 1) count--; // this one leaves the one before it nothing to do
        cascades[count++] = coarser = finer;
    }
    const bool is_long_lens = view->projection.pixels_per_unit > LONG_LENS * (float)view->height;
    if (is_long_lens && with_air.near == visible.near && fine_from(view, sun, &cascades[count - 1]) > visible.near)
        return slice_cascades(view, sun, visible, cascades);
    return count;
}

// Depth is 1 on the sun's side of the scene and 0 on the far side, in every cascade.
static mat4s sun_space(const SunFrame *sun, vec3s origin, float scale) {
    const float depth_scale = -0.5F / sun->half_depth;
    mat4s matrix = {.m32 = 0.5F + depth_scale * glms_vec3_dot(glms_vec3_sub(origin, sun->middle), sun->along),
                    .m33 = 1};
    for (int i = 0; i < 3; i++)
        matrix.col[i] =
            (vec4s){{sun->right.raw[i] * scale, sun->up.raw[i] * scale, sun->along.raw[i] * depth_scale, 0}};
    return matrix;
}

// The texels of a cascade that the surfaces in view will look up. `level` is as in
// the shader, and a finer cascade takes over up to the depth `from`.
static Box texels_in_use(const Frame *frame, const Surfaces *surfaces, const SunFrame *sun, vec4s level, float from) {
    const View *view = &frame->view;
    const TileGrid *grids[] = {surfaces->opaque_depths, surfaces->blended_depths, surfaces->air_depths};
    Box seen = box_empty();
    for (size_t i = 0; i < COUNT_OF(grids); i++) {
        for (int at = 0; at < (int)grids[i]->tiles.count; at++) {
            const DepthRange tile = grids[i]->tiles.items[at];
            const DepthRange depths = {MAX(tile.near, 0.999F * from), MIN(tile.far, 1.001F * level.w)};
            if (depths.near > depths.far) continue;
            const vec3s ray = tile_ray(view, at % grids[i]->columns, at / grids[i]->columns);
            const vec3s across = vec3_of(glms_vec3_dot(ray, sun->right), glms_vec3_dot(ray, sun->up), 0);
            seen = box_including(box_including(seen, glms_vec3_scale(across, depths.near)),
                                 glms_vec3_scale(across, depths.far));
        }
    }
    const float size = (float)map_size(sun);
    const float penumbra = sun->spread * 2 * box_radius(frame->world->solid_bounds);
    const float margin =
        4 + size * level.z * level.w * TILE / view->projection.pixels_per_unit + size * level.z * penumbra;
    for (int axis = 0; axis < 2; axis++) {
        seen.min.raw[axis] =
            glm_clamp(floorf(size * (level.raw[axis] + level.z * seen.min.raw[axis]) - margin), 0, size);
        seen.max.raw[axis] =
            glm_clamp(ceilf(size * (level.raw[axis] + level.z * seen.max.raw[axis]) + margin), 0, size);
    }
    return seen;
}

static Box with_room(Box texels, Box whole) {
    const float room = floorf(whole.max.x / STEPS_ACROSS);
    return (Box){glms_vec3_maxv(glms_vec3_subs(texels.min, room), whole.min),
                 glms_vec3_minv(glms_vec3_adds(texels.max, room), whole.max)};
}

static void draw_cascade(SunShadows *shadows, const Frame *frame, const Surfaces *surfaces, const SunFrame *sun,
                         const Cascade *cascade, int layer, float from) {
    const vec3s from_center = glms_vec3_sub(frame->view.projection.origin, cascade->center);
    const float scale = 0.5F / cascade->radius * STEPS_ACROSS / (STEPS_ACROSS + 1);
    shadows->levels[layer] = (vec4s){{0.5F + scale * glms_vec3_dot(from_center, sun->right),
                                      0.5F + scale * glms_vec3_dot(from_center, sun->up), scale, cascade->reach}};
    // The coarsest is drawn whole, to serve any view, unless things are moving and it would serve only this frame.
    // All of an overview's are drawn whole, since its tiles may see what it is too coarse to.
    const bool is_cropped = (layer || shadows->casters_have_moved) && !frame->is_overview;
    vec4s level = shadows->levels[layer];
    if (!layer) level.w = depths_with_air(surfaces).far;
    // A penumbra that leaves a finer cascade reads the coarsest.
    const Box whole = {vec3_all(0), vec3_of((float)map_size(sun), (float)map_size(sun), 0)};
    Box texels = is_cropped ? texels_in_use(frame, surfaces, sun, level, layer || sun->spread == 0 ? from : 0) : whole;
    if (texels.min.x >= texels.max.x || texels.min.y >= texels.max.y) return;
    const uint64_t key = KEY(shadows->casters_key, sun, cascade->center, cascade->radius);
    if (shadows->layer_keys[layer] == key && box_holds(shadows->drawn_texels[layer], texels)) return;
    if (!shadows->casters_have_moved) texels = with_room(texels, whole); // for the frames to come
    shadows->layer_keys[layer] = key;
    shadows->drawn_texels[layer] = texels;
    const Projection projection = {.origin = cascade->center,
                                   .matrix = sun_space(sun, cascade->center, 2 * scale),
                                   .pixels_per_unit = scale * (float)map_size(sun)};
    casters_draw(frame, &shadows->maps, layer, &projection, INFINITY, is_cropped ? &texels : NULL);
    frame_pass_done(frame, "sun shadows");
}

bool sun_casts_shadows(const World *world) {
    const Sun *sun = shining_sun(world);
    return sun && sun->shadows && world->opaque.count;
}

static void draw(SunShadows *shadows, const Frame *frame, const Surfaces *surfaces, vec3s direction, float angle) {
    const Box bounds = frame->world->solid_bounds;
    const uint64_t casters =
        shadows->world_revision == frame->world->revision ? shadows->casters_key : casters_key(frame, bounds);
    shadows->casters_have_moved = shadows->casters_key && shadows->casters_key != casters;
    shadows->casters_key = casters;
    shadows->world_revision = frame->world->revision;

    SunFrame sun = {.along = vec3_direction(direction, vec3_of(0, -1, 0)), .middle = box_center(bounds)};
    view_axes(sun.along, vec3_of(0, 1, 0), &sun.right, &sun.up);
    sun.half_depth = extent_along(bounds, sun.along) + 0.02F * box_radius(bounds) + 1e-12F;
    sun.spread = shadows->spread = tanf(glm_rad(angle / 2));
    sun.size = MIN(frame->full_height > 1200 ? 4096 : 2048, frame->gpu->largest_texture / 2);
    sun.key = KEY(sun.along, bounds, sun.spread, sun.size);
    Cascade cascades[SUN_CASCADES];
    const int count = choose_cascades(frame, surfaces, &sun, cascades);

    const TextureShape shape = {
        "the sun's shadow maps",          GL_DEPTH_COMPONENT32F, map_size(&sun),  map_size(&sun),
        MAX(count, shadows->maps.layers), .smooth = true,        .compares = true};
    const bool is_blank = texture_shape(frame->gpu, &shadows->maps, shape);
    for (int layer = 0; layer < SUN_CASCADES; layer++) {
        if (is_blank) shadows->layer_keys[layer] = 0;
        shadows->levels[layer] = (vec4s){{0, 0, 1, 0}};
        if (layer < count)
            draw_cascade(shadows, frame, surfaces, &sun, &cascades[layer], layer,
                         layer + 1 < count ? cascades[layer + 1].reach : 0);
    }
    shadows->space = sun_space(&sun, frame->view.projection.origin, 1);
}

const SunShadows *sun_shadows_draw(SunShadows *shadows, const Frame *frame, const Surfaces *surfaces) {
    if (!sun_casts_shadows(frame->world)) return NULL;
    const Sun *sun = shining_sun(frame->world);
    if (!frame_is_tile(frame))
        CACHED(draw, shadows, frame, surfaces, sun->direction, sun->angle); // else the overview's
    return shadows;
}

void sun_shadows_set_uniforms(const Frame *frame, const SunShadows *shadows) {
    set_texture(frame->gpu, "sun_shadow_maps", &shadows->maps);
    set_sampled_texture(frame->gpu, "sun_depth_maps", &shadows->maps, frame->gpu->nearest_sampler);
    set_mat4(frame->gpu, "sun_space", &shadows->space);
    set_vec4s(frame->gpu, "sun_cascades", shadows->levels, SUN_CASCADES);
    set_vec3(frame->gpu, "view_axis", frame->view.forward);
    set_float(frame->gpu, "sun_texel", 1 / (float)shadows->maps.width);
}

void sun_shadows_free(SunShadows *shadows) { texture_free(&shadows->maps); }
