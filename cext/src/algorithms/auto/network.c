#include "bandwise/algorithms/auto/network.h"
#include "bandwise/algorithms/auto/arithmetic.h"

/* Neighbour lists ascend, so the arcs into a vertex come up in the order of its own list. */
static void find_mates(bw_run *run, bw_network *net) {
    bw_block *mark = bw_mark(run);
    int32_t *next = BW_NEW(run, int32_t, net->n);
    bw_copy(next, net->offsets, net->n);
    for (int32_t v = 0; v < net->n; v++) {
        bw_spend(run, 1);
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++)
            net->mates[arc] = next[net->neighbours[arc]]++;
    }
    bw_release(run, mark);
}

/* Whether labels fit 16 bits, and the weighted penalty at two vertices 32. */
static bool fits_lanes(const bw_network *net) {
    const int64_t two_penalties = net->ring + 2 * BW_MAX_TOLL;
    if (two_penalties > UINT16_MAX)
        return false;
    for (int32_t v = 0; v < net->n; v++) {
        int64_t load = 0;
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++)
            load += bw_max(net->strengths[arc] * BW_MAX_STRAIN, BW_MAX_WEIGHT);
        if (load * two_penalties > INT32_MAX)
            return false;
    }
    return true;
}

bw_network bw_network_new(bw_run *run, bw_graph graph, const int32_t *strengths, int32_t ring) {
    const int32_t n = graph.n, arcs = graph.offsets[n];
    if (!strengths) {
        int32_t *ones = BW_NEW(run, int32_t, arcs);
        for (int32_t arc = 0; arc < arcs; arc++)
            ones[arc] = 1;
        strengths = ones;
    }
    int64_t squares = 0;
    for (int32_t arc = 0; arc < arcs; arc++)
        squares += strengths[arc] * strengths[arc];
    bw_network net = {
        .n = n,
        .ring = ring,
        .offsets = graph.offsets,
        .neighbours = graph.neighbours,
        .strengths = strengths,
        .force = bw_max(BW_UNIT, bw_isqrt(squares * BW_UNIT * BW_UNIT / n)),
        .repel = bw_maximise(run),
    };
    net.at.labels = BW_NEW(run, int32_t, n);
    net.at.order = BW_NEW(run, int32_t, n);
    int32_t *sizes = BW_NEW(run, int32_t, n);
    for (int32_t v = 0; v < n; v++)
        sizes[v] = 1;
    net.sizes = sizes;
    net.weights = BW_NEW(run, int32_t, arcs);
    net.mates = BW_NEW(run, int32_t, arcs);
    find_mates(run, &net);
    if (run->vector && fits_lanes(&net)) {
        net.far_labels = BW_NEW(run, uint16_t, arcs + BW_SHORT_LANES);
        net.short_weights = BW_NEW(run, uint16_t, arcs + BW_SHORT_LANES);
    }
    return net;
}

void bw_network_place(bw_network *net, const int32_t *labels) {
    bw_labeling_set(&net->at, labels, net->n);
    if (net->far_labels)
        for (int32_t arc = 0; arc < net->offsets[net->n]; arc++)
            net->far_labels[arc] = labels[net->neighbours[arc]];
}

void bw_reset_weights(bw_network *net, int32_t factor) {
    for (int32_t arc = 0; arc < net->offsets[net->n]; arc++)
        bw_set_weight(net, arc, factor * net->strengths[arc]);
}

int64_t bw_mean_length(const bw_network *net) {
    const int32_t *labels = net->at.labels;
    int64_t total = 0, strength = 0;
    for (int32_t v = 0; v < net->n; v++)
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++) {
            int64_t length = bw_length(labels[v], labels[net->neighbours[arc]], net->ring);
            total += net->strengths[arc] * length;
            strength += net->strengths[arc];
        }
    return strength ? (int64_t)((__int128_t)total * BW_UNIT / strength) : BW_UNIT;
}

int64_t bw_total_penalty(const bw_network *net) {
    const int32_t *labels = net->at.labels;
    int64_t twice = 0;
    for (int32_t v = 0; v < net->n; v++)
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++)
            twice += (int64_t)net->weights[arc] *
                     bw_penalty(net, labels[v], labels[net->neighbours[arc]]);
    return twice / 2;
}

void bw_steer(bw_network *net, int64_t violated, int64_t allowed, int32_t stride) {
    bool lengthen = (violated > allowed) != net->repel;
    net->goal = bw_clamp(net->goal + (lengthen ? stride : -stride), 1, net->ring / 2);
}
