#include "bandwise/algorithms/rcm.h"
#include "bandwise/labeling.h"

enum { ORDERING, UNREACHED = -1 };

typedef struct {
    int32_t *neighbours; /* each list by ascending degree, so that no search has to sort */
    int32_t *order, *levels;
} search;

/* Writes the root's component to order[begin..end) and returns end. */
static int32_t cuthill_mckee(bw_run *run, search s, int32_t root, int32_t begin) {
    const int32_t *offsets = run->graph.offsets;
    int32_t end = begin;
    s.levels[root] = 0;
    s.order[end++] = root;
    for (int32_t head = begin; head < end; head++) {
        bw_spend(run, 1);
        const int32_t u = s.order[head];
        for (int32_t arc = offsets[u]; arc < offsets[u + 1]; arc++) {
            const int32_t v = s.neighbours[arc];
            if (s.levels[v] == UNREACHED) {
                s.levels[v] = s.levels[u] + 1;
                s.order[end++] = v;
            }
        }
    }
    return end;
}

static int32_t from_the_periphery(bw_run *run, search s, int32_t root, int32_t begin) {
    const int32_t end = cuthill_mckee(run, s, root, begin);
    for (int32_t depth = 0; s.levels[s.order[end - 1]] > depth;) {
        root = s.order[end - 1];
        depth = s.levels[root];
        for (int32_t i = end - 1; i >= begin; i--) {
            const int32_t v = s.order[i];
            if (s.levels[v] == depth && bw_degree(&run->graph, v) <= bw_degree(&run->graph, root))
                root = v;
            s.levels[v] = UNREACHED;
        }
        cuthill_mckee(run, s, root, begin);
    }
    return end;
}

void bw_rcm_labels(bw_run *run, int32_t *labels) {
    bw_block *mark = bw_mark(run);
    const bw_graph *graph = &run->graph;
    const int32_t n = graph->n;
    search s = {.neighbours = BW_NEW(run, int32_t, graph->offsets[n])};
    s.order = BW_NEW(run, int32_t, n);
    s.levels = BW_NEW(run, int32_t, n);
    int32_t *degrees = s.levels, *next = labels;
    for (int32_t v = 0; v < n; v++)
        degrees[v] = bw_degree(graph, v);
    bw_identity(s.order, n);
    const int32_t *by_degree = bw_sorted_by_key(run, s.order, n, degrees, n);
    bw_copy(next, graph->offsets, n);
    for (int32_t i = 0; i < n; i++) {
        bw_spend(run, 1);
        const int32_t v = by_degree[i];
        for (int32_t arc = graph->offsets[v]; arc < graph->offsets[v + 1]; arc++)
            s.neighbours[next[graph->neighbours[arc]]++] = v;
    }
    memset(s.levels, UNREACHED, (size_t)n * sizeof *s.levels);
    for (int32_t i = 0, end = 0; i < n; i++)
        if (s.levels[by_degree[i]] == UNREACHED)
            end = from_the_periphery(run, s, by_degree[i], end);
    for (int32_t i = 0; i < n; i++)
        labels[s.order[i]] = n - 1 - i;
    bw_release(run, mark);
}

BW_SEARCH(bw_rcm) {
    int32_t *labels = BW_NEW(run, int32_t, run->graph.n);
    bw_phase(run, ORDERING);
    bw_rcm_labels(run, labels);
    bw_evaluate(run, labels);
}
