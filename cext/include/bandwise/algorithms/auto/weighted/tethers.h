/* The twin of auto/weighted/tethers.py. Both arcs of an edge hold its limit and strain. */
#pragma once
#include "bandwise/algorithms/auto/weighted/links.h"

typedef struct {
    bw_run *run;
    bw_links links;
    int32_t ring, heaviest, max_strain;
    int64_t goal, floor;
    bool wide; /* the lists are long enough to gain from the vector unit */
    bw_labeling at;
    int32_t *limits, *strains, *rests, *mates; /* by arc */
} bw_tethers;

bw_tethers bw_tethers_new(bw_run *run, const bw_links *links, const int32_t *labels);
void bw_tethers_aim(bw_tethers *tethers, int64_t goal);
void bw_tethers_relax(bw_tethers *tethers, int64_t resolution);
int64_t bw_tethers_value(const bw_tethers *tethers);
int64_t bw_tethers_swap_delta(const bw_tethers *tethers, int32_t a, int32_t b);

/* The arc must be one of u's. */
BW_INLINE int32_t bw_tether_length(const bw_tethers *tethers, int32_t u, int32_t arc) {
    const int32_t *labels = tethers->at.labels;
    return bw_length(labels[u], labels[tethers->links.neighbours[arc]], tethers->ring);
}

BW_INLINE bool bw_overstretched(const bw_tethers *tethers, int32_t u, int32_t arc) {
    return bw_tether_length(tethers, u, arc) > tethers->limits[arc];
}
