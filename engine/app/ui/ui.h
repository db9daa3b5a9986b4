// The few Dear ImGui calls that the viewer needs, for C. Lengths are in window units.
//
// A `label` or an `id` is ours and may hold ImGui's "##". A `text` may be the user's, and is shown as it stands.
#pragma once

#include <SDL.h>
#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    float x;
    float y;
} Point;

typedef struct {
    float x;
    float y;
    float width;
    float height;
} Rect;

typedef uint32_t Ink; // 0xrrggbbaa

static const Ink INK_TEXT = 0xe8e6e3ff;
static const Ink INK_DIM = 0x9b9ca4ff;
static const Ink INK_ACCENT = 0xf2a949ff;
static const Ink INK_RIVAL = 0x6fb4ffff;
static const Ink INK_ERROR = 0xff8a7aff;
static const Ink INK_PANEL = 0x1e1f24ff;
static const Ink INK_WELL = 0x121317ff;
static const Ink INK_RAISED = 0x34363eff;
static const Ink INK_HOVER = 0x474a55ff;
static const Ink INK_LEVEL = 0x70512bff;
static const Ink INK_BACKING = 0x121317d8;

// ---- The frame (host.cpp) ----

void ui_open(SDL_Window *window, SDL_GLContext gl);
void ui_close(void);
void ui_event(const SDL_Event *event);
void ui_begin_frame(void);
void ui_end_frame(void);

typedef struct {
    Point at;
    Point moved;
    bool pressed; // this and the next: the left button
    bool held;
    bool shift;
    bool is_over_ui;
} Pointer;

Pointer ui_pointer(void);
bool ui_is_typing(void);
void ui_finish_typing(void); // commits the field that is being typed in, when it is next drawn
bool ui_has_committed(void); // a field, in the frame before this one
Point ui_window_size(void);
float ui_em(void); // the font's size, which all layout is measured in

// ---- Layout (widgets.cpp) ----

void ui_begin_pane(const char *id, Rect rect);
void ui_end_pane(void);
void ui_begin_dialog(float width); // centred, over everything
void ui_end_dialog(void);
void ui_begin_scroll(const char *id, float height); // a height of 0 or less leaves that much room below
void ui_end_scroll(void);
// Calls `draw` only for the rows that show.
void ui_rows(int count, void (*draw)(void *user, int row), void *user);
void ui_reveal_row(int row); // scrolls to it, if it does not show
void ui_push_id(const char *text);
void ui_pop_id(void);
void ui_same_line(void);
void ui_column(float x); // continues the line at x
void ui_gap(void);
Point ui_room(void);
float ui_spacing(void);
float ui_row_height(void);

// ---- Widgets (widgets.cpp, field.cpp). A width of 0 fits the label; a negative one leaves that much room. ----

typedef enum { BUTTON_PLAIN, BUTTON_ON, BUTTON_DISABLED } ButtonStyle;

void ui_text(Ink ink, const char *text);    // wraps
void ui_caption(Ink ink, const char *text); // lines up with the widget that follows
void ui_heading(const char *text);
bool ui_fold(const char *text, bool starts_open);
void ui_tooltip(const char *title, const char *text); // for the last widget; `title` may be NULL
bool ui_button(const char *label, float width, ButtonStyle style);
bool ui_checkbox(const char *label, bool *value);
bool ui_choice(const char *id, float width, const char *const *texts, int *chosen); // `texts` ends with NULL
typedef enum { COLOR_IDLE, COLOR_PICKED, COLOR_CANCELLED } ColorEvent; // Escape cancels a drag in the picker
ColorEvent ui_color(const char *id, float srgb[3]);
bool ui_close_popup(void); // a list of choices or a colour picker; returns whether one was open
// Marks the next field, checkbox or choice as standing for several values that differ. Whatever is typed into such a
// field is committed, even the value that it shows.
void ui_mark_next_mixed(bool is_mixed);
void ui_swatch(Ink ink);

typedef enum { FIELD_IDLE, FIELD_TYPED, FIELD_COMMITTED } FieldEvent;

// `text` holds the current value, and then what was typed. Enter or leaving the field commits a change, and
// Escape takes it back.
FieldEvent ui_field(const char *id, float width, const char *hint, char *text, size_t size);
void ui_focus_next(void);

typedef struct {
    float start;    // the value when the drag began
    float distance; // in ems to the right; exactly 0 once Escape has cancelled it
    bool is_cancelled;
} FieldDrag;

// Lets the last field, which shows `value`, be dragged sideways. Returns whether the drag has moved.
bool ui_field_drag(float value, FieldDrag *drag);

typedef struct {
    Rect rect;
    bool hovered;
    bool pressed;
    bool held;
    bool cancelled; // Escape has just ended the hold
} Touch;

// Room for a widget that the caller draws.
Touch ui_area(const char *id, float width, float height);
Rect ui_space(float width, float height); // likewise, for what is only shown

// ---- Drawing (widgets.cpp): into the current pane, or outside any onto the picture ----

void ui_fill(Rect rect, Ink ink, float rounding);
void ui_line(Point from, Point to, Ink ink, float thickness);
void ui_circle(Point center, float radius, Ink ink, float thickness); // a thickness of 0 fills it
void ui_write(Rect within, Ink ink, const char *text);                // at the left, halfway down; cut off at the right
// A wrapped text on a backing, above everything. Returns its height.
float ui_message(Point bottom_left, float most_width, Ink ink, const char *text);
float ui_text_width(const char *text);

#ifdef __cplusplus
}
#endif
