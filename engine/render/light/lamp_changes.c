#include "render/light/lamp_changes.h"

#include <string.h>

static bool are_same(const PackedLamp *a, const PackedLamp *b) {
    return !memcmp((const char *)a, (const char *)b, sizeof *a);
}

static bool differ_in_color_alone(PackedLamp a, const PackedLamp *b) {
    a.color = b->color;
    return are_same(&a, b);
}

// Adds what turns `stored` into `wanted`. Returns false if that cannot be done exactly.
static bool add_difference(PackedLamps *differences, PackedLamp stored, PackedLamp wanted, float gain) {
    const vec3s old_color = stored.color;
    const vec3s new_color = wanted.color;
    const bool only_color = differ_in_color_alone(stored, &wanted);
    // Taking away nearly all of a blinding lamp would leave its rounding errors in the dark.
    const float peak =
        glms_vec3_max(old_color) * gain * (stored.inverse_square > 0 ? 100 : 1) * fmaxf(stored.specular, 1);
    if (peak > 500 && !(only_color && glms_vec3_min(vec3_step(new_color, old_color, -1 / 64.0F)) >= 0)) return false;
    if (!only_color && lamp_class(&stored) == LAMP_SHADOWED) return false; // its old shadows are gone
    stored.color = glms_vec3_negate(old_color);
    if (only_color) wanted.color = glms_vec3_sub(new_color, old_color);
    if (!only_color) array_push(differences, stored);
    array_push(differences, wanted);
    return true;
}

bool lamp_differences(PackedLamps *differences, const PackedLamps *stored, const PackedLamps *wanted,
                      const Calibration *k) {
    const float gain = fmaxf(k->lamp, k->specular) * exp2f(k->exposure);
    differences->count = 0;
    if (wanted->count != stored->count) return false;
    for (size_t i = 0; i < wanted->count; i++)
        if (!are_same(&stored->items[i], &wanted->items[i]) &&
            !add_difference(differences, stored->items[i], wanted->items[i], gain))
            return false;
    packed_lamps_rekey(differences);
    return differences->count <= wanted->count;
}

bool lamps_scaled_alike(PackedLamps *scaled, const PackedLamps *stored, const PackedLamps *wanted, float *factor) {
    scaled->count = 0;
    for (size_t i = 0; i < wanted->count; i++) {
        const PackedLamp *from = &stored->items[i];
        const PackedLamp *to = &wanted->items[i];
        if (are_same(from, to)) continue;
        if (!differ_in_color_alone(*from, to) || glms_vec3_max(from->color) < 1e-12F) return false;
        if (!scaled->count) *factor = glms_vec3_max(to->color) / glms_vec3_max(from->color);
        const vec3s error = glms_vec3_abs(vec3_step(to->color, from->color, -*factor));
        if (glms_vec3_max(vec3_step(error, to->color, -1e-6F)) > 0) return false; // more than rounding
        array_push(scaled, *from);
    }
    packed_lamps_rekey(scaled);
    return scaled->count > 0;
}

bool has_settled_change(const PackedLamps *stored, const PackedLamps *before, const PackedLamps *wanted) {
    for (size_t i = 0; before->count == wanted->count && i < wanted->count; i++)
        if (!are_same(&stored->items[i], &wanted->items[i]) && are_same(&before->items[i], &wanted->items[i]))
            return true;
    return false;
}
