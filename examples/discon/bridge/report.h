/* What the bridge has to tell its host at the end of a call. */
#ifndef REPORT_H
#define REPORT_H

#include <stddef.h>

#define TEXT_SIZE 4096

/* Adds a sentence, and returns 0, so that a function can end with `return fail(...)`. */
int fail(const char *format, ...);
void warn(const char *format, ...);

void report_clear(void);
/* Merges the report into the host's flag and message, which may hold the controller's own.
   It writes at most `size` bytes, the final zero included. */
void report_deliver(int *flag, char *message, size_t size);

#endif
