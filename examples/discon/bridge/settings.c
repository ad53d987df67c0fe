#include "settings.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

#define BLANKS " \t"
#define SHORTEST_LOG_STEP 1e-6

/* The keys up to MACHINE are required, and the switches start at FIRST_SWITCH. */
enum { FORMAT, CONTROLLER, CONTROLLER_INPUT, MACHINE, PROCEDURE, LOG, LOG_STEP, LOG_START,
       FIRST_SWITCH, KEY_COUNT = FIRST_SWITCH + SWITCH_COUNT };

static const struct {
    const char *name, *example;
    fmi2ValueReference reference;
} KEYS[KEY_COUNT] = {
    {"format", "1", 0},
    {"controller", "libdiscon.so", 0},
    {"controller_input", "DISCON.IN", 0},
    {"machine", "generator.toml", 0},
    {"procedure", "DISCON", 0},
    {"log", "generator.csv", 0},
    {"log_step", "0.5 ms", 0},
    {"log_start", "30 s", 0},
    {"open_a", "30 s", AXFLUX_VR_OPEN_A},
    {"open_b", "30 s", AXFLUX_VR_OPEN_B},
    {"open_c", "30 s", AXFLUX_VR_OPEN_C},
    {"short_ab", "30 s", AXFLUX_VR_SHORT_AB},
    {"short_bc", "30 s", AXFLUX_VR_SHORT_BC},
    {"short_ca", "30 s", AXFLUX_VR_SHORT_CA},
    {"trip", "30 s", AXFLUX_VR_TRIP},
};

typedef struct {
    const char *path, *key, *value;
    int number;
} Line;

static int refuse(const Line *line, const char *cure) {
    return fail("%s, line %d: %.60s = %.300s: %s", line->path, line->number, line->key, line->value,
                cure);
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, BLANKS);
}

static char *trim(char *text) {
    char *end = text + strlen(text);
    while (end > text && strchr(BLANKS, end[-1])) *--end = '\0';
    return text + strspn(text, BLANKS);
}

/* A comment starts with # or !, at the start of a line or after a blank, and outside quotes. */
static void cut_comment(char *text) {
    int quoted = 0;
    for (char *at = text; *at; at++) {
        quoted ^= *at == '"';
        if (!quoted && strchr("#!", *at) && (at == text || strchr(BLANKS, at[-1]))) {
            *at = '\0';
            return;
        }
    }
}

static char *unquote(char *text) {
    const size_t length = strlen(text);
    if (length < 2 || !strchr("\"'", text[0]) || text[length - 1] != text[0]) return text;
    text[length - 1] = '\0';
    return text + 1;
}

/* Reads "30 s" or "0.5 ms", and gives what follows it, or NULL. */
static const char *scan_time(const char *text, double *seconds) {
    const char *unit;
    *seconds = parse_number(text, &unit);
    if (unit == text || !isfinite(*seconds)) return NULL;
    unit = skip_blanks(unit);
    if (strncmp(unit, "ms", 2) == 0) {
        *seconds /= 1e3;
        unit++;
    }
    return *unit == 's' ? skip_blanks(unit + 1) : NULL;
}

static int take_time(const Line *line, double *seconds) {
    const char *rest = scan_time(line->value, seconds);
    return (rest && !*rest) || refuse(line, "give a time with its unit, such as 30 s or 0.5 ms");
}

static int take_fault(const Line *line, Fault *fault) {
    const char *rest = scan_time(line->value, &fault->start);
    fault->end = INFINITY;
    if (rest && strncmp(rest, "to", 2) == 0) rest = scan_time(skip_blanks(rest + 2), &fault->end);
    if (!rest || *rest) return refuse(line, "give its time, as in 30 s, or 30 s to 30.15 s");
    return fault->end > fault->start || refuse(line, "let it end after it starts");
}

static int take_text(const Line *line, char *text, int folder) {
    return snprintf(text, PATH_SIZE, "%.*s%s", folder, line->path, line->value) < PATH_SIZE ||
           refuse(line, "it is too long; shorten it");
}

/* Paths count from the parameter file's folder. */
static int take_path(const Line *line, char *path) {
    return take_text(line, path, is_absolute(line->value) ? 0 : folder_length(line->path));
}

/* A Fortran controller that cannot open its file ends the whole process, so look first. */
static int take_readable(const Line *line, char *path) {
    char cure[2 * PATH_SIZE];
    if (!take_path(line, path)) return 0;
    FILE *file = fopen(path, "rb");
    const int readable = file && (fgetc(file) != EOF || !ferror(file));
    snprintf(cure, sizeof cure, "cannot read %s (%s); give its path from this file's folder", path,
             strerror(errno));
    if (file) fclose(file);
    return readable || refuse(line, cure);
}

static int take(Settings *settings, const Line *line, int key) {
    switch (key) {
    case FORMAT:
        return strcmp(line->value, "1") == 0 ||
               refuse(line, "this bridge reads format 1; build the one that came with the file");
    case CONTROLLER: return take_readable(line, settings->controller);
    case CONTROLLER_INPUT: return take_readable(line, settings->controller_input);
    case MACHINE: return take_readable(line, settings->machine);
    case PROCEDURE: return take_text(line, settings->procedure, 0);
    case LOG: return take_path(line, settings->log);
    case LOG_START: return take_time(line, &settings->log_start);
    case LOG_STEP:
        return take_time(line, &settings->log_step) &&
               (settings->log_step >= SHORTEST_LOG_STEP || refuse(line, "give 0.001 ms or more"));
    default: {
        Fault *fault = &settings->faults[settings->fault_count++];
        fault->name = KEYS[key].name;
        fault->reference = KEYS[key].reference;
        return take_fault(line, fault);
    }
    }
}

static int refuse_key(const Line *line) {
    char cure[TEXT_SIZE] = "there is no such key; the keys are";
    for (int key = 0; key < KEY_COUNT; key++) {
        strcat(cure, key ? ", " : " ");
        strcat(cure, KEYS[key].name);
    }
    return refuse(line, cure);
}

static int read_line(Settings *settings, Line *line, char *text, int *given) {
    char cure[128];
    cut_comment(text);
    text = trim(text);
    if (!*text) return 1;
    char *equals = strchr(text, '=');
    if (!equals)
        return fail("%s, line %d: \"%.60s\" is not `key = value`. The host's parameter file must be "
                    "the bridge's, which names the controller's own as controller_input",
                    line->path, line->number, text);
    *equals = '\0';
    line->key = trim(text);
    line->value = unquote(trim(equals + 1));

    int key = 0;
    while (key < KEY_COUNT && strcmp(line->key, KEYS[key].name) != 0) key++;
    if (key == KEY_COUNT) return refuse_key(line);
    if (given[key])
        snprintf(cure, sizeof cure, "line %d gives this key too; keep one", given[key]);
    else if (!*line->value)
        snprintf(cure, sizeof cure, "give a value, such as %s", KEYS[key].example);
    else {
        given[key] = line->number;
        return take(settings, line, key);
    }
    return refuse(line, cure);
}

static int read_lines(Settings *settings, const char *path, char *text) {
    Line line = {path, "", "", 0};
    int given[KEY_COUNT] = {0};
    if (strncmp(text, "\xEF\xBB\xBF", 3) == 0) text += 3;
    while (*text) {
        char *end = text + strcspn(text, "\r\n");
        char *next = end + (end[0] == '\r' && end[1] == '\n' ? 2 : *end != '\0');
        *end = '\0';
        line.number++;
        if (!read_line(settings, &line, text, given)) return 0;
        text = next;
    }
    for (int key = 0; key <= MACHINE; key++)
        if (!given[key])
            return fail("%s lacks a key; add a line such as %s = %s", path, KEYS[key].name,
                        KEYS[key].example);
    return 1;
}

int settings_read(Settings *settings, const char *path) {
    size_t size;
    char *text = read_file(path, &size);
    if (!text)
        return fail("cannot read the parameter file \"%s\" (%s); check its path in the host's "
                    "input, which is DLL_InFile in OpenFAST", path, strerror(errno));
    *settings = (Settings){.procedure = "DISCON", .log_start = -INFINITY};
    const int done = strlen(text) == size ? read_lines(settings, path, text)
                                          : fail("%s is UTF-16, or no text; save it as UTF-8", path);
    free(text);
    return done;
}
