#include "content/model.h"

#include "base/hash.h"
#include "base/text.h"
#include "settings/settings.h"

#include <stdio.h>
#include <string.h>

Material material_default(void) {
    MaterialSettings defaults;
    section_reset(&MATERIAL_SECTION, &defaults);
    Material material = {.factors = defaults.factors,
                         .state = {.normal_scale = 1, .occlusion_strength = 1, .specular = 1}};
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        material.images[kind] = -1;
        material.state.maps[kind] = (TextureBinding){.transform = {{1, 0, 0}, {0, 1, 0}}};
    }
    return material;
}

Model *model_of_mesh(Mesh mesh, uint32_t material_flags) {
    Model *model = allocate(1, sizeof *model);
    array_push(&model->meshes, mesh);
    array_push(&model->materials, material_default());
    array_push(&model->parts, (Part){.skin = -1});
    const mat4s identity = glms_mat4_identity();
    array_push(&model->animation.nodes, node_of_matrix(-1, &identity));
    model->materials.items[0].state.flags = material_flags;
    model_finish(model);
    return model;
}

// Among items that start with their name.
static int find_named(const void *items, size_t count, size_t size, const char *name) {
    for (size_t i = 0; i < count; i++)
        if (!strcmp((const char *)items + i * size, name)) return (int)i;
    double index = 0;
    const bool is_index = number_parse(name, &index) && index == floor(index);
    return is_index && index >= 0 && index < (double)count ? (int)index : -1;
}

int model_find_variant(const Model *model, const char *name) {
    return name ? find_named(model->variants.items, model->variants.count, sizeof(Variant), name) : -1;
}

const Clip *model_find_clip(const Model *model, const char *name) {
    const Clip *clips = model->animation.clips.items;
    const int found = find_named(clips, model->animation.clips.count, sizeof(Clip), name ? name : "0");
    return found < 0 ? NULL : &clips[name ? found : 0];
}

const Material *part_material(const Model *model, const Part *part, int variant) {
    for (size_t i = 0; variant >= 0 && i < part->swap_count; i++) {
        const MaterialSwap *swap = &model->swaps.items[part->first_swap + i];
        if (swap->variant == (uint32_t)variant) return &model->materials.items[swap->material];
    }
    return &model->materials.items[part->material];
}

static bool is_deformed_at_rest(const Model *model, const Part *part) {
    const ModelNode *node = &model->animation.nodes.items[part->node];
    const Deformation *deformation = &model->meshes.items[part->mesh].deformation;
    for (size_t i = 0; i < MIN(node->weight_count, deformation->target_count); i++)
        if (model->animation.weights.items[node->first_weight + i] != 0) return true;
    return part->skin >= 0;
}

// The rest pose is worked out once, so that a model that stands still costs no more than one that cannot move.
static void put_at_rest(Model *model) {
    Pose rest = {0};
    pose_set(&rest, &model->animation, NULL, 0);
    EACH (Part, part, model->parts) {
        part->bind_mesh = part->mesh;
        part->transform = rest.transforms.items[part->node];
        if (!is_deformed_at_rest(model, part)) continue;
        Mesh posed = {0};
        part->transform = pose_deform(&rest, &model->animation, part_deformable(model, part), &posed);
        part->mesh = (uint32_t)model->meshes.count;
        array_push(&model->meshes, posed);
    }
    pose_free(&rest);
}

// A scene cannot say a name that is empty or shared.
static void make_material_keys(Model *model) {
    Index uses = {0};
    EACH (const Material, material, model->materials) {
        const uint64_t name = hash_string(0, material->name);
        index_put(&uses, name, index_find(&uses, name, NULL) ? 2 : 1);
    }
    for (size_t i = 0; i < model->materials.count; i++) {
        Material *material = &model->materials.items[i];
        size_t count = 0;
        index_find(&uses, hash_string(0, material->name), &count);
        if (count == 1 && *material->name)
            memcpy(material->key, material->name, sizeof material->name);
        else
            snprintf(material->key, sizeof material->key, "%.95s#%u", material->name, (unsigned)i);
    }
    index_free(&uses);
}

void model_finish(Model *model) {
    make_material_keys(model);
    put_at_rest(model);
    EACH (Mesh, mesh, model->meshes) mesh_finish(mesh);
    EACH (Material, material, model->materials)
        for (int kind = 0; kind < MAP_COUNT; kind++)
            material->state.maps[kind].image =
                material->images[kind] < 0 ? NULL : &model->images.items[material->images[kind]];
    model->bounds = box_empty();
    EACH (const Part, part, model->parts)
        model->bounds =
            box_union(model->bounds, box_transformed(model->meshes.items[part->mesh].bounds, &part->transform));
}

void model_free(Model *model) {
    if (!model) return;
    for (size_t i = 0; model->solids && i <= model->meshes.count; i++) mesh_free(&model->solids[i].mesh);
    EACH (Mesh, mesh, model->meshes) mesh_free(mesh);
    EACH (Image, image, model->images) free(image->pixels);
    array_free(&model->meshes);
    array_free(&model->images);
    array_free(&model->materials);
    array_free(&model->variants);
    array_free(&model->swaps);
    array_free(&model->parts);
    array_free(&model->lamps);
    array_free(&model->cameras);
    animation_free(&model->animation);
    free(model->solids);
    free(model);
}

static Solid *solid_at(Model *model, size_t index) {
    if (!model->solids) model->solids = allocate(model->meshes.count + 1, sizeof *model->solids);
    return &model->solids[index];
}

const Solid *model_close(Model *model) {
    Solid *solid = solid_at(model, model->meshes.count);
    if (solid->mesh.id) return solid;
    EACH (const Part, part, model->parts) solid_add(solid, &model->meshes.items[part->mesh], &part->transform);
    solid_close(solid);
    return solid;
}

const Solid *model_close_mesh(Model *model, size_t mesh) {
    Solid *solid = solid_at(model, mesh);
    if (solid->mesh.id) return solid;
    const mat4s identity = glms_mat4_identity();
    solid_add(solid, &model->meshes.items[mesh], &identity);
    solid_close(solid);
    return solid;
}
