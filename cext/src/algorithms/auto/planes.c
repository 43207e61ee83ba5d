#include "bandwise/algorithms/auto/parts.h"

/* A level for each vertex, and how many vertices each level has. */
typedef struct {
    int32_t *levels, *widths, depth;
} wave;

static void count_widths(wave *f, int32_t n) {
    memset(f->widths, 0, (size_t)f->depth * sizeof *f->widths);
    for (int32_t v = 0; v < n; v++)
        f->widths[f->levels[v]]++;
}

/* From the nearest of the first `end` vertices in the queue. Returns one more than the largest. */
static int32_t find_distances(const bw_network *net, int32_t *restrict queue, int32_t end,
                              int32_t *restrict distances) {
    memset(distances, -1, (size_t)net->n * sizeof *distances);
    for (int32_t i = 0; i < end; i++)
        distances[queue[i]] = 0;
    for (int32_t head = 0; head < end; head++) {
        bw_spend(net->run, 1);
        const int32_t next = distances[queue[head]] + 1;
        BW_ARCS (arc, net, queue[head])
            if (distances[net->neighbours[arc]] < 0)
                distances[queue[end++] = net->neighbours[arc]] = next;
    }
    const int32_t beyond = distances[queue[end - 1]] + 1;
    for (int32_t v = 0; end < net->n && v < net->n; v++)
        distances[v] = distances[v] < 0 ? beyond : distances[v];
    return beyond + 1;
}

static void from_level(const bw_network *net, wave *f, int64_t hundredths, int32_t *queue,
                       int32_t *distances) {
    int32_t root = 0, end = 0, first = 0, last = 0;
    for (int64_t left = (net->n - 1) * hundredths / 100; left >= f->widths[root];)
        left -= f->widths[root++];
    for (int32_t v = 0; v < net->n; v++)
        if (f->levels[v] == root)
            queue[end++] = v;
    find_distances(net, queue, end, distances);
    for (int32_t v = 0; v < net->n; v++) {
        f->levels[v] = f->levels[v] > root ? distances[v] : -distances[v];
        first = bw_min(first, f->levels[v]), last = bw_max(last, f->levels[v]);
    }
    for (int32_t v = 0; v < net->n; v++)
        f->levels[v] -= first;
    f->depth = last - first + 1;
    count_widths(f, net->n);
}

void bw_try_planes(bw_network *net, int64_t rival, bw_champion *champion) {
    bw_run *run = net->run;
    const bw_tuning *tuning = net->tuning;
    const int32_t n = net->n;
    bw_block *mark = bw_mark(run);
    wave f = {.levels = BW_NEW(run, int32_t, n)};
    f.widths = BW_NEW(run, int32_t, 2 * n + 2);
    int32_t *order = BW_NEW(run, int32_t, n), *narrowest = BW_NEW(run, int32_t, n);
    int32_t *queue = BW_NEW(run, int32_t, n), *distances = BW_NEW(run, int32_t, n);
    int64_t least = rival * tuning->wave_reach / 100 + 1;
    int32_t narrowest_depth = 0;
    bw_identity(order, n);
    for (int64_t trial = 0, best = INT64_MAX; trial < tuning->most_waves; trial++) {
        if (trial >= tuning->least_waves && !narrowest_depth)
            break;
        queue[0] = bw_index_below(&run->rng, n);
        f.depth = find_distances(net, queue, 1, f.levels);
        count_widths(&f, n);
        from_level(net, &f, tuning->far_wave, queue, distances);
        from_level(net, &f, 50, queue, distances);
        int32_t width = 0;
        for (int32_t level = 0; level < f.depth; level++)
            width = bw_max(width, f.widths[level]);
        if (width < least) {
            bw_copy(narrowest, f.levels, n);
            least = width, narrowest_depth = f.depth;
        }
        if (!narrowest_depth)
            continue;
        bw_copy(net->at.order, order, n);
        bw_sort_order(net, f.levels, f.depth);
        bw_sort_order(net, narrowest, narrowest_depth);
        const int64_t value = bw_value(net);
        if (value <= best)
            bw_copy(order, net->at.order, n);
        best = bw_min(best, value);
        bw_consider(champion, net, value);
    }
    bw_release(run, mark);
}
