#include "app/mixing/mixer.h"

#include <stdlib.h>
#include <string.h>

LightPath light_path(int light, const char *key) {
    LightPath path;
    const char *dot = *key ? "." : "";
    if (light >= 0)
        snprintf(path.text, sizeof path.text, "lamps.%d%s%s", light, dot, key);
    else
        snprintf(path.text, sizeof path.text, "%s%s%s", light == SELECTED_SUN ? "sun" : "ambient", dot, key);
    return path;
}

const char *light_name(const Mixer *mixer, int light) {
    return light >= 0 ? mixer->lamps[light].name : light == SELECTED_SUN ? "the sun" : "the ambient light";
}

void color_for_display(const Document *document, const float color[3], float srgb[3]) {
    const bool is_linear = number_at(document, "render.space") == 0;
    const float top = fmaxf(glms_vec3_max(vector_of(color)), 1);
    for (int i = 0; i < 3; i++) {
        const float value = fmaxf(color[i], 0) / top;
        srgb[i] = !is_linear ? value : value < 0.0031308F ? 12.92F * value : 1.055F * powf(value, 1 / 2.4F) - 0.055F;
    }
}

Ink ink_of(const float srgb[3]) {
    Ink ink = 0;
    for (int i = 0; i < 3; i++) ink = (ink | (Ink)lroundf(glm_clamp_zo(srgb[i]) * 255)) << 8;
    return ink | 0xff;
}

static void read_place_and_color(LampChannel *lamp, const Document *document, int index) {
    float color[3] = {0};
    numbers_at(document, light_path(index, "position").text, lamp->position.raw, 3);
    numbers_at(document, light_path(index, "color").text, color, 3);
    color_for_display(document, color, color);
    lamp->is_off = number_at(document, light_path(index, "enabled").text) == 0;
    lamp->ink = lamp->is_off ? INK_HOVER : ink_of(color);
}

// `known` maps the names met so far to their places.
static int find_group(Mixer *mixer, json_t *known, const char *name) {
    if (!*name) return -1;
    const json_t *place = json_object_get(known, name);
    if (place) return (int)json_integer_value(place);
    json_object_set_new(known, name, json_integer(mixer->group_count));
    mixer->groups[mixer->group_count] = (GroupChannel){.name = needed(strdup(name))};
    return mixer->group_count++;
}

static void read_lamps(Mixer *mixer, const Document *document, json_t *known) {
    double logarithms = 0;
    for (int i = 0; i < mixer->lamp_count; i++) {
        LampChannel *lamp = &mixer->lamps[i];
        const char *name = hr_scene_name(document->scene, "lamps", i, NULL);
        lamp->name = name && *name ? needed(strdup(name)) : format_text("lamp %d", i);
        lamp->group = find_group(mixer, known, text_at(document, light_path(i, "group").text));
        read_place_and_color(lamp, document, i);
        const float intensity = number_at(document, light_path(i, "intensity").text);
        logarithms += intensity > 0 ? (double)log10f(intensity) : 0;
    }
    mixer->typical_intensity = (float)pow(10, trunc(logarithms / fmax(mixer->lamp_count, 1)));
}

// Where an old lamp is now. Adding or removing one moves the indices of others, but not their positions.
static int follow_lamp(const Mixer *mixer, const Mixer *old, int index) {
    if (index < 0 || mixer->lamp_count == old->lamp_count) return index;
    const int guesses[] = {index, index + mixer->lamp_count - old->lamp_count};
    for (int i = 0; i < COUNT_OF(guesses); i++)
        if (guesses[i] >= 0 && guesses[i] < mixer->lamp_count &&
            glms_vec3_eqv(mixer->lamps[guesses[i]].position, old->lamps[index].position))
            return guesses[i];
    return SELECTED_NOTHING;
}

static void keep_switches(Mixer *mixer, const Mixer *old, const json_t *known) {
    memcpy(mixer->terms, old->terms, sizeof mixer->terms);
    if (old->lamp_count) mixer->typical_intensity = old->typical_intensity; // or the faders would change their scale
    memcpy(mixer->filter, old->filter, sizeof mixer->filter);
    mixer->selected = follow_lamp(mixer, old, old->selected);
    for (int i = 0; i < old->group_count; i++) {
        const json_t *place = json_object_get(known, old->groups[i].name);
        if (place) mixer->groups[json_integer_value(place)].switches = old->groups[i].switches;
    }
    for (int i = 0; i < old->lamp_count; i++) {
        const int now = follow_lamp(mixer, old, i);
        if (now >= 0) mixer->lamps[now].switches = old->lamps[i].switches;
    }
}

void mixer_update(Mixer *mixer, const Document *document, bool is_dragging) {
    if (mixer->layout == document->layout) return;
    const int count = hr_scene_count(document->scene, "lamps", NULL);
    if (is_dragging && count == mixer->lamp_count) {
        if (mixer->selected >= 0) read_place_and_color(&mixer->lamps[mixer->selected], document, mixer->selected);
        return;
    }
    Mixer old = *mixer;
    const size_t room = (size_t)count + 1;
    *mixer = (Mixer){.groups = needed(calloc(room, sizeof *mixer->groups)),
                     .lamps = needed(calloc(room, sizeof *mixer->lamps)),
                     .muted_lamps = needed(calloc(room, sizeof *mixer->muted_lamps)),
                     .matches = needed(calloc(room, sizeof *mixer->matches)),
                     .lamp_count = count,
                     .selected = SELECTED_NOTHING,
                     .layout = document->layout,
                     .opened = document->opened};
    json_t *known = needed(json_object());
    read_lamps(mixer, document, known);
    if (old.opened == document->opened) keep_switches(mixer, &old, known);
    json_decref(known);
    mixer_free(&old);
    mixer_filter(mixer);
}

void mixer_filter(Mixer *mixer) {
    mixer->match_count = 0;
    for (int i = 0; i < mixer->lamp_count; i++) {
        const LampChannel *lamp = &mixer->lamps[i];
        if (strcasestr(lamp->name, mixer->filter) ||
            (lamp->group >= 0 && strcasestr(mixer->groups[lamp->group].name, mixer->filter)))
            mixer->matches[mixer->match_count++] = i;
    }
}

static Switches either(Switches first, Switches second) {
    return (Switches){first.is_muted || second.is_muted, first.is_soloed || second.is_soloed};
}

static Switches with_its_group(const Mixer *mixer, const LampChannel *lamp) {
    return lamp->group < 0 ? lamp->switches : either(lamp->switches, mixer->groups[lamp->group].switches);
}

static Switches any_lamp(const Mixer *mixer) {
    Switches any = {0};
    for (int i = 0; i < mixer->lamp_count; i++) any = either(any, with_its_group(mixer, &mixer->lamps[i]));
    return any;
}

static Switches any_term(const Mixer *mixer) {
    Switches any = {0};
    for (int term = 0; term < TERM_COUNT; term++) any = either(any, mixer->terms[term]);
    return any;
}

bool mixer_is_silencing(const Mixer *mixer) {
    const Switches any = either(any_lamp(mixer), any_term(mixer));
    return any.is_muted || any.is_soloed;
}

void mixer_clear_switches(Mixer *mixer) {
    memset(mixer->terms, 0, sizeof mixer->terms);
    for (int i = 0; i < mixer->group_count; i++) mixer->groups[i].switches = (Switches){0};
    for (int i = 0; i < mixer->lamp_count; i++) mixer->lamps[i].switches = (Switches){0};
}

// A soloed lamp keeps its own glare, and loses the sun's.
void mixer_apply(Mixer *mixer, HrFrame *frame) {
    const Switches lamps = any_lamp(mixer);
    const bool any_solo = lamps.is_soloed || any_term(mixer).is_soloed;
    frame->muted_terms = any_solo ? 1U << HR_TERM_EMISSIVE : 0;
    for (int term = 0; term < TERM_COUNT; term++) {
        const bool carries_lamps = term == HR_TERM_LAMP || term == HR_TERM_SPECULAR;
        const bool is_heard = !any_solo || mixer->terms[term].is_soloed || (carries_lamps && lamps.is_soloed);
        if (mixer->terms[term].is_muted || !is_heard) frame->muted_terms |= 1U << term;
    }
    if (lamps.is_soloed && !mixer->terms[HR_TERM_SUN].is_soloed) frame->flags |= HR_FRAME_MUTE_SUN;
    for (int i = 0; i < mixer->lamp_count; i++) {
        const Switches own = with_its_group(mixer, &mixer->lamps[i]);
        mixer->muted_lamps[i] = own.is_muted || (lamps.is_soloed && !own.is_soloed);
    }
    frame->muted_lamps = lamps.is_muted || lamps.is_soloed ? mixer->muted_lamps : NULL;
    frame->selected_lamp = mixer->selected >= 0 ? mixer->selected + 1 : 0;
}

void mixer_free(Mixer *mixer) {
    for (int i = 0; i < mixer->group_count; i++) free(mixer->groups[i].name);
    for (int i = 0; i < mixer->lamp_count; i++) free(mixer->lamps[i].name);
    free(mixer->groups);
    free(mixer->lamps);
    free(mixer->muted_lamps);
    free(mixer->matches);
}
