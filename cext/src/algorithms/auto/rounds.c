#include "bandwise/algorithms/auto/parts.h"

enum { FROZEN = 77, SWAPS_PER_REPAIR = 72 };

static void begin_at(bw_rounds *r, const int32_t *labels) {
    bw_network_place(&r->net, labels);
    bw_evaluate(r->run, labels);
}

static int32_t draw_warmth(bw_rounds *r, int32_t low, int32_t high) {
    return bw_geometric(low, high, bw_below(&r->run->rng, 16), 15);
}

static int32_t draw_goal(bw_rounds *r, int32_t percent) {
    const int64_t best = r->run->best_value;
    int64_t lead = 1 + bw_below(&r->run->rng, 1 + best * percent / 100);
    return r->net.repel ? bw_max(best + lead, r->hope) : bw_max(best - lead, 1);
}

static void cool(bw_rounds *r, int64_t sweeps, int32_t warmth, int32_t lead_percent,
                 int32_t least) {
    bw_run *run = r->run;
    const int32_t goal = run->objective == BW_TOTAL ? 0 : bw_max(least, draw_goal(r, lead_percent));
    const int64_t scale = goal ? (int64_t)goal * BW_UNIT
                               : (int64_t)((__int128_t)run->best_value * BW_UNIT / run->graph.m);
    int64_t cold = bw_clamp(goal ? scale / 100 : 0, 1 + FROZEN * BW_UNIT / r->net.force, INT64_MAX);
    int64_t hot = bw_clamp(scale * warmth / 1000, cold, INT64_MAX);
    bw_anneal(run, &r->net, (bw_cooling){sweeps, hot, cold, goal, false}, r->tolerances, &r->round);
}

static void from_coarse(bw_rounds *r, bw_recipe recipe, int64_t sweeps) {
    bw_run *run = r->run;
    const int32_t n = run->graph.n;
    bw_level_plan plan = {sweeps / 2, n, false};
    if (recipe != BW_SCRATCH)
        plan = (bw_level_plan){sweeps / 4, 16 << bw_below(&run->rng, 3), recipe == BW_LINE};
    bw_multilevel(run, &r->net, plan, r->tolerances);
    bw_challenge(run, &r->round, r->net.at.labels, bw_evaluate(run, r->net.at.labels));
    int32_t warmth = run->objective == BW_TOTAL ? draw_warmth(r, 20, 300) : draw_warmth(r, 5, 60);
    cool(r, sweeps * 1000 / (2000 + n), warmth, 10, 0);
}

static void from_line(bw_rounds *r, int64_t sweeps) {
    bw_run *run = r->run;
    const int32_t n = run->graph.n;
    bw_block *mark = bw_mark(run);
    bw_network line = bw_network_new(run, run->graph, r->net.strengths, 2 * n);
    bw_permutation(&run->rng, r->labels, n);
    bw_network_place(&line, r->labels);
    int64_t goal = draw_goal(r, 25), hot = goal * BW_UNIT * 15 / 100;
    bw_anneal(run, &line, (bw_cooling){sweeps * 2 / 3, hot, hot / 5, goal, false}, r->tolerances,
              NULL);
    begin_at(r, line.at.labels);
    bw_release(run, mark);
    cool(r, sweeps / 3, draw_warmth(r, 30, 100), 10, 0);
}

static void from_colours(bw_rounds *r, int64_t sweeps) {
    const bw_palette palette = bw_ladder_start(&r->ladder, r->run, &r->net, sweeps, r->labels);
    begin_at(r, r->labels);
    const int64_t promised = (int64_t)r->net.n * palette.gap / palette.size;
    cool(r, sweeps, draw_warmth(r, 10, 30), 3, promised * 92 / 100);
}

int64_t bw_play(bw_rounds *r, bw_recipe recipe, int64_t sweeps) {
    bw_run *run = r->run;
    const int32_t n = run->graph.n;
    const bool sum = run->objective == BW_TOTAL;
    int64_t repairs = 1 + sweeps * (n + bw_min(n, BW_TINY)) / SWAPS_PER_REPAIR;
    bw_phase(run, recipe);
    r->round.value = -1;
    if (recipe == BW_POLISH) {
        begin_at(r, r->elite.labels);
        repairs *= n <= BW_TINY ? 6 : 2;
    } else if (recipe == BW_LEVELS || recipe == BW_REHEAT) {
        if (recipe == BW_LEVELS)
            bw_level_start(run, r->labels, run->objective != BW_LONGEST);
        begin_at(r, recipe == BW_LEVELS ? r->labels : r->elite.labels);
        cool(r, sweeps, sum ? draw_warmth(r, 100, 1000) : draw_warmth(r, 10, 100), 10, 0);
    } else if (!r->net.repel) {
        from_coarse(r, recipe, sweeps);
    } else if (recipe == BW_LINE) {
        from_line(r, sweeps);
    } else if (recipe == BW_COLOURS) {
        from_colours(r, sweeps);
    } else {
        bw_permutation(&run->rng, r->labels, n);
        begin_at(r, r->labels);
        cool(r, sweeps, draw_warmth(r, 100, 200), 20, 0);
    }
    if (!sum)
        bw_weighting(run, &r->net, repairs, &r->round);
    if (r->elite.value < 0 || !bw_better(run, r->elite.value, r->round.value)) {
        bw_copy(r->elite.labels, r->round.labels, n);
        r->elite.value = r->round.value;
    }
    return r->round.value;
}
