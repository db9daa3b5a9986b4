#include "world/actor.h"

#include "base/hash.h"

Actor actor_create(size_t object, const Model *model, const Clip *clip) {
    return (Actor){object,
                   model,
                   clip,
                   NAN,
                   .part_count = model->parts.count,
                   .parts = allocate(model->parts.count, sizeof(PosedPart))};
}

void actor_free(Actor *actor) {
    for (size_t i = 0; i < actor->part_count; i++) {
        mesh_free(&actor->parts[i].deformed);
        mesh_free(&actor->parts[i].solid.mesh);
    }
    mesh_free(&actor->solid.mesh);
    pose_free(&actor->pose);
    free(actor->parts);
}

static float time_in_clip(const Clip *clip, const Playback *playback, double time) {
    const double duration = (double)clip->duration;
    const double at = playback->offset + playback->speed * time;
    if (!(duration > 0)) return 0;
    return (float)(playback->loop ? at - duration * floor(at / duration) : fmin(fmax(at, 0), duration));
}

// A posed mesh keeps its id from pose to pose, so that the renderer can keep its buffers.
static void identify(const Actor *actor, Mesh *mesh, uint64_t source) {
    mesh->id = hash_mix(source, actor->object);
    mesh->pose = HASH(hash_mix(mesh->id, actor->clip->first_track), actor->clip_time);
}

static void pose_part(Actor *actor, size_t index) {
    const Part *part = &actor->model->parts.items[index];
    const Deformable source = part_deformable(actor->model, part);
    PosedPart *posed = &actor->parts[index];
    posed->mesh = source.mesh;
    posed->transform = actor->pose.transforms.items[part->node];
    if (part->skin < 0 && !source.mesh->deformation.target_count) return;
    posed->mesh = &posed->deformed;
    posed->transform = pose_deform(&actor->pose, &actor->model->animation, source, &posed->deformed);
    mesh_measure(&posed->deformed);
    identify(actor, &posed->deformed, hash_mix(source.mesh->id, index));
}

bool actor_play(Actor *actor, const Playback *playback, double time) {
    const float clip_time = time_in_clip(actor->clip, playback, time);
    if (clip_time == actor->clip_time) return false;
    actor->clip_time = clip_time;
    pose_set(&actor->pose, &actor->model->animation, actor->clip, clip_time);
    for (size_t i = 0; i < actor->part_count; i++) pose_part(actor, i);
    return true;
}

static void empty(Solid *solid) {
    mesh_free(&solid->mesh);
    *solid = (Solid){0};
}

const Solid *actor_close_part(Actor *actor, size_t part) {
    PosedPart *posed = &actor->parts[part];
    if (posed->mesh != &posed->deformed) return model_mesh_solid(actor->model, actor->model->parts.items[part].mesh);
    const mat4s identity = glms_mat4_identity();
    empty(&posed->solid);
    solid_add(&posed->solid, posed->mesh, &identity);
    solid_close(&posed->solid);
    identify(actor, &posed->solid.mesh, posed->mesh->id);
    return &posed->solid;
}

const Solid *actor_close(Actor *actor) {
    empty(&actor->solid);
    for (size_t i = 0; i < actor->part_count; i++)
        solid_add(&actor->solid, actor->parts[i].mesh, &actor->parts[i].transform);
    solid_close(&actor->solid);
    identify(actor, &actor->solid.mesh, actor->part_count ? actor->model->meshes.items->id : 0);
    return &actor->solid;
}
