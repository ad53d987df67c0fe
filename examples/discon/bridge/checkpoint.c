#include "checkpoint.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

#define FORMAT "axflux DISCON checkpoint 1\n"

static int write_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    if (!file) return 0;
    const int written = fwrite(bytes, size, 1, file) == 1;
    return fclose(file) == 0 && written;
}

int checkpoint_write(const char *path, const Memory *memory, const Coupling *coupling) {
    const fmi2Component instance = coupling->machine.instance;
    size_t size;
    if (fmi2SerializedFMUstateSize(instance, coupling->state, &size) != fmi2OK) return 0;
    Checkpoint *checkpoint = calloc(sizeof *checkpoint + size, 1);
    if (!checkpoint) return fail("there is no memory left for the checkpoint %s", path);
    strcpy(checkpoint->format, FORMAT);
    checkpoint->memory = *memory;
    checkpoint->last = coupling->last;
    const int done =
        fmi2SerializeFMUstate(instance, coupling->state, checkpoint->state, size) == fmi2OK &&
        (write_file(path, checkpoint, sizeof *checkpoint + size) ||
         fail("cannot write the checkpoint %s (%s); check its folder", path, strerror(errno)));
    free(checkpoint);
    return done;
}

Checkpoint *checkpoint_read(const char *path, size_t *state_size) {
    size_t size;
    Checkpoint *checkpoint = (Checkpoint *)read_file(path, &size);
    if (!checkpoint) {
        fail("cannot read the checkpoint %s (%s); keep it with the host's", path, strerror(errno));
        return NULL;
    }
    if (size <= sizeof *checkpoint || memcmp(checkpoint->format, FORMAT, sizeof FORMAT) != 0) {
        fail("%s is no checkpoint of this bridge's format, 1; start the run anew", path);
        free(checkpoint);
        return NULL;
    }
    checkpoint->memory.parameter_file[PATH_SIZE - 1] = '\0';
    *state_size = size - sizeof *checkpoint;
    return checkpoint;
}
