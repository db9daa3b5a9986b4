#include "export/glb.h"

#include "export/extras.h"
#include "export/gltf/objects.h"
#include "export/gltf/rig.h"
#include "yaml/emit.h"

static bool add_extras(Glb *glb, const Scene *scene, const World *world, Report *report) {
    Node *extras = export_extras(scene, world);
    Text text = {0};
    emit_flow(&text, extras, true);
    json_error_t error;
    json_t *json = json_loadb(text.items, text.count, 0, &error);
    array_free(&text);
    node_free(extras);
    if (!json) return fail(report, HR_BAD_INPUT, "%s: cannot be written as JSON: %s", scene->document.name, error.text);
    json_object_set_new(glb_member(glb->root, "extras"), "headroom", json);
    return true;
}

bool glb_build(const Scene *scene, const World *world, Text *out, Report *report) {
    const size_t count = scene->data.objects.count;
    Glb glb = glb_create(scene->data.render.space);
    Skeleton *skeletons = allocate(count + 1, sizeof *skeletons);
    for (size_t i = 0; i < count; i++) skeletons[i] = glb_object(&glb, scene, &scene->data.objects.items[i]);
    const bool built = glb_cameras(&glb, scene, world, skeletons, report) &&
                       glb_lights(&glb, scene, world, skeletons, report) && add_extras(&glb, scene, world, report) &&
                       glb_pack(&glb, out, report);
    for (size_t i = 0; i < count; i++) {
        array_free(&skeletons[i].of_nodes);
        array_free(&skeletons[i].of_parts);
    }
    free(skeletons);
    glb_free(&glb);
    return built;
}
