// Edits in the viewer go where the user means them to.
#include "viewer/driver.h"

#include "app/edit/adding.h"
#include "app/files/recovery.h"
#include "app/handles/painter.h"

static const char SCENE[] = "camera: {position: [0, 2, 6], target: [0, 0, 0]}\n"
                            "sun: {}\n"
                            "lamps:\n"
                            "  - {name: wall.L 1.5, position: [1, 2, 1], intensity: 2}\n"
                            "  - {name: 吊灯, position: [1.5, 1, 0], intensity: 4}\n"
                            "objects: [{shape: plane, scale: 8}]\n"
                            "looks: {night: {lamps: {吊灯: {intensity: 3}}}}\n";

#define VIEWER_TEST(name)                                                       \
    static void name##_script(Viewer *viewer);                                  \
    static void name(void **state) { drive(SCENE, 1280, 1400, name##_script); } \
    static void name##_script(Viewer *viewer)

static void click_on(const char *name) { click(middle(control_named(name))); }
static float value(const Viewer *viewer, const char *path) { return number(viewer->document.scene, path); }

VIEWER_TEST(a_shape_is_coloured_by_typing) {
    click_on("Edit");
    click_on("objects.0");
    enter(middle(control_named("material.diffuse/##text")), "1 0 0.5");
    assert_contains(scene_text(), "diffuse: [1, 0, 0.5]");
}

VIEWER_TEST(the_value_that_is_shown_can_be_typed_for_all) {
    click_on("Edit");
    selection_toggle(&viewer->selection, (Item){ITEM_LAMP, 0});
    selection_toggle(&viewer->selection, (Item){ITEM_LAMP, 1});
    frames(2);
    assert_true(control_named("intensity/##value").is_mixed);
    assert_false(control_named("range/##value").is_mixed);
    enter(middle(control_named("intensity/##value")), "4");
    enter(middle(control_named("position/##y")), "1");
    assert_contains(scene_text(), "position: [1, 1, 1], intensity: 4}");
    assert_false(control_named("position/##y").is_mixed);
    assert_true(control_named("position/##x").is_mixed);
}

VIEWER_TEST(any_lamp_is_edited_and_copied_in_a_look) {
    assert_true(font_has(0x540a));
    click_on("look 0");
    enter(middle(control_named("lamps.0.intensity/##value")), "7");
    assert_near(value(viewer, "looks.night.lamps.wall.L 1.5.intensity"), 7, 0);
    assert_near(value(viewer, "lamps.0.intensity"), 2, 0);
    key(SDLK_d, KMOD_LCTRL);
    assert_near(value(viewer, "looks.night.lamps.wall.L 1.6.intensity"), 7, 0);
}

VIEWER_TEST(the_look_that_is_on_follows_undo_and_redo) {
    const char *look = viewer->document.look;
    click_on("look 0");
    click_on("Compare");
    enter(middle(control_named("##look name")), "1.5");
    assert_string_equal(look, "1.5");
    key(SDLK_z, KMOD_LCTRL);
    assert_string_equal(look, "night");
    key(SDLK_y, KMOD_LCTRL);
    assert_string_equal(look, "1.5");
    click_on("+ Look");
    key(SDLK_z, KMOD_LCTRL);
    assert_string_equal(look, "1.5");
    click_on("Delete");
    key(SDLK_z, KMOD_LCTRL);
    assert_string_equal(look, "1.5");
}

static void switch_to_night(Viewer *viewer) { click_on("look 0"); }

static void add_a_look_and_crash(Viewer *viewer) {
    assert_string_equal(viewer->document.look, "night");
    click_on("+ Look");
    viewer->recovery.next_write = 0;
    frames(1);
    viewer->recovery.offered = viewer->recovery.own; // so that quitting lets go of the copy, and does not erase it
    viewer->recovery.own = (Copy){0};
}

static void put_off_recovery(Viewer *viewer) { key(SDLK_ESCAPE, 0); }

static void recover(Viewer *viewer) {
    assert_int_equal(viewer->dialog.kind, DIALOG_RECOVER);
    key(SDLK_RETURN, 0);
    assert_string_equal(viewer->document.look, "look");
}

static void the_look_that_is_on_outlives_the_window(void **state) {
    drive(SCENE, 1280, 720, switch_to_night);
    drive(NULL, 1280, 720, add_a_look_and_crash);
    drive(NULL, 1280, 720, put_off_recovery);
    drive(NULL, 1280, 720, recover);
}

VIEWER_TEST(the_timeline_moves_no_look_button) {
    const Rect before = control_named("look 0").rect;
    set(viewer->document.scene, "lamps.0.flicker", "0.5");
    frames(2);
    assert_true(control_named("time").rect.y < before.y);
    assert_near(control_named("look 0").rect.y, before.y, 0);
}

VIEWER_TEST(a_click_to_aim_adds_nothing) {
    add_preset(viewer, PRESET_SPOT);
    click((Point){400, 900});
    click((Point){2 * ui_em(), 11 * ui_em()}); // on Snap
    assert_true(viewer->handles.snaps);
    key(SDLK_i, 0);
    click((Point){600, 900});
    assert_int_equal(hr_scene_count(viewer->document.scene, "lamps", NULL), 3);
    assert_true(value(viewer, "lamps.2.direction") > 0.1F); // to the right
}

static void drag_and_cancel(Point from) {
    press(from);
    move_to((Point){from.x - 15, from.y + 5});
    move_to((Point){from.x - 30, from.y + 10});
    key(SDLK_ESCAPE, 0);
    move_to((Point){from.x - 40, from.y});
    release();
}

VIEWER_TEST(escape_cancels_every_drag) {
    drag_and_cancel(middle(control_named("calibration.lamp/track")));
    drag_and_cancel(middle(control_named("look 0")));
    assert_string_equal(viewer->document.look, "");
    click_on("Scene");
    drag_and_cancel(middle(control_named("field of view/track")));
    assert_near(viewer->fly.camera.fov, 60, 0);
    key(SDLK_c, 0);
    drag_and_cancel((Point){viewer->picture.width / 2, 100});
    assert_near(viewer->comparison.wipe, 0, 0);
    click_on("Edit");
    click_on("sun");
    drag_and_cancel(middle(control_named("dial")));
    click_on("sun.color/##color");
    drag_and_cancel(within(popup_rect(), 0.5F, 0.3F));
    assert_string_equal(scene_text(), SCENE);
    assert_false(viewer->document.info.can_undo);
    assert_int_equal(viewer->selection.count, 1);
}

VIEWER_TEST(a_cancelled_drag_keeps_what_was_typed_before_it) {
    click_on("calibration.sun/##value");
    type("9");
    drag_and_cancel(middle(control_named("calibration.lamp/track")));
    assert_near(value(viewer, "calibration.sun"), 9, 0);
    assert_near(value(viewer, "calibration.lamp"), 1.5, 0);
}

// The lamp is 6 m deep in the picture, and Z is 18 degrees off the view's axis.
VIEWER_TEST(an_arrow_stops_short_of_its_vanishing_point) {
    const vec3s lamp = {{1.5F, 1, 0}};
    selection_set(&viewer->selection, (Item){ITEM_LAMP, 1});
    frames(2);
    const Point grip = on_screen(viewer, (vec3s){{1.5F, 1, 4.5F * ui_em() * metres_per_unit(viewer, lamp)}});
    drag(grip, on_screen(viewer, (vec3s){{1.5F, 1, -1000}}));
    vec3s moved;
    hr_scene_get_numbers(viewer->document.scene, "lamps.1.position", moved.raw, 3, NULL);
    assert_near(moved.x, 1.5, 0);
    assert_near(depth_of(viewer, moved) / depth_of(viewer, lamp), 2.5, 0.1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shape_is_coloured_by_typing),
        cmocka_unit_test(the_value_that_is_shown_can_be_typed_for_all),
        cmocka_unit_test(any_lamp_is_edited_and_copied_in_a_look),
        cmocka_unit_test(the_look_that_is_on_follows_undo_and_redo),
        cmocka_unit_test(the_look_that_is_on_outlives_the_window),
        cmocka_unit_test(the_timeline_moves_no_look_button),
        cmocka_unit_test(a_click_to_aim_adds_nothing),
        cmocka_unit_test(escape_cancels_every_drag),
        cmocka_unit_test(a_cancelled_drag_keeps_what_was_typed_before_it),
        cmocka_unit_test(an_arrow_stops_short_of_its_vanishing_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
