#include "bandwise/algorithms/auto/parts.h"

enum {
    AT_REST = 16,
    MAX_STRAIN = 1024,
    STRAIN_RATE = 18,
    SLACK_TENSION = 160,
    MOMENTUM = 213,
    DRIVE = 320,
    MAX_MOBILITY = 8,
    HUB_FORCES = 5,
    FIRST_GOAL = 135,
    GOAL_STRIDES = 43,
    FIRST_PART = 5,
    SLOTS_PER_STEP = 16,
    MAX_STEP = 1 << 28,
    MAX_PULL = 1 << 23,
    MAX_PUSH = 1 << 22,
    CHUNK = 512
};

/* Edges and vertices as parallel arrays, so that the loops over them vectorise. */
typedef struct {
    int32_t n, m, length, ring, goal;
    int32_t *tails, *heads;
    int16_t *strengths, *strains;
    const int32_t *sizes;
    int64_t *pulls;
    int32_t *places, *velocities, *mobilities, *slots, *starts;
} fluid;

BW_INLINE int32_t shorter_way(int32_t offset, int32_t ring) {
    return offset - (2 * offset > ring ? ring : 0) + (2 * offset < -ring ? ring : 0);
}

static fluid fluid_of(bw_run *run, const bw_network *net) {
    const int32_t n = net->n, m = net->offsets[n] / 2, length = run->graph.n;
    fluid f = {.n = n, .m = m, .length = length, .sizes = net->sizes};
    f.ring = net->ring == n ? length : 2 * length;
    f.tails = BW_NEW(run, int32_t, m);
    f.heads = BW_NEW(run, int32_t, m);
    f.strengths = BW_NEW(run, int16_t, m);
    f.strains = BW_NEW(run, int16_t, m);
    f.pulls = BW_NEW(run, int64_t, n);
    f.places = BW_NEW(run, int32_t, n);
    f.velocities = BW_NEW(run, int32_t, n);
    f.mobilities = BW_NEW(run, int32_t, n);
    f.slots = BW_NEW(run, int32_t, n);
    f.starts = BW_NEW(run, int32_t, 4 * (size_t)n + 4);
    bw_spend(run, n);
    for (int32_t v = 0, e = 0; v < n; v++) {
        int64_t tied = 0;
        for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++) {
            tied += net->strengths[arc];
            if (v < net->neighbours[arc]) {
                f.tails[e] = v;
                f.heads[e] = net->neighbours[arc];
                f.strengths[e] = net->strengths[arc];
                f.strains[e++] = AT_REST;
            }
        }
        const int64_t lightness =
            bw_clamp((int64_t)BW_UNIT * length / n / f.sizes[v], 1, MAX_MOBILITY * BW_UNIT);
        const int64_t force = bw_clamp(tied * BW_UNIT / HUB_FORCES, net->force, INT64_MAX);
        f.mobilities[v] = lightness * DRIVE * 4096 / force;
    }
    for (int32_t label = 0, start = 0; label < n; label++) {
        const int32_t v = net->at.order[label];
        f.places[v] = start + f.sizes[v] / 2;
        start += f.sizes[v];
    }
    return f;
}

static int64_t mean_length(const fluid *f) {
    int64_t total = 0, strength = 0;
    for (int32_t e = 0; e < f->m; e++) {
        total += (int64_t)f->strengths[e] *
                 bw_length(f->places[f->tails[e]], f->places[f->heads[e]], f->ring);
        strength += f->strengths[e];
    }
    return strength ? (int64_t)((__int128_t)total * BW_UNIT / strength) : BW_UNIT;
}

/* A chunk of edges at a time, which then stays in the first cache for all three loops. */
BW_INLINE int32_t pull(const fluid f, int32_t width) {
    const int32_t per_label = (1 << 24) / width;
    const int32_t base = f.goal ? (SLACK_TENSION << 16) / f.goal : 0;
    int32_t violated = 0, tensions[CHUNK];
    for (int32_t first = 0; first < f.m; first += CHUNK) {
        const int32_t count = bw_min(CHUNK, f.m - first);
        const int32_t *tails = f.tails + first, *heads = f.heads + first;
        const int16_t *restrict strengths = f.strengths + first;
        int16_t *restrict strains = f.strains + first;
#pragma GCC unroll 4
        for (int32_t e = 0; e < count; e++)
            tensions[e] = f.places[heads[e]] - f.places[tails[e]];
        if (f.goal)
            for (int32_t e = 0; e < count; e++) {
                int32_t offset = shorter_way(tensions[e], f.ring), strain = strains[e];
                int32_t excess = bw_max(0, abs(offset) - f.goal),
                        change = 1 + (strain * STRAIN_RATE >> 8);
                strain = bw_max(AT_REST, bw_min(MAX_STRAIN, strain + (excess ? change : -change)));
                int32_t tension =
                    strengths[e] * (strain * ((bw_min(excess, width) * per_label) >> 16) +
                                    (bw_min(abs(offset), f.goal) * base >> 16));
                strains[e] = strain;
                tensions[e] = offset > 0 ? tension : -tension;
                violated += excess > 0;
            }
        else
            for (int32_t e = 0; e < count; e++) {
                int32_t offset = shorter_way(tensions[e], f.ring);
                int32_t tension =
                    strengths[e] * AT_REST * ((bw_min(abs(offset), width) * per_label) >> 16);
                tensions[e] = offset > 0 ? tension : -tension;
            }
#pragma GCC unroll 4
        for (int32_t e = 0; e < count; e++) {
            f.pulls[tails[e]] += tensions[e];
            f.pulls[heads[e]] -= tensions[e];
        }
    }
    return violated;
}

/* Leaves in f.slots each vertex's wish, in units of 1 << shift labels. Returns the net size of the
 * vertices that pass the ring's last label upwards. */
BW_INLINE int32_t wish(const fluid f, int32_t step, uint32_t salt, int32_t shift) {
    const int32_t half = f.length / 2, wrap = f.ring == f.length ? f.length : 0;
    int32_t *restrict slots = f.slots;
    int64_t *restrict pulls = f.pulls;
    int32_t turns = 0;
    for (int32_t v = 0; v < f.n; v++) {
        uint32_t hash = (v + salt) * 0x9E3779B1u;
        const int32_t noise =
            ((int32_t)((hash ^ hash >> 15) * 0x85EBCA6Bu >> 16) - 0x8000) * 7 >> 3;
        const int32_t pulled = bw_clamp(pulls[v], -MAX_PULL, MAX_PULL);
        const int32_t push = bw_clamp((int64_t)pulled * f.mobilities[v] >> 16, -MAX_PUSH, MAX_PUSH);
        const int64_t move =
            (int64_t)MOMENTUM * f.velocities[v] + ((int64_t)(push + noise) * step >> 16);
        const int32_t to = f.places[v] + bw_clamp((move + BW_UNIT / 2) >> 8, -half, half);
        const int32_t turn = (to >= f.length) - (to < 0);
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
        const int32_t place = bw_wrap(f.slots[v] + (f.sizes[v] >> 1), f.length);
        f.velocities[v] = shorter_way(place - f.places[v], f.ring);
        f.places[v] = place;
    }
}

void bw_flow(bw_run *run, bw_network *net, bw_current current) {
    bw_block *mark = bw_mark(run);
    fluid f = fluid_of(run, net);
    const bool steered = run->objective != BW_TOTAL;
    const int64_t mean = mean_length(&f);
    const int64_t least = bw_clamp((int64_t)BW_UNIT * f.length / f.n, 1, MAX_STEP);
    const int64_t first = bw_clamp(mean * current.first / 1000, least, MAX_STEP);
    const int64_t last = bw_clamp(mean * current.last / 1000, least, MAX_STEP);
    if (steered)
        f.goal = bw_clamp(mean * FIRST_GOAL / (100 * BW_UNIT), 1, f.ring / 2);
    const int32_t many = f.m / FIRST_PART, root = bw_isqrt(f.m);
    const int32_t few = bw_min(many, f.n == f.length ? root : 8 * root);
    for (int64_t i = 0; i < current.steps; i++) {
        const int64_t step = bw_geometric(first, last, i, current.steps);
        const int32_t width = bw_max(1, (steered ? 10 : 3) * step / (2 * BW_UNIT));
        const int32_t shift =
            31 - __builtin_clz(bw_max(f.length / f.n, step / (SLOTS_PER_STEP * BW_UNIT)));
        bw_spend(run, 1);
        const int32_t violated = run->vector ? pull_avx2(&f, width) : pull(f, width);
        bw_spend(run, f.n);
        const uint32_t salt = bw_next(&run->rng);
        const int32_t turns =
            run->vector ? wish_avx2(&f, step, salt, shift) : wish(f, step, salt, shift);
        rank(f, (f.ring >> shift) + 1, turns, i % 2);
        bw_note(run, f.n, f.goal, f.places[0]);
        if (steered) {
            const int64_t allowed = bw_geometric(1 + many, 1 + few, i, current.steps);
            const int32_t stride = 1 + f.goal / GOAL_STRIDES;
            f.goal = bw_clamp(f.goal + (violated > allowed ? stride : -stride), 1, f.ring / 2);
        }
    }
    bw_identity(f.slots, f.n);
    bw_inverse(f.slots, bw_sorted_by_key(run, f.slots, f.n, f.places, f.length), f.n);
    bw_network_place(net, f.slots);
    bw_release(run, mark);
}
