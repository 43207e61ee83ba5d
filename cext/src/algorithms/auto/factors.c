#include "bandwise/algorithms/auto/parts.h"

enum { DONE = -1, NOBODY = -1 };

typedef struct {
    bw_run *run;
    const bw_network *net;
    bw_frame frame;
    int32_t *coordinates;
    bool *placed;
    /* A cell is known by a sum over its coordinates, in a table with open addressing. */
    uint64_t strides[BW_MAX_FACTORS], *keys, *table, mask;
} grid;

BW_INLINE int32_t *cell_of(const grid *g, int32_t v) {
    return g->coordinates + (int64_t)v * g->frame.count;
}

/* The key's place in the table, which holds 0 if the cell is free. */
BW_INLINE uint64_t *slot_of(const grid *g, uint64_t key) {
    uint64_t at = key >> 32 & g->mask;
    while (g->table[at] && g->table[at] != key)
        at = (at + 1) & g->mask;
    return g->table + at;
}

static void occupy(grid *g, int32_t v) {
    uint64_t key = 1;
    for (int32_t axis = 0; axis < g->frame.count; axis++)
        key += g->strides[axis] * (uint64_t)cell_of(g, v)[axis];
    *slot_of(g, key) = g->keys[v] = key;
    g->placed[v] = true;
}

static void place(grid *g, int32_t v, int32_t u, bw_step step) {
    bw_copy(cell_of(g, v), cell_of(g, u), g->frame.count);
    cell_of(g, v)[step.axis] = step.to;
    occupy(g, v);
}

static int32_t steps_from(const grid *g, int32_t u, bool only_free, bw_step *steps) {
    int32_t count = 0;
    for (int32_t i = 0; i < g->frame.count; i++) {
        const bw_axis axis = g->frame.axes[i];
        const int32_t own = cell_of(g, u)[i];
        const bool clique = axis.kind == BW_CLIQUE;
        for (int32_t next = clique ? 0 : own - 1; next < (clique ? axis.size : own + 2); next++) {
            const int32_t to = axis.kind == BW_CYCLE ? bw_wrap(next, axis.size) : next;
            if (next != own && (axis.kind != BW_PATH || (to >= 0 && to < axis.size)) &&
                !(only_free && *slot_of(g, g->keys[u] + g->strides[i] * (uint64_t)(to - own))))
                steps[count++] = (bw_step){i, to};
        }
    }
    return count;
}

static int32_t distance_after(const grid *g, int32_t u, bw_step step, int32_t w) {
    int32_t distance = 0;
    for (int32_t i = 0; i < g->frame.count; i++) {
        const bw_axis axis = g->frame.axes[i];
        const int32_t gap = abs((i == step.axis ? step.to : cell_of(g, u)[i]) - cell_of(g, w)[i]);
        distance += axis.kind == BW_CLIQUE  ? gap > 0
                    : axis.kind == BW_CYCLE ? bw_min(gap, axis.size - gap)
                                            : gap;
    }
    return distance;
}

static bool try_to_place(grid *g, int32_t v, bool guess) {
    const bw_network *net = g->net;
    bw_step steps[BW_MAX_SPOKES];
    int32_t u = NOBODY, count = BW_MAX_SPOKES;
    bw_spend(g->run, 1);
    for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1] && count > 1; arc++) {
        const int32_t w = net->neighbours[arc];
        if (!g->placed[w])
            continue;
        if (u == NOBODY) {
            u = w;
            count = steps_from(g, u, true, steps);
            continue;
        }
        int32_t kept = 0;
        for (int32_t i = 0; i < count; i++)
            if (distance_after(g, u, steps[i], w) == 1)
                steps[kept++] = steps[i];
        count = kept ? kept : count;
    }
    if (count == 1 || guess)
        place(g, v, u, count ? steps[0] : (bw_step){0, cell_of(g, u)[0]});
    return g->placed[v];
}

static void grow(grid *g, bool guess) {
    bw_block *mark = bw_mark(g->run);
    const bw_network *net = g->net;
    const int32_t n = net->n;
    int32_t *queue = BW_NEW(g->run, int32_t, n), first = 0, size = 1;
    int8_t *tries = BW_NEW(g->run, int8_t, n);
    queue[0] = g->frame.root;
    while (size) {
        const int32_t v = queue[first];
        first = bw_wrap(first + 1, n);
        size--;
        if (!g->placed[v] && !try_to_place(g, v, guess)) {
            if (--tries[v])
                queue[bw_wrap(first + size++, n)] = v;
            continue;
        }
        tries[v] = DONE;
        BW_ARCS (arc, net, v) {
            const int32_t w = net->neighbours[arc];
            if (!tries[w])
                queue[bw_wrap(first + size++, n)] = w;
            if (tries[w] != DONE)
                tries[w] = (int8_t)net->tuning->doubts;
        }
    }
    bw_release(g->run, mark);
}

static int64_t misfit(const grid *g, int32_t v, int32_t u, bw_step step) {
    const bw_network *net = g->net;
    int64_t total = 0;
    BW_ARCS (arc, net, v) {
        const int64_t miss = distance_after(g, u, step, net->neighbours[arc]) - 1;
        total += miss * miss;
    }
    return total;
}

static void settle(grid *g, int32_t v) {
    const bw_network *net = g->net;
    bw_spend(g->run, 1);
    if (!misfit(g, v, v, (bw_step){0, cell_of(g, v)[0]}))
        return;
    const int32_t u = net->neighbours[net->offsets[v] + bw_below(&g->run->rng, bw_arcs_at(net, v))];
    bw_step steps[BW_MAX_SPOKES];
    int32_t best = 0;
    for (int32_t i = 1, count = steps_from(g, u, false, steps); i < count; i++)
        if (misfit(g, v, u, steps[i]) < misfit(g, v, u, steps[best]))
            best = i;
    bw_copy(cell_of(g, v), cell_of(g, u), g->frame.count);
    cell_of(g, v)[steps[best].axis] = steps[best].to;
}

/* Now that the axes end or close, fewer cells are free. */
static void complete(grid *g) {
    const int32_t n = g->net->n;
    memset(g->table, 0, (g->mask + 1) * sizeof *g->table);
    for (int32_t v = 0; v < n; v++)
        if (g->placed[v])
            occupy(g, v);
    grow(g, false);
    int32_t *doubtful = BW_NEW(g->run, int32_t, n), count = 0;
    for (int32_t v = 0; v < n; v++)
        if (!g->placed[v])
            doubtful[count++] = v;
    grow(g, true);
    for (int32_t pass = 0; pass < g->net->tuning->settling_passes; pass++)
        for (int32_t i = 0; i < count; i++)
            if (g->placed[doubtful[i]])
                settle(g, doubtful[i]);
}

static void measure(grid *g, int32_t i) {
    const bw_network *net = g->net;
    int32_t low = 0, high = 0;
    bw_spend(g->run, net->n);
    for (int32_t v = 0; v < net->n; v++) {
        low = bw_min(low, cell_of(g, v)[i]);
        high = bw_max(high, cell_of(g, v)[i]);
    }
    bw_axis axis = {BW_PATH, high - low + 1};
    for (int64_t end = 0; end < 2 * (int64_t)net->m; end += 2) {
        const int32_t u = net->edges[end], v = net->edges[end + 1];
        const int32_t gap = abs(cell_of(g, u)[i] - cell_of(g, v)[i]);
        if (gap > 1 && g->placed[u] && g->placed[v])
            axis = (bw_axis){BW_CYCLE, bw_min(axis.size, gap + 1)};
    }
    for (int32_t v = 0; v < net->n; v++)
        if (g->placed[v])
            cell_of(g, v)[i] = (cell_of(g, v)[i] - low) % axis.size;
    g->frame.axes[i] = axis;
}

static void lay_out(grid *g) {
    bw_run *run = g->run;
    const int32_t n = g->net->n, root = g->frame.root;
    bw_rng mixer = bw_seeded(0);
    for (int32_t axis = 0; axis < g->frame.count; axis++)
        g->strides[axis] = bw_next(&mixer) << 1; /* even, so that every key is odd and none is 0 */
    g->mask = (UINT64_C(4) << (31 - __builtin_clz((uint32_t)n))) - 1;
    g->table = BW_NEW(run, uint64_t, g->mask + 1);
    g->coordinates = BW_NEW(run, int32_t, (int64_t)n * g->frame.count);
    g->keys = BW_NEW(run, uint64_t, n);
    g->placed = BW_NEW(run, bool, n);
    occupy(g, root);
    for (int32_t i = 0; i < bw_arcs_at(g->net, root); i++)
        place(g, g->net->neighbours[g->net->offsets[root] + i], root, g->frame.steps[i]);
}

bool bw_find_factors(const bw_network *net, bw_factors *factors) {
    bw_run *run = net->run;
    const int64_t n = net->n, seeds = net->tuning->seeds;
    grid g = {.run = run, .net = net};
    bw_block *mark = bw_mark(run);
    int64_t placed = 0;
    for (int32_t seed = 0; 4 * placed < 3 * n; seed++) {
        bw_release(run, mark);
        if (seed == seeds ||
            !bw_find_frame(net, (int32_t)((2 * seed + 1) * n / (2 * seeds)), &g.frame))
            return false;
        lay_out(&g);
        grow(&g, false);
        placed = 0;
        for (int32_t v = 0; v < n; v++)
            placed += g.placed[v];
    }
    factors->count = g.frame.count;
    factors->coordinates = g.coordinates;
    int64_t cells = 1;
    for (int32_t i = 0; i < g.frame.count; i++) {
        if (g.frame.axes[i].kind == BW_ENDLESS)
            measure(&g, i);
        cells *= factors->sizes[i] = g.frame.axes[i].size;
        if (cells > net->tuning->spare_cells * n)
            return false;
    }
    factors->cells = (int32_t)cells;
    if (placed < n)
        complete(&g);
    return true;
}
