#include "bandwise/algorithms/auto/parts.h"

enum {
    AT_REST = 16,
    MAX_STRAIN = 480,
    MOMENTUM = 205,
    DRIVE = 77,
    FIRST_SHARE = 2000,
    LAST_SHARE = 30,
    MAX_STEP = 1 << 28,
    MAX_PULL = 1 << 26
};

/* Edges and vertices as parallel arrays, so that the loops over them vectorise. */
typedef struct {
    int32_t m, *tails, *heads, *strengths, *strains, *tensions;
    int64_t *pulls;
    int32_t *velocities, *wishes, *starts, *old_order;
} springs;

BW_INLINE int32_t shorter_way(int32_t offset, int32_t ring) {
    return offset - (2 * offset > ring ? ring : 0) + (2 * offset < -ring ? ring : 0);
}

static springs springs_of(bw_run *run, const bw_network *net) {
    const int32_t n = net->n, m = net->offsets[n] / 2;
    int32_t *by_edge = BW_NEW(run, int32_t, 5 * (size_t)m);
    springs s = {.m = m, .tails = by_edge};
    s.heads = s.tails + m;
    s.strengths = s.heads + m;
    s.strains = s.strengths + m;
    s.tensions = s.strains + m;
    s.pulls = BW_NEW(run, int64_t, n);
    s.velocities = BW_NEW(run, int32_t, n);
    s.wishes = BW_NEW(run, int32_t, n);
    s.old_order = BW_NEW(run, int32_t, n);
    s.starts = BW_NEW(run, int32_t, 2 * n + 2);
    for (int32_t v = 0, e = 0; v < n; v++)
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++)
            if (v < net->neighbours[arc]) {
                s.tails[e] = v;
                s.heads[e] = net->neighbours[arc];
                s.strengths[e] = net->strengths[arc];
                s.strains[e++] = AT_REST;
            }
    return s;
}

BW_INLINE int32_t pull(const bw_network *net, springs s, int32_t width) {
    const int32_t *labels = net->at.labels, ring = net->ring, goal = net->goal;
    const int32_t per_label = (1 << 24) / width, max_strain = goal ? MAX_STRAIN : AT_REST;
    int32_t *restrict tensions = s.tensions, *restrict strains = s.strains;
    int32_t violated = 0;
    for (int32_t e = 0; e < s.m; e++)
        tensions[e] = labels[s.heads[e]] - labels[s.tails[e]];
    for (int32_t e = 0; e < s.m; e++) {
        int32_t offset = shorter_way(tensions[e], ring), strain = strains[e];
        int32_t excess = bw_max(0, abs(offset) - goal), change = 1 + (strain >> 4);
        strain = bw_max(AT_REST, bw_min(max_strain, strain + (excess ? change : -change)));
        int32_t tension = s.strengths[e] * strain * ((bw_min(excess, width) * per_label) >> 16);
        strains[e] = strain;
        tensions[e] = offset > 0 ? tension : -tension;
        violated += excess > 0;
    }
    for (int32_t e = 0; e < s.m; e++) {
        s.pulls[s.tails[e]] += tensions[e];
        s.pulls[s.heads[e]] -= tensions[e];
    }
    return violated;
}

BW_AVX2 static int32_t pull_avx2(const bw_network *net, springs s, int32_t width) {
    return pull(net, s, width);
}

/* Leaves each vertex's wish, made non-negative, in s.wishes. Returns the net number of vertices
 * that pass the ring's last label upwards. */
static int32_t wish(bw_run *run, const bw_network *net, springs s, int64_t step) {
    const int32_t n = net->n, half = n / 2;
    const bool on_ring = net->ring == n;
    const int64_t gain = step * DRIVE * BW_UNIT / net->force;
    int32_t turns = 0;
    bw_spend(run, n);
    bw_rng rng = run->rng;
    for (int32_t v = 0; v < n; v++) {
        int64_t noise = (int64_t)(bw_next(&rng) >> 48) - (1 << 15);
        int64_t move = (int64_t)MOMENTUM * s.velocities[v] + ((noise * step) >> 16) +
                       ((bw_clamp(s.pulls[v], -MAX_PULL, MAX_PULL) * gain) >> 20);
        int32_t to = net->at.labels[v] + bw_clamp((move + BW_UNIT / 2) >> 8, -half, half);
        int32_t turn = on_ring * ((to >= n) - (to < 0));
        s.wishes[v] = on_ring ? to - turn * n : to + half;
        s.pulls[v] = 0;
        turns += turn;
    }
    run->rng = rng;
    return turns;
}

/* A stable counting sort by wish. */
static void rank(bw_network *net, springs s, int32_t turns) {
    const int32_t n = net->n, ring = net->ring;
    memset(s.starts, 0, ((size_t)ring + 1) * sizeof *s.starts);
    for (int32_t v = 0; v < n; v++)
        s.starts[s.wishes[v] + 1]++;
    for (int32_t i = 0, sum = 0; i < ring; i++)
        s.starts[i] = sum += s.starts[i];
    bw_copy(s.old_order, net->at.order, n);
    for (int32_t old = 0; old < n; old++) {
        int32_t v = s.old_order[old], label = s.starts[s.wishes[v]]++ - turns;
        label += (label < 0 ? n : 0) - (label >= n ? n : 0);
        net->at.order[label] = v;
        net->at.labels[v] = label;
        s.velocities[v] = shorter_way(label - old, ring);
    }
}

void bw_flow(bw_run *run, bw_network *net, int64_t iterations, int64_t first_step,
             int64_t last_step) {
    bw_block *mark = bw_mark(run);
    springs s = springs_of(run, net);
    const bool tighten = run->objective == BW_LONGEST;
    net->goal = tighten ? bw_clamp(bw_mean_length(net) * 3 / (2 * BW_UNIT), 1, net->ring / 2) : 0;
    for (int64_t i = 0; i < iterations; i++) {
        int64_t step = bw_clamp(bw_geometric(first_step, last_step, i, iterations), 1, MAX_STEP);
        int32_t width = bw_max(1, (tighten ? 4 : 1) * step / BW_UNIT);
        bw_spend(run, 1);
        int32_t violated = run->vector ? pull_avx2(net, s, width) : pull(net, s, width);
        int32_t turns = wish(run, net, s, step);
        bw_spend(run, 1);
        rank(net, s, turns);
        bw_note(run, net->n, net->goal, net->at.order[0]);
        if (tighten)
            bw_steer(net, violated,
                     s.m * bw_geometric(FIRST_SHARE, LAST_SHARE, i, iterations) / 10000,
                     1 + net->goal / 64);
    }
    bw_copy(s.wishes, net->at.labels, net->n);
    bw_network_place(net, s.wishes);
    bw_release(run, mark);
}
