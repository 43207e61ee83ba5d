#include "bandwise/algorithms/sloan.h"
#include "bandwise/parts/front.h"

enum { ORDERING };

/* One breadth-first search. `distances` goes with `queue`, entry for entry. */
typedef struct {
    int32_t *queue, *distances;
    int32_t size, depth, width;
} levels;

typedef struct {
    bw_run *run;
    bw_pattern pattern;
    bool *reached;
    int32_t *of_degree; /* a vertex plus 1, or 0 */
    int32_t *ends;
    levels from_start, from_end, trial;
} search;

BW_INLINE int32_t degree(const search *s, int32_t v) {
    return (int32_t)(s->pattern.offsets[v + 1] - s->pattern.offsets[v]);
}

static levels levels_new(bw_run *run, int32_t n) {
    int32_t *queue = BW_NEW(run, int32_t, n + 1);
    return (levels){.queue = queue, .distances = BW_NEW(run, int32_t, n)};
}

static void exchange(levels *a, levels *b) {
    const levels kept = *a;
    *a = *b;
    *b = kept;
}

static void find_distances(search *s, int32_t root, levels *found) {
    enum { AHEAD = 8 };
    int32_t *queue = found->queue, size = 1;
    bool *reached = s->reached;
    reached[queue[0] = root] = true;
    found->depth = -1;
    found->width = 0;
    for (int32_t head = 0; head < size;) {
        found->depth++;
        found->width = bw_max(found->width, size - head);
        for (const int32_t level_end = size; head < level_end; head++) {
            bw_spend(s->run, 1);
            /* The input's numbering may be random, and then each row is a miss of the cache. */
            if (head + 2 * AHEAD < size) {
                __builtin_prefetch(s->pattern.offsets + queue[head + 2 * AHEAD]);
                __builtin_prefetch(s->pattern.entries + s->pattern.offsets[queue[head + AHEAD]]);
            }
            found->distances[head] = found->depth;
            BW_EACH_IN_ROW (s->pattern, queue[head], v) {
                queue[size] = *v;
                size += !reached[*v];
                reached[*v] = true;
            }
        }
    }
    for (int32_t i = 0; i < size; i++)
        reached[queue[i]] = false;
    found->size = size;
}

/* Lists the first vertex of each degree in the last level, by degree, and returns how many. */
static int32_t list_ends(search *s) {
    const levels from = s->from_start;
    int32_t most = 0, count = 0;
    for (int32_t i = from.size - 1; i >= 0 && from.distances[i] == from.depth; i--) {
        s->of_degree[degree(s, from.queue[i])] = from.queue[i] + 1;
        most = bw_max(most, degree(s, from.queue[i]));
    }
    for (int32_t each = 1; each <= most; each++) {
        if (s->of_degree[each])
            s->ends[count++] = s->of_degree[each] - 1;
        s->of_degree[each] = 0;
    }
    return count;
}

/* Returns the start, and leaves the distances from the end in `from_end`. */
static int32_t find_ends(search *s, int32_t root) {
    find_distances(s, root, &s->trial);
    for (int32_t i = 1; i < s->trial.size; i++)
        if (degree(s, s->trial.queue[i]) < degree(s, root))
            root = s->trial.queue[i];
    find_distances(s, root, &s->from_start);
    for (bool again = true; again;) {
        again = false;
        int32_t narrowest = s->from_start.size + 1;
        for (int32_t i = 0, count = list_ends(s); i < count && !again; i++) {
            find_distances(s, s->ends[i], &s->trial);
            if (s->trial.width >= narrowest)
                continue;
            narrowest = s->trial.width;
            again = s->trial.depth > s->from_start.depth;
            exchange(&s->trial, again ? &s->from_start : &s->from_end);
        }
    }
    return s->from_start.queue[0];
}

void bw_sloan_order(bw_run *run, bw_pattern pattern, bw_sloan_weights weights, const int32_t *roots,
                    int32_t *order) {
    bw_block *mark = bw_mark(run);
    const int32_t n = pattern.n;
    bw_front front = bw_front_new(run, pattern, false);
    search s = {.run = run, .pattern = pattern};
    s.reached = BW_NEW(run, bool, n);
    s.of_degree = BW_NEW(run, int32_t, n + 1);
    s.ends = BW_NEW(run, int32_t, n);
    s.from_start = levels_new(run, n);
    s.from_end = levels_new(run, n);
    s.trial = levels_new(run, n);
    for (int32_t i = 0; i < n; i++) {
        if (front.vertices[roots[i]].is_open)
            continue;
        int32_t *batch = s.ends, count = 1;
        batch[0] = find_ends(&s, roots[i]);
        for (int32_t j = 0; j < s.from_end.size; j++) {
            const int32_t v = s.from_end.queue[j];
            front.due[v] = -weights.distance_weight * s.from_end.distances[j];
            if (v != batch[0])
                batch[count++] = v;
        }
        bw_front_number(&front, batch, count, weights.growth_weight, false, order);
        order += count;
    }
    bw_release(run, mark);
}

void bw_sloan_labels(bw_run *run, bw_sloan_weights weights, int32_t *labels) {
    bw_block *mark = bw_mark(run);
    const bw_graph graph = run->graph;
    const bw_pattern pattern = bw_pattern_of(run, graph.n, graph.offsets, graph.neighbours, NULL);
    int32_t *order = BW_NEW(run, int32_t, graph.n);
    bw_identity(labels, graph.n);
    bw_sloan_order(run, pattern, weights, labels, order);
    bw_inverse(labels, order, graph.n);
    bw_release(run, mark);
}

BW_SEARCH(bw_sloan) {
    int32_t *labels = BW_NEW(run, int32_t, run->graph.n);
    bw_phase(run, ORDERING);
    bw_sloan_labels(run, *(const bw_sloan_weights *)settings, labels);
    bw_evaluate(run, labels);
}
