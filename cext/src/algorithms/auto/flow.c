#include "bandwise/algorithms/auto/parts.h"

enum { MAX_STEP = 1 << 28, MAX_PULL = 1 << 23, MAX_STRETCH = 1 << 30, SAMPLE = 1024, CHUNK = 512 };

/* Edges and vertices as parallel arrays, so that the loops over them vectorise. */
typedef struct {
    const bw_tuning *tuning;
    int32_t n, m, span, ring, goal, momentum;
    const int32_t *edges, *sizes;
    int16_t *strengths, *strains, *stiffnesses; /* the last is NULL if all are BW_UNIT */
    int64_t *as_tail, *as_head; /* by vertex, the tensions of the edges that it is that end of */
    int32_t *places, *velocities, *mobilities, *slots, *starts;
} fluid;

BW_INLINE int32_t shorter_way(int32_t offset, int32_t ring) {
    return offset - (2 * offset > ring ? ring : 0) + (2 * offset < -ring ? ring : 0);
}

static fluid fluid_of(const bw_network *net) {
    bw_run *run = net->run;
    const bw_tuning *tuning = net->tuning;
    const int32_t n = net->n, m = net->m;
    fluid f = {tuning, n, m, net->span, bw_label_ring(net), 0, 0, net->edges, .sizes = net->sizes};
    f.strengths = BW_NEW(run, int16_t, m + 1);
    f.strains = BW_NEW(run, int16_t, m);
    f.stiffnesses = net->peaks ? BW_NEW(run, int16_t, m + 1) : NULL;
    f.as_tail = BW_NEW(run, int64_t, n);
    f.as_head = BW_NEW(run, int64_t, n);
    f.places = BW_NEW(run, int32_t, n);
    f.velocities = BW_NEW(run, int32_t, n);
    f.mobilities = BW_NEW(run, int32_t, n);
    f.slots = BW_NEW(run, int32_t, n);
    f.starts = BW_NEW(run, int32_t, 4 * n + 4);
    bw_spend(run, n + 1);
    bw_middles(net, f.places);
    const int64_t mean_size = (int64_t)BW_UNIT * f.span / n;
    for (int32_t v = 0, e = 0; v < n; v++) {
        int64_t tied = 0;
        BW_ARCS (arc, net, v) {
            tied += f.strengths[e] = (int16_t)bw_or_1(net->strengths, arc);
            if (f.stiffnesses)
                f.stiffnesses[e] = (int16_t)bw_stiffness(net, arc);
            e += v < net->neighbours[arc];
        }
        const int64_t lightness = bw_clamp(mean_size / f.sizes[v], 1, tuning->mobility * BW_UNIT);
        const int64_t force = bw_max(net->force, tied * BW_UNIT / tuning->hub_forces);
        f.mobilities[v] = (int32_t)(lightness * tuning->drive * 4096 / force);
        f.places[v] /= 2;
    }
    bool stiff = false;
    for (int32_t e = 0; e < m; e++) {
        f.strains[e] = (int16_t)tuning->flow_rest;
        stiff |= f.stiffnesses && f.stiffnesses[e] != BW_UNIT;
    }
    f.stiffnesses = stiff ? f.stiffnesses : NULL;
    return f;
}

BW_INLINE int32_t stretch_of(int32_t length, int32_t stiffness) {
    return (int32_t)bw_min((int64_t)length * stiffness >> 8, MAX_STRETCH);
}

BW_INLINE int32_t length_of(const fluid *f, int32_t e) {
    return bw_length(f->places[f->edges[2 * e]], f->places[f->edges[2 * e + 1]], f->ring);
}

static int64_t mean_length(const fluid *f) {
    int64_t total = 0, strength = 0;
    for (int32_t e = 0; e < f->m; e += 1 + f->m / SAMPLE) {
        total += (int64_t)f->strengths[e] * length_of(f, e);
        strength += f->strengths[e];
    }
    return total * BW_UNIT / bw_max(1, strength);
}

/* Bisection finds the sample's quantile, which the reference sorts for. */
static int32_t first_goal(const fluid *f) {
    int32_t sample[SAMPLE], count = 0, low = 0, high = 0;
    for (int32_t e = 0; e < f->m; e += 1 + f->m / SAMPLE) {
        sample[count] = stretch_of(length_of(f, e), f->stiffnesses ? f->stiffnesses[e] : BW_UNIT);
        high = bw_max(high, sample[count++]);
    }
    while (low < high) {
        int32_t middle = (low + high) / 2, beyond = 0;
        for (int32_t i = 0; i < count; i++)
            beyond += sample[i] > middle;
        if (beyond > count * f->tuning->first_misses / 1000)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Turns the offsets of the edges from `first` on into tensions, and counts those that miss. */
BW_INLINE int32_t tense(const fluid f, int32_t first, int32_t count, int32_t *restrict tensions,
                        int32_t width, bool steered, bool stiff) {
    const int32_t rest = (int32_t)f.tuning->flow_rest, most = (int32_t)f.tuning->flow_most;
    const int32_t rise = (int32_t)f.tuning->flow_rise, per_label = (1 << 24) / width;
    const int32_t widest = width * (int32_t)f.tuning->overstretch;
    const int32_t base = steered ? (int32_t)(f.tuning->slack_tension << 16) / f.goal : 0;
    const int16_t *restrict strengths = f.strengths + first;
    const int16_t *restrict stiffnesses = stiff ? f.stiffnesses + first : NULL;
    int16_t *restrict strains = f.strains + first;
    int32_t missing = 0;
    for (int32_t e = 0; e < count; e++) {
        const int32_t offset = shorter_way(tensions[e], f.ring);
        int32_t stretch = abs(offset), strain = rest, slack = 0;
        if (stiff)
            stretch = stretch_of(stretch, stiffnesses[e]);
        const int32_t excess = steered ? bw_max(0, stretch - f.goal) : stretch;
        if (steered) {
            const int32_t change = 1 + (strains[e] * rise >> 8);
            strain = bw_max(rest, bw_min(most, strains[e] + (excess ? change : -change)));
            strains[e] = (int16_t)strain;
            slack = bw_min(stretch, f.goal) * base >> 16;
            missing += excess > 0;
        }
        const int32_t tension =
            strengths[e] * (strain * (bw_min(excess, widest) * per_label >> 16) + slack);
        tensions[e] = offset > 0 ? tension : -tension;
    }
    return missing;
}

/* A chunk of edges at a time, which then stays in the first cache for all three loops. */
BW_INLINE int32_t pull(const fluid f, int32_t width) {
    int32_t missing = 0, tensions[CHUNK], tail = 0;
    int64_t sum = 0;
    for (int32_t first = 0; first < f.m; first += CHUNK) {
        const int32_t count = bw_min(CHUNK, f.m - first), *ends = f.edges + 2 * first;
#pragma GCC unroll 4
        for (int32_t e = 0; e < count; e++)
            tensions[e] = f.places[ends[2 * e + 1]] - f.places[ends[2 * e]];
        missing += !f.goal         ? tense(f, first, count, tensions, width, false, false)
                   : f.stiffnesses ? tense(f, first, count, tensions, width, true, true)
                                   : tense(f, first, count, tensions, width, true, false);
#pragma GCC unroll 4
        for (int32_t e = 0; e < count; e++) {
            /* A tail's edges adjoin. Adding them up in memory would make each wait for the last. */
            sum = (sum & -(int64_t)(ends[2 * e] == tail)) + tensions[e];
            f.as_tail[tail = ends[2 * e]] = sum;
            f.as_head[ends[2 * e + 1]] += tensions[e];
        }
    }
    return missing;
}

typedef struct {
    int32_t low, high; /* the slots in use */
    int32_t turns;     /* the net size of the vertices that pass the ring's last label upwards */
} wishes;

/* Leaves in f.slots each vertex's wish, in units of 1 << shift labels. */
BW_INLINE wishes wish(const fluid f, int32_t step, uint32_t salt, int32_t shift) {
    const int32_t half = f.span / 2, wrap = f.ring == f.span ? f.span : 0;
    const int32_t loudness = (int32_t)f.tuning->noise;
    const int32_t most = (int32_t)f.tuning->most_push << 12;
    int32_t *restrict slots = f.slots;
    int64_t *restrict as_head = f.as_head;
    int32_t turns = 0, low = INT32_MAX, high = 0;
    for (int32_t v = 0; v < f.n; v++) {
        const uint32_t hash = ((uint32_t)v + salt) * 0x9E3779B1u;
        const int32_t noise =
            ((int32_t)((hash ^ hash >> 15) * 0x85EBCA6Bu >> 16) - 0x8000) * loudness >> 8;
        const int32_t pulled = (int32_t)bw_clamp(f.as_tail[v] - as_head[v], -MAX_PULL, MAX_PULL);
        const int32_t push =
            (int32_t)bw_clamp((int64_t)pulled * f.mobilities[v] >> 16, -most, most);
        const int64_t move =
            (int64_t)f.momentum * f.velocities[v] + ((int64_t)(push + noise) * step >> 16);
        const int32_t to = f.places[v] + (int32_t)bw_clamp((move + BW_UNIT / 2) >> 8, -half, half);
        const int32_t turn = (to >= f.span) - (to < 0);
        slots[v] = (wrap ? to - turn * wrap : to + half) >> shift;
        as_head[v] = 0;
        low = bw_min(low, slots[v]), high = bw_max(high, slots[v]);
        turns += turn * f.sizes[v];
    }
    return (wishes){low, high, wrap ? turns : 0};
}

BW_AVX2 static int32_t pull_avx2(const fluid *f, int32_t width) {
    return pull(*f, width);
}

BW_AVX2 static wishes wish_avx2(const fluid *f, int32_t step, uint32_t salt, int32_t shift) {
    return wish(*f, step, salt, shift);
}

/* A counting sort by slot, in which each vertex takes as many labels as its size. */
static void rank(const fluid f, wishes w, bool backwards) {
    memset(f.starts + w.low, 0, (size_t)(w.high - w.low + 1) * sizeof *f.starts);
    for (int32_t v = 0; v < f.n; v++)
        f.starts[f.slots[v]] += f.sizes[v];
    for (int32_t i = w.low, sum = -w.turns; i <= w.high; i++) {
        const int32_t size = f.starts[i];
        f.starts[i] = sum;
        sum += size;
    }
    for (int32_t i = 0; i < f.n; i++) {
        const int32_t v = backwards ? f.n - 1 - i : i, start = f.starts[f.slots[v]];
        f.starts[f.slots[v]] = start + f.sizes[v];
        f.slots[v] = start;
    }
    for (int32_t v = 0; v < f.n; v++) {
        const int32_t place = bw_wrap(f.slots[v] + (f.sizes[v] >> 1), f.span);
        f.velocities[v] = shorter_way(place - f.places[v], f.ring);
        f.places[v] = place;
    }
}

void bw_flow(bw_network *net, bw_current current) {
    bw_run *run = net->run;
    const bw_tuning *tuning = net->tuning;
    bw_block *mark = bw_mark(run);
    fluid f = fluid_of(net);
    const int64_t mean = mean_length(&f), least = bw_min((int64_t)BW_UNIT * f.span / f.n, MAX_STEP);
    const int64_t first = bw_clamp(mean * current.first / 1000, least, MAX_STEP);
    const int64_t share = current.finest ? tuning->fine_last : tuning->coarse_last;
    const int64_t last = bw_clamp(mean * share / 1000, least, MAX_STEP);
    const bool steered = bw_bottleneck(run);
    if (steered)
        f.goal = (int32_t)bw_clamp(first_goal(&f), 1, f.ring / 2);
    const int64_t many = f.m * tuning->first_misses / 1000, root = bw_isqrt(f.m);
    const int64_t few = bw_min(many, current.finest ? root : tuning->coarse_misses * root);
    const int64_t gain =
        tuning->momentum_gain * (63 - __builtin_clzll(2 * (uint64_t)current.steps + 1));
    f.momentum = (int32_t)bw_min(tuning->momentum + gain, tuning->most_momentum);
    for (int64_t i = 0; i < current.steps; i++) {
        const int32_t step = (int32_t)bw_geometric(first, last, i, current.steps);
        const int32_t width = (int32_t)bw_max(1, tuning->ramp * step / (10 * BW_UNIT));
        const int32_t shift =
            31 - __builtin_clz((uint32_t)bw_max(f.span / f.n, step / (tuning->slots * BW_UNIT)));
        bw_spend(run, 1);
        const int32_t missing = run->vector ? pull_avx2(&f, width) : pull(f, width);
        bw_spend(run, f.n);
        const uint32_t salt = (uint32_t)bw_next(&run->rng);
        const wishes wished =
            run->vector ? wish_avx2(&f, step, salt, shift) : wish(f, step, salt, shift);
        rank(f, wished, i % 2);
        bw_note(run, f.n, f.goal, f.places[0]);
        if (steered) {
            const bool ease = missing > bw_geometric(1 + many, 1 + few, i, current.steps);
            const int64_t stride = 1 + f.goal / tuning->flow_stride;
            f.goal = (int32_t)bw_clamp(f.goal + (ease ? stride : -stride), 1, f.ring / 2);
        }
    }
    bw_identity(net->at.order, f.n);
    bw_sort_order(net, f.places, f.span);
    bw_release(run, mark);
}
