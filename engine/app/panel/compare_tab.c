#include "app/panel/compare_tab.h"

#include "app/panel/buttons.h"

static void draw_looks(Viewer *viewer) {
    Comparison *comparison = &viewer->comparison;
    const char *rivals[MODE_COUNT + 2] = {[RIVAL_SNAPSHOT] = comparison->snapshot ? "snapshot" : NULL};
    for (int mode = 0; mode < MODE_COUNT; mode++) rivals[mode] = MODE_NAMES[mode];
    int own = (int)number_at(&viewer->document, "render.mode");
    ui_heading("Looks");
    ui_caption(INK_ACCENT, "the scene");
    ui_column(5.8F * ui_em());
    if (ui_choice("##own", -1, MODE_NAMES, &own)) edit_yaml(&viewer->document, "render.mode", MODE_NAMES[own]);
    ui_caption(INK_RIVAL, "its rival");
    ui_column(5.8F * ui_em());
    if (ui_choice("##rival", -1, rivals, &comparison->rival) && !comparison->showing && !comparison->is_flipped)
        comparison->showing = SHOW_WIPE;
}

static void draw_showing(Viewer *viewer) {
    Comparison *comparison = &viewer->comparison;
    const bool shows_difference = comparison->showing == SHOW_DIFFERENCE;
    const float width = share_of_line(3);
    ui_heading("Show");
    action_button(viewer, "Wipe", width, on_if(comparison->showing == SHOW_WIPE), ACTION_WIPE,
                  "Both, split by a divider that you can drag (C)");
    ui_same_line();
    action_button(viewer, "Flip", width, on_if(comparison->is_flipped), ACTION_FLIP, "Swap the two (M)");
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
    ui_text(INK_DIM, "Keeps the terms, the response and the groups as they are now, as a rival for what you try next.");
    if (ui_button("Take", width, BUTTON_PLAIN)) {
        comparison_take_snapshot(comparison, &viewer->document);
        notify(&viewer->document, "The snapshot is now the rival: M flips to it, and C shows both");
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
}
