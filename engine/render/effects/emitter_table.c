#include "render/effects/emitter_table.h"

#include "render/common/live_particles.h"

#include <stb_image_resize.h>
#include <string.h>

// Curves are resampled to this many steps. It divides by 1 to 6, 8, 10 and 12, so their keys mostly land on a step.
enum { CURVE_STEPS = 120, FIRST_TEXTURE_SPRITE = 2, LARGEST_SPRITE = 512, MOST_SPRITES = 256 };

typedef ARRAY(vec4s) Texels;
typedef ARRAY(const Image *) Images;

static float sprite_of(const Emitter *emitter, const Assets *assets, Images *images) {
    const Image *image = assets_image(assets, emitter->texture);
    if (!image) return (float)emitter->shape;
    size_t layer = 0;
    while (layer < images->count && images->items[layer] != image) layer++;
    if (layer == images->count) array_push(images, image);
    return (float)(FIRST_TEXTURE_SPRITE + layer);
}

// The image in the working space, with its colour multiplied by its alpha, at the size of the array's layers.
static float *sprite_pixels(const Image *image, int size, Space space) {
    const size_t count = image_pixel_count(image);
    vec4s *full = allocate(count, sizeof *full);
    for (size_t i = 0; i < count; i++) {
        const int x = (int)(i % (size_t)image->width);
        const int y = (int)(i / (size_t)image->width);
        const Color color = {
            vec3_of(image_texel(image, x, y, 0), image_texel(image, x, y, 1), image_texel(image, x, y, 2)),
            !image->is_float};
        full[i] = glms_vec4_scale(glms_vec4(color_in(color, space), 1), fminf(image_texel(image, x, y, 3), 1));
    }
    float *resized = allocate((size_t)size * (size_t)size, sizeof(vec4s));
    stbir_resize_float_generic(full->raw, image->width, image->height, 0, resized, size, size, 0, 4,
                               STBIR_ALPHA_CHANNEL_NONE, 0, STBIR_EDGE_CLAMP, STBIR_FILTER_TRIANGLE,
                               STBIR_COLORSPACE_LINEAR, NULL);
    free(full);
    return resized;
}

// One draw call can sample only one texture, so the emitters' images become the layers of an array.
static void update_sprites(const Frame *frame, EmitterTable *table, const Images *images) {
    uint64_t key = frame->space;
    int size = 64;
    EACH (const Image *const, image, *images) {
        key = KEY(key, (*image)->id);
        size = MIN(MAX(size, MAX((*image)->width, (*image)->height)), LARGEST_SPRITE);
    }
    if (images->count > MOST_SPRITES)
        gpu_note_problem(frame->gpu, "the emitters' textures are past the limit of %d different ones", MOST_SPRITES);
    if (table->sprites_key == key || !images->count || images->count > MOST_SPRITES) return;
    table->sprites_key = key;
    texture_shape(frame->gpu, &table->sprites,
                  (TextureShape){"the particle sprites", GL_RGBA16F, size, size, (int)images->count, .smooth = true});
    for (size_t layer = 0; layer < images->count; layer++) {
        float *pixels = sprite_pixels(images->items[layer], size, frame->space);
        texture_fill(&table->sprites, (int)layer, GL_FLOAT, pixels);
        free(pixels);
    }
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
}

static void add_emitter(const Frame *frame, const Look *look, EmitterTable *table, size_t index, float sprite,
                        Texels *texels) {
    const Emitter *emitter = &look->scene->data.emitters.items[index];
    const bool varies =
        emitter->size.count + emitter->color.count + emitter->intensity.count + emitter->opacity.count > 4;
    const float gain = emitter_gain(frame, look, emitter);
    const int steps = varies ? CURVE_STEPS : 1;
    const uint32_t first_key = (uint32_t)texels->count;
    const vec4s life = {{emitter->lifetime[0], emitter->lifetime[1], 0, (float)steps}};
    texels->items[2 * index] = glms_vec4(emitter->acceleration, emitter->drag);
    texels->items[2 * index + 1] = life;
    memcpy(&texels->items[2 * index + 1].z, &first_key, sizeof first_key); // as an integer, and read as one
    for (int step = 0; step <= steps; step++) {
        const float lived = (float)step / (float)steps;
        const vec3s color = curve_at(&emitter->color, lived, frame->space);
        const float intensity = curve_at(&emitter->intensity, lived, frame->space).x * (emitter->lit ? 1 : gain);
        // A surface is at most white, so what a lit colour has beyond that joins its intensity.
        const float excess = fmaxf(glms_vec3_max(color), 1);
        const vec3s light = glms_vec3_scale(color, emitter->lit ? 1 / excess : intensity);
        const float lit_intensity = emitter->lit ? fminf(intensity * excess, 6e4F) : -1;
        array_push(texels, glms_vec4(glms_vec3_clamp(light, 0, 6e4F),
                                     curve_at(&emitter->opacity, lived, frame->space).x * fminf(gain, 1)));
        array_push(texels,
                   (vec4s){{curve_at(&emitter->size, lived, frame->space).x, sprite, emitter->soft, lit_intensity}});
    }
    table->longest_life = fmaxf(table->longest_life, emitter->lifetime[1]);
    table->has_lit |= emitter->lit;
    table->has_curves |= varies;
    table->has_soft |= emitter->soft > 0;
}

void emitter_table_update(const Frame *frame, const Look *look, EmitterTable *table) {
    const Scene *scene = look->scene;
    uint64_t key = KEY(scene->revision.any, frame->space);
    EACH (const Emitter, emitter, scene->data.emitters) {
        const float gain = emitter_gain(frame, look, emitter);
        key = KEY(key, gain);
    }
    if (table->key == key) return;
    *table = (EmitterTable){
        .buffer = table->buffer, .sprites = table->sprites, .sprites_key = table->sprites_key, .key = key};
    Texels texels = {0};
    Images images = {0};
    array_resize(&texels, 2 * scene->data.emitters.count);
    for (size_t i = 0; i < scene->data.emitters.count; i++)
        add_emitter(frame, look, table, i, sprite_of(&scene->data.emitters.items[i], &scene->assets, &images), &texels);
    table->has_textures = images.count > 0;
    texture_fill_buffer(frame->gpu, &table->buffer, texels.items, texels.count);
    update_sprites(frame, table, &images);
    table->content_key = KEY(table->sprites_key, key_of_vec4s(texels.items, texels.count));
    array_free(&texels);
    array_free(&images);
}

void emitter_table_free(EmitterTable *table) {
    texture_free(&table->buffer);
    texture_free(&table->sprites);
}
