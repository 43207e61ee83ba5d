/* The search for the profile. A set of vertices is `words` words, one bit a vertex. */
#include "bandwise/algorithms/bnb.h"
#include "bandwise/labeling.h"

enum { MOST_REMEMBERED = 64, TABLE_BITS = 22 };
#define SCATTER UINT64_C(0x9E3779B97F4A7C15)

typedef struct {
    uint64_t labelled;
    int64_t cost;
} memory;

typedef struct {
    uint64_t *labelled, *opened;
    int64_t cost;
    int32_t *next, *end; /* the vertices still to try */
} prefix;

typedef struct {
    bw_run *run;
    int32_t n, words;
    const uint64_t *rows;
    int32_t *growths;
} sets;

BW_INLINE int32_t growth(sets s, int32_t v, const uint64_t *opened) {
    int32_t count = 0;
    for (int32_t w = 0; w < s.words; w++)
        count += __builtin_popcountll(s.rows[v * s.words + w] & ~opened[w]);
    return count;
}

BW_INLINE void list_choices(sets s, prefix *p, int32_t depth, int32_t *list) {
    bw_spend(s.run, s.n - depth);
    p->next = p->end = list;
    for (int32_t v = 0; v < s.n; v++) {
        if (bw_has_label(p->labelled, v))
            continue;
        if (!(s.growths[v] = growth(s, v, p->opened))) {
            list[0] = v;
            p->end = list + 1;
            return;
        }
        int32_t *place = p->end++;
        for (; place > list && s.growths[place[-1]] > s.growths[v]; place--)
            place[0] = place[-1];
        *place = v;
    }
}

BW_INLINE int64_t still_to_pay(sets s, const prefix *p) {
    int64_t waits = 0;
    for (int32_t v = 0; v < s.n; v++) {
        if (bw_has_label(p->labelled, v))
            continue;
        const uint64_t in_front = -(uint64_t)bw_has_label(p->opened, v);
        for (int32_t w = 0; w < s.words; w++)
            waits += __builtin_popcountll((s.rows[v * s.words + w] | (p->opened[w] & in_front)) &
                                          ~p->labelled[w]);
        waits--;
    }
    return waits / 2;
}

BW_INLINE bool is_cheapest_yet(memory *table, int32_t n, uint64_t labelled, int64_t cost) {
    memory *known = table + (n <= TABLE_BITS ? labelled : labelled * SCATTER >> (64 - TABLE_BITS));
    if (known->labelled == labelled && known->cost <= cost)
        return false;
    *known = (memory){labelled, cost};
    return true;
}

BW_INLINE void search(sets s, prefix *stack, int32_t *lists, memory *table) {
    bw_run *run = s.run;
    int32_t *labels = BW_NEW(run, int32_t, s.n);
    list_choices(s, stack, 0, lists);
    for (int32_t depth = 0; depth >= 0;) {
        prefix *top = &stack[depth], *longer = top + 1;
        if (top->next == top->end) {
            depth--;
            continue;
        }
        bw_spend(run, 1);
        const int32_t v = *top->next++;
        longer->cost = top->cost - (depth + 1);
        for (int32_t w = 0; w < s.words; w++) {
            longer->labelled[w] = top->labelled[w];
            longer->opened[w] = top->opened[w] | s.rows[v * s.words + w];
            longer->cost += __builtin_popcountll(longer->opened[w]);
        }
        bw_add_label(longer->labelled, v);
        bw_note(run, v, depth, longer->cost);
        labels[v] = depth;
        if (longer->cost + still_to_pay(s, longer) >= run->best_value)
            continue;
        if (depth + 1 == s.n) {
            bw_load(run, labels, longer->cost);
            bw_offer(run, labels, longer->cost);
        } else if (!table || is_cheapest_yet(table, s.n, longer->labelled[0], longer->cost)) {
            list_choices(s, longer, ++depth, top->end);
        }
    }
}

BW_AVX2 static void search_with_popcnt(sets s, prefix *stack, int32_t *lists, memory *table) {
    search(s, stack, lists, table);
}

void bw_search_prefixes(bw_run *run, int32_t *lists) {
    const bw_graph graph = run->graph;
    const int32_t n = graph.n, words = (n + 63) / 64;
    uint64_t *rows = BW_NEW(run, uint64_t, n *words);
    for (int32_t v = 0; v < n; v++) {
        bw_add_label(rows + v * words, v);
        for (int32_t arc = graph.offsets[v]; arc < graph.offsets[v + 1]; arc++)
            bw_add_label(rows + v * words, graph.neighbours[arc]);
    }
    prefix *stack = BW_NEW(run, prefix, n + 1);
    for (int32_t depth = 0; depth <= n; depth++) {
        stack[depth].labelled = BW_NEW(run, uint64_t, 2 * words);
        stack[depth].opened = stack[depth].labelled + words;
    }
    memory *table = n > MOST_REMEMBERED ? NULL : BW_NEW(run, memory, 1 << bw_min(n, TABLE_BITS));
    const sets s = {run, n, words, rows, BW_NEW(run, int32_t, n)};
    if (run->vector)
        search_with_popcnt(s, stack, lists, table);
    else
        search(s, stack, lists, table);
}
