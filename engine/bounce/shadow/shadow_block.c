#include "bounce/shadow/shadow_block.h"

#include "trace/curvature.h"
#include "trace/sampling.h"

enum { CELLS = BLOCK_SIDE / SHADOW_CELL, END = BLOCK_SIDE - SHADOW_CELL, FILTER_REACH = SHADOW_CELL / 2 };
enum { EDGE_RAYS = 6, PENUMBRA_RAYS = 12, FEWEST_RAYS = 3 };
enum { UNFILTERED_SAMPLES = 16 };        // with so many, the noise is gone and the filter could only blur
static const float LEAST_CHANGE = 0.03F; // in the sum of red, green and blue

void shadow_block_aim(ShadowBlock *block, const CameraRays *camera, int left, int bottom) {
    block->bounds = box_empty();
    for (int y = 0; y < BLOCK_SIDE; y++) {
        for (int x = 0; x < BLOCK_SIDE; x++) {
            ShadowPixel *pixel = &block->pixels[y][x];
            const int column = left + x - SHADOW_CELL;
            const int row = bottom + y - SHADOW_CELL;
            const bool is_wanted = MIN(x, y) >= SHADOW_CELL - block->margin && MAX(x, y) < END + block->margin &&
                                   column < camera->width + block->margin && row < camera->height + block->margin;
            const Ray ray = camera_ray(camera, (float)column + 0.5F, (float)row + 0.5F);
            if (!is_wanted || !trace_visible(block->tracer, ray, HIT_OPAQUE, &pixel->hit)) {
                pixel->hit.distance = 0;
                continue;
            }
            pixel->normal = hit_normal(block->tracer, &pixel->hit);
            block->bounds = box_including(block->bounds, pixel->hit.position);
        }
    }
}

static float sum_of(vec3s share) { return share.x + share.y + share.z; }

// A facet can face away from a light that its smooth normals still see, and would shade itself in steps.
static vec3s origin_toward(const Tracer *tracer, const ShadowPixel *pixel, vec3s toward) {
    const Hit *hit = &pixel->hit;
    const float share = glm_clamp_zo(1 - glms_vec3_dot(hit->face, toward) / 0.15F);
    if (share == 0 || glms_vec3_dot(hit->face, pixel->normal) > 0.9999999F) return hit->position;
    const vec3s lifted = vec3_step(hit->position, hit_bulge(tracer, hit), share);
    return trace_is_between(tracer, hit->position, lifted) ? hit->position : lifted;
}

// Any four cells try the whole disc between them. Half of the rays go to its rim, where a penumbra begins.
static vec2s first_point(const ShadowBlock *block, int x, int y) {
    const int place = x % 8 / 2 + 4 * (y % 8);
    const float number = (float)place;
    return (vec2s){{(x + y) % 2 ? 1 : (number + 0.5F) / 32, (number + (float)block->sample.index) * GOLDEN_TURN}};
}

static void trace_once(ShadowBlock *block, const SphereLight *light, const TracedLamp *lamp, int x, int y) {
    ShadowPixel *pixel = &block->pixels[y][x];
    pixel->state = PIXEL_UNLIT;
    pixel->share = vec3_all(0);
    if (pixel->hit.distance == 0) return;
    const vec3s toward = sphere_light_direction(light, pixel->hit.position);
    if (lamp && lamp_strength(lamp, pixel->hit.position, toward) == 0) return;
    pixel->state = glms_vec3_dot(toward, pixel->normal) > 0 ? PIXEL_TRACED : PIXEL_AVERTED;
    if (pixel->state == PIXEL_AVERTED) return;
    pixel->origin = origin_toward(block->tracer, pixel, toward);
    pixel->share = sphere_light_sample(block->tracer, light, pixel->origin, pixel->normal, first_point(block, x, y));
}

static bool share_a_surface(const ShadowPixel *own, const ShadowPixel *other) {
    if (other->state < PIXEL_TRACED || glms_vec3_dot(own->normal, other->normal) < 0.9F) return false;
    const vec3s way = glms_vec3_sub(other->hit.position, own->hit.position);
    return glm_pow2(glms_vec3_dot(way, own->normal)) <= 0.04F * glms_vec3_norm2(way);
}

// To a neighbour, and never under the pixel's own face. None if that lies on another surface.
static vec3s step_to(const ShadowPixel *own, const ShadowPixel *other) {
    if (!share_a_surface(own, other)) return vec3_all(0);
    const vec3s way = glms_vec3_sub(other->hit.position, own->hit.position);
    return vec3_step(way, own->hit.face, MAX(-glms_vec3_dot(way, own->hit.face), 0));
}

// The rays start all over the pixel. Each pixel of a cell takes other points of the disc, and the filter joins them.
static void refine(ShadowBlock *block, const SphereLight *light, int x, int y, int rays) {
    ShadowPixel *pixel = &block->pixels[y][x];
    const vec3s steps[2][2] = {{step_to(pixel, pixel - 1), step_to(pixel, pixel + 1)},
                               {step_to(pixel, &block->pixels[y - 1][x]), step_to(pixel, &block->pixels[y + 1][x])}};
    const float number = (float)(x % SHADOW_CELL + SHADOW_CELL * (y % SHADOW_CELL));
    const vec2s shift = r2_point((uint32_t)block->sample.index);
    const float ring = fmodf((number * 7 + shift.x) / 16 + shift.y, 1);
    vec3s sum = vec3_all(0);
    for (int i = 0; i < rays; i++) {
        const vec2s offset = glms_vec2_subs(r2_point((uint32_t)i), 0.5F);
        vec3s origin = pixel->origin;
        for (int axis = 0; axis < 2 && block->sample.count == 1; axis++)
            origin = vec3_step(origin, steps[axis][offset.raw[axis] > 0], fabsf(offset.raw[axis]));
        const vec2s point = {{((float)i + ring) / (float)rays, (float)i * GOLDEN_TURN + number * 5 / 16 + shift.x}};
        sum = glms_vec3_add(sum, sphere_light_sample(block->tracer, light, origin, pixel->normal, point));
    }
    pixel->filtered = glms_vec3_divs(sum, (float)rays);
    pixel->state = PIXEL_REFINED;
}

static bool is_on_edge(const ShadowBlock *block, int x, int y) {
    const ShadowPixel *own = &block->pixels[y][x];
    const ShadowPixel *around[] = {own - 1, own + 1, &block->pixels[y - 1][x], &block->pixels[y + 1][x]};
    for (size_t i = 0; i < COUNT_OF(around); i++)
        if (fabsf(sum_of(around[i]->share) - sum_of(own->share)) > LEAST_CHANGE && share_a_surface(own, around[i]))
            return true;
    return false;
}

// Those in and around which the first rays disagree.
static void find_penumbra_cells(const ShadowBlock *block, bool is_penumbra[CELLS][CELLS]) {
    vec2s ranges[CELLS][CELLS];
    for (int cell = 0; cell < CELLS * CELLS; cell++) ranges[cell / CELLS][cell % CELLS] = (vec2s){{3, 0}};
    for (int at = 0; at < BLOCK_SIDE * BLOCK_SIDE; at++) {
        const ShadowPixel *pixel = &block->pixels[at / BLOCK_SIDE][at % BLOCK_SIDE];
        vec2s *range = &ranges[at / BLOCK_SIDE / SHADOW_CELL][at % BLOCK_SIDE / SHADOW_CELL];
        if (pixel->state == PIXEL_TRACED)
            *range = (vec2s){{MIN(range->x, sum_of(pixel->share)), MAX(range->y, sum_of(pixel->share))}};
    }
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
        const int row = cell / CELLS;
        const int column = cell % CELLS;
        vec2s range = {{3, 0}};
        for (int y = MAX(row - 1, 0); y <= MIN(row + 1, CELLS - 1); y++)
            for (int x = MAX(column - 1, 0); x <= MIN(column + 1, CELLS - 1); x++)
                range = (vec2s){{MIN(range.x, ranges[y][x].x), MAX(range.y, ranges[y][x].y)}};
        is_penumbra[row][column] = range.y - range.x > LEAST_CHANGE;
    }
}

// The mean over one whole cell's points of the disc. A change that is more than noise is an edge, and stays sharp.
static vec3s filtered_share(const ShadowBlock *block, int x, int y, float noise) {
    const ShadowPixel *own = &block->pixels[y][x];
    vec4s sum = glms_vec4_zero();
    for (int up = -FILTER_REACH; up <= FILTER_REACH; up++) {
        for (int across = -FILTER_REACH; across <= FILTER_REACH; across++) {
            const ShadowPixel *other = &block->pixels[y + up][x + across];
            if (other != own && !share_a_surface(own, other)) continue;
            const float change = glms_vec3_max(glms_vec3_abs(glms_vec3_sub(other->share, own->share)));
            const float weight = (abs(up) == FILTER_REACH ? 0.5F : 1) * (abs(across) == FILTER_REACH ? 0.5F : 1) *
                                 glm_clamp_zo(2 - change / noise);
            sum = glms_vec4_muladds(glms_vec4(other->share, 1), weight, sum);
        }
    }
    return glms_vec3_divs(glms_vec3(sum), sum.w);
}

static void refine_penumbrae(ShadowBlock *block, const SphereLight *light) {
    const int rays = MAX((int)(PENUMBRA_RAYS / sqrtf((float)block->sample.count)), FEWEST_RAYS);
    bool is_penumbra[CELLS][CELLS];
    find_penumbra_cells(block, is_penumbra);
    for (int y = SHADOW_CELL - FILTER_REACH; y < END + FILTER_REACH; y++) {
        for (int x = SHADOW_CELL - FILTER_REACH; x < END + FILTER_REACH; x++) {
            ShadowPixel *pixel = &block->pixels[y][x];
            if (pixel->state != PIXEL_TRACED || !is_penumbra[y / SHADOW_CELL][x / SHADOW_CELL]) continue;
            refine(block, light, x, y, rays);
            pixel->share = pixel->filtered;
        }
    }
    for (int y = SHADOW_CELL; y < END && block->sample.count < UNFILTERED_SAMPLES; y++)
        for (int x = SHADOW_CELL; x < END; x++)
            if (block->pixels[y][x].state == PIXEL_REFINED)
                block->pixels[y][x].filtered = filtered_share(block, x, y, 3.2F / (float)rays);
}

void shadow_block_trace(ShadowBlock *block, const SphereLight *light, const TracedLamp *lamp) {
    for (int y = 0; y < BLOCK_SIDE; y++) {
        for (int x = 0; x < BLOCK_SIDE; x++) {
            trace_once(block, light, lamp, x, y);
            block->pixels[y][x].filtered = block->pixels[y][x].share;
        }
    }
    if (light->radius > 0) {
        refine_penumbrae(block, light);
        return;
    }
    for (int y = SHADOW_CELL; y < END && block->sample.count == 1; y++)
        for (int x = SHADOW_CELL; x < END; x++)
            if (block->pixels[y][x].state == PIXEL_TRACED && is_on_edge(block, x, y))
                refine(block, light, x, y, EDGE_RAYS);
}
