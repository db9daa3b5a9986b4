#include "gpu/area.h"

void area_confine(Area area) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(area.left, area.bottom, area_width(area), area_height(area));
}

void area_release(void) { glDisable(GL_SCISSOR_TEST); }

void draw_area(const Gpu *gpu, Area area) {
    if (!area_pixels(area)) return;
    area_confine(area);
    draw_screen(gpu);
    area_release();
}

void area_copy(Gpu *gpu, const Texture *from, Area area, const Texture *to, int x, int y) {
    targets_bind(gpu, (Targets){.colors = {from}});
    texture_bind_for_changes(to);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, x, y, area.left, area.bottom, area_width(area), area_height(area));
}
