// The lights as the panel lists them, and which of them are muted or soloed. None of this is saved.
#pragma once

#include "app/viewer/fly.h"

enum { TERM_COUNT = HR_TERM_SPECULAR + 1 };
enum { SELECTED_NOTHING = -3, SELECTED_AMBIENT = -2, SELECTED_SUN = -1 }; // from 0 up, a lamp

typedef struct {
    bool is_muted;
    bool is_soloed;
} Switches;

typedef struct {
    char *name;
    Switches switches;
} GroupChannel;

typedef struct {
    char *name; // its own, or else one made from its index
    vec3s position;
    Ink ink;
    bool is_off;
    int group; // -1 for none
    Switches switches;
} LampChannel;

typedef struct {
    Switches terms[TERM_COUNT];
    GroupChannel *groups;
    LampChannel *lamps;
    bool *muted_lamps;
    int *matches; // the lamps that pass the filter
    int group_count;
    int lamp_count;
    int match_count;
    int selected;
    float typical_intensity; // the middle of the lamps' faders
    char filter[128];
    unsigned layout; // the document's, when the lists were made
    unsigned opened;
} Mixer;

// Reads all lamps again if they may have changed, but during a drag only the selected one.
void mixer_update(Mixer *mixer, const Document *document, bool is_dragging);
void mixer_filter(Mixer *mixer);
bool mixer_is_silencing(const Mixer *mixer);
void mixer_clear_switches(Mixer *mixer);
void mixer_apply(Mixer *mixer, HrFrame *frame);
void mixer_free(Mixer *mixer);

// Of a lamp, the sun or the ambient light. An empty key gives the light itself.
typedef struct {
    char text[64];
} LightPath;

LightPath light_path(int light, const char *key);
const char *light_name(const Mixer *mixer, int light);

// A colour in the scene's working space as the display shows it; one past white is dimmed to fit.
void color_for_display(const Document *document, const float color[3], float srgb[3]);
Ink ink_of(const float srgb[3]);
