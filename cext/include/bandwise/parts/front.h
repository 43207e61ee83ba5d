/* The twin of parts/front.py. Its line is a heap that holds each vertex once. */
#pragma once
#include "bandwise/moves/envelope.h"

typedef struct {
    int64_t key;
    int32_t ticket, vertex;
} bw_in_line;

typedef struct {
    int32_t growth, place; /* its index in the line, or a state below 0 */
    bool is_open, is_near;
} bw_front_vertex;

typedef struct {
    bw_run *run;
    bw_pattern pattern;
    bool eager;
    int64_t *due, opened, weight;
    bw_front_vertex *vertices;
    bw_in_line *line;
    int32_t length, tickets;
} bw_front;

bw_front bw_front_new(bw_run *run, bw_pattern pattern, bool eager);
/* Writes the batch's order, and returns its cost. */
int64_t bw_front_number(bw_front *front, const int32_t *batch, int32_t count, int64_t weight,
                        bool anywhere, int32_t *order);
