#include "bandwise/algorithms/vns/neighbourhoods.h"

bool bw_local_search(bw_run *run, bw_vertex_sets *sets, bw_try_vertex *try_vertex, void *context) {
    bool improved = false;
    while (bw_one_pass(run, sets, try_vertex, context))
        improved = true;
    return improved;
}

bool bw_one_pass(bw_run *run, bw_vertex_sets *sets, bw_try_vertex *try_vertex, void *context) {
    const int32_t *vertices = bw_by_value(run, sets);
    bool moved = false;
    for (int32_t i = 0; i < run->graph.n; i++)
        moved |= try_vertex(run, sets, vertices[i], context);
    return moved;
}

/* Tries u at a label, having paid for it and for the labels that were passed over. */
BW_INLINE bool try_label(bw_run *run, bw_vertex_sets *sets, int32_t u, int32_t label,
                         int32_t *paid) {
    const int32_t own = sets->labeling.labels[u], reached = label + (label < own);
    if (label == own)
        return false;
    bw_spend(run, reached - *paid);
    *paid = reached;
    return bw_try_exchange(run, sets, u, sets->labeling.order[label]);
}

/* Walks the gaps between the labels of u's neighbours. A label too near the end of its gap would
 * put u under the floor of the move, so it is passed over without a look at any edge. */
bool bw_first_exchange(bw_run *run, bw_vertex_sets *sets, int32_t u, void *context) {
    (void)context;
    const int32_t n = run->graph.n, margin = sets->shortest_edge, own_value = sets->values[u];
    const int32_t *order = sets->labeling.order, *fence = sets->chooser.fence;
    const int32_t posts = bw_fence(run, &sets->chooser, sets->labeling.labels, u);
    int32_t paid = 0;
    for (int32_t k = 0; k <= posts; k++) {
        const int32_t left = posts ? fence[k] : -run->ring;
        const int32_t right = posts ? fence[k + 1] : n + run->ring;
        const int32_t last = bw_min(right - margin, n - 1);
        for (int32_t label = bw_max(left + margin, 0); label <= last; label++) {
            const int32_t floor = bw_min(own_value, sets->values[order[label]]);
            if (bw_min(label - left, right - label) >= floor &&
                try_label(run, sets, u, label, &paid))
                return true;
        }
        /* A neighbour leaves the label that u takes from it: only the posts each side count. */
        if (k < posts && bw_min(right - left, fence[k + 2] - right) >= margin &&
            try_label(run, sets, u, right, &paid))
            return true;
    }
    bw_spend(run, n - 1 - paid);
    return false;
}

bool bw_slide_away(bw_run *run, bw_vertex_sets *sets, int32_t v, void *context) {
    (void)context;
    const bw_graph *graph = &run->graph;
    const int32_t *labels = sets->labeling.labels, start = labels[v];
    if (!bw_degree(graph, v))
        return false;
    const int32_t *nearest = graph->neighbours + graph->offsets[v];
    while (abs(labels[*nearest] - start) != sets->values[v])
        nearest++;
    const int32_t step = labels[*nearest] > start ? -1 : 1;
    for (int32_t label = start + step; 0 <= label && label < graph->n; label += step) {
        bw_spend(run, 1);
        if (!bw_try_exchange(run, sets, v, sets->labeling.order[label]))
            break;
    }
    return labels[v] != start;
}
