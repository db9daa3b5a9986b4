#include "import/wire.h"

#include "base/limits.h"

#include <string.h>

#define WIRE(channel, value) channel_move(channel, &(value), sizeof(value))
#define WIRE_ARRAY(channel, array) wire_array(channel, (AnyArray *)&(array), sizeof *(array).items)

// The items of an array that holds pointers are left for the caller to move.
static void wire_count(Channel *channel, AnyArray *array, size_t item_size) {
    size_t count = array->count;
    WIRE(channel, count);
    if (channel_is_reading(channel)) *array = (AnyArray){allocate(count, item_size), count, count};
}

static void wire_array(Channel *channel, AnyArray *array, size_t item_size) {
    wire_count(channel, array, item_size);
    channel_move(channel, array->items, array->count * item_size);
}

static void wire_string(Channel *channel, char **string) {
    size_t size = *string ? strlen(*string) + 1 : 0;
    WIRE(channel, size);
    if (size && channel_is_reading(channel)) *string = allocate(size + 1, 1);
    channel_move(channel, *string, size);
}

static void wire_image(Channel *channel, Image *image) {
    void *pixels = image->pixels;
    WIRE(channel, *image);
    image->pixels = pixels;
    if (channel_is_reading(channel)) {
        if ((unsigned)image->width > LIMIT_TEXTURE || (unsigned)image->height > LIMIT_TEXTURE) {
            channel_break(channel);
            return;
        }
        image->pixels = image->width ? reallocate(NULL, image_size(image), 1) : NULL;
    }
    channel_move(channel, image->pixels, image_size(image));
}

void wire_decoding(Channel *channel, Decoding *decoding) {
    wire_image(channel, &decoding->image);
    wire_string(channel, &decoding->problem);
}

// A decoder that scribbled on its own memory must not make the parent read out of bounds.
static bool is_sound(const Model *model) {
    bool sound = true;
    EACH (const Mesh, mesh, model->meshes) {
        sound &= mesh->indices.count % 3 == 0;
        EACH (const uint32_t, index, mesh->indices) sound &= *index < mesh->vertices.count;
    }
    EACH (const Part, part, model->parts)
        sound &= part->mesh < model->meshes.count && part->material < model->materials.count;
    EACH (const Material, material, model->materials)
        for (int kind = 0; kind < MAP_COUNT; kind++) sound &= material->images[kind] < (int)model->images.count;
    return sound;
}

void wire_model(Channel *channel, Model *model) {
    wire_count(channel, (AnyArray *)&model->meshes, sizeof(Mesh));
    EACH (Mesh, mesh, model->meshes) {
        WIRE_ARRAY(channel, mesh->vertices);
        WIRE_ARRAY(channel, mesh->indices);
        WIRE(channel, mesh->has_colors);
        WIRE(channel, mesh->has_tangents);
    }
    wire_count(channel, (AnyArray *)&model->images, sizeof(Image));
    EACH (Image, image, model->images) wire_image(channel, image);
    WIRE_ARRAY(channel, model->materials);
    WIRE_ARRAY(channel, model->parts);
    WIRE_ARRAY(channel, model->lamps);
    WIRE_ARRAY(channel, model->cameras);
    WIRE(channel, model->sun);
    WIRE(channel, model->has_sun);
    if (channel_is_reading(channel) && !is_sound(model)) channel_break(channel);
}
