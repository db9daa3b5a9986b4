#include "trace/emitters.h"

#include "trace/texel.h"

enum { MOST_TRIANGLES = 500000, MOST_IN_A_MESH = 100000, MOST_LEVELS = 24 };
// All triangles together are cut to about this many squares: by their size, and by their maps before even parts merge.
enum { SQUARES_BY_SIZE = 4000, SQUARES_BY_MAP = 60000, FEWEST_TEXELS = 3 };

typedef struct {
    vec2s uv;
    vec3s position;
    vec2s texel;
} Corner;

typedef struct {
    Corner corners[3];
} Triangle;

typedef struct {
    const Snapshot *snapshot;
    Emitters emitters;
    ARRAY(TreeLight) lights;
    float longest_squared[2]; // that an edge may be: in the world, and in texels
    uint32_t instance;
    uint32_t triangle;
} Builder;

static const TracedBatch *batch_of(const Builder *builder) {
    return &builder->snapshot->batches.items[builder->snapshot->instances.items[builder->instance].batch];
}

// `texel` is that of the emissive map.
static float brightness_of(const Builder *builder, vec3s texel) {
    const MeshInstance *instance = &builder->snapshot->instances.items[builder->instance];
    const MaterialFactors *factors = &builder->snapshot->factors.items[instance->factors];
    return glms_vec3_max(glms_vec3_mul(factors->emissive.rgb, texel)) * MIN(factors->emissive_intensity, 1e12F) +
           (batch_of(builder)->state->flags & MATERIAL_UNLIT ? glms_vec3_max(factors->diffuse.rgb) : 0);
}

// 0 if the instance in hand gives no light, or is so fine, as a scan is, that it would crowd out the others.
static uint32_t triangle_count(const Builder *builder) {
    const bool glows =
        builder->snapshot->instances.items[builder->instance].casts_shadow && brightness_of(builder, vec3_all(1)) > 0;
    const uint32_t count = batch_of(builder)->mesh->details[0].count / 3;
    return glows && count <= MOST_IN_A_MESH ? count : 0;
}

static Triangle whole_triangle(const Builder *builder) {
    const mat4s *transform = &builder->snapshot->instances.items[builder->instance].transform;
    Triangle triangle;
    for (int i = 0; i < 3; i++) {
        const vec2s uv = {{(float)(i == 1), (float)(i == 2)}};
        const MeshPoint point = mesh_point(batch_of(builder)->mesh, builder->triangle, uv.x, uv.y);
        triangle.corners[i] = (Corner){uv, transform_point(transform, point.corners[i]->position),
                                       map_texel_place(batch_of(builder), MAP_EMISSIVE, &point)};
    }
    return triangle;
}

// Returns its length squared.
static float longest_edge(const Triangle *triangle, bool in_texels, int *edge) {
    float longest = 0;
    *edge = 0;
    for (int i = 0; i < 3; i++) {
        const Corner *from = &triangle->corners[i];
        const Corner *to = &triangle->corners[(i + 1) % 3];
        const float squared =
            in_texels ? glms_vec2_distance2(from->texel, to->texel) : glms_vec3_distance2(from->position, to->position);
        if (squared > longest) *edge = i;
        longest = fmaxf(longest, squared);
    }
    return longest;
}

typedef struct {
    EmitterPart part;
    float mean;
    float peak; // the mean of its brightest piece
} Measured;

// At its corners and on its edges too, so that the rim of a bright spot is not lost.
static float mean_brightness(const Builder *builder, const Triangle *triangle) {
    static const float WEIGHTS[][4] = {{1, 0, 0, 0.05F},
                                       {0, 1, 0, 0.05F},
                                       {0, 0, 1, 0.05F},
                                       {0.5F, 0.5F, 0, 0.15F},
                                       {0, 0.5F, 0.5F, 0.15F},
                                       {0.5F, 0, 0.5F, 0.15F},
                                       {1 / 3.0F, 1 / 3.0F, 1 / 3.0F, 0.4F}};
    const TracedBatch *batch = batch_of(builder);
    if (!batch->state->maps[MAP_EMISSIVE].image) return brightness_of(builder, vec3_all(1));
    float mean = 0;
    for (size_t i = 0; i < COUNT_OF(WEIGHTS); i++) {
        vec2s uv = {0};
        for (int corner = 0; corner < 3; corner++)
            uv = glms_vec2_muladds(triangle->corners[corner].uv, WEIGHTS[i][corner], uv);
        const MeshPoint point = mesh_point(batch->mesh, builder->triangle, uv.x, uv.y);
        mean += WEIGHTS[i][3] * brightness_of(builder, glms_vec3(map_texel(batch, MAP_EMISSIVE, &point)));
    }
    return mean;
}

static EmitterPart add_patch(Builder *builder, const Triangle *triangle, float brightness) {
    const Corner *c = triangle->corners;
    const float area = glms_vec3_norm(glms_vec3_cross(glms_vec3_sub(c[1].position, c[0].position),
                                                      glms_vec3_sub(c[2].position, c[0].position))) /
                       2;
    if (!isnormal(area * brightness) || brightness < 0) return (EmitterPart){PART_DARK};
    const Box bounds = box_including(box_including((Box){c[0].position, c[0].position}, c[1].position), c[2].position);
    array_push(&builder->lights, (TreeLight){bounds, area * brightness});
    array_push(&builder->emitters.patches,
               (EmissivePatch){builder->instance, builder->triangle, {c[0].uv, c[1].uv, c[2].uv}, area, brightness});
    return (EmitterPart){PART_PATCH, (uint32_t)builder->lights.count - 1};
}

static Triangle half_of(Triangle triangle, int edge, int half) {
    const Corner *from = &triangle.corners[edge];
    const Corner *to = &triangle.corners[(edge + 1) % 3];
    triangle.corners[(edge + 1 - half) % 3] =
        (Corner){glms_vec2_lerp(from->uv, to->uv, 0.5F), glms_vec3_center(from->position, to->position),
                 glms_vec2_lerp(from->texel, to->texel, 0.5F)};
    return triangle;
}

static Measured add_part(Builder *builder, Triangle triangle, int level) {
    Emitters *emitters = &builder->emitters;
    int edge = 0;
    const bool is_large = longest_edge(&triangle, false, &edge) > builder->longest_squared[0];
    if (level == MOST_LEVELS || !(is_large || longest_edge(&triangle, true, &edge) > builder->longest_squared[1])) {
        const float mean = mean_brightness(builder, &triangle);
        return (Measured){add_patch(builder, &triangle, mean), mean, mean};
    }
    const size_t patches = emitters->patches.count;
    const size_t halvings = emitters->halvings.count;
    const Measured first = add_part(builder, half_of(triangle, edge, 0), level + 1);
    const Measured second = add_part(builder, half_of(triangle, edge, 1), level + 1);
    Measured whole = {{PART_HALVED, (uint32_t)emitters->halvings.count},
                      (first.mean + second.mean) / 2,
                      fmaxf(first.peak, second.peak)};
    array_push(&emitters->halvings, (Halving){edge, {first.part, second.part}});
    if (whole.peak > 0 && (is_large || whole.peak > 1.5F * whole.mean)) return whole;
    emitters->patches.count = builder->lights.count = patches;
    emitters->halvings.count = halvings;
    whole.part = add_patch(builder, &triangle, whole.mean);
    return whole;
}

// Returns false if there is no triangle, or too many.
static bool choose_edges(Builder *builder) {
    double sums[2] = {0};
    size_t count = 0;
    for (builder->instance = 0; builder->instance < builder->snapshot->opaque_count; builder->instance++) {
        const uint32_t triangles = triangle_count(builder);
        count += triangles;
        if (count > MOST_TRIANGLES) return false;
        for (builder->triangle = 0; builder->triangle < triangles; builder->triangle++) {
            const Triangle triangle = whole_triangle(builder);
            for (int in_texels = 0; in_texels < 2; in_texels++)
                sums[in_texels] += (double)longest_edge(&triangle, in_texels, &(int){0});
        }
    }
    builder->longest_squared[0] = (float)(sums[0] / SQUARES_BY_SIZE);
    builder->longest_squared[1] = (float)fmax(sums[1] / SQUARES_BY_MAP, FEWEST_TEXELS * FEWEST_TEXELS);
    return count > 0;
}

Emitters emitters_find(const Tracer *tracer) {
    Builder builder = {tracer_snapshot(tracer)};
    Emitters *emitters = &builder.emitters;
    if (!choose_edges(&builder)) return *emitters;
    emitters->first_triangles = allocate(builder.snapshot->opaque_count + 1, sizeof(uint32_t));
    for (builder.instance = 0; builder.instance < builder.snapshot->opaque_count; builder.instance++) {
        const uint32_t triangles = triangle_count(&builder);
        for (builder.triangle = 0; builder.triangle < triangles; builder.triangle++) {
            const EmitterPart part = add_part(&builder, whole_triangle(&builder), 0).part;
            array_push(&emitters->triangles, part);
        }
        emitters->first_triangles[builder.instance + 1] = (uint32_t)emitters->triangles.count;
    }
    emitters->tree = light_tree_create(builder.lights.items, builder.lights.count);
    array_free(&builder.lights);
    return *emitters;
}

void emitters_free(Emitters *emitters) {
    array_free(&emitters->patches);
    array_free(&emitters->halvings);
    array_free(&emitters->triangles);
    free(emitters->first_triangles);
    light_tree_free(&emitters->tree);
}

static float per_steradian(float per_area, const Hit *hit, vec3s direction) {
    return per_area * hit->distance * hit->distance / MAX(fabsf(glms_vec3_dot(hit->face, direction)), 1e-6F);
}

EmitterSample emitters_sample(const Emitters *emitters, const Tracer *tracer, const Receiver *receiver, vec2s point) {
    uint32_t index = 0;
    const float chance = light_tree_pick(&emitters->tree, receiver, &point.x, &index);
    if (!(chance > 0)) return (EmitterSample){0};
    const EmissivePatch *patch = &emitters->patches.items[index];
    const vec2s uv = glms_vec2_lerp(patch->corners[0], glms_vec2_lerp(patch->corners[1], patch->corners[2], point.y),
                                    sqrtf(point.x));
    // Which side is seen depends on where the point is.
    Hit hit = hit_on_triangle(tracer, patch->instance, patch->triangle, uv, receiver->axis);
    const Ray ray = ray_between(receiver->position, hit.position);
    if (glms_vec3_dot(hit.face, ray.direction) > 0)
        hit = hit_on_triangle(tracer, patch->instance, patch->triangle, uv, ray.direction);
    hit.distance = ray.reach;
    return (EmitterSample){hit, ray.direction, patch->brightness,
                           per_steradian(chance / patch->area, &hit, ray.direction)};
}

bool emitter_sample_is_void(const Tracer *tracer, const EmitterSample *sample) {
    const Hit *hit = &sample->hit;
    Hit front;
    return hit_is_cut_out(tracer, hit) ||
           (!hit_is_drawn(tracer, hit) &&
            trace_nearest(tracer, (Ray){hit->position, glms_vec3_negate(hit->face), hit->distance}, HIT_CASTERS,
                          &front) &&
            hit_is_drawn(tracer, &front));
}

float emitters_density(const Emitters *emitters, const Receiver *receiver, const Hit *hit, vec3s direction) {
    if (!emitters->patches.count) return 0;
    const uint32_t at = emitters->first_triangles[hit->instance] + hit->triangle;
    if (at >= emitters->first_triangles[hit->instance + 1]) return 0;
    EmitterPart part = emitters->triangles.items[at];
    float weights[] = {1 - hit->u - hit->v, hit->u, hit->v};
    while (part.kind == PART_HALVED) {
        const Halving *halving = &emitters->halvings.items[part.index];
        const int half = weights[halving->edge] < weights[(halving->edge + 1) % 3];
        const int moved = (halving->edge + 1 - half) % 3;
        weights[(halving->edge + half) % 3] -= weights[moved];
        weights[moved] *= 2;
        part = halving->halves[half];
    }
    if (part.kind == PART_DARK) return 0;
    const float chance = light_tree_chance(&emitters->tree, receiver, part.index);
    return per_steradian(chance / emitters->patches.items[part.index].area, hit, direction);
}
