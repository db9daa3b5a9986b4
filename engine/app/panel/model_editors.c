#include "app/panel/model_editors.h"

#include "app/panel/buttons.h"
#include "app/panel/fields.h"
#include "app/setting_path.h"

#include <stdlib.h>
#include <string.h>

static bool is_model(const Document *document, int object) {
    char path[64];
    snprintf(path, sizeof path, "objects.%d.model", object);
    return *text_at(document, path);
}

// -1 if no item has this name.
static int index_of(HrScene *scene, const char *list, const char *name) {
    const int count = hr_scene_count(scene, list, NULL);
    for (int i = 0; i < count; i++)
        if (!strcmp(hr_scene_name(scene, list, i, NULL), name)) return i;
    return -1;
}

// `first`, if given, comes before the list's items, and is chosen as -1.
static bool choose_from(HrScene *scene, const char *list, const char *caption, const char *first, int *chosen) {
    const int count = hr_scene_count(scene, list, NULL);
    const int extra = first != NULL;
    const char **names = needed(calloc((size_t)count + 2, sizeof *names));
    names[0] = first;
    for (int i = 0; i < count; i++) {
        const char *name = hr_scene_name(scene, list, i, NULL);
        names[i + extra] = *name ? name : "(no name)";
    }
    int row = *chosen + extra;
    ui_push_id(list);
    ui_caption(INK_DIM, caption);
    ui_column(5.8F * ui_em());
    const bool changed = ui_choice("##choice", -1, names, &row);
    ui_pop_id();
    *chosen = row - extra;
    free(names);
    return changed;
}

// A click in the picture chooses a material, and so does the menu, until another is clicked.
static int choose_material(Viewer *viewer, int object, const char *list, const char *clicked) {
    MaterialChoice *choice = &viewer->panel.material;
    HrScene *scene = viewer->document.scene;
    if (choice->object != object || strncmp(choice->clicked, clicked, sizeof choice->clicked - 1) != 0) {
        *choice = (MaterialChoice){.object = object, .index = index_of(scene, list, clicked)};
        snprintf(choice->clicked, sizeof choice->clicked, "%s", clicked);
    }
    if (choice->index < 0 || choice->index >= hr_scene_count(scene, list, NULL)) choice->index = 0;
    choose_from(scene, list, "material", NULL, &choice->index);
    return choice->index;
}

static void draw_material(Viewer *viewer, const char *pattern, const char *path, bool offers_use) {
    static const char *const USUAL[] = {
        "use", "diffuse", "reflectance", "shininess", "metal", "emissive", "emissive_intensity", "opacity", NULL};
    for (int i = 1; USUAL[i]; i++) setting_editor_for(viewer, pattern, path, USUAL[i]);
    if (!ui_fold("Maps and more", false)) return;
    setting_editors_except(viewer, pattern, path, USUAL + offers_use);
}

void material_editor(Viewer *viewer, int object, const char *material_name) {
    Document *document = &viewer->document;
    const bool has_own = is_model(document, object);
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "objects.%d.%s", object, has_own ? "materials" : "material");
    if (has_own) {
        if (hr_scene_count(document->scene, path, NULL) < 1) return;
        const int index = choose_material(viewer, object, path, material_name ? material_name : "");
        char *chosen = named_path(path, hr_scene_name(document->scene, path, index, NULL), "");
        snprintf(path, sizeof path, "%s", chosen);
        free(chosen);
    }
    draw_material(viewer, has_own ? "objects.*.materials.*" : "objects.*.material", path, !has_own);
    const bool is_changed = has_own && strcmp(text_at(document, path), "{}") != 0;
    if (is_changed && ui_button("Back to the model's own material", -1, BUTTON_PLAIN)) edit_yaml(document, path, NULL);
}

void whole_model_material_editor(Viewer *viewer, int object) {
    if (is_model(&viewer->document, object) && ui_fold("Override all its materials", false))
        setting_editors(viewer, "objects.*.material", item_path((Item){ITEM_OBJECT, object}, "material").text);
}

// -1 at rest.
static int playing_clip(const Document *document, const char *clips, const char *animation) {
    char path[PATH_SIZE];
    if (!*text_at(document, animation)) return -1;
    snprintf(path, sizeof path, "%s.clip", animation);
    char *name = needed(strdup(text_at(document, path)));
    const int named = *name ? index_of(document->scene, clips, name) : 0;
    const int index = named < 0 ? (int)strtod(name, NULL) : named;
    free(name);
    return index;
}

// By name where that finds it, since a name outlasts a change of the clips' order.
static void play_clip(Document *document, const char *clips, const char *animation, int clip) {
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s.clip", animation);
    const char *name = hr_scene_name(document->scene, clips, clip, NULL);
    char *text =
        *name && index_of(document->scene, clips, name) == clip ? needed(strdup(name)) : format_text("%d", clip);
    edit_text(document, path, text);
    free(text);
}

static double playback_number(const Document *document, const char *animation, const char *key) {
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s.%s", animation, key);
    return (double)number_at(document, path);
}

// Scrubbing moves the window's time, which is no edit. A clip at speed 0 is a pose, so there it moves the offset.
static void scrub(Viewer *viewer, const char *animation, float duration) {
    Document *document = &viewer->document;
    const double offset = playback_number(document, animation, "offset");
    const double speed = playback_number(document, animation, "speed");
    const double length = (double)duration;
    double at = offset + speed * viewer->time;
    if (playback_number(document, animation, "loop") != 0 && (at < 0 || at > length * 1.0001))
        at -= length * floor(at / length);
    float seconds = glm_clamp((float)(round(at * 1000) / 1000), 0, duration);
    const Fader fader = {.name = "clip time", .help = "Drag to any moment of the clip, in seconds.", .max = duration};
    const FaderEvent event = fader_draw(viewer, &fader, &seconds);
    if (event < FADER_CHANGED) return;
    if (event == FADER_RESET) seconds = 0;
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s.offset", animation);
    viewer->is_playing = false;
    if (speed == 0)
        edit_numbers(document, path, &seconds, 1);
    else
        viewer->time = fmax(-1e8, fmin(((double)seconds - offset) / speed, 1e8));
}

void clip_editor(Viewer *viewer, int object) {
    static const char *const KEYS[] = {"speed", "offset", "loop"};
    Document *document = &viewer->document;
    char clips[64];
    char animation[64];
    snprintf(clips, sizeof clips, "objects.%d.clips", object);
    snprintf(animation, sizeof animation, "objects.%d.animation", object);
    if (hr_scene_count(document->scene, clips, NULL) < 1) return;
    int clip = playing_clip(document, clips, animation);
    if (choose_from(document->scene, clips, "clip", "none: at rest", &clip)) {
        if (clip < 0)
            edit_yaml(document, animation, NULL);
        else
            play_clip(document, clips, animation, clip);
    }
    if (clip < 0) return;
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s.%d.duration", clips, clip);
    const float duration = number_at(document, path);
    if (duration > 0) scrub(viewer, animation, duration);
    for (int i = 0; i < COUNT_OF(KEYS); i++) setting_editor_for(viewer, "objects.*.animation", animation, KEYS[i]);
}
