#include "render/effects/overlay.h"

void coverage_add(Coverage *coverage, const View *view, Area area) {
    const int width = (view->width - 1) / COVERAGE_STRIPS + 1;
    coverage->area = area_union(coverage->area, area);
    for (int strip = area.left / width; strip * width < area.right; strip++) {
        const Area part = {MAX(area.left, strip * width), area.bottom, MIN(area.right, (strip + 1) * width), area.top};
        coverage->strips[strip] = area_union(coverage->strips[strip], part);
    }
}

void overlay_begin(const Overlay *overlay, const Frame *frame, Backing backing, const Texture *scratch) {
    const GLfloat shade = backing == OVER_WHITE ? 1 : 0;
    targets_bind(frame->gpu, (Targets){.colors = {scratch}});
    area_confine(overlay->coverage.area);
    glClearBufferfv(GL_COLOR, 0, (const GLfloat[]){shade, shade, shade, shade});
    area_release();
}

void overlay_keep(Overlay *overlay, const Frame *frame, Backing backing, const Texture *scratch) {
    const Area area = overlay->coverage.area;
    matte_shape(&overlay->matte, frame->gpu, "an overlay", area_width(area), area_height(area));
    area_copy(frame->gpu, scratch, area, &overlay->matte.over[backing], 0, 0);
}

void overlay_apply(const Overlay *overlay, const Frame *frame, const Texture *picture) {
    Gpu *gpu = frame->gpu;
    const Area area = overlay->coverage.area;
    matte_use_program(&overlay->matte, gpu, "effects/overlay.frag");
    targets_bind(gpu, (Targets){.colors = {picture}});
    glViewport(area.left, area.bottom, area_width(area), area_height(area));
    glEnable(GL_BLEND);
    for (int strip = 0; strip < COVERAGE_STRIPS; strip++) draw_area(gpu, overlay->coverage.strips[strip]);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
}
