/* A blocking parallel loop whose results go to indexed slots. */
#pragma once

#include "base/error.h"

#include <stddef.h>

typedef struct Pool Pool;

/* `worker` is below pool_threads, and no two tasks that run at once share it. */
typedef void PoolTask(void *context, size_t index, int worker);

/* A pool of `threads`, the caller among them. A NULL pool is valid, and runs tasks in place. */
Pool *pool_new(int threads, Error *error);
void pool_free(Pool *pool);
int pool_threads(const Pool *pool);

/* Runs `task` for each index below `count`, and returns when all are done.
   One loop at a time: a task must not use its own pool. */
void pool_run(Pool *pool, size_t count, PoolTask *task, void *context);
