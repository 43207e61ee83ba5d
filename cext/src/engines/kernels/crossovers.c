/* The twin of engines/kernels/crossovers.py. */
#include "bandwise/moves/crossovers.h"

enum { PARENTS = 8 };

BW_SEARCH(bw_drive_crossover) {
    const bw_crossover kind = *(const int64_t *)settings;
    const int32_t n = run->graph.n;
    int32_t *parents[PARENTS], *child = BW_NEW(run, int32_t, n), *room = bw_crossover_room(run);
    for (int i = 0; i < PARENTS; i++) {
        parents[i] = BW_NEW(run, int32_t, n);
        bw_permutation(&run->rng, parents[i], n);
    }
    for (;;) {
        bw_spend(run, 1);
        int32_t a, b, u, v;
        bw_pair(&run->rng, PARENTS, &a, &b);
        bw_recombine(run, kind, parents[a], parents[b], bw_random_segment(run), child, room);
        bw_pair(&run->rng, n, &u, &v);
        bw_note(run, child[u], child[v], 0);
        bw_exchange(parents[a], u, v);
    }
}
