#include "app/job.h"

#include "app/looks.h"
#include "app/setting_path.h"
#include "app/system/clock.h"
#include "app/system/streams.h"

#include <stdlib.h>
#include <string.h>

static void on_message(void *user, bool is_error, const char *message) {
    Job *job = user;
    job->warning_count += !is_error;
    tell("%s%s", is_error ? "" : "warning: ", message);
}

static bool on_progress(void *user, const char *activity, float fraction) {
    Job *job = user;
    const double elapsed = seconds_now() - job->started;
    if (elapsed < 0.3 || job->counts_frames) return true;
    print_progress(activity, (double)fraction);
    if (job->context.renderer && !is_terminal(stderr) && elapsed > job->next_log) {
        tell("%s: %.0f%%", activity, 100 * (double)fraction);
        job->next_log = 2 * elapsed; // so that a log gets few lines, however long it takes
    }
    return true;
}

// A shell has eaten the quotes of color="#ff8800", and what is left would be a comment.
static bool set_from_shell(HrScene *scene, const char *path, const char *value, HrError *error) {
    return *value == '#' ? hr_scene_set_text(scene, path, value, error) : hr_scene_set(scene, path, value, error);
}

// Setting a name that one of these maps lacks adds it, so a typo would pass in silence.
static const struct {
    const char *map;
    const char *users;
    const char *key;
} NAMED[] = {{"calibration.groups", "lamps", "group"}, {"materials", "objects", "material.use"}};

static void warn_if_unused(HrScene *scene, int kind, int item) {
    const char *name = hr_scene_name(scene, NAMED[kind].map, item, NULL);
    for (int i = 0; i < hr_scene_count(scene, NAMED[kind].users, NULL); i++) {
        char path[64];
        snprintf(path, sizeof path, "%s.%d.%s", NAMED[kind].users, i, NAMED[kind].key);
        if (!strcmp(hr_scene_get(scene, path, NULL), name)) return;
    }
    tell("warning: --set %s.%s: none of the %s uses this name", NAMED[kind].map, name, NAMED[kind].users);
}

bool apply_options(HrScene *scene, const Options *options, HrError *error) {
    int known[COUNT_OF(NAMED)];
    for (int kind = 0; kind < COUNT_OF(NAMED); kind++) known[kind] = hr_scene_count(scene, NAMED[kind].map, NULL);
    bool applied = !options->stands_up || hr_scene_stand_up(scene, error);
    for (int i = 0; applied && i < options->set_count; i++) {
        const char *equals = end_of_path(options->sets[i]);
        char *path = needed(strndup(options->sets[i], (size_t)(equals - options->sets[i])));
        applied = set_from_shell(scene, path, equals + 1, error);
        free(path);
    }
    for (int kind = 0; applied && kind < COUNT_OF(NAMED); kind++)
        for (int item = known[kind]; item < hr_scene_count(scene, NAMED[kind].map, NULL); item++)
            warn_if_unused(scene, kind, item);
    return applied && (!options->mode || hr_scene_set(scene, "render.mode", options->mode, error));
}

bool job_seek(Job *job, double time) {
    job->frame.time = time;
    job->frame.camera = &job->camera;
    const float aspect = (float)job->frame.width / (float)job->frame.height;
    return hr_scene_camera(job->scene, job->options->camera, time, aspect, &job->camera, &job->error);
}

bool job_settle(Job *job) {
    HrRenderer *renderer = job->context.renderer;
    job->frame.flags |= HR_FRAME_DRAFT;
    HrFrame frame = job->frame;
    while (hr_draw(renderer, job->scene, &frame, NULL, &job->error)) {
        if (hr_progress(renderer) >= 1) return true;
        on_progress(job, "Tracing light", hr_progress(renderer));
        frame.flags &= ~(unsigned)HR_FRAME_FRESH;
        sleep_for(0.05); // the workers need the cores more
    }
    return false;
}

static void warn_if_on_its_side(Job *job) {
    HrSceneInfo info = {.size = sizeof info};
    const float *turn = info.upright;
    if (!hr_scene_info(job->scene, &info, NULL) || (turn[0] == 0 && turn[1] == 0 && turn[2] == 0)) return;
    job->warning_count++;
    tell("warning: %s: this room seems to lie on its side; add --stand-up, or in a scene give it `rotation: [%g, %g, "
         "%g]`",
         job->options->scene, (double)turn[0], (double)turn[1], (double)turn[2]);
}

Exit job_open_scene(Job *job, const Options *options) {
    *job = (Job){.options = options, .started = seconds_now(), .next_log = 5, .camera.size = sizeof(HrCamera)};
    const HrSceneOptions source = {sizeof source, .path = options->scene, .on_message = on_message,
                                   .on_progress = on_progress, .user = job};
    job->scene = hr_scene_open(&source, &job->error);
    clear_progress();
    if (!job->scene) return exit_for(&job->error);
    if (!apply_options(job->scene, options, &job->error)) {
        tell("--set %s", job->error.message);
        return exit_for(&job->error);
    }
    warn_if_on_its_side(job);
    const Exit checked = check_look_options(job->scene, options);
    if (checked) return checked;
    if (options->look) job->looks[0] = describe_look(options->look, options->mode, NULL);
    if (find_mode(options->compare) >= 0)
        job->looks[1] = describe_look(options->look, options->compare, NULL);
    else if (options->compare)
        job->looks[1] = describe_look(options->compare, options->mode, NULL);
    job->frame = (HrFrame){.size = sizeof(HrFrame),
                           .width = options->width ? options->width : 1280,
                           .height = options->height ? options->height : 720,
                           .look = job->looks[0],
                           .compare = job->looks[1],
                           .view = options->view,
                           .range = options->range,
                           .samples = options->samples};
    return job_seek(job, options->time) ? EXIT_DONE : tell_error(&job->error);
}

Exit job_open(Job *job, const Options *options) {
    const Exit opened = job_open_scene(job, options);
    return opened ? opened : context_open_unseen(&job->context);
}

void job_close(Job *job) {
    context_close(&job->context);
    hr_scene_close(job->scene);
    free(job->looks[0]);
    free(job->looks[1]);
}
