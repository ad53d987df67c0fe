#include "report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static char errors[TEXT_SIZE], warnings[TEXT_SIZE];

static void add(char *text, const char *format, va_list arguments) {
    char sentence[TEXT_SIZE];
    const size_t used = strlen(text);
    vsnprintf(sentence, sizeof sentence, format, arguments);
    if (strstr(text, sentence)) return;
    snprintf(text + used, TEXT_SIZE - used, "%s%s", used ? "\n" : "axflux: ", sentence);
}

int fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(errors, format, arguments);
    va_end(arguments);
    return 0;
}

void warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(warnings, format, arguments);
    va_end(arguments);
}

void report_clear(void) {
    errors[0] = warnings[0] = '\0';
}

void report_deliver(int *flag, char *message, size_t size) {
    const char *ours = errors[0] ? errors : warnings;
    if (*flag < 0 || !ours[0]) return;

    /* The controller's warning comes after our error, and before our warning. Fortran pads it. */
    char theirs[TEXT_SIZE], both[2 * TEXT_SIZE];
    size_t length = 0;
    for (; *flag && length < size && length < TEXT_SIZE - 1 && message[length]; length++)
        theirs[length] = message[length];
    while (length && theirs[length - 1] == ' ') length--;
    theirs[length] = '\0';
    snprintf(both, sizeof both, "%s%s%s", errors[0] ? ours : theirs, length ? "\n" : "",
             errors[0] ? theirs : ours);

    if (errors[0]) *flag = -1;
    if (*flag == 0) *flag = 1;
    if (size == 0) return;
    length = strlen(both) < size ? strlen(both) : size - 1;
    while (length && (both[length] & 0xC0) == 0x80) length--; /* not within a UTF-8 character */
    memcpy(message, both, length);
    message[length] = '\0';
}
