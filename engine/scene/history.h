// Every edit is one splice of the tree, and a splice is its own inverse. That is all that undo needs.
#pragma once

#include "settings/settings.h"

typedef struct {
    Node *parent;
    size_t at;
    bool in_tree;   // the tree has a node of ours at that place
    Node *out;      // what goes there next time; NULL for nothing
    uint64_t state; // the history's state on the other side
    size_t step;
    const Setting *top; // the top-level setting to read again
    size_t item;        // or only this item of it; SIZE_MAX for all
    unsigned effects;
    bool only_moves; // it changes an object's position or rotation
} Splice;

typedef ARRAY(Splice) Splices;

typedef struct {
    Splices splices;
    Splices shelf;  // what could be redone before the newest step, which may yet be cancelled
    size_t applied; // those from here on have been undone
    size_t step;    // 0 while no history is kept
    uint64_t state; // names the tree's content
    uint64_t saved_state;
} History;

// Swaps the node that is in the tree with the one that is out.
void splice_toggle(Splice *splice);

// Takes over a splice that has just been applied.
void history_record(History *history, Splice splice);

bool history_step_has_edits(const History *history);

// Toggles a recorded splice.
void history_toggle(History *history, Splice *splice);

// Forgets the newest step, which has just been undone, and puts back what it displaced.
void history_unshelve(History *history);

void history_free(History *history);
