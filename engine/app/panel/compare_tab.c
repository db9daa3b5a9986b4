#include "app/panel/compare_tab.h"

#include "app/looks.h"
#include "app/panel/buttons.h"
#include "app/panel/look_bar.h"
#include "app/viewer/keyboard.h"

#include <stdlib.h>

// The modes, the snapshot if there is one, then the scene and its looks if it has any.
static bool choose_rival(Comparison *comparison, HrScene *scene) {
    const int looks = hr_scene_count(scene, "looks", NULL);
    const int first_look = MODE_COUNT + (comparison->snapshot != NULL);
    const char **rivals = needed(calloc((size_t)looks + MODE_COUNT + 3, sizeof *rivals));
    for (int i = 0; i < first_look; i++) rivals[i] = i < MODE_COUNT ? MODE_NAMES[i] : "snapshot";
    if (looks) rivals[first_look] = "the scene's own look";
    for (int i = 0; i < looks; i++) rivals[first_look + 1 + i] = hr_scene_name(scene, "looks", i, NULL);
    int chosen = comparison->rival;
    if (chosen == RIVAL_LOOK) chosen = looks ? first_look + 1 + find_look(scene, comparison->rival_look) : MODE_LINEAR;
    const bool has_chosen = ui_choice("##rival", -1, rivals, &chosen);
    if (has_chosen) comparison->rival = chosen;
    if (has_chosen && chosen >= first_look)
        comparison_rival_look(comparison, chosen > first_look ? rivals[chosen] : "");
    free((void *)rivals);
    return has_chosen;
}

static void draw_looks(Viewer *viewer) {
    Comparison *comparison = &viewer->comparison;
    int own = (int)number_at(&viewer->document, "render.mode");
    ui_heading("Looks");
    ui_caption(INK_ACCENT, "mode");
    ui_column(5.8F * ui_em());
    if (ui_choice("##own", -1, MODE_NAMES, &own)) edit_yaml(&viewer->document, "render.mode", MODE_NAMES[own]);
    ui_caption(INK_RIVAL, "its rival");
    ui_column(5.8F * ui_em());
    if (choose_rival(comparison, viewer->document.scene) && !comparison->showing && !comparison->is_flipped)
        comparison->showing = SHOW_WIPE;
}

static void draw_showing(Viewer *viewer) {
    Comparison *comparison = &viewer->comparison;
    const bool shows_difference = comparison->showing == SHOW_DIFFERENCE;
    const float width = share_of_line(3);
    ui_heading("Show");
    action_button(viewer, "Wipe", width, on_if(comparison->showing == SHOW_WIPE), ACTION_WIPE,
                  "Both, split by a divider that you can drag");
    ui_same_line();
    action_button(viewer, "Flip", width, on_if(comparison->is_flipped), ACTION_FLIP, "Swap the two");
    ui_same_line();
    if (ui_button("Difference", width, on_if(shows_difference)))
        comparison->showing = shows_difference ? SHOW_ONE : SHOW_DIFFERENCE;
    ui_tooltip(NULL, "Black where the two agree");
    for (int side = 0; side < (comparison->showing ? 2 : 1); side++) {
        char text[96];
        snprintf(text, sizeof text, "%s: %.2f%% of pixels clipped", comparison->labels[side],
                 100 * viewer->meter.stats.side_clipped[side]);
        ui_text(side == comparison->is_flipped ? INK_ACCENT : INK_RIVAL, text);
    }
    if (!comparison->showing) ui_text(INK_DIM, "Show both to count the other side too.");
}

static void draw_fairness(Viewer *viewer) {
    Comparison *comparison = &viewer->comparison;
    ui_heading("A fair fight");
    ui_text(INK_DIM,
            "Clamped lighting must plan for its worst case. This lowers its exposure until no surface in view clips.");
    if (ui_button("Make it fair", -1, on_if(comparison->is_fair))) {
        if (!comparison->is_fair) viewer->action = ACTION_FAIR;
        comparison->is_fair = false;
    }
    char text[192];
    snprintf(
        text, sizeof text,
        "It costs %.1f stops: all light is divided by %.3g. Particles, bloom and an unmapped background come after the "
        "exposure, and may still clip.",
        (double)comparison->fair_stops, (double)exp2f(comparison->fair_stops));
    if (comparison->is_fair) ui_text(INK_TEXT, text);
}

static void draw_snapshot(Viewer *viewer) {
    Comparison *comparison = &viewer->comparison;
    const float width = share_of_line(2);
    ui_heading("Snapshot");
    ui_text(INK_DIM, "Keeps the terms, the response and the groups as they are now, as a rival for what you try next. "
                     "To keep the sun, the sky and the lamps too, make a look.");
    if (ui_button("Take", width, BUTTON_PLAIN)) {
        comparison_take_snapshot(comparison, &viewer->document);
        notify(&viewer->document, "The snapshot is now the rival: %s flips to it, and %s shows both",
               keys_for(ACTION_FLIP).text, keys_for(ACTION_WIPE).text);
    }
    ui_same_line();
    if (ui_button("Go back to it", width, enabled_if(comparison->snapshot)))
        comparison_restore_snapshot(comparison, &viewer->document);
}

void compare_tab(Viewer *viewer) {
    draw_looks(viewer);
    draw_showing(viewer);
    draw_fairness(viewer);
    draw_snapshot(viewer);
    look_name_and_delete(viewer);
}
