#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/auto/weighted/parts.h"
#include "bandwise/algorithms/rcm.h"

enum {
    START_WORK = 200000,
    FIRST_ROUND_WORK = 40000,
    RACE_SWEEPS = 512,
    STALE_CYCLES = 3,
    SCOUT_SWEEPS = 64,
    SCOUT_WORK = 40000,
    MAX_SCOUTS = 6,
    SCOUT_REACH = 4,
    RING_HANDICAP = 32
};

typedef struct {
    int64_t tolerances[256], without;
} auto_settings;

typedef struct {
    int32_t count, racers;
    bw_recipe recipes[BW_STARTS];
} menu;

static const menu MENUS[][2] = {
    [BW_SHORTEST][BW_ON_LINE] =
        {6, 4, {BW_POLISH, BW_REHEAT, BW_COLOURS, BW_SCRATCH, BW_LEVELS, BW_CLASSES}},
    [BW_SHORTEST][BW_ON_RING] =
        {6, 4, {BW_POLISH, BW_REHEAT, BW_COLOURS, BW_SCRATCH, BW_LEVELS, BW_CLASSES}},
    [BW_LONGEST][BW_ON_LINE] = {5, 1, {BW_POLISH, BW_REHEAT, BW_SCRATCH, BW_LEVELS, BW_LINE}},
    [BW_LONGEST][BW_ON_RING] = {6,
                                2,
                                {BW_POLISH, BW_REHEAT, BW_SCRATCH, BW_LEVELS, BW_RING, BW_LINE}},
    [BW_TOTAL][BW_ON_LINE] = {4, 1, {BW_REHEAT, BW_SCRATCH, BW_LEVELS, BW_LINE}},
    [BW_TOTAL][BW_ON_RING] = {5, 2, {BW_REHEAT, BW_SCRATCH, BW_LEVELS, BW_RING, BW_LINE}},
};

typedef struct {
    bw_rounds rounds;
    menu own;
    uint64_t seed;
    int64_t records[BW_STARTS], played[BW_STARTS];
} schedule;

static void try_starts(bw_run *run, bw_champion *elite, int64_t without, int32_t *labels) {
    bw_phase(run, BW_STARTS);
    bw_try_given_orders(run, elite, labels);
    bw_rcm_labels(run, labels);
    bw_try_labels(run, elite, labels);
    if (!(without >> BW_RENUMBERING & 1))
        bw_renumber(run, labels, elite);
    for (int64_t i = bw_clamp(START_WORK / (run->graph.n + run->graph.m), 1, 8); i > 0; i--) {
        bw_level_start(run, labels, true);
        bw_try_labels(run, elite, labels);
    }
}

static void play(schedule *s, bw_recipe recipe, int64_t sweeps) {
    bw_run *run = s->rounds.run;
    if (s->rounds.without >> recipe & 1)
        return;
    run->rng = bw_seeded(s->seed + (uint64_t)(s->played[recipe]++ * BW_STARTS + recipe));
    const int64_t value = bw_play(&s->rounds, recipe, sweeps);
    if (s->records[recipe] < 0 || bw_better(run, value, s->records[recipe]))
        s->records[recipe] = value;
}

static int64_t standing(const schedule *s, int32_t recipe) {
    return s->records[recipe] + (recipe == BW_RING ? s->records[recipe] / RING_HANDICAP : 0);
}

static void sort_by_standing(const schedule *s, int32_t *racers, int32_t count) {
    for (int32_t i = 1; i < count; i++)
        for (int32_t j = i;
             j > 0 && bw_better(s->rounds.run, standing(s, racers[j]), standing(s, racers[j - 1]));
             j--)
            bw_exchange(racers, j - 1, j);
}

static int32_t tries(const bw_run *run, int64_t sweeps) {
    const bool scouting = !bw_maximise(run) && run->graph.n >= BW_SMALL && sweeps == SCOUT_SWEEPS;
    return scouting ? bw_clamp(SCOUT_WORK / run->graph.n, 1, MAX_SCOUTS) : 1;
}

static void race(schedule *s) {
    const bw_run *run = s->rounds.run;
    int32_t racers[BW_STARTS], count = 0;
    for (int32_t i = 1; i <= s->own.racers; i++)
        if (!(s->rounds.without >> s->own.recipes[s->own.count - i] & 1))
            racers[count++] = s->own.recipes[s->own.count - i];
    int64_t sweeps =
        bw_clamp(FIRST_ROUND_WORK / (run->graph.n + run->graph.m / 8), 32, RACE_SWEEPS / 2);
    play(s, BW_LATTICE, sweeps / 4);
    if (run->objective == BW_LONGEST)
        play(s, BW_POLISH, sweeps / 4);
    for (int32_t survivors = 2; sweeps <= RACE_SWEEPS; survivors = 1, sweeps *= 2) {
        for (int32_t i = 0; i < count * tries(run, sweeps); i++)
            if (i < count ||
                s->records[racers[i % count]] <= run->best_value + run->best_value / SCOUT_REACH)
                play(s, racers[i % count], sweeps);
        sort_by_standing(s, racers, count);
        count = bw_min(count, survivors);
        if (!bw_maximise(run) && count && s->records[racers[0]] > run->best_value)
            play(s, BW_REHEAT, sweeps);
        if (run->objective != BW_TOTAL)
            play(s, BW_POLISH, sweeps);
    }
    s->rounds.hope = 0;
}

static int32_t rest_of(const schedule *s, bw_recipe recipe, int64_t idle_cycles) {
    const bool small = s->rounds.net.n < BW_SMALL;
    if (recipe == BW_POLISH || recipe == BW_COLOURS)
        return idle_cycles > 1 ? 2 : 1;
    if (recipe == BW_REHEAT || (recipe == BW_RING && small))
        return 1;
    if (s->records[recipe] < 0)
        return small ? 1 : 4;
    if (recipe == BW_SCRATCH && s->rounds.net.repel && !small)
        return 1;
    int64_t best = s->rounds.run->best_value, behind = llabs(s->records[recipe] - best) - 1;
    return behind * 16 <= best ? 1 : behind * 4 <= best ? 2 : 4;
}

static void cycle(schedule *s) {
    bw_rounds *rounds = &s->rounds;
    const int32_t n = rounds->net.n, growth = n <= BW_TINY ? 48 : n < BW_SMALL ? 16 : 3;
    int64_t sweeps = RACE_SWEEPS, improved_in = 0;
    for (int64_t number = 1;; number++) {
        const bool split = !rounds->net.repel && n < BW_SMALL && number % 2 == 0;
        for (int32_t i = 0; i < s->own.count; i++) {
            if (number % rest_of(s, s->own.recipes[i], number - improved_in))
                continue;
            int64_t before = rounds->elite.value;
            int64_t parts = split ? bw_clamp(sweeps / RACE_SWEEPS, 1, 8) : 1;
            for (int64_t part = 0; part < parts; part++)
                play(s, s->own.recipes[i], sweeps / parts);
            sweeps += sweeps / growth;
            if (rounds->elite.value != before)
                improved_in = number;
        }
        if (n <= BW_TINY && number - improved_in >= STALE_CYCLES && s->played[BW_SCRATCH]) {
            rounds->elite.value = -1;
            play(s, BW_SCRATCH, sweeps);
            improved_in = number;
        }
    }
}

BW_SEARCH(bw_auto) {
    const auto_settings *given = settings;
    if (run->graph.weights) {
        bw_weighted_search(run, given->tolerances);
        return;
    }
    const int32_t n = run->graph.n;
    schedule s = {.own = MENUS[run->objective][run->host], .seed = bw_next(&run->rng)};
    memset(s.records, -1, sizeof s.records);
    bw_rounds *rounds = &s.rounds;
    *rounds = (bw_rounds){.run = run, .tolerances = given->tolerances, .without = given->without};
    rounds->labels = BW_NEW(run, int32_t, n);
    rounds->elite = (bw_champion){.labels = BW_NEW(run, int32_t, n), .value = -1};
    try_starts(run, &rounds->elite, given->without, rounds->labels);
    rounds->round = rounds->elite;
    rounds->round.labels = BW_NEW(run, int32_t, n);
    rounds->net = bw_network_new(run, run->graph, NULL, run->ring);
    if (rounds->net.repel) {
        const int32_t colours = bw_count_colours(run);
        rounds->hope = 5 * n / (4 * colours);
        rounds->ladder = bw_ladder_new(colours);
    }
    race(&s);
    cycle(&s);
}
