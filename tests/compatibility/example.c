// Headroom inside a game: a scene built from memory, moved every frame, and drawn with its depth into the game's own
// framebuffer. Each later release must build and run this program as it stands.
//
//     cc example.c $(pkg-config --cflags --libs headroom egl opengl) -o example
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>
#include <headroom.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 320, HEIGHT = 240 };

static HrError error;

static void check(bool succeeded) {
    if (succeeded) return;
    fprintf(stderr, "example: %s\n", error.message);
    exit(1);
}

// A game has all this already. Returns a framebuffer with colour and depth.
static GLuint start_opengl(void) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    eglInitialize(display, NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE,
                   eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, version));
    GLuint framebuffer = 0;
    GLuint buffers[2] = {0};
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        glRenderbufferStorage(GL_RENDERBUFFER, i ? GL_DEPTH_COMPONENT24 : GL_RGBA8, WIDTH, HEIGHT);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                  buffers[i]);
    }
    return framebuffer;
}

static HrScene *build_scene(void) {
    static const float POSITIONS[] = {-2, -2, 0, 2, -2, 0, 0, 2, 0};
    static const uint32_t INDICES[] = {0, 1, 2};
    static const uint8_t ORANGE[] = {220, 120, 40, 255};
    const HrMesh sail = {
        .size = sizeof sail, .positions = POSITIONS, .vertex_count = 3, .indices = INDICES, .index_count = 3};
    HrScene *scene = hr_scene_open(NULL, &error);
    check(scene);
    check(hr_scene_add_mesh(scene, "sail", &sail, &error));
    check(hr_scene_add_image(scene, "cloth", 1, 1, ORANGE, &error));
    check(hr_scene_add(scene, "objects", "{name: boat, model: sail, material: {diffuse_map: cloth}}", &error) >= 0);
    check(hr_scene_add(scene, "lamps", "{name: torch, color: 2700K}", &error) >= 0);
    check(hr_scene_add(scene, "emitters", "{name: sparks, rate: 0, spread: 1, size: 0.05}", &error) >= 0);
    check(hr_scene_set(scene, "calibration.lamp", "2", &error));
    return scene;
}

int main(void) {
    const HrTarget target = {.size = sizeof target, .framebuffer = start_opengl(), .near_plane = 1, .far_plane = 100};
    HrRenderer *renderer = hr_renderer_create(&error);
    check(renderer);
    HrScene *scene = build_scene();

    const HrCamera camera = {.size = sizeof camera, .position = {0, 0, 5}};
    HrFrame frame = {.size = sizeof frame, .width = WIDTH, .height = HEIGHT, .camera = &camera};
    for (int tick = 0; tick <= 30; tick++) {
        frame.time = tick / 30.0;
        const float boat[3] = {0, 0, (float)frame.time};
        const float torch[3] = {(float)frame.time, 1, 3};
        check(hr_scene_set_numbers(scene, "objects.boat.position", boat, 3, &error));
        check(hr_scene_set_numbers(scene, "lamps.torch.position", torch, 3, &error));
        check(hr_scene_emit(scene, "emitters.sparks", torch, 5, frame.time, &error));
        check(hr_draw(renderer, scene, &frame, &target, &error));
    }

    uint8_t color[4] = {0};
    float depth = 0;
    HrProbe probe = {.size = sizeof probe};
    glReadPixels(WIDTH / 2, HEIGHT / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, color);
    glReadPixels(WIDTH / 2, HEIGHT / 2, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    check(hr_probe(renderer, scene, &frame, WIDTH / 2, HEIGHT / 2 - 1, &probe, &error));
    printf("red %d, probed %d, depth %.4f, z %.3f\n", color[0], probe.color[0], (double)depth,
           (double)probe.position[2]);
    check(hr_scene_save(scene, "boat.yaml", &error));

    hr_scene_close(scene);
    hr_renderer_destroy(renderer);
    return 0;
}
