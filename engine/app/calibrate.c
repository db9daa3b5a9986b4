#include "app/calibrate.h"

#include "app/looks.h"

#include <string.h>

Exit command_calibrate(Job *job) {
    const Options *options = job->options;
    HrFit fit = {.size = sizeof fit, .image = options->match, .groups = options->groups};
    if (!options->camera) job->frame.camera = NULL; // one that frames the scene must do so at the picture's own aspect
    if (!hr_calibrate(job->context.renderer, job->scene, &job->frame, &fit, &job->error) ||
        (options->output && !hr_scene_save(job->scene, options->output, &job->error)))
        return tell_error(&job->error);
    json_t *undetermined = json_array();
    for (int i = 0; i < fit.undetermined_count; i++) {
        tell("%s was left alone: this view cannot determine it", fit.undetermined[i]);
        json_array_append_new(undetermined, json_string(fit.undetermined[i] + strlen("calibration.")));
    }
    json_t *calibration = calibration_in_look(job->scene, options->look);
    return print_json(json_pack("{so sf sf so}", "calibration", calibration, "error_before", (double)fit.error_before,
                                "error_after", (double)fit.error_after, "undetermined", undetermined),
                      false);
}
