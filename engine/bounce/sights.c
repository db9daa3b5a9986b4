#include "bounce/sights.h"

#include "bounce/probe_grid.h"

typedef struct {
    const Field *field;
    ProbeGrid layout;
    Sight *sights;
} Looking;

Sight sight_along(const Field *field, Ray ray, unsigned mask) {
    const Tracer *tracer = field->scenery->tracer;
    Hit hit;
    if (!trace_visible(tracer, ray, mask, &hit)) return (Sight){0};
    const Spot spot = {hit.position, hit_normal(tracer, &hit), hit.face};
    return (Sight){hit, spot, field->bounces ? surfels_find(&field->surfels, tracer, &spot) : -1, true};
}

static void look_along_row(void *context, size_t row) {
    const Looking *looking = context;
    const ProbeGrid *layout = &looking->layout;
    Sight *sights = looking->sights + row * (size_t)layout->columns;
    for (int column = 0; column < layout->columns; column++)
        sights[column] = sight_along(looking->field, probe_ray(layout, column, (int)row, PROBE_CENTER), HIT_OPAQUE);
}

Sight *sights_trace(const Field *field, const Lens *lens) {
    Looking looking = {field, probe_grid_layout(lens, draft_spacing(lens))};
    looking.sights = reallocate(NULL, probe_count(&looking.layout), sizeof(Sight));
    parallel_for((size_t)looking.layout.rows, SIZE_MAX, look_along_row, &looking);
    return looking.sights;
}
