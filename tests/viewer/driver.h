// Runs the real viewer with no display, and feeds it the events that a user's hands would.
#pragma once

#include "app/viewer/viewer.h"
#include "support/harness.h"
#include "viewer/controls.h"

// Writes the scene, opens it in a window of this size, and hands the viewer to `script`. A NULL `scene` opens the
// last one again, with what the viewer remembers of it.
void drive(const char *scene, int width, int height, void (*script)(Viewer *viewer));

void frames(int count);
void draw_picture(void); // a frame in which the picture is drawn too, which the others skip for speed

void move_to(Point point);
void press(Point point);
void release(void);
void click(Point point);
void drag(Point from, Point to);
void wheel(int notches);
void key(SDL_Keycode code, Uint16 modifiers);
void type(const char *text);
void enter(Point field, const char *text); // clicks, types and presses Enter
void undo_all(void);

Point within(Rect rect, float across, float down);
Point middle(Control control);
Control control_named(const char *ending);
const char *scene_text(void);
