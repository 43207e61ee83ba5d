#include "bandwise/algorithms/auto/parts.h"

static void centre(bw_rounds *r, bw_champion *champion) {
    if (r->has_dense_rows) {
        bw_centre_dense_rows(&r->net);
        bw_consider(champion, &r->net, bw_value(&r->net));
    }
}

void bw_open_rounds(bw_rounds *r, bw_champion elite) {
    bw_network *net = &r->net;
    r->view = elite.view, r->elite = elite, r->round = bw_champion_new(net, elite.view);
    r->twins = bw_merge_twins(net);
    r->merged = r->twins ? &r->twins->coarse : net;
    const int64_t most = bw_most_ordinary_degree(net);
    for (int32_t v = 0; v < net->n; v++)
        r->has_dense_rows |= bw_arcs_at(net, v) > most;
    const int32_t colours = bw_maximise(net->run) ? bw_count_colours(net->run) : 0;
    r->hope = colours ? net->tuning->hope * net->n / (100 * (int64_t)colours) : 0;
    r->ladder = bw_ladder_new(net, colours);
    bw_place(net, elite.labels);
    centre(r, &r->elite);
}

/* The champion for a step on a network that may only stand in for ours. */
static bw_champion *champion_for(bw_rounds *r, const bw_network *net) {
    if (net == &r->net)
        return &r->round;
    bw_champion *unseen = BW_NEW(net->run, bw_champion, 1);
    *unseen = bw_champion_new(net, NULL);
    return unseen;
}

static void lift(bw_rounds *r, const bw_champion *champion) {
    if (champion == &r->round || champion->value < 0)
        return;
    bw_place(r->merged, champion->labels);
    if (r->twins)
        bw_expand(r->twins);
    bw_consider(&r->round, &r->net, bw_value(&r->net));
}

static int64_t best_on(const bw_rounds *r, const bw_network *net) {
    return bw_scaled(r->view->best, net->n, net->span);
}

static void from_coarse(bw_network *net, bw_start_kind start, int64_t sweeps) {
    bw_plan plan = {.sweeps = sweeps};
    plan.coarsest = net->tuning->coarsest << bw_below(&net->run->rng, 3);
    plan.cyclic = net->cyclic && (start == BW_FROM_RING || start == BW_FROM_RING_GROUPS);
    plan.sliding = start == BW_FROM_GROUPS || start == BW_FROM_RING_GROUPS;
    bw_multilevel(net, plan, true);
}

static void from_colours(bw_rounds *r, int64_t sweeps) {
    const bw_tuning *tuning = r->net.tuning;
    const int64_t effort = r->net.n < tuning->small ? sweeps : sweeps / tuning->large_colour_part;
    const bw_palette palette = bw_ladder_start(&r->ladder, &r->net, effort, r->view->best);
    r->promise = (int64_t)r->net.n * palette.gap / palette.size * tuning->even_promise / 100;
}

static void build(bw_rounds *r, bw_start_kind start, bw_network *net, int64_t sweeps,
                  bw_champion *champion) {
    switch (start) {
    case BW_FROM_ELITE:
        bw_place(net, r->elite.labels);
        break;
    case BW_FROM_RANDOM:
        bw_place_at_random(net);
        break;
    case BW_FROM_LEVELS:
        bw_try_level_starts(net, champion);
        break;
    case BW_FROM_PLANES:
        bw_try_planes(net, best_on(r, net) / net->typical_peak, champion);
        break;
    case BW_FROM_LATTICE:
        bw_try_lattices(net, champion);
        break;
    case BW_FROM_CLASSES:
        bw_class_start(&r->ladder, net, sweeps, champion);
        return;
    case BW_FROM_COLOURS:
        from_colours(r, sweeps);
        break;
    case BW_FROM_SLOAN:
        bw_start_from_sloan(net);
        break;
    case BW_FROM_LINE:
    case BW_FROM_RING:
    case BW_FROM_GROUPS:
    case BW_FROM_RING_GROUPS:
        from_coarse(net, start, sweeps);
        break;
    }
    if (champion->value >= 0)
        bw_place(net, champion->labels);
    else if (start == BW_FROM_PLANES || start == BW_FROM_LATTICE)
        return;
    bw_consider(champion, net, bw_value(net));
}

static void begin(bw_rounds *r, bw_start_kind start, int64_t sweeps) {
    bw_block *mark = bw_mark(r->net.run);
    bw_network *net = start == BW_FROM_ELITE ? &r->net : r->merged, core;
    if (r->has_dense_rows && start != BW_FROM_ELITE) {
        const bool by_levels =
            start == BW_FROM_LEVELS || start == BW_FROM_LATTICE || start == BW_FROM_PLANES;
        core = bw_pruned(net, 1, by_levels ? bw_most_ordinary_degree(net) : net->n / 2);
        net = core.m ? &core : net;
    }
    bw_champion *champion = champion_for(r, net);
    build(r, start, net, sweeps, champion);
    lift(r, champion);
    if (r->round.value >= 0 && start != BW_FROM_ELITE)
        centre(r, &r->round);
    bw_release(r->net.run, mark);
}

static int64_t draw(const bw_rounds *r, int64_t low, int64_t high) {
    return bw_geometric(low, high, bw_below(&r->net.run->rng, 16), 15);
}

static void cool(const bw_rounds *r, bw_network *net, int64_t sweeps, int64_t heat, int64_t lead,
                 bw_champion *champion) {
    const int64_t best = best_on(r, net);
    int64_t goal = 0, scale, cold = 0;
    if (net->run->objective == BW_TOTAL) {
        scale = bw_scaled(best, BW_UNIT, r->net.total_weight);
    } else {
        lead = 1 + bw_below(&net->run->rng, 1 + best * lead / 100);
        goal = bw_maximise(net->run) ? bw_max(best + lead, bw_max(r->hope, r->promise))
                                     : bw_max(best - lead, 1);
        scale =
            bw_clamp(bw_scaled(goal, BW_UNIT, net->typical_peak), 1, (int64_t)net->ring * BW_UNIT);
        cold = scale * net->tuning->goal_cold / 1000;
    }
    cold = bw_max(cold, 1 + net->tuning->frozen * BW_UNIT / net->force);
    bw_anneal(net, (bw_cooling){sweeps, bw_max(scale * heat / 1000, cold), cold, goal, false},
              champion);
}

static void refine(bw_rounds *r, bw_refiner refiner, bw_network *net, int64_t sweeps, bool polish) {
    bw_champion *champion = champion_for(r, net);
    const bw_tuning *t = net->tuning;
    const int64_t slides = 2 + sweeps / t->sweeps_per_slide, n = r->merged->n;
    const int64_t share =
        n < t->small ? t->finish_part : bw_min(t->finish_from + sweeps, t->finish_part);
    const int64_t finish = sweeps * share / t->finish_part;
    int64_t effort;
    switch (refiner) {
    case BW_BY_MELT:
        cool(r, net, sweeps, draw(r, t->melt_low, t->melt_high), t->melt_lead, champion);
        break;
    case BW_BY_WARM:
        if (!bw_maximise(net->run) && bw_below(&net->run->rng, t->small) < net->n) {
            const int64_t first = draw(r, t->warm_flow_low, t->warm_flow_high);
            bw_flow(net, (bw_current){t->warm_flows * sweeps, first, true});
            bw_consider(champion, net, bw_value(net));
        } else {
            cool(r, net, sweeps, draw(r, t->warm_low, t->warm_high), t->lead, champion);
        }
        break;
    case BW_BY_SETTLE:
        effort = sweeps * t->small / (2 * (t->small + net->n));
        if (net->n < t->small)
            cool(r, net, effort, draw(r, t->settle_low, t->settle_high), t->lead, champion);
        break;
    case BW_BY_EVEN_OUT:
        cool(r, net, sweeps, draw(r, t->even_low, t->even_high), t->even_lead, champion);
        break;
    case BW_BY_REPAIR:
        effort = 1 + finish * (n + bw_min(n, t->tiny)) / t->swaps_per_repair;
        effort *= n < t->small ? t->small_repairs : t->large_repairs;
        effort *= !polish ? 1 : n <= t->tiny ? t->tiny_polish : t->polish;
        bw_repair(net, effort, champion);
        break;
    case BW_BY_SLIDE:
        effort = 2 + finish / t->sweeps_per_slide;
        if (finish >= t->sweeps_per_slide || n < t->small)
            bw_slide(net, (bw_heating){effort, t->slide_heat, t->slide_cooling}, champion);
        break;
    case BW_BY_STIR:
        bw_slide(net, (bw_heating){slides, draw(r, t->stir_low, t->stir_high), t->slide_cooling},
                 champion);
        break;
    case BW_BY_FRONTS:
        bw_renumber_by_fronts(net, sweeps, champion);
        break;
    case BW_BY_GLIDE:
        bw_glide(net, sweeps, draw(r, t->glide_low, t->glide_high), champion);
        break;
    case BW_BY_NONE:
        break;
    }
    lift(r, champion);
}

static bool sizes_alike(const bw_network *net) {
    return !memcmp(net->sizes, net->sizes + 1, (size_t)(net->n - 1) * sizeof *net->sizes);
}

static void refine_stand_ins(bw_rounds *r, bw_refiner refiner, int64_t sweeps, bool polish) {
    bw_network *net = &r->net;
    bw_block *mark = bw_mark(net->run);
    const int64_t least = r->view->best / net->tuning->prune_part / (net->ring / 2);
    if (r->twins) {
        const bool alike = sizes_alike(r->merged);
        if (refiner != BW_BY_REPAIR || alike) {
            bw_project(r->twins);
            refine(r, refiner, r->merged, sweeps, polish);
        }
        if (refiner == BW_BY_REPAIR && (polish || !alike))
            refine(r, refiner, net, sweeps, polish);
    } else if (net->run->objective == BW_LONGEST && least > net->lightest) {
        bw_network lean = bw_pruned(net, least, net->n);
        refine(r, refiner, &lean, sweeps, polish);
    } else {
        refine(r, refiner, net, sweeps, polish);
    }
    bw_release(net->run, mark);
}

int64_t bw_play(bw_rounds *r, const bw_recipe *recipe, int64_t sweeps) {
    bw_run *run = r->net.run;
    bw_phase(run, (int)recipe->phase);
    r->round.value = -1, r->promise = 0;
    begin(r, (bw_start_kind)recipe->start, sweeps);
    if (r->round.value < 0)
        return r->elite.value;
    for (int i = 0; i < BW_MOST_REFINERS && recipe->refiners[i]; i++) {
        refine_stand_ins(r, (bw_refiner)recipe->refiners[i], sweeps, recipe->phase == BW_POLISH);
        if (recipe->refiners[i] == BW_BY_WARM)
            centre(r, &r->round);
    }
    if (r->elite.value < 0 || !bw_better(run, r->elite.value, r->round.value)) {
        bw_copy(r->elite.labels, r->round.labels, r->net.n);
        r->elite.value = r->round.value;
    }
    return r->round.value;
}
