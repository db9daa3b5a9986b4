#include "opening/survey.h"

#include "opening/framing.h"
#include "opening/illuminance.h"
#include "opening/vantage.h"

static void drop_ground(Hits *hits, const Subject *subject) {
    const Box around = subject->bounds;
    const float margin = 0.05F * box_radius(around);
    size_t kept = 0;
    EACH (const Hit, hit, *hits)
        if (box_distance_squared(around, hit->position) <= margin * margin) hits->items[kept++] = *hit;
    hits->count = kept;
}

static bool is_usable(const Tracer *tracer, const Subject *subject, const Interior *interior, CameraPose pose) {
    if (!vec3_finite(pose.position) || !vec3_finite(pose.target)) return false;
    Glance glance = glance_take(tracer, pose);
    drop_ground(&glance.hits, subject);
    const float share = (float)glance.hits.count / GLANCE_RAYS;
    Box shown = box_empty();
    size_t edges = 0;
    EACH (const Hit, hit, glance.hits) {
        shown = box_including(shown, hit->position);
        edges += is_edge_between(hit, glance.hits.items);
    }
    glance_free(&glance);
    if (share < 0.05F || (share > 0.95F && edges < GLANCE_RAYS / 50)) return false; // next to nothing, or one flat wall
    if (!interior->eyes.count) return box_radius(shown) > 0.15F * box_radius(subject->bounds);
    const float view_height = 2 * glance.distance * tanf(glm_rad(pose.fov) / 2);
    return glance.coverage > 0.4F && pose.fov > 18 && view_height > 0.6F * interior->eye_height;
}

static bool take_own_camera(Survey *survey, const Scene *stage, const World *world, const Subject *subject,
                            const Interior *interior) {
    enum { MOST_TRIED = 32 };
    for (size_t i = 0; i < MIN(stage->imported.cameras.count, MOST_TRIED) && !survey->camera; i++) {
        const char *name = stage->imported.cameras.items[i].entry.name;
        if (camera_pose(stage, world, name, 16 / 9.0F, &survey->pose, &(Report){0}) &&
            is_usable(survey->tracer, subject, interior, survey->pose))
            survey->camera = name;
    }
    return survey->camera;
}

// With room for all of its clip, unless that would leave it a speck.
static CameraPose frame_clip(Scene *stage, World *world, const Model *model, Subject *subject, vec3s side) {
    enum { POSES = 12 };
    const CameraPose still = framing_fit(subject, side);
    if (!model->animation.clips.count) return still;
    const double duration = (double)model->animation.clips.items[0].duration;
    for (int i = 1; i <= POSES; i++)
        subject_extend(subject, world_update(world, stage, (WorldNeeds){.time = 0.999 * duration * i / POSES}));
    const CameraPose moving = framing_fit(subject, side);
    const bool is_near =
        glms_vec3_distance(moving.position, moving.target) < 5 * glms_vec3_distance(still.position, still.target);
    return is_near ? moving : still;
}

static void measure_own_light(Survey *survey, const Model *model) {
    Lights lights = lights_of_model(model);
    float levels[GLANCE_RAYS];
    size_t lit = 0;
    const size_t step = 1 + lights.lamps.count / 2000;
    for (size_t i = 0; i < survey->seen.count; i += step) {
        levels[lit] = illuminance_at(&lights, NULL, survey->seen.items[i].position, survey->seen.items[i].face);
        lit += isnormal(levels[lit]);
    }
    // Lights that barely touch the view are set by what they do light, or they would burn that out.
    const mat4s identity = glms_mat4_identity();
    const float overall = illuminance_of_model(&lights, model, &identity);
    const float in_view = quantile(levels, lit, 0.9F);
    survey->own_light = in_view > 0.25F * overall ? in_view : overall;
    for (size_t i = 0; i < survey->seen.count; i += step) {
        const Hit *hit = &survey->seen.items[i];
        if (illuminance_at(&lights, survey->tracer, hit->position, hit->face) > 0.05F * survey->own_light)
            survey->own_reach += (float)step / (float)survey->seen.count;
    }
    lights_free(&lights);
}

Survey survey_take(Scene *stage, const Model *model) {
    World world = {0};
    world_update(&world, stage, (WorldNeeds){0});
    Survey survey = {.tracer = tracer_create(snapshot_take(stage, &world, SPACE_LINEAR))};
    tracer_build(survey.tracer);
    Subject subject = subject_find(&world);
    if (!subject.outline.count || !isnormal(box_radius(subject.bounds))) {
        subject.bounds = box_around(box_center(world.bounds), 1);
        for (int i = 0; i < 8; i++) array_push(&subject.outline, box_corner(subject.bounds, i));
    }
    Interior interior = interior_find(survey.tracer, &subject);
    survey.is_place = interior.eyes.count > 0;
    if (!take_own_camera(&survey, stage, &world, &subject, &interior))
        survey.pose = survey.is_place
                          ? vantage_find(survey.tracer, &interior)
                          : frame_clip(stage, &world, model, &subject, framing_side(survey.tracer, &subject));
    const Glance glance = glance_take(survey.tracer, survey.pose);
    survey.seen = glance.hits;
    survey.distance = glance.distance;
    drop_ground(&survey.seen, &subject);
    measure_own_light(&survey, model);
    interior_free(&interior);
    subject_free(&subject);
    world_free(&world);
    return survey;
}

void survey_free(Survey *survey) {
    array_free(&survey->seen);
    tracer_free(survey->tracer);
}
