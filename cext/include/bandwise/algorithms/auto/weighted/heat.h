/* The twin of auto/weighted/heat.py. */
#pragma once
#include "bandwise/algorithms/auto/arithmetic.h"

enum { BW_FULL_HEAT = 1 << 16 };
#define BW_MAX_TEMPERATURE (INT64_C(1) << 50)

typedef struct {
    int64_t sweeps, hot, cold;
    const int64_t *tolerances;
} bw_heating;

static inline int64_t bw_temperature(bw_heating heating, int64_t sweep, int64_t cost,
                                     int64_t sharers) {
    const __int128_t heat = bw_geometric(heating.hot, heating.cold, sweep, heating.sweeps);
    const __int128_t temperature = cost * heat * BW_UNIT / (BW_FULL_HEAT * sharers);
    return temperature < BW_MAX_TEMPERATURE ? temperature : BW_MAX_TEMPERATURE;
}

BW_INLINE int64_t bw_tolerated(int64_t temperature, const int64_t *tolerances,
                               uint8_t random_byte) {
    return temperature * tolerances[random_byte] >> 16;
}
