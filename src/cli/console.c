#include "cli/console.h"

#include "base/maths.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

static atomic_int caught;

static void on_signal(int number) {
    int none = 0;
    if (!atomic_compare_exchange_strong(&caught, &none, number) && number != SIGPIPE)
        _exit(128 + number);
}

void signals_catch(void) {
    static const int NUMBERS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    struct sigaction action = {.sa_handler = on_signal}, before;
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(NUMBERS); i++) {
        bool under_nohup = NUMBERS[i] == SIGHUP && sigaction(SIGHUP, NULL, &before) == 0 &&
                           before.sa_handler == SIG_IGN;
        if (!under_nohup) sigaction(NUMBERS[i], &action, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write like any other */
}

int signal_caught(void) {
    return caught;
}

static void clear_bar(Console *console) {
    if (console->bar_shown) fputs("\r\033[K", stderr);
    console->bar_shown = false;
}

void console_clear(const Work *work) {
    if (work->listener) clear_bar(work->listener);
}

static void on_progress(void *listener, double share) {
    enum { WIDTH = 30 };
    Console *console = listener;
    double now = work_clock(), spent = now - console->began;
    if (console->bar_shown && now - console->last_drawn < 0.1) return;
    console->last_drawn = now;
    console->bar_shown = true;
    share = clamp((float)share, 0, 1);
    char bar[WIDTH + 1] = {0}, left[32] = "";
    memset(bar, '-', WIDTH);
    memset(bar, '#', (size_t)(share * WIDTH));
    int seconds = share > 0.001 ? (int)fmin(ceil(spent * (1 - share) / share), 1e8) : -1;
    if (seconds >= 0) snprintf(left, sizeof left, "  %d:%02d left", seconds / 60, seconds % 60);
    fprintf(stderr, "\r[%s] %3d%%%s\033[K", bar, (int)(share * 100), left);
}

static void on_note(void *listener, const char *message) {
    Error clean = {0};
    error_set(&clean, ERROR_INPUT, "%s", message);
    clear_bar(listener);
    fprintf(stderr, "note: %s\n", clean.message);
}

static bool on_cancelled(void *listener) {
    (void)listener;
    return caught != 0;
}

void console_attach(Console *console, bool quiet, Work *work) {
    *console = (Console){.began = work_clock()};
    work->listener = console;
    work->progress = !quiet && isatty(STDERR_FILENO) ? on_progress : NULL;
    work->note = quiet ? NULL : on_note;
    work->cancelled = on_cancelled;
}
