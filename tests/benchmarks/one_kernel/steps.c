/* Stands in for moves/lifted.c and parts/sieve.c, with the optimisations after the one numbered in
 * ONE_KERNEL_STEP switched off. Steps 2 and up run the engine's own code, which is included here
 * under other names. docs/one-kernel.md describes the steps. */
#include "bandwise/parts/sieve.h"

#define bw_lift engine_lift
#define bw_put_back engine_put_back
#define bw_cost_after_swap engine_cost_after_swap
#define bw_sieve engine_sieve
#include "moves/lifted.c"
#include "parts/sieve.c"
#undef bw_lift
#undef bw_put_back
#undef bw_cost_after_swap
#undef bw_sieve

static enum { RECOUNT, HISTOGRAM, LIFT, STOP_EARLY, SPANS, FLOOR, ADMIT } step;

__attribute__((constructor)) static void read_step(void) {
    step = atoi(getenv("ONE_KERNEL_STEP"));
}

/* Step 0: make the swap, and measure every edge. */
static bw_cost cost_by_recount(bw_embedding *embedding, int32_t u, int32_t v) {
    const bw_graph graph = embedding->run->graph;
    const int32_t *labels = embedding->labeling.labels;
    int32_t longest = 0, critical = 0, near = 0;
    bw_swap(&embedding->labeling, u, v);
    for (const int32_t *ends = graph.edges; ends < graph.edges + 2 * graph.m; ends += 2) {
        const int32_t length = bw_length(labels[ends[0]], labels[ends[1]], graph.n);
        if (length > longest) {
            near = length == longest + 1 ? critical : 0;
            critical = 0;
            longest = length;
        }
        critical += length == longest;
        near += length == longest - 1;
    }
    bw_swap(&embedding->labeling, u, v);
    return bw_cost_of(embedding->keys, longest, critical, near);
}

/* Counts u's edges as if it had v's label (sign 1), or undoes that. Returns the longest. */
BW_INLINE int32_t move_edges(bw_embedding *embedding, int32_t u, int32_t v, int32_t sign) {
    const bw_graph graph = embedding->run->graph;
    const int32_t *labels = embedding->labeling.labels, from = labels[u], to = labels[v];
    int32_t longest = 0;
    for (int32_t i = graph.offsets[u], end = graph.offsets[u + 1]; i < end; i++) {
        const int32_t label = labels[graph.neighbours[i]], after = bw_length(to, label, graph.n);
        if (label == to)
            continue;
        embedding->counts[bw_length(from, label, graph.n)] -= sign;
        embedding->counts[after] += sign;
        longest = bw_max(longest, after);
    }
    return longest;
}

/* Step 1: move the edges of both vertices in the histogram, read it, and move them back. */
static bw_cost cost_by_histogram(bw_embedding *embedding, int32_t u, int32_t v) {
    const int32_t longest = bw_max(move_edges(embedding, u, v, 1), move_edges(embedding, v, u, 1));
    const bw_cost cost = bw_read_cost(embedding, bw_max(longest, embedding->cost.longest));
    move_edges(embedding, u, v, -1);
    move_edges(embedding, v, u, -1);
    return cost;
}

void bw_lift(bw_lifted *lifted, int32_t u) {
    lifted->u = u;
    lifted->label = lifted->embedding->labeling.labels[u];
    if (step >= LIFT)
        engine_lift(lifted, u);
}

void bw_put_back(bw_lifted *lifted) {
    if (step >= LIFT)
        engine_put_back(lifted);
}

bool bw_cost_after_swap(const bw_lifted *lifted, int32_t label, bw_cost ceiling, bw_cost *cost) {
    if (step >= STOP_EARLY)
        return engine_cost_after_swap(lifted, label, ceiling, cost);
    const int32_t v = lifted->embedding->labeling.order[label];
    bw_cost found;
    if (step == RECOUNT)
        found = cost_by_recount(lifted->embedding, lifted->u, v);
    else if (step == HISTOGRAM)
        found = cost_by_histogram(lifted->embedding, lifted->u, v);
    else
        engine_cost_after_swap(lifted, label, BW_ANY_COST, &found);
    if (bw_cheaper(ceiling, found))
        return false;
    if (cost)
        *cost = found;
    return true;
}

bw_verdicts bw_sieve(const bw_neighbourhoods *open, int32_t start, int32_t count, bw_cost ceiling,
                     bool want_certain) {
    if (step >= FLOOR)
        return engine_sieve(open, start, count, ceiling, want_certain && step >= ADMIT);
    if (step < SPANS)
        return (bw_verdicts){.possible = UINT64_MAX >> (BW_SIEVE_BLOCK - count)};
    const demands by_spans = {.limit = demands_of(open, ceiling).limit, .safe = -1};
    return sieve(open, start, count, by_spans);
}
