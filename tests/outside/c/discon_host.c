/* A host for valgrind and Wine, with buffers of exact sizes: discon_host BRIDGE PARAMETER_FILE.
   It makes a run with a checkpoint, a restart, and a run that fails, and prints some torques. */
#include <stdlib.h>
#include <string.h>

#include "system.h"

#define RECORD(number) swap[(number) - 1]
#define MESSAGE_SIZE 48

static Procedure bridge;
static float swap[200];

static char *copy(const char *text, size_t size) {
    return memcpy(malloc(size), text, size);
}

static void call(int status, int step, const char *input_name, int expected_flag) {
    /* A name need not end in a zero, but a checkpoint's goes on to the mock, which wants one. */
    char *input = copy(input_name, strlen(input_name) + (status <= -8)), *run = copy("host", 4);
    char *message = malloc(MESSAGE_SIZE);
    int flag = 0;
    RECORD(1) = (float)status, RECORD(2) = 19.9f + 0.01f * (float)step, RECORD(3) = 0.01f;
    RECORD(20) = 120.0f + 0.1f * (float)step, RECORD(120) = 40e3f;
    RECORD(49) = MESSAGE_SIZE, RECORD(50) = (float)strlen(input_name), RECORD(51) = 4;
    bridge(swap, &flag, input, run, message);
    if (flag != expected_flag || (flag && !*message)) {
        fprintf(stderr, "status %d, step %d: flag %d, %s\n", status, step, flag, message);
        exit(1);
    }
    if (step % 5 == 0) printf("%d %d %.0f\n", status, step, RECORD(47));
    free(input), free(run), free(message);
}

int main(int count, char **arguments) {
    const char *cause = "usage: discon_host BRIDGE PARAMETER_FILE";
    void *library = count == 3 ? library_open(arguments[1], &cause) : NULL;
    if (!library) return fprintf(stderr, "%s\n", cause), 1;
    bridge = library_find(library, "DISCON");
    for (int step = 0; step <= 20; step++) {
        call(step > 0, step, arguments[2], 0);
        if (step == 12) call(-8, step, "host.chkp", 0);
    }
    call(-1, 20, arguments[2], 0);
    call(-9, 12, "host.chkp", 0);
    for (int step = 13; step <= 20; step++) call(1, step, arguments[2], 0);
    call(-1, 20, arguments[2], 0);
    call(0, 0, "missing.in", -1);
    call(1, 1, "missing.in", -1);
    call(0, 0, arguments[2], 0);
    library_close(library);
    return 0;
}
