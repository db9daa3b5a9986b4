// Headroom inside an editor: the calls and fields that release 1.1 added, each checked against an answer that geometry
// gives. Each later release must build and run this program as it stands.
//
//     cc editor.c $(pkg-config --cflags --libs headroom egl) -o editor
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <headroom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <threads.h>

enum { SIDE = 32, MIDDLE = 3 * (SIDE * SIDE / 2 + SIDE / 2) };

// In display space and linear mode, ambient light L shows the crate at L / 2. Its front is at z = 1, 4 m from the eye.
static const char YARD[] = "camera: {position: [0, 0, 5], target: [0, 0, 0]}\n"
                           "render: {mode: linear, space: display, dither: false, antialias: false}\n"
                           "calibration: {ambient: 0.8}\n"
                           "objects: [{name: crate 1, shape: box, scale: 2, material: {diffuse: 0.5}}]\n"
                           "looks: {dusk: {calibration: {ambient: 0.4}}}\n";

// These walls give off 0.2 and return half of what falls on them, so bounces add 0.2 * (1/2 + 1/4 + ...) = 0.2.
static const char FURNACE[] =
    "camera: {position: [0, 0, 0], target: [0, 0, -1]}\n"
    "render: {mode: linear, space: display, dither: false, bounce: true}\n"
    "calibration: {ambient: 0}\n"
    "lamps: [{intensity: 0}]\n"
    "objects: [{shape: box, scale: 4, material: {diffuse: 0.5, emissive: 0.2, double_sided: true}}]\n";

static HrError error;

#define CHECK(claim) check(claim, #claim)

static void check(bool holds, const char *claim) {
    if (holds) return;
    fprintf(stderr, "editor: not true: %s. %s\n", claim, error.message);
    exit(1);
}

static bool is_at(const float point[3], float x, float y, float z) {
    const float offset[3] = {point[0] - x, point[1] - y, point[2] - z};
    return offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2] < 1e-6F;
}

// An editor has a context already.
static void make_context(void) {
    const EGLint wanted[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    EGLDisplay screen = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    CHECK(eglInitialize(screen, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    EGLContext context = eglCreateContext(screen, EGL_NO_CONFIG_KHR, NULL, wanted);
    CHECK(eglMakeCurrent(screen, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
}

static HrScene *open_scene(const char *path, const char *text) {
    const HrSceneOptions options = {.size = sizeof options, .path = path, .text = text};
    HrScene *scene = hr_scene_open(&options, &error);
    CHECK(scene != NULL);
    return scene;
}

static int middle_code(HrRenderer *renderer, HrScene *scene, const HrFrame *frame) {
    uint8_t rgb[3 * SIDE * SIDE];
    CHECK(hr_read_pixels(renderer, scene, frame, rgb, &error));
    return rgb[MIDDLE];
}

static void pick_and_duplicate(void) {
    static const float EYE[3] = {0, 0, 5};
    static const float FORWARD[3] = {0, 0, -1};
    static const float BACKWARD[3] = {0, 0, 1};
    HrScene *scene = open_scene(NULL, YARD);
    HrPick pick = {.size = sizeof pick};
    CHECK(hr_scene_pick(scene, 0, EYE, FORWARD, &pick, &error) && pick.hit);
    CHECK(strcmp(pick.item, "objects.0") == 0 && pick.distance > 3.999F && pick.distance < 4.001F);
    CHECK(is_at(pick.position, 0, 0, 1) && is_at(pick.normal, 0, 0, 1));
    CHECK(hr_scene_pick(scene, 0, EYE, BACKWARD, &pick, &error) && !pick.hit);

    float min[3];
    float max[3];
    CHECK(hr_scene_duplicate(scene, "objects.0", &error) == 1);
    CHECK(hr_scene_set(scene, "objects.1.position", "[3, 0, 0]", &error));
    CHECK(hr_scene_bounds(scene, "objects.crate 2", 0, min, max, &error));
    CHECK(is_at(min, 2, -1, -1) && is_at(max, 4, 1, 1));

    const char *text = hr_scene_text(scene, NULL, &error);
    CHECK(text != NULL);
    HrScene *copy = open_scene(NULL, text);
    CHECK(hr_scene_count(copy, "objects", &error) == 2);
    hr_scene_close(copy);
    hr_scene_close(scene);
}

static void give_up_a_drag(void) {
    HrScene *scene = open_scene(NULL, YARD);
    float ambient = 0;
    hr_scene_begin_step(scene);
    CHECK(hr_scene_set(scene, "calibration.ambient", "2", &error) && hr_scene_undo(scene, &error));
    hr_scene_begin_step(scene);
    CHECK(hr_scene_set(scene, "calibration.ambient", "3", &error) && hr_scene_cancel_step(scene, &error));
    CHECK(hr_scene_redo(scene, &error));
    CHECK(hr_scene_get_numbers(scene, "calibration.ambient", &ambient, 1, &error) == 1 && ambient == 2);
    hr_scene_close(scene);
}

// The crate covers the middle 14 pixels of a row, so its outline changes neither the row's middle nor its ends.
static void outline(HrRenderer *renderer) {
    static const char *const SELECTION[] = {"objects.0", NULL};
    HrScene *scene = open_scene(NULL, YARD);
    HrFrame frame = {.size = sizeof frame, .width = SIDE, .height = SIDE};
    uint8_t plain[3 * SIDE * SIDE];
    uint8_t outlined[sizeof plain];
    CHECK(hr_read_pixels(renderer, scene, &frame, plain, &error));
    frame.outlined = SELECTION;
    CHECK(hr_read_pixels(renderer, scene, &frame, outlined, &error));
    CHECK(memcmp(plain, outlined, sizeof plain) != 0);
    CHECK(plain[MIDDLE] == outlined[MIDDLE] && plain[MIDDLE - 3 * SIDE / 2] == outlined[MIDDLE - 3 * SIDE / 2]);
    hr_scene_close(scene);
}

static void export_a_look(HrRenderer *renderer) {
    HrScene *scene = open_scene(NULL, YARD);
    HrFrame frame = {.size = sizeof frame, .width = SIDE, .height = SIDE, .flags = HR_FRAME_STILL};
    CHECK(middle_code(renderer, scene, &frame) == 102);
    frame.look = "dusk";
    CHECK(middle_code(renderer, scene, &frame) == 51);
    frame.look = "{look: dusk, calibration: {exposure: 2}}";
    CHECK(middle_code(renderer, scene, &frame) == 204);
    CHECK(hr_scene_export(scene, "dusk.glb", "dusk", &error));
    hr_scene_close(scene);

    scene = open_scene("dusk.glb", NULL);
    frame.look = NULL;
    CHECK(middle_code(renderer, scene, &frame) == 51);

    // Opened again, the crate is a model, whose material can be changed under the key that a pick gives.
    HrPick pick = {.size = sizeof pick};
    char path[256];
    CHECK(hr_scene_pick(scene, 0, (const float[]){0, 0, 5}, (const float[]){0, 0, -1}, &pick, &error) && pick.hit);
    snprintf(path, sizeof path, "%s.materials.%s.diffuse", pick.item, pick.material);
    CHECK(hr_scene_set(scene, path, "1", &error));
    CHECK(middle_code(renderer, scene, &frame) == 102);
    hr_scene_close(scene);
}

static void refine_bounce_light(HrRenderer *renderer) {
    HrScene *scene = open_scene(NULL, FURNACE);
    HrFrame frame = {.size = sizeof frame, .width = SIDE, .height = SIDE, .view = HR_VIEW_BOUNCE, .selected_lamp = 1};
    frame.flags = HR_FRAME_DRAFT | HR_FRAME_STILL;
    do {
        CHECK(hr_draw(renderer, scene, &frame, NULL, &error));
        thrd_sleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    } while (hr_progress(renderer) < 1);
    const int refined = middle_code(renderer, scene, &frame);
    CHECK(abs(refined - 51) <= 2);
    frame.flags = 0;
    CHECK(middle_code(renderer, scene, &frame) == refined);
    hr_scene_close(scene);
}

int main(void) {
    pick_and_duplicate();
    give_up_a_drag();
    make_context();
    HrRenderer *renderer = hr_renderer_create(&error);
    CHECK(renderer != NULL);
    outline(renderer);
    export_a_look(renderer);
    refine_bounce_light(renderer);
    hr_renderer_destroy(renderer);
    puts("All answers are right.");
    return 0;
}
