/* Renders a poster or a loop into out/ in the background, one at a time. */
#pragma once

#include "media/formats.h"
#include "preset/load.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    const Work *work; /* its threads are counted, not used */
    atomic_bool cancelled;
    pthread_mutex_t lock; /* guards the rest */
    pthread_t thread;
    bool started, running;
    const StillFormat *still;
    const ClipFormat *clip; /* if it is a loop */
    Recipe *recipe;
    Text path;
    double progress;
    Error error;
} Export;

void export_open(Export *export, const Work *work);

/* Cuts a render short, and waits for it. */
void export_close(Export *export);

/* A loop if the order is for a video. `format` is the name of one, or NULL for the default. */
bool export_start(Export *export, const Order *order, const char *format, Error *error);

/* Each appends JSON: how the latest render stands; and the names of the formats to choose from. */
void export_write_status(Export *export, Text *json);
void export_write_formats(Text *json);
