/* Runs the sweep: sweep ROUNDS */
#include "sweep.h"

#include <stdlib.h>

void enter_host(void) {}

void leave_host(void) {}

int32_t host_callback(double done, void *user) {
    (void)done, (void)user;
    return 0;
}

int main(int argc, char **argv) { return argc != 2 || !sweep(atoi(argv[1])); }
