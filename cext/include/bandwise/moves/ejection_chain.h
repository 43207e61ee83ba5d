/* The twin of moves/ejection_chain.py. */
#pragma once
#include "bandwise/moves/vertex_sets.h"

typedef struct {
    int32_t *pool; /* every label, after one spare place */
    int32_t *candidates, *vertices, *old_labels;
    bw_chooser chooser;
} bw_chains;

bw_chains bw_chains_new(bw_run *run);

void bw_random_chains(bw_run *run, bw_chains *chains, bw_labeling *labeling, int64_t steps,
                      int32_t sample);

bool bw_try_chain(bw_run *run, bw_chains *chains, bw_vertex_sets *sets, int32_t first,
                  int32_t width, int32_t depth);

/* W is the first `width` labels of the pool, where the last draw left them. */
bool bw_follow_chain(bw_run *run, bw_chains *chains, bw_vertex_sets *sets, int32_t first,
                     int32_t width, int32_t depth);
