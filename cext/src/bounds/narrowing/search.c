/* Halves ranges, depth first, until a labeling remains or none does. */
#include "bandwise/bounds/narrowing.h"

enum { TRIES = 8, RANDOM_EVERY = 4, MERIT_UNIT = 1024, MOST_MERIT = 1 << 30, NONE = -1 };
enum { DEAD_END = -1 };

/* Either the vertex lies less than `margin` from that end, or it does not. */
typedef struct {
    int32_t side, vertex, margin;
    int64_t trail_size;
} split;

static bool take_near(bw_ranges *ranges, split cut) {
    return bw_raise_margin(ranges, !cut.side, cut.vertex, ranges->n - cut.margin) &&
           bw_narrow(ranges);
}

static bool take_far(bw_ranges *ranges, split cut) {
    return bw_raise_margin(ranges, cut.side, cut.vertex, cut.margin) && bw_narrow(ranges);
}

static split halve(const bw_ranges *ranges, int32_t v) {
    const int32_t side = ranges->margins[1][v] < ranges->margins[0][v];
    const int32_t margin = ranges->margins[side][v] + (bw_slack(ranges, v) + 1) / 2;
    return (split){side, v, margin, ranges->trail_size};
}

static int64_t total_slack(const bw_ranges *ranges) {
    int64_t total = 0;
    for (int32_t v = 0; v < ranges->n; v++)
        total += bw_slack(ranges, v);
    return total;
}

static int64_t square_root(int64_t square) {
    int64_t root = 0;
    for (int64_t bit = INT64_C(1) << 30; bit; bit >>= 1)
        root += (root + bit) * (root + bit) <= square ? bit : 0;
    return root;
}

/* The far half of a split is the near half as seen from the other end. */
static void note_dead_half(bw_run *run, split cut, bool near) {
    bw_note(run, cut.vertex, near ? cut.side : !cut.side,
            near ? cut.margin : run->graph.n - cut.margin);
    bw_note(run, DEAD_END, 0, 0);
}

static bool try_each_at_the_ends(bw_ranges *ranges) {
    for (int32_t side = 0; side < 2; side++) {
        for (int32_t v = 0; v < ranges->n; v++) {
            if (ranges->margins[side][v] || !bw_slack(ranges, v))
                continue;
            const split cut = {side, v, 1, ranges->trail_size};
            const bool fits = take_near(ranges, cut);
            bw_undo(ranges, cut.trail_size);
            if (fits)
                continue;
            note_dead_half(ranges->run, cut, true);
            if (!take_far(ranges, cut))
                return false;
        }
    }
    return true;
}

/* Moves the next vertex to try to open[turn]. */
static int32_t draw(bw_ranges *ranges, const int64_t *merits, int32_t *open, int32_t count,
                    int32_t turn) {
    int32_t place = turn;
    if (turn % RANDOM_EVERY == RANDOM_EVERY - 1) {
        place += bw_below(&ranges->run->rng, count - turn);
    } else {
        int64_t most = -1;
        for (int32_t i = turn; i < count; i++) {
            const int32_t v = open[i];
            const int64_t promise =
                merits[v] * bw_slack(ranges, v) + bw_degree(&ranges->run->graph, v);
            if (promise > most)
                most = promise, place = i;
        }
    }
    bw_exchange(open, turn, place);
    return open[turn];
}

/* The slack that one half would take away, or NONE if that half is a dead end. */
static int64_t probe(bw_ranges *ranges, bool (*take)(bw_ranges *, split), split cut,
                     int64_t slack) {
    const int64_t gain = take(ranges, cut) ? slack - total_slack(ranges) : NONE;
    bw_undo(ranges, cut.trail_size);
    return gain;
}

/* False at a dead end. If every vertex has its label, the split's vertex is NONE. */
static bool look_ahead(bw_ranges *ranges, int64_t *merits, int32_t *open, split *best) {
    for (bool narrowed = true; narrowed;) {
        int32_t count = 0;
        for (int32_t v = 0; v < ranges->n; v++)
            if (bw_slack(ranges, v))
                open[count++] = v;
        const int64_t slack = total_slack(ranges);
        int64_t best_gain = -1;
        best->vertex = NONE;
        narrowed = false;
        for (int32_t turn = 0; !narrowed && turn < bw_min(TRIES, count); turn++) {
            const int32_t v = draw(ranges, merits, open, count, turn);
            const split cut = halve(ranges, v);
            const int64_t near = probe(ranges, take_near, cut, slack);
            const int64_t far = near == NONE ? 0 : probe(ranges, take_far, cut, slack);
            if (near == NONE || far == NONE) {
                merits[v] = bw_min(merits[v] + merits[v] / 8, MOST_MERIT);
                note_dead_half(ranges->run, cut, near == NONE);
                if (!(near == NONE ? take_far : take_near)(ranges, cut))
                    return false;
                narrowed = true;
                continue;
            }
            const int64_t gain = square_root(near * far);
            merits[v] = (merits[v] + gain * MERIT_UNIT / bw_slack(ranges, v)) / 2;
            merits[v] = merits[v] < MOST_MERIT ? merits[v] : MOST_MERIT;
            if (gain > best_gain)
                best_gain = gain, *best = cut;
        }
    }
    return true;
}

BW_SEARCH(bw_narrow_ranges) {
    const int32_t n = run->graph.n, width = *(const int64_t *)settings;
    bw_ranges ranges = bw_ranges_new(run, width, run->memory);
    /* A range can be halved at most 31 times. */
    split *stack = BW_NEW(run, split, 32 * n);
    int64_t *merits = BW_NEW(run, int64_t, n);
    int32_t *open = BW_NEW(run, int32_t, n), height = 0;
    for (int32_t v = 0; v < n; v++)
        merits[v] = MERIT_UNIT * n / 4;
    bool alive = bw_narrow(&ranges) && try_each_at_the_ends(&ranges);
    while (alive || height) {
        split cut;
        if (!alive) {
            bw_note(run, DEAD_END, 0, 0);
            cut = stack[--height];
            bw_undo(&ranges, cut.trail_size);
            alive = take_far(&ranges, cut);
        } else if ((alive = look_ahead(&ranges, merits, open, &cut))) {
            if (cut.vertex == NONE) {
                bw_evaluate(run, ranges.margins[0]);
                return;
            }
            bw_note(run, cut.vertex, cut.side, cut.margin);
            stack[height++] = cut;
            alive = take_near(&ranges, cut);
        }
    }
}
