#include "opening/first_view.h"

#include "opening/framing.h"
#include "opening/orientation.h"
#include "opening/viewpoint.h"
#include "scene/placement.h"

static SeenPoints seen_of_subject(const ViewSamples *samples, const Subject *subject) {
    const float margin = 0.05F * box_radius(subject->bounds);
    SeenPoints seen = {0};
    for (int i = 0; i < samples->count; i++) {
        const Hit *hit = &samples->hits[i];
        if (hit->distance == 0 || box_distance_squared(subject->bounds, hit->position) > margin * margin) continue;
        const float interest = view_has_edge_at(samples, i) ? 2 : fabsf(hit->face.y) > 0.9F ? 0.3F : 1;
        array_push(&seen, (SeenPoint){*hit, view_tile_of(samples, i, ZONE_COLUMNS, ZONE_ROWS),
                                      interest * view_center_weight(samples, i)});
    }
    return seen;
}

static bool is_usable(const Tracer *tracer, const Subject *subject, const Interior *interior, CameraPose pose) {
    if (!vec3_finite(pose.position) || !vec3_finite(pose.target)) return false;
    ViewSamples samples;
    view_samples_trace(&samples, tracer, pose, GRID_FULL);
    SeenPoints seen = seen_of_subject(&samples, subject);
    const float share = (float)seen.count / VIEW_RAYS;
    Box shown = box_empty();
    size_t edges = 0;
    EACH (const SeenPoint, point, seen) {
        shown = box_including(shown, point->hit.position);
        edges += is_edge_between(&point->hit, &seen.items[0].hit);
    }
    array_free(&seen);
    if (share < 0.05F || (share > 0.95F && edges < VIEW_RAYS / 50)) return false; // next to nothing, or one flat wall
    if (interior->kind != MODEL_INTERIOR) return box_radius(shown) > 0.15F * box_radius(subject->bounds);
    const float view_height = 2 * samples.distance * tanf(glm_rad(pose.fov) / 2);
    return samples.coverage > 0.4F && pose.fov > 18 && view_height > 0.6F * interior->eye_height;
}

static bool take_own_camera(FirstView *view, const Scene *scene, const World *world, const Subject *subject,
                            const Interior *interior) {
    enum { MOST_TRIED = 32 };
    for (size_t i = 0; i < MIN(scene->imported.cameras.count, MOST_TRIED) && !view->camera; i++) {
        const char *name = scene->imported.cameras.items[i].entry.name;
        if (camera_pose(scene, world, name, 16 / 9.0F, &view->pose, &(Report){0}) &&
            is_usable(view->tracer, subject, interior, view->pose))
            view->camera = name;
    }
    return view->camera;
}

static vec3s front_of(const Tracer *tracer, const Subject *subject, const Interior *interior) {
    return interior->kind == MODEL_DIORAMA ? framing_open_side(subject, interior->open_side)
                                           : framing_side(tracer, subject);
}

// With room for all of its clip, unless that would leave it a speck.
static CameraPose frame_clip(Scene *scene, World *world, const Model *model, Subject *subject, vec3s side) {
    enum { POSES = 12 };
    const CameraPose still = framing_fit(subject, side);
    if (!model->animation.clips.count) return still;
    const double duration = (double)model->animation.clips.items[0].duration;
    for (int i = 1; i <= POSES; i++)
        subject_extend(subject, world_update(world, scene, (WorldNeeds){.time = 0.999 * duration * i / POSES}));
    const CameraPose moving = framing_fit(subject, side);
    const bool is_near =
        glms_vec3_distance(moving.position, moving.target) < 5 * glms_vec3_distance(still.position, still.target);
    return is_near ? moving : still;
}

static void measure_own_light(FirstView *view, const Model *model, const mat4s *transform) {
    view->own = lights_of_model(model, transform);
    const Lights *lights = &view->own;
    float levels[VIEW_RAYS];
    size_t lit = 0;
    const size_t step = 1 + lights->lamps.count / 2000;
    for (size_t i = 0; i < view->seen.count; i += step) {
        levels[lit] = illuminance_at(lights, NULL, view->seen.items[i].hit.position, view->seen.items[i].hit.face);
        lit += isnormal(levels[lit]);
    }
    // Lights that barely touch the view are set by what they do light, or they would burn that out.

    const float overall = illuminance_of_model(lights, model, transform);
    const float in_view = quantile(levels, lit, 0.9F);
    view->own_light = in_view > 0.25F * overall ? in_view : overall;
    for (size_t i = 0; i < view->seen.count; i += step) {
        const Hit *hit = &view->seen.items[i].hit;
        if (illuminance_at(lights, view->tracer, hit->position, hit->face) > 0.05F * view->own_light)
            view->own_reach += (float)step / (float)view->seen.count;
    }
}

static Tracer *trace_at_start(Scene *scene, World *world) {
    world_update(world, scene, (WorldNeeds){0});
    Tracer *tracer = tracer_create(snapshot_take(scene, world, SPACE_LINEAR));
    tracer_build(tracer);
    return tracer;
}

static Subject subject_or_unit_box(const World *world) {
    Subject subject = subject_find(world);
    if (subject.outline.count && isnormal(box_radius(subject.bounds))) return subject;
    subject.bounds = box_around(box_center(world->bounds), 1);
    for (int i = 0; i < 8; i++) array_push(&subject.outline, box_corner(subject.bounds, i));
    return subject;
}

bool first_view_is_of_room(Scene *scene) {
    World world = {0};
    Tracer *tracer = trace_at_start(scene, &world);
    Subject subject = subject_or_unit_box(&world);
    Interior interior = interior_find(tracer, &subject);
    interior_free(&interior);
    subject_free(&subject);
    tracer_free(tracer);
    world_free(&world);
    return interior.kind != MODEL_OBJECT;
}

FirstView first_view_find(Scene *scene) {
    const Object *object = &scene->data.objects.items[0];
    const Model *model = assets_model(&scene->assets, &object->placement);
    const mat4s transform = object_transform(object, 0);
    World world = {0};
    FirstView view = {.tracer = trace_at_start(scene, &world)};
    Subject subject = subject_or_unit_box(&world);
    view.true_up = orientation_find_up(view.tracer, &subject);
    Interior interior = interior_find(view.tracer, &subject);
    view.is_interior = interior.kind == MODEL_INTERIOR;
    if (!take_own_camera(&view, scene, &world, &subject, &interior))
        view.pose = view.is_interior
                        ? viewpoint_find(view.tracer, &interior)
                        : frame_clip(scene, &world, model, &subject, front_of(view.tracer, &subject, &interior));
    ViewSamples samples;
    view_samples_trace(&samples, view.tracer, view.pose, GRID_FULL);
    view.seen = seen_of_subject(&samples, &subject);
    view.distance = samples.distance;
    measure_own_light(&view, model, &transform);
    interior_free(&interior);
    subject_free(&subject);
    world_free(&world);
    return view;
}

void first_view_free(FirstView *view) {
    array_free(&view->seen);
    lights_free(&view->own);
    tracer_free(view->tracer);
}
