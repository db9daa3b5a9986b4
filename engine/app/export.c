#include "app/export.h"

#include "app/files/places.h"
#include "app/system/text.h"

#include <stdlib.h>

// In single quotes, so that a shell takes any name as it is.
static void print_for_shell(const char *text) {
    putchar('\'');
    for (; *text; text++)
        if (*text == '\'')
            fputs("'\\''", stdout);
        else
            putchar(*text);
    putchar('\'');
}

static void print_how_to_serve(const char *page) {
    char *folder = folder_of(page);
    fputs("npm install --prefix ", stdout);
    print_for_shell(folder);
    fputs(" three@0.187.0\npython3 -m http.server --bind 127.0.0.1 --directory ", stdout);
    print_for_shell(folder);
    putchar('\n');
    free(folder);
}

Exit command_export(Job *job) {
    const Options *options = job->options;
    const bool is_written = hr_scene_export(job->scene, options->output, options->look, &job->error);
    clear_progress();
    if (!is_written) return tell_error(&job->error);
    if (same_ignoring_case(extension_in(options->output), "html")) print_how_to_serve(options->output);
    return finish_output();
}
