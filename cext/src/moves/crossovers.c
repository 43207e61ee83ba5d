#include "bandwise/moves/crossovers.h"
#include "bandwise/moves/lanes.h"

/* The vertex that has some label in one parent and, in the low half, its label in the other.
 * As one word it takes one store. */
typedef uint64_t hop;

/* What is known of a vertex. One that has the same label in both parents is a cycle by itself. */
enum { UNVISITED = 0, ALONE = 1, FROM_FIRST = 2, FROM_SECOND = 4 };
enum { BLOCK = 8 };

BW_INLINE void link_vertex(int32_t v, int32_t in_first, int32_t in_second, hop *ahead,
                           hop *behind) {
    ahead[in_first] = (hop)v << 32 | (uint32_t)in_second;
    behind[in_second] = (hop)v << 32 | (uint32_t)in_first;
}

/* Fills both tables, by label. Similar parents leave whole blocks of vertices out. */
static void link_labels(int32_t n, const int32_t *restrict first, const int32_t *restrict second,
                        const uint8_t *restrict states, hop *restrict ahead, hop *restrict behind) {
    static const uint8_t all_alone[BLOCK] = {ALONE, ALONE, ALONE, ALONE,
                                             ALONE, ALONE, ALONE, ALONE};
    int32_t start = 0;
    for (; start + BLOCK <= n; start += BLOCK)
        if (memcmp(states + start, all_alone, BLOCK))
            for (int i = 0; i < BLOCK; i++)
                link_vertex(start + i, first[start + i], second[start + i], ahead, behind);
    for (int32_t v = start; v < n; v++)
        link_vertex(v, first[v], second[v], ahead, behind);
}

/* Goes by labels, not vertices, so that one step along a cycle is one load. Each load waits for the
 * one before, so a cycle is walked both ways at once. */
static void cycle_crossover(int32_t n, const int32_t *restrict first,
                            const int32_t *restrict second, int32_t *restrict child,
                            int32_t *restrict room) {
    hop *ahead = (hop *)room, *behind = ahead + n;
    uint8_t *states = (uint8_t *)(behind + n), cycles = 0; /* only its parity counts */
    for (int32_t v = 0; v < n; v++)
        states[v] = first[v] == second[v] ? ALONE : UNVISITED;
    link_labels(n, first, second, states, ahead, behind);
    for (uint8_t *passed = states, *start;
         (start = memchr(passed, UNVISITED, states + n - passed));) {
        for (; passed < start; passed++)
            cycles += *passed; /* only ALONE is odd */
        const uint8_t donor = *start = cycles++ % 2 ? FROM_SECOND : FROM_FIRST;
        for (uint32_t front = second[start - states], back = first[start - states];
             front != back;) {
            const hop forwards = ahead[front], backwards = behind[back];
            states[forwards >> 32] = states[backwards >> 32] = donor;
            if (forwards >> 32 == backwards >> 32)
                break;
            front = (uint32_t)forwards;
            back = (uint32_t)backwards;
        }
    }
    /* A branch here would be mispredicted at every other vertex. */
    for (int32_t v = 0; v < n; v++)
        child[v] = second[v] ^ ((first[v] ^ second[v]) & -(states[v] == FROM_FIRST));
}

static void partially_matched_crossover(int32_t n, const int32_t *restrict first,
                                        const int32_t *restrict second, bw_segment segment,
                                        int32_t *restrict child, int32_t *restrict holder) {
    bw_copy(child, second, n);
    bw_inverse(holder, second, n);
    /* Half of each swap is enough: the segment is never read again, and is copied in at the end. */
    for (int32_t v = segment.start; v < segment.stop; v++) {
        int32_t displaced = child[v], w = holder[first[v]];
        child[w] = displaced;
        holder[displaced] = w;
    }
    bw_copy(child + segment.start, first + segment.start, segment.stop - segment.start);
}

/* Appends the labels that are still free, without a branch. It may write one past the last. */
BW_INLINE int32_t *append_free(int32_t *restrict end, const int32_t *restrict labels, int32_t count,
                               const uint8_t *restrict is_free) {
#pragma GCC unroll 4
    for (int32_t i = 0; i < count; i++) {
        *end = labels[i];
        end += is_free[labels[i]];
    }
    return end;
}

#if BW_HAS_AVX2
/* Packs the free ones among eight labels together. It may write eight past the last. */
BW_AVX2 static int32_t *append_free_avx2(int32_t *end, const int32_t *labels, int32_t count,
                                         const uint8_t *is_free) {
    for (; count >= BW_LANES; count -= BW_LANES, labels += BW_LANES) {
        uint64_t flags = 0;
        for (int lane = 0; lane < BW_LANES; lane++)
            flags |= (uint64_t)is_free[labels[lane]] << 8 * lane;
        const __m128i lanes = _mm_cvtsi64_si128(_pext_u64(0x0706050403020100, flags * 0xFF));
        _mm256_storeu_si256(
            (__m256i *)end,
            _mm256_permutevar8x32_epi32(bw_load_eight(labels), _mm256_cvtepu8_epi32(lanes)));
        end += __builtin_popcountll(flags);
    }
    return append_free(end, labels, count, is_free);
}
#endif

static int32_t *append(bool vector, int32_t *end, const int32_t *labels, int32_t count,
                       const uint8_t *is_free) {
#if BW_HAS_AVX2
    if (vector)
        return append_free_avx2(end, labels, count, is_free);
#else
    (void)vector;
#endif
    return append_free(end, labels, count, is_free);
}

static void order_crossover(bool vector, int32_t n, const int32_t *restrict first,
                            const int32_t *restrict second, bw_segment segment,
                            int32_t *restrict child, int32_t *room) {
    int32_t *others = room, after = n - segment.stop;
    uint8_t *is_free = (uint8_t *)(room + n + BW_LANES);
    memset(is_free, 1, n);
#pragma GCC unroll 4
    for (int32_t v = segment.start; v < segment.stop; v++)
        is_free[first[v]] = 0;
    int32_t *end = append(vector, others, second + segment.stop, after, is_free);
    append(vector, end, second, segment.stop, is_free);
    bw_copy(child, others + after, segment.start);
    bw_copy(child + segment.start, first + segment.start, segment.stop - segment.start);
    bw_copy(child + segment.stop, others, after);
}

int32_t *bw_crossover_room(bw_run *run) {
    /* CX needs the most: two hops and a byte for each vertex. */
    return bw_alloc(run, run->graph.n + BW_LANES, 2 * sizeof(hop) + 1);
}

bw_segment bw_random_segment(bw_run *run) {
    int32_t a, b;
    bw_pair(&run->rng, run->graph.n, &a, &b);
    return (bw_segment){bw_min(a, b), bw_max(a, b) + 1};
}

void bw_recombine(const bw_run *run, bw_crossover kind, const int32_t *first, const int32_t *second,
                  bw_segment segment, int32_t *child, int32_t *room) {
    const int32_t n = run->graph.n;
    /* The usual case once a population has converged. */
    if (!memcmp(first, second, n * sizeof *first))
        bw_copy(child, first, n);
    else if (kind == BW_CX)
        cycle_crossover(n, first, second, child, room);
    else if (kind == BW_PMX)
        partially_matched_crossover(n, first, second, segment, child, room);
    else
        order_crossover(run->vector, n, first, second, segment, child, room);
}
