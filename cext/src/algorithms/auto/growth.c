#include "bandwise/algorithms/auto/parts.h"

enum { SHADES = 64, UNCOLOURED = -1 };

/* For each saturation, a queue of the uncoloured vertices that have it, as a linked ring whose
 * head is the entry n + saturation. */
typedef struct {
    int32_t *next, *previous;
} queues;

BW_INLINE void leave(queues q, int32_t v) {
    q.next[q.previous[v]] = q.next[v];
    q.previous[q.next[v]] = q.previous[v];
}

BW_INLINE void join(queues q, int32_t v, int32_t head) {
    q.previous[v] = q.previous[head];
    q.next[v] = head;
    q.next[q.previous[head]] = v;
    q.previous[head] = v;
}

static int32_t choose_colour(const bw_network *net, const int32_t *colours, int32_t v, int32_t size,
                             int64_t *scores) {
    memset(scores + UNCOLOURED, 0, (size_t)(size + 1) * sizeof *scores);
    BW_ARCS (arc, net, v) {
        const int32_t w = net->neighbours[arc];
        scores[colours[w]] -= INT64_C(1) << 32;
        if (bw_arcs_at(net, w) <= net->tuning->echo_degree)
            BW_ARCS (far, net, w)
                scores[colours[net->neighbours[far]]]++;
    }
    int32_t best = 0;
    for (int32_t colour = 1; colour < size; colour++)
        if (scores[colour] > scores[best])
            best = colour;
    return best;
}

void bw_grow_colours(const bw_network *net, int32_t size, int32_t *colours) {
    bw_run *run = net->run;
    bw_block *mark = bw_mark(run);
    const int32_t n = net->n;
    queues q = {.next = BW_NEW(run, int32_t, n + SHADES + 1)};
    q.previous = BW_NEW(run, int32_t, n + SHADES + 1);
    uint64_t *seen = BW_NEW(run, uint64_t, n);
    int64_t *scores = BW_NEW(run, int64_t, size + 1) - UNCOLOURED;
    for (int32_t head = n; head <= n + SHADES; head++)
        q.next[head] = q.previous[head] = head;
    const int32_t seed = bw_index_below(&run->rng, n);
    for (int32_t v = 0; v < n; v++) {
        colours[v] = UNCOLOURED;
        join(q, bw_wrap(seed + v, n), n);
    }
    for (int32_t done = 0, top = n; done < n; done++) {
        bw_spend(run, 1);
        while (q.next[top] == top)
            top--;
        const int32_t v = q.next[top];
        leave(q, v);
        colours[v] = choose_colour(net, colours, v, size, scores);
        const uint64_t shade = UINT64_C(1) << colours[v] % SHADES;
        BW_ARCS (arc, net, v) {
            const int32_t w = net->neighbours[arc];
            if (colours[w] == UNCOLOURED && !(seen[w] & shade)) {
                const int32_t head = n + __builtin_popcountll(seen[w] |= shade);
                leave(q, w);
                join(q, w, head);
                top = bw_max(top, head);
            }
        }
    }
    bw_release(run, mark);
}
