/* The twins of kernels/antibandwidth.py. */
#include "bandwise/moves/consecutive_swap.h"
#include "bandwise/moves/ejection_chain.h"
#include "bandwise/parts/construction.h"

static bw_vertex_sets starting_sets(bw_run *run) {
    bw_vertex_sets sets = bw_vertex_sets_new(run);
    bw_start(run, sets.labeling.labels);
    bw_vertex_sets_load(run, &sets, sets.labeling.labels);
    return sets;
}

BW_SEARCH(bw_drive_construction) {
    bw_builder builder = bw_builder_new(run);
    int32_t *labels = BW_NEW(run, int32_t, run->graph.n);
    for (;;) {
        int sweeps = 1 + bw_below(&run->rng, 2);
        bw_construct(run, &builder, sweeps, labels);
        bw_load(run, labels, sweeps);
    }
}

BW_SEARCH(bw_drive_consecutive_swap) {
    bw_labeling labeling = bw_labeling_start(run);
    bw_room *room = BW_NEW(run, bw_room, run->graph.n);
    bw_find_extremes(run, &labeling, room);
    for (;;) {
        bw_spend(run, 1);
        int32_t label = bw_below(&run->rng, run->graph.n - 1);
        int32_t value = bw_improved_value(room, label);
        bw_note(run, label, 0, value);
        if (value)
            bw_consecutive_swap(run, &labeling, room, label);
    }
}

BW_SEARCH(bw_drive_exchange) {
    bw_vertex_sets sets = starting_sets(run);
    for (;;) {
        int32_t u, v;
        bw_pair(&run->rng, run->graph.n, &u, &v);
        bw_spend(run, 1);
        bw_note(run, u, v, bw_try_exchange(run, &sets, u, v));
    }
}

BW_SEARCH(bw_drive_random_chains) {
    const int32_t n = run->graph.n;
    bw_labeling labeling = bw_labeling_start(run);
    bw_chains chains = bw_chains_new(run);
    for (;;)
        bw_random_chains(run, &chains, &labeling, n, 1 + n / 10);
}

BW_SEARCH(bw_drive_improving_chain) {
    const int32_t n = run->graph.n;
    bw_vertex_sets sets = starting_sets(run);
    bw_chains chains = bw_chains_new(run);
    for (;;) {
        int32_t first = bw_below(&run->rng, n);
        bw_note(run, first, 0, bw_try_chain(run, &chains, &sets, first, 2 + n / 4, 2 + n / 16));
    }
}
