#include "export/extras.h"

#include "export/attachments.h"
#include "world/motion.h"

#include <string.h>

// Readers need not know how a colour was written, or what that means in each space.
static void resolve_colors(const Section *section, void *item, Space space) {
    for (const Setting *row = section->rows; row < section->rows + section->row_count; row++) {
        Color *color = row->type == SETTING_COLOR ? field_of(item, row->offset) : NULL;
        if (color) *color = color_working(color_in(*color, space));
    }
}

static void add_setting(Node *root, const SceneData *data, const char *key) {
    const Setting *row = section_row(&SCENE_SECTION, key);
    node_append(root, node_with_key(field_to_node(row, field_of(data, row->offset)), key));
}

// A view through a model's camera becomes a camera of its own. A NULL name means the scene's.
static Node *camera_node(const Scene *scene, const World *world, Camera camera, const char *name) {
    CameraPose pose;
    if (camera.use && camera_pose(scene, world, name, 16.0F / 9, &pose, &(Report){0}))
        camera = (Camera){.position = pose.position,
                          .target = pose.target,
                          .up = pose.up,
                          .fov = pose.fov,
                          .has_position = true,
                          .has_target = true,
                          .path = camera.path};
    return node_with_key(section_to_node(&CAMERA_SECTION, &camera), name ? name : "camera");
}

static void add_cameras(Node *root, const Scene *scene, const World *world) {
    Node *named = node_collection(NODE_MAPPING);
    EACH (const Camera, camera, scene->data.cameras)
        node_append(named, camera_node(scene, world, *camera, camera->entry.name));
    EACH (const Camera, camera, scene->imported.cameras)
        node_append(named, camera_node(scene, world, *camera, camera->entry.name));
    node_append(root, camera_node(scene, world, scene->data.camera, NULL));
    node_append(root, node_with_key(named, "cameras"));
}

static void add_lights(Node *root, const Scene *scene) {
    const Space space = scene->data.render.space;
    if (scene_sun(scene)) {
        Sun sun = *scene_sun(scene);
        resolve_colors(&SUN_SECTION, &sun, space);
        node_append(root, node_with_key(section_to_node(&SUN_SECTION, &sun), "sun"));
    }
    Node *lamps = node_collection(NODE_LIST);
    for (size_t i = 0; i < scene_lamp_count(scene); i++) {
        Lamp lamp = *scene_lamp(scene, i);
        resolve_colors(&LAMP_SECTION, &lamp, space);
        node_append(lamps, section_to_node(&LAMP_SECTION, &lamp));
    }
    node_append(root, node_with_key(lamps, "lamps"));
}

static void attach_file(Attachments *attachments, Node *owner, const char *key, AssetKind kind) {
    Node *name = node_member(owner, key, true);
    if (!name) return;
    char *reference = attachments_add(attachments, kind, name->text);
    free(name->text);
    name->text = reference;
}

static void attach_files(Attachments *attachments, Node *root) {
    attach_file(attachments, node_member(root, "background", true), "image", ASSET_IMAGE);
    attach_file(attachments, node_member(root, "ambient", true), "image", ASSET_IMAGE);
    const Node *volumes = node_member(root, "volumes", true);
    const Node *emitters = node_member(root, "emitters", true);
    for (size_t i = 0; i < volumes->count; i++) attach_file(attachments, volumes->children[i], "model", ASSET_MODEL);
    for (size_t i = 0; i < emitters->count; i++)
        attach_file(attachments, emitters->children[i], "texture", ASSET_IMAGE);
}

Node *export_extras(const Scene *scene, const World *world) {
    static const char *const KEYS[] = {"version", "render",  "calibration", "background",
                                       "ambient", "volumes", "emitters"};
    SceneData data = scene->data;
    resolve_colors(&BACKGROUND_SECTION, &data.background, data.render.space);
    resolve_colors(&AMBIENT_SECTION, &data.ambient, data.render.space);
    Node *root = node_collection(NODE_MAPPING);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) add_setting(root, &data, KEYS[i]);
    add_cameras(root, scene, world);
    add_lights(root, scene);

    Attachments attachments = {.assets = &scene->assets, .uris = node_collection(NODE_LIST)};
    attach_files(&attachments, root);
    index_free(&attachments.by_name);

    Node *extras = node_collection(NODE_MAPPING);
    node_append(extras, node_with_key(node_number(1, false), "version"));
    node_append(extras, node_with_key(root, "scene"));
    node_append(extras, node_with_key(attachments.uris, "files"));
    return extras;
}
