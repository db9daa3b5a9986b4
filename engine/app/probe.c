#include "app/probe.h"

static json_t *describe_lamp(HrScene *scene, const HrLampPart *part) {
    const char *name = hr_scene_name(scene, "lamps", part->index, NULL);
    const float sum[3] = {part->lamp[0] + part->specular[0], part->lamp[1] + part->specular[1],
                          part->lamp[2] + part->specular[2]};
    return json_pack("{si ss? so so so}", "index", part->index, "name", name && *name ? name : NULL, "part",
                     json_floats(sum, 3), "lamp", json_floats(part->lamp, 3), "specular",
                     json_floats(part->specular, 3));
}

static json_t *if_hit(const HrProbe *probe, const float values[3]) {
    return probe->hit ? json_floats(values, 3) : json_null();
}

Exit command_probe(Job *job) {
    const int *at = job->options->pixel;
    HrProbe probe = {.size = sizeof probe};
    if (!hr_scene_set(job->scene, "render.dither", "false", &job->error) || (job->options->draft && !job_settle(job)) ||
        !hr_probe(job->context.renderer, job->scene, &job->frame, at[0], at[1], &probe, &job->error))
        return tell_error(&job->error);
    json_t *terms = json_object();
    json_t *lamps = json_array();
    for (int term = 0; TERM_NAMES[term]; term++)
        json_object_set_new(terms, TERM_NAMES[term], json_floats(probe.terms[term], 3));
    for (int i = 0; i < probe.lamp_count; i++) json_array_append_new(lamps, describe_lamp(job->scene, &probe.lamps[i]));
    return print_json(json_pack("{s[iii] sb so so so so so sf so}", "color", probe.color[0], probe.color[1],
                                probe.color[2], "hit", probe.hit, "diffuse", if_hit(&probe, probe.diffuse), "light",
                                if_hit(&probe, probe.light), "terms", terms, "position", if_hit(&probe, probe.position),
                                "normal", if_hit(&probe, probe.normal), "thickness", (double)probe.thickness, "lamps",
                                lamps),
                      false);
}
