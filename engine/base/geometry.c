#include "base/geometry.h"

vec3s vec3_direction(vec3s v, vec3s fallback) {
    const float largest = glms_vec3_max(glms_vec3_abs(v));
    return largest > 0 && vec3_finite(v) ? glms_vec3_normalize(glms_vec3_divs(v, largest)) : fallback;
}

void view_axes(vec3s forward, vec3s wanted_up, vec3s *right, vec3s *up) {
    vec3s side = glms_vec3_cross(forward, wanted_up);
    // Looking straight down, north (-Z) is up.
    if (glms_vec3_norm2(side) < 1e-12F) side = glms_vec3_cross(forward, vec3_of(0, 0, forward.y));
    *right = vec3_direction(side, vec3_of(1, 0, 0));
    *up = glms_vec3_cross(*right, forward);
}

mat4s transform_compose(vec3s position, vec3s rotation, vec3s scale) {
    mat4s transform = glms_translate_make(position);
    transform = glms_rotate_z(transform, glm_rad(rotation.z));
    transform = glms_rotate_y(transform, glm_rad(rotation.y));
    transform = glms_rotate_x(transform, glm_rad(rotation.x));
    return glms_scale(transform, scale);
}

bool transform_mirrors(const mat4s *transform) {
    vec3s axes[3];
    for (int i = 0; i < 3; i++) axes[i] = vec3_direction(glms_vec3(transform->col[i]), vec3_all(0));
    return glms_vec3_dot(glms_vec3_cross(axes[0], axes[1]), axes[2]) < 0;
}

vec3s transform_normal(const mat4s *transform, vec3s normal) {
    const vec3s x = glms_vec3(transform->col[0]);
    const vec3s y = glms_vec3(transform->col[1]);
    const vec3s z = glms_vec3(transform->col[2]);
    const mat3s cofactors = {.col = {glms_vec3_cross(y, z), glms_vec3_cross(z, x), glms_vec3_cross(x, y)}};
    return glms_vec3_scale(glms_mat3_mulv(cofactors, normal), glms_vec3_dot(x, cofactors.col[0]) < 0 ? -1 : 1);
}

Box box_transformed(Box box, const mat4s *transform) {
    if (box_is_empty(box)) return box;
    const vec3s center = transform_point(transform, box_center(box));
    const vec3s half = box_half_size(box);
    vec3s reach = vec3_all(0);
    for (int i = 0; i < 3; i++) reach = vec3_step(reach, glms_vec3_abs(glms_vec3(transform->col[i])), half.raw[i]);
    return (Box){glms_vec3_sub(center, reach), glms_vec3_add(center, reach)};
}

bool box_in_view(Box box, const mat4s *projection, vec3s origin) {
    const vec3s center = glms_vec3_sub(box_center(box), origin);
    const vec3s half = box_half_size(box);
    for (int side = 0; side < 4; side++) {
        const float sign = side & 1 ? -1.0F : 1.0F;
        float farthest = projection->raw[3][3] + sign * projection->raw[3][side / 2];
        for (int i = 0; i < 3; i++) {
            const float normal = projection->raw[i][3] + sign * projection->raw[i][side / 2];
            farthest += normal * center.raw[i] + fabsf(normal) * half.raw[i];
        }
        if (farthest < 0) return false;
    }
    return true;
}
