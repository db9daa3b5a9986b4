#include "app/viewer/keyboard.h"

#include <stdlib.h>
#include <string.h>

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

char *shortcut_keys(const Shortcut *row) {
    if (is_lone_letter(row) && !row->modifiers) return needed(strdup(label_at(place_of(row))));
    if (row->key || row->keys[strspn(row->keys, "WASDQE, ")]) return needed(strdup(row->keys));
    char *text = needed(strdup(""));
    for (const char *at = row->keys; *at; at++) {
        char *longer = strchr(", ", *at) ? format_text("%s%c", text, *at)
                                         : format_text("%s%s", text, label_at(place_on_qwerty(*at - 'A' + SDLK_a)));
        free(text);
        text = longer;
    }
    return text;
}
