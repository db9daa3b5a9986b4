#include "app/panel/plots.h"

static Rect plot_area(const char *id, float height, const char *help) {
    const Rect outer = ui_area(id, 0, height).rect;
    ui_tooltip(NULL, help);
    ui_fill(outer, INK_WELL, 3);
    return (Rect){outer.x + 4, outer.y + 4, outer.width - 8, outer.height - 8};
}

static Point within(Rect rect, float across, float up) {
    return (Point){rect.x + glm_clamp_zo(across) * rect.width, rect.y + (1 - glm_clamp_zo(up)) * rect.height};
}

void histogram_draw(const HrStats *stats) {
    static const Ink INKS[] = {0xff6b5ed0, 0x6fdc78d0, 0x6f9bffd0};
    const Rect rect = plot_area("histogram", 3.6F * ui_em(),
                                "How many pixels have each code, from 0 to 255. A spike at the right is clipping.");
    float tallest = 1;
    for (int channel = 0; channel < 3; channel++)
        for (int code = 1; code < 255; code++) tallest = fmaxf(tallest, (float)stats->histogram[channel][code]);
    for (int channel = 0; channel < 3; channel++) {
        Point last = within(rect, 0, 0);
        for (int code = 0; code < 256; code++) {
            const Point next = within(rect, (float)code / 255, sqrtf((float)stats->histogram[channel][code] / tallest));
            ui_line(last, next, INKS[channel], 1);
            last = next;
        }
    }
}

static const float FIRST_STOP = -6;
static const float STOPS = 12;

static void draw_curve(const Viewer *viewer, Rect rect, int side, const float diffuse[3], float marked_light) {
    enum { STEPS = 61 };
    const Comparison *comparison = &viewer->comparison;
    const Ink ink = side == comparison->is_flipped ? INK_ACCENT : INK_RIVAL;
    float light[STEPS + 1] = {[STEPS] = marked_light};
    float shown[STEPS + 1][3];
    for (int i = 0; i < STEPS; i++) light[i] = exp2f(FIRST_STOP + STOPS * (float)i / (STEPS - 1));
    if (!hr_response(viewer->document.scene, comparison->looks[side], diffuse, light, STEPS + 1, &shown[0][0], NULL))
        return;
    for (int i = 1; i < STEPS; i++)
        ui_line(within(rect, (float)(i - 1) / (STEPS - 1), luminance(shown[i - 1])),
                within(rect, (float)i / (STEPS - 1), luminance(shown[i])), ink, 1.5F);
    if (marked_light > 0)
        ui_circle(within(rect, (log2f(marked_light) - FIRST_STOP) / STOPS, luminance(shown[STEPS])), ui_em() / 4, ink,
                  0);
    ui_write((Rect){rect.x + 2, rect.y + (float)side * ui_em(), rect.width / 2, ui_em()}, ink,
             comparison->labels[side]);
}

void response_draw(Viewer *viewer) {
    static const char *const MARKS[] = {"1/8", "light 1", "8"};
    static const float GREY[3] = {0.43F, 0.43F, 0.43F};
    const HrProbe *probe = &viewer->meter.probe;
    const bool has_surface = viewer->meter.has_probe && probe->hit;
    const Rect rect =
        plot_area("response", 5.6F * ui_em(),
                  "How bright this surface shows under more and more light. The dots are the light that it has.");
    for (int i = 0; i < COUNT_OF(MARKS); i++) {
        const Point foot = within(rect, (float)(i + 1) / 4, 0);
        ui_line(foot, (Point){foot.x, rect.y}, INK_RAISED, 1);
        ui_write((Rect){foot.x + 4, foot.y - ui_em(), rect.width / 4, ui_em()}, INK_DIM, MARKS[i]);
    }
    for (int side = 1; side >= 0; side--)
        draw_curve(viewer, rect, side, has_surface ? probe->diffuse : GREY, has_surface ? luminance(probe->light) : 0);
}
