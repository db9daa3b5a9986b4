#include "app/bench.h"
#include "app/calibrate.h"
#include "app/check.h"
#include "app/export.h"
#include "app/job.h"
#include "app/options.h"
#include "app/probe.h"
#include "app/render.h"
#include "app/system/heap.h"
#include "app/system/streams.h"
#include "app/viewer/run.h"

#include <stdlib.h>

static Exit run(const Options *options) {
    static Exit (*const RUN[COMMAND_COUNT])(Job * job) = {
        [COMMAND_RENDER] = command_render, [COMMAND_PROBE] = command_probe, [COMMAND_CALIBRATE] = command_calibrate,
        [COMMAND_CHECK] = command_check,   [COMMAND_BENCH] = command_bench, [COMMAND_EXPORT] = command_export};
    if (options->help) options_print_help(options->command);
    if (options->version) printf("headroom %s\n", hr_version());
    if (options->help || options->version) return finish_output();
    if (options->command == COMMAND_VIEW) return run_viewer(options);
    Job job;
    const bool draws = options->command != COMMAND_CHECK && options->command != COMMAND_EXPORT;
    Exit status = draws ? job_open(&job, options) : job_open_scene(&job, options);
    if (!status) status = RUN[options->command](&job);
    job_close(&job);
    return status;
}

int main(int count, char **arguments) {
    tune_heap();
    survive_failed_writes();
    Options options;
    const Exit status = options_parse(&options, count, arguments) ? run(&options) : EXIT_WRONG_CALL;
    free(options.sets);
    return (int)status;
}
