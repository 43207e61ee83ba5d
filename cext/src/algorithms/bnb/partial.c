/* A labeling of some of the vertices. */
#include "bandwise/algorithms/bnb.h"

static int heavier_first(const void *a, const void *b) {
    return ((const bw_bnb_arc *)b)->weight - ((const bw_bnb_arc *)a)->weight;
}

static bw_bnb_arc *heaviest_arcs_first(bw_run *run) {
    const bw_graph graph = run->graph;
    bw_bnb_arc *arcs = BW_NEW(run, bw_bnb_arc, 2 * graph.m);
    int32_t *filled = BW_NEW(run, int32_t, graph.n);
    for (int32_t end = 0; end < 2 * graph.m; end++) {
        int32_t v = graph.edges[end], weight = graph.weights ? graph.weights[end / 2] : 1;
        arcs[graph.offsets[v] + filled[v]++] = (bw_bnb_arc){graph.edges[end ^ 1], weight};
    }
    for (int32_t v = 0; graph.weights && v < graph.n; v++)
        qsort(arcs + graph.offsets[v], filled[v], sizeof *arcs, heavier_first);
    return arcs;
}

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
    partial.distances_beat = BW_NEW(run, int64_t, n);
    partial.arcs = heaviest_arcs_first(run);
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

/* How far each vertex may lie from the source if weight times length is to beat the best. */
static void find_reach(bw_partial *partial, int32_t source) {
    bw_run *run = partial->run;
    const int32_t n = partial->n;
    if (!partial->distances[source])
        partial->distances[source] = BW_NEW(run, int16_t, n);
    int16_t *reach = partial->distances[source];
    int32_t *waiting = partial->queue;
    for (int32_t v = 0; v < n; v++) {
        reach[v] = (int16_t)(v == source ? 0 : n);
        waiting[v] = v;
    }
    for (int32_t left = n; left;) {
        int32_t nearest = 0;
        for (int32_t i = 1; i < left; i++)
            if (reach[waiting[i]] < reach[waiting[nearest]])
                nearest = i;
        int32_t u = waiting[nearest];
        waiting[nearest] = waiting[--left];
        for (int32_t i = run->graph.offsets[u]; i < run->graph.offsets[u + 1]; i++) {
            bw_bnb_arc arc = partial->arcs[i];
            int64_t through = reach[u] + (run->best_value - 1) / arc.weight;
            if (through < reach[arc.head])
                reach[arc.head] = (int16_t)through;
        }
    }
    partial->distances_beat[source] = run->best_value;
}

void bw_partial_place(bw_partial *partial, int32_t v, int32_t label) {
    bw_run *run = partial->run;
    const bw_graph graph = run->graph;
    int64_t value = partial->values[partial->depth];
    for (int32_t i = graph.offsets[v]; i < graph.offsets[v + 1]; i++) {
        int32_t u = partial->arcs[i].head;
        partial->placed_around[u]++;
        if (partial->labels[u] == BW_BNB_NONE)
            continue;
        int64_t cost =
            (int64_t)partial->arcs[i].weight * bw_length(label, partial->labels[u], run->ring);
        if (run->objective == BW_TOTAL)
            value += cost;
        else if (bw_better(run, value, cost))
            value = cost;
    }
    partial->labels[v] = label;
    bw_flip_label(partial->free, label);
    partial->placed[partial->depth++] = v;
    partial->values[partial->depth] = value;
    if (run->objective == BW_TOTAL)
        return;
    if (graph.weights && partial->distances_beat[v] != run->best_value)
        find_reach(partial, v);
    else if (!partial->distances[v])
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
