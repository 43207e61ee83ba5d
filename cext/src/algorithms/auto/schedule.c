#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/auto/weighted/parts.h"

enum {
    START_WORK = 200000,
    FIRST_ROUND_SWAPS = 50000,
    RACE_SWEEPS = 512,
    SMALL = 2000,
    STALE_CYCLES = 3
};

typedef struct {
    int32_t count;
    bw_recipe recipes[BW_STARTS];
} menu;

static const menu MENUS[][2] = {
    [BW_SHORTEST][BW_ON_LINE] = {5, {BW_POLISH, BW_REHEAT, BW_COLOURS, BW_SCRATCH, BW_LEVELS}},
    [BW_SHORTEST][BW_ON_RING] = {6,
                                 {BW_POLISH, BW_REHEAT, BW_LINE, BW_COLOURS, BW_SCRATCH,
                                  BW_LEVELS}},
    [BW_LONGEST][BW_ON_RING] = {6, {BW_POLISH, BW_REHEAT, BW_SCRATCH, BW_LEVELS, BW_RING, BW_LINE}},
    [BW_TOTAL][BW_ON_RING] = {5, {BW_REHEAT, BW_SCRATCH, BW_LEVELS, BW_RING, BW_LINE}},
    [BW_LONGEST][BW_ON_LINE] = {5, {BW_POLISH, BW_REHEAT, BW_SCRATCH, BW_LEVELS, BW_LINE}},
    [BW_TOTAL][BW_ON_LINE] = {4, {BW_REHEAT, BW_SCRATCH, BW_LEVELS, BW_LINE}},
};

static void try_starts(bw_run *run, bw_champion *elite, int32_t *labels) {
    bw_phase(run, BW_STARTS);
    if (run->initial)
        bw_challenge(run, elite, run->initial, run->best_value);
    bw_identity(labels, run->graph.n);
    int64_t value = bw_objective(run, labels);
    bw_load(run, labels, value);
    bw_challenge(run, elite, labels, value);
    for (int64_t i = bw_clamp(START_WORK / (run->graph.n + run->graph.m), 1, 8); i > 0; i--) {
        bw_level_start(run, labels, true);
        bw_challenge(run, elite, labels, bw_evaluate(run, labels));
    }
    bw_try_lattices(run, elite);
}

static void play(bw_rounds *rounds, int64_t *records, bw_recipe recipe, int64_t sweeps) {
    int64_t value = bw_play(rounds, recipe, sweeps);
    if (records[recipe] < 0 || bw_better(rounds->run, value, records[recipe]))
        records[recipe] = value;
}

static void race(bw_rounds *rounds, int64_t *records) {
    bw_run *run = rounds->run;
    const menu *own = &MENUS[run->objective][run->host];
    const int32_t count = rounds->net.repel ? 3 : 2;
    const bw_recipe *racers = own->recipes + own->count - count;
    int64_t sweeps = bw_clamp(FIRST_ROUND_SWAPS / run->graph.n, 32, RACE_SWEEPS / 2);
    for (int heat = 0; sweeps <= RACE_SWEEPS; heat++, sweeps *= 2) {
        if (heat < 2) {
            for (int32_t i = count - 1; i >= 0; i--)
                play(rounds, records, racers[i], sweeps);
        } else {
            bw_recipe leader = racers[0];
            for (int32_t i = 1; i < count; i++)
                if (bw_better(run, records[racers[i]], records[leader]))
                    leader = racers[i];
            play(rounds, records, leader, sweeps);
        }
        if (heat && run->objective != BW_TOTAL)
            play(rounds, records, BW_POLISH, sweeps / 2);
    }
}

static int32_t rest_of(const bw_rounds *rounds, const int64_t *records, bw_recipe recipe,
                       int64_t idle_cycles) {
    if (recipe == BW_POLISH || recipe == BW_COLOURS)
        return idle_cycles > 1 ? 2 : 1;
    if (recipe == BW_REHEAT || (recipe == BW_RING && rounds->net.n < SMALL))
        return 1;
    if (records[recipe] < 0)
        return rounds->net.n < SMALL ? 1 : 4;
    int64_t best = rounds->run->best_value, behind = llabs(records[recipe] - best) - 1;
    return behind * 16 <= best ? 1 : behind * 4 <= best ? 2 : 4;
}

static void cycle(bw_rounds *rounds, int64_t *records) {
    const menu *own = &MENUS[rounds->run->objective][rounds->run->host];
    const int32_t n = rounds->net.n, growth = n <= BW_TINY ? 48 : n < SMALL ? 16 : 3;
    int64_t sweeps = RACE_SWEEPS, improved_in = 0;
    for (int64_t number = 1;; number++) {
        const bool split = !rounds->net.repel && n < SMALL && number % 2 == 0;
        for (int32_t i = 0; i < own->count; i++) {
            if (number % rest_of(rounds, records, own->recipes[i], number - improved_in))
                continue;
            int64_t before = rounds->elite.value;
            int64_t parts = split ? bw_clamp(sweeps / RACE_SWEEPS, 1, 8) : 1;
            for (int64_t part = 0; part < parts; part++)
                play(rounds, records, own->recipes[i], sweeps / parts);
            sweeps += sweeps / growth;
            if (rounds->elite.value != before)
                improved_in = number;
        }
        if (n <= BW_TINY && number - improved_in >= STALE_CYCLES) {
            rounds->elite.value = -1;
            play(rounds, records, BW_SCRATCH, sweeps);
            improved_in = number;
        }
    }
}

BW_SEARCH(bw_auto) {
    if (run->graph.weights) {
        bw_weighted_search(run, settings);
        return;
    }
    const int32_t n = run->graph.n;
    bw_rounds rounds = {.run = run, .tolerances = settings, .elite.value = -1};
    rounds.labels = BW_NEW(run, int32_t, n);
    rounds.elite.labels = BW_NEW(run, int32_t, n);
    rounds.round.labels = BW_NEW(run, int32_t, n);
    try_starts(run, &rounds.elite, rounds.labels);
    rounds.net = bw_network_new(run, run->graph, NULL, run->ring);
    int64_t records[BW_STARTS];
    memset(records, -1, sizeof records);
    if (rounds.net.repel) {
        const int32_t colours = bw_count_colours(run);
        rounds.hope = 5 * n / (4 * colours);
        rounds.ladder = bw_ladder_new(colours);
    }
    race(&rounds, records);
    rounds.hope = 0;
    cycle(&rounds, records);
}
