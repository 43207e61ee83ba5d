/* The twin of algorithms/itps/search.py. */
#include "bandwise/algorithms/itps/ceilings.h"
#include "bandwise/parts/neighbourhoods.h"

enum { DESCENT, THRESHOLD_SEARCH, PERTURBATION };

typedef struct {
    int64_t authors, keys, descent_limit, threshold_limit, p_best, p_n1, sample_size, depth, tenure,
        threshold_search, shift_insert;
} bw_itps_settings;

typedef struct {
    bw_run *run;
    const bw_itps_settings *settings;
    bw_embedding embedding;
    bw_neighbourhoods neighbourhoods;
    bw_tabu_list tabu;
    bw_cost best;
    int32_t *critical; /* the critical vertices of this iteration */
    int32_t critical_count;
} itps_search;

static bw_swap_choice best_candidate(itps_search *search, bool use_n1, bw_cost ceiling) {
    bw_swap_choice chosen = {-1, -1};
    for (int32_t i = 0; i < search->critical_count; i++)
        bw_cheapest_swap(&search->neighbourhoods, search->critical[i], use_n1, NULL, &ceiling,
                         &chosen);
    return chosen;
}

static bw_swap_choice random_candidate(itps_search *search, bool use_n1, bw_cost ceiling) {
    bw_swap_choice chosen = {-1, -1};
    int64_t listed = 0;
    for (int32_t i = 0; i < search->critical_count; i++) {
        const int32_t u = search->critical[i];
        const int32_t part = bw_admit_swaps(&search->neighbourhoods, u, use_n1, ceiling);
        if (part == 0)
            continue;
        listed += part;
        const int64_t index = bw_below(&search->run->rng, listed);
        if (index < part)
            chosen = (bw_swap_choice){u, bw_admitted_partner(&search->neighbourhoods, index)};
    }
    return chosen;
}

static bool iterate(itps_search *search, bool use_n1, bw_cost ceiling) {
    bw_run *run = search->run;
    bw_embedding *embedding = &search->embedding;
    bw_spend(run, 1);
    search->critical_count =
        bw_critical_vertices(embedding, embedding->cost.longest, search->critical);
    const bw_swap_choice swap = bw_chance(&run->rng, search->settings->p_best)
                                    ? best_candidate(search, use_n1, ceiling)
                                    : random_candidate(search, use_n1, ceiling);
    if (swap.v < 0) {
        bw_note(run, 0, 0, embedding->cost.longest);
    } else {
        bw_embedding_swap(embedding, swap.u, swap.v);
        bw_tabu_add(&search->tabu, swap.u, swap.v);
        bw_swapped(run, swap.u, swap.v, embedding->cost.longest);
    }
    search->tabu.iteration++;
    return swap.v >= 0;
}

static bool keep_if_best(itps_search *search) {
    if (!bw_cheaper(search->embedding.cost, search->best))
        return false;
    search->best = search->embedding.cost;
    bw_offer(search->run, search->embedding.labeling.labels, search->best.longest);
    return true;
}

static void descend(itps_search *search) {
    const bw_embedding *embedding = &search->embedding;
    bw_phase(search->run, DESCENT);
    bool moved = true;
    for (int64_t stalled = 0; stalled < search->settings->descent_limit;) {
        bw_cost ceiling =
            search->settings->authors ? bw_slack_ceiling(embedding, 1) : embedding->cost;
        moved = iterate(search, moved, ceiling);
        stalled = keep_if_best(search) ? 0 : stalled + 1;
    }
}

static void threshold_search(itps_search *search) {
    const bw_itps_settings *settings = search->settings;
    bw_phase(search->run, THRESHOLD_SEARCH);
    int32_t slack = 0;
    for (int64_t stalled = 0; stalled < settings->threshold_limit;) {
        if (stalled == 0) /* the best may have changed */
            slack = bw_whole_margin(search->best.longest);
        bw_cost ceiling = settings->authors ? bw_slack_ceiling(&search->embedding, slack)
                                            : bw_threshold_ceiling(&search->embedding);
        iterate(search, bw_chance(&search->run->rng, settings->p_n1), ceiling);
        stalled = keep_if_best(search) ? 0 : stalled + 1;
    }
}

static void shift_beside(itps_search *search, int32_t u, int32_t v) {
    bw_embedding *embedding = &search->embedding;
    const int32_t *labels = embedding->labeling.labels, *order = embedding->labeling.order;
    const int32_t n = search->run->graph.n, cb = embedding->cost.longest;
    const int32_t direction = bw_wrap(labels[u] + cb, n) == labels[v] ? 1 : -1;
    for (int32_t step = 1; step < cb; step++) {
        bw_spend(search->run, 1);
        bw_embedding_swap(embedding, u, order[bw_wrap(labels[u] + direction, n)]);
    }
    bw_shifted(search->run, u, direction * (cb - 1), embedding->cost.longest);
}

static void perturb(itps_search *search) {
    const bw_embedding *embedding = &search->embedding;
    bw_phase(search->run, PERTURBATION);
    const int32_t index = bw_below(&search->run->rng, embedding->counts[embedding->cost.longest]);
    const int32_t *edge = bw_critical_edge(embedding, index);
    const int32_t end = bw_below(&search->run->rng, 2);
    shift_beside(search, edge[end], edge[1 - end]);
    keep_if_best(search);
}

BW_SEARCH(bw_itps) {
    const bw_itps_settings *given = settings;
    itps_search search = {.run = run, .settings = given};
    search.embedding = bw_embedding_start(run, given->keys);
    search.tabu = bw_tabu_list_new(run, given->tenure, given->authors ? &run->rng : NULL);
    search.neighbourhoods =
        bw_neighbourhoods_new(&search.embedding, &search.tabu, given->sample_size);
    search.best = search.embedding.cost;
    search.critical = BW_NEW(run, int32_t, run->graph.n);
    for (;;) {
        for (int64_t round = 0; round < given->depth; round++) {
            descend(&search);
            if (given->threshold_search)
                threshold_search(&search);
        }
        if (given->shift_insert)
            perturb(&search);
    }
}
