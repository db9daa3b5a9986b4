#include "trace/irradiance.h"

#include "base/memory.h"

enum { PATCH_SIDE = 4, PATCH_COLUMNS = SKY_COLUMNS / PATCH_SIDE, PATCHES = PATCH_COLUMNS * SKY_ROWS / 2 / PATCH_SIDE };

// For each channel, the sum of radiance * solid angle * direction / pi over a square of texels. Its dot product with a
// normal is exactly their light, unless the surface's plane cuts the square.
typedef struct {
    vec4s along[3]; // X, Y and Z
} Patch;

static void sum_patches(const SkyMap *map, int first_row, Patch *patches) {
    for (int row = 0; row < SKY_ROWS / 2; row++) {
        const float *edges = map->row_heights + first_row + row;
        const float weight = 2 * (edges[0] - edges[1]) / SKY_COLUMNS;
        for (int column = 0; column < SKY_COLUMNS; column++) {
            const vec3s toward = sky_direction(((float)column + 0.5F) / SKY_COLUMNS, (edges[0] + edges[1]) / 2);
            const vec4s radiance = glms_vec4(map->texels[first_row + row][column].radiance, 0);
            vec4s *along = patches[row / PATCH_SIDE * PATCH_COLUMNS + column / PATCH_SIDE].along;
            for (int axis = 0; axis < 3; axis++)
                along[axis] = glms_vec4_muladds(radiance, weight * toward.raw[axis], along[axis]);
        }
    }
}

static vec4s light_on(const Patch *patches, vec3s normal) {
    vec4s sum = glms_vec4_zero();
    for (const Patch *patch = patches; patch < patches + PATCHES; patch++) {
        vec4s light = glms_vec4_scale(patch->along[0], normal.x);
        light = glms_vec4_muladds(patch->along[1], normal.y, light);
        light = glms_vec4_muladds(patch->along[2], normal.z, light);
        sum = glms_vec4_add(sum, glms_vec4_maxv(light, glms_vec4_zero()));
    }
    return sum;
}

vec4s *irradiance_table(const SkyMap *map, bool above) {
    Patch patches[PATCHES] = {0};
    sum_patches(map, above ? 0 : SKY_ROWS / 2, patches);
    vec4s *table = allocate((size_t)IRRADIANCE_ROWS * IRRADIANCE_COLUMNS, sizeof *table);
    for (int row = 0; row < IRRADIANCE_ROWS; row++) {
        const float height = cosf(GLM_PIf * (float)row / (IRRADIANCE_ROWS - 1));
        for (int column = 0; column < IRRADIANCE_COLUMNS; column++)
            table[row * IRRADIANCE_COLUMNS + column] =
                light_on(patches, sky_direction((float)column / (IRRADIANCE_COLUMNS - 1), height));
    }
    return table;
}
