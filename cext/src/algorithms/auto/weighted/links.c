#include "bandwise/algorithms/auto/weighted/links.h"

enum { HEAVIEST = 8 };

/* Edges ascend, so each vertex meets its own in the order of its neighbour list. */
bw_links bw_all_links(bw_run *run) {
    const bw_graph graph = run->graph;
    int32_t *weights = BW_NEW(run, int32_t, 2 * (size_t)graph.m);
    bw_block *mark = bw_mark(run);
    int32_t *next = BW_NEW(run, int32_t, graph.n);
    bw_copy(next, graph.offsets, graph.n);
    for (int32_t u = 0, edge = 0; u < graph.n; u++) {
        bw_spend(run, 1);
        for (int32_t arc = next[u]; arc < graph.offsets[u + 1]; arc++)
            weights[arc] = weights[next[graph.neighbours[arc]]++] = graph.weights[edge++];
    }
    bw_release(run, mark);
    return (bw_links){graph.n, graph.offsets, graph.neighbours, weights};
}

BW_INLINE int64_t rank(int32_t u, int32_t v, int32_t weight) {
    return (int64_t)weight << 32 | (uint32_t)(u + 1) * (uint32_t)(v + 1) * 0x9E3779B1u;
}

/* The edges that reach the least rank of either end. */
static bw_links select_links(bw_run *run, const bw_links *links, const int64_t *least) {
    const int32_t n = links->n, arcs = links->offsets[n];
    int32_t *offsets = BW_NEW(run, int32_t, n + 1), kept = 0;
    int32_t *neighbours = BW_NEW(run, int32_t, arcs), *weights = BW_NEW(run, int32_t, arcs);
    for (int32_t u = 0; u < n; u++) {
        bw_spend(run, 1);
        for (int32_t arc = links->offsets[u]; arc < links->offsets[u + 1]; arc++) {
            const int32_t v = links->neighbours[arc], weight = links->weights[arc];
            if (rank(u, v, weight) >= least[u] || rank(u, v, weight) >= least[v]) {
                neighbours[kept] = v;
                weights[kept++] = weight;
            }
        }
        offsets[u + 1] = kept;
    }
    return (bw_links){n, offsets, neighbours, weights};
}

bw_links bw_links_from(bw_run *run, const bw_links *links, int64_t least) {
    int64_t *ranks = BW_NEW(run, int64_t, links->n);
    for (int32_t v = 0; v < links->n; v++)
        ranks[v] = least << 32;
    return select_links(run, links, ranks);
}

bw_links bw_heaviest_links(bw_run *run, const bw_links *links) {
    int64_t *least = BW_NEW(run, int64_t, links->n);
    for (int32_t u = 0; u < links->n; u++) {
        bw_spend(run, 1);
        int64_t top[HEAVIEST] = {0}; /* ascending */
        for (int32_t arc = links->offsets[u]; arc < links->offsets[u + 1]; arc++) {
            const int64_t own = rank(u, links->neighbours[arc], links->weights[arc]);
            for (int i = 0; i < HEAVIEST && top[i] < own; i++) {
                if (i)
                    top[i - 1] = top[i];
                top[i] = own;
            }
        }
        least[u] = top[0];
    }
    return select_links(run, links, least);
}
