/* Files, paths, numbers and libraries, alike on every platform and in every locale. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <stdio.h>

#define PATH_SIZE 1024

typedef void (*Procedure)(float *swap, int *flag, const char *input_name, char *run_name,
                          char *message);

/* The file's bytes and a final zero, which the caller frees; or NULL, with the cause in errno. */
char *read_file(const char *path, size_t *size);

/* The length of the path's folder, with its last separator. */
int folder_length(const char *path);
int is_absolute(const char *path);

/* As strtod and fprintf, with a decimal point even where the host has set a locale with a comma. */
double parse_number(const char *text, const char **end);
void write_number(FILE *file, double value);

/* Gives NULL on failure, and then the system's reason is in `cause`. */
void *library_open(const char *path, const char **cause);
Procedure library_find(void *library, const char *name);
void library_close(void *library);

#endif
