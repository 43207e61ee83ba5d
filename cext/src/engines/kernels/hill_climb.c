/* The twin of engines/kernels/hill_climb.py. */
#include "bandwise/moves/hill_climb.h"

BW_SEARCH(bw_drive_hill_climb) {
    bw_climber climber = bw_climber_new(run, true);
    bw_hill_climb(run, &climber, bw_labeling_start(run).labels, INT64_MAX);
}
