#include "measure/solver.h"

#include "measure/least_squares.h"
#include "measure/pixels.h"
#include "measure/target.h"
#include "scene/edit.h"

#include <string.h>

enum { MOST_GROUPS = 256, COARSE_WIDTH = 480 };

typedef struct {
    Renderer *renderer;
    const Request *request;
    Report *report;
    ARRAY(Unknown) unknowns;
    Strings paths; // of the unknowns
    Look look;     // whose calibration each trial overwrites
    ARRAY(float *) fields;
    ARRAY(Group) groups;
    Target target;
    uint16_t *picture;
} Problem;

static void add_unknown(Problem *problem, const char *prefix, const char *name, float *field) {
    array_push(&problem->unknowns, (Unknown){.value = (double)*field, .start = (double)*field});
    array_push(&problem->paths, string_printf("calibration.%s%s", prefix, name));
    array_push(&problem->fields, field);
}

// Those that the calibration names, then those that only lamps do.
static void list_groups(Problem *problem) {
    const Scene *scene = problem->request->looks[0].scene;
    const Calibration *k = &problem->look.calibration;
    Index *known = &problem->look.gain_by_group;
    for (size_t i = 0; i < k->groups.count + scene_lamp_count(scene); i++) {
        const Group group = i < k->groups.count ? k->groups.items[i]
                                                : (Group){{.name = scene_lamp(scene, i - k->groups.count)->group}, 1};
        if (!group.entry.name || !*group.entry.name) continue;
        const size_t at = index_intern(known, hash_string(0, group.entry.name), problem->groups.count);
        if (at == problem->groups.count) array_push(&problem->groups, group);
    }
}

static void list_unknowns(Problem *problem, bool fits_groups) {
    Calibration *k = &problem->look.calibration;
    list_groups(problem);
    k->groups.items = problem->groups.items;
    k->groups.count = problem->groups.count;
    if (fits_groups) {
        EACH (Group, group, problem->groups) add_unknown(problem, "groups.", group->entry.name, &group->gain);
    } else {
        add_unknown(problem, "", "lamp", &k->lamp);
    }
    add_unknown(problem, "", "ambient", &k->ambient);
    add_unknown(problem, "", "sun", &k->sun);
    add_unknown(problem, "", "specular", &k->specular);
}

static bool draw_trial(Problem *problem) {
    for (size_t i = 0; i < problem->unknowns.count; i++)
        *problem->fields.items[i] = (float)problem->unknowns.items[i].value;
    problem->look.groups_key = 1;
    EACH (const Group, group, problem->groups) problem->look.groups_key = KEY(problem->look.groups_key, group->gain);
    Request trial = *problem->request;
    trial.options.width = trial.frame.width = trial.frame.full_width = problem->target.width;
    trial.options.height = trial.frame.height = trial.frame.full_height = problem->target.height;
    trial.looks[0] = problem->look;
    trial.look_count = 1;
    trial.rival = NULL;
    trial.frame.has_two_looks = false;
    trial.frame.precise = true;

    const bool drawn = scheduler_draw(problem->renderer, &trial, problem->report);
    if (drawn) read_picture(&trial.frame, problem->renderer->drawn.picture, GL_UNSIGNED_SHORT, problem->picture);
    return drawn;
}

static float difference_at(const Problem *problem, size_t index) {
    return (float)problem->picture[index] / 257 - problem->target.codes[index];
}

static bool evaluate(void *context, float *residuals) {
    Problem *problem = context;
    if (!draw_trial(problem)) return false;
    for (size_t i = 0; i < problem->target.trusted.count; i++)
        residuals[i] = difference_at(problem, problem->target.trusted.items[i]);
    return true;
}

static bool measure_error(Problem *problem, float *error) {
    if (!draw_trial(problem)) return false;
    const size_t count = 3 * (size_t)problem->target.width * (size_t)problem->target.height;
    double sum = 0;
    for (size_t i = 0; i < count; i++) sum += (double)(difference_at(problem, i) * difference_at(problem, i));
    *error = (float)sqrt(sum / (double)count);
    return true;
}

static Fitting aim_at(Problem *problem, const Image *image, int shrink) {
    target_free(&problem->target);
    const size_t budget = MIN(600000, 30000000 / problem->unknowns.count);
    problem->target = target_create(image, problem->request->frame.space, shrink, budget);
    return (Fitting){
        problem->unknowns.items, problem->unknowns.count, problem->target.trusted.count, 0.5, evaluate, problem};
}

// A burnt-out frame does not answer to small changes, so first dim everything for as long as that helps.
static bool come_down_from_white(Problem *problem) {
    float best = 0;
    if (!measure_error(problem, &best)) return false;
    int best_step = 0;
    for (int step = 1; step <= best_step + 6; step++) {
        float error = 0;
        EACH (Unknown, unknown, problem->unknowns) unknown->value = ldexp(unknown->start, -2 * step);
        if (!measure_error(problem, &error)) return false;
        if (error > 1.05F * best) break;
        if (error < 0.95F * best) best_step = step;
        best = fminf(best, error);
    }
    EACH (Unknown, unknown, problem->unknowns) unknown->value = ldexp(unknown->start, -2 * best_step);
    return true;
}

// Most of the way at a small size, where trials are cheap; the rest at the picture's own.
static bool fit_to(Problem *problem, const Image *image, HrFit *fit) {
    aim_at(problem, image, 1);
    if (!measure_error(problem, &fit->error_before)) return false;
    const Fitting coarse = aim_at(problem, image, (MAX(image->width, image->height) + COARSE_WIDTH - 1) / COARSE_WIDTH);
    if (!come_down_from_white(problem) || !least_squares_fit(&coarse, 40)) return false;
    const Fitting fine = aim_at(problem, image, 1);
    return least_squares_screen(&fine) && least_squares_fit(&fine, 20) && measure_error(problem, &fit->error_after);
}

static bool apply(const Problem *problem, Scene *scene, HrFit *fit, Strings *undetermined) {
    strings_free(undetermined);
    const NamedLook *look = problem->request->looks[0].scene->look;
    char *name = look ? path_quote(look->entry.name) : NULL;
    char *prefix = look ? string_printf("looks.%s.", name) : string_copy("");
    free(name);
    for (size_t i = 0; i < problem->unknowns.count && !problem->report->error_count; i++) {
        const char *path = problem->paths.items[i];
        if (problem->unknowns.items[i].undetermined) {
            array_push(undetermined, string_copy(path));
            continue;
        }
        Place place;
        char *digits = string_printf("%.4g", problem->unknowns.items[i].value);
        char *written = string_printf("%s%s", prefix, path);
        if (path_resolve(scene, written, true, &place, problem->report))
            edit_set(scene, &place, node_scalar(digits, false), problem->report);
        place_free(&place);
        free(written);
        free(digits);
    }
    free(prefix);
    fit->undetermined = (const char *const *)undetermined->items;
    fit->undetermined_count = (int)undetermined->count;
    return !problem->report->error_count;
}

bool solve_calibration(Renderer *renderer, const Request *request, Scene *scene, const Image *image, HrFit *fit,
                       Strings *undetermined, Report *report) {
    Problem problem = {.renderer = renderer, .request = request, .report = report};
    problem.look = request->looks[0];
    problem.look.gain_by_group = (Index){0};
    problem.picture = allocate(image_pixel_count(image), 3 * sizeof(uint16_t));
    list_unknowns(&problem, fit->groups);
    const bool solved = fit->groups && problem.groups.count > MOST_GROUPS
                            ? fail(report, HR_BAD_INPUT, "%zu groups are past the solver's limit of %d",
                                   problem.groups.count, MOST_GROUPS)
                            : fit_to(&problem, image, fit) && apply(&problem, scene, fit, undetermined);
    target_free(&problem.target);
    index_free(&problem.look.gain_by_group);
    array_free(&problem.unknowns);
    array_free(&problem.fields);
    array_free(&problem.groups);
    strings_free(&problem.paths);
    free(problem.picture);
    return solved;
}
