#include "app/panel/look_bar.h"

#include "app/looks.h"
#include "app/panel/buttons.h"
#include "app/setting_path.h"
#include "app/viewer/keyboard.h"

#include <stdlib.h>
#include <string.h>

enum { BUTTONS_IN_ROW = 4, MOST_BUTTONS = 10 };

static int look_count(const Viewer *viewer) { return hr_scene_count(viewer->document.scene, "looks", NULL); }

// More looks than this are offered in a list.
static bool has_buttons(const Viewer *viewer) { return look_count(viewer) < MOST_BUTTONS; }

float look_bar_height(const Viewer *viewer) {
    const int buttons = has_buttons(viewer) ? look_count(viewer) + 3 : BUTTONS_IN_ROW;
    const int rows = (buttons + BUTTONS_IN_ROW - 1) / BUTTONS_IN_ROW;
    return (float)(rows + 1) * (ui_row_height() + ui_spacing());
}

// The look that is left becomes the rival, so C shows the last two.
static void switch_to(Viewer *viewer, const char *name) {
    Document *document = &viewer->document;
    if (!strcmp(name, document->look)) return;
    comparison_rival_look(&viewer->comparison, document->look);
    viewer->comparison.is_flipped = false;
    document_switch_look(document, name);
}

static char *text_of_look(const Document *document) {
    char *path = named_path("looks", document->look, "");
    char *yaml = needed(strdup(*document->look ? text_at(document, path) : "{}"));
    free(path);
    return yaml;
}

// Set against the scene's own levels, so that it suits a scene of any brightness.
static char *moonlit_night(const Document *document) {
    float sun = 1;
    float ambient = 1;
    float sky = 1;
    if (*hr_scene_get(document->scene, "sun", NULL))
        hr_scene_get_numbers(document->scene, "sun.intensity", &sun, 1, NULL);
    hr_scene_get_numbers(document->scene, "ambient.intensity", &ambient, 1, NULL);
    hr_scene_get_numbers(document->scene, "background.intensity", &sky, 1, NULL);
    char *background = *hr_scene_get(document->scene, "background.image", NULL)
                           ? format_text("{intensity: %.3g}", 0.02 * (double)sky)
                           : format_text("{zenith: '#060a18', horizon: '#16213d', ground: '#07090f', intensity: 1}");
    char *yaml = format_text("{sun: {color: '#9db8ff', intensity: %.3g}, "
                             "ambient: {color: '#7f9be6', ground: '#39456b', intensity: %.3g}, background: %s}",
                             0.12 * (double)sun, 0.15 * (double)ambient, background);
    free(background);
    return yaml;
}

static bool write_look(Document *document, const char *name, const char *yaml) {
    char *path = named_path("looks", name, "");
    const bool is_written = edit_yaml(document, path, yaml);
    free(path);
    return is_written;
}

// Takes over `yaml`.
static void add_look(Viewer *viewer, const char *stem, char *yaml) {
    Document *document = &viewer->document;
    char name[64];
    snprintf(name, sizeof name, "%s", stem);
    for (int number = 2; find_look(document->scene, name) >= 0; number++)
        snprintf(name, sizeof name, "%s %d", stem, number);
    hr_scene_begin_step(document->scene);
    if (write_look(document, name, yaml)) {
        switch_to(viewer, name);
        notify(document, "This is the new look \"%s\". %s compares it with the one before.", name,
               keys_for(ACTION_WIPE).text);
    }
    free(yaml);
}

static const char *look_name(const Viewer *viewer, int look) {
    return look < 0 ? "" : hr_scene_name(viewer->document.scene, "looks", look, NULL);
}

// Drawn by hand, since a name is the user's text and no label.
static void draw_look_button(Viewer *viewer, int look, float width) {
    const Comparison *comparison = &viewer->comparison;
    const char *name = look_name(viewer, look);
    const char *text = look < 0 ? "Scene" : name;
    const bool is_on = !strcmp(name, viewer->document.look);
    char id[32];
    snprintf(id, sizeof id, "look %d", look);
    const Touch touch = ui_area(id, width, ui_row_height());
    ui_tooltip(text, look < 0 ? "The scene's own lighting, which every look starts from" : "Switch to this look");
    const Rect rect = touch.rect;
    const float indent = fmaxf((width - ui_text_width(text)) / 2, ui_spacing());
    ui_fill(rect, is_on ? INK_ACCENT : touch.hovered ? INK_HOVER : INK_RAISED, ui_em() / 5);
    ui_write((Rect){rect.x + indent, rect.y, width - indent, rect.height}, is_on ? INK_WELL : INK_TEXT, text);
    if (comparison->rival == RIVAL_LOOK && !strcmp(name, comparison->rival_look))
        ui_fill((Rect){rect.x, rect.y + rect.height - 2, width, 2}, INK_RIVAL, 0);
    // Not on the press, so that a field that was being typed in has been committed to the look it was meant for.
    int *pressed = &viewer->panel.pressed_look;
    if (touch.pressed) *pressed = look + 2;
    if (touch.cancelled) *pressed = 0;
    if (*pressed != look + 2 || touch.pressed || touch.held) return;
    *pressed = 0;
    switch_to(viewer, name);
}

static void draw_look_list(Viewer *viewer, float width) {
    const char **names = needed(calloc((size_t)look_count(viewer) + 2, sizeof *names));
    for (int look = -1; look < look_count(viewer); look++)
        names[look + 1] = look < 0 ? "Scene" : look_name(viewer, look);
    int chosen = find_look(viewer->document.scene, viewer->document.look) + 1;
    if (ui_choice("##look", width, names, &chosen)) switch_to(viewer, look_name(viewer, chosen - 1));
    free((void *)names);
}

static void draw_destination(const Document *document) {
    char *text = *document->look ? format_text("Light and sky edits go to the look \"%s\"", document->look)
                                 : format_text("Edits go to the scene");
    const Touch touch = ui_area("destination", -1, ui_row_height());
    ui_tooltip(NULL, "A look takes the mix, the render settings, the sun, the ambient light, the background, and each "
                     "lamp's colour, intensity and switch. All else, such as adding and moving, goes to the scene.");
    ui_write(touch.rect, *document->look ? INK_ACCENT : INK_DIM, text);
    free(text);
}

void look_bar(Viewer *viewer) {
    const float width = share_of_line(BUTTONS_IN_ROW);
    int place = 0;
    draw_destination(&viewer->document);
    for (int look = -1; has_buttons(viewer) && look < look_count(viewer); look++) {
        draw_look_button(viewer, look, width);
        if (++place % BUTTONS_IN_ROW) ui_same_line();
    }
    if (!place) {
        draw_look_list(viewer, 2 * width + ui_spacing());
        ui_same_line();
    }
    if (ui_button("+ Look", width, BUTTON_PLAIN)) add_look(viewer, "look", text_of_look(&viewer->document));
    ui_tooltip(NULL, "A new look that starts as what you see");
    if (++place % BUTTONS_IN_ROW) ui_same_line();
    if (ui_button("+ Night", width, BUTTON_PLAIN)) add_look(viewer, "night", moonlit_night(&viewer->document));
    ui_tooltip(NULL, "A new look that starts as a moonlit night");
}

static void rename_look(Viewer *viewer, const char *name) {
    Document *document = &viewer->document;
    if (!*name || find_look(document->scene, name) >= 0) {
        notify(document, "A look needs a name of its own");
        return;
    }
    if (!accepts_name(document, name)) return;
    char *yaml = text_of_look(document);
    hr_scene_begin_step(document->scene);
    if (write_look(document, name, yaml) && write_look(document, document->look, NULL)) {
        comparison_follow_renaming(&viewer->comparison, document->look, name);
        document_switch_look(document, name);
    }
    free(yaml);
}

void look_name_and_delete(Viewer *viewer) {
    Document *document = &viewer->document;
    if (!*document->look) return;
    const float width = 4.5F * ui_em();
    char name[sizeof document->look];
    snprintf(name, sizeof name, "%s", document->look);
    ui_heading("This look");
    if (ui_field("##look name", -width - ui_spacing(), "Name", name, sizeof name) == FIELD_COMMITTED &&
        strcmp(name, document->look) != 0)
        rename_look(viewer, name);
    ui_same_line();
    if (ui_button("Delete", width, BUTTON_PLAIN) && write_look(document, document->look, NULL))
        document_switch_look(document, "");
}
