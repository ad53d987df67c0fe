/* A controller that does what its user records say, and tells what it was given in others. */
#include <stdio.h>
#include <string.h>

#define RECORD(number) swap[(number) - 1]

#ifdef _WIN32
__declspec(dllexport)
#endif
void DISCON(float *swap, int *flag, const char *input_name, char *run_name, char *message) {
    static int calls;
    (void)run_name;
    RECORD(126) = RECORD(47);
    RECORD(127) = RECORD(50) - (float)strlen(input_name);
    RECORD(128) = (float)++calls;
    RECORD(47) = RECORD(120);
    RECORD(45) = RECORD(46) = RECORD(123);
    if (RECORD(1) != 1) {
        FILE *file = fopen("mock.calls", "a");
        fprintf(file, "%g %s\n", RECORD(1), input_name);
        fclose(file);
    }
    if (RECORD(121) != 0 && RECORD(2) >= RECORD(122)) {
        /* As Fortran does, it fills the whole buffer. */
        const int size = (int)RECORD(49);
        *flag = (int)RECORD(121);
        snprintf(message, (size_t)size, "%-*s", size - 1, "the mock says 100%s");
    }
}
