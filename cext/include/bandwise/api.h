/* What Python sees. cffi parses this file, skipping the preprocessor lines. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

typedef struct bw_run bw_run;

/* An algorithm or a kernel's driver. `settings` points to int64_t words. */
typedef void (*bw_search)(bw_run *run, const void *settings);

typedef enum { BW_ON_LINE, BW_ON_RING } bw_host;
typedef enum { BW_SHORTEST, BW_LONGEST, BW_TOTAL, BW_ENVELOPE } bw_objective_kind;

typedef enum {
    BW_FINISHED,
    BW_EVALUATIONS,
    BW_TARGET,
    BW_STAGNATION,
    BW_ASKED,
    BW_NO_MEMORY
} bw_ending;

/* Compressed adjacency with ascending neighbour lists, and the edges as pairs u < v, ascending. */
typedef struct {
    int32_t n, m;
    const int32_t *offsets, *neighbours, *edges;
    const int32_t *weights; /* by edge, or NULL */
} bw_graph;

/* Each vertex's group or -1, and how many vertices at either end of the initial labeling stay. */
typedef struct {
    const int32_t *groups; /* NULL if there are no constraints */
    int32_t first, last;
} bw_constraints;

/* The arrays belong to the caller and must outlive the run. */
typedef struct {
    bw_graph graph;
    bw_host host;
    bw_objective_kind objective;
    uint64_t seed;
    int64_t max_evals, patience, trace_capacity;
    int64_t target; /* negative for none */
    const int32_t *initial;
    bw_constraints constraints;
    int32_t *best_labels;
    int64_t *memory; /* a kernel's input and output, or NULL */
    bool vector;     /* the vector kernels may be used */
    /* NULL, or the twin of Job.review, which is called with `reviewer` first. */
    int64_t (*review)(void *reviewer, int64_t value, int64_t evaluations);
    void *reviewer;
} bw_job;

typedef struct {
    int64_t value, evaluations;
    double seconds;
} bw_improvement;

typedef struct {
    bw_ending ending;
    bool found, trace_complete;
    int64_t value, evaluations, trace_size;
    uint64_t rng_state[4], trace_hash;
    const int64_t *trace_words; /* valid until the run is freed */
} bw_report;

bool bw_has_vector_unit(void);

/* The profile of the labels, and that of their reverse. It reads no edges or weights. */
void bw_both_profiles(const bw_graph *graph, const int32_t *labels, int64_t profiles[2]);

/* NULL if there is no memory. */
bw_run *bw_run_new(const bw_job *job);
void bw_run_free(bw_run *run);
void bw_run_execute(bw_run *run, bw_search search, const void *settings, bw_report *report);

/* Before it executes: the run is to read the clock itself, and stop in that many seconds; with
 * `once_built`, not before it has built a labeling. */
void bw_run_stop_after(bw_run *run, double seconds, bool once_built);

/* These may be called from another thread while the run executes. */
void bw_run_stop(bw_run *run, int64_t beyond); /* that many evaluations; negative for at once */
/* Every improvement with fewer evaluations than this is in the history. */
int64_t bw_run_progress(bw_run *run);
int64_t bw_run_improvements(bw_run *run, int64_t skip, bw_improvement *out, int64_t capacity);
/* Copies the best labeling so far and its entry in the history; false if there is none yet. */
bool bw_run_best(bw_run *run, int32_t *labels, bw_improvement *found);
/* Whether the search has loaded a labeling for which it worked. */
bool bw_run_has_built(bw_run *run);
