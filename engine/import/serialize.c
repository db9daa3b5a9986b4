#include "import/serialize.h"

#include "base/limits.h"

#include <string.h>

#define WIRE(channel, value) channel_move(channel, &(value), sizeof(value))
#define WIRE_ARRAY(channel, array) serialize_array(channel, (AnyArray *)&(array), sizeof *(array).items)

// The items of an array that holds pointers are left for the caller to move.
static void serialize_count(Channel *channel, AnyArray *array, size_t item_size) {
    size_t count = array->count;
    WIRE(channel, count);
    if (channel_is_reading(channel)) *array = (AnyArray){allocate(count, item_size), count, count};
}

static void serialize_array(Channel *channel, AnyArray *array, size_t item_size) {
    serialize_count(channel, array, item_size);
    channel_move(channel, array->items, array->count * item_size);
}

static void serialize_string(Channel *channel, char **string) {
    size_t size = *string ? strlen(*string) + 1 : 0;
    WIRE(channel, size);
    if (size && channel_is_reading(channel)) *string = allocate(size + 1, 1);
    channel_move(channel, *string, size);
}

static void serialize_image(Channel *channel, Image *image) {
    void *pixels = image->pixels;
    WIRE(channel, *image);
    image->pixels = pixels;
    if (channel_is_reading(channel)) {
        if ((unsigned)image->width > LIMIT_TEXTURE || (unsigned)image->height > LIMIT_TEXTURE ||
            image->original_size > INT32_MAX) {
            channel_break(channel);
            return;
        }
        image->pixels = image->width ? reallocate(NULL, image_storage_size(image), 1) : NULL;
    }
    channel_move(channel, image->pixels, image_storage_size(image));
}

void serialize_decoding(Channel *channel, Decoding *decoding) {
    serialize_image(channel, &decoding->image);
    serialize_string(channel, &decoding->problem);
}

static bool deformation_is_sound(const Mesh *mesh) {
    const Deformation *deformation = &mesh->deformation;
    if (!deformation->influence_count && !deformation->target_count) return true;
    const size_t sources = deformation->source_count;
    EACH (const uint32_t, source, deformation->sources)
        if (*source >= sources) return false;
    return deformation->sources.count == mesh->vertices.count &&
           deformation->influences.count == sources * deformation->influence_count &&
           deformation->deltas.count == sources * deformation->target_count;
}

// A decoder that scribbled on its own memory must not make the parent read out of bounds.
static bool is_sound(const Model *model) {
    bool sound = animation_is_sound(&model->animation);
    const size_t nodes = model->animation.nodes.count;
    EACH (const ModelLamp, lamp, model->lamps) sound &= lamp->mount.node < nodes;
    EACH (const ModelCamera, camera, model->cameras) sound &= camera->mount.node < nodes;
    sound &= !model->has_sun || model->sun_mount.node < nodes;
    EACH (const Mesh, mesh, model->meshes) {
        sound &= mesh->indices.count % 3 == 0 && deformation_is_sound(mesh);
        EACH (const uint32_t, index, mesh->indices) sound &= *index < mesh->vertices.count;
    }
    EACH (const Part, part, model->parts)
        sound &= part->mesh < model->meshes.count && part->material < model->materials.count && part->node < nodes &&
                 part->skin < (int32_t)model->animation.skins.count;
    EACH (const Part, part, model->parts) sound &= (size_t)part->first_swap + part->swap_count <= model->swaps.count;
    EACH (const MaterialSwap, swap, model->swaps) sound &= swap->material < model->materials.count;
    EACH (const Material, material, model->materials)
        for (int kind = 0; kind < MAP_COUNT; kind++) sound &= material->images[kind] < (int)model->images.count;
    return sound;
}

static void serialize_deformation(Channel *channel, Deformation *deformation) {
    WIRE_ARRAY(channel, deformation->sources);
    WIRE_ARRAY(channel, deformation->influences);
    WIRE_ARRAY(channel, deformation->deltas);
    WIRE(channel, deformation->source_count);
    WIRE(channel, deformation->influence_count);
    WIRE(channel, deformation->target_count);
    WIRE(channel, deformation->has_flat_normals);
}

static void serialize_animation(Channel *channel, Animation *animation) {
    WIRE_ARRAY(channel, animation->nodes);
    WIRE_ARRAY(channel, animation->weights);
    WIRE_ARRAY(channel, animation->joints);
    WIRE_ARRAY(channel, animation->skins);
    WIRE_ARRAY(channel, animation->keys);
    WIRE_ARRAY(channel, animation->tracks);
    WIRE_ARRAY(channel, animation->clips);
}

void serialize_model(Channel *channel, Model *model) {
    serialize_count(channel, (AnyArray *)&model->meshes, sizeof(Mesh));
    EACH (Mesh, mesh, model->meshes) {
        WIRE_ARRAY(channel, mesh->vertices);
        WIRE_ARRAY(channel, mesh->indices);
        serialize_deformation(channel, &mesh->deformation);
        WIRE(channel, mesh->has_colors);
        WIRE(channel, mesh->has_tangents);
    }
    serialize_count(channel, (AnyArray *)&model->images, sizeof(Image));
    EACH (Image, image, model->images) serialize_image(channel, image);
    WIRE_ARRAY(channel, model->materials);
    WIRE_ARRAY(channel, model->variants);
    WIRE_ARRAY(channel, model->swaps);
    WIRE_ARRAY(channel, model->parts);
    WIRE_ARRAY(channel, model->lamps);
    WIRE_ARRAY(channel, model->cameras);
    serialize_animation(channel, &model->animation);
    WIRE(channel, model->sun);
    WIRE(channel, model->sun_mount);
    WIRE(channel, model->has_sun);
    if (channel_is_reading(channel) && !is_sound(model)) channel_break(channel);
}
