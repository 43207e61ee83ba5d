/* The labels that each unplaced vertex can take in a labeling better than the best. */
#include "bandwise/algorithms/bnb.h"

BW_INLINE int32_t pattern_words(int32_t words) {
    return 2 * words + 1;
}

bw_options bw_options_new(const bw_partial *partial) {
    bw_run *run = partial->run;
    const int32_t n = partial->n, words = partial->words;
    bw_options options = {.patterns_beat = -1};
    options.vertices = BW_NEW(run, int32_t, n);
    options.counts = BW_NEW(run, int32_t, n);
    options.sets = BW_NEW(run, uint64_t, n *words);
    options.owners = BW_NEW(run, int32_t, n);
    options.unowned = BW_NEW(run, uint64_t, words);
    options.unseen = BW_NEW(run, uint64_t, words);
    if (run->objective == BW_TOTAL) {
        options.free_labels = BW_NEW(run, int32_t, n);
        options.costs = BW_NEW(run, int64_t, n *n);
        options.cheapest = BW_NEW(run, int64_t, n);
    } else {
        options.patterns = BW_NEW(run, uint64_t, n *pattern_words(words));
    }
    return options;
}

static bool may_lie_apart(const bw_run *run, int32_t a, int32_t b, int32_t distance) {
    if (run->graph.weights) /* the distance is then in labels */
        return bw_length(a, b, run->ring) <= distance;
    const int32_t n = run->graph.n, best = (int32_t)run->best_value;
    if (!bw_maximise(run))
        return bw_length(a, b, run->ring) <= distance * (best - 1);
    int32_t k = best + 1, ring = run->host == BW_ON_RING ? n : n - 1 + k;
    int32_t slack = ring - 2 * k, twice = 2 * bw_length(a, b, ring);
    return (distance % 2 ? ring - twice : twice) <= distance * slack;
}

static void draw_patterns(const bw_partial *partial, bw_options *options) {
    const int32_t n = partial->n, stride = pattern_words(partial->words);
    int32_t d = 0;
    /* Once an odd and an even distance allow everything, all greater ones do. */
    for (int32_t open_rows = 0; open_rows < 2 && d + 1 < n;) {
        uint64_t *pattern = memset(options->patterns + ++d * stride, 0, stride * sizeof *pattern);
        open_rows++;
        for (int32_t bit = 0; bit < 2 * n - 1; bit++) {
            if (may_lie_apart(partial->run, bit, n - 1, d))
                bw_flip_label(pattern, bit);
            else
                open_rows = 0;
        }
    }
    options->reach = d;
    options->patterns_beat = partial->run->best_value;
}

static void list_unplaced(const bw_partial *partial, bw_options *options) {
    const int32_t n = partial->n, *labels = partial->labels;
    int32_t size = 0, *restrict vertices = options->vertices;
    /* By way of a mask, which measured quicker than a store for every vertex. */
    for (int32_t first = 0; first < n; first += 64) {
        uint64_t unplaced = 0;
        for (int32_t v = first; v < bw_min(first + 64, n); v++)
            unplaced |= (uint64_t)(labels[v] == BW_BNB_NONE) << (v - first);
        for (; unplaced; unplaced &= unplaced - 1)
            vertices[size++] = first + __builtin_ctzll(unplaced);
    }
    options->size = size;
}

/* Fills the i-th set and returns its size. */
BW_INLINE int32_t fit(const bw_partial *partial, bw_options *options, int32_t i, int32_t words) {
    const int32_t v = options->vertices[i];
    uint64_t *restrict set = options->sets + i * words;
    memcpy(set, partial->free, words * sizeof *set);
    for (int32_t j = 0; j < partial->depth; j++) {
        int32_t u = partial->placed[j], d = partial->distances[u][v];
        if (d == BW_BNB_NONE || d > options->reach)
            continue;
        int32_t first = partial->n - 1 - partial->labels[u], shift = first & 63;
        const uint64_t *pattern = options->patterns + d * pattern_words(words) + (first >> 6);
        for (int32_t w = 0; w < words; w++)
            set[w] &= pattern[w] >> shift | pattern[w + 1] << 1 << (63 - shift);
    }
    int32_t count = 0;
    for (int32_t w = 0; w < words; w++)
        count += __builtin_popcountll(set[w]);
    return count;
}

bool bw_bottleneck_options(const bw_partial *partial, bw_options *options) {
    if (options->patterns_beat != partial->run->best_value)
        draw_patterns(partial, options);
    list_unplaced(partial, options);
    for (int32_t i = 0; i < options->size; i++) {
        bw_spend(partial->run, options->size);
        options->counts[i] = partial->words == 1 ? fit(partial, options, i, 1)
                                                 : fit(partial, options, i, partial->words);
        if (!options->counts[i]) {
            partial->failures[options->vertices[i]]++;
            return false;
        }
    }
    return true;
}

/* Fills the i-th row of costs and returns its least. */
BW_INLINE int64_t cost_labels(const bw_partial *partial, bw_options *options, int32_t i) {
    const bw_graph graph = partial->run->graph;
    const int32_t v = options->vertices[i], size = options->size, ring = partial->run->ring;
    const int32_t *free_labels = options->free_labels;
    int64_t *restrict costs = memset(options->costs + i * size, 0, size * sizeof *costs);
    for (int32_t e = graph.offsets[v], left = partial->placed_around[v]; left; e++) {
        int32_t other = partial->labels[partial->arcs[e].head];
        const uint64_t weight = (uint32_t)partial->arcs[e].weight;
        if (other == BW_BNB_NONE)
            continue;
        left--;
        for (int32_t j = 0; j < size; j++)
            costs[j] += weight * (uint32_t)bw_length(free_labels[j], other, ring);
    }
    int64_t cheapest = INT64_MAX;
    for (int32_t j = 0; j < size; j++)
        cheapest = costs[j] < cheapest ? costs[j] : cheapest;
    return cheapest;
}

BW_AVX2 static int64_t cost_labels_avx2(const bw_partial *partial, bw_options *options, int32_t i) {
    return cost_labels(partial, options, i);
}

/* Fills the i-th set with the labels that cost less than `limit` and returns its size. */
static int32_t keep_cheap(const bw_partial *partial, bw_options *options, int32_t i,
                          int64_t limit) {
    const int64_t *costs = options->costs + i * options->size;
    uint64_t *set = options->sets + i * partial->words;
    int32_t count = 0;
    /* The costs are in the order of the free labels' bits. A branch on them would often be missed.
     */
    for (int32_t w = 0; w < partial->words; w++) {
        uint64_t kept = 0;
        for (uint64_t bits = partial->free[w]; bits; bits &= bits - 1) {
            const bool cheap = *costs++ < limit;
            kept |= bits & -bits & -(uint64_t)cheap;
            count += cheap;
        }
        set[w] = kept;
    }
    return count;
}

/* At best the edges to unplaced neighbours, heaviest first, have lengths 1, 1, 2, 2, ... */
static int64_t loose_star(const bw_partial *partial, int32_t v) {
    const bw_graph *graph = &partial->run->graph;
    if (!graph->weights) {
        int64_t loose = bw_degree(graph, v) - partial->placed_around[v];
        return (loose + 1) * (loose + 1) / 4;
    }
    int64_t total = 0, loose = 0;
    for (int32_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
        if (partial->labels[partial->arcs[e].head] == BW_BNB_NONE)
            total += partial->arcs[e].weight * (loose++ / 2 + 1);
    return total;
}

bool bw_sum_options(const bw_partial *partial, bw_options *options) {
    bw_run *run = partial->run;
    list_unplaced(partial, options);
    for (int32_t w = 0, *next = options->free_labels; w < partial->words; w++)
        for (uint64_t bits = partial->free[w]; bits; bits &= bits - 1)
            *next++ = 64 * w + __builtin_ctzll(bits);
    int64_t bound = partial->values[partial->depth], stars = 0;
    for (int32_t i = 0; i < options->size; i++) {
        bw_spend(run, options->size);
        bound += options->cheapest[i] =
            run->vector ? cost_labels_avx2(partial, options, i) : cost_labels(partial, options, i);
        stars += loose_star(partial, options->vertices[i]);
    }
    int64_t room = run->best_value - bound - (stars + 1) / 2;
    if (room <= 0)
        return false;
    for (int32_t i = 0; i < options->size; i++)
        options->counts[i] = keep_cheap(partial, options, i, options->cheapest[i] + room);
    return true;
}

/* Takes the lowest label that is in both `set` and `pool` out of the pool. */
BW_INLINE int32_t take(const uint64_t *set, uint64_t *pool, int32_t words) {
    for (int32_t w = 0; w < words; w++) {
        uint64_t both = set[w] & pool[w];
        if (both) {
            pool[w] ^= both & -both;
            return 64 * w + __builtin_ctzll(both);
        }
    }
    return BW_BNB_NONE;
}

/* Depth first, unlike the reference: only whether a chain exists affects the trajectory. */
static bool augment(bw_options *options, int32_t i, int32_t words) {
    const uint64_t *set = options->sets + i * words;
    int32_t label = take(set, options->unowned, words);
    if (label == BW_BNB_NONE) {
        do {
            label = take(set, options->unseen, words);
            if (label == BW_BNB_NONE)
                return false;
        } while (!augment(options, options->owners[label], words));
    }
    options->owners[label] = i;
    return true;
}

bool bw_can_match(const bw_partial *partial, bw_options *options) {
    const size_t bytes = partial->words * sizeof *partial->free;
    memcpy(options->unowned, partial->free, bytes);
    for (int32_t i = 0; i < options->size; i++) {
        bw_spend(partial->run, 1);
        memcpy(options->unseen, partial->free, bytes);
        if (!augment(options, i, partial->words)) {
            partial->failures[options->vertices[i]]++;
            return false;
        }
    }
    return true;
}
