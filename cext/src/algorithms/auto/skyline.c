#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/sloan.h"
#include "bandwise/parts/front.h"

enum { SCALES = 64 };

static bw_pattern pattern_of(const bw_network *net) {
    return bw_pattern_of(net->run, net->n, net->offsets, net->neighbours, net->sizes);
}

static bw_envelope envelope_of(const bw_network *net) {
    bw_envelope envelope = bw_envelope_new(net->run, pattern_of(net));
    bw_envelope_place(&envelope, net->at.order);
    return envelope;
}

static int64_t mean_front(const bw_network *net, const bw_envelope *envelope) {
    return 1 + envelope->value / net->span;
}

static int64_t draw(const bw_network *net, int64_t low, int64_t high) {
    return bw_geometric(low, high, bw_below(&net->run->rng, SCALES), SCALES - 1);
}

static void report(bw_network *net, const bw_envelope *envelope, bw_champion *champion) {
    if (champion->value < 0 || envelope->value < champion->value) {
        bw_place(net, envelope->ranks);
        bw_consider(champion, net, envelope->value);
    }
}

void bw_start_from_sloan(bw_network *net) {
    bw_block *mark = bw_mark(net->run);
    const bw_sloan_weights weights = {draw(net, 1, net->tuning->sloan_growth),
                                      net->tuning->sloan_distance};
    int32_t *roots = BW_NEW(net->run, int32_t, net->n);
    bw_permutation(&net->run->rng, roots, net->n);
    bw_sloan_order(net->run, pattern_of(net), weights, roots, net->at.order);
    bw_place_in_order(net);
    bw_release(net->run, mark);
}

static void advance(const bw_network *net, const bw_envelope *envelope, bw_front *front,
                    int64_t window, int32_t *order) {
    bw_rng *rng = &net->run->rng;
    const bw_tuning *t = net->tuning;
    const int64_t mean = mean_front(net, envelope);
    int64_t end = window >= net->n ? net->n : 1 + bw_below(rng, window), position = 0;
    for (int32_t begin = 0, count; begin < net->n; begin += count, end += window) {
        const int32_t *batch = envelope->order + begin;
        int64_t opened = front->opened, cost = 0;
        count = (int32_t)bw_min(end, net->n) - begin;
        for (int32_t i = 0; i < count; i++) {
            const bw_seat seat = envelope->seats[begin + i];
            front->due[batch[i]] = position;
            position += seat.size, opened += seat.held;
            cost += seat.size * opened;
        }
        const int64_t weight = 1 + mean * draw(net, t->growth_low, t->growth_high) / 100;
        const bool anywhere = bw_below(rng, 2) == 1;
        if (bw_front_number(front, batch, count, weight, anywhere, order + begin) > cost)
            bw_copy(order + begin, batch, count);
    }
}

void bw_renumber_by_fronts(bw_network *net, int64_t sweeps, bw_champion *champion) {
    bw_run *run = net->run;
    const bw_tuning *t = net->tuning;
    bw_block *mark = bw_mark(run);
    bw_envelope envelope = envelope_of(net);
    int32_t *order = BW_NEW(run, int32_t, net->n);
    const int64_t passes = bw_min(t->least_passes + sweeps / t->sweeps_per_pass, t->most_passes);
    for (int64_t number = 0; number < passes; number++) {
        bw_envelope_mirror(&envelope);
        const bool whole = number < t->whole_passes || bw_below(&run->rng, 100) >= t->windowed;
        const int64_t least = bw_min(t->least_window * mean_front(net, &envelope), net->n);
        const int64_t window = whole ? net->n : draw(net, least, net->n);
        bw_block *before_front = bw_mark(run);
        bw_front front = bw_front_new(run, envelope.pattern, true);
        advance(net, &envelope, &front, window, order);
        bw_release(run, before_front);
        bw_envelope_place(&envelope, order);
        report(net, &envelope, champion);
    }
    bw_release(run, mark);
}

void bw_glide(bw_network *net, int64_t sweeps, int64_t heat, bw_champion *champion) {
    bw_run *run = net->run;
    const bw_tuning *t = net->tuning;
    bw_block *mark = bw_mark(run);
    bw_envelope envelope = envelope_of(net);
    int32_t *turns = BW_NEW(run, int32_t, net->n);
    const int64_t mean = mean_front(net, &envelope), count = 2 + sweeps / t->sweeps_per_glide;
    const int64_t cold = t->glide_cold;
    const int32_t reach = (int32_t)bw_min(t->glide_reach + t->glide_fronts * mean, net->n);
    const int64_t hot =
        bw_clamp(mean * heat * BW_UNIT / 1000, cold, cold + count * t->glide_cooling);
    for (int64_t i = 0; i < count; i++) {
        const int64_t temperature = bw_geometric(hot, cold, i, count - 1);
        const int64_t slack = t->glide_slack * (temperature + t->glide_margin * BW_UNIT) / BW_UNIT;
        bw_copy(turns, envelope.order, net->n);
        for (int32_t turn = 0; turn < net->n; turn++) {
            const int64_t tolerance =
                temperature * net->tolerances[bw_below(&run->rng, 256)] / (BW_UNIT * BW_UNIT);
            bw_envelope_slide(&envelope, turns[turn], tolerance, reach, tolerance + slack);
        }
        bw_envelope_mirror(&envelope);
        report(net, &envelope, champion);
    }
    bw_release(run, mark);
}
