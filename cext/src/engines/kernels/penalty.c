/* The twin of engines/kernels/penalty.py. */
#include "bandwise/algorithms/auto/penalty_avx2.h"

enum { MOST_REST = 1000 };

BW_INLINE void drive(bw_run *run, bw_penalty p,
                     int64_t (*swap_delta)(const bw_penalty *, int32_t, int32_t)) {
    for (;;) {
        bw_spend(run, 1);
        int32_t a, b;
        bw_pair(&run->rng, p.n, &a, &b);
        bw_note(run, a, b, swap_delta(&p, a, b));
    }
}

#if BW_HAS_AVX2
BW_AVX2 static void drive_avx2(bw_run *run, bw_penalty p) {
    drive(run, p, bw_swap_delta_avx2);
}
#endif

BW_SEARCH(bw_drive_penalty_delta) {
    int32_t *numbers = BW_NEW(run, int32_t, run->graph.n);
    bw_identity(numbers, run->graph.n);
    bw_network net = bw_network_of(run, numbers);
    bw_place(&net, bw_labeling_start(run).labels);
    bw_penalty p = bw_penalty_new(&net, 1 + bw_below(&run->rng, MOST_REST), 1, 1);
    if (run->objective != BW_TOTAL)
        bw_aim(&p, 1 + bw_below(&run->rng, net.n / 2));
    p.toll = bw_index_below(&run->rng, BW_MAX_TOLL + 1);
#if BW_HAS_AVX2
    if (p.far_labels)
        drive_avx2(run, p);
#endif
    drive(run, p, bw_swap_delta);
}
