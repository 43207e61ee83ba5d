/* Trial lengths for the edges: shortest paths under them, and how they grow and shrink. */
#include "bandwise/bounds/packing.h"

enum { VERTEX_BITS = 27, INVERSE_BITS = 28, LONGEST_STEP = 1 << 15 };

bw_metric bw_metric_new(bw_run *run, int64_t *lengths, const int64_t *capacities) {
    const bw_graph graph = run->graph;
    bw_metric metric = {.run = run, .lengths = lengths};
    metric.inverses = BW_NEW(run, int64_t, graph.m);
    metric.arc_edges = BW_NEW(run, int32_t, 2 * graph.m);
    metric.heap = BW_NEW(run, uint64_t, graph.m + 2);
    metric.tentative = BW_NEW(run, int64_t, graph.n);
    metric.distances = BW_NEW(run, int64_t, graph.n);
    metric.from_place = BW_NEW(run, int32_t, graph.n);
    metric.from_edge = BW_NEW(run, int32_t, graph.n);
    metric.used = BW_NEW(run, int32_t, graph.m);
    metric.crossings = BW_NEW(run, int64_t, graph.m);
    int32_t *filled = BW_NEW(run, int32_t, graph.n);
    for (int32_t end = 0; end < 2 * graph.m; end++)
        metric.arc_edges[graph.offsets[graph.edges[end]] + filled[graph.edges[end]]++] = end / 2;
    for (int32_t e = 0; e < graph.m; e++)
        metric.inverses[e] = capacities[e] ? (1 << INVERSE_BITS) / capacities[e] : 0;
    for (int32_t v = 0; v < graph.n; v++)
        metric.tentative[v] = BW_LONGEST_PATH;
    return metric;
}

bw_path_tree bw_path_tree_new(bw_run *run, int32_t room) {
    int32_t *words = BW_NEW(run, int32_t, 3 * room);
    return (bw_path_tree){0, words, words + room, words + 2 * room};
}

BW_INLINE void push(uint64_t *heap, int32_t *size, uint64_t key) {
    int32_t place = (*size)++;
    for (; place && heap[(place - 1) / 2] > key; place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = key;
}

/* The hole sinks to a leaf without a branch to mispredict, and the last key rises from there. */
BW_INLINE uint64_t pop(uint64_t *heap, int32_t *size) {
    const uint64_t least = heap[0], last = heap[--*size];
    int32_t hole = 0;
    for (int32_t child = 1; child < *size; child = 2 * hole + 1) {
        child += heap[child + 1] < heap[child];
        heap[hole] = heap[child];
        hole = child;
    }
    push(heap, &hole, last);
    return least;
}

void bw_grow_tree(bw_metric *metric, int32_t root, int32_t most, bw_path_tree *tree) {
    const bw_graph graph = metric->run->graph;
    const uint64_t vertex_mask = (1 << VERTEX_BITS) - 1;
    int64_t *tentative = metric->tentative;
    int32_t waiting = 0, size = 0;
    int64_t arcs = 0;
    tentative[root] = 0;
    push(metric->heap, &waiting, root);
    while (waiting && size < most) {
        const uint64_t key = pop(metric->heap, &waiting);
        const int32_t u = key & vertex_mask;
        const int64_t distance = key >> VERTEX_BITS;
        if (distance != tentative[u])
            continue;
        for (int32_t i = graph.offsets[u]; i < graph.offsets[u + 1]; i++) {
            const int32_t v = graph.neighbours[i], e = metric->arc_edges[i];
            const int64_t through = distance + metric->lengths[e];
            if (through < tentative[v] && metric->inverses[e]) {
                tentative[v] = through;
                metric->from_place[v] = size;
                metric->from_edge[v] = e;
                push(metric->heap, &waiting, (uint64_t)through << VERTEX_BITS | v);
            }
        }
        arcs += bw_degree(&graph, u);
        metric->distances[size] = distance;
        tree->parents[size] = metric->from_place[u];
        tree->edges[size] = metric->from_edge[u];
        tree->order[size++] = u;
    }
    tree->size = size;
    for (int32_t i = 0; i < size; i++)
        tentative[tree->order[i]] = BW_LONGEST_PATH;
    for (int32_t i = 0; i < waiting; i++)
        tentative[metric->heap[i] & vertex_mask] = BW_LONGEST_PATH;
    bw_spend(metric->run, 8 * size + arcs);
}

static int64_t amount_to_send(const bw_metric *metric, int64_t needed) {
    int64_t shortfall = needed << BW_LENGTH_BITS, peak = 0, resistance = 0;
    for (int32_t i = 0; i < metric->used_count; i++) {
        const int32_t e = metric->used[i];
        const int64_t rate = metric->crossings[e] * metric->inverses[e];
        peak = rate > peak ? rate : peak;
        shortfall -= metric->crossings[e] * metric->lengths[e];
        if (shortfall <= 0)
            return 0;
    }
    const int shift = bw_max(48 - __builtin_clzll(peak), 0);
    for (int32_t i = 0; i < metric->used_count; i++) {
        const int32_t e = metric->used[i];
        const int64_t crossings = metric->crossings[e];
        resistance +=
            (crossings * metric->lengths[e] >> 16) * (crossings * metric->inverses[e] >> shift);
    }
    const int64_t step = shortfall / ((resistance >> 16) + 1);
    return (step < LONGEST_STEP ? step : LONGEST_STEP) << 12 >> shift;
}

int64_t bw_stretch(bw_metric *metric, int64_t needed) {
    const int64_t amount = amount_to_send(metric, needed);
    for (int32_t i = 0; i < metric->used_count; i++) {
        const int32_t e = metric->used[i];
        const int64_t load = amount * metric->crossings[e] * metric->inverses[e] >> 20;
        const int64_t half_square = load * load >> 25;
        const int64_t growth = load + half_square + (half_square * load >> 24) / 3;
        const int64_t length = metric->lengths[e] + (metric->lengths[e] * growth >> 24);
        metric->lengths[e] = length < BW_LONGEST_PATH ? length : BW_LONGEST_PATH;
        metric->crossings[e] = 0;
    }
    metric->used_count = 0;
    return amount;
}

void bw_shrink(bw_metric *metric, int64_t decay) {
    for (int32_t e = 0; e < metric->run->graph.m; e++) {
        const int64_t length = metric->lengths[e] - (metric->lengths[e] * decay >> 16);
        metric->lengths[e] = length > BW_UNIT_LENGTH ? length : BW_UNIT_LENGTH;
    }
}
