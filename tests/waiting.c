// On a GPU, hr_draw waits for nothing. This program's own functions stand in for those of OpenGL that wait.
#include "support/harness.h"

#include <GL/glew.h>

#define STAND_IN __attribute__((visibility("default")))

static int waits;

STAND_IN void glFinish(void) { waits++; }

STAND_IN void glReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type, void *pixels) {
    waits++;
}

STAND_IN void glGetTexImage(GLenum target, GLint level, GLenum format, GLenum type, void *pixels) { waits++; }

static void a_moving_frame_reads_nothing_back(void **state) {
    const char *driver = (const char *)glGetString(GL_RENDERER);
    if (strstr(driver, "llvmpipe") || strstr(driver, "softpipe") || strstr(driver, "SwiftShader")) skip();
    HrScene *scene = scene_from("sun: {shadows: true}\nlamps: [{position: [0, 2, 0], shadows: true}]\n"
                                "objects: [{shape: plane, scale: 60}, {shape: box}]\n"
                                "render: {bloom: 1}\nemitters: [{rate: 9}]\nvolumes: [{kind: glass, shape: box}]");
    const HrFrame frame = sized((HrFrame){0});
    for (int step = 0; step < 3; step++) {
        set(scene, "camera.position", "[%d, 2, 6]", step);
        assert_true(hr_draw(renderer(), scene, &frame, NULL, NULL));
    }
    assert_int_equal(waits, 0);
    draw(scene, frame); // reads the picture, which shows that the calls are counted
    assert_true(waits > 0);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_moving_frame_reads_nothing_back)};
    return RUN_WITH_GL(tests);
}
