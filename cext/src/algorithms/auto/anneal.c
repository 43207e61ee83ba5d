#include "bandwise/algorithms/auto/network_avx2.h"
#include "bandwise/algorithms/auto/parts.h"

enum { SPANS = 16, SWEEPS_PER_STAGE = 4, AT_REST = 8 };

typedef struct {
    int64_t temperature, penalty;
    int32_t spans[SPANS];
    const int64_t *tolerances;
    const bw_champion *champion;
} stage;

typedef int64_t (*swap_delta)(const bw_network *net, int32_t a, int32_t b);

BW_INLINE int32_t jumps(bool repel) {
    return repel ? 4 : 2;
}

static void set_spans(const bw_network *net, stage *now, int64_t heat, int64_t typical) {
    int32_t half = bw_max(1, net->n / 2), first = jumps(net->repel);
    int32_t jump = net->repel ? half : bw_clamp(typical + 1, 1, half);
    int32_t longest = net->repel ? half : bw_clamp(typical + 4, 1, half);
    int32_t shortest = bw_clamp(heat / (2 * BW_UNIT), 1, longest);
    for (int i = 0; i < SPANS; i++)
        now->spans[i] =
            i < first ? jump : bw_geometric(shortest, longest, i - first, SPANS - 1 - first);
}

/* Specialised by its constant arguments. The local copies let the compiler use registers. */
BW_INLINE void sweep(bw_run *run, const bw_network *shared, stage *now, bool repel,
                     swap_delta delta_of) {
    bw_network net = *shared;
    net.repel = repel;
    net.toll = 0;
    const int32_t n = net.n;
    for (int32_t a = 0; a < n; a++) {
        bw_spend(run, 1);
        uint64_t bits = bw_next(&run->rng);
        int32_t u = net.at.order[a], choice = bits & (SPANS - 1), centre = a;
        if (!repel) {
            int64_t degree = net.offsets[u + 1] - net.offsets[u];
            if (choice < jumps(repel) && degree) {
                int32_t arc = net.offsets[u] + (((bits >> 13 & 0x7FFFFF) * degree) >> 23);
                centre = net.at.labels[net.neighbours[arc]];
            }
        }
        int32_t distance = 1 + (((bits >> 36) * now->spans[choice]) >> 28);
        int32_t b = centre + (bits & SPANS ? distance : n - distance);
        b -= b >= n ? n : 0;
        int64_t delta = delta_of(&net, a, b);
        if (delta <= (now->temperature * now->tolerances[bits >> 5 & 0xFF]) >> 16) {
            int32_t v = net.at.order[b];
            bw_network_swap(&net, u, v);
            now->penalty += delta;
            bw_record(run, now->champion ? BW_SWAP : BW_NOTE, bw_outer(now->champion, u),
                      bw_outer(now->champion, v), now->penalty, NULL);
        }
    }
}

#if BW_HAS_AVX2
BW_AVX2 static void sweep_avx2(bw_run *run, const bw_network *net, stage *now) {
    if (net->repel)
        sweep(run, net, now, true, bw_swap_delta_avx2);
    else
        sweep(run, net, now, false, bw_swap_delta_avx2);
}
#endif

static void any_sweep(bw_run *run, const bw_network *net, stage *now) {
#if BW_HAS_AVX2
    if (net->far_labels) {
        sweep_avx2(run, net, now);
        return;
    }
#endif
    if (net->repel)
        sweep(run, net, now, true, bw_swap_delta);
    else
        sweep(run, net, now, false, bw_swap_delta);
}

typedef struct {
    int64_t violated, penalty;
    int32_t worst;
} survey;

/* One pass over the edges serves the strain, the penalty under the new weights, and the value. */
static survey strain_edges(bw_network *shared, const int32_t *edge_arcs, int32_t m) {
    bw_network net = *shared;
    survey found = {0, 0, 0};
    int32_t shortest = net.ring, longest = 0;
    for (int32_t e = 0; e < m; e++) {
        int32_t arc = edge_arcs[e], mate = net.mates[arc], weight = net.weights[arc];
        int32_t a = net.at.labels[net.neighbours[arc]], b = net.at.labels[net.neighbours[mate]];
        int32_t length = bw_length(a, b, net.ring), penalty = bw_penalty(&net, a, b);
        int32_t raised = bw_min(BW_MAX_STRAIN * net.strengths[arc], weight + 1 + (weight >> 3));
        int32_t eased = bw_max(AT_REST * net.strengths[arc], weight - 1 - (weight >> 2));
        weight = eased + ((raised - eased) & -(penalty > 0));
        bw_set_weight(&net, arc, weight);
        bw_set_weight(&net, mate, weight);
        found.violated += penalty > 0;
        found.penalty += (int64_t)weight * penalty;
        shortest = bw_min(shortest, length);
        longest = bw_max(longest, length);
    }
    found.worst = net.repel ? shortest : longest;
    return found;
}

void bw_anneal(bw_run *run, bw_network *net, bw_cooling cooling, const int64_t *tolerances,
               bw_champion *champion) {
    bw_block *mark = bw_mark(run);
    const int32_t m = net->offsets[net->n] / 2;
    int32_t *edge_arcs = BW_NEW(run, int32_t, m + 1);
    for (int32_t arc = 0, e = 0; arc < 2 * m; arc++) {
        edge_arcs[e] = arc;
        e += arc < net->mates[arc];
    }
    net->goal = bw_min(cooling.goal, net->ring / 2);
    bw_reset_weights(net, AT_REST);
    stage now = {.tolerances = tolerances, .champion = champion};
    now.penalty = bw_total_penalty(net);
    const int64_t sweeps_per_stage = bw_clamp(cooling.sweeps / 32, 1, SWEEPS_PER_STAGE);
    const int64_t stages = bw_clamp(cooling.sweeps / sweeps_per_stage, 2, INT32_MAX);
    int64_t typical = 0;
    for (int64_t i = 0; i < stages; i++) {
        int64_t heat = bw_geometric(cooling.hot, cooling.cold, i, stages - 1);
        now.temperature = heat * net->force * AT_REST / BW_UNIT;
        if (net->goal || i % 16 == 0)
            typical = net->goal ? net->goal : bw_mean_length(net) / BW_UNIT;
        set_spans(net, &now, heat, typical);
        for (int64_t s = 0; s < sweeps_per_stage; s++)
            any_sweep(run, net, &now);
        if (!net->goal) {
            if (champion)
                bw_challenge(run, champion, net->at.labels, now.penalty / AT_REST);
            continue;
        }
        survey found = strain_edges(net, edge_arcs, m);
        now.penalty = found.penalty;
        if (champion)
            bw_challenge(run, champion, net->at.labels, found.worst);
        bool due = cooling.steered && net->goal * (i + 1) / stages > net->goal * i / stages;
        if (due || !found.violated) {
            bw_steer(net, found.violated, m / 5, 1 + net->goal / 64);
            now.penalty = bw_total_penalty(net);
        }
    }
    bw_release(run, mark);
}
