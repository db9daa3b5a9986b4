#include "measure/least_squares.h"

#include <math.h>
#include <string.h>

typedef struct {
    const Fitting *fitting;
    size_t count;     // of unknowns
    float *residuals; // at the unknowns' values
    float *trial;
    float *slopes;  // a column for each unknown
    double *normal; // slopes' * weights * slopes
    double *factor; // its Cholesky factor, over the unknowns that are free
    double *gradient;
    double *step;
    bool *is_held;
    double knee; // past this, a residual counts by its size and not by its square
} Solver;

static Solver solver_create(const Fitting *fitting) {
    const size_t count = fitting->unknown_count;
    return (Solver){.fitting = fitting,
                    .count = count,
                    .residuals = allocate(fitting->residual_count, sizeof(float)),
                    .trial = allocate(fitting->residual_count, sizeof(float)),
                    .slopes = allocate(fitting->residual_count, count * sizeof(float)),
                    .normal = allocate(count * count, sizeof(double)),
                    .factor = allocate(count * count, sizeof(double)),
                    .gradient = allocate(count, sizeof(double)),
                    .step = allocate(count, sizeof(double)),
                    .is_held = allocate(count, sizeof(bool))};
}

static void solver_free(const Solver *solver) {
    void *blocks[] = {solver->residuals, solver->trial,    solver->slopes, solver->normal,
                      solver->factor,    solver->gradient, solver->step,   solver->is_held};
    for (size_t i = 0; i < COUNT_OF(blocks); i++) free(blocks[i]);
}

// The size of a change that would matter.
static double scale_of(const Unknown *unknown) {
    return unknown->value + 0.1 * (unknown->start > 0 ? unknown->start : 1);
}

static double loss_of(const Solver *solver, const float *residuals) {
    double loss = 0;
    for (size_t i = 0; i < solver->fitting->residual_count; i++) {
        const double size = fabs((double)residuals[i]);
        loss += size < solver->knee ? size * size / 2 : solver->knee * (size - solver->knee / 2);
    }
    return loss;
}

static bool measure_slopes(const Solver *solver) {
    const Fitting *fitting = solver->fitting;
    for (size_t j = 0; j < solver->count; j++) {
        Unknown *unknown = &fitting->unknowns[j];
        if (unknown->undetermined) continue;
        float *column = solver->slopes + j * fitting->residual_count;
        const double value = unknown->value;
        const double nudge = 0.08 * scale_of(unknown);
        unknown->value += nudge;
        const bool evaluated = fitting->evaluate(fitting->context, column);
        unknown->value = value;
        if (!evaluated) return false;
        for (size_t i = 0; i < fitting->residual_count; i++)
            column[i] = (column[i] - solver->residuals[i]) / (float)nudge;
    }
    return true;
}

static bool linearize(Solver *solver) {
    if (!measure_slopes(solver)) return false;
    const size_t length = solver->fitting->residual_count;
    double mean = 0;
    for (size_t i = 0; i < length; i++) mean += fabs((double)solver->residuals[i]) / (double)length;
    solver->knee = fmax(mean / 2, 2 * solver->fitting->noise);
    for (size_t j = 0; j < solver->count; j++) {
        for (size_t i = 0; i < length; i++)
            solver->trial[i] = solver->slopes[j * length + i] *
                               (float)(solver->knee / MAX(fabs((double)solver->residuals[i]), solver->knee));
        for (size_t k = 0; k <= j + 1; k++) {
            const float *other = k <= j ? solver->slopes + k * length : solver->residuals;
            double sum = 0;
            for (size_t i = 0; i < length; i++) sum += (double)(solver->trial[i] * other[i]);
            *(k <= j ? &solver->normal[j * solver->count + k] : &solver->gradient[j]) = sum;
        }
    }
    return true;
}

// Factors the normal matrix. An unknown is held if the free ones before it leave it too little to explain.
static void factorize(const Solver *solver, double least_certainty) {
    const size_t n = solver->count;
    double *factor = solver->factor;
    memset(factor, 0, n * n * sizeof *factor);
    for (size_t j = 0; j < n; j++) {
        double pivot = solver->normal[j * n + j];
        for (size_t k = 0; k < j; k++) {
            if (solver->is_held[k]) continue;
            double sum = solver->normal[j * n + k];
            for (size_t m = 0; m < k; m++) sum -= factor[j * n + m] * factor[k * n + m];
            factor[j * n + k] = sum / factor[k * n + k];
            pivot -= factor[j * n + k] * factor[j * n + k];
        }
        factor[j * n + j] = sqrt(fmax(pivot, 0));
        const double certainty = factor[j * n + j] * scale_of(&solver->fitting->unknowns[j]) / solver->fitting->noise;
        solver->is_held[j] |= !(pivot > 2e-4 * solver->normal[j * n + j] && certainty > least_certainty);
    }
}

static void find_step(const Solver *solver) {
    const size_t n = solver->count;
    double *step = solver->step;
    for (size_t j = 0; j < n; j++) {
        const Unknown *unknown = &solver->fitting->unknowns[j];
        solver->is_held[j] = unknown->undetermined || (unknown->value == 0 && solver->gradient[j] > 0);
    }
    factorize(solver, 0.1);
    for (size_t j = 0; j < n; j++) {
        step[j] = -solver->gradient[j];
        for (size_t k = 0; k < j; k++) step[j] -= solver->factor[j * n + k] * step[k];
        step[j] = solver->is_held[j] ? 0 : step[j] / solver->factor[j * n + j];
    }
    for (size_t j = n; j-- > 0;) {
        for (size_t k = j + 1; k < n; k++) step[j] -= solver->factor[k * n + j] * step[k];
        step[j] = solver->is_held[j] ? 0 : step[j] / solver->factor[j * n + j];
    }
}

// Goes as far along the step as lowers the loss. Returns the largest change as a share of its scale, or -1.
static double take_step(const Solver *solver) {
    const Fitting *fitting = solver->fitting;
    Unknown *before = duplicate(fitting->unknowns, solver->count, sizeof *before);
    const double loss = loss_of(solver, solver->residuals);
    double moved = 0;
    for (int halvings = 0; halvings < 6 && moved == 0; halvings++) {
        double largest = 0;
        for (size_t j = 0; j < solver->count; j++) {
            const double scale = scale_of(&before[j]);
            fitting->unknowns[j].value =
                fmin(fmax(before[j].value + ldexp(fmin(solver->step[j], 16 * scale), -halvings), 0), 1e8);
            largest = fmax(largest, fabs(fitting->unknowns[j].value - before[j].value) / scale);
        }
        if (largest < 1e-4) break;
        if (!fitting->evaluate(fitting->context, solver->trial))
            moved = -1;
        else if (loss_of(solver, solver->trial) < loss)
            moved = largest;
    }
    if (moved > 0)
        memcpy(solver->residuals, solver->trial, fitting->residual_count * sizeof(float));
    else
        memcpy(fitting->unknowns, before, solver->count * sizeof *before);
    free(before);
    return moved;
}

bool least_squares_fit(const Fitting *fitting, int most_steps) {
    Solver solver = solver_create(fitting);
    double moved = fitting->evaluate(fitting->context, solver.residuals) ? 1 : -1;
    for (int i = 0; i < most_steps && moved > 2e-3; i++) {
        moved = -1;
        if (!linearize(&solver)) break;
        find_step(&solver);
        moved = take_step(&solver);
    }
    solver_free(&solver);
    return moved >= 0;
}

bool least_squares_screen(const Fitting *fitting) {
    Solver solver = solver_create(fitting);
    const bool measured = fitting->evaluate(fitting->context, solver.residuals) && linearize(&solver);
    if (measured) factorize(&solver, 5); // the noise alone must leave it within a fifth of its scale
    for (size_t j = 0; measured && j < solver.count; j++) {
        Unknown *unknown = &fitting->unknowns[j];
        unknown->undetermined = solver.is_held[j];
        if (unknown->undetermined) unknown->value = unknown->start;
    }
    solver_free(&solver);
    return measured;
}
