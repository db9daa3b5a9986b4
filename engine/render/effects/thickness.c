#include "render/effects/thickness.h"

#include "render/common/instances.h"
#include "render/common/rank.h"

typedef struct {
    Rank rank;
    const VolumeInstance *volume;
} VisibleVolume;

typedef ARRAY(VisibleVolume) VisibleVolumes;

// The last two take every volume as fog of density 1. Opaque surfaces do not end the last one's rays.
typedef enum { MEASURE_SUMS, MEASURE_SLABS, MEASURE_VOLUMES, MEASURE_SOLIDS } Method;

float thickness_start(Box bounds, vec3s eye) {
    const float distance = sqrtf(box_distance_squared(bounds, eye));
    return distance > 1e-4F * box_radius(bounds) ? 0.999F * distance : 0;
}

static VisibleVolumes find_in_view(const View *view, const VolumeInstances *volumes, bool near_to_far) {
    VisibleVolumes visible = {0};
    const Projection *projection = &view->projection;
    EACH (const VolumeInstance, volume, *volumes)
        if (box_in_view(volume->bounds, &projection->matrix, projection->origin))
            array_push(&visible, (VisibleVolume){{thickness_start(volume->bounds, projection->origin),
                                                  (size_t)(volume - volumes->items)},
                                                 volume});
    if (near_to_far) array_sort(&visible, nearer_first);
    return visible;
}

// The values of shaders/effects/thickness.vert.
static InstanceAttributes attributes_of_volume(const Frame *frame, const VisibleVolume *visible, size_t rank,
                                               bool plain) {
    const VolumeInstance *volume = visible->volume;
    const bool is_glass = volume->kind == VOLUME_GLASS && !plain;
    const vec3s color = color_in(volume->color, frame->space);
    InstanceAttributes attributes = attributes_at(&volume->transform, frame->view.projection.origin);
    if (!is_glass) attributes.values[0] = glms_vec4_scale(glms_vec4(color, 1), plain ? 1 : volume->density);
    for (int i = 0; is_glass && i < 3; i++)
        attributes.values[1].raw[i] = -logf(fmaxf(color.raw[i], 1e-20F)) * volume->density;
    attributes.values[1].w = visible->rank.distance;
    attributes.values[2] =
        (vec4s){{(float)MIN(rank, OWN_SLABS), is_glass && volume->ior > 1, is_glass ? 1 - 1 / volume->ior : 0, 0}};
    return attributes;
}

// A box says too much of a round or a slanting mesh. Its vertices say better, if they are few and all ahead of the eye.
static Box extent_of(const View *view, const VolumeInstance *volume) {
    enum { MOST_VERTICES = 4000 };
    const Box of_bounds = view_extent(view, volume->bounds);
    const vec3s size = glms_vec3_sub(of_bounds.max, of_bounds.min);
    const size_t count = volume->mesh->vertices.count;
    if (count > MOST_VERTICES || 16 * (float)count > size.x * size.y) return of_bounds;
    Box extent = box_empty();
    EACH (const Vertex, vertex, volume->mesh->vertices)
        extent = view_extent_with(view, extent, transform_point(&volume->transform, vertex->position));
    return extent;
}

static Area area_of_volumes(const Frame *frame, const VisibleVolumes *visible, bool only_refracting) {
    Box seen = box_empty();
    EACH (const VisibleVolume, next, *visible)
        if (!only_refracting || next->volume->ior > 1) seen = box_union(seen, extent_of(&frame->view, next->volume));
    if (box_is_empty(seen)) return (Area){0};
    return frame->brute_force ? view_area(&frame->view) : view_area_around(&frame->view, seen);
}

// Only what the last measure drew on needs clearing.
static void bind_sums(const Frame *frame, Thickness *sums, Method method) {
    const bool are_many = sums->count > OWN_SLABS;
    const bool is_used[] = {are_many, are_many, !are_many || method == MEASURE_SLABS, method == MEASURE_SLABS,
                            sums->refracts};
    Targets targets = {0};
    int layers = 0;
    for (size_t i = 0; i < COUNT_OF(is_used); i++) {
        if (!is_used[i]) continue;
        targets.colors[i] = &sums->layers;
        targets.layer_offsets[i] = layers++;
    }
    const bool is_new = texture_shape(
        frame->gpu, &sums->layers,
        (TextureShape){"the thickness sums", GL_RGBA32F, frame->view.width, frame->view.height, .layers = layers});
    targets_bind(frame->gpu, targets);
    area_confine(is_new ? view_area(&frame->view) : sums->covered);
    for (int i = 0; i < (int)COUNT_OF(is_used); i++)
        if (is_used[i]) targets_clear_color(i);
    area_release();
}

static void draw_volumes(const Frame *frame, const VisibleVolumes *visible) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (size_t first = 0, end = 0; first < visible->count; first = end) {
        const VolumeInstance *volume = visible->items[first].volume;
        const bool mirrored = transform_mirrors(&volume->transform);
        while (end < visible->count && visible->items[end].volume->mesh == volume->mesh &&
               transform_mirrors(&visible->items[end].volume->transform) == mirrored)
            end++;
        instances_draw(frame, volume->mesh, 0, first, end - first, mirrored);
    }
    glDisable(GL_BLEND);
}

static void measure(Thickness *sums, const Frame *frame, const GBuffer *gbuffer, Method method) {
    const VolumeInstances *volumes = method == MEASURE_SOLIDS ? &frame->world->solids : &frame->world->volumes;
    const bool is_plain = method >= MEASURE_VOLUMES;
    InstanceBuffer *instances = frame->instances;
    const View whole = frame_whole_view(frame); // so that a volume has the same slab in every tile
    VisibleVolumes visible = find_in_view(&whole, volumes, method == MEASURE_SLABS);
    sums->count = visible.count;
    sums->refracts = false;
    instances->list.count = 0;
    for (size_t rank = 0; rank < visible.count; rank++) {
        const InstanceAttributes attributes = attributes_of_volume(frame, &visible.items[rank], rank, is_plain);
        array_push(&instances->list, attributes);
        sums->refracts |= attributes.values[2].y > 0;
    }
    for (size_t rank = 0; rank < OWN_SLABS; rank++) {
        sums->slab_fogs[rank] = rank < visible.count ? instances->list.items[rank].values[0] : glms_vec4_zero();
        sums->slab_absorptions[rank] = rank < visible.count ? instances->list.items[rank].values[1] : glms_vec4_zero();
    }
    if (visible.count || is_plain) {
        Features features = {0};
        feature(&features, FEATURE_REFRACTION, sums->refracts);
        feature(&features, FEATURE_SHARED_SLAB, sums->count > OWN_SLABS);
        bind_sums(frame, sums, method);
        sums->covered = area_of_volumes(frame, &visible, false);
        sums->bent = area_of_volumes(frame, &visible, true);
        instances_upload(instances);
        use_program(frame->gpu, "effects/thickness.vert", "effects/thickness.frag", features);
        view_set_uniforms(frame->gpu, &frame->view, &gbuffer->depth);
        set_mat4(frame->gpu, "projection", &frame->view.projection.matrix);
        set_int(frame->gpu, "sees_through_solids", method == MEASURE_SOLIDS);
        area_confine(sums->covered);
        draw_volumes(frame, &visible);
        area_release();
        frame_pass_done(frame, "thickness");
    }
    array_free(&visible);
}

const Thickness *thickness_measure(Thickness *sums, const Frame *frame, const GBuffer *gbuffer, bool has_particles) {
    bool has_transparency = frame->world->blended.count || has_particles;
    EACH (const VolumeInstance, volume, frame->world->volumes)
        has_transparency |= volume->ior > 1;                                                // the glare on glass
    has_transparency |= frame->world->volumes.count > 1 && world_has_lit_fog(frame->world); // fogs dim each other
    CACHED(measure, sums, frame, gbuffer, (Method)(has_transparency ? MEASURE_SLABS : MEASURE_SUMS));
    return sums;
}

const Thickness *thickness_measure_plain(Thickness *sums, const Frame *frame, const GBuffer *gbuffer, bool of_solids) {
    if (!CACHED(measure, sums, frame, gbuffer, (Method)(of_solids ? MEASURE_SOLIDS : MEASURE_VOLUMES))) return sums;
    sums->typical = 0;
    EACH (const VolumeInstance, volume, *(of_solids ? &frame->world->solids : &frame->world->volumes))
        sums->typical = fmaxf(sums->typical, 2.5F * glms_vec3_min(box_half_size(volume->bounds)));
    return sums;
}

void optical_depth_features(const Thickness *sums, Features *features) {
    feature(features, FEATURE_VOLUMES, sums->count > 0);
    feature(features, FEATURE_LIT_FOG, sums->fog_colors);
    feature(features, FEATURE_SHARED_SLAB, sums->count > OWN_SLABS);
}

void optical_depth_set_uniforms(const Gpu *gpu, const Thickness *sums) {
    set_texture(gpu, "thickness_sums", &sums->layers);
    if (sums->fog_colors) set_texture(gpu, "fog_colors", sums->fog_colors);
    set_int(gpu, "fog_block", sums->fog_block);
    set_vec4s(gpu, "slab_fogs", sums->slab_fogs, OWN_SLABS);
    set_vec4s(gpu, "slab_absorptions", sums->slab_absorptions, OWN_SLABS);
}

void thickness_free(Thickness *sums) { texture_free(&sums->layers); }
