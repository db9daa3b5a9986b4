#include "app/bench.h"

#include "app/system/clock.h"

#include <SDL_opengl.h>
#include <math.h>
#include <stdlib.h>

enum { WARM_UP_FRAMES = 3, PROFILED_FRAMES = 5 };

// Draws a draft and waits for the driver. Returns its milliseconds, or -1.
static double time_draft(Job *job, int number, float lamp, unsigned flags) {
    const bool relights = job->options->relight;
    const float changed = (lamp > 0 ? lamp : 1) * (1 - 0.01F * (float)(number % 8));
    const double started = seconds_now();
    job->frame.flags = flags | HR_FRAME_DRAFT | (relights ? 0 : HR_FRAME_FRESH);
    const bool ready = relights ? hr_scene_set_numbers(job->scene, "calibration.lamp", &changed, 1, &job->error)
                                : job_seek(job, job->options->time + number / 60.0);
    if (!ready || !hr_draw(job->context.renderer, job->scene, &job->frame, NULL, &job->error)) return -1;
    glFinish();
    return 1000 * (seconds_now() - started);
}

// A draft that was still improving shared the cores with the workers, so it is timed again once they rest.
static double draw_next(Job *job, int number, float lamp, unsigned flags) {
    const double milliseconds = time_draft(job, number, lamp, flags);
    if (milliseconds < 0 || hr_progress(job->context.renderer) >= 1) return milliseconds;
    return job_settle(job) ? time_draft(job, number, lamp, flags) : -1;
}

// Waiting after each pass slows a frame, so these are frames of their own. The figures are means.
static json_t *profile(Job *job, int number, float lamp, HrStats *stats) {
    json_t *passes = json_object();
    for (int i = 0; i < PROFILED_FRAMES; i++) {
        const bool drawn = draw_next(job, number + i, lamp, HR_FRAME_TIMED) >= 0;
        job->frame.flags = HR_FRAME_DRAFT; // or the statistics would be those of a new, untimed still
        if (!drawn || !hr_stats(job->context.renderer, job->scene, &job->frame, stats, &job->error)) break;
        for (const HrPassTime *pass = stats->passes; pass < stats->passes + stats->pass_count; pass++) {
            const double sum = json_real_value(json_object_get(passes, pass->name));
            json_object_set_new(passes, pass->name, json_real(sum + (double)pass->milliseconds / PROFILED_FRAMES));
        }
    }
    return passes;
}

static int shorter_first(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static Exit print_results(Job *job, double *times, int count, json_t *passes, const HrStats *stats) {
    qsort(times, (size_t)count, sizeof *times, shorter_first);
    const double median = (times[count / 2] + times[(count - 1) / 2]) / 2;
    const double p95 = times[(int)ceil(0.95 * count) - 1];
    const char *driver = (const char *)glGetString(GL_RENDERER);
    if (job->options->json)
        return print_json(json_pack("{ss si si si s{sfsf} sO sI sI}", "renderer", driver, "width", job->frame.width,
                                    "height", job->frame.height, "frames", count, "frame_ms", "median", median, "p95",
                                    p95, "pass_ms", passes, "triangles", (json_int_t)stats->triangles, "particles",
                                    (json_int_t)stats->particles),
                          false);
    printf("%s, %dx%d, %d frames, %zu triangles, %zu particles\n", driver, job->frame.width, job->frame.height, count,
           stats->triangles, stats->particles);
    printf("%-16s %8.2f ms median, %.2f ms p95\n", "frame", median, p95);
    const char *name = NULL;
    json_t *time = NULL;
    json_object_foreach(passes, name, time) printf("  %-14s %8.2f ms\n", name, json_real_value(time));
    return finish_output();
}

Exit command_bench(Job *job) {
    const int count = job->options->bench_frames;
    float lamp = 0;
    hr_scene_get_numbers(job->scene, "calibration.lamp", &lamp, 1, NULL);
    double *times = needed(calloc((size_t)count + WARM_UP_FRAMES, sizeof *times));
    for (int i = 0; i - WARM_UP_FRAMES < count && !job->error.status; i++) times[i] = draw_next(job, i, lamp, 0);
    HrStats stats = {.size = sizeof stats};
    json_t *passes = job->error.status ? NULL : profile(job, WARM_UP_FRAMES + count, lamp, &stats);
    const Exit status =
        job->error.status ? tell_error(&job->error) : print_results(job, times + WARM_UP_FRAMES, count, passes, &stats);
    json_decref(passes);
    free(times);
    return status;
}
