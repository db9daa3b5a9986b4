#include "render/effects/particle_ring.h"

uint32_t ring_ticks(const ParticleRing *ring, double time) { return (uint32_t)(int64_t)floor(time / ring->tick); }

static int in_drawing_order(const void *a, const void *b) {
    const Run *first = a;
    const Run *second = b;
    return first->stream != second->stream ? ORDER(first->stream, second->stream) : ORDER(first->first, second->first);
}

// Drops the dead, and notes how far each stream's records reach. A stream that lacks its oldest particles, as after a
// step back in time, loses all its runs. Returns the oldest slot still in use.
static size_t trim_runs(ParticleRing *ring, const Streams *streams, int64_t *reached) {
    Index stream_by_key = {0};
    for (size_t i = 0; i < streams->count; i++) {
        index_put(&stream_by_key, streams->items[i].key, i);
        reached[i] = streams->items[i].first;
    }
    size_t kept = 0;
    size_t oldest = ring->head;
    EACH (const Run, old, ring->runs) {
        Run run = *old;
        if (!index_find(&stream_by_key, run.stream_key, &run.stream)) continue;
        run.end = MIN(run.end, streams->items[run.stream].end);
        if (run.first > reached[run.stream] || run.end <= reached[run.stream]) continue;
        run.slot += (size_t)(reached[run.stream] - run.first);
        run.first = reached[run.stream];
        reached[run.stream] = run.end;
        oldest = MIN(oldest, run.slot);
        ring->runs.items[kept++] = run;
    }
    ring->runs.count = kept;
    index_free(&stream_by_key);
    return oldest;
}

static Record record_of(const ParticleRing *ring, const Stream *stream, int64_t number) {
    const Birth birth = stream_birth(stream, number);
    const uint32_t life = (uint32_t)lroundf(birth.life_share * 4095);
    return (Record){birth.position, ring_ticks(ring, birth.time), birth.velocity,
                    (uint32_t)stream->emitter_index << 12 | life};
}

// One upload, or two at the wrap.
static void send_newborn(ParticleRing *ring) {
    glBindBuffer(GL_TEXTURE_BUFFER, ring->records.buffer);
    for (size_t sent = 0; sent < ring->newborn.count;) {
        const size_t at = ring->head % ring->capacity;
        const size_t count = MIN(ring->newborn.count - sent, ring->capacity - at);
        glBufferSubData(GL_TEXTURE_BUFFER, (GLintptr)(at * sizeof(Record)), (GLsizeiptr)(count * sizeof(Record)),
                        ring->newborn.items + sent);
        ring->head += count;
        sent += count;
    }
}

void ring_update(ParticleRing *ring, Gpu *gpu, const Streams *streams, double tick) {
    int64_t *reached = allocate(streams->count, sizeof *reached);
    const size_t oldest = trim_runs(ring, streams, reached);
    size_t alive = 0;
    size_t missing = 0;
    for (size_t i = 0; i < streams->count; i++) {
        alive += (size_t)(streams->items[i].end - streams->items[i].first);
        missing += (size_t)(streams->items[i].end - reached[i]);
    }
    // Rather than overwrite a long-lived particle, start again with the living alone. The spare room makes that rare.
    if (ring->head + missing - oldest > ring->capacity || ring->tick != tick) {
        ring->runs.count = ring->head = 0;
        ring->tick = tick;
        ring->capacity = MAX(ring->capacity, MAX(alive, MIN(alive + alive / 2 + 1024, gpu->largest_buffer / 2)));
        texture_fill_buffer(gpu, &ring->records, NULL, 2 * ring->capacity);
        trim_runs(ring, streams, reached);
    }
    ring->newborn.count = 0;
    for (size_t i = 0; i < streams->count; i++) {
        const Stream *stream = &streams->items[i];
        if (reached[i] == stream->end) continue;
        array_push(&ring->runs, (Run){stream->key, i, reached[i], stream->end, ring->head + ring->newborn.count});
        for (int64_t number = reached[i]; number < stream->end; number++)
            array_push(&ring->newborn, record_of(ring, stream, number));
    }
    send_newborn(ring);
    array_sort(&ring->runs, in_drawing_order);
    free(reached);
}

void ring_free(ParticleRing *ring) {
    texture_free(&ring->records);
    array_free(&ring->runs);
    array_free(&ring->newborn);
}
