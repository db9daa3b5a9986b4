#include "app/check.h"

Exit command_check(Job *job) {
    static const char *const LISTS[] = {"objects", "lamps", "volumes", "emitters", "cameras"};
    printf("%s: no errors, %d warning%s", job->options->scene, job->warning_count, job->warning_count == 1 ? "" : "s");
    for (int i = 0; i < COUNT_OF(LISTS); i++)
        printf("%s %s %d", i ? "," : ";", LISTS[i], hr_scene_count(job->scene, LISTS[i], NULL));
    putchar('\n');
    return finish_output();
}
