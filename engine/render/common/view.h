// The camera of one frame.
#pragma once

#include "gpu/area.h"
#include "gpu/program.h"
#include "world/motion.h"

// Where geometry is drawn from: the camera, or a light.
typedef struct {
    vec3s origin;
    mat4s matrix;          // for points relative to the origin
    float pixels_per_unit; // at a distance of 1, or without perspective at any
    bool has_perspective;
} Projection;

typedef struct {
    int width;
    int height;
    Projection projection;
    vec3s right;
    vec3s up;
    vec3s forward;
    vec3s ray_at_origin; // as in shaders/common/view.glsl
    vec3s ray_per_x;
    vec3s ray_per_y;
    float near_plane;
} View;

// `jitter` moves the sample point within each pixel.
View view_create(const Gpu *gpu, const CameraPose *pose, int width, int height, Box scene, vec2s jitter);

// No far plane: depth is near_plane / distance along `forward`.
mat4s perspective_along(vec3s right, vec3s up, vec3s forward, float near_plane);

static inline vec3s view_ray(const View *view, float x, float y) {
    return vec3_step(vec3_step(view->ray_at_origin, view->ray_per_x, x), view->ray_per_y, y);
}

// The part of the picture and the range of depths that a box may cover: x and y in pixels, z along the view axis.
Box view_extent(const View *view, Box box);
Box view_extent_with(const View *view, Box extent, vec3s point); // grown to hold one more point

static inline Area view_area(const View *view) { return (Area){0, 0, view->width, view->height}; }

// The pixels that such an extent touches, with two to spare on each side.
Area view_area_around(const View *view, Box extent);

// Sets the uniforms of shaders/common/view.glsl.
void view_set_uniforms(const Gpu *gpu, const View *view, const Texture *depth);
