#include "render/display/legend.h"

#include <stb_easy_font.h>
#include <stdio.h>

enum { BAR_WIDTH = 216, MARGIN = 14, HEIGHT = 39 }; // in the font's pixels
static const float BACKING = -1;
static const float INK = -2;

typedef struct {
    ARRAY(vec3s) corners; // x, y and the shade of shaders/display/legend.frag
    vec2s origin;
    float scale;
} Quads;

void ramp_set_uniforms(const Gpu *gpu, const Ramp *ramp) {
    vec4s colors[RAMP_STOPS] = {0};
    for (int i = 0; i < 3 * RAMP_STOPS; i++)
        colors[i / 3].raw[i % 3] = (float)(ramp->colors[i / 3] >> (16 - 8 * (i % 3)) & 255) / 255;
    set_vec4s(gpu, "ramp_colors", colors, RAMP_STOPS);
    set_int(gpu, "ramp_is_banded", ramp->is_banded);
}

// The shade runs from one side to the other.
static void add_box(Quads *quads, vec3s from, vec3s to) {
    static const int CORNERS[] = {0, 1, 2, 2, 1, 3};
    for (size_t i = 0; i < COUNT_OF(CORNERS); i++) {
        const vec3s side = CORNERS[i] & 1 ? to : from;
        const float y = CORNERS[i] & 2 ? to.y : from.y;
        array_push(&quads->corners,
                   vec3_of(quads->origin.x + side.x * quads->scale, quads->origin.y + y * quads->scale, side.z));
    }
}

static void add_centered_text(Quads *quads, float x, float y, const char *text) {
    char line[64];
    vec4s strokes[1024][4]; // x and y are all that matter of stb's vertices
    snprintf(line, sizeof line, "%s", text);
    const int count =
        stb_easy_font_print(roundf(x - (float)stb_easy_font_width(line) / 2), y, line, NULL, strokes, sizeof strokes);
    for (int i = 0; i < count; i++)
        add_box(quads, vec3_of(strokes[i][0].x, strokes[i][0].y, INK), vec3_of(strokes[i][2].x, strokes[i][2].y, INK));
}

static void draw_quads(const Frame *frame, const Quads *quads) {
    GLuint vertex_array = 0;
    GLuint buffer = 0;
    glGenVertexArrays(1, &vertex_array);
    glGenBuffers(1, &buffer);
    glBindVertexArray(vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(quads->corners.count * sizeof(vec3s)), quads->corners.items,
                 GL_STREAM_DRAW);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, NULL);
    set_vec2(frame->gpu, "pixel_size", 1 / (float)frame->view.width, 1 / (float)frame->view.height);
    glDrawArrays(GL_TRIANGLES, 0, (GLsizei)quads->corners.count);
    glDeleteVertexArrays(1, &vertex_array);
    glDeleteBuffers(1, &buffer);
}

void legend_draw(const Frame *frame, const Texture *picture, const Legend *legend) {
    const int width = frame->width;
    const int height = frame->height;
    const int scale = MIN((height + 60) / 360, width / 400);
    if (!scale || frame->precise) return;
    Quads quads = {.scale = (float)scale};
    const int rows_above = height - frame->crop.y - picture->height;
    quads.origin = (vec2s){{roundf((float)(width - BAR_WIDTH * scale) / 2) - (float)frame->crop.x,
                            (float)(height - (HEIGHT + 6) * scale - rows_above)}};
    add_box(&quads, vec3_of(-MARGIN, 0, BACKING), vec3_of(BAR_WIDTH + MARGIN, HEIGHT, BACKING));
    add_centered_text(&quads, BAR_WIDTH / 2.0F, 4, legend->title);
    add_box(&quads, vec3_of(0, 16, 0), vec3_of(BAR_WIDTH, 25, 1));
    for (int i = 0; i < legend->label_count; i++) {
        const float way = legend->ramp->is_banded ? ((float)i + 0.5F) / (float)legend->label_count
                                                  : (float)i / (float)(legend->label_count - 1);
        add_centered_text(&quads, way * BAR_WIDTH, 28, legend->labels[i]);
    }
    use_program(frame->gpu, "display/legend.vert", "display/legend.frag", (Features){0});
    ramp_set_uniforms(frame->gpu, legend->ramp);
    targets_bind(frame->gpu, (Targets){.colors = {picture}});
    draw_quads(frame, &quads);
    array_free(&quads.corners);
}
