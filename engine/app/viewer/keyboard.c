#include "app/viewer/keyboard.h"

#include <stdlib.h>
#include <string.h>

// clang-format off
const Shortcut SHORTCUTS[] = {
    {"W A S D", "Fly; the keys go by position"},
    {"Q, E", "Sink, rise"},
    {"Shift", "Fly faster; drag a fader finely"},
    {"Right drag", "Look around"},
    {"Alt + drag", "Orbit"},
    {"Wheel", "Set the flying speed"},
    {"F", "Frame the selection, or else the scene", SDLK_f, 0, ACTION_FRAME},
    {"M", "Flip between ephenation and linear, or another rival", SDLK_m, 0, ACTION_FLIP},
    {"C", "Show both, split by a divider", SDLK_c, 0, ACTION_WIPE},
    {"Space", "Pause or play", SDLK_SPACE, 0, ACTION_PLAY},
    {"H", "Hide the panel", SDLK_h, 0, ACTION_PANEL},
    {"L", "Hide the markers and handles", SDLK_l, 0, ACTION_MARKERS},
    {"N", "Add a lamp on the surface under the pointer", SDLK_n, 0, ACTION_ADD_LAMP},
    {"Ctrl + A", "Open the Add menu", SDLK_a, KMOD_CTRL, ACTION_ADD_MENU},
    {"Esc", "Stop placing, or select nothing", SDLK_ESCAPE, 0, ACTION_ESCAPE},
    {"Ctrl + D", "Duplicate the selection", SDLK_d, KMOD_CTRL, ACTION_DUPLICATE},
    {"Delete", "Delete the selection", SDLK_DELETE, 0, ACTION_DELETE},
    {"G", "Show the handles that move", SDLK_g, 0, ACTION_MOVE_TOOL},
    {"R", "Show those that turn", SDLK_r, 0, ACTION_TURN_TOOL},
    {"T", "Show those that scale", SDLK_t, 0, ACTION_SCALE_TOOL},
    {"K", "Make the lamp a spot, or a point again", SDLK_k, 0, ACTION_SPOT},
    {"I", "Aim the lamp or the sun with the next click", SDLK_i, 0, ACTION_AIM},
    {"Ctrl + Z", "Undo", SDLK_z, KMOD_CTRL, ACTION_UNDO},
    {"Ctrl + Y", "Redo; so does Ctrl + Shift + Z", SDLK_y, KMOD_CTRL, ACTION_REDO},
    {"", "", SDLK_z, KMOD_CTRL | KMOD_SHIFT, ACTION_REDO},
    {"Ctrl + S", "Save; with Shift, under a new name", SDLK_s, KMOD_CTRL, ACTION_SAVE},
    {"", "", SDLK_s, KMOD_CTRL | KMOD_SHIFT, ACTION_SAVE_AS},
    {"Ctrl + O", "Open a scene or a model; or drop one on the window", SDLK_o, KMOD_CTRL, ACTION_ASK_OPEN},
    {"Ctrl + P", "Save a picture of any size", SDLK_p, KMOD_CTRL, ACTION_SAVE_PICTURE},
    {"Ctrl + E", "Export as glTF or as a three.js page", SDLK_e, KMOD_CTRL, ACTION_EXPORT},
    {"Ctrl + B", "Store this view as a named camera", SDLK_b, KMOD_CTRL, ACTION_STORE_VIEW},
    {"F5", "Reload", SDLK_F5, 0, ACTION_RELOAD},
    {"F12", "Save a screenshot", SDLK_F12, 0, ACTION_SCREENSHOT},
    {"F1", "List these keys", SDLK_F1, 0, ACTION_HELP},
    {"Ctrl + Q", "Quit", SDLK_q, KMOD_CTRL, ACTION_QUIT},
    {0},
};
// clang-format on

enum { LETTERS = 26 };

bool is_flying_key(SDL_Scancode place) {
    return place == SDL_SCANCODE_W || place == SDL_SCANCODE_A || place == SDL_SCANCODE_S || place == SDL_SCANCODE_D ||
           place == SDL_SCANCODE_Q || place == SDL_SCANCODE_E;
}

static SDL_Scancode place_on_qwerty(SDL_Keycode letter) { return (SDL_Scancode)(SDL_SCANCODE_A + letter - SDLK_a); }

static bool is_lone_letter(const Shortcut *row) {
    return row->key >= SDLK_a && row->key <= SDLK_z && !(row->modifiers & KMOD_CTRL);
}

static bool is_free(const SDL_Scancode places[LETTERS], SDL_Scancode place) {
    for (int i = 0; i < LETTERS; i++)
        if (places[i] == place) return false;
    return place != SDL_SCANCODE_UNKNOWN && !is_flying_key(place);
}

// A command is on the key with its letter. Where that key flies, or the layout lacks the letter, it takes the letter's
// place on QWERTY, or else a spare key. Each round serves all commands before the next, so none loses a better key.
static SDL_Scancode place_of(const Shortcut *wanted) {
    static const char SPARE[] = "vbxzyuiopjklhnmgtrfc";
    SDL_Scancode places[LETTERS] = {0};
    for (int round = 0; round < 2 + (int)strlen(SPARE); round++) {
        for (const Shortcut *row = SHORTCUTS; row->keys; row++) {
            if (!is_lone_letter(row) || places[row->key - SDLK_a]) continue;
            const SDL_Scancode place = round == 0 ? SDL_GetScancodeFromKey(row->key)
                                                  : place_on_qwerty(round == 1 ? row->key : SPARE[round - 2]);
            if (is_free(places, place)) places[row->key - SDLK_a] = place;
        }
    }
    return places[wanted->key - SDLK_a];
}

Action shortcut_for(const SDL_Keysym *pressed) {
    const bool control = pressed->mod & KMOD_CTRL;
    const Uint16 modifiers = control ? KMOD_CTRL | (pressed->mod & KMOD_SHIFT ? KMOD_SHIFT : 0) : 0;
    // On a layout without Latin letters, a letter goes by its place on an English one.
    const bool is_foreign = pressed->sym > 0x24f && pressed->scancode <= SDL_SCANCODE_Z;
    const SDL_Keycode key = is_foreign ? SDLK_a + (SDL_Keycode)(pressed->scancode - SDL_SCANCODE_A) : pressed->sym;
    for (const Shortcut *row = SHORTCUTS; row->keys; row++)
        if (row->key && row->modifiers == modifiers &&
            (is_lone_letter(row) ? place_of(row) == pressed->scancode : row->key == key))
            return row->action;
    return ACTION_NONE;
}

static const char *label_at(SDL_Scancode place) {
    const char *label = SDL_GetKeyName(SDL_GetKeyFromScancode(place));
    return *label ? label : SDL_GetScancodeName(place);
}

KeyNames shortcut_keys(const Shortcut *row) {
    KeyNames names = {""};
    const bool flies = !row->key && !row->keys[strspn(row->keys, "WASDQE, ")];
    if (!flies) SDL_strlcpy(names.text, is_lone_letter(row) ? label_at(place_of(row)) : row->keys, sizeof names.text);
    for (const char *at = row->keys; flies && *at; at++)
        SDL_strlcat(names.text, strchr(", ", *at) ? (char[]){*at, 0} : label_at(place_on_qwerty(*at - 'A' + SDLK_a)),
                    sizeof names.text);
    return names;
}

KeyNames keys_for(Action action) {
    for (const Shortcut *row = SHORTCUTS; row->keys; row++)
        if (row->key && row->action == action) return shortcut_keys(row);
    return (KeyNames){""};
}

KeyNames flying_keys(void) { return shortcut_keys(&(Shortcut){"W A S D"}); }

char *help_with_keys(const char *help, Action action) {
    const KeyNames keys = keys_for(action);
    return *keys.text ? format_text("%s (%s)", help, keys.text) : format_text("%s", help);
}
