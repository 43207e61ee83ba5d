#include "bandwise/algorithms/auto/weighted/parts.h"

enum { MEAN_STRENGTH = 8 };

static bw_graph adjacency_of(const bw_links *links) {
    return (bw_graph){.n = links->n,
                      .m = links->offsets[links->n] / 2,
                      .offsets = links->offsets,
                      .neighbours = links->neighbours};
}

bw_network bw_outline_network(bw_run *run, const bw_links *heaviest) {
    const int32_t arcs = heaviest->offsets[heaviest->n];
    int64_t total = 0;
    for (int32_t arc = 0; arc < arcs; arc++)
        total += heaviest->weights[arc];
    const int64_t mean = total / arcs;
    int32_t *strengths = BW_NEW(run, int32_t, arcs);
    for (int32_t arc = 0; arc < arcs; arc++) {
        const int64_t weight = heaviest->weights[arc];
        strengths[arc] = bw_clamp((weight * MEAN_STRENGTH + mean / 2) / mean, 1, BW_MAX_STRENGTH);
    }
    return bw_network_new(run, adjacency_of(heaviest), strengths, run->ring);
}

void bw_outline_level_start(bw_run *run, const bw_links *heaviest, int32_t *labels) {
    bw_block *mark = bw_mark(run);
    const int32_t arc = bw_below(&run->rng, heaviest->offsets[heaviest->n]);
    const bw_links strong = bw_links_from(run, heaviest, heaviest->weights[arc] / 2);
    /* If the run ends meanwhile the graph stays replaced, but nothing reads it afterwards. */
    const bw_graph whole = run->graph;
    run->graph = adjacency_of(&strong);
    bw_level_start(run, labels, true);
    run->graph = whole;
    bw_release(run, mark);
}
