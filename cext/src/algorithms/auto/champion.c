#include "bandwise/algorithms/auto/parts.h"

static const int32_t *lift(const bw_view *view, const bw_network *net, int32_t *whole) {
    for (int32_t v = 0; v < net->n; v++)
        whole[view->outer[v]] = view->first + net->at.labels[v];
    return whole;
}

static int64_t lifted_value(const bw_run *run, const bw_view *view, int64_t value) {
    for (const bw_view *other = view->views; other->outer; other++)
        if (other != view)
            value = run->objective == BW_LONGEST ? bw_max(value, other->best) : value + other->best;
    return value;
}

bw_champion bw_champion_new(const bw_network *net, bw_view *view) {
    return (bw_champion){BW_NEW(net->run, int32_t, net->n), -1, view};
}

void bw_challenge(bw_champion *champion, const bw_network *net, int64_t value) {
    BW_CHECK(bw_is_labeling(&net->at, net->n) && value == bw_value_of(net));
    if (champion->value >= 0 && !bw_better(net->run, value, champion->value))
        return;
    bw_copy(champion->labels, net->at.labels, net->n);
    champion->value = value;
    bw_view *view = champion->view;
    if (view && bw_better(net->run, value, view->best)) {
        view->best = value;
        bw_offer(net->run, lift(view, net, view->kept), lifted_value(net->run, view, value));
        BW_CHECK(bw_objective(net->run, view->kept) == lifted_value(net->run, view, value));
    }
}

void bw_consider(bw_champion *champion, const bw_network *net, int64_t value) {
    const bw_view *view = champion->view;
    if (view) {
        bw_copy(view->shown, view->kept, net->run->graph.n);
        bw_load(net->run, lift(view, net, view->shown), lifted_value(net->run, view, value));
    }
    bw_challenge(champion, net, value);
}
