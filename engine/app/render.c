#include "app/render.h"

#include "app/system/clock.h"
#include "app/system/paths.h"
#include "app/system/streams.h"

#include <stb_image_write.h>
#include <stdlib.h>
#include <string.h>

// The last %d or %04d in a file name. Any other % is part of the name.
static const char *find_number_slot(const char *pattern) {
    const char *slot = NULL;
    for (const char *at = pattern; (at = strchr(at, '%')); at++) {
        const size_t digits = strspn(at + 1, "0123456789");
        if (digits <= 2 && at[1 + digits] == 'd') slot = at;
    }
    return slot;
}

static char *path_of_frame(const Options *options, long number) {
    const char *pattern = options->output;
    const char *slot = options->is_sequence ? find_number_slot(pattern) : NULL;
    if (!slot) return format_text("%s", pattern);
    return format_text("%.*s%0*ld%s", (int)(slot - pattern), pattern, (int)strtol(slot + 1, NULL, 10), number,
                       strchr(slot, 'd') + 1);
}

static void write_to_stdout(void *unused, void *bytes, int size) {
    (void)unused;
    fwrite(bytes, 1, (size_t)size, stdout);
}

static Exit pipe_picture(Job *job) {
    const HrFrame *frame = &job->frame;
    if (job->options->draft) {
        if (!hr_draw(job->context.renderer, job->scene, frame, NULL, &job->error)) return tell_error(&job->error);
        job->frame.flags &= HR_FRAME_DRAFT;
    }
    uint8_t *rgb = needed(malloc(3 * (size_t)frame->width * (size_t)frame->height));
    const bool read = hr_read_pixels(job->context.renderer, job->scene, frame, rgb, &job->error);
    if (read && !stbi_write_png_to_func(write_to_stdout, NULL, frame->width, frame->height, 3, rgb, 0)) needed(NULL);
    free(rgb);
    return read ? finish_output() : tell_error(&job->error);
}

static Exit print_stats(Job *job, long number) {
    HrStats stats = {.size = sizeof stats};
    job->frame.flags &= HR_FRAME_DRAFT;
    if (!hr_stats(job->context.renderer, job->scene, &job->frame, &stats, &job->error)) return tell_error(&job->error);
    float mean[3] = {0};
    for (int channel = 0; channel < 3; channel++)
        for (int code = 0; code < 256; code++)
            mean[channel] +=
                (float)code * (float)stats.histogram[channel][code] / (float)(job->frame.width * job->frame.height);
    json_t *figures = json_pack("{sf so si si sf sI sI}", "clipped", stats.clipped, "mean", json_floats(mean, 3),
                                "width", job->frame.width, "height", job->frame.height, "time", job->frame.time,
                                "triangles", (json_int_t)stats.triangles, "particles", (json_int_t)stats.particles);
    if (job->options->is_sequence) json_object_set_new(figures, "frame", json_integer(number));
    if (job->frame.compare)
        json_object_set_new(figures, "side_clipped", json_pack("[ff]", stats.side_clipped[0], stats.side_clipped[1]));
    return print_json(figures, true);
}

static Exit render_frame(Job *job, long number, const char *path) {
    if (!job_seek(job, job->options->time + (double)number / job->options->fps)) return tell_error(&job->error);
    // A cache could change the last bit, and a frame must not depend on which ones were rendered before it.
    job->frame.flags = HR_FRAME_FRESH;
    if (job->options->draft && !job_settle(job)) return tell_error(&job->error);
    if (!strcmp(path, "-")) return pipe_picture(job);
    if (!hr_save_picture(job->context.renderer, job->scene, &job->frame, path, &job->error))
        return tell_error(&job->error);
    return job->options->stats ? print_stats(job, number) : EXIT_DONE;
}

static void show_progress(long done, long total, double seconds_each) {
    const long left = (long)(seconds_each * (double)(total - done) + 0.5);
    char *text = format_text("%ld of %ld frames, %ld:%02ld left", done, total, left / 60, left % 60);
    if (is_terminal(stderr))
        print_progress(text, (double)done / (double)total);
    else if (10 * done / total != 10 * (done - 1) / total) // a log gets ten lines at most
        tell("%s", text);
    free(text);
}

static bool is_sound_call(const Options *options) {
    const bool pipes = !strcmp(options->output, "-");
    if (pipes && options->stats) return wrong_call("-o - and --stats cannot share standard output");
    if (pipes && is_terminal(stdout)) return wrong_call("-o - writes PNG data; pipe it into a program or a file");
    return pipes || options->last_frame == options->first_frame || find_number_slot(options->output) ||
           wrong_call("with --frames, the file name needs a place for the number, such as frame-%%04d.png");
}

Exit command_render(Job *job) {
    const Options *options = job->options;
    if (!is_sound_call(options)) return EXIT_WRONG_CALL;
    const long total = ((long)options->last_frame - options->first_frame) / options->frame_step + 1;
    const double started = seconds_now();
    Exit status = EXIT_DONE;
    for (long i = 0, drawn = 0; i < total && !status; i++) {
        const long number = options->first_frame + i * options->frame_step;
        char *path = path_of_frame(options, number);
        if (!options->skip_existing || !path_exists(path)) {
            status = render_frame(job, number, path);
            job->counts_frames = true;
            if (total > 1 && !status) show_progress(i + 1, total, (seconds_now() - started) / (double)++drawn);
        }
        free(path);
    }
    clear_progress();
    return status;
}
