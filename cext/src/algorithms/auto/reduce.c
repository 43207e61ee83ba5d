#include "bandwise/algorithms/auto/parts.h"

int32_t bw_find_pieces(const bw_network *net, int32_t *ends) {
    ends[0] = net->n;
    if (bw_maximise(net->run))
        return 1;
    bw_spend(net->run, 1);
    /* Isolated vertices come last, so the components adjoin. */
    int32_t count = 0, largest = 0;
    for (int32_t v = 0, reach = 0; v < net->n && bw_arcs_at(net, v); v++) {
        reach = bw_max(reach, net->neighbours[net->offsets[v + 1] - 1]);
        if (reach <= v) {
            largest = bw_max(largest, v + 1 - (count ? ends[count - 1] : 0));
            ends[count++] = v + 1;
        }
    }
    if (net->cyclic && 2 * largest > net->n) {
        ends[0] = net->n;
        return 1;
    }
    const int64_t enough = ends[count - 1] / net->tuning->piece_part;
    int32_t last = 0;
    for (int32_t i = 1; i < count; i++) {
        const int32_t start = last ? ends[last - 1] : 0;
        last += ends[i] - ends[last] >= enough || ends[last] - start >= enough;
        ends[last] = ends[i];
    }
    return last + 1;
}

BW_INLINE uint64_t code_of(int32_t v) {
    const uint64_t code = (uint64_t)(v + 1) * 0x9E3779B97F4A7C15u;
    return (code ^ code >> 32) * 0xBF58476D1CE4E5B9u;
}

bw_contraction *bw_merge_twins(bw_network *net) {
    bw_run *run = net->run;
    if (bw_maximise(run) || !net->even)
        return NULL;
    bw_block *mark = bw_mark(run);
    uint64_t *sums = BW_NEW(run, uint64_t, net->n);
    int32_t *leaders = BW_NEW(run, int32_t, net->n);
    int64_t count = 0;
    for (int32_t v = 0; v < net->n; v++) {
        bw_spend(run, 1);
        uint64_t sum = code_of(v);
        BW_ARCS (arc, net, v)
            sum += code_of(net->neighbours[arc]);
        sums[v] = sum, leaders[v] = v;
        BW_ARCS (arc, net, v)
            if (sums[net->neighbours[arc]] == sum)
                leaders[v] = bw_min(leaders[v], net->neighbours[arc]);
        count += leaders[v] == v;
    }
    if (100 * count <= net->tuning->twin_shrink * net->n) {
        bw_contraction *twins = BW_NEW(run, bw_contraction, 1);
        *twins = bw_contract(net, leaders, net->cyclic);
        if (twins->coarse.m)
            return twins;
    }
    bw_release(run, mark);
    return NULL;
}

int64_t bw_most_ordinary_degree(const bw_network *net) {
    return net->tuning->dense_row * bw_isqrt(net->n);
}

static int32_t centre_of(const bw_network *net, int32_t v, bool *marks) {
    int32_t low = net->n, high = 0;
    BW_ARCS (arc, net, v) {
        const int32_t rank = net->at.labels[net->neighbours[arc]];
        low = bw_min(low, rank), high = bw_max(high, rank);
        marks[rank] = true;
    }
    int32_t median = low;
    for (int32_t left = bw_arcs_at(net, v) / 2; left > 0; left -= marks[median])
        median++;
    memset(marks + low, 0, (size_t)(high - low + 1));
    if (net->run->objective == BW_ENVELOPE)
        return high;
    return net->run->objective == BW_TOTAL ? median : (low + high) / 2;
}

void bw_centre_dense_rows(bw_network *net) {
    bw_block *mark = bw_mark(net->run);
    const int64_t most = bw_most_ordinary_degree(net);
    int32_t *keys = BW_NEW(net->run, int32_t, net->n);
    bool *marks = BW_NEW(net->run, bool, net->n);
    for (int32_t v = 0; v < net->n; v++) {
        bw_spend(net->run, bw_arcs_at(net, v) > most);
        keys[v] = bw_arcs_at(net, v) > most ? centre_of(net, v, marks) : net->at.labels[v];
    }
    bw_sort_order(net, keys, net->n);
    bw_release(net->run, mark);
}
