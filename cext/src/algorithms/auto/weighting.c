#include "bandwise/algorithms/auto/network_avx2.h"
#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/auto/ramps.h"

enum { WINDOW = 128, HUB = 256, VECTOR = 8, MOST_TABLED_EDGES = 64 };
_Static_assert(2 * WINDOW <= BW_MAX_RAMP_PLACES, "a scan takes up to two windows");

typedef struct {
    bw_run *run;
    bw_network *net;
    const bw_champion *champion;
    bw_edge_set violated;
    int64_t *free_at, step, added;
    int64_t *burdens;   /* by label, the weighted penalty of its vertex's edges */
    int32_t *penalties; /* for the 16-bit scan: by the difference of two labels, from -n on */
} state;

static void survey(state *s) {
    const bw_network *net = s->net;
    const int32_t *labels = net->at.labels, n = net->n;
    bw_spend(s->run, n);
    bw_edge_set_clear(&s->violated);
    for (int32_t v = 0; v < n; v++) {
        int64_t burden = 0;
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++) {
            int32_t penalty = bw_penalty(net, labels[v], labels[net->neighbours[arc]]);
            burden += (int64_t)penalty * net->weights[arc];
            if (penalty && v < net->neighbours[arc])
                bw_edge_set_put(&s->violated, net, arc, true);
        }
        s->burdens[labels[v]] = burden;
    }
    if (s->penalties)
        for (int32_t difference = 1; difference < n; difference++)
            s->penalties[difference] = s->penalties[-difference] = bw_penalty(net, difference, 0);
}

/* Updates the lists for u, which has just left label `from` in a swap with `partner`. */
static void moved(state *s, int32_t u, int32_t from, int32_t partner) {
    const bw_network *net = s->net;
    const int32_t to = net->at.labels[u];
    int64_t burden = 0;
    for (int32_t arc = net->offsets[u]; arc < net->offsets[u + 1]; arc++) {
        int32_t far = net->at.labels[net->neighbours[arc]];
        int32_t after = bw_penalty(net, to, far), before = bw_penalty(net, from, far);
        burden += (int64_t)after * net->weights[arc];
        if (net->neighbours[arc] == partner)
            continue;
        s->burdens[far] += (int64_t)(after - before) * net->weights[arc];
        if (!after != !before)
            bw_edge_set_put(&s->violated, net, arc, after);
    }
    s->burdens[to] = burden;
}

/* Adds what the vertex at `to` would bear at `from`, but stops once that cannot beat the best. */
BW_INLINE int64_t with_partner(const bw_network *net, int64_t delta, int32_t from, int32_t to,
                               int64_t best) {
    const int32_t v = net->at.order[to];
    for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1] && delta <= best; arc++) {
        const int32_t far = net->at.labels[net->neighbours[arc]];
        /* An edge between the two keeps its penalty, which both burdens have taken off. */
        delta += (int64_t)net->weights[arc] *
                 (far == from ? 2 * bw_penalty(net, from, to) : bw_penalty(net, from, far));
    }
    return delta;
}

/* The swap's partner can at best shed its whole burden, which bounds the delta from below and
 * rules most labels out without costing the partner. This suits any size and degree. */
static void scan_ramps(const state *s, bw_best_swap *best, int32_t from, int32_t far, int32_t low,
                       int32_t high) {
    const bw_network net = *s->net;
    const int32_t u = net.at.order[from], now = bw_penalty(&net, from, far);
    bw_ramps sum;
    bw_sum_ramps(&sum, &net, u, low, high);
    int64_t height = -s->burdens[from], slope = 0;
    for (int32_t to = low; to < high; to++) {
        height += sum.heights[to - low], slope += sum.slopes[to - low];
        const int64_t bound = height + slope * (to - low) - s->burdens[to];
        if (bound <= best->delta && bw_penalty(&net, to, far) < now && to != far &&
            bw_beats(best, bound, to) && s->free_at[net.at.order[to]] <= s->step)
            bw_consider(best, with_partner(&net, bound, from, to, best->delta), from, to);
    }
}

#if BW_HAS_AVX2
BW_AVX2 BW_INLINE __m256i low_halves(const int64_t *from) {
    const __m256 mixed =
        _mm256_shuffle_ps((__m256)bw_load_lanes(from), (__m256)bw_load_lanes(from + 4), 0x88);
    return _mm256_permute4x64_epi64((__m256i)mixed, 0xD8);
}

/* scan_ramps for few edges and labels of 16 bits, with the penalties from a table. */
BW_AVX2 static void scan_avx2(const state *s, bw_best_swap *best, int32_t from, int32_t far,
                              int32_t low, int32_t high) {
    const bw_network *net = s->net;
    const int32_t u = net->at.order[from], first = net->offsets[u], end = net->offsets[u + 1];
    const __m256i now = _mm256_set1_epi32(bw_penalty(net, from, far));
    const __m256i own_burden = _mm256_set1_epi32(s->burdens[from]);
    for (int32_t start = low; start < high; start += VECTOR) {
        const int32_t *penalties = s->penalties + start;
        __m256i helps = _mm256_cmpgt_epi32(now, bw_load_lanes(penalties - far));
        if (_mm256_testz_si256(helps, helps))
            continue;
        __m256i bounds = _mm256_sub_epi32(_mm256_setzero_si256(), low_halves(s->burdens + start));
        for (int32_t arc = first; arc < end; arc++)
            bounds = _mm256_add_epi32(
                bounds, _mm256_madd_epi16(_mm256_set1_epi32(net->weights[arc]),
                                          bw_load_lanes(penalties - net->far_labels[arc])));
        bounds = _mm256_sub_epi32(bounds, own_burden);
        __m256i hopeless = _mm256_cmpgt_epi32(bounds, _mm256_set1_epi32(best->delta));
        unsigned open = _mm256_movemask_ps((__m256)_mm256_andnot_si256(hopeless, helps));
        for (; open; open &= open - 1) {
            int32_t lane = __builtin_ctz(open), to = start + lane;
            if (to < high && bw_beats(best, ((__v8si)bounds)[lane], to) && to != far &&
                s->free_at[net->at.order[to]] <= s->step)
                bw_consider(best, bw_swap_delta_avx2(net, from, to), from, to);
        }
    }
}
#endif

static void scan(const state *s, bw_best_swap *best, int32_t from, int32_t far, int32_t low,
                 int32_t high) {
    bw_spend(s->run, high - low);
#if BW_HAS_AVX2
    if (s->penalties && bw_degree(&s->run->graph, s->net->at.order[from]) <= MOST_TABLED_EDGES) {
        scan_avx2(s, best, from, far, low, high);
        return;
    }
#endif
    scan_ramps(s, best, from, far, low, high);
}

static void scan_window(const state *s, bw_best_swap *best, int32_t from, int32_t far,
                        int32_t centre) {
    const int32_t n = s->net->n, start = (centre - WINDOW / 2 + 2 * n) % n;
    scan(s, best, from, far, start, bw_min(n, start + WINDOW));
    if (start + WINDOW > n)
        scan(s, best, from, far, 0, start + WINDOW - n);
}

static void look_for_swap(const state *s, bw_best_swap *best, int32_t u, int32_t w) {
    const bw_network *net = s->net;
    const int32_t from = net->at.labels[u], far = net->at.labels[w];
    if (s->free_at[u] > s->step)
        return;
    const int32_t degree = net->offsets[u + 1] - net->offsets[u],
                  other = net->offsets[w + 1] - net->offsets[w];
    if (degree > HUB + other && bw_below(&s->run->rng, degree) >= HUB + other)
        return;
    if (net->n <= 2 * WINDOW) {
        scan(s, best, from, far, 0, net->n);
        return;
    }
    scan_window(s, best, from, far, from);
    int32_t draw = bw_below(&s->run->rng, net->repel ? net->n : 2 * net->goal + 1);
    scan_window(s, best, from, far, net->repel ? draw : far - net->goal + draw);
}

static void raise_weight(state *s, int32_t arc) {
    bw_network *net = s->net;
    const int32_t mate = net->mates[arc], arcs = net->offsets[net->n], old = net->weights[arc];
    const int32_t rise = 1 + old / (net->toll ? 64 : 8), weight = bw_min(BW_MAX_WEIGHT, old + rise);
    bw_set_weight(net, arc, weight);
    bw_set_weight(net, mate, weight);
    const int32_t a = net->at.labels[net->neighbours[arc]],
                  b = net->at.labels[net->neighbours[mate]];
    s->burdens[a] += (int64_t)(weight - old) * bw_penalty(net, a, b);
    s->burdens[b] += (int64_t)(weight - old) * bw_penalty(net, a, b);
    s->added += rise;
    if (s->added > (net->toll ? arcs / 4 : (int64_t)4 * arcs)) {
        s->added = 0;
        for (int32_t each = 0; each < arcs; each++)
            bw_set_weight(net, each, (net->weights[each] + 1) / 2);
        survey(s);
    }
}

static void repair_one(state *s) {
    bw_network *net = s->net;
    bw_rng *rng = &s->run->rng;
    bw_spend(s->run, 1);
    int32_t arc = bw_edge_set_draw(&s->violated, rng);
    int32_t tail = net->neighbours[net->mates[arc]], head = net->neighbours[arc];
    bw_best_swap best = bw_no_swap(rng);
    look_for_swap(s, &best, tail, head);
    look_for_swap(s, &best, head, tail);
    if (best.from >= 0) {
        int32_t u = net->at.order[best.from], v = net->at.order[best.to];
        bw_network_swap(net, u, v);
        moved(s, u, best.from, v);
        moved(s, v, best.to, u);
        s->free_at[u] = s->step + 1 + bw_below(rng, BW_TABU_STEPS);
        s->free_at[v] = s->step + 1 + bw_below(rng, BW_TABU_STEPS);
        bw_swapped(s->run, bw_outer(s->champion, u), bw_outer(s->champion, v), s->violated.count);
    }
    if (best.delta == 0)
        raise_weight(s, arc);
}

static void aim(state *s, int64_t value, int64_t stride) {
    bw_network *net = s->net;
    net->goal = bw_clamp(value + (net->repel ? stride : -stride), 1, net->ring / 2);
    survey(s);
}

void bw_weighting(bw_run *run, bw_network *net, int64_t steps, bw_champion *champion) {
    bw_block *mark = bw_mark(run);
    const int32_t n = net->n, m = run->graph.m;
    state s = {.run = run, .net = net, .champion = champion};
    s.violated = bw_edge_set_new(run);
    s.free_at = BW_NEW(run, int64_t, n);
    s.burdens = BW_NEW(run, int64_t, n + VECTOR);
    if (net->far_labels)
        s.penalties = BW_NEW(run, int32_t, 2 * n + VECTOR) + n;
    bw_reset_weights(net, 1);
    int64_t value = bw_objective(run, net->at.labels), stride = 1, aimed_at = 0;
    bw_challenge(run, champion, net->at.labels, value);
    net->toll = bw_below(&run->rng, 4) ? run->best_value / 3 : 0;
    if (net->toll > BW_MAX_TOLL)
        net->toll = 0;
    aim(&s, value, stride);
    for (; s.step < steps && s.violated.count; s.step++) {
        repair_one(&s);
        int64_t taken = s.step - aimed_at;
        if (!s.violated.count) {
            value = bw_objective(run, net->at.labels);
            bw_challenge(run, champion, net->at.labels, value);
            stride = taken <= m / 64 ? 2 * stride : (stride + 1) / 2;
        } else if (stride > 1 && taken > m / 8) {
            stride /= 2;
        } else {
            continue;
        }
        stride = bw_clamp(stride, 1, 1 + value / 8);
        aimed_at = s.step;
        aim(&s, value, stride);
    }
    net->toll = 0;
    bw_release(run, mark);
}
