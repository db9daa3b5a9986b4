#include "app/options.h"

#include "app/console.h"
#include "app/system/paths.h"

#include <stdlib.h>
#include <string.h>

static void print_choices(FILE *out, const char *const *choices) {
    for (int i = 0; choices[i]; i++) fprintf(out, "%s%s", !i ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
}

static const OptionRow *find_option(const char *word, size_t length, Command command) {
    const OptionRow *elsewhere = NULL;
    for (const OptionRow *row = OPTIONS; row->name; row++) {
        if (strlen(row->name) != length || strncmp(row->name, word, length) != 0) continue;
        if (row->commands >> command & 1) return row;
        elsewhere = row;
    }
    if (elsewhere)
        wrong_call("%s belongs to `headroom %s`", elsewhere->name, COMMANDS[__builtin_ctz(elsewhere->commands)].name);
    else
        wrong_call("there is no option %.*s", (int)length, word);
    return NULL;
}

// Reads the option at `*at`, and moves on to its value if that is the next word.
static bool read_option(Options *options, int count, char *const *arguments, int *at) {
    const char *word = strcmp(arguments[*at], "-h") ? arguments[*at] : "--help";
    const size_t length = strcspn(word, "=");
    const OptionRow *row = find_option(word, length, options->command);
    if (!row) return false;
    void *field = (char *)options + row->offset;
    if (!row->value) return word[length] ? wrong_call("%s takes no value", row->name) : (*(bool *)field = true);
    if (!word[length] && ++*at == count) return wrong_call("%s needs a value: %s", row->name, row->value);
    const char *value = word[length] ? word + length + 1 : arguments[*at];
    if (row->read(value, field)) return true;
    if (!row->choices) return wrong_call("%s takes %s, not \"%s\"", row->name, row->expected, value);
    fprintf(stderr, "headroom: %s takes ", row->name);
    print_choices(stderr, row->choices);
    fprintf(stderr, ", not \"%s\"\n", value);
    return false;
}

static bool read_operand(Options *options, const char *word, int position) {
    if (position == 0) {
        options->scene = word;
        return true;
    }
    if (options->command == COMMAND_VIEW && !path_exists(options->scene))
        return wrong_call("there is no command \"%s\"", options->scene);
    if (options->command != COMMAND_PROBE || position > 2) return wrong_call("\"%s\" is one word too many", word);
    char *end = NULL;
    const long number = strtol(word, &end, 10);
    options->pixel[position - 1] = (int)number;
    return (*word && !*end && number >= 0 && number < 1000000) ||
           wrong_call("X and Y are whole numbers from 0, not \"%s\"", word);
}

static bool is_complete(const Options *options, int operands) {
    const Command command = options->command;
    const bool lacks = (command != COMMAND_VIEW && !operands) || (command == COMMAND_PROBE && operands < 3) ||
                       ((command == COMMAND_RENDER || command == COMMAND_EXPORT) && !options->output) ||
                       (command == COMMAND_CALIBRATE && !options->match);
    return options->help || options->version || !lacks ||
           wrong_call("the call is: headroom %s %s", COMMANDS[command].name, COMMANDS[command].operands);
}

bool options_parse(Options *options, int count, char *const *arguments) {
    *options = (Options){
        .fps = 30, .frame_step = 1, .bench_frames = 30, .sets = needed(calloc((size_t)count, sizeof(char *)))};
    for (Command command = COMMAND_RENDER; count > 1 && command < COMMAND_COUNT; command++)
        if (!strcmp(arguments[1], COMMANDS[command].name)) options->command = command;
    int operands = 0;
    bool options_ended = false;
    for (int at = options->command == COMMAND_VIEW ? 1 : 2; at < count; at++) {
        const char *word = arguments[at];
        const bool is_option = !options_ended && word[0] == '-' && word[1] && !strchr("0123456789", word[1]);
        if (is_option && !strcmp(word, "--"))
            options_ended = true;
        else if (is_option ? !read_option(options, count, arguments, &at) : !read_operand(options, word, operands++))
            return false;
    }
    return is_complete(options, operands);
}

static void print_options(const char *title, unsigned commands) {
    bool has_title = false;
    for (const OptionRow *row = OPTIONS; row->name; row++) {
        if ((row->commands == EVERY_COMMAND) != (commands == EVERY_COMMAND) || !(row->commands & commands)) continue;
        if (!has_title) printf("\nOptions of %s:\n", title);
        has_title = true;
        printf("  %s %-*s %s\n", row->name, 26 - (int)strlen(row->name), row->value ? row->value : "", row->help);
    }
}

void options_print_help(Command command) {
    puts("Headroom lights a scene by eye, with lights that never saturate.\n");
    for (Command each = 0; each < COMMAND_COUNT; each++) {
        const CommandRow *row = &COMMANDS[each];
        if (command == COMMAND_VIEW || command == each)
            printf("  headroom %s%s%-*s %s\n", row->name, each ? " " : "", 30 - (int)strlen(row->name) - (each > 0),
                   row->operands, row->help);
    }
    print_options("every command", EVERY_COMMAND);
    for (Command each = COMMAND_RENDER; each < COMMAND_COUNT; each++)
        if (command == COMMAND_VIEW || command == each) print_options(COMMANDS[each].name, 1U << each);
    fputs("\nModes: ", stdout);
    print_choices(stdout, MODE_NAMES);
    fputs("\nViews: ", stdout);
    print_choices(stdout, VIEW_NAMES);
    puts("\n\nExit status: 0 done, 1 bad input or a failed write, 2 a wrong call, 3 no usable OpenGL.");
}
