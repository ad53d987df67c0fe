/* The file that the bridge adds to one of OpenFAST's checkpoints. */
#ifndef CHECKPOINT_H
#define CHECKPOINT_H

#include "coupling.h"

/* What the bridge remembers of its host and its controller. */
typedef struct {
    char parameter_file[PATH_SIZE];
    float demand, host_time; /* as they gave them */
    int uses_contactor;
} Memory;

typedef struct {
    char format[32];
    Memory memory;
    Call last;
    char state[]; /* the machine's, serialised */
} Checkpoint;

int checkpoint_write(const char *path, const Memory *memory, const Coupling *coupling);

/* The caller frees it. */
Checkpoint *checkpoint_read(const char *path, size_t *state_size);

#endif
