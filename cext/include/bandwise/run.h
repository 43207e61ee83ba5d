/* All that an algorithm may see and do: the twin of run.py, budget.py and trace.py.
 *
 * Where the reference raises, the twin jumps: bw_spend and bw_alloc do not return when the run is
 * over or memory is short. The run owns every allocation, so the jump leaks nothing. */
#pragma once
#include <setjmp.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "bandwise/api.h"
#include "bandwise/compiler.h"
#include "bandwise/rng.h"

typedef enum { BW_LOAD, BW_SWAP, BW_SHIFT, BW_BEST, BW_PHASE, BW_NOTE } bw_kind;

typedef struct bw_block bw_block;

struct bw_run {
    /* For algorithms to read. */
    bw_graph graph;
    bw_host host;
    bw_objective_kind objective;
    int32_t ring; /* n, or 2n for the line */
    bool vector;
    const int32_t *initial; /* or NULL */
    int64_t *memory;        /* a kernel's input and output, or NULL */
    bw_constraints constraints;
    int32_t *best_labels;
    int64_t best_value;
    bw_rng rng;
    int64_t evaluations;

    /* The budget. */
    int64_t limit, max_evals, patience, target, stride;
    int64_t horizon; /* `limit`, or the earlier count at which to tell progress and time */
    double deadline; /* 0 for none */
    bool once_built; /* the deadline waits for `has_built` */
    bw_ending ending;
    _Atomic int64_t cutoff, progress;
    atomic_bool has_built;
    int64_t (*review)(void *reviewer, int64_t value, int64_t evaluations);
    void *reviewer;
    int64_t next_review;
    jmp_buf exit;

    /* The trace. */
    uint64_t hash;
    bool trace_complete;
    int64_t *words;
    int64_t word_count, word_room, trace_capacity;

    /* The history. Another thread reads it, and `best_labels`, under the lock. */
    atomic_flag history_lock;
    bw_improvement *history;
    int64_t history_size, history_room;
    double started;

    bw_block *blocks;
};

/* Memory. Blocks are zeroed, and freed with the run or by bw_release. */

void *bw_alloc(bw_run *run, size_t count, size_t size);
#define BW_NEW(run, type, count) ((type *)bw_alloc(run, (size_t)(count), sizeof(type)))

/* bw_release frees all that was allocated since the bw_mark whose result it is given. */
BW_INLINE bw_block *bw_mark(const bw_run *run) {
    return run->blocks;
}
void bw_release(bw_run *run, bw_block *mark);

/* Budget. */

_Noreturn void bw_end(bw_run *run, bw_ending ending);
/* Ends the run if `count` more evaluations are not to be had. */
void bw_refuse(bw_run *run, int64_t count);

/* Call before costing `count` candidates. It equals `count` calls for one each, so a loop that
 * neither draws nor reports between its evaluations may pay for them all at once. */
BW_INLINE void bw_spend(bw_run *run, int64_t count) {
    int64_t total = run->evaluations + count;
    if (BW_UNLIKELY(total > run->horizon ||
                    total > atomic_load_explicit(&run->cutoff, memory_order_relaxed)))
        bw_refuse(run, count);
    run->evaluations = total;
}

/* Objectives. */

BW_INLINE int32_t bw_length(int32_t a, int32_t b, int32_t ring) {
    int32_t distance = abs(a - b);
    return bw_min(distance, ring - distance);
}

BW_INLINE int32_t bw_degree(const bw_graph *graph, int32_t v) {
    return graph->offsets[v + 1] - graph->offsets[v];
}

BW_INLINE bool bw_maximise(const bw_run *run) {
    return run->objective == BW_SHORTEST;
}

BW_INLINE bool bw_bottleneck(const bw_run *run) {
    return run->objective == BW_SHORTEST || run->objective == BW_LONGEST;
}

BW_INLINE bool bw_better(const bw_run *run, int64_t value, int64_t other) {
    return bw_maximise(run) ? value > other : value < other;
}

int64_t bw_objective(const bw_run *run, const int32_t *labels);
int64_t bw_evaluate(bw_run *run, const int32_t *labels);
void bw_start(bw_run *run, int32_t *labels);
void bw_keep_best(bw_run *run, const int32_t *labels, int64_t value);

BW_INLINE void bw_offer(bw_run *run, const int32_t *labels, int64_t value) {
    if (BW_UNLIKELY(bw_better(run, value, run->best_value)))
        bw_keep_best(run, labels, value);
}

/* Trace. */

uint32_t bw_digest(const bw_run *run, const int32_t *labels);
void bw_keep_event(bw_run *run, bw_kind kind, int64_t a, int64_t b, int64_t value,
                   const int32_t *labels);

BW_INLINE void bw_record(bw_run *run, bw_kind kind, int64_t a, int64_t b, int64_t value,
                         const int32_t *labels) {
    uint64_t word = (uint64_t)kind + 1 + (uint64_t)a * 0x9E3779B97F4A7C15u +
                    (uint64_t)b * 0xBF58476D1CE4E5B9u + (uint64_t)value * 0x94D049BB133111EBu;
    uint64_t mixed = (run->hash + word) * 0xC2B2AE3D27D4EB4Fu;
    run->hash = mixed ^ (mixed >> 32);
    if (BW_UNLIKELY(run->trace_complete))
        bw_keep_event(run, kind, a, b, value, labels);
}

BW_INLINE void bw_load(bw_run *run, const int32_t *labels, int64_t value) {
    atomic_store_explicit(&run->has_built, run->evaluations > 0, memory_order_relaxed);
    bw_record(run, BW_LOAD, bw_digest(run, labels), 0, value, labels);
}

BW_INLINE void bw_swapped(bw_run *run, int32_t u, int32_t v, int64_t value) {
    bw_record(run, BW_SWAP, u, v, value, NULL);
}

BW_INLINE void bw_shifted(bw_run *run, int32_t v, int32_t steps, int64_t value) {
    bw_record(run, BW_SHIFT, v, steps, value, NULL);
}

BW_INLINE void bw_phase(bw_run *run, int number) {
    bw_record(run, BW_PHASE, number, 0, 0, NULL);
}

BW_INLINE void bw_note(bw_run *run, int64_t a, int64_t b, int64_t value) {
    bw_record(run, BW_NOTE, a, b, value, NULL);
}
