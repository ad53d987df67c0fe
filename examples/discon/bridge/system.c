#include "system.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#define FILE_LIMIT (16 << 20)

char *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (!file) return NULL;
    char *bytes = malloc(FILE_LIMIT + 1);
    *size = bytes ? fread(bytes, 1, FILE_LIMIT, file) : 0;
    const int cause = !bytes ? ENOMEM : ferror(file) ? errno : !feof(file) ? EFBIG : 0;
    fclose(file);
    if (cause) {
        free(bytes);
        errno = cause;
        return NULL;
    }
    bytes[*size] = '\0';
    return bytes;
}

double parse_number(const char *text, const char **end) {
    char local[64] = "", *stop;
    const size_t length = strspn(text, "0123456789+-.eE");
    for (size_t k = 0; k < length && k < sizeof local - 1; k++)
        local[k] = text[k] == '.' ? *localeconv()->decimal_point : text[k];
    const double value = strtod(local, &stop);
    *end = text + (stop - local);
    return value;
}

void write_number(FILE *file, double value) {
    char text[32];
    snprintf(text, sizeof text, "%.10g", value == 0 ? 0.0 : value); /* never -0 */
    char *comma = strchr(text, ',');
    if (comma) *comma = '.';
    fputs(text, file);
}

#ifdef _WIN32
#include <windows.h>

#define SEPARATORS "/\\"

int is_absolute(const char *path) {
    return strspn(path, SEPARATORS) || (path[0] && path[1] == ':');
}

void *library_open(const char *path, const char **cause) {
    static char text[256];
    char full[PATH_SIZE];
    /* With a full path, Windows looks beside the controller for the libraries that it needs. */
    HMODULE library = LoadLibraryExA(_fullpath(full, path, sizeof full) ? full : path, NULL,
                                     LOAD_WITH_ALTERED_SEARCH_PATH);
    const DWORD style = FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
                        FORMAT_MESSAGE_MAX_WIDTH_MASK;
    if (!library) FormatMessageA(style, NULL, GetLastError(), 0, text, sizeof text, NULL);
    *cause = text;
    return library;
}

Procedure library_find(void *library, const char *name) {
    return (Procedure)(void (*)(void))GetProcAddress(library, name);
}

void library_close(void *library) {
    FreeLibrary(library);
}

#else
#include <dlfcn.h>

#define SEPARATORS "/"

int is_absolute(const char *path) {
    return path[0] == '/';
}

void *library_open(const char *path, const char **cause) {
    char explicit_path[PATH_SIZE + 2];
    /* A bare name would be looked for in the system's folders. */
    snprintf(explicit_path, sizeof explicit_path, "%s%s", is_absolute(path) ? "" : "./", path);
    void *library = dlopen(explicit_path, RTLD_NOW | RTLD_LOCAL);
    *cause = library ? "" : dlerror();
    return library;
}

Procedure library_find(void *library, const char *name) {
    Procedure procedure;
    void *address = dlsym(library, name);
    memcpy(&procedure, &address, sizeof procedure);
    return procedure;
}

void library_close(void *library) {
    dlclose(library);
}
#endif

int folder_length(const char *path) {
    int length = (int)strlen(path);
    while (length && !strchr(SEPARATORS, path[length - 1])) length--;
    return length;
}
