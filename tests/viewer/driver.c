#include "viewer/driver.h"

#include "app/system/paths.h"
#include "app/viewer/input.h"
#include "app/viewer/loop.h"
#include "app/viewer/run.h"

static Viewer *driven;
static void (*running)(Viewer *viewer);
static Point pointer;
static bool draws_picture;

Exit __wrap_context_open_window(Context *context, int width, int height);
void __wrap_viewer_loop(Viewer *viewer);
void __wrap_picture_draw(Viewer *viewer);
void __real_picture_draw(Viewer *viewer);

Exit __wrap_context_open_window(Context *context, int width, int height) {
    const Exit status = context_open_unseen(context);
    assert_non_null(context->window);
    SDL_SetWindowSize(context->window, width, height);
    return status;
}

void __wrap_viewer_loop(Viewer *viewer) {
    driven = viewer;
    frames(3);
    running(viewer);
}

void __wrap_picture_draw(Viewer *viewer) {
    if (draws_picture) __real_picture_draw(viewer);
}

void drive(const char *scene, int width, int height, void (*script)(Viewer *viewer)) {
    static int runs;
    static char name[32];
    char *folder = path_resolve(".");
    SDL_setenv("XDG_STATE_HOME", folder, 1);
    SDL_setenv("GDK_SCALE", "1", 1);
    free(folder);
    if (scene) {
        if (!runs) assert_int_equal(system("rm -rf headroom"), 0); // what earlier runs left
        snprintf(name, sizeof name, "scene-%d.yaml", ++runs);
        write_text(name, scene);
    }
    running = script;
    assert_int_equal(run_viewer(&(Options){.scene = name, .width = width, .height = height, .has_time = true}), 0);
}

void frames(int count) {
    while (count-- > 0 || SDL_HasEvents(SDL_KEYDOWN, SDL_MOUSEWHEEL)) {
        input_take_events(driven);
        viewer_step(driven, 0.02F);
    }
}

void draw_picture(void) {
    draws_picture = true;
    frames(1);
    draws_picture = false;
}

static void send(SDL_Event event) {
    event.key.windowID = SDL_GetWindowID(driven->context.window); // at the same place in every kind of event
    assert_int_equal(SDL_PushEvent(&event), 1);
    frames(1);
}

void move_to(Point point) {
    const SDL_MouseMotionEvent motion = {SDL_MOUSEMOTION, .x = (int)point.x, .y = (int)point.y,
                                         .xrel = (int)(point.x - pointer.x), .yrel = (int)(point.y - pointer.y)};
    pointer = point;
    send((SDL_Event){.motion = motion});
}

static void set_button(bool is_down) {
    send((SDL_Event){.button = {is_down ? SDL_MOUSEBUTTONDOWN : SDL_MOUSEBUTTONUP, .button = SDL_BUTTON_LEFT,
                                .state = is_down, .x = (int)pointer.x, .y = (int)pointer.y}});
}

void press(Point point) {
    move_to(point);
    set_button(true);
}

void release(void) {
    set_button(false);
    frames(2);
}

void click(Point point) {
    press(point);
    release();
}

void drag(Point from, Point to) {
    press(from);
    move_to((Point){(from.x + to.x) / 2, (from.y + to.y) / 2});
    move_to(to);
    release();
}

void wheel(int notches) { send((SDL_Event){.wheel = {SDL_MOUSEWHEEL, .y = notches, .preciseY = (float)notches}}); }

void key(SDL_Keycode code, Uint16 modifiers) {
    const SDL_Scancode place = SDL_GetScancodeFromKey(code);
    send((SDL_Event){.key = {SDL_KEYDOWN, .state = SDL_PRESSED, .keysym = {place, code, modifiers}}});
    send((SDL_Event){.key = {SDL_KEYUP, .keysym = {place, code}}});
    frames(1);
}

void type(const char *text) {
    SDL_Event event = {.text.type = SDL_TEXTINPUT};
    assert_true(SDL_strlcpy(event.text.text, text, sizeof event.text.text) < sizeof event.text.text);
    send(event);
}

void enter(Point field, const char *text) {
    click(field);
    assert_true(ui_is_typing());
    type(text);
    key(SDLK_RETURN, 0);
}

void undo_all(void) {
    for (int steps = 0; driven->document.info.can_undo; steps++) {
        assert_true(steps < 10000);
        key(SDLK_z, KMOD_LCTRL);
    }
}

Point within(Rect rect, float across, float down) {
    return (Point){rect.x + across * rect.width, rect.y + down * rect.height};
}

Point middle(Control control) { return within(control.rect, 0.5F, 0.5F); }

Control control_named(const char *ending) {
    for (int i = 0; i < control_count(); i++) {
        const Control control = control_at(i);
        const int start = (int)strlen(control.name) - (int)strlen(ending) - 1;
        if (start >= 0 && !strncmp(control.name + start, ending, strlen(ending))) return control;
    }
    fail_msg("no control is named %s", ending);
    return (Control){0};
}

const char *scene_text(void) { return hr_scene_text(driven->document.scene, NULL, NULL); }
