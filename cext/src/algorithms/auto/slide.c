#include "bandwise/algorithms/auto/parts.h"

enum {
    REACH = 160,
    REACH_PER_VERTEX = 12,
    SLACK = 8,
    BLOCK_PASSES = 2,
    STRETCH = 3,
    LARGEST_PART = 8
};

typedef struct {
    bw_run *run;
    bw_network *net;
    int8_t *signs;    /* by arc: 1, or -1 if it runs round the back of the ring */
    int32_t *tilts;   /* by label: the pull to the right minus the pull to the left */
    int32_t *ties;    /* by label: the number of edges to the block */
    int64_t *twists;  /* by label: the sum of those edges' offsets from the block's middle */
    int32_t *options; /* twice the block's new start, plus 1 if it is reversed */
    int32_t *touched, *saved;
    int64_t slack;
} slider;

BW_INLINE int32_t tilt_of(const slider *s, int32_t v) {
    const bw_network *net = s->net;
    int32_t tilt = 0;
    for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++)
        tilt += net->at.labels[net->neighbours[arc]] > net->at.labels[v] ? s->signs[arc]
                                                                         : -s->signs[arc];
    return tilt;
}

static void unroll(slider *s) {
    bw_network *net = s->net;
    const int32_t n = net->n;
    int32_t *labels = net->at.labels;
    bw_spend(s->run, n);
    if (net->ring == n) {
        const int32_t turn = bw_below(&s->run->rng, n);
        for (int32_t v = 0; v < n; v++)
            labels[v] = bw_wrap(labels[v] + turn, n);
        bw_inverse(net->at.order, labels, n);
    }
    for (int32_t v = 0; v < n; v++) {
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++) {
            const bool round_back = 2 * abs(labels[v] - labels[net->neighbours[arc]]) > net->ring;
            s->signs[arc] = round_back ? -1 : 1;
        }
        s->tilts[labels[v]] = tilt_of(s, v);
    }
}

static void shift(slider *s, int32_t start, int32_t size, int32_t to, bool reversed) {
    int32_t *order = s->net->at.order, *labels = s->net->at.labels;
    bw_copy(s->saved, order + start, size);
    for (int32_t q = start + size; q < to + size; q++) {
        labels[order[q - size] = order[q]] = q - size;
        s->tilts[q - size] = s->tilts[q] + 2 * s->ties[q];
    }
    for (int32_t q = start - 1; q >= to; q--) {
        labels[order[q + size] = order[q]] = q + size;
        s->tilts[q + size] = s->tilts[q] - 2 * s->ties[q];
    }
    for (int32_t i = 0; i < size; i++)
        labels[order[to + i] = s->saved[reversed ? size - 1 - i : i]] = to + i;
    for (int32_t i = 0; i < size; i++)
        s->tilts[to + i] = tilt_of(s, order[to + i]);
}

/* Inlined, so that the moves of single vertices lose all that concerns reversal. */
BW_INLINE void slide_block(slider *s, int32_t start, int32_t size, int64_t tolerance) {
    const bw_network *net = s->net;
    const int32_t *labels = net->at.labels, n = net->n, end = start + size;
    int32_t *ties = s->ties, *options = s->options, *touched = s->touched, marks = 0;
    int64_t *twists = s->twists, tilt = 0, turning = 0;
    for (int32_t p = start; p < end; p++) {
        const int32_t v = net->at.order[p];
        const int64_t offset = 2 * (p - start) - (size - 1);
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++) {
            const int32_t q = labels[net->neighbours[arc]], sign = s->signs[arc];
            if (size > 1 && (uint32_t)(q - start) < (uint32_t)size)
                continue;
            const int32_t pull = q > p ? sign : -sign;
            tilt += pull;
            turning += pull * offset;
            if (sign > 0) {
                touched[marks] = q;
                marks += !ties[q];
                ties[q]++;
                if (size > 1)
                    twists[q] += offset;
            }
        }
    }
    const int32_t reach = REACH + REACH_PER_VERTEX * size;
    int32_t count = 0, looked = 0;
    options[count++] = 2 * start;
    options[count] = 2 * start + 1;
    count += size > 1 && turning <= tolerance;
    const int64_t hopeless = tolerance + s->slack * size;
    for (int32_t way = 1; way >= -1; way -= 2) {
        int64_t delta = 0, pull = way * tilt, turn = turning;
        const int32_t first = way > 0 ? end : start - 1,
                      steps = bw_min(reach, way > 0 ? n - end : start);
        int32_t i = 0;
        for (int32_t q = first; i < steps && delta <= hopeless; q += way) {
            const int64_t tie = ties[q], twist = size > 1 ? way * twists[q] : 0;
            delta += tie - pull + (way * s->tilts[q] + tie) * size + twist;
            pull -= 2 * tie;
            turn -= 2 * twist;
            const int32_t to = start + way * ++i;
            options[count] = 2 * to;
            count += delta <= tolerance;
            if (size > 1) {
                options[count] = 2 * to + 1;
                count += delta + turn <= tolerance;
            }
        }
        looked += i;
    }
    bw_spend(s->run, size + looked);
    const int32_t chosen = options[bw_below(&s->run->rng, count)];
    if (chosen != 2 * start)
        shift(s, start, size, chosen / 2, chosen % 2);
    for (int32_t i = 0; i < marks; i++) {
        ties[touched[i]] = 0;
        if (size > 1)
            twists[touched[i]] = 0;
    }
}

/* The size, from `scale` to twice that, after which the fewest edges pass. */
static int32_t natural_size(const slider *s, int32_t start, int32_t scale) {
    const int32_t left = s->net->n - start;
    int64_t cut = 0, least = INT64_MAX;
    int32_t best = left;
    for (int32_t size = 1; size <= bw_min(left, STRETCH * scale); size++) {
        cut += s->tilts[start + size - 1];
        if (size >= scale && cut < least) {
            least = cut;
            best = size;
        }
    }
    return best;
}

void bw_slide(bw_run *run, bw_network *net, bw_cooling cooling, const int64_t *tolerances,
              bw_champion *champion) {
    bw_block *mark = bw_mark(run);
    const int32_t n = net->n;
    slider s = {.run = run, .net = net, .slack = SLACK * net->force / BW_UNIT};
    s.signs = BW_NEW(run, int8_t, net->offsets[n]);
    s.tilts = BW_NEW(run, int32_t, n);
    s.ties = BW_NEW(run, int32_t, n);
    s.twists = BW_NEW(run, int64_t, n);
    s.options = BW_NEW(run, int32_t, 2 * (size_t)n + 2);
    s.touched = BW_NEW(run, int32_t, n + 1);
    s.saved = BW_NEW(run, int32_t, n);
    for (int64_t i = 0; i < cooling.sweeps; i++) {
        const int64_t heat = bw_geometric(cooling.hot, cooling.cold, i, cooling.sweeps - 1);
        const int64_t temperature = heat * net->force / BW_UNIT;
        unroll(&s);
        for (int pass = 0; pass < BLOCK_PASSES; pass++) {
            const int32_t scale =
                bw_geometric(2, bw_max(2, n / LARGEST_PART), bw_below(&run->rng, 64), 63);
            for (int32_t start = bw_below(&run->rng, scale), size; start < n; start += size) {
                size = natural_size(&s, start, scale);
                const int64_t tolerance = temperature * tolerances[bw_below(&run->rng, 256)] >> 16;
                slide_block(&s, start, size, tolerance);
            }
        }
        for (int32_t v = 0; v < n; v++) {
            const int64_t tolerance = temperature * tolerances[bw_below(&run->rng, 256)] >> 16;
            slide_block(&s, net->at.labels[v], 1, tolerance);
        }
        bw_try_labels(run, champion, net->at.labels);
    }
    bw_copy(s.saved, net->at.labels, n);
    bw_network_place(net, s.saved);
    bw_release(run, mark);
}
