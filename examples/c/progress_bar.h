/* A progress bar on standard error, for ahz_options_set_progress. */
#ifndef PROGRESS_BAR_H
#define PROGRESS_BAR_H

#include <stdint.h>
#include <stdio.h>

/* `user` counts the reports. The first comes at once, so a short call draws nothing. */
static int32_t draw_progress(double done, void *user) {
    static const char full[] = "########################################";
    const int width = (int)sizeof full - 1;
    int *reports = user;
    if (++*reports > 1)
        fprintf(stderr, "\r[%-*.*s] %3.0f%%", width, (int)(done * width), full, 100 * done);
    return 0;
}

static void clear_progress(int *reports) {
    if (*reports > 1) fputs("\r\033[K", stderr);
    *reports = 0;
}

#endif
