#include "bandwise/parts/sieve.h"

#include "bandwise/moves/lanes.h"

/* What a swap must meet. */
typedef struct {
    int32_t limit; /* no edge may be longer */
    int32_t reach; /* the partner must have an edge this long */
    int32_t safe;  /* new edges up to this length cannot break the ceiling; negative if any can */
} demands;

BW_INLINE demands demands_of(const bw_neighbourhoods *open, bw_cost ceiling) {
    const bw_graph *graph = &open->embedding->run->graph;
    const bw_cost floor = open->lifted.floor;
    demands asked = {.limit = bw_min(ceiling.longest, graph->n / 2)};
    /* If even the floor is too high, only a partner with an edge that counts in it can help. */
    if (bw_cheaper(ceiling, floor))
        asked.reach = floor.longest -
                      (floor.longest == ceiling.longest && floor.critical == ceiling.critical);
    asked.safe =
        bw_min(ceiling.longest - (ceiling.critical < graph->m || ceiling.near_critical < graph->m),
               asked.limit);
    if (asked.safe < open->embedding->cost.longest)
        asked.safe = -1;
    return asked;
}

BW_INLINE bool ends_within(int32_t first, int32_t last, int32_t label, int32_t limit, int32_t n) {
    return bw_max(bw_length(first, label, n), bw_length(last, label, n)) <= limit;
}

/* Whether the whole span lies in the window from label - limit to label + limit. */
BW_INLINE bool span_within(int32_t first, int32_t last, int32_t label, int32_t limit, int32_t n) {
    int32_t window = bw_wrap(label - limit, n);
    int32_t begin = bw_wrap(first - window, n), end = bw_wrap(last - window, n);
    return (begin <= end) & (end <= 2 * limit);
}

static bw_verdicts sieve(const bw_neighbourhoods *open, int32_t start, int32_t count,
                         demands asked) {
    const bw_embedding *embedding = open->embedding;
    const int32_t *first = embedding->first, *last = embedding->last, *reach = embedding->reach;
    const int32_t n = embedding->run->graph.n, from = open->lifted.label;
    bw_verdicts verdicts = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        const int32_t to = bw_partner_label(open, start + i);
        if (reach[to] < asked.reach)
            continue;
        bool possible = (int)ends_within(first[from], last[from], to, asked.limit, n) &
                        ((reach[to] == 0) | ends_within(first[to], last[to], from, asked.limit, n));
        verdicts.possible |= (uint64_t)possible << i;
        if (asked.safe >= 0) {
            bool certain = (int)span_within(first[from], last[from], to, asked.safe, n) &
                           span_within(first[to], last[to], from, asked.safe, n) &
                           (open->barred[to] != open->stamp);
            verdicts.certain |= (uint64_t)certain << i;
        }
    }
    return verdicts;
}

#if BW_HAS_AVX2
BW_AVX2 BW_INLINE __m256i ends_beyond(__m256i first, __m256i last, __m256i label, __m256i limit,
                                      __m256i n) {
    __m256i longer =
        _mm256_max_epi32(bw_ring_lengths(first, label, n), bw_ring_lengths(last, label, n));
    return _mm256_cmpgt_epi32(longer, limit);
}

BW_AVX2 BW_INLINE __m256i span_beyond(__m256i first, __m256i last, __m256i label, __m256i limit,
                                      __m256i n) {
    __m256i window = bw_ring_steps(limit, label, n);
    __m256i begin = bw_ring_steps(window, first, n), end = bw_ring_steps(window, last, n);
    return _mm256_or_si256(_mm256_cmpgt_epi32(begin, end),
                           _mm256_cmpgt_epi32(end, _mm256_add_epi32(limit, limit)));
}

/* Eight partners. Those of N1 are four labels going down and four going up, taken in turns, so
 * unless they pass the end of the ring two plain loads fetch their entries. */
typedef struct {
    __m256i labels;
    bool in_two_runs;
    int32_t low, high; /* where the runs begin */
} partners;

BW_AVX2 BW_INLINE partners partners_at(const bw_neighbourhoods *open, int32_t index, int32_t n) {
    if (open->middle < 0)
        return (partners){.labels = bw_load_eight(open->all_labels + index)};
    const int32_t down = bw_wrap(open->middle - index / 2, n);
    const int32_t up = bw_wrap(open->middle + index / 2 + 1, n);
    const __m256i ring = _mm256_set1_epi32(n);
    __m256i places = _mm256_blend_epi32(_mm256_set1_epi32(down), _mm256_set1_epi32(up - n), 0xAA);
    places = _mm256_add_epi32(places, _mm256_setr_epi32(0, 0, -1, 1, -2, 2, -3, 3));
    return (partners){_mm256_min_epu32(places, _mm256_add_epi32(places, ring)),
                      down >= 3 && up + 3 < n, down - 3, up};
}

BW_AVX2 BW_INLINE __m256i entries(const int32_t *by_label, partners eight) {
    if (!eight.in_two_runs)
        return _mm256_i32gather_epi32(by_label, eight.labels, 4);
    __m256i runs = _mm256_loadu2_m128i((const __m128i *)(by_label + eight.high),
                                       (const __m128i *)(by_label + eight.low));
    return _mm256_permutevar8x32_epi32(runs, _mm256_setr_epi32(3, 4, 2, 5, 1, 6, 0, 7));
}

BW_AVX2 static bw_verdicts sieve_avx2(const bw_neighbourhoods *open, int32_t start, int32_t count,
                                      demands asked) {
    const bw_embedding *embedding = open->embedding;
    const int32_t size = embedding->run->graph.n, label = open->lifted.label;
    const __m256i n = _mm256_set1_epi32(size), from = _mm256_set1_epi32(label);
    const __m256i own_first = _mm256_set1_epi32(embedding->first[label]);
    const __m256i own_last = _mm256_set1_epi32(embedding->last[label]);
    const __m256i limit = _mm256_set1_epi32(asked.limit), safe = _mm256_set1_epi32(asked.safe);
    uint64_t impossible = 0, uncertain = asked.safe < 0 ? UINT64_MAX : 0;
    for (int32_t i = 0; i < count; i += 8) {
        const partners eight = partners_at(open, start + i, size);
        const __m256i to = eight.labels, reach = entries(embedding->reach, eight);
        const __m256i first = entries(embedding->first, eight),
                      last = entries(embedding->last, eight);
        __m256i isolated = _mm256_cmpeq_epi32(reach, _mm256_setzero_si256());
        __m256i out = _mm256_andnot_si256(isolated, ends_beyond(first, last, from, limit, n));
        out = _mm256_or_si256(out, ends_beyond(own_first, own_last, to, limit, n));
        out = _mm256_or_si256(out, _mm256_cmpgt_epi32(_mm256_set1_epi32(asked.reach), reach));
        impossible |= (uint64_t)bw_lane_bits(out) << i;
        if (asked.safe >= 0) {
            out = _mm256_cmpeq_epi32(entries(open->barred, eight), _mm256_set1_epi32(open->stamp));
            out = _mm256_or_si256(out, span_beyond(first, last, from, safe, n));
            out = _mm256_or_si256(out, span_beyond(own_first, own_last, to, safe, n));
            uncertain |= (uint64_t)bw_lane_bits(out) << i;
        }
    }
    return (bw_verdicts){_bzhi_u64(~impossible, count), _bzhi_u64(~uncertain, count)};
}
#endif

bw_verdicts bw_sieve(const bw_neighbourhoods *open, int32_t start, int32_t count, bw_cost ceiling,
                     bool want_certain) {
    demands asked = demands_of(open, ceiling);
    if (!want_certain)
        asked.safe = -1;
#if BW_HAS_AVX2
    /* On a smaller ring the idle lanes could lie more than one turn away. */
    if (open->embedding->run->vector && open->embedding->run->graph.n >= 8)
        return sieve_avx2(open, start, count, asked);
#endif
    return sieve(open, start, count, asked);
}
