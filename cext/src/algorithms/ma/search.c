/* The twin of algorithms/ma/search.py. */
#include "bandwise/algorithms/ma/mutation.h"
#include "bandwise/algorithms/ma/selection.h"
#include "bandwise/moves/crossovers.h"
#include "bandwise/moves/relabel.h"
#include "bandwise/moves/swap_descent.h"
#include "bandwise/parts/survival.h"

enum { INITIALISE, CROSS, MUTATE, LOCAL_SEARCH };

typedef struct {
    int64_t population, selection, crossover, mutation, crossover_rate, mutation_rate,
        inversion_rate, invert_on_ring, tries;
} ma_settings;

typedef struct {
    const ma_settings *settings;
    bw_generation generation;
    bw_swap_scan scan;
    int32_t *crossover_room, *before;
} ma_state;

static void initialize_population(bw_run *run, const bw_generation *generation) {
    for (int32_t i = 0; i < generation->size; i++) {
        if (i == 0)
            bw_start(run, generation->labels[i]);
        else
            bw_permutation(&run->rng, generation->labels[i], run->graph.n);
        generation->values[i] = bw_evaluate(run, generation->labels[i]);
    }
}

static int64_t crossover(bw_run *run, const ma_state *state, int32_t a, int32_t b, int32_t *child) {
    int32_t *const *labels = state->generation.labels;
    const int64_t *values = state->generation.values;
    bw_phase(run, CROSS);
    if (bw_chance(&run->rng, state->settings->crossover_rate)) {
        bw_recombine(run, state->settings->crossover, labels[a], labels[b], bw_random_segment(run),
                     child, state->crossover_room);
        return bw_evaluate_after(run, labels[a], values[a], child);
    }
    int32_t fitter = values[b] < values[a] ? b : a;
    bw_copy(child, labels[fitter], run->graph.n);
    bw_load(run, child, values[fitter]);
    return values[fitter];
}

static int64_t mutated(bw_run *run, const ma_state *state, int32_t *child, int64_t value) {
    const ma_settings *settings = state->settings;
    bw_phase(run, MUTATE);
    value =
        bw_ma_mutate(run, settings->mutation, child, value, settings->mutation_rate, state->before);
    bw_offer(run, child, value);
    return bw_ma_inversion(run, child, value, settings->inversion_rate, settings->invert_on_ring,
                           state->before);
}

static int64_t local_search(bw_run *run, const ma_state *state, int32_t *best, int64_t value) {
    bw_phase(run, LOCAL_SEARCH);
    bw_load(run, best, value);
    return bw_swap_descent(run, &state->scan, best, value, state->settings->tries);
}

BW_SEARCH(bw_ma) {
    const ma_settings *chosen = settings;
    const int32_t size = chosen->population;
    const ma_state state = {
        .settings = chosen,
        .generation = bw_generation_new(run, size),
        .scan = bw_swap_scan_new(run),
        .crossover_room = bw_crossover_room(run),
        .before = BW_NEW(run, int32_t, run->graph.n),
    };
    bw_mating_pool pool = bw_mating_pool_new(run, size);
    int32_t **labels = state.generation.labels;
    int64_t *values = state.generation.values;
    bw_phase(run, INITIALISE);
    initialize_population(run, &state.generation);
    for (;;) {
        bw_ma_select(run, chosen->selection, values, size, &pool);
        for (int32_t child = size; child < 2 * size; child++) {
            int32_t a = pool.members[bw_below(&run->rng, pool.size)];
            int32_t b = pool.members[bw_below(&run->rng, pool.size)];
            int64_t value = crossover(run, &state, a, b, labels[child]);
            values[child] = mutated(run, &state, labels[child], value);
        }
        bw_survivors(run, BW_PLUS, &state.generation);
        values[0] = local_search(run, &state, labels[0], values[0]);
    }
}
