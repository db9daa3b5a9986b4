// The whole state of the window.
#pragma once

#include "app/context.h"
#include "app/viewer/comparison.h"
#include "app/viewer/meter.h"
#include "app/viewer/resolution.h"

// What a key or a button asks for. It is done after the frame's widgets, so that a half-typed field is committed first.
typedef enum {
    ACTION_NONE,
    ACTION_FRAME,
    ACTION_FLIP,
    ACTION_WIPE,
    ACTION_PLAY,
    ACTION_PANEL,
    ACTION_MARKERS,
    ACTION_HELP,
    ACTION_SCREENSHOT,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_ADD_LAMP,
    ACTION_DUPLICATE_LAMP,
    ACTION_DELETE_LAMP,
    ACTION_SAVE,
    ACTION_SAVE_AS,
    ACTION_ASK_OPEN,
    ACTION_OPEN,
    ACTION_RELOAD,
    ACTION_QUIT,
    ACTION_FAIR,
    ACTION_MATCH,
    ACTION_CONFIRM, // this and the rest answer a dialog
    ACTION_DISCARD,
    ACTION_CANCEL
} Action;

typedef enum {
    DIALOG_NONE,
    DIALOG_HELP,
    DIALOG_UNSAVED,
    DIALOG_CHANGED_ON_DISK,
    DIALOG_OVERWRITE,
    DIALOG_SAVE_AS,
    DIALOG_OPEN
} DialogKind;

typedef struct {
    DialogKind kind;
    bool is_new;
    Action afterward; // what waits for the edits to be saved or given up
    char path[VALUE_SIZE];
    char to_open[VALUE_SIZE];
} Dialog;

typedef enum { TAB_MIX, TAB_LIGHT, TAB_COMPARE, TAB_MEASURE, TAB_SCENE, TAB_COUNT } Tab;

typedef struct {
    Tab tab;
    HrSetting *settings; // the whole table
    int setting_count;
    float dragged;                // the unrounded value of the fader in hand
    int revealed_lamp[TAB_COUNT]; // the last that each tab's list scrolled to
    double timeline_start;
    char camera_name[128];
    int emitter;
    int volume;
    bool shows_times;
} Panel;

typedef struct {
    bool keys[SDL_NUM_SCANCODES];
    enum { DRAG_NOTHING, DRAG_LOOK, DRAG_ORBIT, DRAG_DIVIDER, DRAG_MARKER } drag;
    Uint16 modifiers;
    bool is_flying;
    bool has_turned;
    bool was_warped;
    bool has_dragged; // far enough to be no click
    Point pressed_at;
    vec3s grip; // from the pointer to the marker that it holds, and that marker's depth
} Input;

typedef struct {
    Context context;
    Document document;
    Fly fly;
    Mixer mixer;
    Comparison comparison;
    Meter meter;
    Resolution resolution;
    Panel panel;
    Dialog dialog;
    Input input;
    Action action;
    int selecting; // becomes the selected light after this frame's widgets
    Rect picture;
    HrFrame frame; // the last one drawn
    HrView view;
    float range;
    double time;
    double loading_since;
    bool is_playing;
    bool shows_panel;
    bool shows_markers;
    bool is_drawing_ui;
    bool is_done;
} Viewer;

// loop.c: returns when the user quits.
void viewer_loop(Viewer *viewer);

// input.c
bool input_take_events(Viewer *viewer); // returns whether there were any
bool input_is_behind(void);             // presses are still waiting
void input_fly(Viewer *viewer, float seconds);

typedef struct {
    const char *keys;
    const char *help;
    SDL_Keycode key; // 0 for a row that is only help
    Uint16 modifiers;
    Action action;
} Shortcut;

extern const Shortcut SHORTCUTS[]; // ends with a NULL `keys`

// actions.c
void perform(Viewer *viewer, Action action);

// files.c: the actions that could lose work, and their questions.
void files_perform(Viewer *viewer, Action action);
bool files_watch(Viewer *viewer); // returns whether anything changed
void show_dialog(Viewer *viewer, DialogKind kind);

// picture.c
void picture_describe(Viewer *viewer, float scale);
void picture_draw(Viewer *viewer);
float picture_distance_ahead(Viewer *viewer); // to the surface in its middle, or else to the camera's target
void picture_save(Viewer *viewer);

// What is drawn over the picture, and handles the left button there.
void markers_draw(Viewer *viewer);
void move_lamp(Viewer *viewer, int lamp, vec3s position);
void turn_sun(Viewer *viewer, vec3s toward_sun);
void overlay_draw(Viewer *viewer);
Rect draw_tag(Point anchor, Point alignment, Ink ink, const char *text); // alignment: 0 to 1 across and down
