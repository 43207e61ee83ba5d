#include "bandwise/algorithms/auto/weighted/parts.h"

enum { WEIGHT_BITS = 30, NEAR = 4 };

/* The neighbour that holds u most firmly, or u if it has none. */
static int32_t find_host(const bw_merged_level *level, const int32_t *guide, const int32_t *groups,
                         const int32_t *sizes, int32_t u) {
    const bw_links *links = &level->links;
    int32_t host = u;
    int64_t host_weight = 0, host_bulk = 1;
    for (int32_t arc = links->offsets[u]; arc < links->offsets[u + 1]; arc++) {
        const int32_t v = links->neighbours[arc];
        int64_t bulk = groups[v] < 0 ? level->sizes[v] : sizes[groups[v]];
        if (guide)
            bulk *= NEAR + abs(guide[u] - guide[v]);
        if ((__int128_t)links->weights[arc] * host_bulk > (__int128_t)host_weight * bulk) {
            host = v;
            host_weight = links->weights[arc];
            host_bulk = bulk;
        }
    }
    return host;
}

static bw_links join(bw_run *run, const bw_links *links, const int32_t *groups, int32_t count) {
    const int32_t n = links->n, arcs = links->offsets[n];
    int32_t *offsets = BW_NEW(run, int32_t, count + 1), kept = 0;
    int32_t *neighbours = BW_NEW(run, int32_t, arcs), *weights = BW_NEW(run, int32_t, arcs);
    bw_block *mark = bw_mark(run);
    int64_t *sums = BW_NEW(run, int64_t, arcs), largest = 1;
    int32_t *latest = BW_NEW(run, int32_t, count); /* by group, the last arc into it, plus 1 */
    int32_t *vertices = BW_NEW(run, int32_t, n);
    bw_identity(vertices, n);
    const int32_t *members = bw_sorted_by_key(run, vertices, n, groups, count);
    for (int32_t i = 0; i < n; i++) {
        bw_spend(run, 1);
        const int32_t u = members[i], group = groups[u];
        for (int32_t arc = links->offsets[u]; arc < links->offsets[u + 1]; arc++) {
            const int32_t other = groups[links->neighbours[arc]];
            if (other == group)
                continue;
            if (latest[other] <= offsets[group]) {
                neighbours[kept] = other;
                latest[other] = ++kept;
            }
            const int64_t sum = sums[latest[other] - 1] += links->weights[arc];
            largest = sum > largest ? sum : largest;
        }
        offsets[group + 1] = kept;
    }
    const int shift = bw_max(0, 64 - __builtin_clzll(largest) - WEIGHT_BITS);
    for (int32_t group = 0; group < count; group++) {
        bw_spend(run, 1);
        for (int32_t arc = offsets[group]; arc < offsets[group + 1]; arc++)
            weights[arc] = ((sums[arc] - 1) >> shift) + 1;
    }
    bw_release(run, mark);
    return (bw_links){count, offsets, neighbours, weights};
}

bw_merged_level bw_merge_level(bw_run *run, const bw_merged_level *level, const int32_t *guide,
                               int32_t *groups) {
    const int32_t n = level->links.n;
    int32_t *sizes = BW_NEW(run, int32_t, n), *visit = BW_NEW(run, int32_t, n);
    int32_t count = 0, waiting = -1;
    memset(groups, -1, (size_t)n * sizeof *groups);
    bw_permutation(&run->rng, visit, n);
    for (int32_t i = 0; i < n; i++) {
        bw_spend(run, 1);
        const int32_t u = visit[i];
        if (groups[u] >= 0)
            continue;
        int32_t host = find_host(level, guide, groups, sizes, u);
        if (host == u) {
            host = waiting < 0 ? u : waiting;
            waiting = waiting < 0 ? u : -1;
        }
        if (groups[host] < 0) {
            groups[host] = count;
            sizes[count++] = level->sizes[host];
        }
        if (host != u) {
            groups[u] = groups[host];
            sizes[groups[u]] += level->sizes[u];
        }
    }
    return (bw_merged_level){join(run, &level->links, groups, count), sizes};
}
