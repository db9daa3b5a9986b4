// Works every control for each kind of selection, and then acts at random. Undoing it all must give the file back.
#include "viewer/driver.h"

static const char SCENE[] = "# As its author left it.\n"
                            "camera: {position: [0, 2, 6], target: [0, 0.5, 0]}\n"
                            "cameras: {side.1: {position: [5, 1, 0]}}\n"
                            "sun: {intensity:   0.5}\n"
                            "lamps:\n"
                            "  - {name: wall.L 1.5, position: [1, 2, 1], group: a.b} # dots\n"
                            "  - {position: [-1, 2, 0], direction: [0, -1, 0], cone: [20, 30]}\n"
                            "materials: {clay: {diffuse: '#b06040'}}\n"
                            "objects:\n"
                            "  - {shape: plane, scale: 8}\n"
                            "  - {shape: sphere, position: [1, 0.5, 0], material: clay}\n"
                            "  - {model: '" TESTS_FOLDER "/compatibility/pennant.gltf', animation: 0}\n"
                            "  - {model: '" TESTS_FOLDER "/compatibility/lantern.gltf', position: [-2, 0, 0]}\n"
                            "emitters: [{rate: 5, lamp: wall.L 1.5}]\n"
                            "volumes: [{shape: box, position: [2, 1, -1]}]\n"
                            "looks:\n"
                            "  night.2: {sun: {intensity: 0.1}, lamps: {wall.L 1.5: {intensity: 3}}}\n";

static void assert_ids_differ(void) {
    const int twin = control_with_repeated_id();
    if (twin >= 0) fail_msg("%s is drawn twice", control_at(twin).name);
}

// Closes whatever is open, as Escape does step by step, and undoes every edit.
static void back_out(Viewer *viewer, const char *after) {
    for (int i = 0; i < 3 && (viewer->dialog.kind || popup_count() || ui_is_typing()); i++) key(SDLK_ESCAPE, 0);
    undo_all();
    if (strcmp(scene_text(), SCENE) != 0) fail_msg("undoing %s leaves\n%s", after, scene_text());
}

static void work_color(const Viewer *viewer, Control control) {
    const uint64_t revision = viewer->document.info.revision;
    click(middle(control));
    assert_int_equal(popup_count(), 1);
    assert_ids_differ();
    drag(within(popup_rect(), 0.3F, 0.3F), within(popup_rect(), 0.5F, 0.2F));
    if (viewer->document.info.revision == revision) fail_msg("%s picks no colour", control.name);
}

static void work_choice(Control control, int choice) {
    click(middle(control));
    assert_int_equal(popup_count(), 1);
    click(within(popup_rect(), 0.5F, ((float)choice + 0.5F) / (float)control.choices));
    assert_int_equal(popup_count(), 0);
}

static int ways_to_work(Control control) {
    return control.kind == CONTROL_CHOICE ? control.choices : control.kind == CONTROL_FIELD ? 2 : 1;
}

static void work(Viewer *viewer, Control control, int way) {
    const Point at = middle(control);
    if (control.kind == CONTROL_COLOR) {
        work_color(viewer, control);
    } else if (control.kind == CONTROL_CHOICE) {
        work_choice(control, way);
    } else if (control.kind == CONTROL_FIELD && way == 0) {
        click(at);
        if (!ui_is_typing()) fail_msg("%s refuses typing", control.name);
        type("0.7");
        key(SDLK_RETURN, 0);
    } else if (control.kind == CONTROL_FIELD || control.kind == CONTROL_AREA) {
        drag(at, (Point){at.x - 20, at.y});
    } else {
        click(at);
        if (control.kind == CONTROL_FOLD) click(at);
    }
    assert_ids_differ();
}

static void show(Viewer *viewer, const Selection *selection, Tab tab, const char *look) {
    document_switch_look(&viewer->document, look);
    *viewer->editor.catalog.filter = '\0';
    viewer->editor.placing = PRESET_NONE;
    viewer->editor.shows_menu = false;
    frames(1);
    viewer->selection = *selection;
    viewer->panel.tab = tab;
    frames(3);
}

static bool is_quick(void) {
    const char *pace = getenv("HEADROOM_PACE");
    return pace && !strcmp(pace, "quick");
}

// The quick run works a control only for the first selection that shows it, but for the Edit tab's buttons.
static bool is_skipped(Control control, Tab tab) {
    static unsigned worked[4096];
    static int count;
    if (!is_quick() || (tab == TAB_LIGHT && control.kind == CONTROL_BUTTON)) return false;
    for (int i = 0; i < count; i++)
        if (worked[i] == control.id) return true;
    if (count < COUNT_OF(worked)) worked[count++] = control.id;
    return false;
}

static int work_tab(Viewer *viewer, const Selection *selection, Tab tab, const char *look) {
    show(viewer, selection, tab, look);
    if (tab == TAB_MEASURE) { // pins the probe on the floor, which brings more controls
        viewer->meter = (Meter){.point = {0.5F, 0.8F}, .has_point = true, .is_pinned = true};
        viewer->view = HR_VIEW_FINAL;
        draw_picture();
    }
    for (int i = 0; i < control_count(); i++)
        if (control_at(i).kind == CONTROL_FOLD && !control_at(i).is_open) click(middle(control_at(i)));
    int worked = 0;
    for (int i = 0; i < control_count(); i++, worked++) {
        const Control control = control_at(i);
        if (is_skipped(control, tab)) continue;
        for (int way = 0; way < ways_to_work(control) && i < control_count(); way++) {
            if (control_at(i).id != control.id) break; // choosing a view, say, brings or takes a fader
            work(viewer, control_at(i), way);
            back_out(viewer, control.name);
            show(viewer, selection, tab, look);
        }
    }
    return worked;
}

static void work_everything(Viewer *viewer) {
    static const Item KINDS[][3] = {
        {{ITEM_NONE}},      {{ITEM_SUN}},       {{ITEM_AMBIENT}},
        {{ITEM_LAMP, 0}},   {{ITEM_LAMP, 1}},   {{ITEM_LAMP, 2}}, // a model's
        {{ITEM_OBJECT, 0}}, {{ITEM_OBJECT, 1}}, {{ITEM_OBJECT, 2}},
        {{ITEM_EMITTER}},   {{ITEM_VOLUME}},    {{ITEM_OBJECT, 0}, {ITEM_LAMP, 1}, {ITEM_LAMP, 0}}};
    for (int kind = 0; kind < COUNT_OF(KINDS); kind++) {
        Selection selection = {0};
        for (int i = 0; i < 3; i++) selection_toggle(&selection, KINDS[kind][i]);
        for (Tab tab = 0; tab < TAB_COUNT; tab++)
            assert_true(work_tab(viewer, &selection, tab, (kind + (int)tab) % 2 ? "night.2" : "") > 15);
    }
}

static void every_control_works_and_can_be_undone(void **state) { drive(SCENE, 400, 2400, work_everything); }

static int random_below(int count) { return (int)random_between(0, (float)count) % count; }

// Anywhere but on Save, after which the file would be another.
static Point random_place(void) {
    const Control control = control_count() ? control_at(random_below(control_count())) : (Control){0};
    if (random_below(3) && !strstr(control.name, "###save")) return middle(control);
    return (Point){random_between(0, ui_window_size().x), random_between(2 * ui_em(), ui_window_size().y)};
}

static void act_at_random(void) {
    static const SDL_Keycode KEYS[] = {SDLK_f,     SDLK_m,      SDLK_c,      SDLK_n,     SDLK_g, SDLK_r,
                                       SDLK_t,     SDLK_k,      SDLK_i,      SDLK_w,     SDLK_l, SDLK_TAB,
                                       SDLK_SPACE, SDLK_DELETE, SDLK_ESCAPE, SDLK_RETURN};
    static const SDL_Keycode WITH_CONTROL[] = {SDLK_a, SDLK_d, SDLK_b, SDLK_z, SDLK_y};
    static const char *const TEXTS[] = {"0", "2,5", "-1", "1e30", "#f80", "a.b 1", "1 2 3", "%s\"", "吊灯", "x-"};
    const Point place = random_place();
    switch (random_below(10)) {
    case 0: key(KEYS[random_below(COUNT_OF(KEYS))], 0); break;
    case 1: key(WITH_CONTROL[random_below(COUNT_OF(WITH_CONTROL))], KMOD_LCTRL); break;
    case 2: drag(place, (Point){place.x + random_between(-90, 90), place.y + random_between(-90, 90)}); break;
    case 3:
        press(place);
        move_to((Point){place.x - 30, place.y + 10});
        key(random_below(2) ? SDLK_ESCAPE : KEYS[random_below(COUNT_OF(KEYS))], 0);
        release();
        break;
    case 4: wheel(random_below(9) - 4); break;
    default: click(place);
    }
    if (ui_is_typing() && random_below(2)) type(TEXTS[random_below(COUNT_OF(TEXTS))]);
}

static void act_and_undo(Viewer *viewer) {
    for (int round = 0; round < (is_quick() ? 2 : 10); round++) {
        for (int action = 0; action < 300; action++) {
            act_at_random();
            assert_ids_differ();
            while (viewer->dialog.kind) key(SDLK_ESCAPE, 0);
        }
        draw_picture();
        assert_true(viewer->document.info.can_undo);
        back_out(viewer, "a random run");
        fly_follow(&viewer->fly, NULL);
    }
}

static void a_random_run_can_be_undone(void **state) { drive(SCENE, 640, 720, act_and_undo); }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_control_works_and_can_be_undone),
        cmocka_unit_test(a_random_run_can_be_undone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
