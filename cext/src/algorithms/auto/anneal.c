#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/auto/penalty_avx2.h"

enum { SPANS = 16, STAGES_PER_MEAN = 16 };

typedef struct {
    int64_t temperature, total, spans[SPANS];
    const bw_view *view;
} stage;

typedef int64_t (*swap_delta)(const bw_penalty *penalty, int32_t a, int32_t b);

static void set_spans(const bw_penalty *p, stage *now, int64_t heat, int64_t typical) {
    const int64_t half = bw_max(1, p->n / 2), jumps = p->net->tuning->jumps;
    const int64_t jump = p->repel ? half : bw_min(typical + 1, half);
    const int64_t longest = p->repel ? half : bw_min(typical + 4, half);
    const int64_t shortest = bw_clamp(heat / (2 * BW_UNIT), 1, longest);
    for (int i = 0; i < SPANS; i++)
        now->spans[i] =
            i < jumps ? jump : bw_geometric(shortest, longest, i - jumps, SPANS - 1 - jumps);
}

/* Specialised by its constant arguments. The local copy lets the compiler use registers. */
BW_INLINE void sweep(const bw_penalty *shared, stage *now, bool repel, bool limits,
                     swap_delta delta_of) {
    bw_penalty p = *shared;
    p.repel = repel, p.toll = 0, p.limits = limits ? p.limits : NULL;
    bw_run *run = p.net->run;
    const int64_t jumps = p.net->tuning->jumps, *tolerances = p.net->tolerances;
    for (int32_t a = 0; a < p.n; a++) {
        bw_spend(run, 1);
        const uint64_t bits = bw_next(&run->rng);
        int32_t u = p.at.order[a], choice = bits & (SPANS - 1), centre = a;
        const int64_t degree = p.offsets[u + 1] - p.offsets[u];
        if (!repel && choice < jumps && degree)
            centre = p.at.labels[p.neighbours[p.offsets[u] +
                                              ((int64_t)(bits >> 13 & 0x7FFFFF) * degree >> 23)]];
        const int32_t distance = 1 + (int32_t)((int64_t)(bits >> 36) * now->spans[choice] >> 28);
        int32_t b = centre + (bits & SPANS ? distance : p.n - distance);
        b -= b >= p.n ? p.n : 0;
        const int64_t delta = delta_of(&p, a, b);
        if (delta <= now->temperature * tolerances[bits >> 5 & 0xFF] >> 16) {
            const int32_t v = p.at.order[b];
            bw_make_swap(&p, u, v);
            bw_report_swap(run, now->view, u, v, now->total += delta);
        }
    }
}

BW_INLINE void any_sweep(const bw_penalty *p, stage *now, swap_delta delta_of) {
    if (p->repel)
        sweep(p, now, true, false, delta_of);
    else if (p->limits)
        sweep(p, now, false, true, delta_of);
    else
        sweep(p, now, false, false, delta_of);
}

static void sweep_portable(const bw_penalty *p, stage *now) {
    any_sweep(p, now, bw_swap_delta);
}

#if BW_HAS_AVX2
BW_AVX2 static void sweep_avx2(const bw_penalty *p, stage *now) {
    any_sweep(p, now, bw_swap_delta_avx2);
}
#else
#define sweep_avx2 sweep_portable
#endif

typedef struct {
    int64_t missing, total, value;
} survey;

/* One pass over the edges serves the strains, the total under the new ones, and the value. */
static survey strain_edges(const bw_penalty *shared, const int32_t *edge_arcs) {
    const bw_penalty p = *shared;
    const bw_network net = *p.net;
    const int32_t rate = (int32_t)(BW_UNIT / net.tuning->anneal_rise);
    int64_t missing = 0, total = 0, shortest = p.ring, costliest = 0;
    for (int32_t e = 0; e < net.m; e++) {
        const int32_t arc = edge_arcs[e], old = p.strains[arc];
        const int32_t a = p.at.labels[net.edges[2 * e]], b = p.at.labels[net.edges[2 * e + 1]];
        const int32_t length = bw_length(a, b, p.ring), miss = bw_miss(&p, bw_limit(&p, arc), a, b);
        const int32_t raised = bw_min(bw_ceiling(&p, arc), old + 1 + (old * rate >> 8));
        const int32_t eased = bw_max(p.rests[arc], old - 1 - (old * rate >> 7));
        const int32_t strain = eased + ((raised - eased) & -(miss > 0));
        bw_set_strain(&p, arc, strain);
        missing += miss > 0;
        total += (int64_t)strain * miss;
        shortest = bw_min(shortest, length);
        costliest = bw_max(costliest, (int64_t)bw_or_1(net.peaks, arc) * length);
    }
    return (survey){missing, total, p.repel ? shortest : costliest};
}

static void steer(bw_penalty *p, int64_t missing, int64_t least_stride) {
    const bool ease = missing > p->net->m / p->net->tuning->missing_part;
    const int64_t stride = least_stride + p->goal / p->net->tuning->goal_stride;
    bw_aim(p, p->goal + (ease != p->repel ? stride : -stride));
}

void bw_anneal(bw_network *net, bw_cooling cooling, bw_champion *champion) {
    bw_run *run = net->run;
    const bw_tuning *tuning = net->tuning;
    bw_block *mark = bw_mark(run);
    bw_penalty p = bw_penalty_new(net, tuning->anneal_rest, 1, tuning->anneal_most);
    int32_t *edge_arcs = BW_NEW(run, int32_t, net->m + 1);
    for (int32_t arc = 0, e = 0; arc < 2 * net->m; arc++) {
        edge_arcs[e] = arc;
        e += arc < p.mates[arc];
    }
    if (cooling.goal)
        bw_aim(&p, cooling.goal);
    const int64_t sweeps_per_stage =
        bw_clamp(cooling.sweeps / tuning->least_stages, 1, tuning->stage_sweeps);
    const int64_t stages = bw_max(2, cooling.sweeps / sweeps_per_stage);
    bw_spend(run, 1);
    stage now = {.total = bw_total_penalty(&p), .view = champion->view};
    for (int64_t i = 0, typical = 0; i < stages; i++) {
        const int64_t heat =
            bw_geometric(bw_max(1, cooling.hot), bw_max(1, cooling.cold), i, stages - 1);
        now.temperature = heat * net->force * tuning->anneal_rest / BW_UNIT;
        if (p.goal)
            typical = bw_min(p.goal / net->typical_peak, net->ring);
        else if (i % STAGES_PER_MEAN == 0)
            typical = bw_mean_length(net) / BW_UNIT;
        set_spans(&p, &now, heat, typical);
        for (int64_t s = 0; s < sweeps_per_stage; s++)
            (p.far_labels ? sweep_avx2 : sweep_portable)(&p, &now);
        BW_CHECK(now.total == bw_total_penalty(&p));
        if (!p.goal)
            continue;
        bw_spend(run, 3); /* the reference's passes for the misses, the strains and the value */
        const survey found = strain_edges(&p, edge_arcs);
        now.total = found.total;
        bw_challenge(champion, net, found.value);
        const bool due =
            cooling.steered && (typical + 1) * (i + 1) / stages > (typical + 1) * i / stages;
        bw_spend(run, 1);
        if (due || !found.missing) {
            steer(&p, found.missing, cooling.steered ? net->typical_peak : 1);
            now.total = bw_total_penalty(&p);
        }
    }
    if (!p.goal)
        bw_challenge(champion, net, bw_value(net));
    bw_release(run, mark);
}
