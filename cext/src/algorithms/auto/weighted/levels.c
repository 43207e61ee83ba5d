#include "bandwise/algorithms/auto/weighted/parts.h"

enum { COARSEST = 12, LEAST_SHAPE = 30, SHAPE_END = 200 };

static int32_t *by_mean_place(bw_run *run, const bw_merged_level *level, const int32_t *places,
                              const int32_t *groups, const bw_merged_level *coarse) {
    const int32_t n = level->links.n, count = coarse->links.n;
    int64_t *sums = BW_NEW(run, int64_t, count);
    int32_t *means = BW_NEW(run, int32_t, count), *ranks = BW_NEW(run, int32_t, count);
    for (int32_t v = 0; v < n; v++)
        sums[groups[v]] += (int64_t)places[v] * level->sizes[v];
    for (int32_t group = 0; group < count; group++)
        means[group] = sums[group] / coarse->sizes[group];
    bw_identity(ranks, count);
    bw_inverse(ranks, bw_sorted_by_key(run, ranks, count, means, n), count);
    return ranks;
}

static int32_t *best_of_tries(bw_run *run, const bw_merged_level *coarse, bw_group_plan plan,
                              const int32_t *guide) {
    const int32_t count = coarse->links.n;
    const bw_group_plan deeper = {plan.sweeps * 5 / 4, plan.cyclic, plan.tolerances};
    const int64_t hot = count <= COARSEST ? BW_FULL_HEAT : BW_FULL_HEAT * 3 / 10;
    const bw_heating heating = {plan.sweeps * 2 / 5, hot, BW_FULL_HEAT / 20, plan.tolerances};
    int32_t *places = BW_NEW(run, int32_t, count), *best = BW_NEW(run, int32_t, count);
    int64_t least = INT64_MAX;
    for (int tries = LEAST_SHAPE <= count && count < SHAPE_END ? 2 : 1; tries > 0; tries--) {
        bw_block *mark = bw_mark(run);
        bw_order_by_groups(run, coarse, deeper, guide, places);
        bw_weighted_chain chain = bw_weighted_chain_new(run, coarse, places, plan.cyclic);
        bw_slide_chain(&chain, heating, NULL);
        if (chain.cost < least) {
            least = chain.cost;
            bw_copy(best, chain.at.labels, count);
        }
        bw_release(run, mark);
    }
    return best;
}

void bw_order_by_groups(bw_run *run, const bw_merged_level *level, bw_group_plan plan,
                        const int32_t *guide, int32_t *places) {
    const int32_t n = level->links.n;
    if (n <= COARSEST) {
        if (guide)
            bw_copy(places, guide, n);
        else
            bw_permutation(&run->rng, places, n);
        return;
    }
    bw_block *mark = bw_mark(run);
    int32_t *groups = BW_NEW(run, int32_t, n), *members = BW_NEW(run, int32_t, n);
    const bw_merged_level coarse = bw_merge_level(run, level, guide, groups);
    const int32_t *coarse_guide = guide ? by_mean_place(run, level, guide, groups, &coarse) : NULL;
    const int32_t *best = best_of_tries(run, &coarse, plan, coarse_guide);
    int32_t *group_places = BW_NEW(run, int32_t, n);
    for (int32_t v = 0; v < n; v++) {
        group_places[v] = best[groups[v]];
        members[guide ? guide[v] : v] = v;
    }
    bw_inverse(places, bw_sorted_by_key(run, members, n, group_places, coarse.links.n), n);
    bw_release(run, mark);
}
