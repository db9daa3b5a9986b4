// The command line. One table describes it; the help text, the man page and the shell's completion come from that.
#pragma once

#include <headroom.h>

typedef enum { EXIT_DONE, EXIT_BAD_INPUT, EXIT_WRONG_CALL, EXIT_NO_OPENGL } Exit;

typedef enum {
    COMMAND_VIEW,
    COMMAND_RENDER,
    COMMAND_PROBE,
    COMMAND_CALIBRATE,
    COMMAND_CHECK,
    COMMAND_BENCH,
    COMMAND_EXPORT,
    COMMAND_COUNT
} Command;

typedef struct {
    Command command;
    const char *scene;
    int pixel[2];
    int width; // 0 unless given
    int height;
    double time;
    bool has_time;
    const char *camera;
    const char *mode;
    const char *look;
    const char *compare; // a mode as MODE_NAMES spells it, or else a look
    const char **sets;   // each is PATH=VALUE; the caller frees the array
    int set_count;
    HrView view;
    float range;
    int samples;
    const char *output;
    const char *match;
    bool is_sequence;
    int first_frame;
    int last_frame;
    int frame_step;
    double fps;
    int bench_frames;
    bool draft;
    bool stands_up;
    bool stats;
    bool skip_existing;
    bool groups;
    bool relight;
    bool json;
    bool help;
    bool version;
} Options;

typedef struct {
    const char *name; // "" for the viewer
    const char *operands;
    const char *help;
} CommandRow;

typedef struct {
    const char *name;
    const char *value; // what to call it; NULL for a switch
    unsigned commands; // a bit for each Command that takes it
    const char *help;
    size_t offset;
    bool (*read)(const char *text, void *field);
    const char *expected;
    const char *const *choices;
} OptionRow;

enum { EVERY_COMMAND = (1 << COMMAND_COUNT) - 1 };

extern const CommandRow COMMANDS[COMMAND_COUNT];
extern const OptionRow OPTIONS[]; // ends with a NULL name
extern const char *const MODE_NAMES[];
extern const char *const VIEW_NAMES[]; // by HrView
extern const char *const TERM_NAMES[]; // by HrTerm
