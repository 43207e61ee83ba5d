/* The twin of auto/network.py. An arc is an edge in one direction: an index into `neighbours`. */
#pragma once
#include "bandwise/algorithms/auto/arithmetic.h"
#include "bandwise/algorithms/auto/tuning.h"
#include "bandwise/labeling.h"

enum { BW_MAX_STRENGTH = 128, BW_MAX_STIFFNESS = 16 * BW_UNIT };

typedef struct bw_fences bw_fences;

typedef struct {
    bw_run *run;
    const bw_tuning *tuning;
    const int64_t *tolerances;
    int32_t n, ring;
    const int32_t *offsets, *neighbours, *sizes;
    const int32_t *weights, *peaks; /* by arc, or NULL if all are 1 */

    /* bw_complete works out the rest. */
    int32_t m, span;
    const int32_t *edges;     /* pairs u < v, ascending */
    const int32_t *strengths; /* by arc, or NULL if all are 1 */
    bool cyclic, even;
    int64_t total_weight, lightest, heaviest, heaviest_peak, grain, force, typical_peak;
    bw_labeling at;
    bw_fences *fences; /* or NULL */
} bw_network;

void bw_complete(bw_network *net);
bw_network bw_network_of(bw_run *run, const int32_t *numbers);
bw_network bw_pruned(const bw_network *net, int64_t least, int64_t most);
bw_network bw_part(const bw_network *net, int32_t first, int32_t end);
/* A stable sort of the working order by the vertices' keys, which lie below `limit`. */
void bw_sort_order(bw_network *net, const int32_t *keys, int32_t limit);
/* By arc, the same edge's arc in the other direction. */
const int32_t *bw_mates(const bw_network *net);
void bw_middles(const bw_network *net, int32_t *middles);
int64_t bw_mean_length(const bw_network *net);
int64_t bw_value(const bw_network *net);
/* These do not spend. The total is the one between middles, whatever the objective. */
int64_t bw_total(const bw_network *net);
int64_t bw_value_of(const bw_network *net);

BW_INLINE int32_t bw_or_1(const int32_t *by_arc, int32_t arc) {
    return by_arc ? by_arc[arc] : 1;
}

BW_INLINE int32_t bw_arcs_at(const bw_network *net, int32_t v) {
    return net->offsets[v + 1] - net->offsets[v];
}

BW_INLINE int32_t bw_label_ring(const bw_network *net) {
    return net->cyclic ? net->span : 2 * net->span;
}

BW_INLINE int32_t bw_stiffness(const bw_network *net, int32_t arc) {
    if (!net->peaks)
        return BW_UNIT;
    const int64_t scaled = (int64_t)net->peaks[arc] * BW_UNIT + net->typical_peak / 2;
    return (int32_t)bw_clamp(scaled / net->typical_peak, 1, BW_MAX_STIFFNESS);
}

BW_INLINE void bw_place(bw_network *net, const int32_t *labels) {
    bw_labeling_set(&net->at, labels, net->n);
}

/* Gives the vertices the ranks that `at.order` has them in. */
BW_INLINE void bw_place_in_order(bw_network *net) {
    bw_inverse(net->at.labels, net->at.order, net->n);
}

BW_INLINE void bw_place_at_random(bw_network *net) {
    bw_permutation(&net->run->rng, net->at.labels, net->n);
    bw_inverse(net->at.order, net->at.labels, net->n);
}

/* A loop over the arcs out of vertex v. */
#define BW_ARCS(arc, net, v)                                                                       \
    for (int32_t arc = (net)->offsets[v], arc##_end = (net)->offsets[(v) + 1]; arc < arc##_end;    \
         arc++)
