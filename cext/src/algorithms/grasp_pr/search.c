/* The twin of algorithms/grasp_pr/search.py. */
#include "bandwise/algorithms/grasp_pr/elite.h"
#include "bandwise/algorithms/vns/neighbourhoods.h"
#include "bandwise/parts/construction.h"

enum { CONSTRUCTION, LOCAL_SEARCH, RELINKING };
enum { SWEEPS = 2 };

typedef struct {
    int64_t elite, diversity, period;
} grasp_settings;

typedef struct {
    bw_vertex_sets sets;
    bw_elite elite;
    int32_t *trial; /* the next labeling to improve */
    int32_t *shuffled, *frontier;
    bool *reached;
    bw_label_set *unused;
} grasp;

static void grow(bw_run *run, grasp *state) {
    const bw_graph graph = run->graph;
    int32_t *labels = state->trial, *frontier = state->frontier, left = graph.n;
    for (int32_t v = 0; v < graph.n; v++) {
        labels[v] = BW_UNLABELLED;
        state->reached[v] = false;
        bw_add_label(state->unused, v);
    }
    bw_permutation(&run->rng, state->shuffled, graph.n);
    for (int32_t r = 0; left; r++) {
        frontier[0] = state->shuffled[r];
        int32_t size = !state->reached[frontier[0]];
        state->reached[frontier[0]] = true;
        while (size) {
            const int32_t index = bw_below(&run->rng, size), v = frontier[index];
            frontier[index] = frontier[--size];
            labels[v] =
                bw_take_best_label(run, &state->sets.chooser, labels, v, state->unused, left--);
            for (int32_t i = graph.offsets[v]; i < graph.offsets[v + 1]; i++) {
                const int32_t w = graph.neighbours[i];
                frontier[size] = w;
                size += !state->reached[w];
                state->reached[w] = true;
            }
        }
    }
}

/* Leaves the best labeling on the path in `trial`, and returns whether there is one. */
static bool best_on_path(bw_run *run, grasp *state, const int32_t *start, const int32_t *guide) {
    const int32_t n = run->graph.n;
    bw_vertex_sets *sets = &state->sets;
    const int32_t *labels = sets->labeling.labels;
    bw_vertex_sets_load(run, sets, start);
    bw_permutation(&run->rng, state->shuffled, n);
    int32_t best_value = 0;
    for (int32_t i = 0; i < n; i++) {
        const int32_t v = state->shuffled[i];
        if (labels[v] == guide[v])
            continue;
        bw_force_exchange(run, sets, v, sets->labeling.order[guide[v]]);
        if (sets->shortest_edge > best_value && bw_difference(labels, guide, n)) {
            bw_copy(state->trial, labels, n);
            best_value = sets->shortest_edge;
        }
    }
    return best_value > 0;
}

static void improve_and_admit(bw_run *run, grasp *state, const int32_t *labels) {
    bw_vertex_sets_load(run, &state->sets, labels);
    bw_phase(run, LOCAL_SEARCH);
    bw_local_search(run, &state->sets, bw_first_exchange, NULL);
    bw_admit(run, &state->elite, state->sets.labeling.labels, state->sets.shortest_edge);
}

static void relink(bw_run *run, grasp *state, const int32_t *start, const int32_t *guide) {
    bw_phase(run, RELINKING);
    if (best_on_path(run, state, start, guide))
        improve_and_admit(run, state, state->trial);
}

/* Relinks all pairs of the members at the outset, whom `before` has room to hold. */
static void evolve(bw_run *run, grasp *state, bw_elite *before) {
    const int32_t count = state->elite.count;
    memcpy(before->labels, state->elite.labels, (size_t)count * run->graph.n * sizeof(int32_t));
    for (int32_t i = 0; i < count; i++)
        for (int32_t j = i + 1; j < count; j++)
            relink(run, state, bw_member(run, before, i), bw_member(run, before, j));
}

BW_SEARCH(bw_grasp_pr) {
    const grasp_settings *chosen = settings;
    const int32_t n = run->graph.n;
    grasp state = {.sets = bw_vertex_sets_new(run)};
    state.elite = bw_elite_new(run, chosen->elite, chosen->diversity);
    state.trial = BW_NEW(run, int32_t, n);
    state.shuffled = BW_NEW(run, int32_t, n);
    state.frontier = BW_NEW(run, int32_t, n);
    state.reached = BW_NEW(run, bool, n);
    state.unused = bw_label_set_new(run);
    bw_builder builder = bw_builder_new(run);
    bw_elite before = bw_elite_new(run, chosen->elite, chosen->diversity);
    for (int64_t built = 1;; built++) {
        bw_phase(run, CONSTRUCTION);
        const int32_t *given = built == 1 ? run->initial : NULL;
        if (built % 2 == 0)
            grow(run, &state);
        else if (!given)
            bw_construct(run, &builder, SWEEPS, state.trial);
        improve_and_admit(run, &state, given ? given : state.trial);
        const int32_t guide = bw_below(&run->rng, state.elite.count);
        relink(run, &state, state.sets.labeling.labels, bw_member(run, &state.elite, guide));
        if (built % chosen->period == 0)
            evolve(run, &state, &before);
    }
}
