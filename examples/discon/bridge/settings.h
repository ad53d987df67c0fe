/* The bridge's parameter file, which docs/controllers.md describes. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <axflux.h>

#include "system.h"

#define SWITCH_COUNT 7

/* One of the machine's fault inputs, which is true from `start` until `end`. */
typedef struct {
    const char *name;
    fmi2ValueReference reference;
    double start, end;
} Fault;

typedef struct {
    char controller[PATH_SIZE], controller_input[PATH_SIZE], procedure[PATH_SIZE];
    char machine[PATH_SIZE];
    char log[PATH_SIZE];        /* may be empty */
    double log_step, log_start; /* a step of 0 is that of the host */
    Fault faults[SWITCH_COUNT];
    int fault_count;
} Settings;

int settings_read(Settings *settings, const char *path);

#endif
