#include "trace/sky_map.h"

#include "base/memory.h"
#include "trace/texel.h"

static const float BRIGHTEST = 1e12F;    // no sum or product of such texels overflows
static const float WIDEST_BEAM = 0.1F;   // its radius, in radians
static const float BEAM_CONTRAST = 8;    // against the sky around it
static const float WEAKEST_BEAM = 0.04F; // as a share of all the panorama's light

// The picture, and the part of it that the beam takes: whatever is far brighter than `surround`, near `center`.
typedef struct {
    const Image *image;
    Space space;
    bool has_beam;
    vec3s center;
    vec3s surround;
} Source;

vec3s sky_direction(float across, float height) {
    const float heading = (across - 0.5F) * 2 * GLM_PIf;
    const float from_axis = sqrtf(fmaxf((1 - height) * (1 + height), 0));
    return vec3_of(from_axis * sinf(heading), height, -from_axis * cosf(heading));
}

mat3s sky_rotation(float degrees) {
    return glms_mat4_pick3(transform_compose(vec3_all(0), vec3_of(0, fmodf(degrees, 360), 0), vec3_all(1)));
}

// Of the band between two shares of a panorama's height.
static double band_solid_angle(double top, double bottom) {
    return 2 * GLM_PI * (cos(GLM_PI * top) - cos(GLM_PI * bottom));
}

static float texel_solid_angle(int row, int width, int height) {
    return (float)(band_solid_angle((double)row / height, (double)(row + 1) / height) / width);
}

static vec3s texel_direction(int x, int y, int width, int height) {
    return sky_direction(((float)x + 0.5F) / (float)width, cosf(GLM_PIf * ((float)y + 0.5F) / (float)height));
}

static vec3s source_color(const Source *source, int x, int y) {
    const vec3s color = image_color(source->image, x, y, source->space);
    const float peak = glms_vec3_max(color);
    return peak > BRIGHTEST ? glms_vec3_scale(color, BRIGHTEST / peak) : color;
}

static bool is_in_beam(const Source *source, int x, int y, vec3s color) {
    if (!source->has_beam || color_luminance(color) <= BEAM_CONTRAST * color_luminance(source->surround)) return false;
    const vec3s direction = texel_direction(x, y, source->image->width, source->image->height);
    return glms_vec3_dot(direction, source->center) > cosf(WIDEST_BEAM);
}

// Adds a row of the picture to a row of the table, each texel by the width that it shares with each column.
static void add_source_row(SkyTexel *texels, const Source *source, int y, float weight) {
    const int width = source->image->width;
    for (int column = 0; column < SKY_COLUMNS; column++) {
        const int left = column * width;
        const int right = left + width;
        vec3s sum = vec3_all(0);
        for (int x = left / SKY_COLUMNS; x * SKY_COLUMNS < right; x++) {
            vec3s color = source_color(source, x, y);
            if (is_in_beam(source, x, y, color)) color = glms_vec3_minv(color, source->surround);
            sum = vec3_step(sum, color, (float)(MIN((x + 1) * SKY_COLUMNS, right) - MAX(x * SKY_COLUMNS, left)));
        }
        texels[column].radiance = vec3_step(texels[column].radiance, sum, weight / (float)width);
    }
}

static void average_row(SkyMap *map, const Source *source, int row) {
    const int height = source->image->height;
    const double top = (double)row / SKY_ROWS;
    const double bottom = (double)(row + 1) / SKY_ROWS;
    for (int column = 0; column < SKY_COLUMNS; column++) map->texels[row][column].radiance = vec3_all(0);
    for (int y = row * height / SKY_ROWS; y * SKY_ROWS < (row + 1) * height; y++) {
        const double shared = band_solid_angle(fmax((double)y / height, top), fmin((double)(y + 1) / height, bottom));
        add_source_row(map->texels[row], source, y, (float)(shared / band_solid_angle(top, bottom)));
    }
}

static float row_luminance(const SkyMap *map, int row) {
    float sum = 0;
    for (int column = 0; column < SKY_COLUMNS; column++) sum += color_luminance(map->texels[row][column].radiance);
    return sum / SKY_COLUMNS;
}

static float mean_luminance(const SkyMap *map) {
    float sum = 0;
    for (int row = 0; row < SKY_ROWS; row++) sum += row_luminance(map, row) * texel_solid_angle(row, 1, SKY_ROWS);
    return sum / (4 * GLM_PIf);
}

static vec3s brightest_direction(const SkyMap *map) {
    int brightest = 0;
    float most = 0;
    for (int i = 0; i < SKY_ROWS * SKY_COLUMNS; i++) {
        const float luminance = color_luminance(map->texels[i / SKY_COLUMNS][i % SKY_COLUMNS].radiance);
        if (luminance > most) brightest = i;
        most = fmaxf(most, luminance);
    }
    return texel_direction(brightest % SKY_COLUMNS, brightest / SKY_COLUMNS, SKY_COLUMNS, SKY_ROWS);
}

// The mean of a ring just outside the widest beam.
static vec3s surround_of(const SkyMap *map, vec3s center) {
    enum { TAPS = 64 };
    const float radius = 1.3F * WIDEST_BEAM;
    vec3s right;
    vec3s up;
    view_axes(center, vec3_of(0, 1, 0), &right, &up);
    vec3s sum = vec3_all(0);
    for (int tap = 0; tap < TAPS; tap++) {
        const float angle = 2 * GLM_PIf * (float)tap / TAPS;
        const vec3s toward = vec3_step(vec3_step(center, right, radius * cosf(angle)), up, radius * sinf(angle));
        sum = glms_vec3_add(sum, sky_map_radiance(map, glms_vec3_normalize(toward)));
    }
    return glms_vec3_divs(sum, TAPS);
}

static bool row_nears_beam(const Source *source, int row, int height) {
    const float half_row = 0.5F * GLM_PIf / (float)height;
    return fabsf((float)(2 * row + 1) * half_row - acosf(source->center.y)) < WIDEST_BEAM + 2 * half_row;
}

// From the picture and not the table, so that a sun's shadows fall where its texel says.
static void measure_beam(SkyMap *map, const Source *source) {
    const Image *image = source->image;
    vec3s offset = vec3_all(0); // this and the next are sums, weighted by luminance
    float spread = 0;
    for (int y = 0; y < image->height; y++) {
        if (!row_nears_beam(source, y, image->height)) continue;
        const float solid_angle = texel_solid_angle(y, image->width, image->height);
        for (int x = 0; x < image->width; x++) {
            const vec3s color = source_color(source, x, y);
            if (!is_in_beam(source, x, y, color)) continue;
            const vec3s excess = glms_vec3_sub(color, glms_vec3_minv(color, source->surround));
            const vec3s light = glms_vec3_scale(excess, solid_angle / GLM_PIf);
            const vec3s away = glms_vec3_sub(texel_direction(x, y, image->width, image->height), source->center);
            map->beam = glms_vec3_add(map->beam, light);
            offset = vec3_step(offset, away, color_luminance(light));
            spread += color_luminance(light) * (glms_vec3_norm2(away) + solid_angle / (2 * GLM_PIf));
        }
    }
    const float luminance = fmaxf(color_luminance(map->beam), FLT_MIN);
    offset = glms_vec3_divs(offset, luminance);
    map->toward_beam = glms_vec3_normalize(glms_vec3_add(source->center, offset));
    // A disc's points are on average half its squared radius from its middle.
    map->beam_radius = sqrtf(2 * fmaxf(spread / luminance - glms_vec3_norm2(offset), 0));
}

static void take_out_beam(SkyMap *map, Source *source) {
    source->has_beam = true;
    source->center = brightest_direction(map);
    // An even disc has no brightest texel, so the first guess may lie on its rim.
    for (int guess = 0; guess < 3; guess++) {
        if (guess) source->center = map->toward_beam;
        source->surround = surround_of(map, source->center);
        map->beam = vec3_all(0);
        measure_beam(map, source);
    }
    // A sphere has four times the area that it shows to a beam.
    if (color_luminance(map->beam) / 4 <= WEAKEST_BEAM * mean_luminance(map)) {
        map->beam = vec3_all(0);
        map->beam_radius = 0;
        return;
    }
    const bool is_coarse = source->image->height < SKY_ROWS; // so its texels reach far beyond their middles
    for (int row = 0; row < SKY_ROWS; row++)
        if (is_coarse || row_nears_beam(source, row, SKY_ROWS)) average_row(map, source, row);
}

static void tabulate_shares(SkyMap *map) {
    const float mean = mean_luminance(map);
    const float least = fmaxf(0.01F * mean, 1e-20F); // so that even black is sampled now and then
    const float total = 4 * GLM_PIf * (mean + least);
    for (int row = 0; row < SKY_ROWS; row++) {
        float *shares = map->column_shares[row];
        for (int column = 0; column < SKY_COLUMNS; column++) {
            SkyTexel *texel = &map->texels[row][column];
            texel->density = (color_luminance(texel->radiance) + least) / total;
            shares[column + 1] = shares[column] + texel->density;
        }
        const float sum = shares[SKY_COLUMNS];
        for (int column = 1; column <= SKY_COLUMNS; column++) shares[column] /= sum;
        map->row_shares[row + 1] = map->row_shares[row] + sum * texel_solid_angle(row, SKY_COLUMNS, SKY_ROWS);
    }
    for (int row = 1; row <= SKY_ROWS; row++) map->row_shares[row] /= map->row_shares[SKY_ROWS];
}

SkyMap *sky_map_create(const Image *image, Space space) {
    SkyMap *map = allocate(1, sizeof *map);
    Source source = {.image = image, .space = space};
    for (int row = 0; row <= SKY_ROWS; row++) map->row_heights[row] = (float)cos(GLM_PI * row / SKY_ROWS);
    for (int row = 0; row < SKY_ROWS; row++) average_row(map, &source, row);
    take_out_beam(map, &source);
    tabulate_shares(map);
    return map;
}

void sky_map_free(SkyMap *map) { free(map); }

// To within 0.0001 radians, as is the next (Abramowitz and Stegun, 4.4.45 and 4.4.47).
static float quick_acos(float cosine) {
    const float c = MIN(fabsf(cosine), 1);
    const float angle = sqrtf(1 - c) * (1.5707288F + c * (-0.2121144F + c * (0.0742610F - c * 0.0187293F)));
    return cosine < 0 ? GLM_PIf - angle : angle;
}

static float quick_atan2(float y, float x) {
    const float t = MIN(fabsf(x), fabsf(y)) / (MAX(fabsf(x), fabsf(y)) + FLT_MIN);
    const float s = t * t;
    float angle = t * (0.9998660F + s * (-0.3302995F + s * (0.1801410F + s * (-0.0851330F + s * 0.0208351F))));
    if (fabsf(y) > fabsf(x)) angle = GLM_PI_2f - angle;
    return copysignf(x < 0 ? GLM_PIf - angle : angle, y);
}

// Safe for a NaN.
static int cell_at(float share, int count) { return share > 0 ? MIN((int)(share * (float)count), count - 1) : 0; }

vec2s sky_place(vec3s direction) {
    return (vec2s){
        {0.5F + quick_atan2(direction.x, -direction.z) * (0.5F * GLM_1_PIf), quick_acos(direction.y) * GLM_1_PIf}};
}

static const SkyTexel *texel_toward(const SkyMap *map, vec3s direction) {
    const vec2s place = sky_place(direction);
    return &map->texels[cell_at(place.y, SKY_ROWS)][cell_at(place.x, SKY_COLUMNS)];
}

vec3s sky_map_radiance(const SkyMap *map, vec3s direction) { return texel_toward(map, direction)->radiance; }
float sky_map_density(const SkyMap *map, vec3s direction) { return texel_toward(map, direction)->density; }

// Finds the cell that `uniform` falls in, and replaces it with how far into that cell it falls: never so near an edge
// that a look-up would find the neighbour. `count` is a power of two.
static int choose_cell(const float *shares, int count, float *uniform) {
    int cell = 0;
    for (int step = count / 2; step; step /= 2) cell += shares[cell + step] <= *uniform ? step : 0;
    *uniform = glm_clamp((*uniform - shares[cell]) / (shares[cell + 1] - shares[cell] + FLT_MIN), 0.005F, 0.995F);
    return cell;
}

vec3s sky_map_sample(const SkyMap *map, vec2s uniform) {
    const int row = choose_cell(map->row_shares, SKY_ROWS, &uniform.y);
    const int column = choose_cell(map->column_shares[row], SKY_COLUMNS, &uniform.x);
    return sky_direction(((float)column + uniform.x) / SKY_COLUMNS,
                         glm_lerp(map->row_heights[row], map->row_heights[row + 1], uniform.y));
}
