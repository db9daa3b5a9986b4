#include "opening/model_scene.h"

#include "base/limits.h"
#include "opening/light_rig.h"
#include "opening/vector_text.h"
#include "scene/link.h"

enum { MOST_SHADOWED = LIMIT_SHADOWED_LAMPS - 1 }; // the rig may need one

static void write_camera(Text *text, const FirstView *view) {
    const CameraPose *pose = &view->pose;
    text_add(text, "camera: {");
    if (view->camera) {
        text_add(text, "use: ");
        text_add_quoted(text, view->camera);
    } else {
        const float tolerance = 0.001F * glms_vec3_distance(pose->position, pose->target);
        text_add_vector(text, "position", pose->position, tolerance);
        text_add_vector(text, ", target", pose->target, tolerance);
        text_printf(text, ", fov: %g", (double)pose->fov);
    }
    text_add(text, "}\n");
}

static void write_object(Text *text, const Model *model, const char *file_name, float light_scale) {
    text_add(text, "objects:\n  - {name: model, model: ");
    text_add_quoted(text, file_name);
    if (model->animation.clips.count) text_add(text, ", animation: 0");
    if (model->lamps.count || model->has_sun) text_printf(text, ", light_scale: %.3g", (double)light_scale);
    if (model->lamps.count && model->lamps.count <= MOST_SHADOWED) text_add(text, ", lamp_shadows: true");
    text_add(text, "}\n");
}

Text model_scene_text(Assets *assets, const char *file_name) {
    const Model *model = assets_find(assets, ASSET_MODEL, file_name)->model;
    Text text = {0};
    text_add(&text, "version: 1\n");
    float light_scale = 1;

    // The model is examined in a scene of its own. Whatever is wrong with that, the real one will report.
    Scene scene = {.assets = *assets};
    Text bare = {0};
    write_object(&bare, model, file_name, 0);
    Report ignored = {0};
    if (document_parse(&scene.document, file_name, bare, &ignored) && scene_read(&scene, &ignored)) {
        FirstView view = first_view_find(&scene, model);
        write_camera(&text, &view);
        Lights own = lights_of_model(model);
        light_scale = light_rig_write(&text, &view, &own);
        lights_free(&own);
        first_view_free(&view);
    }
    *assets = scene.assets;
    scene.assets = assets_create(NULL, NULL);
    scene_free(&scene);

    write_object(&text, model, file_name, light_scale);
    return text;
}
