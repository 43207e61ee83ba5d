/* The parts of the branch and bound. A set of labels is `words` words, one bit a label. */
#pragma once
#include "bandwise/label_set.h"

#define BW_BNB_NONE (-1)

typedef struct {
    int32_t head, weight;
} bw_bnb_arc;

typedef struct {
    bw_run *run;
    bw_bnb_arc *arcs; /* laid out like the graph's neighbours, but the heaviest first */
    int32_t n, words, depth;
    int32_t *labels, *placed;
    int32_t *placed_around; /* for each vertex, how many of its neighbours are placed */
    int64_t *values;        /* values[depth] is the objective over the placed edges */
    int64_t *failures;      /* how often each vertex has been the one left without a label */
    uint64_t *free;
    int16_t **distances;     /* a row for each vertex that has ever been placed */
    int64_t *distances_beat; /* with weights, the best value for which each row holds */
    int32_t *queue;
} bw_partial;

bw_partial bw_partial_new(bw_run *run);
void bw_partial_place(bw_partial *partial, int32_t v, int32_t label);
void bw_partial_take_back(bw_partial *partial);

/* Row i of `sets`, `counts` and `costs` belongs to the i-th unplaced vertex, vertices[i]. */
typedef struct {
    int32_t size;
    int32_t *vertices, *counts;
    uint64_t *sets;

    /* Bit n - 1 + a - b of row d: may vertices at distance d have labels a and b? */
    uint64_t *patterns;
    int64_t patterns_beat; /* the best value for which they were drawn */
    int32_t reach;         /* greater distances allow everything */

    /* For a sum: column j of `costs` belongs to free_labels[j]. */
    int32_t *free_labels;
    int64_t *costs, *cheapest;

    /* For the matching. */
    int32_t *owners;
    uint64_t *unowned, *unseen;
} bw_options;

bw_options bw_options_new(const bw_partial *partial);
bool bw_bottleneck_options(const bw_partial *partial, bw_options *options);
bool bw_sum_options(const bw_partial *partial, bw_options *options);
bool bw_can_match(const bw_partial *partial, bw_options *options);

/* For the profile. `lists` has room for n (n + 1) / 2 vertices. */
void bw_search_prefixes(bw_run *run, int32_t *lists);
