/* Hands a gallery to Slurm: an array of shards, then a job that writes the index. */
#pragma once

#include "gallery/plan.h"

typedef struct {
    const char *const *command; /* the program and its arguments, less Slurm's; ends with NULL */
    const char *const *options; /* for sbatch */
    size_t option_count, tasks;
} SlurmRequest;

/* Submits the shards as a job array, and the index as a job that waits for it. Appends their two
   job ids, a line each. */
bool slurm_submit(const Plan *plan, const SlurmRequest *request, Text *ids, Error *error);
