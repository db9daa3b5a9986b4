// Lists the controls that a frame of the viewer draws. The linker puts these hooks around the calls of ui.h.
#pragma once

#include "app/ui/ui.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    CONTROL_BUTTON,
    CONTROL_CHECKBOX,
    CONTROL_CHOICE,
    CONTROL_COLOR,
    CONTROL_FIELD,
    CONTROL_AREA,
    CONTROL_FOLD
} ControlKind;

typedef struct {
    ControlKind kind;
    char name[512]; // the ids that were pushed, then its own, with a slash after each
    unsigned id;    // Dear ImGui's
    Rect rect;
    int choices;
    bool is_open; // a fold
    bool is_mixed;
} Control;

// Those of the last frame that could be seen.
int control_count(void);
Control control_at(int index);
int control_with_repeated_id(void); // -1 if there is none

int popup_count(void);
Rect popup_rect(void);
bool font_has(unsigned character);

#ifdef __cplusplus
}
#endif
