#include "bandwise/algorithms/auto/parts.h"

enum { ROOT_WORK = 1000000, MAX_ROOTS = 64, NOBODY = -1 };

/* How two of the root's neighbours are related. */
enum { APART, SQUARE, ADJACENT };

/* Fills `ties`, a table by the indices of two neighbours, and counts the pairs that are related.
 * `spokes` holds, by vertex, that index plus 1, and is left all zero. */
static int32_t relate(bw_run *run, int32_t root, int32_t *spokes, uint8_t *ties) {
    const bw_graph *graph = &run->graph;
    const int32_t degree = bw_degree(graph, root),
                  *around = graph->neighbours + graph->offsets[root];
    memset(ties, APART, (size_t)degree * degree);
    for (int32_t i = 0; i < degree; i++)
        spokes[around[i]] = i + 1;
    for (int32_t i = 0; i < degree; i++) {
        bw_spend(run, 1);
        uint8_t *row = ties + i * degree;
        for (int32_t arc = graph->offsets[around[i]]; arc < graph->offsets[around[i] + 1]; arc++) {
            const int32_t w = graph->neighbours[arc];
            if (spokes[w])
                row[spokes[w] - 1] = ADJACENT;
            else if (w != root)
                for (int32_t far = graph->offsets[w]; far < graph->offsets[w + 1]; far++) {
                    const int32_t j = spokes[graph->neighbours[far]] - 1;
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
static int32_t choose_root(bw_run *run, int32_t degree, int32_t first, int32_t *spokes,
                           uint8_t *ties) {
    int32_t left = bw_clamp(ROOT_WORK / (degree * degree * degree), 1, MAX_ROOTS);
    int32_t root = 0, most = -1;
    for (int32_t i = 0; i < run->graph.n && left; i++) {
        const int32_t v = bw_wrap(first + i, run->graph.n);
        if (bw_degree(&run->graph, v) == degree) {
            const int32_t related = relate(run, v, spokes, ties);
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
                !memchr(ties + j * degree, ADJACENT, degree)) {
                steps[j] = (bw_step){axis, -1};
                frame->axes[axis] = (bw_axis){BW_ENDLESS, 0};
                break;
            }
    }
}

bool bw_find_frame(bw_run *run, int32_t first, bw_frame *frame) {
    int32_t degree = 0;
    for (int32_t v = 0; v < run->graph.n; v++)
        degree = bw_max(degree, bw_degree(&run->graph, v));
    if (degree > BW_MAX_SPOKES)
        return false;
    bw_block *mark = bw_mark(run);
    int32_t *spokes = BW_NEW(run, int32_t, run->graph.n);
    uint8_t *ties = BW_NEW(run, uint8_t, degree *degree);
    frame->root = choose_root(run, degree, first, spokes, ties);
    frame->count = 0;
    relate(run, frame->root, spokes, ties);
    lay_axes(frame, degree, ties);
    bw_release(run, mark);
    return frame->count <= BW_MAX_FACTORS && 1 << frame->count <= run->graph.n;
}
