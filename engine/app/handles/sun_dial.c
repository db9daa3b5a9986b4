#include "app/handles/sun_dial.h"

#include "app/handles/painter.h"
#include "app/handles/pose.h"

void draw_sun_dial(Viewer *viewer) {
    const float radius = 3.6F * ui_em();
    const Touch touch = ui_area("dial", 0, 2 * radius + ui_em());
    ui_tooltip("sun.direction", "Drag the sun. The middle is overhead, the rim is the horizon, and up is ahead.");
    const Point center = {touch.rect.x + touch.rect.width / 2, touch.rect.y + touch.rect.height / 2};
    const vec3s across = fly_axes(&viewer->fly).right;
    const vec3s right = glms_vec3_normalize((vec3s){{across.x + 1e-6F, 0, across.z}});
    const vec3s behind = {{-right.z, 0, right.x}};
    const vec3s toward = glms_vec3_negate(pose_of(viewer, (Item){ITEM_SUN}).direction);
    const float out = radius * fminf(acosf(glm_clamp(toward.y, -1, 1)) / GLM_PI_2f, 1);
    const float angle = atan2f(glms_vec3_dot(toward, behind), glms_vec3_dot(toward, right));
    const Point sun = {center.x + out * cosf(angle), center.y + out * sinf(angle)};
    // The widget is as wide as the panel, but only the disc and the sun on its rim take a press.
    if (touch.pressed)
        viewer->handles.holds_dial = distance_between(ui_pointer().at, center) <= radius ||
                                     distance_between(ui_pointer().at, sun) <= ui_em() / 2;
    if (touch.cancelled) viewer->action = ACTION_CANCEL_DRAG;
    if (touch.held && viewer->handles.holds_dial) {
        const Point at = {(ui_pointer().at.x - center.x) / radius, (ui_pointer().at.y - center.y) / radius};
        const float from_zenith = fminf(hypotf(at.x, at.y), 1) * GLM_PI_2f;
        const vec3s level = glms_vec3_normalize(glms_vec3_muladds(behind, at.y, glms_vec3_scale(right, at.x)));
        direct_item(viewer, (Item){ITEM_SUN},
                    glms_vec3_muladds(level, -sinf(from_zenith), (vec3s){{0, -cosf(from_zenith), 0}}));
    }
    ui_circle(center, radius, INK_WELL, 0);
    for (int ring = 1; ring <= 3; ring++) ui_circle(center, radius * (float)ring / 3, INK_RAISED, 1);
    ui_line(center, (Point){center.x, center.y - radius}, INK_HOVER, 1);
    ui_line(center, sun, INK_LEVEL, 2);
    ui_circle(sun, ui_em() * 0.45F, INK_ACCENT, 0);
}
