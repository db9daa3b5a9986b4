#include "app/panel/number.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

int parse_numbers(const char *text, float *numbers, int capacity) {
    int count = 0;
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        char word[64];
        const size_t length = strcspn(text, " ");
        if (count == capacity || length >= sizeof word) return 0;
        snprintf(word, sizeof word, "%.*s", (int)length - (text[length - 1] == ','), text);
        char *comma = strchr(word, ',');
        if (comma) *comma = '.';
        char *end = NULL;
        numbers[count] = strtof(word, &end);
        if (end == word || *end || !isfinite(numbers[count++])) return 0;
        text += length;
    }
    return count;
}

// Four digits, or all those before the point, and an exponent as short as it can be.
static void write_number(char *text, size_t size, float value, const char *unit) {
    const float magnitude = fabsf(value);
    char digits[32];
    snprintf(digits, sizeof digits,
             magnitude >= 1000 && magnitude < 1e6F   ? "%.0f"
             : magnitude < 0.1F || magnitude >= 1e6F ? "%.3g"
                                                     : "%.4g",
             (double)(value + 0.0F));
    const char *exponent = strchr(digits, 'e');
    if (exponent)
        snprintf(text, size, "%.*se%ld%s", (int)(exponent - digits), digits, strtol(exponent + 1, NULL, 10), unit);
    else
        snprintf(text, size, "%s%s", digits, unit);
}

// Rounded, so that it is tidy in the file.
static float dragged_value(const NumberStyle *style, FieldDrag drag) {
    if (drag.distance == 0) return drag.start;
    const bool is_relative = style->pace == 0 && drag.start != 0;
    const float pace = style->pace > 0 ? style->pace : 0.1F;
    const double exact = (double)(is_relative ? drag.start * powf(1.1F, copysignf(1, drag.start) * drag.distance)
                                              : drag.start + pace * drag.distance);
    const double scale = is_relative ? fmax(fabs(exact), 1e-30) : (double)pace;
    const double grain = style->grain > 0 ? (double)style->grain : pow(10, floor(log10(scale) + 1e-6) - 2);
    return glm_clamp((float)(round(exact / grain) * grain) + 0.0F, style->min, style->max);
}

bool styled_number_field(Viewer *viewer, const char *id, float width, const NumberStyle *style, float *value) {
    const char *unit = style->unit ? style->unit : "";
    char text[64] = "";
    if (!style->unset) write_number(text, sizeof text, *value, unit);
    const FieldEvent event = ui_field(id, width, style->unset ? style->unset : "", text, sizeof text);
    FieldDrag drag;
    if (ui_field_drag(*value, &drag)) {
        if (drag.is_cancelled) viewer->action = ACTION_CANCEL_DRAG;
        *value = dragged_value(style, drag);
        return true;
    }
    if (event != FIELD_COMMITTED) return false;
    char *ending = text + strlen(text) - (strlen(text) > strlen(unit) ? strlen(unit) : 0);
    if (!SDL_strcasecmp(ending, unit)) *ending = '\0';
    float typed = 0;
    const bool is_number = parse_numbers(text, &typed, 1);
    if (is_number)
        *value = typed;
    else
        notify(&viewer->document, "\"%s\" is not a number such as 1.5 or 1,5", text);
    return is_number;
}

bool number_field(Viewer *viewer, const char *id, float width, float *value) {
    return styled_number_field(viewer, id, width, &(NumberStyle){.min = -FLT_MAX, .max = FLT_MAX, .pace = 0.1F}, value);
}
