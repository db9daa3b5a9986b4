#include "trace/sky_blur.h"

#include "trace/irradiance.h"
#include "trace/texel.h"

static Image level_of(const SkyMap *map, int level) {
    Image image = {.width = SKY_COLUMNS >> level, .height = SKY_ROWS >> level, .is_float = true};
    vec4s *texels = image.pixels = allocate(image_pixel_count(&image), sizeof(vec4s));
    for (int row = 0; row < SKY_ROWS; row++) {
        const float area = map->row_heights[row] - map->row_heights[row + 1];
        for (int column = 0; column < SKY_COLUMNS; column++) {
            vec4s *texel = &texels[(row >> level) * image.width + (column >> level)];
            *texel = glms_vec4_muladds(glms_vec4(map->texels[row][column].radiance, 1), area, *texel);
        }
    }
    for (size_t i = 0; i < image_pixel_count(&image); i++) texels[i] = glms_vec4_divs(texels[i], texels[i].w);
    return image;
}

SkyBlur sky_blur_create(const SkyMap *map) {
    SkyBlur blur;
    for (int level = 0; level < SKY_LEVELS; level++) blur.levels[level] = level_of(map, level);
    for (int half = 0; half < 2; half++)
        blur.irradiance[half] = (Image){.width = IRRADIANCE_COLUMNS,
                                        .height = IRRADIANCE_ROWS,
                                        .is_float = true,
                                        .pixels = irradiance_table(map, !half)};
    return blur;
}

void sky_blur_free(SkyBlur *blur) {
    for (int level = 0; level < SKY_LEVELS; level++) free(blur->levels[level].pixels);
    for (int half = 0; half < 2; half++) free(blur->irradiance[half].pixels);
}

static vec3s texel_around(const Image *image, vec2s place, bool decodes) {
    return smooth_texel(&(TextureBinding){image, .wrap = {WRAP_REPEAT, WRAP_CLAMP}}, place, decodes);
}

vec3s sky_blurred(const SkyBlur *blur, vec3s direction, float angle) {
    const float level = glm_clamp(log2f(angle * SKY_ROWS / GLM_PIf), 0, SKY_LEVELS - 1.001F);
    const vec2s place = sky_place(direction);
    return glms_vec3_lerp(texel_around(&blur->levels[(int)level], place, false),
                          texel_around(&blur->levels[(int)level + 1], place, false), level - floorf(level));
}

vec3s sky_irradiance(const SkyBlur *blur, vec3s normal, int half) {
    const vec2s place = sky_place(normal);
    return texel_around(&blur->irradiance[half],
                        (vec2s){{(place.x * (IRRADIANCE_COLUMNS - 1) + 0.5F) / IRRADIANCE_COLUMNS,
                                 (place.y * (IRRADIANCE_ROWS - 1) + 0.5F) / IRRADIANCE_ROWS}},
                        false);
}

vec3s panorama_color(const Image *image, vec3s direction, Space space) {
    return glms_vec3_minv(texel_around(image, sky_place(direction), space == SPACE_LINEAR), vec3_all(1e12F));
}
