#include "scene/history.h"

#include "base/hash.h"

void splice_toggle(Splice *splice) {
    Node *coming = splice->out;
    Node *going = NULL;
    if (splice->in_tree && coming) { // in place, which spares a long list the shuffle
        going = splice->parent->children[splice->at];
        splice->parent->children[splice->at] = coming;
        coming->parent = splice->parent;
        going->parent = NULL;
    } else if (coming) {
        node_insert(splice->parent, splice->at, coming);
    } else {
        going = node_remove(splice->parent, splice->at);
    }
    splice->in_tree = coming != NULL;
    splice->out = going;
}

static void forget_from(Splices *splices, size_t first) {
    while (splices->count > first) node_free(splices->items[--splices->count].out);
}

static void move_tail(Splices *from, size_t first, Splices *to) {
    for (size_t i = first; i < from->count; i++) array_push(to, from->items[i]);
    from->count = first;
}

bool history_step_has_edits(const History *history) {
    return history->applied && history->splices.items[history->applied - 1].step == history->step;
}

void history_record(History *history, Splice splice) {
    splice.state = history->state;
    splice.step = history->step;
    history->state = unique_id();
    if (!history_step_has_edits(history)) forget_from(&history->shelf, 0);
    move_tail(&history->splices, history->applied, &history->shelf);
    const Splice *last = history->applied ? array_last(&history->splices) : NULL;
    // A drag replaces one value hundreds of times; only the first and the last matter.
    const bool repeats = last && last->step == splice.step && last->parent == splice.parent && last->at == splice.at &&
                         last->in_tree && splice.in_tree && splice.out &&
                         (last->effects | splice.effects) == last->effects;
    if (repeats || !history->step) {
        node_free(splice.out);
        return;
    }
    array_push(&history->splices, splice);
    history->applied++;
}

void history_toggle(History *history, Splice *splice) {
    const uint64_t state = history->state;
    history->state = splice->state;
    splice->state = state;
    splice_toggle(splice);
}

void history_unshelve(History *history) {
    forget_from(&history->splices, history->applied);
    move_tail(&history->shelf, 0, &history->splices);
}

void history_free(History *history) {
    forget_from(&history->shelf, 0);
    array_free(&history->shelf);
    forget_from(&history->splices, 0);
    array_free(&history->splices);
}
