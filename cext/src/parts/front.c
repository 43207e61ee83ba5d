#include "bandwise/parts/front.h"

enum { WAITING = -1, ELSEWHERE = -2 }; /* in the batch but not in line; not or no longer in it */
#define FREE (-(INT64_C(1) << 62))

bw_front bw_front_new(bw_run *run, bw_pattern pattern, bool eager) {
    bw_front front = {.run = run, .pattern = pattern, .eager = eager};
    front.due = BW_NEW(run, int64_t, pattern.n);
    front.vertices = BW_NEW(run, bw_front_vertex, pattern.n);
    front.line = BW_NEW(run, bw_in_line, pattern.n);
    for (int32_t u = 0; u < pattern.n; u++) {
        bw_spend(run, 1);
        int32_t growth = 0;
        BW_EACH_IN_ROW (pattern, u, v)
            growth += pattern.sizes[*v];
        front.vertices[u] = (bw_front_vertex){.growth = growth, .place = ELSEWHERE};
    }
    return front;
}

BW_INLINE bool before(bw_in_line a, bw_in_line b) {
    return (a.key < b.key) | ((a.key == b.key) & (a.ticket < b.ticket));
}

BW_INLINE void seat(bw_front *front, int32_t place, bw_in_line entry) {
    front->line[place] = entry;
    front->vertices[entry.vertex].place = place;
}

BW_INLINE void move_up(bw_front *front, int32_t place, bw_in_line entry) {
    for (; place && before(entry, front->line[(place - 1) / 2]); place = (place - 1) / 2)
        seat(front, place, front->line[(place - 1) / 2]);
    seat(front, place, entry);
}

BW_INLINE void line_up(bw_front *front, int32_t v) {
    const bw_front_vertex vertex = front->vertices[v];
    const bool is_new = vertex.place == WAITING, free = front->eager && !vertex.growth;
    const int64_t key = free ? FREE : front->weight * vertex.growth + front->due[v];
    const int32_t ticket = is_new ? front->tickets++ : front->line[vertex.place].ticket;
    move_up(front, is_new ? front->length++ : vertex.place, (bw_in_line){key, ticket, v});
}

/* The gap sinks to the bottom, where the last entry fills it and seldom has far to rise. */
BW_INLINE int32_t take_first(bw_front *front) {
    const bw_in_line *line = front->line;
    const int32_t first = line[0].vertex, length = --front->length;
    int32_t gap = 0;
    for (int32_t child = 1; child < length; gap = child, child = 2 * child + 1) {
        child += child + 1 < length && before(line[child + 1], line[child]);
        seat(front, gap, line[child]);
    }
    if (length)
        move_up(front, gap, line[length]);
    front->vertices[first].place = ELSEWHERE;
    return first;
}

BW_INLINE void open_vertex(bw_front *front, int32_t v) {
    const int32_t size = front->pattern.sizes[v];
    front->vertices[v].is_open = true;
    front->opened += size;
    BW_EACH_IN_ROW (front->pattern, v, w) {
        front->vertices[*w].growth -= size;
        front->vertices[*w].is_near = true;
        if (front->vertices[*w].place != ELSEWHERE)
            line_up(front, *w);
    }
}

int64_t bw_front_number(bw_front *front, const int32_t *batch, int32_t count, int64_t weight,
                        bool anywhere, int32_t *order) {
    front->weight = weight;
    front->tickets = 0;
    for (int32_t i = 0; i < count; i++) {
        front->vertices[batch[i]].place = WAITING;
        if (anywhere || front->vertices[batch[i]].is_near)
            line_up(front, batch[i]);
    }
    int64_t cost = 0;
    for (int32_t done = 0, left = 0; done < count; done++) {
        for (; !front->length; left++)
            if (front->vertices[batch[left]].place == WAITING)
                line_up(front, batch[left]);
        bw_spend(front->run, 1);
        const int32_t u = order[done] = take_first(front);
        BW_EACH_IN_ROW (front->pattern, u, v)
            if (!front->vertices[*v].is_open)
                open_vertex(front, *v);
        cost += front->pattern.sizes[u] * front->opened;
    }
    return cost;
}
