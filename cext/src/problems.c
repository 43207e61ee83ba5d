/* The objectives from scratch, one loop each so that the compiler can vectorise them. */
#include "bandwise/run.h"

BW_INLINE int64_t objective(const bw_run *run, const int32_t *labels) {
    const int32_t *ends = run->graph.edges;
    const int64_t end_count = 2 * (int64_t)run->graph.m;
    const int32_t ring = run->ring;
    if (run->objective == BW_TOTAL) {
        int64_t total = 0;
        for (int64_t i = 0; i < end_count; i += 2)
            total += bw_length(labels[ends[i]], labels[ends[i + 1]], ring);
        return total;
    }
    if (run->objective == BW_LONGEST) {
        int32_t longest = 0;
        for (int64_t i = 0; i < end_count; i += 2)
            longest = bw_max(longest, bw_length(labels[ends[i]], labels[ends[i + 1]], ring));
        return longest;
    }
    int32_t shortest = ring;
    for (int64_t i = 0; i < end_count; i += 2)
        shortest = bw_min(shortest, bw_length(labels[ends[i]], labels[ends[i + 1]], ring));
    return shortest;
}

BW_AVX2 static int64_t objective_avx2(const bw_run *run, const int32_t *labels) {
    return objective(run, labels);
}

static int64_t weighted_objective(const bw_run *run, const int32_t *labels) {
    const bw_graph graph = run->graph;
    int64_t total = 0, largest = 0;
    for (int64_t e = 0; e < graph.m; e++) {
        const int32_t *ends = graph.edges + 2 * e;
        int64_t cost =
            (int64_t)graph.weights[e] * bw_length(labels[ends[0]], labels[ends[1]], run->ring);
        total += cost;
        largest = cost > largest ? cost : largest;
    }
    return run->objective == BW_TOTAL ? total : largest;
}

static int64_t profile(const bw_graph graph, const int32_t *labels) {
    int64_t total = 0;
    for (int32_t v = 0; v < graph.n; v++) {
        int32_t first = labels[v];
        for (int32_t arc = graph.offsets[v]; arc < graph.offsets[v + 1]; arc++)
            first = bw_min(first, labels[graph.neighbours[arc]]);
        total += labels[v] - first;
    }
    return total;
}

void bw_both_profiles(const bw_graph *graph, const int32_t *labels, int64_t profiles[2]) {
    int64_t forwards = 0, backwards = 0;
    for (int32_t v = 0; v < graph->n; v++) {
        int32_t first = labels[v], last = first;
        for (int32_t arc = graph->offsets[v]; arc < graph->offsets[v + 1]; arc++) {
            first = bw_min(first, labels[graph->neighbours[arc]]);
            last = bw_max(last, labels[graph->neighbours[arc]]);
        }
        forwards += labels[v] - first;
        backwards += last - labels[v];
    }
    profiles[0] = forwards;
    profiles[1] = backwards;
}

int64_t bw_objective(const bw_run *run, const int32_t *labels) {
    if (run->objective == BW_ENVELOPE)
        return profile(run->graph, labels);
    if (run->graph.weights)
        return weighted_objective(run, labels);
    return run->vector ? objective_avx2(run, labels) : objective(run, labels);
}
