/* The twin of parts/tabu_list.py.
 *
 * An iteration adds at most one ban, so the bans in force fit a circular log as long as the longest
 * tenure. Each vertex's bans are chained through it, newest first. */
#pragma once
#include "bandwise/run.h"

typedef struct {
    int32_t vertices[2];
    int64_t previous[2]; /* the iteration of each vertex's ban before this one */
    int64_t last_forbidden;
} bw_ban;

typedef struct {
    int64_t iteration, unit, longest_tenure;
    bw_rng *jitter; /* or NULL */
    bw_ban *log;    /* indexed by iteration & log_mask */
    int64_t log_mask;
    int64_t *latest; /* by vertex: the iteration of its newest ban */
} bw_tabu_list;

bw_tabu_list bw_tabu_list_new(bw_run *run, int64_t unit, bw_rng *jitter);
void bw_tabu_add(bw_tabu_list *tabu, int32_t u, int32_t v);

/* Sets marks[labels[v]] = mark for each vertex v whose swap with u is forbidden. */
void bw_tabu_mark(bw_tabu_list *tabu, int32_t u, const int32_t *labels, int32_t *marks,
                  int32_t mark);
