/* The twin of engines/kernels/swap.py. */
#include "bandwise/moves/swap.h"
#include "bandwise/moves/far_labels.h"

BW_SEARCH(bw_drive_sum_delta) {
    int32_t *labels = bw_labeling_start(run).labels;
    const bw_far_labels far = bw_far_labels_new(run);
    bw_far_labels_set(&run->graph, far, labels);
    for (;;) {
        bw_spend(run, 1);
        int32_t u, v;
        bw_pair(&run->rng, run->graph.n, &u, &v);
        int64_t delta = bw_sum_delta_by_arc(run, labels, far.by_arc, u, v);
        bw_note(run, u, v, delta);
        if (delta < 0)
            bw_far_labels_swap(&run->graph, far, labels, u, v);
    }
}
