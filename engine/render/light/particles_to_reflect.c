#include "render/light/particles_to_reflect.h"

#include "render/common/live_particles.h"

enum { MOST_IN_FLIGHT = 192, MOST_AT_REST = 4096 };

// Each one that is kept covers as much as the `stride` that it stands for.
static void add_stream(ReflectedParticles *particles, const Frame *frame, const Look *look, const Stream *stream,
                       int64_t stride) {
    const Emitter *emitter = stream->emitter;
    const float gain = emitter_gain(frame, look, emitter);
    const Image *texture = assets_image(&look->scene->assets, emitter->texture);
    const uint32_t first_particle = (uint32_t)particles->count;
    for (int64_t number = stream->first + (-stream->first & (stride - 1)); number < stream->end && gain > 0;
         number += stride) {
        const ParticlePlace place = particle_place(frame, stream, number);
        if (place.lived >= 1 || !(place.radius > 0)) continue;
        const float intensity = gain * curve_at(&emitter->intensity, place.lived, frame->space).x;
        const vec3s light = scaled_light(curve_at(&emitter->color, place.lived, frame->space), intensity);
        array_push(particles,
                   (ReflectedParticle){texture, glms_vec3_add(place.center, frame->view.projection.origin),
                                       place.radius * sqrtf((float)stride), glms_vec3_clamp(light, 0, 6e4F),
                                       curve_at(&emitter->opacity, place.lived, frame->space).x * MIN(gain, 1),
                                       emitter->shape, first_particle});
    }
}

// A power of two, so that the same particles are kept from one frame to the next.
static int64_t stride_for(const Stream *stream, int64_t most) {
    int64_t stride = 1;
    while (stream->end - stream->first > most * stride) stride *= 2;
    return stride;
}

// How many particles a stream may keep: the largest give way first.
static int64_t allowance(const Streams *streams, int64_t budget) {
    for (int64_t most = budget; most > 1; most /= 2) {
        int64_t total = 0;
        EACH (const Stream, stream, *streams)
            if (!stream->emitter->lit) total += (stream->end - stream->first) / stride_for(stream, most);
        if (total <= budget) return most;
    }
    return 1;
}

ReflectedParticles particles_to_reflect(const Frame *frame, const Look *look) {
    ReflectedParticles particles = {0};
    Streams streams = living_streams(frame, look);
    const int64_t most = allowance(&streams, frame->is_in_flight ? MOST_IN_FLIGHT : MOST_AT_REST);
    EACH (const Stream, stream, streams)
        if (!stream->emitter->lit) add_stream(&particles, frame, look, stream, stride_for(stream, most));
    array_free(&streams);
    return particles;
}
