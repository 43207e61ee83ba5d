#include "bandwise/algorithms/auto/parts.h"

static const int32_t *outer_labels(const bw_run *run, bw_champion *champion,
                                   const int32_t *labels) {
    if (!champion->outer)
        return labels;
    for (int32_t v = 0; v < run->graph.n; v++)
        champion->outer_labels[champion->outer[v]] = labels[v];
    return champion->outer_labels;
}

void bw_challenge(bw_run *run, bw_champion *champion, const int32_t *labels, int64_t value) {
    if (champion->value >= 0 && !bw_better(run, value, champion->value))
        return;
    bw_copy(champion->labels, labels, run->graph.n);
    champion->value = value;
    if (bw_better(run, value, run->best_value))
        bw_offer(run, outer_labels(run, champion, labels), value);
}

int64_t bw_try_labels(bw_run *run, bw_champion *champion, const int32_t *labels) {
    bw_spend(run, 1);
    const int64_t value = bw_objective(run, labels);
    bw_load(run, outer_labels(run, champion, labels), value);
    bw_challenge(run, champion, labels, value);
    return value;
}

void bw_try_given_orders(bw_run *run, bw_champion *champion, int32_t *labels) {
    if (run->initial)
        bw_challenge(run, champion, run->initial, run->best_value);
    bw_identity(labels, run->graph.n);
    const int64_t value = bw_objective(run, labels);
    bw_load(run, labels, value);
    bw_challenge(run, champion, labels, value);
}
