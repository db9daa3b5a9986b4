// Rectangles of pixels, so that an effect costs only the part of the picture that it covers.
#pragma once

#include "gpu/texture.h"

// The right and the top are just beyond it.
typedef struct {
    int left, bottom, right, top;
} Area;

static inline int area_width(Area area) { return MAX(area.right - area.left, 0); }
static inline int area_height(Area area) { return MAX(area.top - area.bottom, 0); }
static inline size_t area_pixels(Area area) { return (size_t)area_width(area) * (size_t)area_height(area); }

// An empty area adds nothing.
static inline Area area_union(Area a, Area b) {
    if (!area_pixels(a) || !area_pixels(b)) return area_pixels(a) ? a : b;
    return (Area){MIN(a.left, b.left), MIN(a.bottom, b.bottom), MAX(a.right, b.right), MAX(a.top, b.top)};
}

// Holds drawing and clearing to the area, until area_release.
void area_confine(Area area);
void area_release(void);

// Runs the program in use once for each pixel of the area.
void draw_area(const Gpu *gpu, Area area);

// Copies an area of one texture into another, where its corner lands on (x, y). Leaves `from` as the target.
void area_copy(Gpu *gpu, const Texture *from, Area area, const Texture *to, int x, int y);
