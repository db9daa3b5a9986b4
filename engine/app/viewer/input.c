#include "app/viewer/input.h"

#include "app/handles/handles.h"
#include "app/viewer/keyboard.h"
#include "app/viewer/picture.h"

static Action action_in_dialog(SDL_Keycode key, Action shortcut) {
    if (key == SDLK_RETURN || key == SDLK_KP_ENTER) return ACTION_CONFIRM;
    return key == SDLK_ESCAPE || shortcut == ACTION_HELP ? ACTION_CANCEL
           : shortcut == ACTION_QUIT                     ? shortcut
                                                         : ACTION_NONE;
}

static void press_key(Viewer *viewer, const SDL_KeyboardEvent *event) {
    const SDL_Keysym *key = &event->keysym;
    const Action action = shortcut_for(key);
    const bool is_history = action == ACTION_UNDO || action == ACTION_REDO;
    if (event->repeat && !is_history) return;
    if (key->sym == SDLK_ESCAPE && viewer->input.drag == DRAG_DIVIDER) {
        viewer->comparison.wipe = (float)viewer->panel.before_drag;
        viewer->input.drag = DRAG_SPENT;
        return;
    }
    if (!viewer->dialog.kind && handles_take_key(viewer, key->sym)) return;
    if (viewer->dialog.kind)
        viewer->action = action_in_dialog(key->sym, action);
    else if (ui_is_typing())
        viewer->action = (key->mod & KMOD_CTRL && !is_history && action != ACTION_ADD_MENU) || key->sym >= SDLK_F1
                             ? action
                             : ACTION_NONE;
    else if (is_flying_key(key->scancode) && !(key->mod & KMOD_CTRL))
        viewer->input.keys[key->scancode] = true;
    else
        viewer->action = action;
}

// Orbits around what is in the middle of the picture, once the camera's own target has been left behind.
static void start_orbit(Viewer *viewer) {
    viewer->input.drag = DRAG_ORBIT;
    if (viewer->fly.has_strayed) fly_set_target_distance(&viewer->fly, picture_distance_ahead(viewer));
}

static bool is_on_picture(const Viewer *viewer, float x) { return !viewer->dialog.kind && x < viewer->picture.width; }

static void press_button(Viewer *viewer, const SDL_MouseButtonEvent *event) {
    if (!is_on_picture(viewer, (float)event->x) || viewer->input.drag) return;
    viewer->panel.before_drag = (double)viewer->comparison.wipe;
    if (event->button == SDL_BUTTON_MIDDLE || viewer->input.modifiers & KMOD_ALT)
        start_orbit(viewer);
    else if (event->button == SDL_BUTTON_RIGHT)
        viewer->input.drag = DRAG_LOOK;
}

static bool is_turning(const Input *input) { return input->drag == DRAG_LOOK || input->drag == DRAG_ORBIT; }

// Wayland lets no program move the pointer, not through XWayland either, so a turn locks it there. On X11 warping is
// better: tablets, virtual machines and remote desktops report places, which make a locked pointer jump.
static void lock_pointer(bool is_wanted) {
    const bool can_warp = !SDL_strcmp(SDL_GetCurrentVideoDriver(), "x11") && !SDL_getenv("WAYLAND_DISPLAY");
    if (!can_warp && is_wanted != (bool)SDL_GetRelativeMouseMode()) SDL_SetRelativeMouseMode((SDL_bool)is_wanted);
}

static void move_pointer(Viewer *viewer, const SDL_MouseMotionEvent *event) {
    Input *input = &viewer->input;
    if (!is_turning(input)) return;
    const Point size = ui_window_size();
    if (input->was_warped && (fabsf((float)event->xrel) > size.x / 3 || fabsf((float)event->yrel) > size.y / 3)) {
        input->was_warped = false;
        return;
    }
    const float degrees = (input->drag == DRAG_ORBIT ? 6 : viewer->fly.camera.fov / 20) / ui_em();
    const Point turn = {(float)event->xrel * degrees, (float)event->yrel * degrees};
    (input->drag == DRAG_ORBIT ? fly_orbit : fly_look)(&viewer->fly, turn);
    input->has_turned = true;
    // The edge of the screen must not end a turn.
    const bool is_at_edge =
        event->x < 1 || event->y < 1 || (float)event->x > size.x - 2 || (float)event->y > size.y - 2;
    if (!is_at_edge || input->was_warped || SDL_GetRelativeMouseMode()) return;
    SDL_WarpMouseInWindow(viewer->context.window, (int)size.x / 2, (int)size.y / 2);
    input->was_warped = true;
}

static void turn_wheel(Viewer *viewer, int notches) {
    if (!is_on_picture(viewer, ui_pointer().at.x) || ui_pointer().is_over_ui) return;
    viewer->fly.pace = glm_clamp(viewer->fly.pace * powf(1.3F, (float)notches), 1e-5F, 100);
    notify(&viewer->document, "Flying at %.3g m/s", (double)fly_speed(&viewer->fly, &viewer->document.info));
}

static bool is_button_next(void) {
    SDL_Event next;
    const int count = SDL_PeepEvents(&next, 1, SDL_PEEKEVENT, SDL_MOUSEMOTION, SDL_MOUSEBUTTONUP);
    return count > 0 && next.type != SDL_MOUSEMOTION;
}

// Returns whether a frame must see this event before the next is taken. Else a slow driver would merge a whole click,
// drag or word into nothing.
static bool take(Viewer *viewer, const SDL_Event *event) {
    Input *input = &viewer->input;
    ui_event(event);
    if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP) input->modifiers = event->key.keysym.mod;
    switch (event->type) {
    case SDL_QUIT: viewer->action = ACTION_QUIT; return true;
    case SDL_KEYDOWN: press_key(viewer, &event->key); return !event->key.repeat || viewer->action || ui_is_typing();
    case SDL_KEYUP: input->keys[event->key.keysym.scancode] = false; return ui_is_typing();
    case SDL_MOUSEBUTTONDOWN: press_button(viewer, &event->button); return true;
    case SDL_MOUSEBUTTONUP: input->drag = DRAG_NOTHING; return true;
    case SDL_MOUSEMOTION: move_pointer(viewer, &event->motion); return is_button_next();
    case SDL_MOUSEWHEEL: turn_wheel(viewer, event->wheel.y); return false;
    case SDL_WINDOWEVENT:
        // The button's release will go to another window.
        if (event->window.event == SDL_WINDOWEVENT_FOCUS_LOST) input->drag = DRAG_NOTHING;
        return false;
    case SDL_DROPFILE:
        snprintf(viewer->dialog.to_open, sizeof viewer->dialog.to_open, "%s", event->drop.file);
        SDL_free(event->drop.file);
        viewer->action = ACTION_DROP;
        return true;
    default: return false;
    }
}

bool input_take_events(Viewer *viewer) {
    bool any = false;
    SDL_PumpEvents();
    for (SDL_Event event; SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) > 0;) {
        any |= event.type != SDL_POLLSENTINEL;
        if (take(viewer, &event)) break;
    }
    lock_pointer(is_turning(&viewer->input));
    return any;
}

bool input_is_behind(void) {
    return SDL_HasEvents(SDL_KEYDOWN, SDL_KEYUP) || SDL_HasEvents(SDL_MOUSEBUTTONDOWN, SDL_MOUSEBUTTONUP);
}

void input_fly(Viewer *viewer, float seconds) {
    const bool *keys = viewer->input.keys;
    const vec3s way = {{(float)(keys[SDL_SCANCODE_D] - keys[SDL_SCANCODE_A]),
                        (float)(keys[SDL_SCANCODE_E] - keys[SDL_SCANCODE_Q]),
                        (float)(keys[SDL_SCANCODE_W] - keys[SDL_SCANCODE_S])}};
    viewer->input.is_flying = !glms_vec3_eq(way, 0);
    const float speed =
        fly_speed(&viewer->fly, &viewer->document.info) * (viewer->input.modifiers & KMOD_SHIFT ? 4 : 1);
    if (viewer->input.is_flying) fly_move(&viewer->fly, glms_vec3_scale(glms_vec3_normalize(way), speed * seconds));
}
