#include "bandwise/algorithms/auto/fences.h"
#include "bandwise/algorithms/auto/parts.h"

static const int MENU[] = {BW_LINE, BW_GROUPS, BW_STIR, BW_SCRATCH, BW_STIR};

static void order_whole_groups(bw_network *net, bw_plan plan) {
    const bw_fences *fences = net->fences;
    int32_t *leaders = BW_NEW(net->run, int32_t, net->n);
    int32_t *firsts = BW_NEW(net->run, int32_t, net->n); /* plus 1 */
    for (int32_t v = 0; v < net->n; v++) {
        const int32_t group = fences->groups[v];
        const bool alone = group == BW_FREE || fences->fixed[v];
        if (!alone && !firsts[group])
            firsts[group] = v + 1;
        leaders[v] = alone ? v : firsts[group] - 1;
    }
    bw_contraction level = bw_contract(net, leaders, net->cyclic);
    int32_t *loose = level.coarse.fences->groups;
    for (int32_t v = 0; v < level.coarse.n; v++)
        if (loose[v] != bw_opening_group(fences) && loose[v] != bw_closing_group(fences))
            loose[v] = BW_FREE;
    if (level.coarse.m)
        bw_multilevel(&level.coarse, plan, false);
    bw_expand(&level);
}

static void gather_better_way(bw_network *net) {
    const int32_t n = net->n;
    int32_t *forwards = BW_NEW(net->run, int32_t, n), *backwards = BW_NEW(net->run, int32_t, n);
    bw_copy(forwards, net->at.labels, n);
    for (int32_t v = 0; v < n; v++)
        backwards[v] = n - 1 - forwards[v];
    bw_place(net, backwards);
    bw_gather(net);
    const int64_t value = bw_value(net);
    bw_copy(backwards, net->at.labels, n);
    bw_place(net, forwards);
    bw_gather(net);
    if (value < bw_value(net))
        bw_place(net, backwards);
}

static void start(bw_network *net, bw_fences *fences, int phase, int64_t sweeps) {
    bw_block *mark = bw_mark(net->run);
    bw_plan plan = {.sweeps = sweeps, .sliding = phase != BW_LINE};
    plan.coarsest = net->tuning->coarsest << bw_below(&net->run->rng, 3);
    plan.cyclic = bw_below(&net->run->rng, 2) && net->cyclic;
    net->fences = phase == BW_LINE ? NULL : fences;
    if (phase == BW_SCRATCH)
        order_whole_groups(net, plan);
    else if (phase != BW_STIR)
        bw_multilevel(net, plan, true);
    net->fences = fences;
    gather_better_way(net);
    bw_release(net->run, mark);
}

static bw_fences *fences_of(bw_run *run) {
    const int32_t n = run->graph.n, first = run->constraints.first, last = run->constraints.last;
    bw_fences *fences = bw_fences_new(run, n, first, last);
    bw_copy(fences->groups, run->constraints.groups, n);
    for (int32_t v = 0; v < n; v++)
        if (run->initial[v] < first)
            bw_fix(fences, run->initial[v], v);
        else if (run->initial[v] >= n - last)
            bw_fix(fences, first + run->initial[v] - (n - last), v);
    return fences;
}

void bw_constrained_search(bw_run *run, const bw_tuning *tuning, const int64_t *tolerances) {
    const int32_t n = run->graph.n;
    int32_t *outer = BW_NEW(run, int32_t, n);
    bw_identity(outer, n);
    bw_network net = bw_network_of(run, outer);
    net.tuning = tuning, net.tolerances = tolerances;
    bw_fences *fences = fences_of(run);
    int32_t *kept = BW_NEW(run, int32_t, n), *shown = BW_NEW(run, int32_t, n);
    bw_view views[2] = {{outer, 0, kept, shown, views, run->best_value}};
    bw_champion elite = bw_champion_new(&net, views), round = bw_champion_new(&net, views);
    bw_copy(elite.labels, run->best_labels, n);
    elite.value = run->best_value;
    int64_t sweeps = tuning->first_sweeps;
    for (size_t turn = 0;; turn = (turn + 1) % (sizeof MENU / sizeof *MENU)) {
        bw_phase(run, MENU[turn]);
        bw_place(&net, elite.labels);
        start(&net, fences, MENU[turn], sweeps);
        round.value = -1;
        bw_consider(&round, &net, bw_value(&net));
        const int64_t low = n >= tuning->small ? tuning->slide_heat : tuning->stir_low;
        const int64_t high = MENU[turn] == BW_LINE ? tuning->stir_low : tuning->stir_high;
        const int64_t heat = bw_geometric(low, high, bw_below(&run->rng, 16), 15);
        const int64_t slides = 2 + sweeps / tuning->sweeps_per_slide;
        bw_slide(&net, (bw_heating){slides, heat, tuning->slide_cooling}, &round);
        if (round.value <= elite.value) {
            bw_copy(elite.labels, round.labels, n);
            elite.value = round.value;
        }
        sweeps += 1 + sweeps / (n < tuning->small ? tuning->small_growth : tuning->large_growth);
    }
}
