// The man page and the completion for bash.
#include "packaging/describe.h"

#include <string.h>

static void write_roff(const char *before, const char *text, const char *after) {
    fputs(before, stdout);
    for (; *text; text++) printf("%s%c", *text == '-' ? "\\" : "", *text);
    fputs(after, stdout);
}

static void write_options(unsigned commands) {
    for (const OptionRow *row = OPTIONS; row->name; row++) {
        if (commands == EVERY_COMMAND ? row->commands != commands
                                      : row->commands == EVERY_COMMAND || !(row->commands & commands))
            continue;
        write_roff(".TP\n\\fB", row->name, "\\fR");
        write_roff(" \\fI", row->value ? row->value : "", "\\fR\n");
        write_roff("", row->help, "\n");
        for (int i = 0; row->choices && row->choices[i]; i++)
            write_roff(i ? "" : "One of ", row->choices[i], row->choices[i + 1] ? ", " : ".\n");
    }
}

void write_manual(void) {
    printf(".TH HEADROOM 1 \"\" \"Headroom %s\"\n", hr_version());
    puts(".SH NAME\nheadroom \\- light a scene by eye, with lights that never saturate\n.SH SYNOPSIS\n.nf");
    for (Command command = 0; command < COMMAND_COUNT; command++) {
        write_roff(command ? "\\fBheadroom " : "\\fBheadroom", COMMANDS[command].name, "\\fR ");
        write_roff("", COMMANDS[command].operands, " [OPTION]...\n");
    }
    printf(
        ".fi\n.SH DESCRIPTION\n%s\nSCENE is a YAML or JSON scene file, or a model. In the window, F1 lists the keys.\n"
        "Results go to standard output, and messages to standard error.\n.SH OPTIONS\n",
        COMMANDS[COMMAND_VIEW].help);
    write_options(EVERY_COMMAND);
    puts(".SH COMMANDS");
    for (Command command = COMMAND_RENDER; command < COMMAND_COUNT; command++) {
        printf(".SS %s\n%s\n", COMMANDS[command].name, COMMANDS[command].help);
        write_options(1U << command);
    }
    puts(".SH EXIT STATUS\n0 done, 1 bad input or a failed write, 2 a wrong call, 3 no usable OpenGL.\n"
         ".SH FILES\nUnder the installation's prefix:\n.TP\n.I share/headroom\n"
         "Scenes, the JSON Schema of scene files, and ephenation.glsl.\n.TP\n.I share/doc/headroom\nThe manual.");
}

static void write_value_cases(void) {
    HrSetting setting = {.size = sizeof setting};
    fputs("    --set) compopt -o nospace 2>/dev/null; words='", stdout);
    for (int i = 0; hr_setting(i, &setting); i++)
        if (!strchr(setting.path, '*') && strchr(setting.path, '.')) printf("%s= ", setting.path);
    puts("' ;;");
    for (const OptionRow *row = OPTIONS; row->name; row++) {
        if (!row->choices) continue;
        printf("    %s) words='", row->name);
        for (int i = 0; row->choices[i]; i++) printf("%s ", row->choices[i]);
        puts("' ;;");
    }
}

// Where it offers no word, bash falls back to file names.
void write_completion(void) {
    puts("_headroom() {\n  local word=${COMP_WORDS[COMP_CWORD]} words=\n  case ${COMP_WORDS[COMP_CWORD - 1]} in");
    write_value_cases();
    puts("  esac\n  [[ $word == -* ]] && case ${COMP_WORDS[1]} in");
    for (int command = COMMAND_COUNT - 1; command >= 0; command--) {
        printf("    %s) words='", command ? COMMANDS[command].name : "*");
        for (const OptionRow *row = OPTIONS; row->name; row++)
            if (row->commands >> command & 1) printf("%s ", row->name);
        puts("' ;;");
    }
    fputs("  esac\n  [[ $COMP_CWORD == 1 && $word != -* ]] && words='", stdout);
    for (Command command = COMMAND_RENDER; command < COMMAND_COUNT; command++) printf("%s ", COMMANDS[command].name);
    puts("'\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\ncomplete -o default -F _headroom "
         "headroom");
}
