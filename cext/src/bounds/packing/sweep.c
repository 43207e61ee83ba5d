/* Sweeps of the packing: shrink all lengths, then send flow wherever they are too short. */
#include "bandwise/bounds/packing.h"

enum { SPARE = 8, LARGEST_STAR = 4096, WORD_BITS = 32, CLUSTER_SCALES = 4 };

typedef struct {
    int64_t sweeps, decay, root_count, clusters;
} sweep_settings;

typedef struct {
    bw_metric metric;
    int64_t *flows;
    bw_path_tree *trees;
    int64_t *apart; /* apart[u * n + v], as the last tree of u found it */
    int64_t *sums;
    int32_t *members, *paths;
    bool *inside;
} packing;

/* paths[i] says whether place i is a target. Afterwards it counts the targets at or below it. */
static void route(packing *pack, const bw_path_tree *tree, int32_t size, int32_t *paths) {
    bw_metric *metric = &pack->metric;
    for (int32_t i = size - 1; i > 0; i--) {
        if (!paths[i])
            continue;
        const int32_t e = tree->edges[i];
        paths[tree->parents[i]] += paths[i];
        if (!metric->crossings[e])
            metric->used[metric->used_count++] = e;
        metric->crossings[e] += paths[i];
    }
}

static void send(int64_t *flow, const bw_path_tree *tree, int32_t size, const int32_t *paths,
                 int64_t amount) {
    for (int32_t i = 1; i < size; i++) {
        const bool upwards = tree->order[tree->parents[i]] < tree->order[i];
        flow[tree->edges[i]] += (upwards ? amount : -amount) * paths[i];
    }
}

/* Returns the size of the star, its root included, or 0 if none falls short. */
static int32_t pack_star(packing *pack, const bw_path_tree *tree, int64_t *flow) {
    int64_t shortfall = 0, worst = 0, size = 1;
    for (int32_t i = 1; i < tree->size; i++) {
        shortfall += (i + 1) / 2 * BW_UNIT_LENGTH - pack->metric.distances[i];
        if (shortfall * size > worst * (i + 1))
            worst = shortfall, size = i + 1;
    }
    if (!worst)
        return 0;
    for (int32_t i = 0; i < size; i++)
        pack->paths[i] = 1;
    route(pack, tree, size, pack->paths);
    send(flow, tree, size, pack->paths, bw_stretch(&pack->metric, size * size / 4));
    return size;
}

/* Grows a cluster by the vertex nearest to it. Returns the size at which it fell most short. */
static int32_t grow_cluster(packing *pack, int32_t centre, int32_t most, int64_t *needed) {
    bw_run *run = pack->metric.run;
    const int32_t n = run->graph.n;
    const bw_path_tree *tree = &pack->trees[centre];
    const int32_t pool = bw_min(tree->size, 2 * most);
    int32_t *members = memcpy(pack->members, tree->order, pool * sizeof *members), best = 0;
    int64_t *sums = memset(pack->sums, 0, pool * sizeof *sums);
    int64_t least = 0, total = 0, added = 0, worst = 0;
    most = bw_min(most, pool);
    bw_spend(run, most * pool / 4);
    for (int32_t size = 1; size < most; size++) {
        const int64_t *apart = pack->apart + members[size - 1] * n;
        int32_t nearest = size;
        int64_t smallest = INT64_MAX;
        for (int32_t i = size; i < pool; i++) {
            sums[i] += apart[members[i]];
            if (sums[i] < smallest)
                smallest = sums[i], nearest = i;
        }
        bw_exchange(members, size, nearest);
        sums[nearest] = sums[size];
        total += smallest;
        added += bw_length(0, size, run->ring);
        least += added;
        const int64_t score = (least * BW_UNIT_LENGTH - total) / ((size + 1) * (size + 1));
        if (score > worst)
            worst = score, best = size + 1, *needed = 2 * least;
    }
    return best;
}

/* Marks the members in the tree of one of them. Returns the places that hold them all. */
static int32_t mark_members(const packing *pack, const bw_path_tree *tree, int32_t size,
                            int32_t *paths) {
    int32_t place = 0;
    for (; size && place < tree->size; place++)
        size -= paths[place] = pack->inside[tree->order[place]];
    return size ? 0 : place;
}

static void pack_cluster(packing *pack, int32_t centre, int32_t most, int64_t *record) {
    bw_run *run = pack->metric.run;
    const int32_t n = run->graph.n;
    int64_t needed = 0, *places = pack->sums;
    const int32_t size = grow_cluster(pack, centre, most, &needed), *members = pack->members;
    memset(pack->inside, 0, n * sizeof *pack->inside);
    for (int32_t i = 0; i < size; i++)
        pack->inside[members[i]] = true;
    for (int32_t i = 0; i < size; i++) {
        places[i] = mark_members(pack, &pack->trees[members[i]], size, pack->paths + i * n);
        if (!places[i]) {
            bw_note(run, centre, size, 0);
            return;
        }
    }
    for (int32_t i = 0; i < size; i++) {
        bw_spend(run, places[i]);
        route(pack, &pack->trees[members[i]], places[i], pack->paths + i * n);
    }
    record[0] = size ? bw_stretch(&pack->metric, needed) : 0;
    for (int32_t i = 0; record[0] && i < size; i++) {
        const int32_t v = members[i];
        send(pack->flows + (int64_t)v * run->graph.m, &pack->trees[v], places[i],
             pack->paths + i * n, record[0]);
        record[1 + v / WORD_BITS] |= INT64_C(1) << v % WORD_BITS;
    }
    bw_note(run, centre, size, record[0]);
}

static packing packing_new(bw_run *run, const sweep_settings *given) {
    const int32_t n = run->graph.n, m = run->graph.m, trees = given->clusters ? n : 1;
    packing pack = {.metric = bw_metric_new(run, run->memory + m, run->memory)};
    pack.flows = run->memory + 2 * m + 2 * given->root_count;
    pack.trees = BW_NEW(run, bw_path_tree, trees);
    for (int32_t i = 0; i < trees; i++)
        pack.trees[i] = bw_path_tree_new(run, n);
    pack.apart = BW_NEW(run, int64_t, trees *n);
    pack.paths = BW_NEW(run, int32_t, trees *n);
    pack.sums = BW_NEW(run, int64_t, n);
    pack.members = BW_NEW(run, int32_t, n);
    pack.inside = BW_NEW(run, bool, n);
    return pack;
}

static void note_distances(packing *pack, const bw_path_tree *tree) {
    const int32_t n = pack->metric.run->graph.n;
    int64_t *apart = pack->apart + tree->order[0] * n;
    for (int32_t v = 0; v < n; v++)
        apart[v] = BW_LONGEST_PATH;
    for (int32_t i = 0; i < tree->size; i++)
        apart[tree->order[i]] = pack->metric.distances[i];
}

BW_SEARCH(bw_pack) {
    const sweep_settings *given = settings;
    const int32_t n = run->graph.n, m = run->graph.m, count = given->root_count;
    packing pack = packing_new(run, given);
    int64_t *roots = run->memory + 2 * m, *reaches = roots + count;
    int64_t *record = pack.flows + (int64_t)count * m;
    int32_t *turns = BW_NEW(run, int32_t, count);
    for (int64_t sweep = 0; sweep < given->sweeps; sweep++) {
        bw_spend(run, m);
        bw_shrink(&pack.metric, given->decay);
        bw_permutation(&run->rng, turns, count);
        for (int32_t turn = 0; turn < count; turn++) {
            const int32_t i = turns[turn];
            bw_path_tree *tree = pack.trees + (given->clusters ? i : 0);
            bw_grow_tree(&pack.metric, roots[i], given->clusters ? n : reaches[i], tree);
            if (given->clusters)
                note_distances(&pack, tree);
            const int32_t size = pack_star(&pack, tree, pack.flows + (int64_t)i * m);
            if (size)
                reaches[i] = bw_min(size + size / 2 + SPARE, LARGEST_STAR);
            bw_note(run, roots[i], size, 0);
        }
        for (int64_t i = 0; i < given->clusters; i++, record += 2 + (n - 1) / WORD_BITS) {
            const int32_t centre = bw_below(&run->rng, n);
            pack_cluster(&pack, centre, bw_max(n >> bw_below(&run->rng, CLUSTER_SCALES), 3),
                         record);
        }
    }
}
