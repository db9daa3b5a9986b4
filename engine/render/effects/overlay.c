#include "render/effects/overlay.h"

void overlay_begin(const Overlay *overlay, const Frame *frame, Backing backing, const Texture *scratch) {
    const GLfloat shade = backing == OVER_WHITE ? 1 : 0;
    targets_bind(frame->gpu, (Targets){.colors = {scratch}});
    area_confine(overlay->area);
    glClearBufferfv(GL_COLOR, 0, (const GLfloat[]){shade, shade, shade, shade});
    area_release();
}

void overlay_keep(Overlay *overlay, const Frame *frame, Backing backing, const Texture *scratch) {
    texture_shape(frame->gpu, &overlay->over[backing],
                  (TextureShape){"an overlay", GL_RGBA32F, area_width(overlay->area), area_height(overlay->area)});
    area_copy(frame->gpu, scratch, overlay->area, &overlay->over[backing], 0, 0);
}

void overlay_apply(const Overlay *overlay, const Frame *frame, const Texture *picture) {
    Gpu *gpu = frame->gpu;
    const Area area = overlay->area;
    use_screen_program(gpu, "effects/overlay.frag", (Features){0});
    set_texture(gpu, "over_black", &overlay->over[OVER_BLACK]);
    set_texture(gpu, "over_white", &overlay->over[OVER_WHITE]);
    targets_bind(gpu, (Targets){.colors = {picture}});
    glViewport(area.left, area.bottom, area_width(area), area_height(area));
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_SRC1_COLOR);
    draw_area(gpu, area);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
}

void overlay_free(Overlay *overlay) {
    for (int backing = 0; backing < BACKING_COUNT; backing++) texture_free(&overlay->over[backing]);
}
