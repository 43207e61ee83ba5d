#include "bandwise/algorithms/auto/parts.h"

enum { NOBODY = -1 };

/* How two of the root's neighbours are related. */
enum { APART, SQUARE, ADJACENT };

/* Fills `ties`, a table by the indices of two neighbours, and counts the pairs that are related.
 * `spokes` holds, by vertex, that index plus 1, and is left all zero. */
static int32_t relate(const bw_network *net, int32_t root, int32_t *spokes, uint8_t *ties) {
    const int32_t degree = bw_arcs_at(net, root), *around = net->neighbours + net->offsets[root];
    memset(ties, APART, (size_t)(degree * degree));
    for (int32_t i = 0; i < degree; i++)
        spokes[around[i]] = i + 1;
    for (int32_t i = 0; i < degree; i++) {
        bw_spend(net->run, 1);
        uint8_t *row = ties + i * degree;
        BW_ARCS (arc, net, around[i]) {
            const int32_t w = net->neighbours[arc];
            if (spokes[w])
                row[spokes[w] - 1] = ADJACENT;
            else if (w != root)
                BW_ARCS (far, net, w) {
                    const int32_t j = spokes[net->neighbours[far]] - 1;
                    if (j >= 0 && j != i && row[j] == APART)
                        row[j] = SQUARE;
                }
        }
    }
    int32_t related = 0;
    for (int32_t i = 0; i < degree * degree; i++)
        related += ties[i] != APART;
    for (int32_t i = 0; i < degree; i++)
        spokes[around[i]] = 0;
    return related;
}

/* Of some vertices with the highest degree, the one that misses the fewest edges around it. */
static int32_t choose_root(const bw_network *net, int32_t degree, int32_t first, int32_t *spokes,
                           uint8_t *ties) {
    int64_t left =
        bw_clamp(net->tuning->root_work / (degree * degree * degree), 1, net->tuning->most_roots);
    int32_t root = 0, most = -1;
    for (int32_t i = 0; i < net->n && left; i++) {
        const int32_t v = bw_wrap(first + i, net->n);
        if (bw_arcs_at(net, v) == degree) {
            const int32_t related = relate(net, v, spokes, ties);
            if (related > most) {
                most = related;
                root = v;
            }
            left--;
        }
    }
    return root;
}

/* Gives each of the root's neighbours the step that leads to it. */
static void lay_axes(bw_frame *frame, int32_t degree, const uint8_t *ties) {
    bw_step *steps = frame->steps;
    for (int32_t i = 0; i < degree; i++)
        steps[i].axis = NOBODY;
    for (int32_t i = 0; i < degree; i++) {
        if (steps[i].axis != NOBODY)
            continue;
        const int32_t axis = frame->count++;
        int32_t members[BW_MAX_SPOKES] = {i}, size = 1;
        steps[i] = (bw_step){axis, 1};
        for (int32_t at = 0; at < size; at++)
            for (int32_t j = 0; j < degree; j++)
                if (steps[j].axis == NOBODY && ties[members[at] * degree + j] == ADJACENT) {
                    members[size++] = j;
                    steps[j] = (bw_step){axis, size};
                }
        frame->axes[axis] = (bw_axis){BW_CLIQUE, size + 1};
        for (int32_t j = i + 1; size == 1 && j < degree; j++)
            if (steps[j].axis == NOBODY && ties[i * degree + j] == APART &&
                !memchr(ties + j * degree, ADJACENT, (size_t)degree)) {
                steps[j] = (bw_step){axis, -1};
                frame->axes[axis] = (bw_axis){BW_ENDLESS, 0};
                break;
            }
    }
}

bool bw_find_frame(const bw_network *net, int32_t first, bw_frame *frame) {
    int32_t degree = 0;
    for (int32_t v = 0; v < net->n; v++)
        degree = bw_max(degree, bw_arcs_at(net, v));
    if (degree > BW_MAX_SPOKES)
        return false;
    bw_block *mark = bw_mark(net->run);
    int32_t *spokes = BW_NEW(net->run, int32_t, net->n);
    uint8_t *ties = BW_NEW(net->run, uint8_t, degree *degree);
    frame->root = choose_root(net, degree, first, spokes, ties);
    frame->count = 0;
    relate(net, frame->root, spokes, ties);
    lay_axes(frame, degree, ties);
    bw_release(net->run, mark);
    return frame->count <= BW_MAX_FACTORS && 1 << frame->count <= net->n;
}
