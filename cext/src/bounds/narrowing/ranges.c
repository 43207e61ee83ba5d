/* The ranges of labels that a bandwidth leaves, and the two rules that narrow them. */
#include "bandwise/bounds/narrowing.h"

bw_ranges bw_ranges_new(bw_run *run, int32_t width, const int64_t *given) {
    const int32_t n = run->graph.n;
    bw_ranges ranges = {.run = run, .n = n, .width = width};
    for (int32_t side = 0; side < 2; side++) {
        ranges.margins[side] = BW_NEW(run, int32_t, n);
        ranges.twins[side] = BW_NEW(run, int32_t, n);
        ranges.stale[side] = BW_NEW(run, bool, n);
        for (int32_t v = 0; v < n; v++) {
            ranges.margins[side][v] = given[side * n + v];
            ranges.twins[side][v] = given[(2 + side) * n + v];
            ranges.stale[side][v] = true;
        }
    }
    ranges.trail = BW_NEW(run, bw_change, n * n);
    ranges.counts = BW_NEW(run, int32_t, n + 1);
    ranges.order = BW_NEW(run, int32_t, n);
    ranges.next_free = BW_NEW(run, int32_t, n + 1);
    ranges.run_start = BW_NEW(run, int32_t, n + 1);
    ranges.past_full = BW_NEW(run, int32_t, n + 1);
    return ranges;
}

bool bw_raise_margin(bw_ranges *ranges, int32_t side, int32_t v, int32_t margin) {
    const bw_graph *graph = &ranges->run->graph;
    int32_t *margins = ranges->margins[side];
    if (margin <= margins[v])
        return true;
    if (margin + ranges->margins[!side][v] >= ranges->n)
        return false;
    ranges->trail[ranges->trail_size++] = (bw_change){side, v, margins[v]};
    margins[v] = margin;
    ranges->changed = true;
    for (int32_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++)
        ranges->stale[side][graph->neighbours[i]] = true;
    return true;
}

void bw_undo(bw_ranges *ranges, int64_t trail_size) {
    while (ranges->trail_size > trail_size) {
        const bw_change change = ranges->trail[--ranges->trail_size];
        ranges->margins[change.side][change.vertex] = change.margin;
    }
    for (int32_t side = 0; side < 2; side++)
        memset(ranges->stale[side], 0, ranges->n * sizeof(bool));
}

/* The least distance from the end at which the farthest neighbour lies. It counts in place of
 * sorting: a margin more than the degree below the largest cannot decide. */
static int32_t farthest_neighbour(bw_ranges *ranges, const int32_t *margins, int32_t v) {
    const bw_graph *graph = &ranges->run->graph;
    const int32_t *around = graph->neighbours + graph->offsets[v], degree = bw_degree(graph, v);
    int32_t *counts = ranges->counts, largest = 0, beyond = 0;
    counts[degree] = 0;
    for (int32_t i = 0; i < degree; i++) {
        largest = bw_max(largest, margins[around[i]]);
        counts[i] = 0;
    }
    for (int32_t i = 0; i < degree; i++)
        counts[bw_min(largest - margins[around[i]], degree)]++;
    for (int32_t below = 0, seen = 0; below < degree; below++) {
        seen += counts[below];
        beyond = bw_max(beyond, seen - 1 - below);
    }
    return largest + beyond;
}

static bool follow_neighbours(bw_ranges *ranges, int32_t side) {
    const int32_t *margins = ranges->margins[side];
    int64_t arcs = 0;
    bool alive = true;
    for (int32_t v = 0; alive && v < ranges->n; v++) {
        const int32_t twin = ranges->twins[side][v];
        int32_t margin = twin < 0 ? 0 : margins[twin] + 1;
        if (ranges->stale[side][v]) {
            ranges->stale[side][v] = false;
            arcs += bw_degree(&ranges->run->graph, v);
            margin = bw_max(margin, farthest_neighbour(ranges, margins, v) - ranges->width);
        }
        alive = bw_raise_margin(ranges, side, v, margin);
    }
    bw_spend(ranges->run, arcs + ranges->n / 4);
    return alive;
}

BW_INLINE int32_t follow(int32_t *links, int32_t place) {
    for (; links[place] != place; place = links[place])
        links[place] = links[links[place]];
    return place;
}

static void sort_by_last_place(bw_ranges *ranges, const int32_t *other_margins) {
    const int32_t n = ranges->n;
    int32_t *starts = memset(ranges->counts, 0, (n + 1) * sizeof *starts);
    for (int32_t v = 0; v < n; v++)
        starts[n - other_margins[v]]++;
    for (int32_t place = 1; place < n; place++)
        starts[place] += starts[place - 1];
    for (int32_t v = 0; v < n; v++)
        ranges->order[starts[n - 1 - other_margins[v]]++] = v;
}

static bool leave_full_runs(bw_ranges *ranges, int32_t side) {
    const int32_t n = ranges->n, *margins = ranges->margins[side];
    /* run_start[p], for a free place p, is where the taken places just before it begin. */
    int32_t *next_free = ranges->next_free, *run_start = ranges->run_start;
    int32_t *past_full = ranges->past_full;
    bw_spend(ranges->run, 2 * n);
    for (int32_t place = 0; place <= n; place++)
        next_free[place] = run_start[place] = past_full[place] = place;
    sort_by_last_place(ranges, ranges->margins[!side]);
    for (int32_t i = 0; i < n; i++) {
        const int32_t v = ranges->order[i], last = n - 1 - ranges->margins[!side][v];
        const int32_t place = follow(next_free, margins[v]);
        if (place > last)
            return false;
        bw_raise_margin(ranges, side, v, follow(past_full, margins[v]));
        const int32_t after = next_free[place] = follow(next_free, place + 1);
        run_start[after] = run_start[place];
        if (after > last)
            for (int32_t full = run_start[after]; (full = follow(past_full, full)) < after;)
                past_full[full] = full + 1;
    }
    return true;
}

bool bw_narrow(bw_ranges *ranges) {
    do {
        for (int32_t side = 0; side < 2; side++) {
            do {
                ranges->changed = false;
                if (!follow_neighbours(ranges, side))
                    return false;
            } while (ranges->changed);
        }
        if (!leave_full_runs(ranges, 0) || !leave_full_runs(ranges, 1))
            return false;
    } while (ranges->changed);
    return true;
}
