#include "bandwise/parts/levels.h"

#include "bandwise/moves/lanes.h"

enum { BATCH = 32 };

/* Bit i is set if neighbours[start + i] has no level yet, for at most a batch of them. A branch on
 * each neighbour would be mispredicted too often. */
BW_INLINE uint32_t unreached(const bw_graph *graph, const int32_t *level, int32_t start,
                             int32_t end) {
    uint32_t bits = 0;
    while (end-- > start)
        bits = 2 * bits + ((uint32_t)level[graph->neighbours[end]] >> 31);
    return bits;
}

#if BW_HAS_AVX2
/* It reads on into the next lists, so that most vertices of a sparse graph take one step. */
BW_AVX2 BW_INLINE uint32_t unreached_avx2(const bw_graph *graph, const int32_t *level,
                                          int32_t start, int32_t end) {
    if (end > 2 * graph->m - BW_LANES)
        return unreached(graph, level, start, end);
    uint32_t bits = 0;
    for (int32_t i = 0; i < end - start; i += BW_LANES)
        bits |= bw_lane_bits(bw_gather(level, graph->neighbours + start + i)) << i;
    return _bzhi_u32(bits, end - start);
}
#else
#define unreached_avx2 unreached
#endif

typedef uint32_t unreached_function(const bw_graph *, const int32_t *, int32_t, int32_t);

/* Returns the new tail. */
BW_INLINE int32_t append_children(const bw_graph *graph, int32_t u, int32_t *restrict level,
                                  int32_t *restrict visited, int32_t tail,
                                  unreached_function *find) {
    const int32_t next = level[u] + 1;
    for (int32_t i = graph->offsets[u], end = graph->offsets[u + 1]; i < end;) {
        const int32_t batch_end = i + bw_min(BATCH, end - i);
        for (uint32_t bits = find(graph, level, i, batch_end); bits; bits &= bits - 1) {
            const int32_t v = graph->neighbours[i + __builtin_ctz(bits)];
            level[v] = next;
            visited[tail++] = v;
        }
        i = batch_end;
    }
    return tail;
}

BW_INLINE void search(bw_run *run, int32_t *visited, int32_t *level, int32_t *roots,
                      unreached_function *find) {
    const bw_graph graph = run->graph;
    bw_rng rng = run->rng; /* a copy stays in registers */
    bw_permutation(&rng, roots, graph.n);
    memset(level, -1, (size_t)graph.n * sizeof *level);
    int32_t head = 0, tail = 0;
    for (int32_t r = 0; tail < graph.n; r++) {
        if (level[roots[r]] >= 0)
            continue;
        level[roots[r]] = 0;
        visited[tail++] = roots[r];
        while (head < tail && tail < graph.n) {
            const int32_t first_child = tail;
            tail = append_children(&graph, visited[head++], level, visited, tail, find);
            bw_shuffle(&rng, visited + first_child, tail - first_child);
        }
    }
    run->rng = rng;
}

BW_AVX2 static void search_avx2(bw_run *run, int32_t *visited, int32_t *level, int32_t *roots) {
    search(run, visited, level, roots, unreached_avx2);
}

void bw_random_levels(bw_run *run, int32_t *visited, int32_t *level, int32_t *roots) {
    if (run->vector)
        search_avx2(run, visited, level, roots);
    else
        search(run, visited, level, roots, unreached);
}
