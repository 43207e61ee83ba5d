/* A labeling of some of the vertices. */
#include "bandwise/algorithms/bnb.h"

bw_partial bw_partial_new(bw_run *run) {
    const int32_t n = run->graph.n;
    bw_partial partial = {.run = run, .n = n, .words = (n + 63) / 64};
    partial.labels = BW_NEW(run, int32_t, n);
    partial.placed = BW_NEW(run, int32_t, n);
    partial.placed_around = BW_NEW(run, int32_t, n);
    partial.values = BW_NEW(run, int64_t, n + 1);
    partial.failures = BW_NEW(run, int64_t, n);
    partial.free = BW_NEW(run, uint64_t, partial.words);
    partial.distances = BW_NEW(run, int16_t *, n);
    partial.queue = BW_NEW(run, int32_t, n);
    for (int32_t i = 0; i < n; i++) {
        partial.labels[i] = BW_BNB_NONE;
        bw_flip_label(partial.free, i);
    }
    partial.values[0] = bw_maximise(run) ? n : 0;
    return partial;
}

static int16_t *distances_from(bw_run *run, int32_t source, int32_t *queue) {
    const bw_graph graph = run->graph;
    int16_t *distances = BW_NEW(run, int16_t, graph.n);
    memset(distances, BW_BNB_NONE, (size_t)graph.n * sizeof *distances);
    distances[source] = 0;
    queue[0] = source;
    for (int32_t head = 0, tail = 1; head < tail && tail < graph.n; head++) {
        int32_t u = queue[head];
        for (int32_t i = graph.offsets[u]; i < graph.offsets[u + 1]; i++) {
            int32_t v = graph.neighbours[i];
            if (distances[v] == BW_BNB_NONE) {
                distances[v] = (int16_t)(distances[u] + 1);
                queue[tail++] = v;
            }
        }
    }
    return distances;
}

void bw_partial_place(bw_partial *partial, int32_t v, int32_t label) {
    bw_run *run = partial->run;
    const bw_graph graph = run->graph;
    int64_t value = partial->values[partial->depth];
    for (int32_t i = graph.offsets[v]; i < graph.offsets[v + 1]; i++) {
        int32_t u = graph.neighbours[i];
        partial->placed_around[u]++;
        if (partial->labels[u] == BW_BNB_NONE)
            continue;
        int32_t length = bw_length(label, partial->labels[u], run->ring);
        if (run->objective == BW_TOTAL)
            value += length;
        else if (bw_better(run, value, length))
            value = length;
    }
    partial->labels[v] = label;
    bw_flip_label(partial->free, label);
    partial->placed[partial->depth++] = v;
    partial->values[partial->depth] = value;
    if (!partial->distances[v])
        partial->distances[v] = distances_from(run, v, partial->queue);
}

void bw_partial_take_back(bw_partial *partial) {
    const bw_graph graph = partial->run->graph;
    int32_t v = partial->placed[--partial->depth];
    for (int32_t i = graph.offsets[v]; i < graph.offsets[v + 1]; i++)
        partial->placed_around[graph.neighbours[i]]--;
    bw_flip_label(partial->free, partial->labels[v]);
    partial->labels[v] = BW_BNB_NONE;
}
