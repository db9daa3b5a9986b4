#include "export/losses.h"

#include "export/gltf/objects.h"
#include "scene/placement.h"

typedef struct {
    bool linear, wavering, shadows;
} LampTraits;

static LampTraits lamp_traits(const Scene *scene) {
    const Sun *sun = scene_sun(scene);
    LampTraits traits = {.shadows = sun && sun->enabled && sun->shadows};
    for (size_t i = 0; i < scene_lamp_count(scene); i++) {
        const Lamp *lamp = scene_lamp(scene, i);
        if (!lamp->enabled) continue;
        traits.linear |= lamp->falloff == FALLOFF_LINEAR;
        traits.wavering |= lamp->flicker > 0 || lamp->orbit.radius > 0;
        traits.shadows |= lamp->shadows;
    }
    return traits;
}

static bool has_many_copies(const Scene *scene) {
    EACH (const Object, object, scene->data.objects)
        if (object_copies(object) > MOST_COPIES_AS_NODES &&
            !assets_model(&scene->assets, &object->placement)->animation.clips.count)
            return true;
    return false;
}

static bool has_more_than_four_bones(const Deformation *deformation) {
    const size_t each = deformation->influence_count;
    for (size_t source = 0; each > 4 && source < deformation->source_count; source++) {
        size_t bones = 0;
        for (size_t i = 0; i < each; i++) bones += deformation->influences.items[source * each + i].weight > 0;
        if (bones > 4) return true;
    }
    return false;
}

static bool has_many_bones(const Scene *scene) {
    EACH (const Asset, asset, scene->assets.all)
        for (size_t i = 0; asset->model && asset->model->animation.clips.count && i < asset->model->meshes.count; i++)
            if (has_more_than_four_bones(&asset->model->meshes.items[i].deformation)) return true;
    return false;
}

void losses_tell(const Scene *scene, bool is_page, const Report *report) {
    const SceneData *data = &scene->data;
    const LampTraits lamps = lamp_traits(scene);
    const Background *sky = &data->background;
    const bool has_sky = sky->image || sky->has_zenith || sky->has_horizon || glms_vec3_max(sky->color.rgb) > 0;
    const bool has_ambient = data->ambient.intensity * data->calibration.ambient *
                                 glms_vec3_max(glms_vec3_add(data->ambient.color.rgb, data->ambient.ground.rgb)) >
                             0;
    const struct {
        bool applies;
        const char *what;
        const char *remedy;
    } losses[] = {
        {!is_page && data->render.mode == MODE_EPHENATION, "the curve that keeps lights from saturating",
         "use shaders/ephenation.glsl there, or export a .html page"},
        {!is_page && lamps.linear, "linear falloff, since glTF's lamps fade by the inverse square",
         "light with falloff: inverse_square to see what they will show"},
        {!is_page && has_ambient, "the ambient light", "add a world or hemisphere light there"},
        {!is_page && has_sky, "the background", "set a sky there"},
        {!is_page && lamps.shadows, "which lights cast shadows", "switch shadows on there, light by light"},
        {!is_page && lamps.wavering, "the flicker and orbits of lamps", "animate those lamps there"},
        {!is_page && has_many_copies(scene), "the copies of a large repeat, unless they read EXT_mesh_gpu_instancing",
         "split it into smaller repeats"},
        {has_many_bones(scene), "all but the four heaviest bones of a vertex, wherever three.js draws it",
         "limit the weights to four when you rig the model"},
        {data->camera.path.count > 0, "the camera's path", "animate the camera there"},
        {data->volumes.count > 0, "the volumes of fog and glass", "rebuild them with that program's own fog and glass"},
        {data->emitters.count > 0, "the particle emitters", "rebuild them from the numbers in extras.headroom"},
        {data->render.bounce, "the bounce light", "bake or trace it there, or raise the ambient light"},
        {data->render.reflections, "the traced reflections", "add a reflection probe there"},
        {data->render.bloom > 0, "the bloom", "add a bloom pass there"},
    };
    for (size_t i = 0; i < COUNT_OF(losses); i++)
        if (losses[i].applies)
            warn(report, "%s %s: %s", is_page ? "the page loses" : "other programs lose", losses[i].what,
                 losses[i].remedy);
}
