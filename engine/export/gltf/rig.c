#include "export/gltf/rig.h"

#include "export/gltf/nodes.h"
#include "scene/look.h"
#include "world/motion.h"

static const char PUNCTUAL[] = "KHR_lights_punctual";

typedef struct {
    Glb *glb;
    const Scene *scene;
    const Skeleton *skeletons;
} Rigging;

// On its model's node if it has a lamp or a camera and that has clips, and else at `in_world`.
static json_t *mount_node(const Rigging *rigging, const char *name, const NodeBinding *binding, Mount in_world) {
    Mount mount = in_world;
    int parent = -1;
    if (binding && rigging->skeletons[binding->object].of_nodes.count) {
        const Scene *scene = rigging->scene;
        const Model *model = assets_model(&scene->assets, &scene->data.objects.items[binding->object].placement);
        mount = binding->mount;
        parent = rigging->skeletons[binding->object]
                     .of_nodes.items[binding->copy * model->animation.nodes.count + mount.node];
    }
    const vec3s up = vec3_direction(mount.up, vec3_of(0, 1, 0));
    return glb_item(rigging->glb, "nodes",
                    glb_node_facing(rigging->glb, parent, name, mount.position, mount.forward, up));
}

static bool write_camera(const Rigging *rigging, const World *world, const char *name, const NodeBinding *binding,
                         Report *report) {
    CameraPose pose;
    if (!camera_pose(rigging->scene, world, name, 16.0F / 9, &pose, report)) return false;
    const float reach = glms_vec3_distance(pose.position, box_center(world->bounds)) + box_radius(world->bounds);
    json_t *camera = json_pack("{ss}", "type", "perspective");
    glb_set_name(camera, name ? name : "camera");
    json_t *lens = glb_member(camera, "perspective");
    glb_set_number(lens, "yfov", glm_rad(pose.fov));
    glb_set_number(lens, "znear", glm_clamp(reach * 1e-3F, 1e-9F, 0.1F));
    glb_set_number(lens, "zfar", glm_clamp(reach * 10, 1, 1e30F));
    const Mount mount = {0, pose.position, glms_vec3_sub(pose.target, pose.position), pose.up};
    glb_set_index(mount_node(rigging, name ? name : "camera", binding, mount), "camera",
                  glb_append(rigging->glb->root, "cameras", camera));
    return true;
}

bool glb_cameras(Glb *glb, const Scene *scene, const World *world, const Skeleton *skeletons, Report *report) {
    const Rigging rigging = {glb, scene, skeletons};
    const Imported *imported = &scene->imported;
    bool written = write_camera(&rigging, world, NULL, NULL, report);
    EACH (const Camera, camera, scene->data.cameras)
        written = written && write_camera(&rigging, world, camera->entry.name, NULL, report);
    for (size_t i = 0; written && i < imported->cameras.count; i++)
        written = write_camera(&rigging, world, imported->cameras.items[i].entry.name,
                               &imported->camera_bindings.items[i], report);
    return written;
}

// A colour may not exceed 1, so any excess goes into the intensity.
static json_t *add_light(Glb *glb, json_t *node, const char *type, Color color, float intensity) {
    const vec3s rgb = glb_color(glb, color);
    const float excess = fmaxf(glms_vec3_max(rgb), 1);
    const vec3s within = glms_vec3_clamp(glms_vec3_divs(rgb, excess), 0, 1);
    json_t *light =
        json_pack("{sssO*so}", "type", type, "name", json_object_get(node, "name"), "color", glb_floats(within.raw, 3));
    glb_set_number(light, "intensity", glm_clamp(intensity * excess, 0, 1e30F));
    glb_set_index(glb_extension(glb, node, PUNCTUAL), "light",
                  glb_append(glb_extension(glb, glb->root, PUNCTUAL), "lights", light));
    return light;
}

static const NodeBinding *binding_of_lamp(const Scene *scene, size_t index) {
    const Lamp *lamp = scene_lamp(scene, index);
    const bool is_placed_by_scene = index < scene->data.lamps.count ||
                                    section_gives(&LAMP_SECTION, lamp, offsetof(Lamp, position)) ||
                                    section_gives(&LAMP_SECTION, lamp, offsetof(Lamp, direction));
    return is_placed_by_scene ? NULL : &scene->imported.lamps.items[index - scene->data.lamps.count].binding;
}

static void write_lamp(const Rigging *rigging, const Lamp *lamp, size_t index, float gain) {
    const bool is_spot = lamp->has_direction || lamp->has_cone;
    const Mount mount = {0, lamp->position, is_spot ? lamp->direction : vec3_of(0, 0, -1)};
    json_t *node = mount_node(rigging, lamp->entry.name, binding_of_lamp(rigging->scene, index), mount);
    glb_set_index(glb_own_extras(node), "lamp", (int)index);
    json_t *light = add_light(rigging->glb, node, is_spot ? "spot" : "point", lamp->color, lamp->intensity * gain);
    if (lamp->range > 0) glb_set_number(light, "range", lamp->range);
    if (!is_spot) return;
    const float widest = nextafterf(GLM_PI_2f, 0); // the float nearest to a right angle is more than one
    const float outer = glm_clamp(glm_rad(lamp->cone[1]), 1e-4F, widest);
    glb_set_number(glb_member(light, "spot"), "innerConeAngle", fminf(glm_rad(lamp->cone[0]), outer * 0.9999F));
    glb_set_number(glb_member(light, "spot"), "outerConeAngle", outer);
}

bool glb_lights(Glb *glb, const Scene *scene, const World *world, const Skeleton *skeletons, Report *report) {
    const Rigging rigging = {glb, scene, skeletons};
    Look look = {0};
    const bool is_read = look_read(&look, scene, NULL, report);
    const float exposure = exp2f(look.calibration.exposure);
    const Sun *sun = shining_sun(world);
    if (is_read && sun) {
        const NodeBinding *binding = scene_sun(scene) == &scene->imported.sun ? &scene->imported.sun_binding : NULL;
        add_light(glb, mount_node(&rigging, "sun", binding, (Mount){.forward = sun->direction}), "directional",
                  sun->color, sun->intensity * look.calibration.sun * exposure);
    }
    for (size_t i = 0; is_read && i < scene_lamp_count(scene); i++) {
        const Lamp lamp = world_lamp(world, scene, i);
        if (lamp.enabled)
            write_lamp(&rigging, &lamp, i, look.calibration.lamp * look_group_gain(&look, lamp.group) * exposure);
    }
    look_free(&look);
    return is_read;
}
