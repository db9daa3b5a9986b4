#include "app/panel/temperature.h"

#include <math.h>

// A place in the CIE 1960 diagram, in which correlated colour temperature is defined.
typedef struct {
    double u;
    double v;
} Chromaticity;

// Krystek's approximation of the Planckian locus.
static Chromaticity black_body(double t) {
    return (Chromaticity){
        (0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) / (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t),
        (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) / (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t)};
}

static Chromaticity chromaticity_of(const float srgb[3]) {
    double rgb[3];
    for (int i = 0; i < 3; i++) {
        const double code = (double)srgb[i];
        rgb[i] = code <= 0.04045 ? code / 12.92 : pow((code + 0.055) / 1.055, 2.4);
    }
    const double x = 0.4124 * rgb[0] + 0.3576 * rgb[1] + 0.1805 * rgb[2];
    const double y = 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
    const double z = 0.0193 * rgb[0] + 0.1192 * rgb[1] + 0.9505 * rgb[2];
    const double sum = fmax(x + 15 * y + 3 * z, 1e-30);
    return (Chromaticity){4 * x / sum, 6 * y / sum};
}

float temperature_of(const float srgb[3]) {
    const Chromaticity color = chromaticity_of(srgb);
    double nearest = 0.015; // further off the locus, a colour looks green or purple
    int found = 0;
    for (int kelvin = 1000; kelvin <= 40000; kelvin += 100) {
        const Chromaticity body = black_body(kelvin);
        const double distance = hypot(body.u - color.u, body.v - color.v);
        if (distance >= nearest) continue;
        nearest = distance;
        found = kelvin;
    }
    return (float)found;
}
