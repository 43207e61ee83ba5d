#include "bandwise/algorithms/auto/parts.h"

enum { UNREACHED = -1 };

/* A level below `depth` for each vertex. */
typedef struct {
    int32_t *levels, depth;
} wave;

/* Room for a breadth-first search, and for counting the vertices of each level. */
typedef struct {
    const bw_network *net;
    int32_t *queue, *distances, *widths;
} room;

static int32_t largest_width(room r, wave w) {
    int32_t largest = 0;
    memset(r.widths, 0, (size_t)w.depth * sizeof *r.widths);
    for (int32_t v = 0; v < r.net->n; v++)
        r.widths[w.levels[v]]++;
    for (int32_t level = 0; level < w.depth; level++)
        largest = bw_max(largest, r.widths[level]);
    return largest;
}

/* Puts the level's vertices in the queue, and returns how many they are. */
static int32_t queue_level_at(room r, wave w, int64_t hundredths) {
    int32_t wanted = 0, end = 0;
    largest_width(r, w);
    for (int64_t left = (r.net->n - 1) * hundredths / 100; left >= r.widths[wanted];)
        left -= r.widths[wanted++];
    for (int32_t v = 0; v < r.net->n; v++)
        if (w.levels[v] == wanted)
            r.queue[end++] = v;
    return end;
}

/* From the first `end` vertices in the queue, keeping to their level in `inside` unless that is
 * NULL. Returns the queue's new end. */
static int32_t search(room r, int32_t end, const int32_t *inside) {
    int32_t *restrict queue = r.queue, *restrict distances = r.distances;
    memset(distances, UNREACHED, (size_t)r.net->n * sizeof *distances);
    for (int32_t i = 0; i < end; i++)
        distances[queue[i]] = 0;
    for (int32_t head = 0; head < end; head++) {
        bw_spend(r.net->run, 1);
        const int32_t u = queue[head], next = distances[u] + 1;
        BW_ARCS (arc, r.net, u) {
            const int32_t v = r.net->neighbours[arc];
            if (distances[v] == UNREACHED && (!inside || inside[v] == inside[u]))
                distances[queue[end++] = v] = next;
        }
    }
    return end;
}

/* The levels become the distances from the queue, counted backwards up to the level `root`. */
static void restart(room r, wave *w, int32_t end, int32_t root) {
    const int32_t beyond = r.distances[r.queue[search(r, end, NULL) - 1]] + 1;
    int32_t first = 0, last = 0;
    for (int32_t v = 0; v < r.net->n; v++) {
        const int32_t far = r.distances[v] == UNREACHED ? beyond : r.distances[v];
        w->levels[v] = w->levels[v] > root ? far : -far;
        first = bw_min(first, w->levels[v]), last = bw_max(last, w->levels[v]);
    }
    for (int32_t v = 0; v < r.net->n; v++)
        w->levels[v] -= first;
    w->depth = last - first + 1;
}

static void new_wave(room r, wave *w) {
    r.queue[0] = bw_index_below(&r.net->run->rng, r.net->n);
    restart(r, w, 1, -1);
    for (int again = 0; again < 2; again++) {
        const int32_t end = queue_level_at(r, *w, again ? 50 : r.net->tuning->far_wave);
        restart(r, w, end, w->levels[r.queue[0]]);
    }
}

static void wave_across(room r, wave *w, wave planes) {
    int32_t *rows = memset(w->levels, 0, (size_t)r.net->n * sizeof *rows);
    int32_t end = queue_level_at(r, planes, 50), count = 0;
    r.queue[0] = r.queue[bw_below(&r.net->run->rng, end)];
    end = search(r, 1, planes.levels);
    for (int32_t i = 0, last = r.distances[r.queue[end - 1]]; i < end; i++)
        if (r.distances[r.queue[i]] == last)
            r.queue[count++] = r.queue[i];
    count = search(r, count, planes.levels);
    for (int32_t i = 0; i < count; i++)
        rows[r.queue[i]] = r.distances[r.queue[i]];
    const int32_t last = rows[r.queue[count - 1]];
    end = search(r, count, NULL);
    bw_spend(r.net->run, count);
    for (int32_t i = count; i < end; i++) {
        bw_spend(r.net->run, 1);
        int32_t v = r.queue[i], low = last, high = 0;
        BW_ARCS (arc, r.net, v) {
            const int32_t u = r.net->neighbours[arc];
            if (r.distances[u] < r.distances[v])
                low = bw_min(low, rows[u]), high = bw_max(high, rows[u]);
        }
        rows[v] = (low + high + (low + high > last)) / 2;
    }
    w->depth = last + 1;
}

void bw_try_planes(bw_network *net, int64_t rival, bw_champion *champion) {
    bw_run *run = net->run;
    const bw_tuning *tuning = net->tuning;
    const int32_t n = net->n;
    bw_block *mark = bw_mark(run);
    const room r = {net, BW_NEW(run, int32_t, n), BW_NEW(run, int32_t, n),
                    BW_NEW(run, int32_t, 2 * n + 2)};
    wave w = {BW_NEW(run, int32_t, n), 0}, narrowest = {BW_NEW(run, int32_t, n), 0};
    int32_t *order = BW_NEW(run, int32_t, n);
    int64_t least = rival * tuning->wave_reach / 100 + 1, gained_in = 0, best = INT64_MAX;
    bw_identity(order, n);
    for (int64_t trial = 0; trial < tuning->most_waves; trial++) {
        if (trial - gained_in >= (narrowest.depth ? tuning->idle_waves : tuning->least_waves))
            break;
        if (narrowest.depth && trial % 2)
            wave_across(r, &w, narrowest);
        else
            new_wave(r, &w);
        const int32_t width = largest_width(r, w);
        if (width < least) {
            bw_copy(narrowest.levels, w.levels, n);
            least = width, narrowest.depth = w.depth;
        }
        if (!narrowest.depth)
            continue;
        bw_copy(net->at.order, order, n);
        bw_sort_order(net, w.levels, w.depth);
        bw_sort_order(net, narrowest.levels, narrowest.depth);
        const int64_t value = bw_value(net);
        if (value <= best)
            bw_copy(order, net->at.order, n);
        gained_in = value < best ? trial : gained_in;
        best = bw_min(best, value);
        bw_consider(champion, net, value);
    }
    bw_release(run, mark);
}
