#include "opening/vector_text.h"

void text_add_vector(Text *text, const char *key, vec3s vector, float tolerance) {
    const double step = isnormal(tolerance) ? pow(10, floor(log10((double)tolerance))) : 1;
    text_printf(text, "%s: [", key);
    for (int axis = 0; axis < 3; axis++) {
        const double rounded = round((double)vector.raw[axis] / step) * step;
        text_add_number(text, rounded == 0 ? 0 : (double)(float)rounded, true);
        text_add(text, axis < 2 ? ", " : "]");
    }
}
