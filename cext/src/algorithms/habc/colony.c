/* The twin of algorithms/habc/colony.py. */
#include "bandwise/algorithms/habc/local_search.h"
#include "bandwise/moves/ejection_chain.h"
#include "bandwise/parts/construction.h"
#include "bandwise/parts/tournament.h"

enum { INITIALIZATION, EMPLOYED, ONLOOKER, SCOUT, LOCAL_SEARCH };
enum { NO1 }; /* the other operators are their numbers of random swaps */

typedef struct {
    int64_t food_sources, limit, chain_steps, sample, local_search, operator_number, sweeps;
} habc_settings;

typedef struct {
    const habc_settings *settings;
    int32_t *sources; /* n labels each */
    int64_t *values, *idle;
    bw_labeling labeling;
    bw_builder builder;
    bw_chains chains;
    bw_room *room;
    int32_t *candidates;
} bee_colony;

static int32_t *source(const bw_run *run, const bee_colony *colony, int32_t i) {
    return colony->sources + (size_t)i * run->graph.n;
}

static void store(const bw_run *run, bee_colony *colony, int32_t i, int64_t value) {
    bw_copy(source(run, colony, i), colony->labeling.labels, run->graph.n);
    colony->values[i] = value;
    colony->idle[i] = 0;
}

static int64_t search_locally(bw_run *run, bee_colony *colony) {
    bw_phase(run, LOCAL_SEARCH);
    return bw_fast_local_search(run, &colony->labeling, colony->room, colony->candidates);
}

static void generate_neighbouring(bw_run *run, bee_colony *colony) {
    const habc_settings *settings = colony->settings;
    bw_labeling *labeling = &colony->labeling;
    if (settings->operator_number == NO1)
        bw_random_chains(run, &colony->chains, labeling, settings->chain_steps, settings->sample);
    for (int swap = 0; swap < settings->operator_number; swap++) {
        int32_t u, v;
        bw_pair(&run->rng, run->graph.n, &u, &v);
        bw_swap(labeling, u, v);
        bw_swapped(run, u, v, bw_vertex_value(run, labeling->labels, u, 0));
    }
}

static void discover(bw_run *run, bee_colony *colony, int32_t i, const int32_t *given) {
    if (!given)
        bw_construct(run, &colony->builder, colony->settings->sweeps, source(run, colony, i));
    bw_labeling_set(&colony->labeling, given ? given : source(run, colony, i), run->graph.n);
    int64_t value = bw_least_vertex_value(run, colony->labeling.labels);
    if (bw_chance(&run->rng, colony->settings->local_search))
        value = search_locally(run, colony);
    store(run, colony, i, value);
}

static void forage(bw_run *run, bee_colony *colony, int32_t i) {
    bw_labeling_set(&colony->labeling, source(run, colony, i), run->graph.n);
    bw_load(run, colony->labeling.labels, colony->values[i]);
    generate_neighbouring(run, colony);
    int64_t value = bw_chance(&run->rng, colony->settings->local_search)
                        ? search_locally(run, colony)
                        : bw_least_vertex_value(run, colony->labeling.labels);
    if (value > colony->values[i])
        store(run, colony, i, value);
}

static bee_colony new_colony(bw_run *run, const habc_settings *settings) {
    const int32_t n = run->graph.n;
    bee_colony colony = {.settings = settings};
    colony.sources = BW_NEW(run, int32_t, (size_t)settings->food_sources *n);
    colony.values = BW_NEW(run, int64_t, settings->food_sources);
    colony.idle = BW_NEW(run, int64_t, settings->food_sources);
    colony.labeling = bw_labeling_new(run);
    colony.builder = bw_builder_new(run);
    colony.chains = bw_chains_new(run);
    colony.room = BW_NEW(run, bw_room, n);
    colony.candidates = BW_NEW(run, int32_t, n);
    return colony;
}

BW_SEARCH(bw_habc) {
    bee_colony colony = new_colony(run, settings);
    const int32_t bees = colony.settings->food_sources;
    for (int32_t i = 0; i < bees; i++) {
        bw_phase(run, INITIALIZATION);
        discover(run, &colony, i, i == 0 ? run->initial : NULL);
    }
    for (;;) {
        for (int32_t i = 0; i < bees; i++)
            colony.idle[i]++;
        for (int32_t i = 0; i < bees; i++) {
            bw_phase(run, EMPLOYED);
            forage(run, &colony, i);
        }
        for (int32_t i = 0; i < bees; i++) {
            bw_phase(run, ONLOOKER);
            forage(run, &colony, bw_binary_tournament(run, colony.values, bees));
        }
        for (int32_t i = 0; i < bees; i++) {
            if (colony.idle[i] >= colony.settings->limit) {
                bw_phase(run, SCOUT);
                discover(run, &colony, i, NULL);
            }
        }
    }
}
