#include "bandwise/algorithms/auto/weighted/parts.h"

enum { START_WORK = 100000, FIRST_ROUND_MOVES = 1000000, SWAPS_PER_REPAIR = 40 };

typedef struct {
    int32_t count;
    bw_recipe recipes[9];
} menu;

static const menu TOTAL_MENU = {4, {BW_LINE, BW_REHEAT, BW_RING, BW_REHEAT}};
static const menu LONGEST_MENU = {9,
                                  {BW_LINE, BW_REHEAT, BW_POLISH, BW_RING, BW_LEVELS, BW_REHEAT,
                                   BW_POLISH, BW_SCRATCH, BW_REHEAT}};

typedef struct {
    bw_run *run;
    const int64_t *tolerances;
    bw_merged_level level;
    bw_links heaviest;
    bw_champion elite, round;
    int32_t *labels; /* room for a start */
} rounds;

static int64_t draw_heat(bw_run *run, int64_t low, int64_t high) {
    return BW_FULL_HEAT * bw_geometric(low, high, bw_below(&run->rng, 16), 15) / 1000;
}

static void start_from_groups(rounds *r, int64_t sweeps, bool cyclic, const int32_t *guide) {
    const bw_group_plan plan = {sweeps, cyclic, r->tolerances};
    bw_order_by_groups(r->run, &r->level, plan, guide, r->labels);
}

static void lower_total(rounds *r, bw_recipe recipe, int64_t sweeps) {
    bw_run *run = r->run;
    const bool cyclic = run->host == BW_ON_RING;
    int64_t hot;
    if (recipe != BW_REHEAT) {
        start_from_groups(r, sweeps, recipe == BW_RING, NULL);
        hot = draw_heat(run, 30, 300);
    } else if (bw_below(&run->rng, 2)) {
        start_from_groups(r, sweeps, cyclic, r->elite.labels);
        hot = draw_heat(run, 30, 300);
    } else {
        bw_copy(r->labels, r->elite.labels, run->graph.n);
        hot = draw_heat(run, 20, 1000);
    }
    bw_weighted_chain chain = bw_weighted_chain_new(run, &r->level, r->labels, cyclic);
    bw_slide_chain(&chain, (bw_heating){sweeps, hot, hot / 32, r->tolerances}, &r->round);
}

static void start(rounds *r, bw_recipe recipe, int64_t sweeps) {
    bw_run *run = r->run;
    if (recipe == BW_REHEAT || recipe == BW_POLISH) {
        bw_copy(r->labels, r->elite.labels, run->graph.n);
    } else if (recipe == BW_LEVELS) {
        bw_outline_level_start(run, &r->heaviest, r->labels);
    } else if (recipe == BW_SCRATCH) {
        bw_permutation(&run->rng, r->labels, run->graph.n);
    } else if (bw_below(&run->rng, 2)) {
        start_from_groups(r, sweeps, recipe == BW_RING, NULL);
    } else {
        bw_network outline = bw_outline_network(run, &r->heaviest);
        const bw_level_plan plan = {sweeps / 2, 16 << bw_below(&run->rng, 3), recipe == BW_LINE};
        bw_multilevel(run, &outline, plan, r->tolerances);
        bw_copy(r->labels, outline.at.labels, run->graph.n);
    }
}

static void lower_largest(rounds *r, bw_recipe recipe, int64_t sweeps) {
    bw_run *run = r->run;
    start(r, recipe, sweeps);
    bw_evaluate(run, r->labels);
    bw_tethers tethers = bw_tethers_new(run, &r->level.links, r->labels);
    int64_t steps = 1 + sweeps * run->graph.n / SWAPS_PER_REPAIR;
    if (recipe == BW_POLISH) {
        steps *= 2;
    } else {
        const int64_t hot =
            recipe == BW_SCRATCH ? draw_heat(run, 300, 1000) : draw_heat(run, 20, 300);
        const int64_t cold = bw_min(hot / 4, BW_FULL_HEAT / 100);
        bw_tighten_tethers(&tethers, (bw_heating){sweeps, hot, cold, r->tolerances}, &r->round);
        bw_labeling_set(&tethers.at, r->round.labels, run->graph.n);
        bw_load(run, r->round.labels, r->round.value);
    }
    bw_repair_tethers(&tethers, steps, &r->round);
}

static void play(rounds *r, bw_recipe recipe, int64_t sweeps) {
    bw_block *mark = bw_mark(r->run);
    bw_phase(r->run, recipe);
    r->round.value = -1;
    if (r->run->objective == BW_TOTAL)
        lower_total(r, recipe, sweeps);
    else
        lower_largest(r, recipe, sweeps);
    if (r->round.value <= r->elite.value) {
        bw_copy(r->elite.labels, r->round.labels, r->run->graph.n);
        r->elite.value = r->round.value;
    }
    bw_release(r->run, mark);
}

BW_SEARCH(bw_weighted_search) {
    const int32_t n = run->graph.n;
    rounds r = {.run = run, .tolerances = settings, .elite.value = -1};
    r.labels = BW_NEW(run, int32_t, n);
    r.elite.labels = BW_NEW(run, int32_t, n);
    r.round.labels = BW_NEW(run, int32_t, n);
    bw_phase(run, BW_STARTS);
    bw_try_given_orders(run, &r.elite, r.labels);
    int32_t *sizes = BW_NEW(run, int32_t, n);
    for (int32_t v = 0; v < n; v++)
        sizes[v] = 1;
    r.level = (bw_merged_level){bw_all_links(run), sizes};
    r.heaviest = bw_heaviest_links(run, &r.level.links);
    for (int64_t i = bw_clamp(START_WORK / n, 1, 8); i > 0; i--) {
        bw_outline_level_start(run, &r.heaviest, r.labels);
        bw_challenge(run, &r.elite, r.labels, bw_evaluate(run, r.labels));
    }
    const menu *own = run->objective == BW_TOTAL ? &TOTAL_MENU : &LONGEST_MENU;
    int64_t sweeps = bw_clamp(FIRST_ROUND_MOVES / n, 8, 32);
    for (int32_t i = 0;; i = (i + 1) % own->count) {
        const bool on_line = own->recipes[i] == BW_RING && run->host == BW_ON_LINE;
        play(&r, on_line ? BW_LINE : own->recipes[i], sweeps);
        sweeps += sweeps / 8;
    }
}
