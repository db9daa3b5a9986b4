#include "render/common/background.h"

#include "render/common/shading.h"

static const Background *background_of(const Look *look) { return &look->scene->data.background; }

static const Image *panorama_of(const Look *look) {
    return assets_image(&look->scene->assets, background_of(look)->image);
}

static vec3s with_gain(const Background *background, const Look *look, vec3s color) {
    color = scaled_light(color, background->intensity);
    return background->mapped ? scaled_light(color, exp2f(look->calibration.exposure)) : color;
}

static void set_color(const Frame *frame, const Look *look, const char *name, Color color) {
    const Background *background = background_of(look);
    const vec3s light = with_gain(background, look, color_in(color, frame->space));
    set_vec3(frame->gpu, name, background->mapped ? light : glms_vec3_clamp(light, 0, 1));
}

void gradient_features(const Look *look, Features *features) {
    const Background *background = background_of(look);
    feature(features, FEATURE_GRADIENT, !background->image && (background->has_zenith || background->has_ground));
    feature(features, FEATURE_MAPPED_BACKGROUND, background->mapped);
}

void gradient_set_uniforms(const Frame *frame, const Look *look) {
    const Background *background = background_of(look);
    set_color(frame, look, "zenith_color", background->zenith);
    set_color(frame, look, "horizon_color", background->horizon);
    set_color(frame, look, "ground_color", background->ground);
}

static bool shows_beyond_white(const Background *background, const Image *panorama) {
    return panorama->is_float && (background->mapped || background->intensity < 1);
}

uint64_t panorama_key(const Look *look) {
    const Image *panorama = panorama_of(look);
    const Background *background = background_of(look);
    return panorama ? KEY(panorama->id, shows_beyond_white(background, panorama), background->rotation) : 0;
}

void background_features(const Look *look, Features *features) {
    feature(features, FEATURE_PANORAMA, panorama_of(look));
    gradient_features(look, features);
}

void background_set_uniforms(const Frame *frame, const Look *look) {
    gradient_set_uniforms(frame, look);
    const Image *panorama = panorama_of(look);
    if (!panorama) return;
    Gpu *gpu = frame->gpu;
    const Background *background = background_of(look);
    const Upload how = {.use = frame->space == SPACE_LINEAR ? USE_SRGB : USE_DATA,
                        .clips = !shows_beyond_white(background, panorama)};
    const Texture texture = resources_texture(frame->resources, gpu, panorama, how);
    const TextureBinding around = {.wrap = {WRAP_REPEAT, WRAP_CLAMP}};
    set_sampled_texture(gpu, "panorama", &texture, resources_sampler(frame->resources, &around, FILTER_TRILINEAR));
    set_vec3(gpu, "panorama_gain", with_gain(background, look, vec3_all(1)));
    set_float(gpu, "panorama_turns", fmodf(background->rotation, 360) / 360);
    const float sample_angle = frame->sample_share / frame->view.projection.pixels_per_unit;
    set_vec3(gpu, "sample_angle_axis", glms_vec3_scale(frame->view.forward, sample_angle));
}
