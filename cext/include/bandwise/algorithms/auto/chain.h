/* The twin of auto/chain.py. What the reference keeps by vertex is here kept by rank. */
#pragma once
#include "bandwise/algorithms/auto/network.h"

typedef struct {
    bw_network *net;
    const int32_t *weights; /* by arc, negative across the cut; NULL if all are 1 */
    int32_t *signed_weights, *middles;
    int32_t *matrix; /* of a dense network, `weights` by pair of vertices; else NULL */
    int64_t *pulls, cost;
    int64_t *ties, *twists;             /* all 0 between two slides */
    int32_t *options, *touched, *saved; /* room for one slide */
} bw_chain;

bw_chain bw_chain_new(bw_network *net);
void bw_cut_open(bw_chain *chain, int32_t turn);
/* Makes a random one of the moves that cost at most `allowed`. */
void bw_slide_block(bw_chain *chain, int32_t start, int32_t count, int64_t allowed);
