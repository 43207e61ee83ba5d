#include "bandwise/moves/envelope.h"

enum { NOBODY = -1 };

bw_pattern bw_pattern_of(bw_run *run, int32_t n, const int32_t *offsets, const int32_t *neighbours,
                         const int32_t *sizes) {
    int64_t *starts = BW_NEW(run, int64_t, n + 1);
    int32_t *entries = BW_NEW(run, int32_t, (size_t)offsets[n] + n);
    int32_t *own_sizes = BW_NEW(run, int32_t, n);
    for (int32_t v = 0; v < n; v++) {
        bw_spend(run, 1);
        const int32_t degree = offsets[v + 1] - offsets[v];
        entries[starts[v]] = v;
        bw_copy(entries + starts[v] + 1, neighbours + offsets[v], degree);
        starts[v + 1] = starts[v] + 1 + degree;
        own_sizes[v] = sizes ? sizes[v] : 1;
    }
    return (bw_pattern){n, starts, entries, own_sizes};
}

bw_envelope bw_envelope_new(bw_run *run, bw_pattern pattern) {
    const int32_t n = pattern.n;
    bw_envelope envelope = {.run = run, .pattern = pattern};
    envelope.order = BW_NEW(run, int32_t, n);
    envelope.ranks = BW_NEW(run, int32_t, n);
    envelope.holders = BW_NEW(run, int32_t, n);
    envelope.seats = BW_NEW(run, bw_seat, n + 1);
    envelope.rivals = BW_NEW(run, int32_t, n);
    envelope.allowed = BW_NEW(run, int32_t, n + 1);
    envelope.deltas = BW_NEW(run, int64_t, n + 1);
    return envelope;
}

void bw_envelope_place(bw_envelope *envelope, const int32_t *order) {
    const bw_pattern pattern = envelope->pattern;
    int32_t *holders = memset(envelope->holders, NOBODY, (size_t)pattern.n * sizeof *holders);
    int64_t value = 0, position = 0;
    for (int32_t rank = 0; rank < pattern.n; rank++) {
        bw_spend(envelope->run, 1);
        const int32_t u = envelope->order[rank] = order[rank], size = pattern.sizes[u];
        int32_t held = 0;
        BW_EACH_IN_ROW (pattern, u, v) {
            const int32_t unheld = holders[*v] >> 31; /* all bits, or none */
            holders[*v] += (u - NOBODY) & unheld;
            held += pattern.sizes[*v] & unheld;
        }
        envelope->ranks[u] = rank;
        envelope->seats[rank] = (bw_seat){held, size, 0};
        value += (size - held) * position + (int64_t)size * (size - 1) / 2;
        position += size;
    }
    envelope->value = value;
}

void bw_envelope_mirror(bw_envelope *envelope) {
    const int32_t n = envelope->pattern.n;
    int32_t *opened_at = envelope->rivals, *mirrored = envelope->allowed;
    int64_t *next = memset(envelope->deltas, 0, (size_t)(n + 1) * sizeof *next);
    for (int32_t v = 0; v < n; v++)
        next[(opened_at[v] = envelope->ranks[envelope->holders[v]]) + 1]++;
    for (int32_t rank = 0; rank < n; rank++)
        next[rank + 1] += next[rank];
    for (int32_t rank = 0; rank < n; rank++) {
        const int32_t v = envelope->order[rank];
        mirrored[n - 1 - next[opened_at[v]]++] = v;
    }
    bw_envelope_place(envelope, mirrored);
}

BW_INLINE int32_t rival(const bw_envelope *envelope, int32_t u, int32_t v) {
    if (envelope->holders[v] != u)
        return envelope->ranks[envelope->holders[v]];
    int32_t earliest = envelope->pattern.n;
    BW_EACH_IN_ROW (envelope->pattern, v, w)
        earliest = bw_min(earliest, *w == u ? earliest : envelope->ranks[*w]);
    return earliest;
}

/* Lists the slides within the tolerance, and returns how many there are. */
BW_INLINE int32_t list_slides(bw_envelope *envelope, int32_t rank, int64_t tolerance, int32_t reach,
                              int64_t hopeless) {
    const bw_seat *seats = envelope->seats;
    int32_t *restrict allowed = envelope->allowed;
    int64_t *restrict deltas = envelope->deltas;
    const int64_t size = seats[rank].size;
    const int32_t last = rank + bw_min(reach, envelope->pattern.n - 1 - rank);
    const int32_t first = rank - bw_min(reach, rank);
    int32_t count = 1, later = rank, earlier = rank;
    allowed[0] = rank;
    deltas[0] = 0;
    for (int64_t delta = 0, held = seats[rank].held; later < last && delta <= hopeless;) {
        const bw_seat w = seats[++later];
        held -= w.changing;
        deltas[count] = delta += w.held * size - held * w.size;
        allowed[count] = later;
        count += delta <= tolerance;
    }
    for (int64_t delta = 0, held = seats[rank].held; earlier > first && delta <= hopeless;) {
        const bw_seat w = seats[--earlier];
        deltas[count] = delta += held * w.size - (w.held - w.changing) * size;
        held += w.changing;
        allowed[count] = earlier;
        count += delta <= tolerance;
    }
    bw_spend(envelope->run, later - earlier + 1);
    return count;
}

void bw_envelope_slide(bw_envelope *envelope, int32_t u, int64_t tolerance, int32_t reach,
                       int64_t hopeless) {
    const bw_pattern pattern = envelope->pattern;
    const int32_t rank = envelope->ranks[u], *row = pattern.entries + pattern.offsets[u];
    const int32_t length = (int32_t)(pattern.offsets[u + 1] - pattern.offsets[u]);
    int32_t *order = envelope->order, *rivals = envelope->rivals;
    bw_seat *seats = envelope->seats;
    for (int32_t i = 0; i < length; i++)
        seats[rivals[i] = rival(envelope, u, row[i])].changing += pattern.sizes[row[i]];
    const int32_t count = list_slides(envelope, rank, tolerance, reach, hopeless);
    const int64_t choice = bw_below(&envelope->run->rng, count);
    const int32_t to = envelope->allowed[choice], low = bw_min(rank, to), high = bw_max(rank, to);
    envelope->value += envelope->deltas[choice];
    for (int32_t i = 0; i < length; i++) {
        bw_seat *passed = &seats[rivals[i]];
        passed->changing = 0;
        if (rivals[i] < low || rivals[i] > high)
            continue;
        const int32_t handed = to > rank ? pattern.sizes[row[i]] : -pattern.sizes[row[i]];
        envelope->holders[row[i]] = to > rank ? order[rivals[i]] : u;
        passed->held += handed;
        seats[rank].held -= handed;
    }
    const bw_seat own = seats[rank];
    for (int32_t at = rank, way = to > rank ? 1 : -1; at != to; at += way) {
        envelope->ranks[order[at] = order[at + way]] = at;
        seats[at] = seats[at + way];
    }
    envelope->ranks[order[to] = u] = to;
    seats[to] = own;
}
