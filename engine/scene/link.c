#include "scene/link.h"

#include "base/limits.h"
#include "interop/layouts.h"
#include "scene/materials.h"
#include "scene/named_look.h"
#include "scene/placement.h"
#include "settings/settings.h"

typedef struct {
    Scene *scene;
    Diagnostics diagnostics;
} Linker;

typedef void (*FileVisitor)(Linker *linker, AssetKind kind, const char *name, const Entry *entry, const char *key);

static void visit_maps(Linker *linker, const MaterialSettings *material, FileVisitor visit) {
    static const char *const KEYS[] = {"diffuse_map", "normal_map", "reflectance_map", "emissive_map"};
    for (size_t kind = 0; kind < COUNT_OF(KEYS); kind++)
        if (material->maps[kind]) visit(linker, ASSET_IMAGE, material->maps[kind], &material->entry, KEYS[kind]);
}

static void visit_files(Linker *linker, FileVisitor visit) {
    const SceneData *data = &linker->scene->data;
    visit(linker, ASSET_IMAGE, data->background.image, &data->background.entry, "image");
    visit(linker, ASSET_IMAGE, data->ambient.image, &data->ambient.entry, "image");
    EACH (const NamedLook, look, data->looks) {
        visit(linker, ASSET_IMAGE, look->background.image, &look->background.entry, "image");
        visit(linker, ASSET_IMAGE, look->ambient.image, &look->ambient.entry, "image");
    }
    EACH (const MaterialSettings, material, data->materials) visit_maps(linker, material, visit);
    EACH (const Object, object, data->objects) {
        visit(linker, ASSET_MODEL, object->placement.model, &object->entry, "model");
        visit_maps(linker, &object->material, visit);
        EACH (const MaterialSettings, material, object->materials) visit_maps(linker, material, visit);
    }
    EACH (const Volume, volume, data->volumes)
        visit(linker, ASSET_MODEL, volume->placement.model, &volume->entry, "model");
    EACH (const Emitter, emitter, data->emitters)
        visit(linker, ASSET_IMAGE, emitter->texture, &emitter->entry, "texture");
}

static void want_file(Linker *linker, AssetKind kind, const char *name, const Entry *entry, const char *key) {
    (void)entry;
    (void)key;
    assets_want(&linker->scene->assets, kind, name);
}

static void check_file(Linker *linker, AssetKind kind, const char *name, const Entry *entry, const char *key) {
    const Asset *asset = assets_find(&linker->scene->assets, kind, name);
    if (asset && asset->problem) complain(&linker->diagnostics, entry_node(entry, key), "%s", asset->problem);
}

PRINTF_LIKE(3, 4) static void warn_once(Linker *linker, const Node *node, const char *format, ...) {
    Text message = {0};
    if (node) document_place(linker->diagnostics.document, node, node->span.start, &message);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    const uint64_t key = hash_string(0, message.items);
    if (!index_find(&linker->scene->warnings_given, key, NULL)) warn(linker->diagnostics.report, "%s", message.items);
    index_put(&linker->scene->warnings_given, key, 0);
    array_free(&message);
}

static void check_use(Linker *linker, const MaterialSettings *material) {
    const Scene *scene = linker->scene;
    const char *name = material->use;
    if (!name || scene_material(scene, name)) return;
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < MIN(scene->data.materials.count, 1000) && linker->diagnostics.report->error_count < 100; i++)
        suggestion_offer(&suggestion, scene->data.materials.items[i].entry.name);
    const Node *node = entry_node(&material->entry, "use");
    if (suggestion.best)
        complain(&linker->diagnostics, node, "no material is named \"%s\"; did you mean \"%s\"?", name,
                 suggestion.best);
    else
        complain(&linker->diagnostics, node, "no material is named \"%s\"; add it under `materials`", name);
}

static void check_materials(Linker *linker) {
    Scene *scene = linker->scene;
    index_free(&scene->material_by_name);
    for (size_t i = 0; i < scene->data.materials.count; i++)
        index_put(&scene->material_by_name, hash_string(0, scene->data.materials.items[i].entry.name), i);
    EACH (const Object, object, scene->data.objects) {
        check_use(linker, &object->material);
        EACH (const MaterialSettings, material, object->materials) check_use(linker, material);
    }
}

// Only a warning, so that a scene still opens after its model has lost a material.
static void check_material_names(Linker *linker, const Object *object) {
    EACH (const MaterialSettings, change, object->materials) {
        const Model *model = assets_model(&linker->scene->assets, &object->placement);
        if (model_find_material(model, change->entry.name)) continue;
        Suggestion suggestion = {.word = change->entry.name};
        EACH (const Material, material, model->materials) suggestion_offer(&suggestion, material->key);
        if (object->placement.model && suggestion.best)
            warn_once(linker, change->entry.source,
                      "the model has no material of this name, so this does nothing; did you mean \"%s\"?",
                      suggestion.best);
        else
            warn_once(linker, change->entry.source, "there is no such material, so this does nothing; use `material`");
    }
}

// Adds to a running total, and blames the item that takes it past its limit.
static void count_toward(Linker *linker, double *total, double more, int limit, const Entry *entry, const char *what) {
    if (*total <= limit && *total + more > limit)
        complain(&linker->diagnostics, entry->source, "this makes %.0f %s, past the limit of %d", *total + more, what,
                 limit);
    *total += more;
}

static void check_totals(Linker *linker) {
    const SceneData *data = &linker->scene->data;
    double objects = 0;
    double particles = 0;
    EACH (const Object, object, data->objects)
        count_toward(linker, &objects, object_copies(object), LIMIT_OBJECTS, &object->entry,
                     "objects, copies included");
    EACH (const Emitter, emitter, data->emitters)
        count_toward(linker, &particles, emitter_most_alive(emitter), LIMIT_PARTICLES, &emitter->entry,
                     "live particles");
}

static void check_model_totals(Linker *linker) {
    Scene *scene = linker->scene;
    double instances = 0;
    double lamps = (double)scene->data.lamps.count;
    EACH (const Object, object, scene->data.objects) {
        const Model *model = assets_model(&scene->assets, &object->placement);
        const double copies = object_copies(object);
        const size_t lit = object->light_scale > 0 ? model->lamps.count : 0;
        count_toward(linker, &instances, copies * (double)model->parts.count, LIMIT_INSTANCES, &object->entry,
                     "meshes");
        count_toward(linker, &lamps, copies * (double)lit, LIMIT_LAMPS, &object->entry, "lamps");
    }
}

// `names` are the first members of `count` items of `size` bytes.
static void complain_of_choice(Linker *linker, const Node *node, const char *kind, const char *wanted,
                               const void *names, size_t count, size_t size) {
    enum { MOST_LISTED = 50 };
    Text known = {0};
    for (size_t i = 0; i < MIN(count, MOST_LISTED); i++)
        text_printf(&known, "%s\"%s\"", i ? ", " : "", (const char *)names + i * size);
    if (count > MOST_LISTED) text_add(&known, " and more");
    complain(&linker->diagnostics, node, "the model has no %s \"%s\"; it has %s", kind, wanted,
             count ? known.items : "none");
    array_free(&known);
}

static void check_variants_and_clips(Linker *linker) {
    EACH (const Object, object, linker->scene->data.objects) {
        if (!object->variant && !object->has_animation) continue;
        const Model *model = assets_model(&linker->scene->assets, &object->placement);
        if (object->variant && model_find_variant(model, object->variant) < 0)
            complain_of_choice(linker, entry_node(&object->entry, "variant"), "variant", object->variant,
                               model->variants.items, model->variants.count, sizeof(Variant));
        const Playback *playback = &object->animation;
        if (object->has_animation && !model_find_clip(model, playback->clip))
            complain_of_choice(linker, entry_node(&playback->entry, "clip"), "clip",
                               playback->clip ? playback->clip : "0", model->animation.clips.items,
                               model->animation.clips.count, sizeof(Clip));
    }
}

static void check_camera(Linker *linker, const Camera *camera) {
    if (camera->use && !scene_camera(linker->scene, camera->use))
        warn_once(linker, entry_node(&camera->entry, "use"), "there is no camera named \"%s\", so this does nothing",
                  camera->use);
}

static bool may_be_glass(const Model *model, const Part *part) {
    for (size_t i = 0; i < part->swap_count; i++)
        if (model->materials.items[model->swaps.items[part->first_swap + i].material].is_glass) return true;
    return model->materials.items[part->material].is_glass;
}

static void check_solids(Linker *linker) {
    Scene *scene = linker->scene;
    EACH (const Volume, volume, scene->data.volumes) {
        const char *diagnosis = solid_diagnosis(assets_close_solid(&scene->assets, &volume->placement));
        const char *name = volume->placement.model;
        if (diagnosis) warn_once(linker, volume->entry.source, "%s %s", name ? name : "the shape", diagnosis);
    }
    EACH (const Asset, asset, scene->assets.all) {
        if (!asset->model) continue;
        EACH (const Part, part, asset->model->parts) {
            if (!may_be_glass(asset->model, part)) continue;
            const char *diagnosis = solid_diagnosis(model_close_mesh(asset->model, part->mesh));
            if (diagnosis) warn_once(linker, NULL, "%s: the glass \"%s\" %s", asset->name, part->name, diagnosis);
        }
    }
}

static bool is_ever_in(const Camera *camera, Box box) {
    EACH (const Waypoint, waypoint, camera->path)
        if (waypoint->has_position && box_distance_squared(box, waypoint->position) == 0) return true;
    return camera->has_position && box_distance_squared(box, camera->position) == 0;
}

static bool holds_camera(const Scene *scene, const Object *object, const Model *model) {
    const mat4s transform = object_transform(object, 0);
    const Box box = box_transformed(model->bounds, &transform);
    EACH (const Camera, camera, scene->data.cameras)
        if (is_ever_in(camera, box)) return true;
    EACH (const ModelCamera, own, model->cameras)
        if (is_ever_in(&own->camera, model->bounds)) return true;
    return is_ever_in(&scene->data.camera, box);
}

// NULL if the part looks right in spite of its winding, or may be meant so.
static const char *winding_diagnosis(const Scene *scene, const Object *object, const Model *model, const Part *part) {
    if (part->winding == WINDING_SOUND) return NULL;
    const Material material =
        object_material(scene, object, part_material(model, part, model_find_variant(model, object->variant)));
    if (material.is_glass || material.state.flags & MATERIAL_UNLIT) return NULL;
    if (part->winding == WINDING_AGAINST_NORMALS)
        return "has normals that point to the backs of its faces, so it is lit as if inside out; recalculate them";
    if (material.state.flags & (MATERIAL_DOUBLE_SIDED | MATERIAL_BLENDED) || !object->shadows ||
        holds_camera(scene, object, model))
        return NULL;
    return "is inside out, so from outside it shows its inner faces, in its own shadow; flip its faces, or give the "
           "object \"material: {double_sided: true}\"";
}

// One warning for a model, however many of its parts and objects it concerns.
static void check_windings(Linker *linker) {
    const Scene *scene = linker->scene;
    Index told = {0};
    EACH (const Object, object, scene->data.objects) {
        const Model *model = object->placement.model ? assets_model(&scene->assets, &object->placement) : NULL;
        if (!model || !model->has_bad_winding || index_find(&told, (uintptr_t)model, NULL)) continue;
        EACH (const Part, part, model->parts) {
            const char *diagnosis = winding_diagnosis(scene, object, model, part);
            if (!diagnosis) continue;
            warn_once(linker, NULL, "%s: the mesh \"%s\" %s", object->placement.model, part->name, diagnosis);
            index_put(&told, (uintptr_t)model, 0);
            break;
        }
    }
    index_free(&told);
}

size_t scene_shadowed_lamps(const Scene *scene) {
    size_t shadowed = 0;
    for (size_t i = 0; i < scene_lamp_count(scene); i++)
        shadowed += scene_lamp(scene, i)->shadows && scene_lamp(scene, i)->enabled;
    return shadowed;
}

void scene_check_shadows(Scene *scene, Report *report) {
    // Fog takes its shadows from maps even then.
    const bool is_traced = (scene->data.render.bounce || scene->data.render.reflections) && !scene->data.volumes.count;
    const bool has_too_many = !is_traced && scene_shadowed_lamps(scene) > SHADOW_MAP_SLOTS;
    if (has_too_many && !scene->has_too_many_shadows)
        warn(report, "%s: more than %d lamps have shadows; only the %d whose light shows most cast them",
             scene->document.name, SHADOW_MAP_SLOTS, SHADOW_MAP_SLOTS);
    scene->has_too_many_shadows = has_too_many;
}

static void check_lamps(Linker *linker) {
    Scene *scene = linker->scene;
    scene_check_shadows(scene, linker->diagnostics.report);
    EACH (const Lamp *const, orphan, scene->imported.orphans)
        warn_once(linker, (*orphan)->entry.source, "the model has no lamp of this name, so this does nothing");
    EACH (const Emitter, emitter, scene->data.emitters)
        if (emitter->lamp && scene_find_lamp(scene, emitter->lamp) == SIZE_MAX)
            warn_once(linker, entry_node(&emitter->entry, "lamp"),
                      "there is no lamp named \"%s\", so this emitter is out", emitter->lamp);
}

void scene_check_looks(Scene *scene, Report *report) {
    Linker linker = {scene, {&scene->document, report}};
    EACH (const NamedLook, look, scene->data.looks)
        EACH (const Lamp, change, look->lamps)
            if (!scene_lamps_named(scene, change->entry.name) && !is_user_key(change->entry.name))
                warn_once(&linker, change->entry.source, "the scene has no lamp of this name, so this does nothing");
}

bool scene_link(Scene *scene, Report *report) {
    Linker linker = {scene, {&scene->document, report}};
    imported_free(&scene->imported);
    scene_index_objects(scene);
    check_materials(&linker);
    check_totals(&linker);
    EACH (const Object, object, scene->data.objects) assets_make_shape(&scene->assets, &object->placement);
    EACH (const Volume, volume, scene->data.volumes) assets_make_shape(&scene->assets, &volume->placement);
    visit_files(&linker, want_file);
    assets_load_wanted(&scene->assets, report);
    if (!report->cancelled) visit_files(&linker, check_file);
    if (!report->error_count) check_model_totals(&linker);
    if (!report->error_count) check_variants_and_clips(&linker);
    if (report->error_count) {
        assets_forget_failures(&scene->assets);
        return false;
    }
    imported_gather(&scene->imported, &scene->data, &scene->assets);
    check_solids(&linker);
    check_windings(&linker);
    EACH (const Object, object, scene->data.objects) check_material_names(&linker, object);
    check_camera(&linker, &scene->data.camera);
    EACH (const Camera, camera, scene->data.cameras) check_camera(&linker, camera);
    check_lamps(&linker);
    return true;
}

bool scene_read(Scene *scene, Report *report) {
    const Diagnostics diagnostics = {&scene->document, report};
    scene->revision = (Revisions){unique_id(), unique_id(), unique_id()};
    section_reset(&SCENE_SECTION, &scene->data);
    section_read(&diagnostics, &SCENE_SECTION, scene->document.root, &scene->data);
    if (scene_link(scene, report)) scene_check_looks(scene, report);
    return !report->error_count;
}
