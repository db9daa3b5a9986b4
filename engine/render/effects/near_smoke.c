#include "render/effects/near_smoke.h"

#include "render/common/live_particles.h"

enum { SAMPLES = 48, NEAR_RADII = 5, FEWEST_LAYERS = 3, FEWEST_ROWS = 90 };

// The share of the range from -half to half that is within `radius` of `middle`.
static float share_covered(float middle, float radius, float half) {
    return fmaxf(fminf(middle + radius, half) - fmaxf(middle - radius, -half), 0) / (2 * half);
}

float near_smoke_layers(const Frame *frame, const Stream *stream) {
    const View whole = frame_whole_view(frame);
    const View *view = &whole;
    const int64_t count = stream->end - stream->first;
    const int64_t samples = MIN(count, SAMPLES);
    float layers = 0;
    bool is_near = false;
    for (int64_t i = 0; i < samples; i++) {
        const ParticlePlace place = particle_place(frame, stream, stream->first + i * count / samples);
        const float depth = glms_vec3_dot(place.center, view->forward);
        is_near |= glms_vec3_norm(place.center) < NEAR_RADII * place.radius;
        if (depth <= view->near_plane) continue;
        const float scale = view->projection.pixels_per_unit / depth;
        layers +=
            share_covered(scale * glms_vec3_dot(place.center, view->right), scale * place.radius,
                          (float)view->width / 2) *
            share_covered(scale * glms_vec3_dot(place.center, view->up), scale * place.radius, (float)view->height / 2);
    }
    return is_near ? layers / (float)samples : 0;
}

int near_smoke_block(const Frame *frame, float layers) {
    if (layers < FEWEST_LAYERS || frame->brute_force) return 1;
    return MAX(MIN((int)ceilf(sqrtf(layers)), frame->height / FEWEST_ROWS), 1);
}

void near_smoke_begin(Matte *smoke, const Frame *frame, int block) {
    const int width = (frame->view.width - 1) / block + 1;
    const int height = (frame->view.height - 1) / block + 1;
    matte_shape(smoke, frame->gpu, "the smoke near the eye", width, height);
    targets_bind(frame->gpu, (Targets){.colors = {&smoke->over[OVER_BLACK], &smoke->over[OVER_WHITE]}});
    targets_clear_color(0);
    glClearBufferfv(GL_COLOR, 1, (const GLfloat[]){1, 1, 1, 1});
    set_int(frame->gpu, "block", block);
    set_vec2(frame->gpu, "filled", (float)frame->view.width / (float)(block * width),
             (float)frame->view.height / (float)(block * height));
}

void near_smoke_apply(const Matte *smoke, const Frame *frame, int block, const Texture *depth, const Texture *picture) {
    matte_use_program(smoke, frame->gpu, "effects/near_smoke.frag");
    view_set_uniforms(frame->gpu, &frame->view, depth);
    set_int(frame->gpu, "block", block);
    draw_screen_into(frame->gpu, picture);
}
