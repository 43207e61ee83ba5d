#include "bandwise/algorithms/auto/parts.h"

enum {
    MAX_STEP = 1 << 28,
    MAX_PULL = 1 << 23,
    MAX_PUSH = 1 << 22,
    MAX_STRETCH = 1 << 30,
    CHUNK = 512
};

/* Edges and vertices as parallel arrays, so that the loops over them vectorise. */
typedef struct {
    const bw_tuning *tuning;
    int32_t n, m, span, ring, goal;
    const int32_t *edges, *sizes;
    int16_t *strengths, *strains, *stiffnesses; /* the last is NULL if all are BW_UNIT */
    int64_t *pulls;
    int32_t *places, *velocities, *mobilities, *slots, *starts;
} fluid;

BW_INLINE int32_t shorter_way(int32_t offset, int32_t ring) {
    return offset - (2 * offset > ring ? ring : 0) + (2 * offset < -ring ? ring : 0);
}

static fluid fluid_of(const bw_network *net) {
    bw_run *run = net->run;
    const bw_tuning *tuning = net->tuning;
    const int32_t n = net->n, m = net->m;
    fluid f = {tuning, n, m, net->span, bw_label_ring(net), 0, net->edges, .sizes = net->sizes};
    f.strengths = BW_NEW(run, int16_t, m + 1);
    f.strains = BW_NEW(run, int16_t, m);
    f.stiffnesses = net->peaks ? BW_NEW(run, int16_t, m + 1) : NULL;
    f.pulls = BW_NEW(run, int64_t, n);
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

/* Turns the offsets of the edges from `first` on into tensions, and counts those that miss. */
BW_INLINE int32_t tense(const fluid f, int32_t first, int32_t count, int32_t *restrict tensions,
                        int32_t width, bool steered, bool stiff) {
    const int32_t rest = (int32_t)f.tuning->flow_rest, most = (int32_t)f.tuning->flow_most;
    const int32_t rise = (int32_t)f.tuning->flow_rise, per_label = (1 << 24) / width;
    const int32_t base = steered ? (int32_t)(f.tuning->slack_tension << 16) / f.goal : 0;
    const int16_t *restrict strengths = f.strengths + first;
    const int16_t *restrict stiffnesses = stiff ? f.stiffnesses + first : NULL;
    int16_t *restrict strains = f.strains + first;
    int32_t missing = 0;
    for (int32_t e = 0; e < count; e++) {
        const int32_t offset = shorter_way(tensions[e], f.ring);
        int32_t stretch = abs(offset), strain = rest, slack = 0;
        if (stiff)
            stretch = (int32_t)bw_min((int64_t)stretch * stiffnesses[e] >> 8, MAX_STRETCH);
        const int32_t excess = steered ? bw_max(0, stretch - f.goal) : stretch;
        if (steered) {
            const int32_t change = 1 + (strains[e] * rise >> 8);
            strain = bw_max(rest, bw_min(most, strains[e] + (excess ? change : -change)));
            strains[e] = (int16_t)strain;
            slack = bw_min(stretch, f.goal) * base >> 16;
            missing += excess > 0;
        }
        const int32_t tension =
            strengths[e] * (strain * (bw_min(excess, width) * per_label >> 16) + slack);
        tensions[e] = offset > 0 ? tension : -tension;
    }
    return missing;
}

/* A chunk of edges at a time, which then stays in the first cache for all three loops. */
BW_INLINE int32_t pull(const fluid f, int32_t width) {
    int32_t missing = 0, tensions[CHUNK];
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
            f.pulls[ends[2 * e]] += tensions[e];
            f.pulls[ends[2 * e + 1]] -= tensions[e];
        }
    }
    return missing;
}

/* Leaves in f.slots each vertex's wish, in units of 1 << shift labels. Returns the net size of the
 * vertices that pass the ring's last label upwards. */
BW_INLINE int32_t wish(const fluid f, int32_t step, uint32_t salt, int32_t shift) {
    const int32_t half = f.span / 2, wrap = f.ring == f.span ? f.span : 0;
    const int32_t momentum = (int32_t)f.tuning->momentum, loudness = (int32_t)f.tuning->noise;
    int32_t *restrict slots = f.slots;
    int64_t *restrict pulls = f.pulls;
    int32_t turns = 0;
    for (int32_t v = 0; v < f.n; v++) {
        const uint32_t hash = ((uint32_t)v + salt) * 0x9E3779B1u;
        const int32_t noise =
            ((int32_t)((hash ^ hash >> 15) * 0x85EBCA6Bu >> 16) - 0x8000) * loudness >> 8;
        const int32_t pulled = (int32_t)bw_clamp(pulls[v], -MAX_PULL, MAX_PULL);
        const int32_t push =
            (int32_t)bw_clamp((int64_t)pulled * f.mobilities[v] >> 16, -MAX_PUSH, MAX_PUSH);
        const int64_t move =
            (int64_t)momentum * f.velocities[v] + ((int64_t)(push + noise) * step >> 16);
        const int32_t to = f.places[v] + (int32_t)bw_clamp((move + BW_UNIT / 2) >> 8, -half, half);
        const int32_t turn = (to >= f.span) - (to < 0);
        slots[v] = (wrap ? to - turn * wrap : to + half) >> shift;
        pulls[v] = 0;
        turns += turn * f.sizes[v];
    }
    return wrap ? turns : 0;
}

BW_AVX2 static int32_t pull_avx2(const fluid *f, int32_t width) {
    return pull(*f, width);
}

BW_AVX2 static int32_t wish_avx2(const fluid *f, int32_t step, uint32_t salt, int32_t shift) {
    return wish(*f, step, salt, shift);
}

/* A counting sort by slot, in which each vertex takes as many labels as its size. */
static void rank(const fluid f, int32_t slots, int32_t turns, bool backwards) {
    memset(f.starts, 0, (size_t)slots * sizeof *f.starts);
    for (int32_t v = 0; v < f.n; v++)
        f.starts[f.slots[v]] += f.sizes[v];
    for (int32_t i = 0, sum = -turns; i < slots; i++) {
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
    const int64_t mean = bw_scaled(bw_mean_length(net), f.span, f.n),
                  least = bw_min((int64_t)BW_UNIT * f.span / f.n, MAX_STEP);
    const int64_t first = bw_clamp(mean * current.first / 1000, least, MAX_STEP);
    const int64_t share = current.finest ? tuning->fine_last : tuning->coarse_last;
    const int64_t last = bw_clamp(mean * share / 1000, least, MAX_STEP);
    const bool steered = bw_bottleneck(run);
    if (steered)
        f.goal = (int32_t)bw_clamp(mean * tuning->flow_goal / (100 * BW_UNIT), 1, f.ring / 2);
    const int64_t many = f.m / tuning->missing_part, root = bw_isqrt(f.m);
    const int64_t few = bw_min(many, current.finest ? root : tuning->coarse_misses * root);
    for (int64_t i = 0; i < current.steps; i++) {
        const int32_t step = (int32_t)bw_geometric(first, last, i, current.steps);
        const int32_t width = (int32_t)bw_max(1, tuning->ramp * step / (10 * BW_UNIT));
        const int32_t shift =
            31 - __builtin_clz((uint32_t)bw_max(f.span / f.n, step / (tuning->slots * BW_UNIT)));
        bw_spend(run, 1);
        const int32_t missing = run->vector ? pull_avx2(&f, width) : pull(f, width);
        bw_spend(run, f.n);
        const uint32_t salt = (uint32_t)bw_next(&run->rng);
        const int32_t turns =
            run->vector ? wish_avx2(&f, step, salt, shift) : wish(f, step, salt, shift);
        rank(f, (f.ring >> shift) + 1, turns, i % 2);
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
