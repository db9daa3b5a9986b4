#include "app/panel/scene_tab.h"

#include "app/files/additions.h"
#include "app/panel/buttons.h"
#include "app/panel/fields.h"

#include <stdlib.h>
#include <string.h>

// Returns whether an item was chosen.
static bool choose_item(const Document *document, const char *list, const char *first, int *chosen) {
    const int count = hr_scene_count(document->scene, list, NULL);
    char **names = needed(calloc((size_t)count + 2, sizeof *names));
    int at = 0;
    if (first) names[at++] = needed(strdup(first));
    for (int i = 0; i < count; i++) {
        const char *name = hr_scene_name(document->scene, list, i, NULL);
        names[at++] = name && *name ? needed(strdup(name)) : format_text("%s.%d", list, i);
    }
    if (*chosen >= at) *chosen = at - 1;
    const bool changed = at && ui_choice("##item", -1, (const char *const *)names, chosen);
    while (at) free(names[--at]);
    free(names);
    return changed;
}

static void draw_cameras(Viewer *viewer) {
    Fly *fly = &viewer->fly;
    HrScene *scene = viewer->document.scene;
    int chosen = fly->follows == FOLLOWS_DEFAULT ? 0 : -1;
    for (int i = 0; fly->follows == FOLLOWS_NAMED && i < hr_scene_count(scene, "cameras", NULL); i++)
        if (!strcmp(hr_scene_name(scene, "cameras", i, NULL), fly->followed)) chosen = i + 1;
    ui_caption(INK_DIM, "go to");
    ui_column(5.8F * ui_em());
    if (choose_item(&viewer->document, "cameras", "the opening view", &chosen))
        fly_follow(fly, chosen ? hr_scene_name(scene, "cameras", chosen - 1, NULL) : NULL);

    const Fader fov = {.name = "field of view", .help = "Vertical, in degrees.", .min = 5, .max = 120};
    const FaderEvent event = fader_draw(viewer, &fov, &fly->camera.fov);
    fly->camera.fov = event == FADER_RESET ? 60 : glm_clamp(fly->camera.fov, 0.01F, 179);
    if (event >= FADER_CHANGED) fly->follows = FOLLOWS_NOTHING;

    char *name = viewer->panel.camera_name;
    ui_field("##name", -7.4F * ui_em(), "a name", name, sizeof viewer->panel.camera_name);
    ui_same_line();
    if (ui_button("Store this view", -1, BUTTON_PLAIN)) store_view(viewer, name);
    ui_tooltip(NULL, "As a named camera. Without a name, it becomes the view that the scene opens with.");
    action_button(viewer, "Save picture...", -1, BUTTON_PLAIN, ACTION_SAVE_PICTURE, "This view, at any size");
    action_button(viewer, "Export...", -1, BUTTON_PLAIN, ACTION_EXPORT, "The scene as glTF, or as a three.js page");
}

void scene_tab(Viewer *viewer) {
    ui_gap();
    if (ui_fold("Camera", true)) draw_cameras(viewer);
    if (ui_fold("Render", true)) setting_editors(viewer, "render", "render");
    if (ui_fold("Background", false)) setting_editors(viewer, "background", "background");
}
