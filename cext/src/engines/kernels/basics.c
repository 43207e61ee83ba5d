/* The twins of kernels/basics.py. */
#include "bandwise/moves/shift_insert.h"
#include "bandwise/parts/levels.h"

BW_SEARCH(bw_drive_objective) {
    bw_labeling labeling = bw_labeling_start(run);
    for (;;) {
        bw_spend(run, 1);
        int32_t u, v;
        bw_pair(&run->rng, run->graph.n, &u, &v);
        bw_swap(&labeling, u, v);
        bw_note(run, u, v, bw_objective(run, labeling.labels));
    }
}

BW_SEARCH(bw_drive_shift_insert) {
    const int32_t n = run->graph.n;
    bw_labeling labeling = bw_labeling_start(run);
    for (;;) {
        bw_spend(run, 1);
        int32_t v = bw_below(&run->rng, n);
        int32_t steps = bw_below(&run->rng, 2 * n - 1) - (n - 1);
        bw_shift_insert(&labeling, n, v, steps);
        int32_t probe = bw_below(&run->rng, n);
        bw_note(run, labeling.labels[v], labeling.labels[probe], labeling.order[probe]);
    }
}

BW_SEARCH(bw_drive_levels) {
    const int32_t n = run->graph.n;
    int32_t *visited = BW_NEW(run, int32_t, n), *level = BW_NEW(run, int32_t, n);
    int32_t *labels = BW_NEW(run, int32_t, n);
    for (;;) {
        bw_spend(run, 1);
        bw_random_levels(run, visited, level, labels);
        bw_inverse(labels, visited, n);
        bw_load(run, labels, level[visited[n - 1]]);
    }
}
