/* What the sweep and the program that hosts it ask of each other. */
#ifndef SWEEP_H
#define SWEEP_H

#include <ahzeta.h>

/* Prints a line for each call, and says whether most of them succeeded. */
bool sweep(int rounds);

/* The host's part: these run just before and after each call, and as its progress callback. */
void enter_host(void), leave_host(void);
int32_t host_callback(double done, void *user);

#endif
