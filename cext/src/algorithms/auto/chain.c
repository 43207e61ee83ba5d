#include "bandwise/algorithms/auto/chain.h"
#include "bandwise/algorithms/auto/fences.h"
#include "bandwise/ring.h"

/* A matrix pays if a vertex has this many neighbours, and this share of all that it could. */
enum { MATRIX_DEGREE = 32, MATRIX_ONE_IN = 8 };

BW_INLINE int64_t pull_on(const bw_chain *chain, int32_t v) {
    const int32_t *labels = chain->net->at.labels;
    int64_t pull = 0;
    BW_ARCS (arc, chain->net, v)
        pull += (labels[chain->net->neighbours[arc]] > labels[v] ? 1 : -1) *
                bw_or_1(chain->weights, arc);
    return pull;
}

void bw_cut_open(bw_chain *chain, int32_t turn) {
    bw_network *net = chain->net;
    const int32_t n = net->n, ring = 2 * bw_label_ring(net), *middles = chain->middles;
    bw_spend(net->run, 1);
    for (int32_t v = 0; v < n; v++)
        net->at.labels[v] = bw_wrap(net->at.labels[v] + turn, n);
    bw_inverse(net->at.order, net->at.labels, n);
    bw_middles(net, chain->middles);
    int64_t total = 0;
    for (int32_t v = 0; v < n; v++) {
        int64_t pull = 0;
        BW_ARCS (arc, net, v) {
            const int32_t offset = middles[net->neighbours[arc]] - middles[v];
            const int32_t whole = bw_or_1(net->weights, arc),
                          weight = 2 * abs(offset) > ring ? -whole : whole;
            total += (int64_t)whole * bw_length(offset, 0, ring);
            pull += offset > 0 ? weight : -weight;
            if (chain->signed_weights)
                chain->signed_weights[arc] = weight;
            if (chain->matrix)
                chain->matrix[(int64_t)v * n + net->neighbours[arc]] = weight;
        }
        chain->pulls[net->at.labels[v]] = pull;
    }
    chain->cost = total / 4;
}

bw_chain bw_chain_new(bw_network *net) {
    bw_run *run = net->run;
    const int64_t n = net->n, arcs = 2 * net->m;
    bw_chain chain = {net, .weights = net->weights};
    if (net->cyclic)
        chain.weights = chain.signed_weights = BW_NEW(run, int32_t, arcs);
    if (arcs >= MATRIX_DEGREE * n && MATRIX_ONE_IN * arcs >= n * n)
        chain.matrix = BW_NEW(run, int32_t, (n * n));
    chain.middles = BW_NEW(run, int32_t, n);
    chain.pulls = BW_NEW(run, int64_t, n);
    chain.ties = BW_NEW(run, int64_t, n);
    chain.twists = BW_NEW(run, int64_t, n);
    chain.options = BW_NEW(run, int32_t, 2 * n + 2);
    chain.touched = BW_NEW(run, int32_t, arcs);
    chain.saved = BW_NEW(run, int32_t, n);
    bw_cut_open(&chain, 0);
    return chain;
}

/* What the code below is specialised by. With `row`, a single vertex reads its ties off the
 * matrix, so that a slide costs no more than the vertices that it passes. */
typedef struct {
    bool single, sized;
    const int32_t *row;
} kind;

typedef struct {
    int32_t start, count, marks;
    int64_t size, pull, turning;
} block;

BW_INLINE int64_t tie_at(const bw_chain *chain, kind k, int32_t rank) {
    return k.row ? k.row[chain->net->at.order[rank]] : chain->ties[rank];
}

BW_INLINE block lift(const bw_chain *chain, kind k, int32_t start, int32_t count) {
    const bw_network *net = chain->net;
    const int32_t *order = net->at.order, *labels = net->at.labels;
    block b = {start, count, .size = k.sized ? 0 : count};
    for (int32_t rank = start; k.sized && rank < start + count; rank++)
        b.size += net->sizes[order[rank]];
    bw_spend(net->run, count);
    b.pull = k.single ? chain->pulls[start] : 0;
    for (int32_t rank = start, before = 0; !k.row && rank < start + count; rank++) {
        const int32_t size = k.sized ? net->sizes[order[rank]] : 1;
        const int64_t arm = 2 * before + size - b.size;
        before += size;
        BW_ARCS (arc, net, order[rank]) {
            const int32_t far = labels[net->neighbours[arc]];
            const int64_t weight = bw_or_1(chain->weights, arc);
            if (!k.single && (uint32_t)(far - start) < (uint32_t)count)
                continue;
            chain->touched[b.marks++] = far;
            chain->ties[far] += weight;
            if (!k.single) {
                chain->twists[far] += weight * arm;
                b.pull += far > start ? weight : -weight;
                b.turning += (far > start ? weight : -weight) * arm;
            }
        }
    }
    return b;
}

/* The scan has costed this move already. Costing it again spares keeping every move's delta. */
BW_INLINE void make(bw_chain *chain, kind k, block b, int32_t to, bool reverse) {
    const bw_network *net = chain->net;
    int32_t *order = net->at.order, *labels = net->at.labels;
    const int32_t way = to > b.start ? 1 : -1;
    int64_t delta = 0, pull = way * b.pull, turning = b.turning;
    bw_copy(chain->saved, order + b.start, b.count);
    for (int32_t i = abs(to - b.start), far = way > 0 ? b.start + b.count : b.start - 1; i > 0;
         i--, far += way) {
        const int32_t v = order[far], rank = far - way * b.count;
        const int64_t tie = tie_at(chain, k, far), twist = k.single ? 0 : way * chain->twists[far];
        delta += b.size * (way * chain->pulls[far] + tie) -
                 (k.sized ? net->sizes[v] : 1) * (pull - tie) + twist;
        pull -= 2 * tie, turning -= 2 * twist;
        labels[order[rank] = v] = rank;
        chain->pulls[rank] = chain->pulls[far] + 2 * way * tie;
    }
    for (int32_t i = 0; i < b.count; i++)
        labels[order[to + i] = chain->saved[reverse ? b.count - 1 - i : i]] = to + i;
    bw_spend(net->run, b.count);
    for (int32_t rank = to; rank < to + b.count; rank++)
        chain->pulls[rank] = k.single ? way * pull : pull_on(chain, order[rank]);
    BW_CHECK(chain->pulls[to] == pull_on(chain, order[to]));
    chain->cost += delta + (reverse ? turning : 0);
}

BW_INLINE void slide_block(bw_chain *chain, kind k, int32_t start, int32_t count, int64_t allowed) {
    const bw_network *net = chain->net;
    const bw_tuning *tuning = net->tuning;
    const block b = lift(chain, k, start, count);
    const int64_t reach = tuning->reach + tuning->reach_per_member * count, *pulls = chain->pulls;
    const __int128_t slack =
        (__int128_t)(tuning->slack * net->force / BW_UNIT * net->grain) * b.size;
    const int64_t hopeless = slack > INT64_MAX / 2 ? INT64_MAX : allowed + (int64_t)slack;
    /* An option is twice the block's new start, plus 1 if it is reversed. */
    int32_t *restrict options = chain->options, found = 0, looked = 0;
    options[found++] = 2 * start;
    options[found] = 2 * start + 1;
    found += !k.single && b.turning <= allowed;
#pragma GCC unroll 2
    for (int32_t way = 1; way >= -1; way -= 2) {
        int64_t delta = 0, pull = way * b.pull, turning = b.turning;
        const int64_t steps = bw_min(reach, way > 0 ? net->n - start - count : start);
        int32_t i = 0;
        for (int32_t far = way > 0 ? start + count : start - 1; i < steps && delta <= hopeless;
             far += way) {
            const int64_t tie = tie_at(chain, k, far),
                          twist = k.single ? 0 : way * chain->twists[far];
            const int64_t size = k.sized ? net->sizes[net->at.order[far]] : 1;
            delta += b.size * (way * pulls[far] + tie) - size * (pull - tie) + twist;
            pull -= 2 * tie, turning -= 2 * twist;
            const int32_t to = start + way * ++i;
            options[found] = 2 * to;
            found += delta <= allowed;
            if (!k.single) {
                options[found] = 2 * to + 1;
                found += delta + turning <= allowed;
            }
        }
        looked += i;
    }
    bw_spend(net->run, looked);
    if (net->fences)
        found = bw_permitted(net, start, count, options, found);
    const int32_t chosen = options[bw_below(&net->run->rng, found)];
    if (chosen != 2 * start)
        make(chain, k, b, chosen / 2, chosen % 2);
    for (int32_t i = 0; i < b.marks; i++) {
        chain->ties[chain->touched[i]] = 0;
        if (!k.single)
            chain->twists[chain->touched[i]] = 0;
    }
}

void bw_slide_block(bw_chain *chain, int32_t start, int32_t count, int64_t allowed) {
    const bw_network *net = chain->net;
    const bool sized = net->span > net->n;
    if (count > 1 && sized)
        slide_block(chain, (kind){false, true, NULL}, start, count, allowed);
    else if (count > 1)
        slide_block(chain, (kind){false, false, NULL}, start, count, allowed);
    else if (chain->matrix)
        slide_block(chain,
                    (kind){true, true, chain->matrix + (int64_t)net->at.order[start] * net->n},
                    start, 1, allowed);
    else if (sized)
        slide_block(chain, (kind){true, true, NULL}, start, 1, allowed);
    else
        slide_block(chain, (kind){true, false, NULL}, start, 1, allowed);
}
