// Meshes, images and particles that a program supplies.
#include "api/call.h"

#include "base/limits.h"
#include "scene/link.h"
#include "scene/path.h"

static bool put(Scene *scene, Asset asset, Report *report) {
    const bool replaces = assets_find(&scene->assets, asset.kind, asset.name);
    asset.from_memory = true;
    assets_put(&scene->assets, asset);
    if (!replaces) return true;
    scene_touch(scene, EFFECT_LAMPS | EFFECT_WORLD);
    scene->history.saved_state = unique_id(); // no state that undo can reach has been saved with it
    return scene_link(scene, report);
}

static bool check_mesh(const HrMesh *mesh, const char *name, Report *report) {
    if (!mesh->positions || !mesh->indices || !mesh->index_count || mesh->index_count % 3)
        return fail(report, HR_BAD_CALL, "%s: a mesh needs positions, and three indices for each triangle", name);
    if (MAX(mesh->vertex_count, mesh->index_count) > INT32_MAX)
        return fail(report, HR_BAD_INPUT, "%s: the mesh is past the limit of %d vertices or indices", name, INT32_MAX);
    for (size_t i = 0; i < mesh->index_count; i++)
        if (mesh->indices[i] >= mesh->vertex_count)
            return fail(report, HR_BAD_INPUT, "%s: index %zu is %u, but there are %zu vertices", name, i,
                        mesh->indices[i], mesh->vertex_count);
    for (size_t i = 0; i < mesh->vertex_count; i++)
        if (!vec3_finite(vec3_from(mesh->positions + 3 * i)) ||
            (mesh->normals && !vec3_finite(vec3_from(mesh->normals + 3 * i))))
            return fail(report, HR_BAD_INPUT, "%s: vertex %zu is not finite", name, i);
    return true;
}

static bool add_mesh(Scene *scene, const char *name, const HrMesh *given, Report *report) {
    HrMesh source = {0};
    if (!GIVEN(scene, report) || !GIVEN(name, report) ||
        !struct_take(&source, sizeof source, given, "HrMesh", report) || !check_mesh(&source, name, report))
        return false;
    Mesh mesh = {0};
    for (size_t i = 0; i < source.vertex_count; i++) {
        Vertex vertex = vertex_at(vec3_from(source.positions + 3 * i));
        if (source.normals) vertex.normal = vec3_direction(vec3_from(source.normals + 3 * i), vec3_all(0));
        for (size_t axis = 0; source.uvs && axis < 2; axis++) vertex.uv[0][axis] = source.uvs[2 * i + axis];
        array_push(&mesh.vertices, vertex);
    }
    for (size_t i = 0; i < source.index_count; i++) array_push(&mesh.indices, source.indices[i]);
    mesh_fill_in_normals(&mesh);
    mesh_optimize(&mesh);
    // Both sides are drawn, as they will be once it has been saved as an OBJ file.
    return put(
        scene,
        (Asset){.kind = ASSET_MODEL, .name = string_copy(name), .model = model_of_mesh(mesh, MATERIAL_DOUBLE_SIDED)},
        report);
}

bool hr_scene_add_mesh(HrScene *scene, const char *name, const HrMesh *mesh, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, add_mesh(scene_of(scene), name, mesh, &report));
}

static bool add_image(Scene *scene, const char *name, int width, int height, const uint8_t *rgba, Report *report) {
    if (!GIVEN(scene, report) || !GIVEN(name, report) || !GIVEN(rgba, report)) return false;
    if (MIN(width, height) < 1 || MAX(width, height) > LIMIT_TEXTURE)
        return fail(report, HR_BAD_INPUT, "%s: an image of %dx%d is not within the limit of 1 to %d pixels a side",
                    name, width, height, LIMIT_TEXTURE);
    Image image = {.width = width, .height = height};
    image.pixels = duplicate(rgba, image_size(&image), 1);
    image_finish(&image);
    return put(scene,
               (Asset){.kind = ASSET_IMAGE, .name = string_copy(name), .image = duplicate(&image, 1, sizeof image)},
               report);
}

bool hr_scene_add_image(HrScene *scene, const char *name, int width, int height, const uint8_t *rgba, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, add_image(scene_of(scene), name, width, height, rgba, &report));
}

// Forgets the emissions that have died out by `time`. Returns how many particles the scene may have besides.
static double forget_the_dead(Scene *scene, double time) {
    double alive = 0;
    size_t kept = 0;
    EACH (const Emitter, emitter, scene->data.emitters) alive += emitter_most_alive(emitter);
    EACH (const Emission, emission, scene->emissions) {
        if (emission->time + (double)scene->data.emitters.items[emission->emitter].lifetime[1] < time) continue;
        scene->emissions.items[kept++] = *emission;
        alive += emission->count;
    }
    scene->emissions.count = kept;
    return alive;
}

static bool emit(Scene *scene, const char *emitter, const float *position, int count, double time, Report *report) {
    if (!GIVEN(scene, report) || !GIVEN(emitter, report) || !GIVEN(position, report)) return false;
    if (count < 0 || !vec3_finite(vec3_from(position)) || !(fabs(time) <= LIMIT_SECONDS))
        return fail(report, HR_BAD_CALL, "%s: the position and the time must be finite, and the count not negative",
                    emitter);
    Place place;
    const bool found = path_resolve(scene, emitter, false, &place, report);
    const bool is_emitter =
        found && place.is_item && place.setting->offset == offsetof(SceneData, emitters) && place.step_count == 2;
    const size_t index = place.steps[1].index;
    place_free(&place);
    if (!is_emitter)
        return found && fail(report, HR_BAD_INPUT, "%s: this is not an emitter, such as emitters.0", emitter);
    if (forget_the_dead(scene, time) + count > LIMIT_PARTICLES)
        return fail(report, HR_BAD_INPUT, "%s: this would pass the limit of %d live particles", emitter,
                    LIMIT_PARTICLES);
    if (count)
        array_push(&scene->emissions, (Emission){index, vec3_from(position), count, time, ++scene->emission_count});
    scene_touch(scene, 0);
    return true;
}

bool hr_scene_emit(HrScene *scene, const char *emitter, const float position[3], int count, double time,
                   HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, emit(scene_of(scene), emitter, position, count, time, &report));
}
