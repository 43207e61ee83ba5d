#include "bandwise/algorithms/auto/fences.h"
#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/rcm.h"
#include "bandwise/algorithms/sloan.h"

typedef struct {
    int64_t tolerances[256];
    bw_tuning constants[4];
    int64_t recipe_count;
    bw_recipe recipes[];
} auto_settings;

enum { PATIENCE = 1 << 16 };

/* Fills in each piece's rounds. The numbers become the labeling that the views keep. */
static bw_schedule *reduce(const bw_network *net, int32_t *numbers, int32_t *count) {
    bw_run *run = net->run;
    const int32_t n = net->n;
    int32_t *outer = BW_NEW(run, int32_t, n), *given = BW_NEW(run, int32_t, n);
    int32_t *ends = BW_NEW(run, int32_t, n + 1), *shown = BW_NEW(run, int32_t, n);
    const bool other_start = memcmp(run->best_labels, numbers, (size_t)n * sizeof *numbers);
    bw_inverse(outer, numbers, n);
    for (int32_t v = 0; other_start && v < n; v++)
        given[v] = run->best_labels[outer[v]];
    *count = bw_find_pieces(net, ends + 1);
    bw_schedule *schedules = BW_NEW(run, bw_schedule, *count);
    bw_view *views = BW_NEW(run, bw_view, *count + 1);
    for (int32_t i = 0; i < *count; i++) {
        bw_network *piece = &schedules[i].rounds.net;
        *piece = ends[i + 1] - ends[i] == n ? *net : bw_part(net, ends[i], ends[i + 1]);
        views[i] = (bw_view){outer + ends[i], ends[i], numbers, shown, views, bw_value(piece)};
    }
    for (int32_t i = 0; i < *count; i++) {
        bw_network *piece = &schedules[i].rounds.net;
        bw_champion elite = bw_champion_new(piece, views + i);
        bw_challenge(&elite, piece, views[i].best);
        if (other_start) {
            bw_sort_order(piece, given + ends[i], n);
            bw_consider(&elite, piece, bw_value(piece));
        }
        bw_open_rounds(&schedules[i].rounds, elite);
    }
    return schedules;
}

static int32_t neediest(const bw_run *run, const bw_schedule *schedules, const int64_t *spent,
                        int32_t count) {
    int32_t chosen = 0;
    for (int32_t i = 1; i < count; i++) {
        const __int128_t value = schedules[i].rounds.view->best,
                         rival = schedules[chosen].rounds.view->best;
        if (run->objective == BW_LONGEST ? value > rival : spent[i] * rival < spent[chosen] * value)
            chosen = i;
    }
    return chosen;
}

BW_SEARCH(bw_auto) {
    const auto_settings *given = settings;
    const int32_t n = run->graph.n;
    const uint64_t seed = bw_next(&run->rng);
    if (run->constraints.groups)
        bw_constrained_search(run, &given->constants[run->objective], given->tolerances);
    bw_phase(run, BW_STARTS);
    int32_t *numbers = BW_NEW(run, int32_t, n);
    bw_identity(numbers, n);
    const int64_t value = bw_objective(run, numbers);
    bw_load(run, numbers, value);
    bw_offer(run, numbers, value);

    if (run->objective == BW_ENVELOPE) {
        bw_sloan_labels(run, BW_SLOAN_DEFAULTS, numbers);
        bw_evaluate(run, numbers);
    }

    bw_rcm_labels(run, numbers);
    bw_evaluate(run, numbers);
    bw_network net = bw_network_of(run, numbers);
    net.tuning = &given->constants[run->objective];
    net.tolerances = given->tolerances;
    int32_t count;
    bw_schedule *schedules = reduce(&net, numbers, &count);
    int64_t *spent = BW_NEW(run, int64_t, count);
    for (int32_t i = 0; i < count; i++) {
        bw_open_schedule(schedules + i, given->recipes, given->recipe_count,
                         seed + ((uint64_t)i << 32));
        spent[i] = PATIENCE;
    }
    for (;;) {
        const int32_t piece = neediest(run, schedules, spent, count);
        spent[piece] -= run->evaluations;
        bw_advance(schedules + piece);
        spent[piece] += run->evaluations;
    }
}
