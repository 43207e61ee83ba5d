#include "bandwise/algorithms/auto/parts.h"

static int64_t traits_of(const bw_network *net) {
    const int64_t n = net->n, arcs = 2 * net->m;
    const bool dense =
        arcs >= net->tuning->dense_degree * n && net->tuning->dense_part * arcs >= n * n;
    return (dense ? BW_ROUGH : BW_SPARSE) | (net->even ? 0 : BW_ROUGH) |
           (net->cyclic ? BW_CYCLIC : 0);
}

void bw_open_schedule(bw_schedule *s, const bw_recipe *recipes, int64_t count, uint64_t seed) {
    const bw_network *net = s->rounds.merged;
    s->seed = seed;
    memset(s->records, -1, sizeof s->records);
    int32_t rows = 0;
    for (const bw_recipe *row = recipes; row < recipes + count; row++)
        if (row->objective == net->run->objective && !(row->needs & ~traits_of(net))) {
            BW_CHECK(!s->by_phase[row->phase]);
            s->menu[rows++] = s->by_phase[row->phase] = row;
        }
    while (rows--)
        if (s->menu[rows]->role == BW_RACER)
            s->racers[s->racer_count++] = (int32_t)s->menu[rows]->phase;
    const bw_tuning *t = net->tuning;
    s->hurried = net->n >= t->small &&
                 (net->run->objective == BW_LONGEST || net->run->objective == BW_TOTAL);
    const int64_t affordable =
        (s->hurried ? t->quick_work : t->first_work) / (net->n + net->m / (s->hurried ? 1 : 8));
    const int64_t most = s->hurried ? t->first_sweeps : t->race_sweeps / 2;
    s->sweeps = bw_max(s->hurried ? t->quick_sweeps : t->first_sweeps, bw_min(affordable, most));
}

static void play(bw_schedule *s, int64_t phase, int64_t sweeps) {
    bw_run *run = s->rounds.net.run;
    if (!s->by_phase[phase])
        return;
    run->rng = bw_seeded(s->seed + (uint64_t)(s->played[phase]++ * BW_PHASES + phase));
    const int64_t value = bw_play(&s->rounds, s->by_phase[phase], sweeps);
    if (s->records[phase] < 0 || bw_better(run, value, s->records[phase]))
        s->records[phase] = value;
}

static bool on_the_ring(int64_t phase) {
    return phase == BW_RING || phase == BW_RING_GROUPS;
}

static int64_t standing(const bw_schedule *s, int32_t phase) {
    const int64_t record = s->records[phase];
    return record + (on_the_ring(phase) ? record / s->rounds.net.tuning->ring_handicap : 0);
}

static void race(bw_schedule *s) {
    const bw_network *net = s->rounds.merged;
    const bw_tuning *tuning = net->tuning;
    const bw_view *view = s->rounds.view;
    int32_t *racers = s->racers, count = s->racer_count;
    const bool scouting = s->hurried && s->stages == tuning->scout_stage;
    const int64_t tries =
        scouting ? bw_clamp(tuning->scout_work / net->n, 1, tuning->most_scouts) : 1;
    for (int32_t i = 0; i < count * tries; i++)
        if (i < count ||
            s->records[racers[i % count]] <= view->best + view->best / tuning->scout_reach)
            play(s, racers[i % count], s->sweeps);
    for (int32_t i = 1; i < count; i++)
        for (int32_t j = i;
             j > 0 && bw_better(net->run, standing(s, racers[j]), standing(s, racers[j - 1])); j--)
            bw_exchange(racers, j - 1, j);
    s->racer_count = bw_min(count, s->stages <= 1 ? 2 : 1);
    if (!bw_maximise(net->run) && count && s->records[racers[0]] > view->best)
        play(s, BW_REHEAT, s->sweeps);
    play(s, BW_POLISH, s->sweeps);
    s->sweeps *= s->hurried ? tuning->quick_growth : 2;
}

static int64_t rest_of(const bw_schedule *s, int64_t phase) {
    const bw_network *net = s->rounds.merged;
    const bool small = net->n < net->tuning->small;
    if (phase == BW_POLISH || phase == BW_COLOURS)
        return s->cycles - s->improved_in > 1 ? 2 : 1;
    if (phase == BW_REHEAT || phase == BW_STIR || (on_the_ring(phase) && small))
        return 1;
    if (s->records[phase] < 0)
        return small ? 1 : net->tuning->long_rest;
    if (phase == BW_SCRATCH && bw_maximise(net->run) && !small)
        return 1;
    const int64_t best = s->rounds.view->best, behind = llabs(s->records[phase] - best) - 1;
    return behind <= best / net->tuning->near  ? 1
           : behind <= best / net->tuning->far ? 2
                                               : net->tuning->long_rest;
}

static void cycle(bw_schedule *s) {
    bw_rounds *rounds = &s->rounds;
    const bw_tuning *t = rounds->net.tuning;
    const bool tiny = rounds->merged->n <= t->tiny, small = rounds->merged->n < t->small;
    if (s->cycles++ == 0)
        s->sweeps = t->race_sweeps, rounds->hope = 0;
    bw_spend(rounds->net.run, 1);
    const int64_t growth = tiny ? t->tiny_growth : small ? t->small_growth : t->large_growth;
    for (const bw_recipe **row = s->menu; *row; row++) {
        if ((*row)->role == BW_OPENER || s->cycles % rest_of(s, (*row)->phase))
            continue;
        const int64_t before = rounds->elite.value;
        const bool split = small && s->cycles % 2 == 0;
        const int64_t parts = split ? bw_clamp(s->sweeps / t->race_sweeps, 1, t->most_splits) : 1;
        for (int64_t part = 0; part < parts; part++)
            play(s, (*row)->phase, s->sweeps / parts);
        s->sweeps += s->sweeps / growth;
        if (rounds->elite.value != before)
            s->improved_in = s->cycles;
    }
    if (tiny && s->cycles - s->improved_in >= t->stale_cycles && s->played[BW_SCRATCH]) {
        rounds->elite.value = -1;
        play(s, BW_SCRATCH, s->sweeps);
        s->improved_in = s->cycles;
    }
}

void bw_advance(bw_schedule *s) {
    const bw_network *net = s->rounds.merged;
    if (s->stages == s->hurried) {
        for (const bw_recipe **row = s->menu; *row; row++)
            if ((*row)->role == BW_OPENER)
                play(s, (*row)->phase, s->sweeps / net->tuning->opener_part);
        if (!s->hurried && !bw_maximise(net->run))
            play(s, BW_POLISH, s->sweeps / net->tuning->opener_part);
    } else if (s->cycles == 0 && s->sweeps <= net->tuning->race_sweeps) {
        race(s);
    } else {
        cycle(s);
    }
    s->stages++;
}
