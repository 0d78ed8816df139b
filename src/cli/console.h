/* Standard error: notes, errors, and a progress bar on a terminal. And the signals. */
#pragma once

#include "base/work.h"

typedef struct {
    bool bar_shown;
    double began, last_drawn;
} Console;

/* Makes `work` report to the console, and stop at a signal. */
void console_attach(Console *console, bool quiet, Work *work);

/* Takes the bar away, so that something can be printed. */
void console_clear(const Work *work);

/* The first SIGINT, SIGTERM, SIGHUP or SIGPIPE asks the job to stop; a second ends it at once. */
void signals_catch(void);

/* The signal that came, or 0. */
int signal_caught(void);
