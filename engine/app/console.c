#include "app/console.h"

#include "app/system/streams.h"
#include "app/system/text.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void *needed(void *block) {
    if (block) return block;
    fputs("headroom: there is not enough memory\n", stderr);
    exit(EXIT_BAD_INPUT);
}

char *format_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_list(format, arguments);
    va_end(arguments);
    return needed(text);
}

bool wrong_call(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("headroom: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs(" (see headroom --help)\n", stderr);
    va_end(arguments);
    return false;
}

void tell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    clear_progress();
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

Exit exit_for(const HrError *error) {
    return error->status == HR_NO_OPENGL  ? EXIT_NO_OPENGL
           : error->status == HR_BAD_CALL ? EXIT_WRONG_CALL
                                          : EXIT_BAD_INPUT;
}

Exit tell_error(const HrError *error) {
    tell("%s%s", error->message, error->status == HR_NO_MEMORY ? "; try a smaller --size, or a smaller scene" : "");
    return exit_for(error);
}

void print_progress(const char *activity, double fraction) {
    static const char BAR[] = "########################                        ";
    const int width = (int)strlen(BAR) / 2;
    const int filled = (int)(fmin(fmax(fraction, 0), 1) * width);
    if (is_terminal(stderr)) fprintf(stderr, "\r\033[K[%.*s] %.50s", width, BAR + width - filled, activity);
}

void clear_progress(void) {
    if (is_terminal(stderr)) fputs("\r\033[K", stderr);
}

json_t *json_floats(const float *values, int count) {
    json_t *list = json_array();
    for (int i = 0; i < count; i++) json_array_append_new(list, json_real((double)values[i]));
    return list;
}

Exit print_json(json_t *value, bool on_one_line) {
    const size_t flags = JSON_REAL_PRECISION(7) | JSON_ENCODE_ANY;
    const char *key = NULL;
    json_t *member = NULL;
    const char *before = on_one_line ? "{" : "{\n  ";
    clear_progress();
    // A line for each member reads better than a line for each number.
    json_object_foreach(needed(value), key, member) {
        printf("%s\"%s\": ", before, key);
        json_dumpf(member, stdout, flags);
        before = on_one_line ? ", " : ",\n  ";
    }
    puts(on_one_line ? "}" : "\n}");
    json_decref(value);
    return finish_output();
}

Exit finish_output(void) {
    if (!fflush(stdout) && !ferror(stdout)) return EXIT_DONE;
    tell("standard output: cannot write: %s", strerror(errno));
    return EXIT_BAD_INPUT;
}
