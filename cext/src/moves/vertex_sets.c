#include "bandwise/moves/vertex_sets.h"

#include "bandwise/moves/lanes.h"

bw_vertex_sets bw_vertex_sets_new(bw_run *run) {
    const int32_t n = run->graph.n;
    bw_vertex_sets sets = {.labeling = bw_labeling_new(run)};
    sets.values = BW_NEW(run, int32_t, n);
    sets.sizes = BW_NEW(run, int32_t, run->ring + 1);
    sets.affected = BW_NEW(run, int32_t, n);
    sets.new_values = BW_NEW(run, int32_t, n);
    sets.settled = BW_NEW(run, bool, n);
    sets.changes = BW_NEW(run, int32_t, run->ring + 1);
    sets.by_value = BW_NEW(run, int32_t, n);
    sets.chooser = bw_chooser_new(run);
    return sets;
}

/* Finds the least and the highest value from bounds on them. */
static void narrow_range(bw_vertex_sets *sets, int32_t low, int32_t high) {
    while (!sets->sizes[low])
        low++;
    while (!sets->sizes[high])
        high--;
    sets->shortest_edge = low;
    sets->highest_value = high;
}

void bw_vertex_sets_load(bw_run *run, bw_vertex_sets *sets, const int32_t *labels) {
    const int32_t n = run->graph.n;
    bw_spend(run, n);
    memmove(sets->labeling.labels, labels, (size_t)n * sizeof *labels);
    bw_inverse(sets->labeling.order, labels, n);
    memset(sets->sizes, 0, (size_t)(run->ring + 1) * sizeof *sets->sizes);
    for (int32_t v = 0; v < n; v++) {
        sets->values[v] = bw_nearby_value(run, &sets->labeling, v, 0);
        sets->sizes[sets->values[v]]++;
    }
    narrow_range(sets, 1, run->ring - 1);
    bw_load(run, labels, sets->shortest_edge);
    bw_offer(run, labels, sets->shortest_edge);
}

const int32_t *bw_by_value(const bw_run *run, bw_vertex_sets *sets) {
    int32_t *starts = sets->changes;
    for (int32_t value = sets->shortest_edge; value < run->ring; value++)
        starts[value + 1] = starts[value] + sets->sizes[value];
    for (int32_t v = 0; v < run->graph.n; v++)
        sets->by_value[starts[sets->values[v]]++] = v;
    memset(starts, 0, (size_t)(run->ring + 1) * sizeof *starts);
    return sets->by_value;
}

BW_INLINE void affect(bw_vertex_sets *sets, int32_t w, int32_t value, bool settled) {
    if (!sets->new_values[w])
        sets->affected[sets->affected_count++] = w;
    sets->new_values[w] = value;
    sets->settled[w] = settled;
}

static void forget_recount(bw_vertex_sets *sets) {
    for (int32_t i = 0; i < sets->affected_count; i++) {
        sets->new_values[sets->affected[i]] = 0;
        sets->settled[sets->affected[i]] = false;
    }
    sets->affected_count = 0;
}

/* Returns the least new value of the moved vertices, giving up once one is under `floor`. */
static int32_t recount_moved(const bw_run *run, bw_vertex_sets *sets, const bw_move *move,
                             int32_t floor) {
    int32_t least = run->ring;
    for (int32_t k = move->count - 1; k >= 0 && least >= floor; k--) {
        int32_t value = bw_nearby_value(run, &sets->labeling, move->vertices[k], floor);
        affect(sets, move->vertices[k], value, true);
        least = bw_min(least, value);
    }
    return least;
}

/* Whether the value of w may change if a neighbour goes from one label to another. */
BW_INLINE bool disturbs(const bw_run *run, const bw_vertex_sets *sets, int32_t w, int32_t from,
                        int32_t to) {
    const int32_t label = sets->labeling.labels[w], value = sets->values[w];
    return ((int)(bw_length(from, label, run->ring) == value) |
            (bw_length(to, label, run->ring) < value)) &&
           !sets->settled[w];
}

static void recount_one(const bw_run *run, bw_vertex_sets *sets, int32_t w, int32_t to) {
    const int32_t new_length = bw_length(to, sets->labeling.labels[w], run->ring);
    if (new_length > sets->values[w])
        affect(sets, w, bw_nearby_value(run, &sets->labeling, w, 0), true);
    else if (!sets->new_values[w] || new_length < sets->new_values[w])
        affect(sets, w, new_length, false);
}

/* A vertex is disturbed only within its own value of the old or the new label. */
static void recount_nearby(const bw_run *run, bw_vertex_sets *sets, int32_t v, int32_t from) {
    const int32_t to = sets->labeling.labels[v], centres[] = {from, to};
    for (int k = 0; k < 2; k++) {
        for (int32_t step = -sets->highest_value; step <= sets->highest_value; step++) {
            const int32_t w = bw_vertex_at(run, &sets->labeling, centres[k] + step);
            if (w >= 0 && disturbs(run, sets, w, from, to) && bw_is_neighbour(&run->graph, v, w))
                recount_one(run, sets, w, to);
        }
    }
}

#if BW_HAS_AVX2
/* The test of `disturbs` on eight neighbours at a time. Meeting one of them twice does no harm. */
BW_AVX2 static void recount_list_avx2(const bw_run *run, bw_vertex_sets *sets, int32_t v,
                                      int32_t from) {
    const int32_t *labels = sets->labeling.labels, end = run->graph.offsets[v + 1];
    const __m256i left = _mm256_set1_epi32(from), taken = _mm256_set1_epi32(labels[v]);
    const __m256i ring = _mm256_set1_epi32(run->ring);
    for (int32_t i = run->graph.offsets[v]; i < end; i += BW_LANES) {
        const int32_t *eight = run->graph.neighbours + bw_min(i, end - BW_LANES);
        const __m256i label = bw_gather(labels, eight), value = bw_gather(sets->values, eight);
        const __m256i lost = _mm256_cmpeq_epi32(value, bw_ring_lengths(left, label, ring));
        const __m256i fell = _mm256_cmpgt_epi32(value, bw_ring_lengths(taken, label, ring));
        for (uint32_t bits = bw_lane_bits(_mm256_or_si256(lost, fell)); bits; bits &= bits - 1)
            if (!sets->settled[eight[__builtin_ctz(bits)]])
                recount_one(run, sets, eight[__builtin_ctz(bits)], labels[v]);
    }
}
#endif

static void recount_neighbours(const bw_run *run, bw_vertex_sets *sets, const bw_move *move) {
    const bw_graph *graph = &run->graph;
    for (int32_t k = 0; k < move->count; k++) {
        const int32_t v = move->vertices[k], from = move->old_labels[k];
        const int32_t to = sets->labeling.labels[v];
        if (sets->highest_value < bw_degree(graph, v) / BW_SEARCH_COST) {
            recount_nearby(run, sets, v, from);
            continue;
        }
#if BW_HAS_AVX2
        if (run->vector && bw_degree(graph, v) >= BW_VECTOR_DEGREE) {
            recount_list_avx2(run, sets, v, from);
            continue;
        }
#endif
        for (int32_t i = graph->offsets[v], end = graph->offsets[v + 1]; i < end; i++)
            if (disturbs(run, sets, graph->neighbours[i], from, to))
                recount_one(run, sets, graph->neighbours[i], to);
    }
}

static bool improves(bw_vertex_sets *sets) {
    int32_t *changes = sets->changes;
    for (int32_t i = 0; i < sets->affected_count; i++) {
        changes[sets->values[sets->affected[i]]]--;
        changes[sets->new_values[sets->affected[i]]]++;
    }
    int32_t first_to_shrink = INT32_MAX, first_to_grow = INT32_MAX;
    for (int32_t i = 0; i < sets->affected_count; i++) {
        const int32_t w = sets->affected[i], left = sets->values[w], joined = sets->new_values[w];
        first_to_shrink = bw_min(first_to_shrink, changes[left] < 0 ? left : INT32_MAX);
        first_to_grow = bw_min(first_to_grow, changes[joined] > 0 ? joined : INT32_MAX);
    }
    for (int32_t i = 0; i < sets->affected_count; i++)
        changes[sets->values[sets->affected[i]]] = changes[sets->new_values[sets->affected[i]]] = 0;
    return first_to_shrink < first_to_grow;
}

static void accept(bw_run *run, bw_vertex_sets *sets, const bw_move *move) {
    int32_t low = sets->shortest_edge, high = sets->highest_value;
    for (int32_t i = 0; i < sets->affected_count; i++) {
        const int32_t w = sets->affected[i];
        sets->sizes[sets->values[w]]--;
        sets->values[w] = sets->new_values[w];
        sets->sizes[sets->values[w]]++;
        low = bw_min(low, sets->values[w]);
        high = bw_max(high, sets->values[w] < run->ring ? sets->values[w] : 0);
    }
    narrow_range(sets, low, high);
    for (int32_t k = 1; k < move->count; k++)
        bw_swapped(run, move->vertices[k - 1], move->vertices[k], sets->shortest_edge);
    bw_offer(run, sets->labeling.labels, sets->shortest_edge);
}

bool bw_accept_if_improving(bw_run *run, bw_vertex_sets *sets, const bw_move *move) {
    const int32_t least = recount_moved(run, sets, move, move->floor);
    bool improving = false;
    if (least >= move->floor) {
        recount_neighbours(run, sets, move);
        improving = least > move->floor || improves(sets);
    }
    if (improving)
        accept(run, sets, move);
    forget_recount(sets);
    return improving;
}

void bw_force_exchange(bw_run *run, bw_vertex_sets *sets, int32_t u, int32_t v) {
    bw_spend(run, 1);
    const int32_t *labels = sets->labeling.labels;
    const int32_t vertices[] = {u, v}, old_labels[] = {labels[u], labels[v]};
    const bw_move move = {vertices, old_labels, 2, 0};
    bw_swap(&sets->labeling, u, v);
    recount_moved(run, sets, &move, 0);
    recount_neighbours(run, sets, &move);
    accept(run, sets, &move);
    forget_recount(sets);
}
