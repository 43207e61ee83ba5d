/* The twin of engines/kernels/penalty.py. */
#include "bandwise/algorithms/auto/network_avx2.h"

BW_INLINE void drive(bw_run *run, bw_network net,
                     int64_t (*swap_delta)(const bw_network *, int32_t, int32_t)) {
    for (;;) {
        bw_spend(run, 1);
        int32_t a, b;
        bw_pair(&run->rng, net.n, &a, &b);
        bw_note(run, a, b, swap_delta(&net, a, b));
    }
}

#if BW_HAS_AVX2
BW_AVX2 static void drive_avx2(bw_run *run, bw_network net) {
    drive(run, net, bw_swap_delta_avx2);
}
#endif

BW_SEARCH(bw_drive_penalty_delta) {
    bw_network net = bw_network_new(run, run->graph, NULL, run->ring);
    bw_network_place(&net, bw_labeling_start(run).labels);
    bw_reset_weights(&net, 1 + bw_below(&run->rng, BW_MAX_WEIGHT));
    net.goal = run->objective == BW_TOTAL ? 0 : 1 + bw_below(&run->rng, net.n / 2);
    net.toll = bw_below(&run->rng, BW_MAX_TOLL + 1);
#if BW_HAS_AVX2
    if (net.far_labels)
        drive_avx2(run, net);
#endif
    drive(run, net, bw_swap_delta);
}
