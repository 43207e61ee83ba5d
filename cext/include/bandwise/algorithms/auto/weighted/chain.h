/* The twin of auto/weighted/chain.py. */
#pragma once
#include "bandwise/algorithms/auto/weighted/links.h"

typedef struct {
    bw_links links;
    const int32_t *sizes;
} bw_merged_level;

typedef struct {
    bw_run *run;
    bw_links links;
    const int32_t *sizes;
    int32_t n;
    bool cyclic;
    bw_labeling at;
    int32_t *middles;
    int64_t cost, random_cost;
    int64_t *pulls; /* by place, so that a scan reads them in order */

    /* All n x n weights of a dense graph, or NULL. A short slide then reads only those in reach. */
    int32_t *matrix;

    /* By place, for the segment in hand. A single vertex has no moments. */
    int64_t *ties, *moments;
    int32_t *arms, *members;
} bw_weighted_chain;

bw_weighted_chain bw_weighted_chain_new(bw_run *run, const bw_merged_level *level,
                                        const int32_t *places, bool cyclic);
void bw_cut_open(bw_weighted_chain *chain, int32_t turn);

/* The reference's `segment`, `slides` and `move` in one, with the choice of sliding.py's `_choose`.
 * Returns how many vertices the segment passed. */
int32_t bw_slide_segment(bw_weighted_chain *chain, int32_t first, int32_t end, int32_t reach,
                         int64_t temperature, const int64_t *tolerances, uint32_t salt);
