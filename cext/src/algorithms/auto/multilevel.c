#include "bandwise/algorithms/auto/parts.h"

static int64_t spread(const bw_network *net) {
    if (!bw_bottleneck(net->run))
        return bw_spend(net->run, 1), bw_total(net);
    bw_spend(net->run, 1);
    int64_t twice = 0;
    for (int32_t v = 0; v < net->n; v++)
        BW_ARCS (arc, net, v) {
            const int64_t length =
                bw_length(net->at.labels[v], net->at.labels[net->neighbours[arc]], net->ring);
            const int64_t stretch = bw_min(length * bw_stiffness(net, arc) / BW_UNIT, 4096);
            twice += bw_or_1(net->strengths, arc) * stretch * stretch * stretch;
        }
    return twice / 2;
}

static void refine(bw_network *net, bw_plan plan, bool finest) {
    const bw_tuning *tuning = net->tuning;
    if (plan.sliding || (!bw_bottleneck(net->run) && net->n < tuning->flow_from)) {
        const int64_t sweeps = 2 + plan.sweeps / tuning->group_part;
        bw_slide(net, (bw_heating){sweeps, tuning->group_heat, tuning->group_cooling}, NULL);
    } else if (net->n < tuning->flow_from) {
        const int64_t mean = bw_min(bw_mean_length(net), net->n * BW_UNIT / tuning->shape_length);
        const int64_t hot = mean * tuning->level_heat / 1000, cold = hot / tuning->level_cooling;
        const int64_t goal = mean * tuning->level_goal / (100 * BW_UNIT) * net->typical_peak;
        bw_champion unseen = bw_champion_new(net, NULL);
        bw_anneal(net, (bw_cooling){plan.sweeps / tuning->level_part, hot, cold, goal, true},
                  &unseen);
    } else {
        const int64_t first = finest ? tuning->fine_first : tuning->coarse_first;
        bw_flow(net, (bw_current){tuning->level_flows * plan.sweeps, first, finest});
    }
}

static void order_groups(bw_contraction *level, bw_plan plan) {
    bw_network *fine = level->fine, *coarse = &level->coarse;
    const bw_tuning *tuning = fine->tuning;
    if (!plan.sliding && coarse->m >= tuning->thin_from &&
        100 * (int64_t)coarse->m > tuning->thin_share * fine->m)
        bw_thin_out(level);
    if (coarse->n <= tuning->shape_size && tuning->shape_size < fine->n) {
        int32_t *kept = BW_NEW(fine->run, int32_t, coarse->n);
        plan.sweeps /= 2;
        for (int64_t i = 0, least = INT64_MAX; i < tuning->shape_tries; i++) {
            bw_multilevel(coarse, plan, false);
            const int64_t cost = spread(coarse);
            if (cost < least)
                bw_copy(kept, coarse->at.labels, coarse->n);
            least = bw_min(least, cost);
        }
        bw_place(coarse, kept);
    } else {
        const int64_t affordable = tuning->level_cost * fine->m / bw_max(1, coarse->m);
        plan.sweeps =
            (plan.sweeps * bw_clamp(affordable, tuning->least_growth, tuning->level_growth) + 50) /
            100;
        bw_multilevel(coarse, plan, false);
    }
    bw_expand(level);
}

void bw_multilevel(bw_network *net, bw_plan plan, bool finest) {
    bw_block *mark = bw_mark(net->run);
    bw_contraction level = {.coarse.n = net->n};
    if (net->n > plan.coarsest)
        level = bw_contract(net, bw_find_leaders(net), plan.cyclic);
    const bool last = 100 * (int64_t)level.coarse.n > net->tuning->least_shrink * net->n;
    if (!last)
        order_groups(&level, plan);
    else
        bw_place_at_random(net);
    bw_release(net->run, mark);
    if (!(plan.sliding && finest && !bw_bottleneck(net->run)))
        refine(net, plan, finest);
    bw_release(net->run, mark);
}
