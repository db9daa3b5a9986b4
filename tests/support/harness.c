#include "support/harness.h"

#include <GL/glew.h> // before any other OpenGL header
#include <sched.h>

#include "app/context.h"
#include "app/system/clock.h"
#include "support/feedback.h"

static Context context;
static char gl_complaint[512];
static char warning[1024];

static void GLAPIENTRY on_debug_output(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                       const GLchar *message, const void *user) {
    (void)source, (void)id, (void)length, (void)user;
    if (severity != GL_DEBUG_SEVERITY_NOTIFICATION && type != GL_DEBUG_TYPE_PERFORMANCE)
        snprintf(gl_complaint, sizeof gl_complaint, "%s", message);
}

int gl_setup(void **state) {
    (void)state;
    if (context_open_unseen(&context)) return -1;
    glewInit();
    if (!GLEW_KHR_debug) return 0;
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(on_debug_output, NULL);
    return 0;
}

// The driver stays loaded, or the leak checker could not tell its memory from ours.
int gl_teardown(void **state) {
    (void)state;
    hr_renderer_destroy(context.renderer);
    context.renderer = NULL;
    return *gl_complaint;
}

HrRenderer *renderer(void) { return context.renderer; }

void assert_gl_is_quiet(void) {
    char complaint[sizeof gl_complaint];
    memcpy(complaint, gl_complaint, sizeof complaint);
    gl_complaint[0] = '\0';
    assert_string_equal(complaint, "");
    const char *sampler = feedback_take_sampler();
    if (*sampler) fail_msg("the sampler %s read a texture that was attached", sampler);
}

static void on_message(void *user, bool is_error, const char *message) {
    (void)user;
    if (!is_error) snprintf(warning, sizeof warning, "%s", message);
}

const char *last_warning(void) { return warning; }

static HrScene *open_scene(const char *path, const char *text) {
    HrError error;
    warning[0] = '\0';
    HrScene *scene =
        hr_scene_open(&(HrSceneOptions){sizeof(HrSceneOptions), path, text, .on_message = on_message}, &error);
    assert_string_equal(error.message, "");
    return scene;
}

#define FORMATTED(text, format)                              \
    char *text = NULL;                                       \
    va_list arguments;                                       \
    va_start(arguments, format);                             \
    assert_true(vasprintf(&(text), format, arguments) >= 0); \
    va_end(arguments)

HrScene *scene_from(const char *format, ...) {
    FORMATTED(text, format);
    HrScene *scene = open_scene(NULL, text);
    free(text);
    return scene;
}

HrScene *scene_at(const char *path) { return open_scene(path, NULL); }

void set(HrScene *scene, const char *path, const char *format, ...) {
    FORMATTED(yaml, format);
    HrError error;
    hr_scene_set(scene, path, yaml, &error);
    free(yaml);
    assert_string_equal(error.message, "");
}

void add(HrScene *scene, const char *list, const char *format, ...) {
    FORMATTED(yaml, format);
    HrError error;
    hr_scene_add(scene, list, yaml, &error);
    free(yaml);
    assert_string_equal(error.message, "");
}

float number(HrScene *scene, const char *path) {
    float value = 0;
    assert_true(hr_scene_get_numbers(scene, path, &value, 1, NULL) > 0);
    return value;
}

HrFrame sized(HrFrame frame) {
    frame.size = sizeof frame;
    frame.width = WIDTH;
    frame.height = HEIGHT;
    return frame;
}

static void assert_drawn(const HrError *error) {
    assert_string_equal(error->message, "");
    assert_gl_is_quiet();
}

static Picture draw_with(HrRenderer *painter, HrScene *scene, HrFrame frame) {
    Picture picture;
    HrError error;
    frame = sized(frame);
    hr_read_pixels(painter, scene, &frame, (uint8_t *)picture.rgb, &error);
    assert_drawn(&error);
    return picture;
}

Picture draw(HrScene *scene, HrFrame frame) { return draw_with(context.renderer, scene, frame); }

Picture draw_cold(HrScene *scene, HrFrame frame) {
    HrRenderer *cold = hr_renderer_create(NULL);
    const Picture picture = draw_with(cold, scene, frame);
    hr_renderer_destroy(cold);
    return picture;
}

Picture draw_on_one_core(HrScene *scene, HrFrame frame) {
    cpu_set_t all;
    cpu_set_t one;
    assert_int_equal(sched_getaffinity(0, sizeof all, &all), 0);
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    const Picture picture = draw_cold(scene, frame);
    sched_setaffinity(0, sizeof all, &all);
    return picture;
}

Picture settled(HrScene *scene, HrFrame frame) {
    for (;; sleep_for(0.02)) {
        const Picture picture = draw(scene, frame);
        if (hr_progress(renderer()) >= 1) return picture;
    }
}

HrProbe probe(HrScene *scene, HrFrame frame, int x, int y) {
    HrProbe result = {.size = sizeof result};
    HrError error;
    frame = sized(frame);
    hr_probe(context.renderer, scene, &frame, x, y, &result, &error);
    assert_drawn(&error);
    return result;
}

HrStats stats(HrScene *scene, HrFrame frame) {
    HrStats result = {.size = sizeof result};
    HrError error;
    frame = sized(frame);
    hr_stats(context.renderer, scene, &frame, &result, &error);
    assert_drawn(&error);
    return result;
}

bool pass_ran(HrScene *scene, HrFrame frame, const char *name) {
    const HrStats result = stats(scene, frame);
    for (int i = 0; i < result.pass_count; i++)
        if (!strcmp(result.passes[i].name, name)) return true;
    return false;
}

int largest_difference(const Picture *a, const Picture *b) {
    int largest = 0;
    for (size_t i = 0; i < sizeof a->rgb; i++) {
        const int difference = abs(((const uint8_t *)a->rgb)[i] - ((const uint8_t *)b->rgb)[i]);
        if (difference > largest) largest = difference;
    }
    return largest;
}

void assert_near_at(double value, double expected, double tolerance, const char *what, const char *file, int line) {
    if (fabs(value - expected) <= tolerance) return;
    fprintf(stderr, "%s is %g, not within %g of %g\n", what, value, tolerance, expected);
    _fail(file, line);
}

void assert_contains(const char *text, const char *part) {
    if (!strstr(text, part)) fail_msg("\"%s\" is not in: %s", part, text);
}

float random_between(float low, float high) {
    static unsigned short seed[3] = {1, 2, 3};
    return low + (high - low) * (float)erand48(seed);
}

void write_file(const char *path, const void *bytes, size_t size) {
    FILE *file = needed(fopen(path, "wb"));
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text) { write_file(path, text, strlen(text)); }

char *read_text(const char *path) {
    FILE *file = needed(fopen(path, "rb"));
    char *text = NULL;
    assert_true(getdelim(&text, &(size_t){0}, '\0', file) > 0);
    fclose(file);
    return text;
}
