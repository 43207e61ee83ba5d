#include "bandwise/moves/ejection_chain.h"

bw_chains bw_chains_new(bw_run *run) {
    const int32_t n = run->graph.n;
    bw_chains chains = {.chooser = bw_chooser_new(run)};
    chains.pool = BW_NEW(run, int32_t, n + 1) + 1;
    chains.candidates = BW_NEW(run, int32_t, n);
    chains.vertices = BW_NEW(run, int32_t, n);
    chains.old_labels = BW_NEW(run, int32_t, n);
    bw_identity(chains.pool, n);
    return chains;
}

void bw_random_chains(bw_run *run, bw_chains *chains, bw_labeling *labeling, int64_t steps,
                      int32_t sample) {
    const int32_t n = run->graph.n;
    int32_t *candidates = chains->pool - 1;
    int32_t free_vertex = bw_below(&run->rng, n);
    for (int64_t step = 0; step < steps; step++) {
        candidates[0] = labeling->labels[free_vertex];
        bw_sample(&run->rng, chains->pool, n, sample);
        int32_t value;
        int32_t best = bw_best_label(run, &chains->chooser, labeling->labels, free_vertex,
                                     candidates, sample + 1, &value);
        if (best == 0) {
            free_vertex = bw_below(&run->rng, n);
        } else {
            int32_t ejected = labeling->order[candidates[best]];
            bw_swap(labeling, free_vertex, ejected);
            bw_swapped(run, free_vertex, ejected, value);
            free_vertex = ejected;
        }
    }
}

bool bw_try_chain(bw_run *run, bw_chains *chains, bw_vertex_sets *sets, int32_t first,
                  int32_t width, int32_t depth) {
    bw_sample(&run->rng, chains->pool, run->graph.n, width);
    return bw_follow_chain(run, chains, sets, first, width, depth);
}

bool bw_follow_chain(bw_run *run, bw_chains *chains, bw_vertex_sets *sets, int32_t first,
                     int32_t width, int32_t depth) {
    bw_labeling *labeling = &sets->labeling;
    int32_t *candidates = chains->candidates, *vertices = chains->vertices, count = 0;
    const int32_t free_label = labeling->labels[first];
    for (int32_t i = 0; i < width; i++) {
        candidates[count] = chains->pool[i];
        count += chains->pool[i] != free_label;
    }
    vertices[0] = first;
    chains->old_labels[0] = free_label;
    bw_move move = {vertices, chains->old_labels, 1, sets->values[first]};
    while (count && move.count <= depth) {
        int32_t v = vertices[move.count - 1], value;
        int32_t best =
            bw_best_label(run, &chains->chooser, labeling->labels, v, candidates, count, &value);
        const int32_t label = candidates[best], ejected = labeling->order[label];
        memmove(candidates + best, candidates + best + 1, (size_t)(--count - best) * sizeof label);
        vertices[move.count] = ejected;
        chains->old_labels[move.count++] = label;
        move.floor = bw_min(move.floor, sets->values[ejected]);
        bw_swap(labeling, v, ejected);
        bw_spend(run, 1);
        if (bw_accept_if_improving(run, sets, &move))
            return true;
    }
    for (int32_t k = move.count - 1; k > 0; k--)
        bw_swap(labeling, vertices[k - 1], vertices[k]);
    return false;
}
