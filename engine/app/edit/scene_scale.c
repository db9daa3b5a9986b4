#include "app/edit/scene_scale.h"

#include "app/edit/pointing.h"

#include <stdlib.h>

enum { ACROSS = 9, RAYS = ACROSS * ACROSS };

static int surfaces_in_view(const Viewer *viewer, HrPick hits[RAYS]) {
    int count = 0;
    for (int row = 0; row < ACROSS; row++) {
        for (int column = 0; column < ACROSS; column++) {
            hits[count] = surface_at(viewer, (Point){viewer->picture.width * ((float)column + 0.5F) / ACROSS,
                                                     viewer->picture.height * ((float)row + 0.5F) / ACROSS});
            count += hits[count].hit;
        }
    }
    return count;
}

static int ascending(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static float median(float *values, int count, float fallback) {
    qsort(values, (size_t)count, sizeof *values, ascending);
    return count ? values[count / 2] : fallback;
}

float scene_metre(const Viewer *viewer) {
    const HrSceneInfo *scene = &viewer->document.info;
    const float across = glms_vec3_distance(vector_of(scene->min), vector_of(scene->max));
    if (across < 4) return across > 0 ? across / 4 : 1;
    HrPick hits[RAYS];
    float distances[RAYS];
    const int count = surfaces_in_view(viewer, hits);
    for (int i = 0; i < count; i++) distances[i] = hits[i].distance;
    // A wide ground makes a scene large, but not what stands on it.
    return fmaxf(fminf(across / 40, median(distances, count, across) / 6), 1);
}

void scene_floor(const Viewer *viewer, float metre, vec3s corners[2]) {
    const HrSceneInfo *scene = &viewer->document.info;
    HrPick hits[RAYS];
    float heights[RAYS];
    int level_count = 0;
    const int count = surfaces_in_view(viewer, hits);
    const vec3s eye = fly_position(&viewer->fly);
    corners[0] = corners[1] = eye;
    for (int i = 0; i < count; i++) {
        corners[0] = glms_vec3_minv(corners[0], vector_of(hits[i].position));
        corners[1] = glms_vec3_maxv(corners[1], vector_of(hits[i].position));
        if (hits[i].normal[1] > 0.9F) heights[level_count++] = hits[i].position[1];
    }
    // The rays are sparse, and the floor goes on between and behind them.
    const float margin = fmaxf(glms_vec3_distance(corners[0], corners[1]) / 2, 3 * metre);
    corners[0] = glms_vec3_subs(corners[0], margin);
    corners[1] = glms_vec3_adds(corners[1], margin);
    if (count) {
        corners[0] = glms_vec3_maxv(corners[0], vector_of(scene->min));
        corners[1] = glms_vec3_minv(corners[1], vector_of(scene->max));
    }
    HrPick below = {.size = sizeof below};
    hr_scene_pick(viewer->document.scene, viewer->time, eye.raw, (const float[]){0, -1, 0}, &below, NULL);
    corners[0].y = corners[1].y = median(heights, level_count, below.hit ? below.position[1] : scene->min[1]);
}
