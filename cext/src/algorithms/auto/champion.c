#include "bandwise/algorithms/auto/parts.h"

static const int32_t *translated(const bw_view *view, const bw_network *net) {
    for (int32_t v = 0; v < net->n; v++)
        view->whole[view->outer[v]] = net->at.labels[v];
    return view->whole;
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
    if (champion->view && bw_better(net->run, value, champion->view->best)) {
        champion->view->best = value;
        bw_offer(net->run, translated(champion->view, net), value);
    }
}

void bw_consider(bw_champion *champion, const bw_network *net, int64_t value) {
    if (champion->view)
        bw_load(net->run, translated(champion->view, net), value);
    bw_challenge(champion, net, value);
}
