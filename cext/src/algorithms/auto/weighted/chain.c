#include "bandwise/algorithms/auto/weighted/chain.h"
#include "bandwise/algorithms/auto/weighted/heat.h"

/* A graph is dense if a vertex has this many neighbours, and this share of all that it could. */
enum { DENSE_DEGREE = 32, DENSE_ONE_IN = 8 };

typedef struct {
    int32_t first, end;
    int64_t size, pull, flip;
} segment;

typedef struct {
    int32_t steps;
    bool flipped;
    int64_t delta, pull;
} slide;

BW_INLINE int64_t signed_weight(const bw_weighted_chain *chain, int32_t u, int32_t v,
                                int32_t weight) {
    const bool crosses =
        chain->cyclic && abs(chain->middles[u] - chain->middles[v]) > chain->run->graph.n;
    return crosses ? -weight : weight;
}

static int64_t pull_on(const bw_weighted_chain *chain, int32_t u) {
    const bw_links *links = &chain->links;
    const int32_t own = chain->at.labels[u];
    int64_t pull = 0;
    for (int32_t arc = links->offsets[u]; arc < links->offsets[u + 1]; arc++) {
        const int32_t v = links->neighbours[arc];
        const int64_t weight = signed_weight(chain, u, v, links->weights[arc]);
        pull += chain->at.labels[v] > own ? weight : -weight;
    }
    return pull;
}

void bw_cut_open(bw_weighted_chain *chain, int32_t turn) {
    const bw_links *links = &chain->links;
    const int32_t n = chain->n, ring = (chain->cyclic ? 2 : 4) * chain->run->graph.n;
    int32_t *labels = chain->at.labels, *middles = chain->middles;
    for (int32_t v = 0; v < n; v++)
        labels[v] += labels[v] + turn < n ? turn : turn - n;
    bw_inverse(chain->at.order, labels, n);
    for (int32_t place = 0, start = 0; place < n; place++) {
        const int32_t v = chain->at.order[place];
        middles[v] = 2 * start + chain->sizes[v];
        start += chain->sizes[v];
    }
    int64_t total = 0;
    for (int32_t u = 0; u < n; u++) {
        bw_spend(chain->run, 1);
        int64_t pull = 0;
        for (int32_t arc = links->offsets[u]; arc < links->offsets[u + 1]; arc++) {
            const int32_t offset = middles[links->neighbours[arc]] - middles[u];
            const int64_t weight = links->weights[arc];
            pull += (offset > 0) == (2 * abs(offset) <= ring) ? weight : -weight;
            total += weight * bw_length(offset, 0, ring);
        }
        chain->pulls[labels[u]] = pull;
    }
    chain->cost = total / 4;
}

bw_weighted_chain bw_weighted_chain_new(bw_run *run, const bw_merged_level *level,
                                        const int32_t *places, bool cyclic) {
    const bw_links links = level->links;
    const int64_t n = links.n, arcs = links.offsets[n];
    bw_weighted_chain chain = {
        .run = run, .links = links, .sizes = level->sizes, .n = n, .cyclic = cyclic};
    chain.at.labels = BW_NEW(run, int32_t, n);
    chain.at.order = BW_NEW(run, int32_t, n);
    chain.middles = BW_NEW(run, int32_t, n);
    chain.pulls = BW_NEW(run, int64_t, n);
    chain.ties = BW_NEW(run, int64_t, n);
    chain.moments = BW_NEW(run, int64_t, n);
    chain.arms = BW_NEW(run, int32_t, n);
    chain.members = BW_NEW(run, int32_t, n);
    if (arcs >= DENSE_DEGREE * n && DENSE_ONE_IN * arcs >= n * n)
        chain.matrix = BW_NEW(run, int32_t, n *n);
    int64_t twice = 0;
    for (int32_t u = 0; u < n; u++) {
        bw_spend(run, 1);
        for (int32_t arc = links.offsets[u]; arc < links.offsets[u + 1]; arc++) {
            twice += links.weights[arc];
            if (chain.matrix)
                chain.matrix[u * n + links.neighbours[arc]] = links.weights[arc];
        }
    }
    chain.random_cost = twice / 2 * run->graph.n / n * (n + 1) / (cyclic ? 4 : 3);
    bw_copy(chain.at.labels, places, n);
    bw_cut_open(&chain, 0);
    return chain;
}

/* Enters an edge from the member at `place` to the vertex at `far`. */
BW_INLINE void tie(const bw_weighted_chain *chain, segment *s, bool single, int32_t place,
                   int32_t far, int64_t weight) {
    chain->ties[far] += weight;
    if (single)
        return;
    chain->moments[far] += chain->arms[place] * weight;
    if (place < far && far < s->end)
        s->flip += (chain->arms[far] - chain->arms[place]) * weight;
}

/* Ties and moments are right only from `low` up to `high`. */
BW_INLINE segment lift(const bw_weighted_chain *chain, bool single, int32_t first, int32_t end,
                       int32_t low, int32_t high) {
    const bw_links *links = &chain->links;
    const int32_t *order = chain->at.order;
    segment s = {.first = first, .end = end};
    for (int32_t place = first; place < end; place++)
        s.size += chain->sizes[order[place]];
    for (int32_t place = first, start = 0; !single && place < end; place++) {
        chain->arms[place] = 2 * start + chain->sizes[order[place]] - s.size;
        start += chain->sizes[order[place]];
        s.flip += chain->arms[place] * chain->pulls[place];
    }
    memset(chain->ties + low, 0, (size_t)(high - low) * sizeof *chain->ties);
    if (!single)
        memset(chain->moments + low, 0, (size_t)(high - low) * sizeof *chain->moments);
    for (int32_t place = first; place < end; place++) {
        bw_spend(chain->run, 1);
        const int32_t u = order[place];
        s.pull += chain->pulls[place];
        if (chain->matrix) {
            const int32_t *row = chain->matrix + (size_t)u * chain->n;
            for (int32_t far = low; far < high; far++)
                tie(chain, &s, single, place, far,
                    signed_weight(chain, u, order[far], row[order[far]]));
            continue;
        }
        for (int32_t arc = links->offsets[u]; arc < links->offsets[u + 1]; arc++) {
            const int32_t v = links->neighbours[arc], far = chain->at.labels[v];
            if (low <= far && far < high)
                tie(chain, &s, single, place, far, signed_weight(chain, u, v, links->weights[arc]));
        }
    }
    return s;
}

BW_INLINE void move(const bw_weighted_chain *chain, bool single, segment s, slide chosen) {
    int32_t *order = chain->at.order, *labels = chain->at.labels;
    const int32_t count = s.end - s.first, side = chosen.steps < 0 ? -1 : 1;
    for (int32_t i = 0; i < count; i++)
        chain->members[i] = order[chosen.flipped ? s.end - 1 - i : s.first + i];
    for (int32_t i = 0, from = side < 0 ? s.first - 1 : s.end; i < abs(chosen.steps);
         i++, from += side) {
        const int32_t to = from - side * count;
        order[to] = order[from];
        labels[order[to]] = to;
        chain->pulls[to] = chain->pulls[from] + 2 * side * chain->ties[from];
    }
    const int32_t first = s.first + chosen.steps;
    for (int32_t i = 0; i < count; i++) {
        order[first + i] = chain->members[i];
        labels[chain->members[i]] = first + i;
    }
    for (int32_t i = 0; i < count; i++) {
        bw_spend(chain->run, 1);
        chain->pulls[first + i] = single ? chosen.pull : pull_on(chain, chain->members[i]);
    }
}

/* Specialised by `single`. The local copy of the chain lets the compiler use registers. */
BW_INLINE int32_t slide_segment(bw_weighted_chain *shared, bool single, int32_t first, int32_t end,
                                int32_t reach, int64_t temperature, const int64_t *tolerances,
                                uint32_t salt) {
    const bw_weighted_chain chain = *shared;
    const int32_t left = bw_min(reach, first), right = bw_min(reach, chain.n - end);
    const segment s = lift(&chain, single, first, end, first - left, end + right);
    bw_spend(chain.run, left + right);
    slide best = {0, s.flip < 0, s.flip < 0 ? s.flip : 0, s.pull};
    uint32_t luck = salt;
    int64_t least = best.delta - bw_tolerated(temperature, tolerances, luck >> 24);
#pragma GCC unroll 2
    for (int32_t side = -1; side <= 1; side += 2) {
        int64_t delta = 0, pull = s.pull, flip = single ? 0 : s.flip;
        for (int32_t steps = 1; steps <= (side < 0 ? left : right); steps++) {
            const int32_t place = side < 0 ? first - steps : end - 1 + steps;
            const int64_t size = chain.sizes[chain.at.order[place]];
            const int64_t tied = chain.ties[place], moment = single ? 0 : chain.moments[place];
            delta += side * (s.size * chain.pulls[place] - size * pull + moment) +
                     (s.size + size) * tied;
            pull -= 2 * side * tied;
            flip -= 2 * side * moment;
            luck += salt;
            const int64_t turned = delta + (flip < 0 ? flip : 0);
            const int64_t score = turned - bw_tolerated(temperature, tolerances, luck >> 24);
            if (score < least) {
                least = score;
                best = (slide){side * steps, flip < 0, turned, pull};
            }
        }
    }
    if (best.steps || best.flipped) {
        move(&chain, single, s, best);
        shared->cost += best.delta;
        bw_note(chain.run, first, best.steps, shared->cost);
    }
    return abs(best.steps);
}

int32_t bw_slide_segment(bw_weighted_chain *chain, int32_t first, int32_t end, int32_t reach,
                         int64_t temperature, const int64_t *tolerances, uint32_t salt) {
    if (end == first + 1)
        return slide_segment(chain, true, first, first + 1, reach, temperature, tolerances, salt);
    return slide_segment(chain, false, first, end, reach, temperature, tolerances, salt);
}
