#include "bandwise/algorithms/auto/parts.h"

enum { FROZEN = 77, SWAPS_PER_REPAIR = 72, SWEEPS_PER_SLIDE = 6, FLOWS_PER_SWEEP = 4 };

static void begin_at(bw_rounds *r, const int32_t *labels) {
    bw_network_place(&r->net, labels);
    bw_try_labels(r->run, &r->round, labels);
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
    bw_try_labels(run, &r->round, r->net.at.labels);
    if (n >= BW_SMALL)
        return;
    int32_t warmth = run->objective == BW_TOTAL ? draw_warmth(r, 20, 300) : draw_warmth(r, 5, 60);
    cool(r, sweeps * 1000 / (2000 + n), warmth, 10, 0);
}

static void from_colours(bw_rounds *r, int64_t sweeps) {
    const int64_t effort = r->net.n < BW_SMALL ? sweeps : sweeps / 4;
    const bw_palette palette = bw_ladder_start(&r->ladder, r->run, &r->net, effort, r->labels);
    begin_at(r, r->labels);
    const int64_t promised = (int64_t)r->net.n * palette.gap / palette.size;
    cool(r, sweeps, draw_warmth(r, 10, 30), 3, promised * 92 / 100);
}

static void warm_up(bw_rounds *r, int64_t sweeps) {
    bw_run *run = r->run;
    const bool sum = run->objective == BW_TOTAL;
    if (r->net.repel || bw_below(&run->rng, BW_SMALL) >= r->net.n) {
        cool(r, sweeps, sum ? draw_warmth(r, 100, 1000) : draw_warmth(r, 10, 100), 10, 0);
        return;
    }
    const int32_t first = sum ? draw_warmth(r, 500, 3000) : draw_warmth(r, 30, 200);
    bw_flow(run, &r->net, (bw_current){FLOWS_PER_SWEEP * sweeps, first, sum ? 25 : 3});
    bw_try_labels(run, &r->round, r->net.at.labels);
}

static void begin(bw_rounds *r, bw_recipe recipe, int64_t sweeps) {
    bw_run *run = r->run;
    if (recipe == BW_POLISH) {
        begin_at(r, r->elite.labels);
    } else if (recipe == BW_LATTICE) {
        bw_try_lattices(run, &r->round);
        if (r->round.value >= 0)
            begin_at(r, r->round.labels);
    } else if (recipe == BW_REHEAT) {
        begin_at(r, r->elite.labels);
        warm_up(r, sweeps);
    } else if (recipe == BW_LEVELS) {
        bw_level_start(run, r->labels, run->objective != BW_LONGEST);
        begin_at(r, r->labels);
        warm_up(r, sweeps);
    } else if (!r->net.repel) {
        from_coarse(r, recipe, sweeps);
    } else if (recipe == BW_CLASSES) {
        bw_class_start(&r->ladder, run, &r->net, sweeps, &r->round, r->labels);
        bw_network_place(&r->net, r->labels);
    } else if (recipe == BW_COLOURS) {
        from_colours(r, sweeps);
    } else {
        bw_permutation(&run->rng, r->labels, r->net.n);
        begin_at(r, r->labels);
        cool(r, sweeps, draw_warmth(r, 100, 200), 20, 0);
    }
}

static void slide(bw_rounds *r, int64_t sweeps) {
    const int64_t mean = (int64_t)((__int128_t)r->round.value * BW_UNIT / r->run->graph.m);
    const int64_t cold = 1 + FROZEN * BW_UNIT / r->net.force;
    const bw_cooling cooling = {
        .sweeps = 2 + sweeps / SWEEPS_PER_SLIDE, .hot = 1 + mean / 64, .cold = cold};
    bw_slide(r->run, &r->net, cooling, r->tolerances, &r->round);
}

static void repair(bw_rounds *r, bw_recipe recipe, int64_t sweeps) {
    const int32_t n = r->net.n;
    int64_t steps = 1 + sweeps * (n + bw_min(n, BW_TINY)) / SWAPS_PER_REPAIR;
    if (!r->net.repel)
        steps *= n < BW_SMALL ? 2 : 5;
    if (recipe == BW_POLISH)
        steps *= n <= BW_TINY ? 6 : 2;
    bw_weighting(r->run, &r->net, steps, &r->round);
}

int64_t bw_play(bw_rounds *r, bw_recipe recipe, int64_t sweeps) {
    bw_run *run = r->run;
    bw_phase(run, recipe);
    r->round.value = -1;
    begin(r, recipe, sweeps);
    if (r->round.value < 0)
        return r->elite.value;
    if (run->objective == BW_TOTAL && !(r->without >> BW_SLIDING & 1))
        slide(r, sweeps);
    if (run->objective != BW_TOTAL && !(r->without >> BW_WEIGHTING & 1))
        repair(r, recipe, sweeps);
    if (r->elite.value < 0 || !bw_better(run, r->elite.value, r->round.value)) {
        bw_copy(r->elite.labels, r->round.labels, r->net.n);
        r->elite.value = r->round.value;
    }
    return r->round.value;
}
