/* The twin of algorithms/ima.py. */
#include "bandwise/moves/crossovers.h"
#include "bandwise/moves/hill_climb.h"
#include "bandwise/parts/levels.h"
#include "bandwise/parts/survival.h"

enum { GROUP_SIZE = 4 };
enum { INITIALISE, BREED, CLIMB, SURVIVE };

typedef struct {
    int64_t population, crossover, crossover_rate, mutation_rate, survival, local_search_rate,
        local_search_steps, local_acceptance, generations, distinct;
} ima_settings;

typedef struct {
    const ima_settings *settings;
    bw_generation generation;
    bw_climber climber;
    int32_t *crossover_room, *shuffled;
} ima_state;

static void level_labeling(bw_run *run, int32_t *labels) {
    const int32_t n = run->graph.n;
    bw_block *mark = bw_mark(run);
    int32_t *visited = BW_NEW(run, int32_t, n), *level = BW_NEW(run, int32_t, n);
    bw_random_levels(run, visited, level, labels);
    int32_t parity = bw_below(&run->rng, 2), next = 0;
    for (int pass = 0; pass < 2; pass++, parity ^= 1)
        for (int32_t i = 0; i < n; i++)
            if (level[visited[i]] % 2 == parity)
                labels[visited[i]] = next++;
    bw_release(run, mark);
}

static bool repeats_earlier(int32_t *const *labels, int32_t index, int32_t n) {
    for (int32_t i = 0; i < index; i++)
        if (!memcmp(labels[i], labels[index], n * sizeof **labels))
            return true;
    return false;
}

static void init_population(bw_run *run, const ima_state *state) {
    const int32_t n = run->graph.n, level_index = run->initial != NULL;
    int32_t **labels = state->generation.labels;
    for (int32_t i = 0; i < state->generation.size; i++) {
        if (i < level_index)
            bw_start(run, labels[i]);
        else if (i == level_index)
            level_labeling(run, labels[i]);
        else
            do
                bw_permutation(&run->rng, labels[i], n);
            while (state->settings->distinct && repeats_earlier(labels, i, n));
        state->generation.values[i] = bw_evaluate(run, labels[i]);
    }
}

/* Brings the two fittest of a group to its front. */
static void select_parents(const int64_t *values, int32_t *group) {
    for (int i = 1; i < GROUP_SIZE; i++)
        for (int j = i; j > 0 && values[group[j]] > values[group[j - 1]]; j--)
            bw_exchange(group, j, j - 1);
}

static void mutation(bw_run *run, int32_t *labels, int64_t rate) {
    const int32_t n = run->graph.n;
    for (int32_t u = 0; rate && u < n; u++)
        if (bw_chance(&run->rng, rate))
            bw_exchange(labels, u, (u + 1 + bw_below(&run->rng, n - 1)) % n);
}

/* The value of a child that may well be the image of its first parent. */
static int64_t evaluate_child(bw_run *run, const bw_generation *generation, int32_t parent,
                              const int32_t *child) {
    if (memcmp(child, generation->labels[parent], run->graph.n * sizeof *child))
        return bw_evaluate(run, child);
    bw_spend(run, 1);
    bw_load(run, child, generation->values[parent]);
    return generation->values[parent];
}

/* Makes the couple's children at index `child` and, if there is room, the next. */
static void mate(bw_run *run, const ima_state *state, const int32_t *couple, int32_t child) {
    const ima_settings *settings = state->settings;
    const bw_generation *generation = &state->generation;
    bool crossing = bw_chance(&run->rng, settings->crossover_rate);
    bw_segment segment = bw_random_segment(run);
    for (int turn = 0; turn < 2 && child < 2 * generation->size; turn++, child++) {
        bw_phase(run, BREED);
        const int32_t *first = generation->labels[couple[turn]];
        const int32_t *second = generation->labels[couple[!turn]];
        int32_t *labels = generation->labels[child];
        if (crossing)
            bw_recombine(run, settings->crossover, first, second, segment, labels,
                         state->crossover_room);
        else
            bw_copy(labels, first, run->graph.n);
        mutation(run, labels, settings->mutation_rate);
        generation->values[child] = evaluate_child(run, generation, couple[turn], labels);
        if (bw_chance(&run->rng, settings->local_search_rate)) {
            bw_phase(run, CLIMB);
            generation->values[child] =
                bw_hill_climb(run, &state->climber, labels, settings->local_search_steps);
        }
    }
}

static void offspring(bw_run *run, const ima_state *state) {
    const int32_t size = state->generation.size, groups = size / GROUP_SIZE;
    for (int32_t couples = 0; 2 * couples < size; couples++) {
        if (couples % groups == 0)
            bw_permutation(&run->rng, state->shuffled, size);
        int32_t *group = state->shuffled + couples % groups * GROUP_SIZE;
        select_parents(state->generation.values, group);
        mate(run, state, group, size + 2 * couples);
    }
}

BW_SEARCH(bw_ima) {
    const ima_settings *chosen = settings;
    const ima_state state = {
        .settings = chosen,
        .generation = bw_generation_new(run, chosen->population),
        .climber = bw_climber_new(run, chosen->local_acceptance),
        .crossover_room = bw_crossover_room(run),
        .shuffled = BW_NEW(run, int32_t, chosen->population),
    };
    bw_phase(run, INITIALISE);
    init_population(run, &state);
    for (int64_t done = 0; !chosen->generations || done < chosen->generations; done++) {
        offspring(run, &state);
        bw_phase(run, SURVIVE);
        bw_survivors(run, chosen->survival, &state.generation);
    }
}
