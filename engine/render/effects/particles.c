#include "render/effects/particles.h"

#include "render/common/rank.h"

typedef struct {
    Rank rank;
    Stream stream;
} Ranked;

// Far to near, so that a near emitter's smoke covers a far emitter's fire.
static Streams living_streams(const Frame *frame) {
    const Scene *scene = frame->scene;
    const size_t emitters = scene->data.emitters.count;
    ARRAY(Ranked) ranked = {0};
    for (size_t i = 0; i < emitters + scene->emissions.count; i++) {
        const Emission *emission = i < emitters ? NULL : &scene->emissions.items[i - emitters];
        const Stream stream = stream_at(&scene->data, emission ? emission->emitter : i, emission, frame->request.time);
        const float distance = glms_vec3_distance2(stream_origin(&stream), frame->pose.position);
        if (stream.end > stream.first) array_push(&ranked, (Ranked){{distance, i}, stream});
    }
    array_sort(&ranked, farther_first);
    Streams streams = {0};
    EACH (const Ranked, next, ranked) array_push(&streams, next->stream);
    array_free(&ranked);
    return streams;
}

static size_t draw_runs(const Gpu *gpu, const ParticleRing *ring) {
    ARRAY(GLint) firsts = {0};
    ARRAY(GLsizei) counts = {0};
    size_t particles = 0;
    size_t next_slot = 0;
    EACH (const Run, run, ring->runs) {
        const size_t count = (size_t)(run->end - run->first);
        if (!counts.count || run->slot != next_slot) {
            array_push(&firsts, (GLint)(3 * (run->slot % ring->capacity)));
            array_push(&counts, 0);
        }
        *array_last(&counts) += (GLsizei)(3 * count);
        next_slot = run->slot + count;
        particles += count;
    }
    glBindVertexArray(gpu->no_vertices);
    glMultiDrawArrays(GL_TRIANGLES, firsts.items, counts.items, (GLsizei)firsts.count);
    array_free(&firsts);
    array_free(&counts);
    return particles;
}

static void use_particle_program(const Frame *frame, const Particles *particles, Composite composite,
                                 const Texture *depth, const Thickness *thickness) {
    const Gpu *gpu = frame->gpu;
    const EmitterTable *table = &particles->table;
    const ParticleRing *ring = &particles->ring;
    Features features = {0};
    feature(&features, "CURVES", table->has_curves);
    feature(&features, "TEXTURES", table->has_textures);
    feature(&features, "SOFT", table->has_soft);
    haze_features(thickness, &features);
    use_program(frame->gpu, "effects/particles.vert", "effects/particles.frag", features);
    view_set_uniforms(gpu, &frame->view, depth);
    haze_set_uniforms(gpu, thickness);
    const double ticks = frame->request.time / ring->tick;
    set_texture(gpu, "records", &ring->records);
    set_texture(gpu, "emitters", &table->buffer);
    set_texture(gpu, "sprites", &table->sprites);
    set_int(gpu, "capacity", (int)ring->capacity);
    set_uint(gpu, "now", ring_ticks(ring, frame->request.time));
    set_float(gpu, "now_fraction", (float)(ticks - floor(ticks)));
    set_float(gpu, "tick", (float)ring->tick);
    set_mat4(gpu, "projection", &frame->view.projection.matrix);
    set_vec3(gpu, "eye", frame->view.projection.origin);
    set_vec3(gpu, "view_right", frame->view.right);
    set_vec3(gpu, "view_up", frame->view.up);
    set_float(gpu, "brightest", composite == COMPOSITE_SCREEN ? 1 : 6e4F);
}

size_t particles_draw(Particles *particles, const Frame *frame, const Look *look, const Texture *depth,
                      const Thickness *thickness, Canvas *canvas) {
    if (!frame->scene->data.emitters.count) return 0;
    const Composite composite = look_composite(look);
    if (composite == COMPOSITE_EXPANDED) {
        use_screen_program(frame->gpu, "effects/expand.frag", (Features){0});
        canvas_filter(canvas, frame);
    }
    emitter_table_update(frame, &particles->table);
    // As fine as lets the longest life be counted in 30 bits.
    const double tick = exp2(fmax(ceil(log2((double)particles->table.longest_life)) - 30, -20));
    Streams streams = living_streams(frame);
    ring_update(&particles->ring, frame->gpu, &streams, tick);
    array_free(&streams);
    if (!particles->ring.runs.count) return 0;

    use_particle_program(frame, particles, composite, depth, thickness);
    // Soft particles read the depth buffer, which then must not be attached; their fade hides them just as well.
    const bool tests_depth = !particles->table.has_soft;
    targets_bind(frame->gpu, (Targets){.colors = {canvas_picture(canvas, frame)}, .depth = tests_depth ? depth : NULL});
    gpu_switch(GL_DEPTH_TEST, tests_depth);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFunc(composite == COMPOSITE_SCREEN ? GL_ONE_MINUS_DST_COLOR : GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    const size_t count = draw_runs(frame->gpu, &particles->ring);
    glDisable(GL_BLEND);
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    frame_pass_done(frame, "particles");
    return count;
}

void particles_free(Particles *particles) {
    emitter_table_free(&particles->table);
    ring_free(&particles->ring);
}
