#include "bandwise/algorithms/auto/parts.h"

typedef struct {
    int64_t delta;
    int32_t rank, vertex, colour;
    uint32_t salt;
} choice;

BW_INLINE bool clash(bw_palette palette, int32_t a, int32_t b) {
    return bw_length(a, b, palette.size) < palette.gap;
}

bw_colouring bw_colouring_new(const bw_network *net, bw_palette palette) {
    bw_run *run = net->run;
    const int32_t n = net->n;
    bw_spend(run, n);
    bw_colouring c = {.run = run, .net = net, .palette = palette};
    c.colours = BW_NEW(run, int32_t, n);
    c.strains = BW_NEW(run, int64_t, net->offsets[n]);
    c.clashes = bw_edge_set_new(net, bw_mates(net));
    c.free_at = BW_NEW(run, int64_t, n);
    c.held = BW_NEW(run, int64_t, palette.size + 2 * palette.gap) + palette.gap;
    if (palette.gap == 1)
        bw_grow_colours(net, palette.size, c.colours);
    else
        for (int32_t v = 0; v < n; v++)
            c.colours[v] = bw_index_below(&run->rng, palette.size);
    for (int32_t v = 0; v < n; v++)
        BW_ARCS (arc, net, v) {
            const int32_t w = net->neighbours[arc];
            c.strains[arc] = 1;
            if (v < w && clash(palette, c.colours[v], c.colours[w]))
                bw_edge_set_put(&c.clashes, arc, true);
        }
    return c;
}

BW_INLINE int64_t window(const int64_t *held, int32_t colour, int32_t reach) {
    int64_t sum = 0;
    for (int32_t i = -reach; i <= reach; i++)
        sum += held[colour + i];
    return sum;
}

/* Adds up u's edges by their far colour. Each burden is then a window on those sums, and the next
 * colour's is the same window moved on by one. */
BW_INLINE const int64_t *tally(const bw_colouring *c, int32_t u) {
    const bw_network *net = c->net;
    const int32_t size = c->palette.size;
    int64_t *held = memset(c->held, 0, (size_t)size * sizeof *held);
    BW_ARCS (arc, net, u)
        held[c->colours[net->neighbours[arc]]] += c->strains[arc];
    for (int32_t i = 0; i < c->palette.gap - 1; i++) {
        held[size + i] = held[i];
        held[-1 - i] = held[size - 1 - i];
    }
    return held;
}

static void look_for_colour(const bw_colouring *c, choice *best, int32_t u, int32_t w) {
    const int32_t size = c->palette.size, reach = c->palette.gap - 1, count = size - 2 * reach - 1;
    if (c->free_at[u] > c->step)
        return;
    bw_spend(c->run, count);
    const int64_t *held = tally(c, u);
    int32_t colour = c->colours[w] + c->palette.gap;
    colour -= colour >= size ? size : 0;
    int64_t delta = window(held, colour, reach) - window(held, c->colours[u], reach);
    for (int32_t i = 0; i < count; i++) {
        if (delta <= best->delta) {
            const int32_t rank = bw_tie_rank(2 * colour + (u > w), best->salt);
            if (delta < best->delta || rank < best->rank)
                *best = (choice){delta, rank, u, colour, best->salt};
        }
        delta -= held[colour - reach];
        colour = colour + 1 == size ? 0 : colour + 1;
        delta += held[colour + reach];
    }
}

static void strain(bw_colouring *c, int32_t arc) {
    const int32_t m = c->net->m;
    c->strains[c->clashes.mates[arc]] = ++c->strains[arc];
    if (++c->raises > c->net->tuning->colour_halving * m) {
        c->raises = 0;
        for (int32_t each = 0; each < 2 * m; each++)
            c->strains[each] = (c->strains[each] + 1) / 2;
    }
}

static void mend_one(bw_colouring *c) {
    const bw_network *net = c->net;
    bw_rng *rng = &c->run->rng;
    bw_spend(c->run, 1);
    const int32_t arc = bw_edge_set_draw(&c->clashes, rng);
    const int32_t tail = net->neighbours[c->clashes.mates[arc]], head = net->neighbours[arc];
    choice best = {0, BW_WORST_RANK, -1, -1, (uint32_t)bw_next(rng) | 1};
    look_for_colour(c, &best, tail, head);
    look_for_colour(c, &best, head, tail);
    if (best.vertex >= 0) {
        const int32_t u = best.vertex;
        c->colours[u] = best.colour;
        BW_ARCS (each, net, u)
            bw_edge_set_put(&c->clashes, each,
                            clash(c->palette, best.colour, c->colours[net->neighbours[each]]));
        c->free_at[u] = c->step + 1 + bw_below(rng, net->tuning->tabu);
        bw_note(c->run, u, best.colour, c->clashes.count);
    }
    if (best.delta == 0)
        strain(c, arc);
}

void bw_colouring_search(bw_colouring *c, int64_t steps) {
    const int64_t m = c->net->m;
    for (; c->clashes.count && c->step < steps; c->step++) {
        if (c->step == c->net->tuning->trial_steps * m &&
            c->clashes.count > bw_max(1, m / c->net->tuning->hopeless))
            return;
        mend_one(c);
    }
}

static void even_out(bw_colouring *c) {
    const bw_network *net = c->net;
    const int32_t size = c->palette.size, reach = c->palette.gap - 1;
    int32_t *loads = BW_NEW(c->run, int32_t, size);
    for (int32_t v = 0; v < net->n; v++) {
        bw_spend(c->run, 1);
        const int64_t *held = tally(c, v);
        int32_t best = c->colours[v];
        int64_t clashes = window(held, 0, reach);
        for (int32_t colour = 0; colour < size; colour++) {
            if (!clashes && loads[colour] < loads[best])
                best = colour;
            if (colour + 1 < size)
                clashes += held[colour + 1 + reach] - held[colour - reach];
        }
        loads[c->colours[v] = best]++;
    }
}

void bw_place_by_colour(bw_colouring *c, bw_network *net) {
    const int32_t n = c->net->n;
    for (int32_t i = 0; i < net->tuning->evening_passes; i++)
        even_out(c);
    bw_identity(net->at.order, n);
    bw_sort_order(net, c->colours, c->palette.size);
}

int32_t bw_strained_clique(const bw_colouring *c) {
    const bw_network *net = c->net;
    int32_t *members_beside = BW_NEW(c->run, int32_t, net->n), worst = 0, size = 0;
    for (int32_t arc = 0; arc < net->offsets[net->n]; arc++)
        if (c->strains[arc] > c->strains[worst])
            worst = arc;
    while (worst >= 0) {
        const int32_t v = net->neighbours[worst];
        size++;
        worst = -1;
        BW_ARCS (arc, net, v)
            if (++members_beside[net->neighbours[arc]] == size &&
                (worst < 0 || c->strains[arc] > c->strains[worst]))
                worst = arc;
    }
    return size;
}
