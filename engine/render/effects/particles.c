#include "render/effects/particles.h"

#include "render/common/live_particles.h"

size_t particles_prepare(Particles *particles, const Frame *frame, const Look *look) {
    if (!look->scene->data.emitters.count) return 0;
    emitter_table_update(frame, look, &particles->table);
    // As fine as lets the longest life be counted in 30 bits.
    const double tick = exp2(fmax(ceil(log2((double)particles->table.longest_life)) - 30, -20));
    array_free(&particles->streams);
    particles->streams = living_streams(frame, look);
    ring_update(&particles->ring, frame->gpu, &particles->streams, tick);
    size_t count = 0;
    particles->layers.count = 0;
    EACH (const Stream, stream, particles->streams) {
        array_push(&particles->layers, near_smoke_layers(frame, stream));
        count += (size_t)(stream->end - stream->first);
    }
    particles->key = KEY(particles->table.content_key, frame->world->time);
    EACH (const Stream, stream, particles->streams) particles->key = KEY(particles, stream, stream->first, stream->end);
    return count;
}

bool particles_are_near(const Particles *particles) {
    EACH (const float, layers, particles->layers)
        if (*layers > 0) return true;
    return false;
}

// An item is a particle's place in the ring's runs, counted through them all.
void particles_add_pieces(const Particles *particles, const Frame *frame, uint32_t source, Pieces *pieces) {
    static const vec2s AROUND_DISC[3] = {{{-1.7321F, -1}}, {{1.7321F, -1}}, {{0, 2}}};
    const View *view = &frame->view;
    uint32_t item = 0;
    EACH (const Run, run, particles->ring.runs) {
        const Stream *stream = &particles->streams.items[run->stream];
        for (int64_t number = run->first; number < run->end; number++, item++) {
            const ParticlePlace place = particle_place(frame, stream, number);
            const float radius = place.radius * (stream->emitter->texture ? GLM_SQRT2f : 1);
            Piece piece = {.kind = PIECE_PARTICLE, .source = source, .item = item};
            for (int i = 0; i < 3; i++)
                piece.corners[i] = vec3_step(vec3_step(place.center, view->right, radius * AROUND_DISC[i].x), view->up,
                                             radius * AROUND_DISC[i].y);
            if (radius > 0) pieces_add(pieces, view, piece);
        }
    }
}

// Particles in consecutive slots of the ring.
typedef struct {
    size_t slot;
    size_t count;
    float layers;
    bool is_near;
} SlotSpan;

typedef ARRAY(SlotSpan) SlotSpans;

static void add_span(SlotSpans *spans, size_t slot, size_t count, float layers_each) {
    const bool is_near = layers_each > 0;
    const SlotSpan *last = spans->count ? array_last(spans) : NULL;
    if (!last || last->slot + last->count != slot || last->is_near != is_near)
        array_push(spans, (SlotSpan){.slot = slot, .is_near = is_near});
    array_last(spans)->count += count;
    array_last(spans)->layers += (float)count * layers_each;
}

static int lower_first(const void *a, const void *b) { return ORDER(*(const uint32_t *)a, *(const uint32_t *)b); }

static SlotSpans spans_of(const Particles *particles, Indices *items) {
    SlotSpans spans = {0};
    if (items) array_sort(items, lower_first);
    size_t passed = 0;
    size_t next = 0;
    EACH (const Run, run, particles->ring.runs) {
        const size_t count = (size_t)(run->end - run->first);
        const float layers = particles->layers.items[run->stream];
        if (!items) add_span(&spans, run->slot, count, layers);
        for (; items && next < items->count && items->items[next] < passed + count; next++)
            add_span(&spans, run->slot + items->items[next] - passed, 1, layers);
        passed += count;
    }
    return spans;
}

// A driver takes each span of a multi-draw as a draw of its own, so many short ones are better listed by index.
static void draw_scattered(const Gpu *gpu, Particles *particles, const SlotSpan *spans, size_t count) {
    Indices indices = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t first = 3 * (spans[i].slot % particles->ring.capacity);
        for (size_t at = first; at < first + 3 * spans[i].count; at++) array_push(&indices, (uint32_t)at);
    }
    if (!particles->scattered_indices) glGenBuffers(1, &particles->scattered_indices);
    glBindVertexArray(gpu->no_vertices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, particles->scattered_indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(indices.count * sizeof(uint32_t)), indices.items,
                 GL_STREAM_DRAW);
    glDrawElements(GL_TRIANGLES, (GLsizei)indices.count, GL_UNSIGNED_INT, NULL);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
    array_free(&indices);
}

static void draw_spans(const Gpu *gpu, const ParticleRing *ring, const SlotSpan *spans, size_t count) {
    ARRAY(GLint) firsts = {0};
    ARRAY(GLsizei) counts = {0};
    for (size_t i = 0; i < count; i++) {
        array_push(&firsts, (GLint)(3 * (spans[i].slot % ring->capacity)));
        array_push(&counts, (GLsizei)(3 * spans[i].count));
    }
    glBindVertexArray(gpu->no_vertices);
    glMultiDrawArrays(GL_TRIANGLES, firsts.items, counts.items, (GLsizei)count);
    array_free(&firsts);
    array_free(&counts);
}

static void use_particle_program(const Frame *frame, const Particles *particles, ParticleInputs inputs,
                                 bool in_blocks) {
    const Gpu *gpu = frame->gpu;
    const EmitterTable *table = &particles->table;
    const ParticleRing *ring = &particles->ring;
    Features features = {0};
    feature(&features, FEATURE_CURVES, table->has_curves);
    feature(&features, FEATURE_TEXTURES, table->has_textures);
    feature(&features, FEATURE_SOFT, table->has_soft || in_blocks);
    feature(&features, FEATURE_IN_BLOCKS, in_blocks);
    feature(&features, FEATURE_BLOOM, inputs.blooms && !in_blocks);
    optical_depth_features(inputs.thickness, &features);
    feature(&features, FEATURE_LIT, table->has_lit);
    if (table->has_lit) air_light_features(inputs.air, &features);
    use_program(frame->gpu, "effects/particles.vert", "effects/particles.frag", features);
    if (table->has_lit) air_light_set_uniforms(frame, inputs.air);
    view_set_uniforms(gpu, &frame->view, inputs.depth);
    optical_depth_set_uniforms(gpu, inputs.thickness);
    const double ticks = frame->world->time / ring->tick;
    set_texture(gpu, "records", &ring->records);
    set_texture(gpu, "emitters", &table->buffer);
    set_texture(gpu, "sprites", &table->sprites);
    set_int(gpu, "capacity", (int)ring->capacity);
    set_uint(gpu, "now", ring_ticks(ring, frame->world->time));
    set_float(gpu, "now_fraction", (float)(ticks - floor(ticks)));
    set_float(gpu, "tick", (float)ring->tick);
    set_mat4(gpu, "projection", &frame->view.projection.matrix);
    set_vec3(gpu, "eye", frame->view.projection.origin);
    set_vec3(gpu, "view_right", frame->view.right);
    set_vec3(gpu, "view_up", frame->view.up);
    set_float(gpu, "brightest", inputs.composite == COMPOSITE_SCREEN ? 1 : 6e4F);
}

static void trim_sprites(bool on) {
    for (GLenum side = 0; side < 3; side++) gpu_switch(GL_CLIP_DISTANCE0 + side, on);
}

static void draw_in_blocks_of(int block, Particles *particles, const Frame *frame, ParticleInputs inputs,
                              const SlotSpan *spans, size_t count, const Texture *picture) {
    use_particle_program(frame, particles, inputs, block > 1);
    // Soft particles read the depth buffer, which then must not be attached; their fade hides them just as well.
    const bool tests_depth = !particles->table.has_soft && block == 1;
    if (block > 1)
        near_smoke_begin(&particles->near_smoke, frame, block);
    else
        targets_bind(frame->gpu, (Targets){.colors = {picture}, .depth = tests_depth ? inputs.depth : NULL});
    gpu_switch(GL_DEPTH_TEST, tests_depth);
    const GLenum kept = inputs.blooms && block == 1 ? GL_ONE_MINUS_SRC1_ALPHA : GL_ONE_MINUS_SRC_ALPHA;
    glBlendFuncSeparate(inputs.composite == COMPOSITE_SCREEN ? GL_ONE_MINUS_DST_COLOR : GL_ONE, kept, GL_ONE, kept);
    trim_sprites(particles->table.has_textures);
    if (count > particles->ring.runs.count)
        draw_scattered(frame->gpu, particles, spans, count);
    else
        draw_spans(frame->gpu, &particles->ring, spans, count);
    trim_sprites(false);
    if (block > 1) near_smoke_apply(&particles->near_smoke, frame, block, inputs.depth, picture);
}

void particles_draw(Particles *particles, const Frame *frame, ParticleInputs inputs, Indices *items,
                    const Texture *picture) {
    SlotSpans spans = spans_of(particles, items);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    size_t drawn = 0;
    for (size_t first = 0, end = 0; first < spans.count; first = end) {
        float layers = 0;
        while (end < spans.count && spans.items[end].is_near == spans.items[first].is_near)
            layers += spans.items[end++].layers;
        const int block = near_smoke_block(frame, layers);
        if (block == 1) continue;
        if (first > drawn) draw_in_blocks_of(1, particles, frame, inputs, spans.items + drawn, first - drawn, picture);
        draw_in_blocks_of(block, particles, frame, inputs, spans.items + first, end - first, picture);
        drawn = end;
    }
    if (spans.count > drawn)
        draw_in_blocks_of(1, particles, frame, inputs, spans.items + drawn, spans.count - drawn, picture);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    array_free(&spans);
    frame_pass_done(frame, "particles");
}

void particles_free(Particles *particles) {
    emitter_table_free(&particles->table);
    ring_free(&particles->ring);
    array_free(&particles->streams);
    array_free(&particles->layers);
    glDeleteBuffers(1, &particles->scattered_indices);
    matte_free(&particles->near_smoke);
}
