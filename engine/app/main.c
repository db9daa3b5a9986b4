#include "app/job.h"
#include "app/viewer/run.h"

#include <malloc.h>
#include <signal.h>
#include <stdlib.h>

static Exit run(const Options *options) {
    static Exit (*const RUN[COMMAND_COUNT])(Job * job) = {[COMMAND_RENDER] = command_render,
                                                          [COMMAND_PROBE] = command_probe,
                                                          [COMMAND_CALIBRATE] = command_calibrate,
                                                          [COMMAND_CHECK] = command_check,
                                                          [COMMAND_BENCH] = command_bench};
    if (options->help) options_print_help(options->command);
    if (options->version) printf("headroom %s\n", hr_version());
    if (options->help || options->version) return finish_output();
    if (options->command == COMMAND_VIEW) return run_viewer(options);
    Job job;
    Exit status = options->command == COMMAND_CHECK ? job_open_scene(&job, options) : job_open(&job, options);
    if (!status) status = RUN[options->command](&job);
    job_close(&job);
    return status;
}

// A software driver allocates tens of megabytes for a frame and frees them after it. Were they handed back to the
// system each time, faulting them in again would double the cost of a frame with many particles.
static void keep_freed_memory(void) {
#ifdef M_TRIM_THRESHOLD
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
#endif
}

int main(int count, char **arguments) {
    keep_freed_memory();
    // Both become failed writes, which are reported.
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    Options options;
    const Exit status = options_parse(&options, count, arguments) ? run(&options) : EXIT_WRONG_CALL;
    free(options.sets);
    return (int)status;
}
