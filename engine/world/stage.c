#include "world/stage.h"

#include "scene/scene.h"
#include "settings/section.h"

typedef struct {
    Stage *stage;
    Index skins;
    Index batches;
} Builder;

static mat4s placement_transform(const Placement *placement) {
    return transform_compose(placement->position, placement->rotation, placement->scale);
}

mat4s object_transform(const Object *object, size_t copy) {
    Placement placement = object->placement;
    for (int axis = 0; axis < 3; axis++) {
        const size_t count = (size_t)object->repeat.count.raw[axis];
        placement.position.raw[axis] += (float)(copy % count) * object->repeat.step.raw[axis];
        copy /= count;
    }
    return placement_transform(&placement);
}

static Material material_of(const Scene *scene, const Object *object) {
    const Material *named = scene_material(scene, object->material.use);
    if (!named) return object->material;
    Material material = *named;
    section_overlay(&MATERIAL_SECTION, &material, &object->material);
    return material;
}

static void set_flag(Skin *skin, SkinFlag flag, bool on) {
    skin->flags = on ? skin->flags | flag : skin->flags & ~flag;
}

static void override_maps(Surface *surface, const Material *material, const Assets *assets) {
    Skin *skin = &surface->skin;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        Binding *map = &skin->maps[kind];
        if (kind < MAP_OCCLUSION && material->maps[kind])
            *map = (Binding){.image = assets_image(assets, material->maps[kind]), .transform = {{1, 0, 0}, {0, 1, 0}}};
        for (int i = 0; map->image && i < 6; i++) map->transform[i / 3][i % 3] *= material->tiling[i / 3];
    }
    if (material->maps[MAP_DIFFUSE]) surface->paint.diffuse = color_working(vec3_all(1));
    if (material->maps[MAP_EMISSIVE]) surface->paint.emissive = color_working(vec3_all(1));
    const bool sets_glare = MATERIAL_GIVES(material, paint.reflectance) || MATERIAL_GIVES(material, paint.shininess);
    if (skin->flags & SKIN_ROUGH_METAL && (sets_glare || material->maps[MAP_REFLECTANCE])) {
        set_flag(skin, SKIN_ROUGH_METAL, false);
        surface->paint.metal = 0;
        if (!material->maps[MAP_REFLECTANCE]) skin->maps[MAP_REFLECTANCE].image = NULL;
    }
}

// The keys that the scene gives win over the model's own material.
static Surface overridden(Surface surface, const Material *material, const Assets *assets) {
    if (!material->entry.given) return surface;
    override_maps(&surface, material, assets);
    Skin *skin = &surface.skin;
    Material merged = {.paint = surface.paint,
                       .cutout = skin->cutout,
                       .has_cutout = skin->flags & SKIN_CUTOUT,
                       .unlit = skin->flags & SKIN_UNLIT,
                       .double_sided = skin->flags & SKIN_DOUBLE_SIDED};
    section_overlay(&MATERIAL_SECTION, &merged, material);
    surface.paint = merged.paint;
    skin->cutout = merged.cutout;
    set_flag(skin, SKIN_CUTOUT, merged.has_cutout);
    set_flag(skin, SKIN_UNLIT, merged.unlit);
    set_flag(skin, SKIN_DOUBLE_SIDED, merged.double_sided);
    if (MATERIAL_GIVES(material, paint.opacity) || material->has_cutout)
        set_flag(skin, SKIN_USES_ALPHA, merged.paint.opacity < 1);
    set_flag(skin, SKIN_BLENDED, skin->flags & SKIN_USES_ALPHA || merged.paint.transmission > 0);
    surface.is_glass &= !MATERIAL_GIVES(material, paint.opacity) && !MATERIAL_GIVES(material, paint.transmission);
    return surface;
}

static void add_body(Bodies *bodies, Body body) {
    body.bounds = box_transformed(body.mesh->bounds, &body.transform);
    if (vec3_finite(body.bounds.min) && vec3_finite(body.bounds.max)) array_push(bodies, body);
}

static uint32_t batch_for(Builder *builder, Batch batch) {
    Stage *stage = builder->stage;
    const uint64_t key = hash_mix(batch.mesh->id, (uint64_t)batch.skin << 1 | batch.mirrored);
    const size_t at = index_intern(&builder->batches, key, stage->batches.count);
    if (at == stage->batches.count) array_push(&stage->batches, batch);
    return (uint32_t)at;
}

static void add_pieces(Builder *builder, const Object *object, const Part *part, const Mesh *mesh,
                       const Surface *surface) {
    Stage *stage = builder->stage;
    const size_t skin = index_intern(&builder->skins, HASH(0, surface->skin), stage->skins.count);
    if (skin == stage->skins.count) array_push(&stage->skins, surface->skin);
    const Paint *paint = &surface->paint;
    const bool blended = surface->skin.flags & SKIN_BLENDED;
    Piece piece = {.paint = (uint32_t)stage->paints.count, .casts_shadow = object->shadows};
    array_push(&stage->paints, *paint);
    for (size_t copy = 0; copy < (size_t)object_copies(object); copy++) {
        piece.transform = glms_mat4_mul(object_transform(object, copy), part->transform);
        piece.bounds = box_transformed(mesh->bounds, &piece.transform);
        if (!isfinite(box_radius(piece.bounds))) continue;
        if (!copy) piece.batch = batch_for(builder, (Batch){mesh, (uint32_t)skin, transform_mirrors(&piece.transform)});
        array_push(blended ? &stage->blended : &stage->opaque, piece);
        stage->solid_bounds = box_union(stage->solid_bounds, piece.bounds);
    }
    if (blended) return;
    stage->has_emissive |= paint->emissive_intensity > 0 && glms_vec3_max(paint->emissive.rgb) > 0;
    stage->has_metal_or_occlusion |= paint->metal > 0 || surface->skin.maps[MAP_OCCLUSION].image;
}

static void add_object(Builder *builder, Scene *scene, const Object *object) {
    Model *model = assets_model(&scene->assets, &object->placement);
    const Material material = material_of(scene, object);
    EACH (const Part, part, model->parts) {
        const Surface surface = overridden(model->surfaces.items[part->surface], &material, &scene->assets);
        if (!surface.is_glass) add_pieces(builder, object, part, &model->meshes.items[part->mesh], &surface);
        for (size_t copy = 0; surface.is_glass && copy < (size_t)object_copies(object); copy++)
            add_body(&builder->stage->volumes,
                     (Body){.mesh = &model_mesh_solid(model, part->mesh)->mesh,
                            .transform = glms_mat4_mul(object_transform(object, copy), part->transform),
                            .kind = VOLUME_GLASS,
                            .color = color_working(surface.glass_color),
                            .density = surface.glass_density,
                            .ior = surface.ior});
    }
}

const Stage *stage_of(Scene *scene) {
    Stage *stage = &scene->stage;
    if (stage->revision == scene->revision.stage) return stage;
    stage_free(stage);
    Builder builder = {.stage = stage};
    stage->solid_bounds = box_empty();
    EACH (const Object, object, scene->data.objects) add_object(&builder, scene, object);
    EACH (const Volume, volume, scene->data.volumes)
        add_body(&stage->volumes, (Body){.mesh = &model_solid(assets_model(&scene->assets, &volume->placement))->mesh,
                                         .transform = placement_transform(&volume->placement),
                                         .kind = volume->kind,
                                         .color = volume->color,
                                         .density = volume->density,
                                         .ior = volume->kind == VOLUME_GLASS ? volume->ior : 1});
    stage->bounds = stage->solid_bounds;
    EACH (const Body, body, stage->volumes) stage->bounds = box_union(stage->bounds, body->bounds);
    stage->revision = scene->revision.stage;
    index_free(&builder.skins);
    index_free(&builder.batches);
    return stage;
}

void stage_free(Stage *stage) {
    array_free(&stage->batches);
    array_free(&stage->skins);
    array_free(&stage->paints);
    array_free(&stage->opaque);
    array_free(&stage->blended);
    array_free(&stage->volumes);
    *stage = (Stage){0};
}

void stage_list_solids(Scene *scene, Bodies *bodies) {
    EACH (const Object, object, scene->data.objects) {
        const Solid *solid = model_solid(assets_model(&scene->assets, &object->placement));
        for (size_t copy = 0; !(solid->defects & DEFECT_FLAT) && copy < (size_t)object_copies(object); copy++)
            add_body(bodies, (Body){.mesh = &solid->mesh, .transform = object_transform(object, copy), .density = 1});
    }
}

Box scene_bounds(Scene *scene) {
    Box bounds = stage_of(scene)->bounds;
    EACH (const Emitter, emitter, scene->data.emitters) bounds = box_union(bounds, emitter_bounds(emitter));
    return box_is_empty(bounds) || box_radius(bounds) == 0 ? box_around(vec3_all(0), 1) : bounds;
}
