#include "render/effects/particle_places.h"

#include "render/effects/emitter_table.h"

ParticlePlace particle_place(const Frame *frame, const Stream *stream, int64_t number) {
    const Emitter *emitter = stream->emitter;
    const Birth birth = stream_birth(stream, number);
    const double age = fmax(frame->request.time - birth.time, 0);
    const double u = (double)emitter->drag * age;
    const double coasting = u > 1e-5 ? -expm1(-u) / u : 1;
    const double falling = u > 1e-5 ? (1 - coasting) / u : 0.5;
    vec3s center = glms_vec3_sub(birth.position, frame->view.projection.origin);
    center = vec3_step(center, birth.velocity, (float)(age * coasting));
    center = vec3_step(center, emitter->acceleration, (float)(age * age * falling));
    const float lived = (float)age / glm_lerp(emitter->lifetime[0], emitter->lifetime[1], birth.life_share);
    const bool may_live = lived < 1.01F; // the shader has the last word, from a rounded lifetime
    return (ParticlePlace){center, may_live ? curve_at(&emitter->size, fminf(lived, 1), frame->space).x / 2 : 0};
}
