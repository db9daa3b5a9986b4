// The calls that need OpenGL. Each runs one task on a frame, between saving the host's state and putting it back.
#include "api/call.h"

#include "gpu/state.h"
#include "import/load.h"
#include "measure/export.h"
#include "measure/pixels.h"
#include "measure/probe.h"
#include "measure/solver.h"
#include "measure/statistics.h"

struct HrRenderer {
    Renderer *renderer;
    LampParts lamp_parts; // these two are answers that the caller borrows
    Strings undetermined;
};

static HrRenderer *create(Report *report) {
    if (!gpu_connect(report)) return NULL;
    HrRenderer *handle = allocate(1, sizeof *handle);
    handle->renderer = renderer_create();
    return handle;
}

HrRenderer *hr_renderer_create(HrError *error) {
    Report report = call_begin(NULL, error);
    RETURN_RESCUED(&report, NULL, create(&report));
}

void hr_renderer_destroy(HrRenderer *renderer) {
    if (!renderer) return;
    renderer_destroy(renderer->renderer);
    array_free(&renderer->lamp_parts);
    strings_free(&renderer->undetermined);
    free(renderer);
}

typedef struct {
    bool (*run)(HrRenderer *handle, Frame *frame, const void *input, void *output, Report *report);
    const void *input;
    void *output;
    const Image *sized_as; // replaces the frame's size
    bool only_draws;       // all other tasks read the picture back, and get a still
} Task;

static bool run_on_frame(HrRenderer *renderer, HrScene *scene, const HrFrame *given, const Task *task, Report *report) {
    HrFrame request = {0};
    HrCamera camera = {0};
    if (!GIVEN(scene, report) || (given && !struct_take(&request, sizeof request, given, "HrFrame", report)) ||
        (request.camera && !struct_take(&camera, sizeof camera, request.camera, "HrCamera", report)))
        return false;
    if (request.camera) request.camera = &camera;
    if (!task->only_draws && !(request.flags & HR_FRAME_DRAFT)) request.flags |= HR_FRAME_STILL;
    if (task->sized_as) {
        request.width = task->sized_as->width;
        request.height = task->sized_as->height;
    }
    const World *world = world_update(
        &scene->world, &scene->scene,
        (WorldNeeds){.time = isfinite(request.time) ? request.time : 0, .solids = request.view == HR_VIEW_THERMAL});
    Frame frame;
    const bool done = frame_open(&frame, renderer->renderer, &scene->scene, world, &request, report) &&
                      task->run(renderer, &frame, task->input, task->output, report) && gpu_check(frame.gpu, report);
    frame_close(&frame);
    return done;
}

static bool run_rescued(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, const Task *task, Report *report) {
    RETURN_RESCUED(report, false, run_on_frame(renderer, scene, frame, task, report));
}

static bool run(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, Task task, HrError *error) {
    Report report = call_begin(scene, error);
    if (!renderer) return fail_with(&report, HR_BAD_CALL, "`renderer` must not be NULL");
    if (!glGetString(GL_VERSION)) return fail_with(&report, HR_NO_OPENGL, "no OpenGL context is current");
    HostState host;
    host_state_save(&host);
    const bool done = run_rescued(renderer, scene, frame, &task, &report);
    host_state_restore(&host);
    return done;
}

static bool draw(HrRenderer *handle, Frame *frame, const void *input, void *output, Report *report) {
    (void)output;
    HrTarget target = {0};
    if (input && !struct_take(&target, sizeof target, input, "HrTarget", report)) return false;
    if (target.width < 0 || target.height < 0 || (target.near_plane > 0 && !(target.far_plane > target.near_plane)))
        return fail(report, HR_BAD_CALL,
                    "the target's size must not be negative, and its far plane must be past its near plane");
    if (target.framebuffer && !glIsFramebuffer(target.framebuffer))
        return fail(report, HR_BAD_CALL, "%u is not a framebuffer of this context", target.framebuffer);
    if (!frame_draw(handle->renderer, frame, report)) return false;
    if (input) frame_present(handle->renderer, frame, &target);
    return true;
}

bool hr_draw(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, const HrTarget *target, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = draw, .input = target, .only_draws = true}, error);
}

float hr_progress(const HrRenderer *renderer) {
    const Bounced *bounced = renderer ? frame_bounce(renderer->renderer) : NULL;
    return bounced && bounced->probes ? bounced->progress : 1;
}

static bool save_picture(HrRenderer *handle, Frame *frame, const void *path, void *output, Report *report) {
    (void)output;
    return GIVEN(path, report) && export_picture(handle->renderer, frame, path, report);
}

bool hr_save_picture(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, const char *path, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = save_picture, .input = path}, error);
}

static bool read_pixels(HrRenderer *handle, Frame *frame, const void *input, void *rgb, Report *report) {
    (void)input;
    if (!GIVEN(rgb, report) || !frame_draw(handle->renderer, frame, report)) return false;
    read_picture(frame, frame_picture(handle->renderer), GL_UNSIGNED_BYTE, rgb);
    return true;
}

bool hr_read_pixels(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, uint8_t *rgb, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = read_pixels, .output = rgb}, error);
}

static bool probe_at(HrRenderer *handle, Frame *frame, const void *input, void *output, Report *report) {
    const int *at = input;
    const HrFrame *request = &frame->request;
    if (at[0] < 0 || at[1] < 0 || at[0] >= request->width || at[1] >= request->height)
        return fail(report, HR_BAD_CALL, "the pixel (%d, %d) is outside the picture of %dx%d", at[0], at[1],
                    request->width, request->height);
    frame->measures_light = true;
    if (!struct_is_sized(output, "HrProbe", report) || !frame_draw(handle->renderer, frame, report)) return false;
    HrProbe probe = {0};
    probe_pixel(handle->renderer, frame, at[0], at[1], &probe, &handle->lamp_parts);
    struct_give(output, &probe, sizeof probe);
    return true;
}

bool hr_probe(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, int x, int y, HrProbe *probe,
              HrError *error) {
    return run(renderer, scene, frame, (Task){.run = probe_at, .input = (const int[]){x, y}, .output = probe}, error);
}

static bool count_up(HrRenderer *handle, Frame *frame, const void *input, void *output, Report *report) {
    (void)input;
    if (!struct_is_sized(output, "HrStats", report) || !frame_draw(handle->renderer, frame, report)) return false;
    HrStats stats = {0};
    measure_statistics(handle->renderer, frame, &stats);
    struct_give(output, &stats, sizeof stats);
    return true;
}

bool hr_stats(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, HrStats *stats, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = count_up, .output = stats}, error);
}

static bool find_peak(HrRenderer *handle, Frame *frame, const void *input, void *peak, Report *report) {
    (void)input;
    frame->measures_light = true;
    if (!GIVEN(peak, report) || !frame_draw(handle->renderer, frame, report)) return false;
    *(float *)peak = measure_peak(handle->renderer, frame);
    return true;
}

bool hr_peak(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, float *peak, HrError *error) {
    return run(renderer, scene, frame, (Task){.run = find_peak, .output = peak}, error);
}

typedef struct {
    Scene *scene;
    HrFit *fit;
} Solution;

static bool solve(HrRenderer *handle, Frame *frame, const void *image, void *output, Report *report) {
    const Solution *solution = output;
    return solve_calibration(handle->renderer, frame, solution->scene, image, solution->fit, &handle->undetermined,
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
    RETURN_RESCUED(&report, false, calibrate(renderer, scene, frame, fit, &report));
}
