#include "bandwise/algorithms/auto/parts.h"

enum {
    TOTAL_FLOW_FROM = 36,
    LONGEST_FLOW_FROM = 150,
    SHAPE_SIZE = 128,
    TRIES = 4,
    FLOWS_PER_SWEEP = 8,
    GROWTH = 122,
    MOST_COST = 70
};

static void expand(bw_run *run, const bw_network *coarse, const int32_t *groups, int32_t n,
                   int32_t *labels) {
    int32_t *next = BW_NEW(run, int32_t, coarse->n + 1);
    for (int32_t v = 0; v < n; v++)
        next[coarse->at.labels[groups[v]] + 1]++;
    for (int32_t label = 0; label < coarse->n; label++)
        next[label + 1] += next[label];
    for (int32_t v = 0; v < n; v++)
        labels[v] = next[coarse->at.labels[groups[v]]]++;
}

static int64_t spread(const bw_run *run, const bw_network *net) {
    int64_t twice = 0;
    for (int32_t v = 0; v < net->n; v++)
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++) {
            int64_t length =
                bw_length(net->at.labels[v], net->at.labels[net->neighbours[arc]], net->ring);
            twice +=
                net->strengths[arc] * length * (run->objective == BW_LONGEST ? length * length : 1);
        }
    return twice / 2;
}

static void shape(bw_run *run, bw_network *net, int64_t sweeps, const int64_t *tolerances) {
    const bool sum = run->objective == BW_TOTAL;
    int64_t hot = bw_mean_length(net) * (sum ? 40 : 15) / 100;
    int32_t goal = sum || net->n > 2 * SHAPE_SIZE ? 0 : bw_max(1, net->n / 8);
    bw_anneal(run, net, (bw_cooling){sweeps, hot, hot / 8, goal, true}, tolerances, NULL);
}

static void refine(bw_run *run, bw_network *net, int64_t sweeps, const int64_t *tolerances) {
    const bool sum = run->objective == BW_TOTAL;
    if (net->n < (sum ? TOTAL_FLOW_FROM : LONGEST_FLOW_FROM)) {
        const int64_t mean = bw_mean_length(net), hot = mean * (sum ? 70 : 30) / 100;
        const int32_t goal = sum ? 0 : mean * 3 / (2 * BW_UNIT);
        bw_anneal(run, net, (bw_cooling){sweeps, hot, hot / 3, goal, true}, tolerances, NULL);
        return;
    }
    static const int64_t STRIDES[2][2][2] = {{{205, 45}, {40, 3}}, {{1060, 333}, {1000, 25}}};
    const int64_t *strides = STRIDES[sum][net->n == run->graph.n];
    bw_flow(run, net, (bw_current){FLOWS_PER_SWEEP * sweeps, strides[0], strides[1]});
}

static void best_of_tries(bw_run *run, bw_network *net, bw_level_plan plan,
                          const int64_t *tolerances) {
    int32_t *kept = BW_NEW(run, int32_t, net->n);
    int64_t least = INT64_MAX;
    for (int32_t i = 0; i < TRIES; i++) {
        bw_multilevel(run, net, plan, tolerances);
        int64_t cost = spread(run, net);
        if (cost < least) {
            least = cost;
            bw_copy(kept, net->at.labels, net->n);
        }
    }
    bw_network_place(net, kept);
}

void bw_multilevel(bw_run *run, bw_network *net, bw_level_plan plan, const int64_t *tolerances) {
    bw_block *mark = bw_mark(run);
    const int32_t n = net->n;
    int32_t *labels = BW_NEW(run, int32_t, n);
    bw_coarse coarse = {.graph.n = n};
    if (n > plan.coarsest)
        coarse = bw_coarsen(run, net);
    const int32_t count = coarse.graph.n;
    if (10 * (int64_t)count > 9 * (int64_t)n) {
        bw_permutation(&run->rng, labels, n);
        bw_network_place(net, labels);
        bw_release(run, mark);
        shape(run, net, plan.sweeps, tolerances);
        return;
    }
    bw_network smaller =
        bw_network_new(run, coarse.graph, coarse.strengths, plan.on_line ? 2 * count : count);
    smaller.sizes = coarse.sizes;
    const int64_t edges = net->offsets[n] / 2, left = bw_max(1, smaller.offsets[count] / 2);
    const int64_t growth = bw_clamp(MOST_COST * edges / left, 100, GROWTH);
    bw_level_plan deeper = {plan.sweeps * growth / 100, plan.coarsest, plan.on_line};
    if (count <= SHAPE_SIZE && SHAPE_SIZE < n) {
        deeper.sweeps = plan.sweeps / 2;
        best_of_tries(run, &smaller, deeper, tolerances);
    } else {
        bw_multilevel(run, &smaller, deeper, tolerances);
    }
    expand(run, &smaller, coarse.groups, n, labels);
    bw_network_place(net, labels);
    bw_release(run, mark);
    refine(run, net, plan.sweeps, tolerances);
}
