/* The twin of auto/fences.py. Group numbers lie below the run's n. */
#pragma once
#include "bandwise/algorithms/auto/network.h"

enum { BW_FREE = -1 };

struct bw_fences {
    int32_t *groups;
    bool *fixed;
    int32_t first, last; /* how many */
    int32_t *ends;       /* the first vertices, then the last */
};

/* The groups are yet to be filled in, and the ends by bw_fix. */
bw_fences *bw_fences_new(bw_run *run, int32_t n, int32_t first, int32_t last);
bw_fences *bw_contracted_fences(const bw_network *fine, const int32_t *holders, int32_t count);
void bw_gather(bw_network *net);
/* Keeps the permitted options of a slide, and returns how many they are. */
int32_t bw_permitted(const bw_network *net, int32_t start, int32_t count, int32_t *options,
                     int32_t found);
int32_t bw_seam_from(const bw_network *net, int32_t rank);
int32_t bw_fitted(const bw_network *net, int32_t start, int32_t count);
void bw_constrained_search(bw_run *run, const bw_tuning *tuning, const int64_t *tolerances);

BW_INLINE void bw_fix(bw_fences *fences, int32_t index, int32_t v) {
    fences->fixed[fences->ends[index] = v] = true;
}

BW_INLINE bool bw_may_join(const bw_fences *fences, int32_t u, int32_t v) {
    return !fences ||
           (fences->groups[u] == fences->groups[v] && !(fences->fixed[u] | fences->fixed[v]));
}

BW_INLINE int32_t bw_opening_group(const bw_fences *fences) {
    return fences->first ? fences->groups[fences->ends[fences->first - 1]] : BW_FREE;
}

BW_INLINE int32_t bw_closing_group(const bw_fences *fences) {
    return fences->last ? fences->groups[fences->ends[fences->first]] : BW_FREE;
}
