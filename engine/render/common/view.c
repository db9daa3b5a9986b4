#include "render/common/view.h"

mat4s perspective_along(vec3s right, vec3s up, vec3s forward, float near_plane) {
    mat4s matrix = {.m32 = near_plane};
    for (int i = 0; i < 3; i++) matrix.col[i] = (vec4s){{right.raw[i], up.raw[i], 0, forward.raw[i]}};
    return matrix;
}

// With reversed float depth the near plane costs no precision, so it can be as close as anyone will ever want.
static float choose_near_plane(const Gpu *gpu, vec3s eye, Box scene) {
    const float radius = fmaxf(box_radius(scene), 1e-9F);
    const float gap = sqrtf(box_distance_squared(scene, eye));
    if (!gpu->has_clip_control) return fmaxf(gap / 4, fminf(radius * 2e-3F, 0.05F));
    return fmaxf(gap * 1e-2F, fminf(radius * 1e-4F, 1e-3F));
}

View view_create(const Gpu *gpu, const CameraPose *pose, int width, int height, Box scene, vec2s jitter) {
    View view = {.width = width, .height = height, .near_plane = choose_near_plane(gpu, pose->position, scene)};
    view.forward = vec3_direction(glms_vec3_sub(pose->target, pose->position), vec3_of(0, 0, -1));
    view_axes(view.forward, vec3_direction(pose->up, vec3_of(0, 1, 0)), &view.right, &view.up);
    const float pixels_per_unit = (float)height / 2 / tanf(glm_rad(pose->fov) / 2);
    view.ray_per_x = glms_vec3_divs(view.right, pixels_per_unit);
    view.ray_per_y = glms_vec3_divs(view.up, pixels_per_unit);
    view.ray_at_origin = view.forward;
    view.ray_at_origin = view_ray(&view, jitter.x - (float)width / 2, jitter.y - (float)height / 2);
    const vec3s across = vec3_step(glms_vec3_scale(view.right, pixels_per_unit), view.forward, -jitter.x);
    const vec3s upward = vec3_step(glms_vec3_scale(view.up, pixels_per_unit), view.forward, -jitter.y);
    view.projection =
        (Projection){.origin = pose->position, .pixels_per_unit = pixels_per_unit, .has_perspective = true};
    view.projection.matrix =
        perspective_along(glms_vec3_scale(across, 2 / (float)width), glms_vec3_scale(upward, 2 / (float)height),
                          view.forward, view.near_plane);
    return view;
}

Box view_extent_with(const View *view, Box extent, vec3s point) {
    const vec3s size = vec3_of((float)view->width, (float)view->height, 0);
    const vec4s clip =
        glms_mat4_mulv(view->projection.matrix, glms_vec4(glms_vec3_sub(point, view->projection.origin), 1));
    // Beside or behind the eye, what it belongs to could reach across any part of the picture.
    if (!(clip.w > view->near_plane)) return box_union(extent, (Box){vec3_all(0), vec3_of(size.x - 1, size.y - 1, 0)});
    return box_including(extent, vec3_of(glm_clamp((clip.x / clip.w + 1) / 2 * size.x, 0, size.x - 1),
                                         glm_clamp((clip.y / clip.w + 1) / 2 * size.y, 0, size.y - 1), clip.w));
}

Box view_extent(const View *view, Box box) {
    Box extent = box_empty();
    for (int corner = 0; corner < 8; corner++) extent = view_extent_with(view, extent, box_corner(box, corner));
    return extent;
}

Area view_area_around(const View *view, Box extent) {
    enum { SPARE = 2 };
    return (Area){MAX((int)extent.min.x - SPARE, 0), MAX((int)extent.min.y - SPARE, 0),
                  MIN((int)extent.max.x + 1 + SPARE, view->width), MIN((int)extent.max.y + 1 + SPARE, view->height)};
}

void view_set_uniforms(const Gpu *gpu, const View *view, const Texture *depth) {
    const float farthest = gpu_farthest_depth(gpu);
    set_vec3(gpu, "ray_at_origin", view->ray_at_origin);
    set_vec3(gpu, "ray_per_x", view->ray_per_x);
    set_vec3(gpu, "ray_per_y", view->ray_per_y);
    set_vec2(gpu, "inverse_depth_terms", farthest, 1 / ((1 - farthest) * view->near_plane));

    set_texture(gpu, "depth_buffer", depth);
}
