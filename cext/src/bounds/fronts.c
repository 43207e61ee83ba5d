/* The twin of the kernel in bounds/fronts.py. */
#include "bandwise/run.h"

enum { UNREACHED = -1 };

BW_SEARCH(bw_route) {
    const bw_graph graph = run->graph;
    const int64_t root_count = *(const int64_t *)settings, *roots = run->memory + graph.n;
    int64_t *loads = run->memory;
    int32_t *distances = BW_NEW(run, int32_t, graph.n), *queue = BW_NEW(run, int32_t, graph.n);
    int32_t *routes = BW_NEW(run, int32_t, graph.n);
    for (int64_t r = 0; r < root_count; r++) {
        memset(distances, UNREACHED, (size_t)graph.n * sizeof *distances);
        distances[queue[0] = (int32_t)roots[r]] = 0;
        int32_t size = 1;
        for (int32_t head = 0; head < size; head++) {
            const int32_t u = queue[head];
            bw_spend(run, bw_degree(&graph, u) + 1);
            loads[u] += routes[u] = 1;
            for (int32_t arc = graph.offsets[u]; arc < graph.offsets[u + 1]; arc++)
                if (distances[graph.neighbours[arc]] == UNREACHED)
                    distances[queue[size++] = graph.neighbours[arc]] = distances[u] + 1;
        }
        while (--size) {
            const int32_t v = queue[size];
            int32_t parent = UNREACHED;
            for (int32_t arc = graph.offsets[v]; arc < graph.offsets[v + 1]; arc++) {
                const int32_t u = graph.neighbours[arc];
                if (distances[u] < distances[v] && (parent < 0 || loads[u] < loads[parent]))
                    parent = u;
            }
            routes[parent] += routes[v];
            loads[parent] += routes[v];
        }
    }
}
