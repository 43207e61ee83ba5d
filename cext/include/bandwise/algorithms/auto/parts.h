/* The parts of `auto`. Each is explained in the Python module of the same name. */
#pragma once
#include "bandwise/algorithms/auto/edge_set.h"
#include "bandwise/algorithms/auto/recipes.h"
#include "bandwise/ring.h"

/* champion */

typedef struct bw_view {
    const int32_t *outer;
    int32_t first, *kept, *shown; /* the last is room for a labeling of the run's graph */
    const struct bw_view *views;  /* they end in one without `outer` */
    int64_t best;
} bw_view;

typedef struct {
    int32_t *labels;
    int64_t value; /* negative before the first challenge */
    bw_view *view; /* NULL for an unseen one */
} bw_champion;

bw_champion bw_champion_new(const bw_network *net, bw_view *view);
/* Both are about the network's working labeling. */
void bw_challenge(bw_champion *champion, const bw_network *net, int64_t value);
void bw_consider(bw_champion *champion, const bw_network *net, int64_t value);

BW_INLINE void bw_report_swap(bw_run *run, const bw_view *view, int32_t u, int32_t v,
                              int64_t value) {
    bw_record(run, view ? BW_SWAP : BW_NOTE, view ? view->outer[u] : u, view ? view->outer[v] : v,
              value, NULL);
}

/* anneal */

typedef struct {
    int64_t sweeps, hot, cold, goal;
    bool steered;
} bw_cooling;

void bw_anneal(bw_network *net, bw_cooling cooling, bw_champion *champion);

/* slide */

typedef struct {
    int64_t sweeps, heat, cooling;
} bw_heating;

void bw_slide(bw_network *net, bw_heating heating, bw_champion *champion);

/* skyline */

void bw_start_from_sloan(bw_network *net);
void bw_renumber_by_fronts(bw_network *net, int64_t sweeps, bw_champion *champion);
void bw_glide(bw_network *net, int64_t sweeps, int64_t heat, bw_champion *champion);

/* flow */

typedef struct {
    int64_t steps, first;
    bool finest;
} bw_current;

void bw_flow(bw_network *net, bw_current current);

/* repair */

enum { BW_WORST_RANK = 1 << 16 };

BW_INLINE int32_t bw_tie_rank(int32_t number, uint32_t salt) {
    return (int32_t)((uint32_t)(number + 1) * salt >> 16);
}

void bw_repair(bw_network *net, int64_t steps, bw_champion *champion);

/* growth */

void bw_grow_colours(const bw_network *net, int32_t size, int32_t *colours);

/* colouring */

typedef struct {
    int32_t size, gap;
} bw_palette;

typedef struct {
    bw_run *run;
    const bw_network *net;
    bw_palette palette;
    int32_t *colours;
    int64_t *strains; /* by arc */
    bw_edge_set clashes;
    int64_t *free_at, step, raises;
    int64_t *held; /* room for a sum by colour, with `gap` more at each end */
} bw_colouring;

bw_colouring bw_colouring_new(const bw_network *net, bw_palette palette);
void bw_colouring_search(bw_colouring *colouring, int64_t steps);
void bw_place_by_colour(bw_colouring *colouring, bw_network *net);
int32_t bw_strained_clique(const bw_colouring *colouring);

/* palettes */

typedef struct {
    int64_t rung, failures;
    int32_t classes, clique;
} bw_ladder;

bw_ladder bw_ladder_new(const bw_network *net, int32_t colours);
bw_palette bw_ladder_start(bw_ladder *ladder, bw_network *net, int64_t sweeps, int64_t best);
void bw_class_start(bw_ladder *ladder, bw_network *net, int64_t sweeps, bw_champion *champion);

/* contraction */

typedef struct {
    bw_network *fine, coarse;
    int32_t *groups;
} bw_contraction;

int32_t *bw_find_leaders(const bw_network *net);
/* It turns `leaders` into the groups. */
bw_contraction bw_contract(bw_network *fine, int32_t *leaders, bool cyclic);
void bw_thin_out(bw_contraction *level);
void bw_project(bw_contraction *level);
void bw_expand(bw_contraction *level);

/* reduce */

/* Returns how many pieces there are, and where each ends. */
int32_t bw_find_pieces(const bw_network *net, int32_t *ends);
/* NULL if there are too few. */
bw_contraction *bw_merge_twins(bw_network *net);
int64_t bw_most_ordinary_degree(const bw_network *net);
void bw_centre_dense_rows(bw_network *net);

/* planes */

void bw_try_planes(bw_network *net, int64_t rival, bw_champion *champion);

/* multilevel */

typedef struct {
    int64_t sweeps, coarsest;
    bool cyclic, sliding;
} bw_plan;

void bw_multilevel(bw_network *net, bw_plan plan, bool finest);

/* starts */

void bw_try_level_starts(bw_network *net, bw_champion *champion);
int32_t bw_count_colours(bw_run *run);

/* axes */

enum { BW_MAX_FACTORS = 24, BW_MAX_SPOKES = 256 };

typedef struct {
    enum { BW_CLIQUE, BW_ENDLESS, BW_PATH, BW_CYCLE } kind;
    int32_t size;
} bw_axis;

typedef struct {
    int32_t axis, to;
} bw_step;

typedef struct {
    int32_t root, count;
    bw_axis axes[BW_MAX_SPOKES];
    bw_step steps[BW_MAX_SPOKES]; /* to each of the root's neighbours */
} bw_frame;

/* False if the graph cannot be a product. */
bool bw_find_frame(const bw_network *net, int32_t first, bw_frame *frame);

/* factors */

typedef struct {
    int32_t count, sizes[BW_MAX_FACTORS];
    int32_t cells;        /* the product of the sizes */
    int32_t *coordinates; /* `count` for each vertex */
} bw_factors;

/* False if the graph is far from any product of paths, cycles and cliques. */
bool bw_find_factors(const bw_network *net, bw_factors *factors);

/* lattice */

void bw_try_lattices(bw_network *net, bw_champion *champion);

/* rounds */

typedef struct {
    bw_network net, *merged;
    bw_contraction *twins;
    bool has_dense_rows;
    bw_view *view;
    bw_champion elite, round;
    int64_t hope, promise;
    bw_ladder ladder;
} bw_rounds;

/* `net` must be set. */
void bw_open_rounds(bw_rounds *rounds, bw_champion elite);
int64_t bw_play(bw_rounds *rounds, const bw_recipe *recipe, int64_t sweeps);

/* schedule */

typedef struct {
    bw_rounds rounds;
    const bw_recipe *menu[BW_PHASES], *by_phase[BW_PHASES]; /* the first ends in NULL */
    uint64_t seed;
    int64_t records[BW_PHASES], played[BW_PHASES]; /* a record is negative before the first */
    int32_t racers[BW_PHASES], racer_count;
    bool hurried;
    int64_t sweeps, stages, cycles, improved_in;
} bw_schedule;

/* Its rounds must be open. */
void bw_open_schedule(bw_schedule *schedule, const bw_recipe *recipes, int64_t count,
                      uint64_t seed);
void bw_advance(bw_schedule *schedule);
