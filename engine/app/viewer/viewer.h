// The whole state of the window.
#pragma once

#include "app/context.h"
#include "app/edit/editor.h"
#include "app/edit/selection.h"
#include "app/files/browser.h"
#include "app/files/recovery.h"
#include "app/handles/state.h"
#include "app/mixing/comparison.h"
#include "app/mixing/meter.h"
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
    ACTION_MOVE_TOOL,
    ACTION_TURN_TOOL,
    ACTION_SCALE_TOOL,
    ACTION_SNAP,
    ACTION_SPOT,
    ACTION_AIM,
    ACTION_HELP,
    ACTION_SCREENSHOT,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_ADD_LAMP,
    ACTION_ADD_MENU,
    ACTION_ADD_PRESET,
    ACTION_DUPLICATE,
    ACTION_DELETE,
    ACTION_ESCAPE,
    ACTION_CANCEL_DRAG,
    ACTION_SAVE,
    ACTION_SAVE_AS,
    ACTION_SAVE_PICTURE,
    ACTION_EXPORT,
    ACTION_STORE_VIEW,
    ACTION_ADD_MODEL, // browses for one
    ACTION_DROP,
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
    DIALOG_OVERWRITE_PICTURE,
    DIALOG_OVERWRITE_EXPORT,
    DIALOG_RECOVER,
    DIALOG_SCENE_BESIDE,
    DIALOG_DROPPED_MODEL,
    DIALOG_SAVE_AS,
    DIALOG_SAVE_PICTURE,
    DIALOG_EXPORT,
    DIALOG_ADD_MODEL,
    DIALOG_OPEN
} DialogKind;

static inline bool dialog_browses(DialogKind kind) { return kind >= DIALOG_SAVE_AS && kind <= DIALOG_OPEN; }

typedef struct {
    char width[16]; // as typed
    char height[16];
    int quality;
} Still;

typedef struct {
    DialogKind kind;
    Action afterward; // what waits for the edits to be saved or given up
    char path[VALUE_SIZE];
    char to_open[VALUE_SIZE];
    Browser browser;
    Still still;
} Dialog;

typedef enum { TAB_MIX, TAB_LIGHT, TAB_COMPARE, TAB_MEASURE, TAB_SCENE, TAB_COUNT } Tab;

typedef struct {
    int object;
    int index; // among its model's materials
    char clicked[128];
} MaterialChoice;

typedef struct {
    Tab tab;
    MaterialChoice material;
    HrSetting *settings; // the whole table
    int setting_count;
    float dragged;                // the unrounded value of the fader in hand
    double before_drag;           // what Escape gives back to the fader, the timeline or the divider in hand
    int revealed_lamp[TAB_COUNT]; // the last that each tab's list scrolled to
    double timeline_start;
    char camera_name[128];
    bool shows_times;
    int pressed_look; // the button in the row of looks, counted from 1
} Panel;

typedef struct {
    bool keys[SDL_NUM_SCANCODES];
    enum { DRAG_NOTHING, DRAG_SPENT, DRAG_LOOK, DRAG_ORBIT, DRAG_DIVIDER, DRAG_MARKER } drag;
    Uint16 modifiers;
    bool is_flying;
    bool has_turned;
    bool was_warped;
    bool has_dragged; // far enough to be no click
    Point pressed_at;
} Input;

typedef struct {
    Context context;
    SDL_GLContext spare_gl; // made when a picture first takes long
    Document document;
    Recovery recovery;
    uint64_t remembered_view;
    unsigned left_lying; // the document's `opened` when the offer to stand its model up was declined
    Fly fly;
    Mixer mixer;
    Selection selection;
    Outlined outlined;
    Editor editor;
    Comparison comparison;
    Meter meter;
    Resolution resolution;
    Panel panel;
    Dialog dialog;
    Input input;
    Handles handles;
    Action action;
    Rect picture;
    HrFrame frame;  // the last one drawn
    float progress; // of its traced light; 1 when there is no more to come
    HrView view;
    float range;
    double time;
    double loading_since;
    bool is_playing;
    bool shows_panel;
    bool shows_markers;
    bool is_drawing_ui;
    bool is_taking_screenshot;
    bool is_done;
} Viewer;
