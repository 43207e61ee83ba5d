/* The twin of engines/kernels/longest_edge.py. */
#include "bandwise/moves/lifted.h"

enum { PARTNERS = 32 };

BW_SEARCH(bw_drive_longest_edge) {
    bw_embedding embedding = bw_embedding_start(run, 3);
    bw_lifted lifted = bw_lifted_new(&embedding);
    for (;;) {
        int32_t u = bw_below(&run->rng, run->graph.n), partner = u;
        bw_cost best = embedding.cost, cost;
        bw_lift(&lifted, u);
        for (int i = 0; i < PARTNERS; i++) {
            bw_spend(run, 1);
            int32_t v = bw_below(&run->rng, run->graph.n - 1);
            v += v >= u;
            bw_cost_after_swap(&lifted, embedding.labeling.labels[v], BW_ANY_COST, &cost);
            bw_note(run, cost.critical, cost.near_critical, cost.longest);
            if (!bw_cheaper(best, cost)) {
                best = cost;
                partner = v;
            }
        }
        bw_put_back(&lifted);
        if (partner != u)
            bw_embedding_swap(&embedding, u, partner);
    }
}
