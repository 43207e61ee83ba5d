#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/parts/levels.h"

typedef struct {
    int32_t *order, *places, *levels; /* a place is -1 until its vertex is reached */
    int64_t *keys;
} search;

static int ascending(const void *a, const void *b) {
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

static int32_t last_placed_neighbour(const bw_network *net, const search *s, int32_t v) {
    int32_t last = -1;
    BW_ARCS (arc, net, v)
        last = bw_max(last, s->places[net->neighbours[arc]]);
    return last;
}

/* Writes the root's component to order[begin..end) and returns end. */
static int32_t breadth_first(const bw_network *net, search *s, int32_t root, int32_t begin) {
    int32_t end = begin;
    s->levels[root] = 0;
    s->places[root] = end;
    s->order[end++] = root;
    for (int32_t head = begin; head < end; head++) {
        bw_spend(net->run, 1);
        if (end == net->n)
            continue;
        int32_t u = s->order[head], count = 0;
        s->places[u] = -1; /* hidden while its children look for their other parents */
        BW_ARCS (arc, net, u) {
            int32_t v = net->neighbours[arc];
            if (s->places[v] < 0)
                s->keys[count++] = (int64_t)(last_placed_neighbour(net, s, v) + 1) << 32 | v;
        }
        s->places[u] = head;
        if (count > 1)
            qsort(s->keys, (size_t)count, sizeof *s->keys, ascending); /* no two keys are equal */
        for (int32_t i = 0; i < count; i++) {
            int32_t v = (int32_t)(s->keys[i] & INT32_MAX);
            s->levels[v] = s->levels[u] + 1;
            s->places[v] = end;
            s->order[end++] = v;
        }
    }
    return end;
}

static int32_t from_the_rim(const bw_network *net, search *s, int32_t root, int32_t begin) {
    int32_t end = breadth_first(net, s, root, begin);
    for (int again = 1; again < net->tuning->rim_searches; again++) {
        root = s->order[end - 1];
        for (int32_t i = end - 1; i >= begin; i--) {
            int32_t v = s->order[i];
            if (s->levels[v] == s->levels[root] && bw_arcs_at(net, v) < bw_arcs_at(net, root))
                root = v;
            s->places[v] = -1;
        }
        breadth_first(net, s, root, begin);
    }
    return end;
}

/* Shifts the component's levels by one if that evens out the two parities. Returns the new
 * surplus of even levels. */
static int32_t balance(search *s, int32_t begin, int32_t end, int32_t surplus) {
    int32_t own = 0;
    for (int32_t i = begin; i < end; i++)
        own += s->levels[s->order[i]] % 2 ? -1 : 1;
    if ((int64_t)own * surplus <= 0)
        return surplus + own;
    for (int32_t i = begin; i < end; i++)
        s->levels[s->order[i]]++;
    return surplus - own;
}

static void level_start(const bw_network *net, int32_t *labels) {
    bw_run *run = net->run;
    bw_block *mark = bw_mark(run);
    const int32_t n = net->n;
    search s;
    s.order = BW_NEW(run, int32_t, n);
    s.places = BW_NEW(run, int32_t, n);
    s.levels = BW_NEW(run, int32_t, n);
    s.keys = BW_NEW(run, int64_t, n);
    int32_t *roots = BW_NEW(run, int32_t, n), linked = 0, surplus = 0;
    memset(s.places, -1, (size_t)n * sizeof *s.places);
    bw_permutation(&run->rng, roots, n);
    for (int32_t i = 0; i < n; i++)
        if (s.places[roots[i]] < 0 && bw_arcs_at(net, roots[i])) {
            int32_t begin = linked;
            linked = from_the_rim(net, &s, roots[i], begin);
            surplus = balance(&s, begin, linked, surplus);
        }

    const bool repel = bw_maximise(run);
    const int32_t evens = repel ? (linked + surplus) / 2 : linked;
    const int32_t gap = net->cyclic ? (n - linked) / 2 : n - linked;
    int32_t next[2] = {0, evens + gap}, spare = 0;
    for (int32_t i = 0; i < linked; i++)
        labels[s.order[i]] = next[repel && s.levels[s.order[i]] % 2]++;
    for (int32_t v = 0; v < n; v++)
        if (s.places[v] < 0) {
            labels[v] = (spare < gap ? evens : linked) + spare;
            spare++;
        }
    bw_release(run, mark);
}

void bw_try_level_starts(bw_network *net, bw_champion *champion) {
    const int64_t affordable = net->tuning->start_work / (net->n + net->m);
    for (int64_t i = bw_clamp(affordable, 1, net->tuning->most_starts); i > 0; i--) {
        bw_block *mark = bw_mark(net->run);
        int32_t least = 0;
        if (!net->even) {
            const int32_t v = bw_index_below(&net->run->rng, net->n);
            BW_ARCS (arc, net, v)
                least = bw_max(least, net->weights[arc] / 2);
        }
        const bw_network lean = least ? bw_pruned(net, least, net->n) : *net;
        level_start(&lean, net->at.labels);
        bw_release(net->run, mark);
        bw_inverse(net->at.order, net->at.labels, net->n);
        bw_consider(champion, net, bw_value(net));
    }
}

int32_t bw_count_colours(bw_run *run) {
    bw_block *mark = bw_mark(run);
    const bw_graph *graph = &run->graph;
    const int32_t n = graph->n;
    int32_t *visited = BW_NEW(run, int32_t, n), *colours = BW_NEW(run, int32_t, n);
    int32_t *taken_for = BW_NEW(run, int32_t, n + 2), count = 0;
    bw_spend(run, n);
    bw_random_levels(run, visited, colours, taken_for);
    memset(colours, 0, (size_t)n * sizeof *colours);
    memset(taken_for, -1, ((size_t)n + 2) * sizeof *taken_for);
    for (int32_t i = 0; i < n; i++) {
        bw_spend(run, 1);
        int32_t v = visited[i], colour = 1;
        BW_ARCS (arc, graph, v)
            taken_for[colours[graph->neighbours[arc]]] = v;
        while (taken_for[colour] == v)
            colour++;
        colours[v] = colour;
        count = bw_max(count, colour);
    }
    bw_release(run, mark);
    return count;
}
