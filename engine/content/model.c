#include "content/model.h"

#include "settings/section.h"

Surface surface_default(void) {
    Material material;
    section_reset(&MATERIAL_SECTION, &material);
    Surface surface = {.paint = material.paint, .skin = {.normal_scale = 1, .occlusion_strength = 1}};
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        surface.images[kind] = -1;
        surface.skin.maps[kind] = (Binding){.transform = {{1, 0, 0}, {0, 1, 0}}};
    }
    return surface;
}

Model *model_of_mesh(Mesh mesh, uint32_t skin_flags) {
    Model *model = allocate(1, sizeof *model);
    array_push(&model->meshes, mesh);
    array_push(&model->surfaces, surface_default());
    array_push(&model->parts, (Part){.transform = glms_mat4_identity()});
    model->surfaces.items[0].skin.flags = skin_flags;
    model_finish(model);
    return model;
}

void model_finish(Model *model) {
    EACH (Mesh, mesh, model->meshes) mesh_finish(mesh);
    EACH (Surface, surface, model->surfaces)
        for (int kind = 0; kind < MAP_COUNT; kind++)
            surface->skin.maps[kind].image =
                surface->images[kind] < 0 ? NULL : &model->images.items[surface->images[kind]];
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
    array_free(&model->surfaces);
    array_free(&model->parts);
    array_free(&model->lamps);
    array_free(&model->cameras);
    free(model->solids);
    free(model);
}

static Solid *solid_at(Model *model, size_t index) {
    if (!model->solids) model->solids = allocate(model->meshes.count + 1, sizeof *model->solids);
    return &model->solids[index];
}

const Solid *model_solid(Model *model) {
    Solid *solid = solid_at(model, model->meshes.count);
    if (solid->mesh.id) return solid;
    EACH (const Part, part, model->parts) solid_add(solid, &model->meshes.items[part->mesh], &part->transform);
    solid_close(solid);
    return solid;
}

const Solid *model_mesh_solid(Model *model, size_t mesh) {
    Solid *solid = solid_at(model, mesh);
    if (solid->mesh.id) return solid;
    const mat4s identity = glms_mat4_identity();
    solid_add(solid, &model->meshes.items[mesh], &identity);
    solid_close(solid);
    return solid;
}
