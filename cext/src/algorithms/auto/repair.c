#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/auto/penalty_avx2.h"
#include "bandwise/algorithms/auto/ramps.h"

enum { FINEST_STRIDE = 4096, VECTOR = 8, MOST_TABLED_EDGES = 64 };

typedef struct {
    bw_run *run;
    const bw_tuning *tuning;
    bw_penalty p;
    const bw_view *view;
    bw_edge_set missing;
    int64_t *free_at, step, added;
    int64_t *burdens; /* by label, the penalty of its vertex's edges */
    int32_t *misses;  /* for the 16-bit scan: by the difference of two labels, from -n on */
} state;

/* The best of the swaps seen in one step. `from` is negative while each would raise the penalty. */
typedef struct {
    int64_t delta;
    int32_t rank, from, to;
    uint32_t salt;
} choice;

BW_INLINE bool beats(const choice *best, int64_t delta, int32_t to) {
    return delta < best->delta ||
           (delta == best->delta && bw_tie_rank(to, best->salt) < best->rank);
}

BW_INLINE void consider(choice *best, int64_t delta, int32_t from, int32_t to) {
    if (beats(best, delta, to))
        *best = (choice){delta, bw_tie_rank(to, best->salt), from, to, best->salt};
}

BW_INLINE int32_t miss_of(const bw_penalty *p, int32_t arc, int32_t label) {
    return bw_miss(p, bw_limit(p, arc), label, p->at.labels[p->neighbours[arc]]);
}

static void survey(state *s) {
    const bw_penalty p = s->p;
    bw_spend(s->run, p.n + 1);
    bw_edge_set_clear(&s->missing);
    for (int32_t v = 0; v < p.n; v++) {
        int64_t burden = 0;
        BW_ARCS (arc, &p, v) {
            const int32_t miss = miss_of(&p, arc, p.at.labels[v]);
            burden += (int64_t)miss * p.strains[arc];
            if (miss && v < p.neighbours[arc])
                bw_edge_set_put(&s->missing, arc, true);
        }
        s->burdens[p.at.labels[v]] = burden;
    }
    for (int32_t difference = 1; s->misses && difference < p.n; difference++)
        s->misses[difference] = s->misses[-difference] = bw_miss(&p, p.limit, difference, 0);
}

/* Whether the burdens and the set of missing edges are what a survey would find. */
static bool is_sound(const state *s) {
    bool sound = true;
    for (int32_t v = 0; v < s->p.n; v++) {
        int64_t burden = 0;
        BW_ARCS (arc, &s->p, v) {
            const int32_t miss = miss_of(&s->p, arc, s->p.at.labels[v]);
            burden += (int64_t)miss * s->p.strains[arc];
            sound &= !miss == !s->missing.places[bw_min(arc, s->p.mates[arc])];
        }
        sound &= burden == s->burdens[s->p.at.labels[v]];
    }
    return sound;
}

/* Updates the lists for u, which has just left label `from` in a swap with `partner`. */
static void moved(state *s, int32_t u, int32_t from, int32_t partner) {
    const bw_penalty p = s->p;
    const int32_t to = p.at.labels[u];
    int64_t burden = 0;
    BW_ARCS (arc, &p, u) {
        const int32_t after = miss_of(&p, arc, to), before = miss_of(&p, arc, from);
        burden += (int64_t)after * p.strains[arc];
        if (p.neighbours[arc] == partner)
            continue;
        s->burdens[p.at.labels[p.neighbours[arc]]] += (int64_t)(after - before) * p.strains[arc];
        if (!after != !before)
            bw_edge_set_put(&s->missing, arc, after);
    }
    s->burdens[to] = burden;
}

/* Adds what the vertex at `to` would bear at `from`, but stops once that cannot beat the best. */
BW_INLINE int64_t with_partner(const bw_penalty *p, int64_t delta, int32_t from, int32_t to,
                               int64_t best) {
    const int32_t v = p->at.order[to];
    for (int32_t arc = p->offsets[v]; arc < p->offsets[v + 1] && delta <= best; arc++) {
        /* An edge between the two keeps its penalty, which both burdens have taken off. */
        const bool between = p->at.labels[p->neighbours[arc]] == from;
        delta +=
            (int64_t)p->strains[arc] * (between ? 2 * miss_of(p, arc, to) : miss_of(p, arc, from));
    }
    return delta;
}

/* The labels from `low` up to `high` for the vertex at `from`, to the good of an edge to `far`. */
typedef struct {
    int32_t from, far, limit, low, high;
} window;

/* The swap's partner can at best shed its whole burden, which bounds the delta from below and
 * rules most labels out without costing the partner. This suits any size and degree. */
static void scan_ramps(const state *s, choice *best, window w) {
    const bw_penalty p = s->p;
    const int32_t now = bw_miss(&p, w.limit, w.from, w.far);
    bw_ramps sum;
    bw_sum_ramps(&sum, &p, p.at.order[w.from], w.low, w.high);
    int64_t height = -s->burdens[w.from], slope = 0;
    for (int32_t to = w.low; to < w.high; to++) {
        height += sum.heights[to - w.low], slope += sum.slopes[to - w.low];
        const int64_t bound = height + slope * (to - w.low) - s->burdens[to];
        if (bound <= best->delta && bw_miss(&p, w.limit, to, w.far) < now && to != w.far &&
            beats(best, bound, to) && s->free_at[p.at.order[to]] <= s->step)
            consider(best, with_partner(&p, bound, w.from, to, best->delta), w.from, to);
    }
}

#if BW_HAS_AVX2
BW_AVX2 BW_INLINE __m256i low_halves(const int64_t *from) {
    const __m256 mixed =
        _mm256_shuffle_ps((__m256)bw_load_lanes(from), (__m256)bw_load_lanes(from + 4), 0x88);
    return _mm256_permute4x64_epi64((__m256i)mixed, 0xD8);
}

/* An edge's misses at eight labels. Where all edges have one limit, a table holds them. */
BW_AVX2 BW_INLINE __m256i misses_from(const state *s, bool tabled, int32_t start, int32_t far,
                                      int32_t limit) {
    if (tabled)
        return bw_load_lanes(s->misses + start - far);
    const __m256i labels =
        _mm256_add_epi32(_mm256_set1_epi32(start), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    return bw_misses(&s->p, _mm256_set1_epi32(limit), labels, _mm256_set1_epi32(far));
}

/* scan_ramps for few edges and labels of 16 bits. */
BW_AVX2 BW_INLINE void scan_lanes(const state *s, choice *best, window w, bool tabled) {
    const bw_penalty *p = &s->p;
    const int32_t u = p->at.order[w.from];
    const __m256i now = _mm256_set1_epi32(bw_miss(p, w.limit, w.from, w.far));
    const __m256i own_burden = _mm256_set1_epi32((int32_t)s->burdens[w.from]);
    for (int32_t start = w.low; start < w.high; start += VECTOR) {
        const __m256i helps =
            _mm256_cmpgt_epi32(now, misses_from(s, tabled, start, w.far, w.limit));
        if (_mm256_testz_si256(helps, helps))
            continue;
        __m256i bounds = _mm256_sub_epi32(_mm256_setzero_si256(), low_halves(s->burdens + start));
        BW_ARCS (arc, p, u) {
            const __m256i misses =
                misses_from(s, tabled, start, p->far_labels[arc], tabled ? 0 : p->limits[arc]);
            bounds =
                _mm256_add_epi32(bounds, _mm256_madd_epi16(bw_all_lanes(p->strains[arc]), misses));
        }
        bounds = _mm256_sub_epi32(bounds, own_burden);
        const __m256i hopeless =
            _mm256_cmpgt_epi32(bounds, _mm256_set1_epi32((int32_t)best->delta));
        for (uint32_t open = bw_lane_bits(_mm256_andnot_si256(hopeless, helps)); open;
             open &= open - 1) {
            const int32_t lane = __builtin_ctz(open), to = start + lane;
            if (to < w.high && beats(best, ((__v8si)bounds)[lane], to) && to != w.far &&
                s->free_at[p->at.order[to]] <= s->step)
                consider(best, bw_swap_delta_avx2(p, w.from, to), w.from, to);
        }
    }
}

BW_AVX2 static void scan_avx2(const state *s, choice *best, window w) {
    if (s->misses)
        scan_lanes(s, best, w, true);
    else
        scan_lanes(s, best, w, false);
}
#else
#define scan_avx2 scan_ramps
#endif

static void scan(const state *s, choice *best, window w, int32_t low, int32_t high) {
    bw_spend(s->run, high - low);
    w.low = low, w.high = high;
    const bool few = bw_arcs_at(s->p.net, s->p.at.order[w.from]) <= MOST_TABLED_EDGES;
    (s->p.far_labels && few ? scan_avx2 : scan_ramps)(s, best, w);
}

static void scan_round(const state *s, choice *best, window w, int32_t centre) {
    const int32_t n = s->p.n, size = (int32_t)s->tuning->window,
                  start = (centre - size / 2 + 2 * n) % n;
    scan(s, best, w, start, bw_min(n, start + size));
    if (start + size > n)
        scan(s, best, w, 0, start + size - n);
}

static void look_for_swap(const state *s, choice *best, int32_t u, int32_t other, int32_t limit) {
    const bw_penalty *p = &s->p;
    const window w = {p->at.labels[u], p->at.labels[other], .limit = limit};
    const int64_t degree = bw_arcs_at(p->net, u),
                  affordable = s->tuning->hub + bw_arcs_at(p->net, other);
    if (s->free_at[u] > s->step ||
        (degree > affordable && bw_below(&s->run->rng, degree) >= affordable))
        return;
    if (p->n <= 2 * s->tuning->window) {
        scan(s, best, w, 0, p->n);
        return;
    }
    scan_round(s, best, w, w.from);
    const int32_t draw = bw_index_below(&s->run->rng, p->repel ? p->n : 2 * limit + 1);
    scan_round(s, best, w, p->repel ? draw : w.far - limit + draw);
}

static void strain(state *s, int32_t arc) {
    const bw_penalty *p = &s->p;
    const int32_t old = p->strains[arc], m = p->net->m;
    const int32_t rise = 1 + old / (int32_t)(p->toll ? s->tuning->toll_rise : s->tuning->free_rise);
    bw_set_strain(p, arc, bw_min(bw_ceiling(p, arc), old + rise));
    const int32_t a = p->at.labels[p->neighbours[p->mates[arc]]];
    const int64_t more = (int64_t)(p->strains[arc] - old) * miss_of(p, arc, a);
    s->burdens[a] += more;
    s->burdens[p->at.labels[p->neighbours[arc]]] += more;
    s->added += rise;
    if (s->added > (p->toll ? s->tuning->toll_halving : s->tuning->free_halving) * m / 100) {
        s->added = 0;
        bw_spend(s->run, 1);
        for (int32_t each = 0; each < 2 * m; each++)
            p->strains[each] = (int16_t)((p->strains[each] + p->rests[each]) / 2);
        survey(s);
    }
}

static void repair_one(state *s) {
    bw_penalty *p = &s->p;
    bw_rng *rng = &s->run->rng;
    bw_spend(s->run, 1);
    const int32_t arc = bw_edge_set_draw(&s->missing, rng);
    const int32_t tail = p->neighbours[p->mates[arc]], head = p->neighbours[arc];
    choice best = {0, BW_WORST_RANK, -1, -1, (uint32_t)bw_next(rng) | 1};
    look_for_swap(s, &best, tail, head, bw_limit(p, arc));
    look_for_swap(s, &best, head, tail, bw_limit(p, arc));
    if (best.from >= 0) {
        const int32_t u = p->at.order[best.from], v = p->at.order[best.to];
        BW_CHECK(best.delta == bw_swap_delta(p, best.from, best.to));
        bw_make_swap(p, u, v);
        moved(s, u, best.from, v);
        moved(s, v, best.to, u);
        s->free_at[u] = s->step + 1 + bw_below(rng, s->tuning->tabu);
        s->free_at[v] = s->step + 1 + bw_below(rng, s->tuning->tabu);
        bw_report_swap(s->run, s->view, u, v, s->missing.count);
    }
    if (best.delta == 0)
        strain(s, arc);
}

static void aim(state *s, int64_t value, int64_t lead) {
    bw_aim(&s->p, value + (s->p.repel ? lead : -lead));
    survey(s);
}

void bw_repair(bw_network *net, int64_t steps, bw_champion *champion) {
    bw_run *run = net->run;
    const bw_tuning *tuning = net->tuning;
    bw_block *mark = bw_mark(run);
    const int64_t over = (net->heaviest - 1) / net->grain / tuning->repair_rest + 1;
    state s = {run, tuning, bw_penalty_new(net, 1, over, tuning->repair_most),
               .view = champion->view};
    s.missing = bw_edge_set_new(net, s.p.mates);
    s.free_at = BW_NEW(run, int64_t, net->n);
    s.burdens = BW_NEW(run, int64_t, net->n + VECTOR);
    if (s.p.far_labels && !s.p.limits)
        s.misses = BW_NEW(run, int32_t, 2 * net->n + VECTOR) + net->n;
    int64_t value = bw_value(net), stride = 1, aimed_at = 0;
    bw_challenge(champion, net, value);
    const int64_t toll = champion->value / net->typical_peak / tuning->toll_part;
    s.p.toll = bw_below(&run->rng, tuning->toll_rounds) && toll <= BW_MAX_TOLL ? (int32_t)toll : 0;
    const int64_t grain = bw_clamp(value / FINEST_STRIDE, 1, net->typical_peak);
    aim(&s, value, 1);
    for (; s.step < steps && s.missing.count; s.step++) {
        repair_one(&s);
        BW_CHECK(s.step % (1 + net->m / 64) || is_sound(&s));
        const int64_t taken = s.step - aimed_at;
        if (!s.missing.count) {
            value = bw_value(net);
            bw_challenge(champion, net, value);
            stride = taken <= net->m / tuning->easy_part ? 2 * stride : (stride + 1) / 2;
        } else if (stride > 1 && taken > net->m / tuning->hard_part) {
            stride /= 2;
        } else {
            continue;
        }
        stride = bw_clamp(stride, 1, 1 + value / grain / tuning->stride_part);
        aimed_at = s.step;
        aim(&s, value, 1 + (stride - 1) * grain);
    }
    bw_release(run, mark);
}
