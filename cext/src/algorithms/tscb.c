/* The twin of algorithms/tscb.py. */
#include "bandwise/parts/neighbourhoods.h"

enum { MILLION = 1000000, CYCLE = 0 };

typedef struct {
    int64_t critical_share, p_n2, sample_size, cycle, tenure;
} bw_tscb_settings;

typedef struct {
    const bw_tscb_settings *settings;
    bw_embedding embedding;
    bw_neighbourhoods neighbourhoods;
    bw_tabu_list tabu;
    bw_cost best;
    int32_t *critical;
} tabu_search;

static void iterate(bw_run *run, tabu_search *search, bool use_n1) {
    bw_embedding *embedding = &search->embedding;
    const int64_t scaled = search->settings->critical_share * embedding->cost.longest;
    const int32_t at_least = bw_max(1, (scaled + MILLION - 1) / MILLION);
    const int32_t count = bw_critical_vertices(embedding, at_least, search->critical);
    const int32_t u = search->critical[bw_below(&run->rng, count)];
    bw_cost ceiling = BW_ANY_COST;
    bw_swap_choice swap = {-1, -1};
    bw_cheapest_swap(&search->neighbourhoods, u, use_n1, &search->best, &ceiling, &swap);
    if (swap.v >= 0) {
        bw_embedding_swap(embedding, u, swap.v);
        bw_tabu_add(&search->tabu, u, swap.v);
        bw_swapped(run, u, swap.v, embedding->cost.longest);
        bw_offer(run, embedding->labeling.labels, embedding->cost.longest);
        if (bw_cheaper(embedding->cost, search->best))
            search->best = embedding->cost;
    } else {
        bw_note(run, 0, 0, embedding->cost.longest);
    }
    search->tabu.iteration++;
}

BW_SEARCH(bw_tscb) {
    const bw_tscb_settings *given = settings;
    tabu_search search = {.settings = given, .embedding = bw_embedding_start(run, 2)};
    search.tabu = bw_tabu_list_new(run, given->tenure, NULL);
    search.neighbourhoods =
        bw_neighbourhoods_new(&search.embedding, &search.tabu, given->sample_size);
    search.best = search.embedding.cost;
    search.critical = BW_NEW(run, int32_t, run->graph.n);
    for (int64_t cycle = given->cycle;; cycle += cycle / 4 + 1) {
        bw_phase(run, CYCLE);
        for (int64_t step = 0; step < cycle; step++) {
            bw_spend(run, 1);
            bool use_n2 = bw_chance(&run->rng, given->p_n2) && bw_below(&run->rng, cycle) >= step;
            iterate(run, &search, !use_n2);
        }
    }
}
