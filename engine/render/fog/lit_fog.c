#include "render/fog/lit_fog.h"

#include "render/common/instances.h"

enum { MOST_LOOP_ROUNDS = 60000 }; // llvmpipe ends a shader's loops after 65,535

typedef struct {
    int rows;        // of blocks, roughly
    int least_block; // so that a smaller picture is a cheaper one
    float steps;
    float fineness; // a step's length over its distance from a lamp
} Quality;

static const Quality IN_FLIGHT = {72, 5, 12, 0.4F};
static const Quality INTERACTING = {120, 4, 16, 0.3F};
static const Quality FINISHED = {400, 1, 48, 0.1F};

typedef struct {
    const Frame *frame;
    const AirLight *air;
    const Texture *depth;
    const Thickness *thickness;
    Quality quality;
    int block;
} March;

static Targets layers_of(const Texture *texture) {
    Targets targets = {0};
    for (int layer = 0; layer < texture->layers; layer++) {
        targets.colors[layer] = texture;
        targets.layer_offsets[layer] = layer;
    }
    return targets;
}

static void bind_cleared(Gpu *gpu, const Texture *texture) {
    targets_bind(gpu, layers_of(texture));
    for (int layer = 0; layer < texture->layers; layer++) targets_clear_color(layer);
}

static void set_rays(const March *march, const VolumeInstance *volume) {
    const Frame *frame = march->frame;
    view_set_uniforms(frame->gpu, &frame->view, march->depth);
    set_int(frame->gpu, "block", march->block);
    set_float(frame->gpu, "start", thickness_start(volume->bounds, frame->view.projection.origin));
}

static void draw_crossings(const LitFog *fog, const March *march, const VolumeInstance *volume) {
    const Frame *frame = march->frame;
    const View *view = &frame->view;
    const float across = (float)(march->block * fog->crossings.width);
    const float up = (float)(march->block * fog->crossings.height);
    const float shift = march->block % 2 ? 0 : -1; // an even block has no middle pixel
    const vec4s to_blocks = {{(float)view->width / across, (float)view->height / up,
                              ((float)view->width + shift) / across - 1, ((float)view->height + shift) / up - 1}};
    bind_cleared(frame->gpu, &fog->crossings);
    frame->instances->list.count = 0;
    array_push(&frame->instances->list, attributes_at(&volume->transform, view->projection.origin));
    instances_upload(frame->instances);
    use_program(frame->gpu, "fog/crossings.vert", "fog/crossings.frag", (Features){0});
    set_rays(march, volume);
    set_mat4(frame->gpu, "projection", &view->projection.matrix);
    set_vec4s(frame->gpu, "to_blocks", &to_blocks, 1);
    glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX);
    instances_draw(frame, volume->mesh, 0, 0, 1, transform_mirrors(&volume->transform));
    glBlendEquation(GL_FUNC_ADD);
}

static void march_through(const LitFog *fog, const March *march, const VolumeInstance *volume) {
    const Frame *frame = march->frame;
    Gpu *gpu = frame->gpu;
    Features features = {0};
    feature(&features, FEATURE_LIT, volume->lit);
    feature(&features, FEATURE_QUARTERS, fog->marched.layers > 1);
    feature(&features, FEATURE_OTHER_FOGS, frame->world->volumes.count > 1);
    feature(&features, FEATURE_SHARED_SLAB, march->thickness->count > OWN_SLABS);
    if (volume->lit) air_light_features(march->air, &features);
    use_screen_program(gpu, "fog/march.frag", features);
    set_rays(march, volume);
    optical_depth_set_uniforms(gpu, march->thickness);
    air_light_set_uniforms(frame, march->air);
    set_texture(gpu, "crossings", &fog->crossings);
    set_vec3(gpu, "color", color_in(volume->color, frame->space));
    set_float(gpu, "density", volume->density);
    // A picture's samples each look elsewhere, so they share the work.
    set_float(gpu, "steps", fmaxf(march->quality.steps * frame->sample_share, IN_FLIGHT.steps));
    set_float(gpu, "fineness", march->quality.fineness);
    const int affordable = MOST_LOOP_ROUNDS / ((int)march->air->lists.culled.longest + 16) - 1;
    set_int(gpu, "most_steps", MAX(MIN(5 * (int)march->quality.steps, affordable), 1));
    targets_bind(gpu, layers_of(&fog->marched));
    draw_screen(gpu);
}

// Fog that is not lit is marched too, since it hides the lit fog behind it.
static void add_fogs(const LitFog *fog, const March *march) {
    const View *view = &march->frame->view;
    bind_cleared(march->frame->gpu, &fog->marched);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    EACH (const VolumeInstance, volume, march->frame->world->volumes) {
        if (volume->kind != VOLUME_FOG || volume->density <= 0 ||
            !box_in_view(volume->bounds, &view->projection.matrix, view->projection.origin))
            continue;
        const Box extent = view_extent(view, volume->bounds);
        const int block = march->block;
        area_confine((Area){(int)extent.min.x / block, (int)extent.min.y / block, (int)extent.max.x / block + 1,
                            (int)extent.max.y / block + 1});
        draw_crossings(fog, march, volume);
        march_through(fog, march, volume);
        area_release();
    }
    glDisable(GL_BLEND);
}

static void smooth(Gpu *gpu, const Texture *from, const Texture *to) {
    Features features = {0};
    feature(&features, FEATURE_QUARTERS, from->layers > 1);
    use_screen_program(gpu, "fog/smooth.frag", features);
    set_texture(gpu, "marched", from);
    targets_bind(gpu, layers_of(to));
    draw_screen(gpu);
}

const Thickness *lit_fog_draw(LitFog *fog, const Frame *frame, const AirLight *air, const Texture *depth,
                              const Thickness *thickness, bool is_interacting) {
    if (!thickness->count || !world_has_lit_fog(frame->world)) return thickness;
    const Quality quality = frame->is_in_flight ? IN_FLIGHT : is_interacting ? INTERACTING : FINISHED;
    const int block = MAX((frame->height + quality.rows / 2) / quality.rows, quality.least_block);
    const bool has_transparency =
        frame->world->blended.count || air->look->scene->data.emitters.count || thickness->refracts;
    TextureShape shape = {"the lit fog",
                          GL_RGBA32F,
                          (frame->view.width - 1) / block + 1,
                          (frame->view.height - 1) / block + 1,
                          has_transparency ? 4 : 1,
                          .smooth = true};
    texture_shape(frame->gpu, &fog->marched, shape);
    texture_shape(frame->gpu, &fog->spare, shape);
    shape.layers = 2;
    texture_shape(frame->gpu, &fog->crossings, shape);
    add_fogs(fog, &(March){frame, air, depth, thickness, quality, block});

    smooth(frame->gpu, &fog->marched, &fog->spare);
    smooth(frame->gpu, &fog->spare, &fog->marched); // one round leaves blotches along the edge of a shaft
    frame_pass_done(frame, "lit fog");

    fog->thickness = *thickness;
    fog->thickness.fog_colors = &fog->marched;
    fog->thickness.fog_block = block;
    return &fog->thickness;
}

void lit_fog_free(LitFog *fog) {
    texture_free(&fog->crossings);
    texture_free(&fog->marched);
    texture_free(&fog->spare);
}
