#include "bandwise/algorithms/auto/parts.h"

/* Visiting the new numbers in ascending order leaves every list of neighbours sorted. */
static bw_graph permuted(bw_run *run, const int32_t *numbers, const int32_t *outer) {
    const bw_graph old = run->graph;
    int32_t *offsets = BW_NEW(run, int32_t, old.n + 2);
    int32_t *neighbours = BW_NEW(run, int32_t, 2 * (size_t)old.m);
    int32_t *edges = BW_NEW(run, int32_t, 2 * (size_t)old.m), *end = edges;
    int32_t *next = offsets + 1;
    for (int32_t v = 0; v < old.n; v++)
        next[v + 1] = next[v] + bw_degree(&old, outer[v]);
    for (int32_t v = 0; v < old.n; v++) {
        bw_spend(run, 1);
        for (int32_t arc = old.offsets[outer[v]]; arc < old.offsets[outer[v] + 1]; arc++) {
            const int32_t w = numbers[old.neighbours[arc]];
            neighbours[next[w]++] = v;
        }
    }
    for (int32_t v = 0; v < old.n; v++)
        for (int32_t arc = offsets[v]; arc < offsets[v + 1]; arc++)
            if (v < neighbours[arc]) {
                *end++ = v;
                *end++ = neighbours[arc];
            }
    return (bw_graph){old.n, old.m, offsets, neighbours, edges, NULL};
}

void bw_renumber(bw_run *run, const int32_t *numbers, bw_champion *champion) {
    const int32_t n = run->graph.n;
    int32_t *outer = BW_NEW(run, int32_t, n), *room = BW_NEW(run, int32_t, n);
    bw_inverse(outer, numbers, n);
    run->graph = permuted(run, numbers, outer);
    champion->outer = outer;
    champion->outer_labels = room;
    bw_copy(room, champion->labels, n);
    for (int32_t v = 0; v < n; v++)
        champion->labels[v] = room[outer[v]];
}
