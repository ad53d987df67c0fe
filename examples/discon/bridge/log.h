/* The CSV of the machine's currents, torque and temperatures. */
#ifndef LOG_H
#define LOG_H

#include "machine.h"

#define MOST_SAMPLED 11

typedef struct {
    FILE *file;
    char path[2 * PATH_SIZE];
    fmi2ValueReference sampled[MOST_SAMPLED];
    size_t sampled_count;
    double last_row; /* its time, whether or not it came before `log_start` */
    Means integrals; /* since then */
} Log;

/* Creates the file at `log->path`, and writes the header. */
int log_open(Log *log, Machine *machine);
int log_close(Log *log);

/* Writes the first row, whose means are the values of the instant. */
int log_begin(Log *log, Machine *machine, double time);

/* Advances the machine, and writes the rows that fall after `start`, up to `end`. */
int log_advance(Log *log, Machine *machine, double start, double end);

#endif
