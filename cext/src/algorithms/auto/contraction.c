#include "bandwise/algorithms/auto/fences.h"
#include "bandwise/algorithms/auto/parts.h"

enum { WEIGHT_BITS = 30, NOBODY = -1 };

typedef struct {
    const bw_network *net;
    int32_t *leaders, *bulks;
} groups;

BW_INLINE bool single(groups g, int32_t v) {
    return g.bulks[g.leaders[v]] == g.net->sizes[v];
}

BW_INLINE void join(groups g, int32_t u, int32_t v) {
    g.leaders[u] = g.leaders[v];
    g.bulks[g.leaders[v]] += g.net->sizes[u];
}

static int64_t part_of_mean(const bw_network *net, int64_t hundredths) {
    return hundredths * net->span / (100 * (int64_t)net->n);
}

BW_INLINE int32_t firmest_neighbour(groups g, int32_t u, int64_t largest) {
    const bw_network *net = g.net;
    int32_t best = u;
    int64_t best_weight = 0, best_bulk = 1;
    BW_ARCS (arc, net, u) {
        const int32_t v = net->neighbours[arc], weight = bw_or_1(net->weights, arc);
        const int64_t bulk = g.bulks[g.leaders[v]];
        const bool room =
            (bulk == net->sizes[v]) |
            ((bulk + net->sizes[u] <= largest) & (bw_arcs_at(net, v) > net->tuning->join_degree));
        if (room & (weight * best_bulk > best_weight * bulk) && bw_may_join(net->fences, u, v))
            best = v, best_weight = weight, best_bulk = bulk;
    }
    return best;
}

/* Pairs v, if it is single and small, with the vertex that waits. Returns who waits then. */
BW_INLINE int32_t meet(groups g, int32_t waiting, int32_t v, int64_t mean) {
    if (!single(g, v) || g.net->sizes[v] > mean)
        return waiting;
    if (waiting == NOBODY)
        return v;
    if (bw_may_join(g.net->fences, v, waiting))
        join(g, v, waiting);
    return NOBODY;
}

int32_t *bw_find_leaders(const bw_network *net) {
    bw_run *run = net->run;
    const int32_t n = net->n;
    groups g = {net, BW_NEW(run, int32_t, n), NULL};
    bw_block *mark = bw_mark(run);
    g.bulks = BW_NEW(run, int32_t, n);
    int32_t *visit = BW_NEW(run, int32_t, n);
    bw_identity(g.leaders, n);
    bw_copy(g.bulks, net->sizes, n);
    bw_permutation(&run->rng, visit, n);
    const int64_t mean = part_of_mean(net, 100),
                  large = part_of_mean(net, net->tuning->large_vertex);
    const int64_t largest = part_of_mean(net, net->tuning->largest_group);
    for (int32_t i = 0; i < n; i++) {
        bw_spend(run, 1);
        const int32_t u = visit[i];
        const int32_t v =
            single(g, u) && net->sizes[u] <= large ? firmest_neighbour(g, u, largest) : u;
        if (v != u)
            join(g, u, v);
    }
    for (int32_t u = 0, isolated = NOBODY; u < n; u++) {
        if (!bw_arcs_at(net, u))
            isolated = meet(g, isolated, u, mean);
        bw_spend(run, 1);
        int32_t waiting = NOBODY;
        BW_ARCS (arc, net, u)
            waiting = meet(g, waiting, net->neighbours[arc], mean);
    }
    bw_release(run, mark);
    return g.leaders;
}

/* Returns how many groups there are. */
static int32_t number_groups(const bw_network *fine, int32_t *leaders) {
    bw_block *mark = bw_mark(fine->run);
    int32_t *numbers = BW_NEW(fine->run, int32_t, fine->n), count = 0;
    for (int32_t v = 0; v < fine->n; v++) {
        if (!numbers[leaders[v]])
            numbers[leaders[v]] = ++count;
        leaders[v] = numbers[leaders[v]] - 1;
    }
    bw_release(fine->run, mark);
    return count;
}

/* Visiting the groups in ascending order and writing each into its neighbours' lists leaves every
 * list sorted, with repeats adjacent. At first each list has room for all its members' arcs.
 * Arcs within a group are dropped only at the end, which spares a branch that is hard to predict.
 */
bw_contraction bw_contract(bw_network *fine, int32_t *leaders, bool cyclic) {
    bw_run *run = fine->run;
    const int32_t count = number_groups(fine, leaders), *group_of = leaders;
    int32_t *offsets = BW_NEW(run, int32_t, count + 1), *sizes = BW_NEW(run, int32_t, count);
    int32_t *neighbours = BW_NEW(run, int32_t, 2 * fine->m),
            *weights = BW_NEW(run, int32_t, 2 * fine->m);
    int32_t *peaks = fine->peaks ? BW_NEW(run, int32_t, 2 * fine->m) : NULL;
    bw_block *mark = bw_mark(run);
    int32_t *starts = BW_NEW(run, int32_t, count + 1), *ends = BW_NEW(run, int32_t, fine->n);
    for (int32_t v = 0; v < fine->n; v++) {
        sizes[group_of[v]] += fine->sizes[v];
        starts[group_of[v] + 1] += bw_arcs_at(fine, v);
    }
    for (int32_t group = 0; group < count; group++)
        starts[group + 1] += starts[group];
    bw_identity(ends, fine->n);
    const int32_t *members = bw_sorted_by_key(run, ends, fine->n, group_of, count);
    bw_copy(ends, starts, count);
    const int shift =
        bw_max(0, 64 - __builtin_clzll((uint64_t)fine->total_weight | 1) - WEIGHT_BITS);
    for (int32_t i = 0; i < fine->n; i++) {
        const int32_t group = group_of[members[i]];
        bw_spend(run, i == 0 || group != group_of[members[i - 1]]);
        BW_ARCS (arc, fine, members[i]) {
            const int32_t other = group_of[fine->neighbours[arc]];
            const int32_t end = ends[other];
            const int32_t place = end - (end > starts[other] && neighbours[end - 1] == group);
            ends[other] = place + 1;
            neighbours[place] = group;
            weights[place] += (int32_t)((int64_t)(bw_or_1(fine->weights, arc) - 1) >> shift) + 1;
            if (peaks)
                peaks[place] = bw_max(peaks[place], fine->peaks[arc]);
        }
    }
    for (int32_t group = 0, kept = 0; group < count; offsets[++group] = kept)
        for (int32_t arc = starts[group]; arc < ends[group]; arc++) {
            neighbours[kept] = neighbours[arc], weights[kept] = weights[arc];
            if (peaks)
                peaks[kept] = peaks[arc];
            kept += neighbours[kept] != group;
        }
    bw_release(run, mark);
    bw_contraction level = {fine,
                            {run, fine->tuning, fine->tolerances, count, cyclic ? count : 2 * count,
                             offsets, neighbours, sizes, weights, .peaks = peaks},
                            leaders};
    bw_complete(&level.coarse);
    if (fine->fences)
        level.coarse.fences = bw_contracted_fences(fine, leaders, count);
    BW_CHECK(level.coarse.span == fine->span);
    return level;
}

void bw_thin_out(bw_contraction *level) {
    const bw_network net = level->coarse;
    const int64_t light = net.total_weight / net.m, many = net.tuning->thin_degree;
    int32_t *offsets = BW_NEW(net.run, int32_t, net.n + 1), kept = 0;
    /* The arrays are the contraction's own, and no arc moves forwards in them. */
    int32_t *neighbours = (int32_t *)net.neighbours, *peaks = (int32_t *)net.peaks;
    int32_t *weights = net.weights ? (int32_t *)net.weights : BW_NEW(net.run, int32_t, 2 * net.m);
    for (int32_t v = 0; v < net.n; offsets[++v] = kept) {
        bw_spend(net.run, 1);
        BW_ARCS (arc, &net, v) {
            const int32_t w = neighbours[arc], weight = bw_or_1(net.weights, arc);
            const bool doubtful =
                (weight <= light) & (bw_min(bw_arcs_at(&net, v), bw_arcs_at(&net, w)) > many);
            neighbours[kept] = w, weights[kept] = weight << doubtful;
            if (peaks)
                peaks[kept] = peaks[arc];
            kept += !doubtful | ((uint32_t)(v + 1) * (uint32_t)(w + 1) * 0x9E3779B1u >> 31 == 1);
        }
    }
    level->coarse.offsets = offsets, level->coarse.weights = weights;
    bw_complete(&level->coarse);
}

void bw_project(bw_contraction *level) {
    const bw_network *fine = level->fine;
    int32_t *left = level->coarse.at.labels, count = 0;
    bw_copy(left, level->coarse.sizes, level->coarse.n);
    for (int32_t rank = 0; rank < fine->n; rank++) {
        const int32_t v = fine->at.order[rank], group = level->groups[v];
        if (left[group] > 0 && left[group] <= 2 * fine->sizes[v])
            level->coarse.at.order[count++] = group;
        left[group] -= 2 * fine->sizes[v];
    }
    bw_place_in_order(&level->coarse);
}

void bw_expand(bw_contraction *level) {
    bw_network *fine = level->fine;
    int32_t *ranks = fine->at.labels;
    for (int32_t v = 0; v < fine->n; v++)
        ranks[v] = level->coarse.at.labels[level->groups[v]];
    bw_identity(fine->at.order, fine->n);
    bw_sort_order(fine, ranks, level->coarse.n);
}
