#include "bandwise/algorithms/auto/network.h"

/* Neighbour lists ascend, so the arcs into a vertex come up in the order of its own list. */
const int32_t *bw_mates(const bw_network *net) {
    int32_t *mates = BW_NEW(net->run, int32_t, net->offsets[net->n]);
    bw_block *mark = bw_mark(net->run);
    int32_t *next = BW_NEW(net->run, int32_t, net->n);
    bw_copy(next, net->offsets, net->n);
    for (int32_t arc = 0; arc < net->offsets[net->n]; arc++)
        mates[arc] = next[net->neighbours[arc]]++;
    bw_release(net->run, mark);
    return mates;
}

static bool is_sound(const bw_network *net) {
    bw_block *mark = bw_mark(net->run);
    const int32_t *mates = bw_mates(net);
    bool sound = net->ring == net->n || net->ring == 2 * net->n;
    for (int32_t v = 0; v < net->n; v++)
        BW_ARCS (arc, net, v)
            sound = sound && net->neighbours[arc] != v && net->neighbours[mates[arc]] == v &&
                    (arc == net->offsets[v] || net->neighbours[arc - 1] < net->neighbours[arc]) &&
                    bw_or_1(net->weights, arc) == bw_or_1(net->weights, mates[arc]) &&
                    bw_or_1(net->peaks, arc) == bw_or_1(net->peaks, mates[arc]);
    bw_release(net->run, mark);
    return sound;
}

static void round_weights(bw_network *net) {
    const int32_t arcs = 2 * net->m, *weights = net->weights;
    int32_t lightest = weights && arcs ? INT32_MAX : 1, heaviest = 1, heaviest_peak = 1;
    int64_t twice = weights ? 0 : arcs;
    for (int32_t arc = 0; weights && arc < arcs; arc++) {
        lightest = bw_min(lightest, weights[arc]);
        heaviest = bw_max(heaviest, weights[arc]);
        twice += weights[arc];
    }
    net->total_weight = twice / 2, net->lightest = lightest, net->heaviest = heaviest;
    net->even = heaviest - lightest <= lightest / 8;
    const int32_t grain =
        net->even ? heaviest : bw_max((heaviest - 1) / BW_MAX_STRENGTH + 1, lightest / 4);
    net->grain = grain;
    net->strengths = net->even ? NULL : weights;
    if (!net->even && grain > 1) {
        int32_t *strengths = BW_NEW(net->run, int32_t, arcs);
        for (int32_t arc = 0; arc < arcs; arc++)
            strengths[arc] = bw_max(
                1, (int32_t)(((uint32_t)weights[arc] + (uint32_t)grain / 2) / (uint32_t)grain));
        net->strengths = strengths;
    }
    int64_t sum = net->even ? arcs : 0, squares = sum, peaks = 0;
    for (int32_t arc = 0; !net->even && arc < arcs; arc++) {
        sum += net->strengths[arc];
        squares += net->strengths[arc] * net->strengths[arc];
    }
    for (int32_t arc = 0; net->peaks && arc < arcs; arc++) {
        peaks += (int64_t)bw_or_1(net->strengths, arc) * net->peaks[arc];
        heaviest_peak = bw_max(heaviest_peak, net->peaks[arc]);
    }
    net->force = bw_max(BW_UNIT, bw_isqrt(squares * BW_UNIT * BW_UNIT / net->n));
    net->typical_peak = bw_max(1, peaks / bw_max(1, sum));
    net->heaviest_peak = heaviest_peak;
    net->weights = heaviest > 1 ? weights : NULL;
    net->peaks = heaviest_peak > 1 ? net->peaks : NULL;
}

void bw_complete(bw_network *net) {
    bw_run *run = net->run;
    BW_CHECK(is_sound(net));
    bw_spend(run, 1);
    net->m = net->offsets[net->n] / 2;
    net->cyclic = net->ring == net->n;
    net->span = 0;
    /* Writing every arc and keeping the forward ones spares a branch that is hard to predict. */
    int32_t *edges = BW_NEW(run, int32_t, 2 * net->m + 2), *end = edges;
    for (int32_t v = 0; v < net->n; v++) {
        net->span += net->sizes[v];
        BW_ARCS (arc, net, v) {
            end[0] = v, end[1] = net->neighbours[arc];
            end += v < net->neighbours[arc] ? 2 : 0;
        }
    }
    net->edges = edges;
    round_weights(net);
    net->at.labels = BW_NEW(run, int32_t, net->n);
    net->at.order = BW_NEW(run, int32_t, net->n);
    bw_identity(net->at.order, net->n);
    bw_place_in_order(net);
}

/* The run's edges ascend, so each vertex meets its own in the order of its neighbour list. */
static const int32_t *weights_by_arc(bw_run *run) {
    const bw_graph graph = run->graph;
    int32_t *weights = BW_NEW(run, int32_t, 2 * graph.m), *next = BW_NEW(run, int32_t, graph.n);
    bw_copy(next, graph.offsets, graph.n);
    for (int32_t u = 0, edge = 0; u < graph.n; u++)
        for (int32_t arc = next[u]; arc < graph.offsets[u + 1]; arc++)
            weights[arc] = weights[next[graph.neighbours[arc]]++] = graph.weights[edge++];
    return weights;
}

/* Visiting the new numbers in ascending order leaves every list of neighbours sorted. */
bw_network bw_network_of(bw_run *run, const int32_t *numbers) {
    const bw_graph old = run->graph;
    bw_spend(run, 1);
    int32_t *offsets = BW_NEW(run, int32_t, old.n + 2), *next = offsets + 1;
    int32_t *neighbours = BW_NEW(run, int32_t, 2 * old.m), *sizes = BW_NEW(run, int32_t, old.n);
    int32_t *weights = old.weights ? BW_NEW(run, int32_t, 2 * old.m) : NULL;
    bw_block *mark = bw_mark(run);
    const int32_t *old_weights = weights ? weights_by_arc(run) : NULL;
    int32_t *outer = BW_NEW(run, int32_t, old.n);
    bw_inverse(outer, numbers, old.n);
    for (int32_t v = 0; v < old.n; v++)
        next[v + 1] = next[v] + bw_degree(&old, outer[v]);
    for (int32_t v = 0; v < old.n; v++) {
        bw_spend(run, 1);
        sizes[v] = 1;
        BW_ARCS (arc, &old, outer[v]) {
            const int32_t place = next[numbers[old.neighbours[arc]]]++;
            neighbours[place] = v;
            if (weights)
                weights[place] = old_weights[arc];
        }
    }
    bw_release(run, mark);
    bw_network net = {.run = run,
                      .n = old.n,
                      .ring = run->ring,
                      .offsets = offsets,
                      .neighbours = neighbours,
                      .sizes = sizes,
                      .weights = weights,
                      .peaks = run->objective == BW_LONGEST ? weights : NULL};
    bw_complete(&net);
    return net;
}

/* The vertices from `first` up to `end`, with the edges that bw_pruned keeps. */
static bw_network selected(const bw_network *net, int32_t first, int32_t end, int32_t ring,
                           int64_t least, int64_t most) {
    bw_run *run = net->run;
    const int32_t room = net->offsets[end] - net->offsets[first] + 1;
    int32_t *offsets = BW_NEW(run, int32_t, end - first + 1), kept = 0;
    int32_t *neighbours = BW_NEW(run, int32_t, room);
    int32_t *weights = net->weights ? BW_NEW(run, int32_t, room) : NULL;
    int32_t *peaks = net->peaks ? BW_NEW(run, int32_t, room) : NULL;
    for (int32_t v = first; v < end; v++) {
        bw_spend(run, 1);
        BW_ARCS (arc, net, v) {
            const int32_t w = net->neighbours[arc];
            neighbours[kept] = w - first;
            if (weights)
                weights[kept] = net->weights[arc];
            if (peaks)
                peaks[kept] = net->peaks[arc];
            kept += bw_or_1(net->weights, arc) >= least &&
                    (most >= net->n || bw_max(bw_arcs_at(net, v), bw_arcs_at(net, w)) <= most);
        }
        offsets[v - first + 1] = kept;
    }
    bw_network lean = {run,     net->tuning, net->tolerances,    end - first, ring,
                       offsets, neighbours,  net->sizes + first, weights,     .peaks = peaks};
    bw_complete(&lean);
    return lean;
}

bw_network bw_pruned(const bw_network *net, int64_t least, int64_t most) {
    bw_network lean = selected(net, 0, net->n, net->ring, least, most);
    bw_place(&lean, net->at.labels);
    return lean;
}

bw_network bw_part(const bw_network *net, int32_t first, int32_t end) {
    return selected(net, first, end, 2 * (end - first), 1, net->n);
}

void bw_sort_order(bw_network *net, const int32_t *keys, int32_t limit) {
    bw_block *mark = bw_mark(net->run);
    bw_copy(net->at.order, bw_sorted_by_key(net->run, net->at.order, net->n, keys, limit), net->n);
    bw_place_in_order(net);
    bw_release(net->run, mark);
}

void bw_middles(const bw_network *net, int32_t *middles) {
    for (int32_t rank = 0, start = 0; rank < net->n; rank++) {
        const int32_t v = net->at.order[rank];
        middles[v] = 2 * start + net->sizes[v];
        start += net->sizes[v];
    }
}

/* The sum and the largest of factor times length. Any factors are by arc. */
typedef struct {
    int64_t sum, largest;
} costs;

static costs weigh(const bw_network *net, const int32_t *places, int32_t ring,
                   const int32_t *factors) {
    costs found = {0, 0};
    for (int32_t v = 0; v < net->n; v++)
        BW_ARCS (arc, net, v) {
            const int32_t w = net->neighbours[arc];
            const int64_t cost = (int64_t)(v < w ? bw_or_1(factors, arc) : 0) *
                                 bw_length(places[v], places[w], ring);
            found.sum += cost;
            found.largest = bw_max(found.largest, cost);
        }
    return found;
}

int64_t bw_mean_length(const bw_network *net) {
    bw_spend(net->run, 1);
    int64_t twice = net->strengths ? 0 : 2 * net->m;
    for (int32_t arc = 0; net->strengths && arc < 2 * net->m; arc++)
        twice += net->strengths[arc];
    const int64_t total = weigh(net, net->at.labels, net->ring, net->strengths).sum;
    return net->m ? bw_scaled(total, BW_UNIT, twice / 2) : BW_UNIT;
}

int64_t bw_total(const bw_network *net) {
    bw_block *mark = bw_mark(net->run);
    int32_t *middles = BW_NEW(net->run, int32_t, net->n);
    bw_middles(net, middles);
    const int64_t doubled = weigh(net, middles, 2 * bw_label_ring(net), net->weights).sum;
    bw_release(net->run, mark);
    return doubled / 2;
}

static int64_t profile(const bw_network *net) {
    bw_block *mark = bw_mark(net->run);
    int32_t *starts = BW_NEW(net->run, int32_t, net->n);
    for (int32_t rank = 1; rank < net->n; rank++) {
        const int32_t before = net->at.order[rank - 1];
        starts[net->at.order[rank]] = starts[before] + net->sizes[before];
    }
    int64_t total = 0;
    for (int32_t v = 0; v < net->n; v++) {
        int32_t first = starts[v];
        BW_ARCS (arc, net, v)
            first = bw_min(first, starts[net->neighbours[arc]]);
        const int64_t size = net->sizes[v];
        total += size * (starts[v] - first) + size * (size - 1) / 2;
    }
    bw_release(net->run, mark);
    return total;
}

int64_t bw_value_of(const bw_network *net) {
    if (net->run->objective == BW_ENVELOPE)
        return profile(net);
    if (net->run->objective == BW_TOTAL && (net->weights || net->span > net->n))
        return bw_total(net);
    if (net->peaks)
        return weigh(net, net->at.labels, net->ring, net->peaks).largest;
    const bw_graph graph = {net->n, net->m, net->offsets, net->neighbours, net->edges, NULL};
    const bw_run view = {graph, .objective = net->run->objective, .ring = net->ring,
                         .vector = net->run->vector};
    return bw_objective(&view, net->at.labels);
}

int64_t bw_value(const bw_network *net) {
    bw_spend(net->run, 1);
    return bw_value_of(net);
}
