// What the C tests share: scenes from text, pictures from the real driver, and a folder to write in.
#pragma once

#include "app/console.h"
#include "base/geometry.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { WIDTH = 160, HEIGHT = 120 };

// Leaves only what the formulas say in the picture.
#define PLAIN "antialias: false, occlusion: false, dither: false"

// Group fixtures. With them, any message from OpenGL's debug output, or a feedback loop, fails the test that drew.
int gl_setup(void **state);
int gl_teardown(void **state);
HrRenderer *renderer(void);
void assert_gl_is_quiet(void);

#define RUN_WITH_GL(tests) cmocka_run_group_tests(tests, gl_setup, gl_teardown)

// A scene that must open. Its files are in the scratch folder.
HrScene *scene_from(const char *format, ...) PRINTF_LIKE(1);
HrScene *scene_at(const char *path);
const char *last_warning(void);
void set(HrScene *scene, const char *path, const char *format, ...) PRINTF_LIKE(3);
void add(HrScene *scene, const char *list, const char *format, ...) PRINTF_LIKE(3);
float number(HrScene *scene, const char *path);

typedef struct {
    uint8_t rgb[HEIGHT][WIDTH][3];
} Picture;

// These fill in the frame's size.
HrFrame sized(HrFrame frame);
Picture draw(HrScene *scene, HrFrame frame);
Picture draw_cold(HrScene *scene, HrFrame frame);        // with a renderer that has drawn nothing before
Picture draw_on_one_core(HrScene *scene, HrFrame frame); // likewise
Picture settled(HrScene *scene, HrFrame frame);          // draws drafts until they no longer improve
HrProbe probe(HrScene *scene, HrFrame frame, int x, int y);
HrStats stats(HrScene *scene, HrFrame frame);
bool pass_ran(HrScene *scene, HrFrame frame, const char *name);

int largest_difference(const Picture *a, const Picture *b);

#define assert_near(value, expected, tolerance) \
    assert_near_at((double)(value), (double)(expected), (double)(tolerance), #value, __FILE__, __LINE__)
void assert_near_at(double value, double expected, double tolerance, const char *what, const char *file, int line);
void assert_contains(const char *text, const char *part);

// The same numbers in every run.
float random_between(float low, float high);

// The tests run in a folder of their own, which CTest gives them.
void write_file(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);
char *read_text(const char *path); // for the caller to free
