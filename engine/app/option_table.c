#include "app/option_table.h"

#include "app/system/text.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const MODE_NAMES[] = {"ephenation", "linear", "reinhard", "neutral", NULL};
const char *const TERM_NAMES[] = {"lamp", "ambient", "sun", "specular", "emissive", NULL};
const char *const VIEW_NAMES[] = {"final",     "diffuse", "normals",  "reflectance", "depth",       "lamp",
                                  "ambient",   "sun",     "specular", "clipping",    "false-color", "lamp-count",
                                  "thickness", "thermal", "bounce",   NULL};

static int find_choice(const char *text, const char *const *choices) {
    for (int i = 0; choices[i]; i++)
        if (same_ignoring_case(text, choices[i])) return i;
    return -1;
}

// Reads up to `most` integers with one of `separators` between them. Returns how many, or 0 if there is anything else.
static int read_integers(const char *text, const char *separators, int *numbers, int most) {
    for (int count = 0; count < most;) {
        char *end = NULL;
        const long number = strtol(text, &end, 10);
        if (end == text || number < -INT_MAX || number > INT_MAX) return 0;
        numbers[count++] = (int)number;
        if (!*end) return count;
        if (!strchr(separators, *end)) return 0;
        text = end + 1;
    }
    return 0;
}

static bool read_number(const char *text, void *field) {
    char *end = NULL;
    *(double *)field = strtod(text, &end);
    return end != text && !*end && isfinite(*(double *)field);
}

static bool read_positive(const char *text, void *field) { return read_number(text, field) && *(double *)field > 0; }

static bool read_range(const char *text, void *field) {
    double range = 0;
    const bool read = read_positive(text, &range) && range < 1e30;
    *(float *)field = read ? (float)range : 0;
    return read;
}

static bool read_count(const char *text, void *field) { return read_integers(text, "", field, 1) && *(int *)field > 0; }

static bool read_text(const char *text, void *field) {
    *(const char **)field = text;
    return *text;
}

static bool read_mode(const char *text, void *field) {
    const int mode = find_choice(text, MODE_NAMES);
    return mode >= 0 && read_text(MODE_NAMES[mode], field);
}

static bool read_rival(const char *text, void *field) { return read_mode(text, field) || read_text(text, field); }

static bool read_view(const char *text, void *field) {
    const int view = same_ignoring_case(text, "false-colour") ? HR_VIEW_FALSE_COLOR : find_choice(text, VIEW_NAMES);
    if (view >= 0) *(HrView *)field = (HrView)view;
    return view >= 0;
}

// These four fill several fields, and so are given the whole of the options.
static bool read_size(const char *text, void *whole) {
    Options *options = whole;
    int size[2] = {0};
    const bool read = read_integers(text, "xX", size, 2) == 2 && size[0] > 0 && size[1] > 0;
    options->width = size[0];
    options->height = size[1];
    return read;
}

static bool read_time(const char *text, void *whole) {
    Options *options = whole;
    options->has_time = true;
    return read_number(text, &options->time);
}

static bool read_frames(const char *text, void *whole) {
    Options *options = whole;
    int numbers[3] = {0, 0, 1};
    const int count = read_integers(text, ":", numbers, 3);
    options->is_sequence = true;
    options->first_frame = numbers[0];
    options->last_frame = count == 1 ? numbers[0] : numbers[1];
    options->frame_step = numbers[2];
    return count && options->last_frame >= options->first_frame && options->frame_step > 0;
}

static bool read_set(const char *text, void *whole) {
    Options *options = whole;
    options->sets[options->set_count++] = text;
    return *text != '=' && strchr(text, '=');
}

const CommandRow COMMANDS[COMMAND_COUNT] = {
    [COMMAND_VIEW] = {"", "[SCENE]", "Fly through a scene or a model and light it; else the showcase."},
    [COMMAND_RENDER] = {"render", "SCENE -o FILE", "Write a picture or a sequence. Needs no display."},
    [COMMAND_PROBE] = {"probe", "SCENE X Y", "Print what makes up one pixel, as JSON."},
    [COMMAND_CALIBRATE] = {"calibrate", "SCENE --match IMAGE", "Fit the calibration to a picture of the same view."},
    [COMMAND_CHECK] = {"check", "SCENE", "Read a scene and all it names, and list every problem."},
    [COMMAND_BENCH] = {"bench", "SCENE", "Time frames and their passes."},
    [COMMAND_EXPORT] = {"export", "SCENE -o FILE", "Write the scene as glTF, or as a three.js page."},
};

#define ONLY(command) (1U << COMMAND_##command)
#define INTO(field) .offset = offsetof(Options, field)

// clang-format off
const OptionRow OPTIONS[] = {
    {"--size", "WxH", EVERY_COMMAND, "The picture's size; default 1280x720.",
     .read = read_size, .expected = "a width and a height, such as 1280x720"},
    {"--time", "SECONDS", EVERY_COMMAND, "The moment to show; default 0. The viewer starts paused there.",
     .read = read_time, .expected = "a number, such as 1.5"},
    {"--camera", "NAME", EVERY_COMMAND, "Look from one of the scene's named cameras.",
     INTO(camera), read_text, "a name"},
    {"--mode", "MODE", EVERY_COMMAND, "Short for --set render.mode=MODE.",
     INTO(mode), read_mode, .choices = MODE_NAMES},
    {"--set", "PATH=VALUE", EVERY_COMMAND, "Change a setting; VALUE is YAML. May be repeated.",
     .read = read_set, .expected = "PATH=VALUE, such as calibration.lamp=2"},
    {"--look", "NAME", EVERY_COMMAND, "Light the scene with one of its named looks.",
     INTO(look), read_text, "a name"},
    {"--compare", "MODE|LOOK", EVERY_COMMAND, "Show the right half in a named look, or in another mode.",
     INTO(compare), read_rival, .choices = MODE_NAMES},
    {"--view", "NAME", EVERY_COMMAND, "Show a buffer, a term or a measurement.",
     INTO(view), read_view, .choices = VIEW_NAMES},
    {"--range", "TOP", EVERY_COMMAND, "The top of the depth, lamp-count, thickness or thermal scale.",
     INTO(range), read_range, "a number above 0"},
    {"--stand-up", NULL, EVERY_COMMAND, "Stand up a model of a room, if it lies on its side.", INTO(stands_up)},
    {"--help", NULL, EVERY_COMMAND, "Show this text.", INTO(help)},
    {"--version", NULL, EVERY_COMMAND, "Show the version.", INTO(version)},

    {"-o", "FILE", ONLY(RENDER), "A .png, .jpg or .exr file, or - for PNGs on standard output.",
     INTO(output), read_text, "a file name"},
    {"--stats", NULL, ONLY(RENDER), "Print figures about each picture, as a line of JSON.", INTO(stats)},
    {"--samples", "N", ONLY(RENDER) | ONLY(PROBE), "Average N samples in each pixel, up to 1024.",
     INTO(samples), read_count, "a whole number from 1 to 1024"},
    {"--draft", NULL, ONLY(RENDER) | ONLY(PROBE), "Take the quicker picture that the viewer shows in flight.",
     INTO(draft)},
    {"--frames", "FIRST:LAST[:STEP]", ONLY(RENDER), "Render a sequence; FILE holds %04d or the like.",
     .read = read_frames, .expected = "FIRST:LAST or FIRST:LAST:STEP, rising, such as 0:99"},
    {"--fps", "RATE", ONLY(RENDER), "Frame n is at n / RATE seconds after --time; default 30.",
     INTO(fps), read_positive, "a number above 0"},
    {"--skip-existing", NULL, ONLY(RENDER), "Leave alone the files that are there, to resume.", INTO(skip_existing)},

    {"--match", "IMAGE", ONLY(CALIBRATE), "The picture to come close to.", INTO(match), read_text, "a file name"},
    {"--groups", NULL, ONLY(CALIBRATE), "Hold calibration.lamp and fit the group gains.", INTO(groups)},
    {"-o", "FILE", ONLY(CALIBRATE), "Save the scene with the fitted constants.", INTO(output), read_text, "a file name"},

    {"--frames", "N", ONLY(BENCH), "How many frames to time; default 30.",
     INTO(bench_frames), read_count, "a whole number above 0"},
    {"--relight", NULL, ONLY(BENCH), "Change only calibration.lamp between frames.", INTO(relight)},
    {"--json", NULL, ONLY(BENCH), "Print JSON.", INTO(json)},

    {"-o", "FILE", ONLY(EXPORT), "A .glb file, or FOLDER/index.html for a page.", INTO(output), read_text, "a file name"},
    {0},
};
// clang-format on
