#include "bandwise/algorithms/auto/parts.h"

/* Pairs each vertex with its most strongly tied neighbour, for that neighbour's size. */
static void match_neighbours(bw_run *run, const bw_network *net, const int32_t *sizes,
                             const int32_t *visit, int32_t *partners) {
    for (int32_t i = 0; i < net->n; i++) {
        bw_spend(run, 1);
        int32_t u = visit[i], best = u;
        int64_t best_strength = 0;
        if (partners[u] != u || 2 * (int64_t)sizes[u] * net->n > 3 * (int64_t)run->graph.n)
            continue;
        for (int32_t arc = net->offsets[u]; arc < net->offsets[u + 1]; arc++) {
            int32_t v = net->neighbours[arc];
            if (partners[v] == v &&
                (int64_t)net->strengths[arc] * sizes[best] > best_strength * sizes[v]) {
                best = v;
                best_strength = net->strengths[arc];
            }
        }
        partners[u] = best;
        partners[best] = u;
    }
}

/* Pairs v, if it is single and small, with the vertex that waits. Returns who waits then. */
static int32_t meet(const bw_run *run, const bw_network *net, const int32_t *sizes,
                    int32_t *partners, int32_t waiting, int32_t v) {
    if (partners[v] != v || (int64_t)sizes[v] * net->n > run->graph.n)
        return waiting;
    if (waiting < 0)
        return v;
    partners[v] = waiting;
    partners[waiting] = v;
    return -1;
}

static void match_siblings(bw_run *run, const bw_network *net, const int32_t *sizes,
                           int32_t *partners) {
    int32_t isolated = -1;
    for (int32_t u = 0; u < net->n; u++) {
        bw_spend(run, 1);
        int32_t waiting = -1;
        for (int32_t arc = net->offsets[u]; arc < net->offsets[u + 1]; arc++)
            waiting = meet(run, net, sizes, partners, waiting, net->neighbours[arc]);
        if (net->offsets[u] == net->offsets[u + 1])
            isolated = meet(run, net, sizes, partners, isolated, u);
    }
}

/* Visiting the groups in ascending order and writing each into its neighbours' lists leaves every
 * list sorted, with repeats adjacent. `starts` gives each list room for all its members' arcs. */
static void join_edges(bw_run *run, const bw_network *net, const int32_t *partners,
                       const int32_t *starts, int32_t *ends, int32_t *neighbours,
                       const bw_coarse *coarse) {
    for (int32_t first = 0; first < net->n; first++) {
        bw_spend(run, 1);
        if (partners[first] < first)
            continue;
        int32_t group = coarse->groups[first];
        for (int32_t v = first;; v = partners[first]) {
            for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++) {
                int32_t other = coarse->groups[net->neighbours[arc]];
                if (other == group)
                    continue;
                if (ends[other] == starts[other] || neighbours[ends[other] - 1] != group)
                    neighbours[ends[other]++] = group;
                coarse->strengths[ends[other] - 1] += net->strengths[arc];
            }
            if (v == partners[first])
                break;
        }
    }
}

bw_coarse bw_coarsen(bw_run *run, const bw_network *net) {
    const int32_t *sizes = net->sizes, n = net->n, arcs = net->offsets[n];
    bw_coarse coarse = {0};
    coarse.groups = BW_NEW(run, int32_t, n);
    coarse.sizes = BW_NEW(run, int32_t, n);
    coarse.strengths = BW_NEW(run, int32_t, arcs);
    int32_t *offsets = BW_NEW(run, int32_t, n + 1), *neighbours = BW_NEW(run, int32_t, arcs);
    bw_block *mark = bw_mark(run);
    int32_t *visit = BW_NEW(run, int32_t, n), *partners = BW_NEW(run, int32_t, n);
    bw_permutation(&run->rng, visit, n);
    bw_identity(partners, n);
    match_neighbours(run, net, sizes, visit, partners);
    match_siblings(run, net, sizes, partners);

    int32_t count = 0, *starts = BW_NEW(run, int32_t, n + 1), *ends = visit;
    for (int32_t v = 0; v < n; v++) {
        int32_t group = partners[v] < v ? coarse.groups[partners[v]] : count++;
        coarse.groups[v] = group;
        coarse.sizes[group] += sizes[v];
        starts[group + 1] += net->offsets[v + 1] - net->offsets[v];
    }
    for (int32_t group = 0; group < count; group++)
        starts[group + 1] += starts[group];
    bw_copy(ends, starts, count);
    join_edges(run, net, partners, starts, ends, neighbours, &coarse);

    int32_t kept = 0, strongest = 0;
    for (int32_t group = 0; group < count; group++) {
        for (int32_t arc = starts[group]; arc < ends[group]; arc++) {
            strongest = bw_max(strongest, coarse.strengths[arc]);
            neighbours[kept] = neighbours[arc];
            coarse.strengths[kept++] = coarse.strengths[arc];
        }
        offsets[group + 1] = kept;
    }
    int32_t divisor = (strongest + BW_MAX_STRENGTH - 1) / BW_MAX_STRENGTH;
    for (int32_t arc = 0; divisor > 1 && arc < kept; arc++)
        coarse.strengths[arc] = (coarse.strengths[arc] + divisor - 1) / divisor;
    coarse.graph = (bw_graph){count, kept / 2, offsets, neighbours, NULL, NULL};
    bw_release(run, mark);
    return coarse;
}
