// The least that this driver takes for a full-screen pass and for a cloud of sprites: the benchmark's yardsticks.
#include <GL/glew.h> // before any other OpenGL header

#include "app/console.h"
#include "app/context.h"
#include "app/system/clock.h"

#include <stdlib.h>

enum { WIDTH = 1280, HEIGHT = 720, SPRITES = 250000, ROUNDS = 21 };

typedef struct {
    const char *name;
    const char *sources[2]; // vertex and fragment
    GLenum target_format;
    GLenum primitive;
    GLsizei vertices;
} Work;

static const Work WORKS[] = {
    {"pass_ms",
     {"void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }",
      "uniform sampler2D buffers[2]; out vec4 shown;"
      "vec3 at(sampler2D source) { return texelFetch(source, ivec2(gl_FragCoord.xy), 0).rgb; }"
      "void main() { vec3 y = min(at(buffers[0]), 0.95), x = at(buffers[1]) * y / (1.0 - y), c = x / (1.0 + x);"
      "  shown = vec4(mix(1.055 * pow(c, vec3(0.41667)) - 0.055, 12.92 * c, lessThan(c, vec3(0.0031))), 1); }"},
     GL_RGBA8,
     GL_TRIANGLES,
     3},
    {"sprites_ms",
     {"in vec2 spot; void main() { gl_Position = vec4(spot, 0, 1); }",
      "out vec4 added; void main() { added = vec4(0.1, 0.1, 0.1, 0) * max(1.0 - 2.0 * distance(gl_PointCoord, "
      "vec2(0.5)), 0.0); }"},
     GL_RGBA16F,
     GL_POINTS,
     SPRITES}};

static GLuint blank_texture(GLenum unit, GLenum format) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glActiveTexture(unit);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, WIDTH, HEIGHT, 0, GL_RGBA, GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    return texture;
}

static void prepare(void) {
    static float spots[SPRITES][2];
    for (int i = 0; i < 2 * SPRITES; i++) spots[i / 2][i % 2] = (float)(drand48() - 0.5) * (i % 2 ? 0.8F : 0.45F);
    GLuint names[3] = {0};
    glGenFramebuffers(1, &names[0]);
    glGenVertexArrays(1, &names[1]);
    glGenBuffers(1, &names[2]);
    glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
    glBindVertexArray(names[1]);
    glBindBuffer(GL_ARRAY_BUFFER, names[2]);
    glBufferData(GL_ARRAY_BUFFER, sizeof spots, spots, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    blank_texture(GL_TEXTURE0, GL_RGBA8);
    blank_texture(GL_TEXTURE1, GL_RGB10_A2);
    glViewport(0, 0, WIDTH, HEIGHT);
    glPointSize(2.9F); // as large as the benchmark's particles
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

static json_t *time_rounds(const Work *work) {
    const GLuint program = glCreateProgram();
    for (int stage = 0; stage < 2; stage++) {
        const GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 2, (const GLchar *const[]){"#version 330 core\n", work->sources[stage]}, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glUniform1iv(glGetUniformLocation(program, "buffers"), 2, (const GLint[]){0, 1});
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, blank_texture(GL_TEXTURE2, work->target_format), 0);
    (work->primitive == GL_POINTS ? glEnable : glDisable)(GL_BLEND);
    json_t *times = json_array();
    for (int round = 0; round < ROUNDS; round++) {
        const double started = seconds_now();
        glDrawArrays(work->primitive, 0, work->vertices);
        glFinish();
        json_array_append_new(times, json_real(1000 * (seconds_now() - started)));
    }
    return times;
}

int main(void) {
    Context context = {0};
    if (context_open_unseen(&context)) return EXIT_NO_OPENGL;
    glewInit();
    prepare();
    json_t *results = json_object();
    for (int i = 0; i < COUNT_OF(WORKS); i++) json_object_set_new(results, WORKS[i].name, time_rounds(&WORKS[i]));
    return (int)(glGetError() ? EXIT_NO_OPENGL : print_json(results, true));
}
