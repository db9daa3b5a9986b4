// The calls that need OpenGL. Each runs one task on a frame, between saving the host's state and putting it back.
#include "api/call.h"

#include "gpu/state.h"
#include "import/load.h"
#include "measure/picture_file.h"
#include "measure/probe.h"
#include "measure/solver.h"
#include "measure/statistics.h"
#include "measure/tiles.h"
#include "render/display/present.h"

struct HrRenderer {
    Renderer *renderer;
    LampParts lamp_parts; // these two are answers that the caller borrows
    Strings undetermined;
    Tally tally;
};

static HrRenderer *create(Report *report) {
    if (!gpu_connect(report)) return NULL;
    HrRenderer *handle = allocate(1, sizeof *handle);
    handle->renderer = renderer_create();
    return handle;
}

HrRenderer *hr_renderer_create(HrError *error) {
    Report report = call_begin(NULL, error);
    RETURN_TRAPPING_ERRORS(&report, NULL, create(&report));
}

void hr_renderer_destroy(HrRenderer *renderer) {
    if (!renderer) return;
    renderer_destroy(renderer->renderer);
    array_free(&renderer->lamp_parts);
    strings_free(&renderer->undetermined);
    free(renderer);
}

typedef struct {
    bool (*run)(HrRenderer *handle, Request *request, const void *input, void *output, Report *report);
    const void *input;
    void *output;
    const Image *sized_as; // replaces the frame's size
    bool only_draws;       // all other tasks read the picture back, and get a still
} Task;

// A request with the scene and the world that it shows.
typedef struct {
    Scene scene;
    World world;
    Request request;
} Side;

static void side_stage(Side *side, const HrScene *scene, const NamedLook *look) {
    side->scene = scene_in_look(&scene->scene, look);
    side->world = world_in_look(&scene->world, &side->scene);
}

// Two sides in one named look share a request. Otherwise anything may differ, so the right one is a request of its own.
static bool open_sides(Side sides[2], Renderer *renderer, const HrScene *scene, HrFrame options, Report *report) {
    const char *compare = options.compare;
    const NamedLook *left = NULL;
    const NamedLook *right = NULL;
    if (!look_find(&scene->scene, options.look, &left, report) || !look_find(&scene->scene, compare, &right, report))
        return false;
    const bool are_apart = compare && left != right;
    if (are_apart) options.compare = NULL;
    side_stage(&sides[0], scene, left);
    if (!request_open(&sides[0].request, renderer_frame(renderer, &sides[0].world), &sides[0].scene, &options, report))
        return false;
    if (!are_apart) return true;
    options.look = compare;
    options.wipe = 0;
    side_stage(&sides[1], scene, right);
    sides[0].request.rival = &sides[1].request;
    return request_open(&sides[1].request, renderer_frame(renderer, &sides[1].world), &sides[1].scene, &options,
                        report);
}

static bool run_on_frame(HrRenderer *renderer, HrScene *scene, const HrFrame *given, const Task *task, Report *report) {
    HrFrame options = {0};
    HrCamera camera = {0};
    if (!GIVEN(scene, report) || (given && !struct_take(&options, sizeof options, given, "HrFrame", report)) ||
        (options.camera && !struct_take(&camera, sizeof camera, options.camera, "HrCamera", report)))
        return false;
    if (options.camera) options.camera = &camera;
    if (!task->only_draws && !(options.flags & HR_FRAME_DRAFT)) options.flags |= HR_FRAME_STILL;
    if (task->sized_as) {
        options.width = task->sized_as->width;
        options.height = task->sized_as->height;
    }
    world_update(
        &scene->world, &scene->scene,
        (WorldNeeds){.time = isfinite(options.time) ? options.time : 0, .solids = options.view == HR_VIEW_THERMAL});
    Side sides[2] = {0};
    Request *request = &sides[0].request;
    const bool done = open_sides(sides, renderer->renderer, scene, options, report) &&
                      task->run(renderer, request, task->input, task->output, report) &&
                      gpu_check(request->frame.gpu, report);
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        request_close(&sides[i].request);
        scene_in_look_free(&sides[i].scene);
    }
    return done;
}

static bool run_trapped(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, const Task *task, Report *report) {
    RETURN_TRAPPING_ERRORS(report, false, run_on_frame(renderer, scene, frame, task, report));
}

static bool run(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, Task task, HrError *error) {
    Report report = call_begin(scene, error);
    if (!renderer) return fail_with(&report, HR_BAD_CALL, "`renderer` must not be NULL");
    if (!glGetString(GL_VERSION)) return fail_with(&report, HR_NO_OPENGL, "no OpenGL context is current");
    HostState host;
    host_state_save(&host);
    const bool done = run_trapped(renderer, scene, frame, &task, &report);
    host_state_restore(&host);
    return done;
}

static bool draw(HrRenderer *handle, Request *request, const void *input, void *output, Report *report) {
    (void)output;
    HrTarget target = {0};
    if (input && !struct_take(&target, sizeof target, input, "HrTarget", report)) return false;
    if (target.width < 0 || target.height < 0 || (target.near_plane > 0 && !(target.far_plane > target.near_plane)))
        return fail(report, HR_BAD_CALL,
                    "the target's size must not be negative, and its far plane must be past its near plane");
    if (target.framebuffer && !glIsFramebuffer(target.framebuffer))
        return fail(report, HR_BAD_CALL, "%u is not a framebuffer of this context", target.framebuffer);
    if (!scheduler_draw(handle->renderer, request, report)) return false;
    const Drawn *drawn = &handle->renderer->drawn;
    if (input) present(&request->frame, drawn->picture, &drawn->surfaces.gbuffer->depth, &target);
    return true;
}

bool hr_draw(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, const HrTarget *target, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = draw, .input = target, .only_draws = true}, error);
}

float hr_progress(const HrRenderer *renderer) { return renderer ? scheduler_progress(renderer->renderer) : 1; }

static bool save_picture(HrRenderer *handle, Request *request, const void *path, void *output, Report *report) {
    (void)output;
    return GIVEN(path, report) && export_picture(handle->renderer, request, path, &handle->tally, report);
}

bool hr_save_picture(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, const char *path, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = save_picture, .input = path}, error);
}

static bool read_pixels(HrRenderer *handle, Request *request, const void *input, void *rgb, Report *report) {
    (void)input;
    return GIVEN(rgb, report) && draw_and_tally(handle->renderer, request, rgb, &handle->tally, report);
}

bool hr_read_pixels(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, uint8_t *rgb, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = read_pixels, .output = rgb}, error);
}

static bool probe_at(HrRenderer *handle, Request *request, const void *input, void *output, Report *report) {
    const int *at = input;
    const HrFrame *options = &request->options;
    if (at[0] < 0 || at[1] < 0 || at[0] >= options->width || at[1] >= options->height)
        return fail(report, HR_BAD_CALL, "the pixel (%d, %d) is outside the picture of %dx%d", at[0], at[1],
                    options->width, options->height);
    request->measures_light = true;
    if (!struct_is_sized(output, "HrProbe", report) || !draw_around(handle->renderer, request, at[0], at[1], report))
        return false;
    HrProbe probe = {0};
    probe_pixel(handle->renderer, request, at[0], at[1], &probe, &handle->lamp_parts);
    struct_give(output, &probe, sizeof probe);
    return true;
}

bool hr_probe(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, int x, int y, HrProbe *probe,
              HrError *error) {
    return run(renderer, scene, frame, (Task){.run = probe_at, .input = (const int[]){x, y}, .output = probe}, error);
}

static bool count_up(HrRenderer *handle, Request *request, const void *input, void *output, Report *report) {
    (void)input;
    HrStats stats = {0};
    if (!struct_is_sized(output, "HrStats", report) ||
        !measure_statistics(handle->renderer, request, &handle->tally, &stats, report))
        return false;
    struct_give(output, &stats, sizeof stats);
    return true;
}

bool hr_stats(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, HrStats *stats, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = count_up, .output = stats}, error);
}

static bool find_peak(HrRenderer *handle, Request *request, const void *input, void *peak, Report *report) {
    (void)input;
    request->measures_light = true;
    return GIVEN(peak, report) && measure_peak(handle->renderer, request, peak, report);
}

bool hr_peak(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, float *peak, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = find_peak, .output = peak}, error);
}

typedef struct {
    Scene *scene;
    HrFit *fit;
} Solution;

static bool solve(HrRenderer *handle, Request *request, const void *image, void *output, Report *report) {
    const Solution *solution = output;
    return solve_calibration(handle->renderer, request, solution->scene, image, solution->fit, &handle->undetermined,
                             report);
}

static bool calibrate(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, HrFit *given, Report *report) {
    HrFit fit = {0};
    if (!struct_take(&fit, sizeof fit, given, "HrFit", report) || !GIVEN(fit.image, report)) return false;
    Assets assets = assets_create(load_assets, string_copy("."));
    assets_want(&assets, ASSET_IMAGE, fit.image);
    assets_load_wanted(&assets, report);
    const Asset *asset = assets.all.items;
    if (asset->problem) fail(report, HR_BAD_INPUT, "%s", asset->problem);
    const bool solved =
        asset->image &&
        run(renderer, scene, frame, (Task){solve, asset->image, &(Solution){scene_of(scene), &fit}, asset->image},
            report->first);
    if (solved) struct_give(given, &fit, sizeof fit);
    assets_free(&assets);
    return solved;
}

bool hr_calibrate(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, HrFit *fit, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, calibrate(renderer, scene, frame, fit, &report));
}
