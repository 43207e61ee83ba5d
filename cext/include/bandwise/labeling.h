/* A labeling and its inverse, the twin of labeling.py. */
#pragma once
#include "bandwise/run.h"

typedef struct {
    int32_t *labels, *order; /* order[labels[v]] == v */
} bw_labeling;

static inline bw_labeling bw_labeling_new(bw_run *run) {
    int32_t *labels = BW_NEW(run, int32_t, run->graph.n);
    return (bw_labeling){labels, BW_NEW(run, int32_t, run->graph.n)};
}

BW_INLINE void bw_copy(int32_t *to, const int32_t *from, int32_t n) {
    memcpy(to, from, (size_t)n * sizeof *to);
}

BW_INLINE void bw_inverse(int32_t *inverted, const int32_t *permutation, int32_t n) {
#pragma GCC unroll 4
    for (int32_t i = 0; i < n; i++)
        inverted[permutation[i]] = i;
}

/* The items in a stable order of their keys, which lie below `limit`, in a new array. */
static inline int32_t *bw_sorted_by_key(bw_run *run, const int32_t *items, int32_t count,
                                        const int32_t *keys, int32_t limit) {
    int32_t *next = BW_NEW(run, int32_t, limit + 1), *sorted = BW_NEW(run, int32_t, count);
    for (int32_t i = 0; i < count; i++)
        next[keys[items[i]] + 1]++;
    for (int32_t key = 0; key < limit; key++)
        next[key + 1] += next[key];
    for (int32_t i = 0; i < count; i++)
        sorted[next[keys[items[i]]]++] = items[i];
    return sorted;
}

static inline bool bw_is_labeling(const bw_labeling *labeling, int32_t n) {
    for (int32_t v = 0; v < n; v++)
        if (labeling->labels[v] < 0 || labeling->labels[v] >= n ||
            labeling->order[labeling->labels[v]] != v)
            return false;
    return true;
}

BW_INLINE void bw_labeling_set(bw_labeling *labeling, const int32_t *labels, int32_t n) {
    bw_copy(labeling->labels, labels, n);
    bw_inverse(labeling->order, labels, n);
}

/* A new labeling that holds the warm start, or else random labels. */
static inline bw_labeling bw_labeling_start(bw_run *run) {
    bw_labeling labeling = bw_labeling_new(run);
    bw_start(run, labeling.labels);
    bw_inverse(labeling.order, labeling.labels, run->graph.n);
    return labeling;
}

BW_INLINE void bw_swap(bw_labeling *labeling, int32_t u, int32_t v) {
    int32_t label_u = labeling->labels[u], label_v = labeling->labels[v];
    labeling->labels[u] = label_v;
    labeling->labels[v] = label_u;
    labeling->order[label_v] = u;
    labeling->order[label_u] = v;
}
