#include "log.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "report.h"

#define HEADER "time,mean_torque,mean_electrical_power,mean_i_dc"

/* The columns after those, each where the machine has it. */
static const struct {
    const char *name;
    fmi2ValueReference reference;
} SAMPLED[MOST_SAMPLED] = {
    {"speed", AXFLUX_VR_SPEED},
    {"torque_reference", AXFLUX_VR_TORQUE_REFERENCE},
    {"torque", AXFLUX_VR_TORQUE},
    {"i_a", AXFLUX_VR_I_A},
    {"i_b", AXFLUX_VR_I_B},
    {"i_c", AXFLUX_VR_I_C},
    {"i_d", AXFLUX_VR_I_D},
    {"i_q", AXFLUX_VR_I_Q},
    {"copper_loss", AXFLUX_VR_COPPER_LOSS},
    {"winding_temperature", AXFLUX_VR_WINDING_TEMPERATURE},
    {"magnet_temperature", AXFLUX_VR_MAGNET_TEMPERATURE},
};

static int refuse(const Log *log) {
    return fail("cannot write the log %s (%s); name another with log = in the parameter file",
                log->path, strerror(errno));
}

/* A slip in `log =` must not cost the user a machine file, or the host's results. */
static int holds_something_else(const char *path) {
    char start[sizeof HEADER] = "";
    FILE *file = fopen(path, "rb");
    if (!file) return 0;
    const size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return memcmp(start, HEADER, length) != 0;
}

int log_open(Log *log, Machine *machine) {
    if (holds_something_else(log->path))
        return fail("log = %s would overwrite a file that is no log of the bridge; name another",
                    log->path);
    log->file = fopen(log->path, "w");
    if (!log->file) return refuse(log);
    fputs(HEADER, log->file);
    for (int k = 0; k < MOST_SAMPLED; k++) {
        if (!machine_has(machine, SAMPLED[k].reference)) continue;
        log->sampled[log->sampled_count++] = SAMPLED[k].reference;
        fprintf(log->file, ",%s", SAMPLED[k].name);
    }
    fputc('\n', log->file);
    return 1;
}

int log_close(Log *log) {
    FILE *file = log->file;
    log->file = NULL;
    return !file || fclose(file) == 0 || refuse(log);
}

static int write_row(Log *log, Machine *machine, double time, double span) {
    double row[4 + MOST_SAMPLED] = {time, log->integrals.torque / span,
                                    log->integrals.electrical_power / span,
                                    log->integrals.i_dc / span};
    const size_t sampled = log->sampled_count;
    log->integrals = (Means){0};
    log->last_row = time;
    if (time < machine->settings->log_start - SAME_TIME) return 1;
    if (fmi2GetReal(machine->instance, log->sampled, sampled, row + 4) != fmi2OK) return 0;
    for (size_t k = 0; k < 4 + sampled; k++) {
        write_number(log->file, row[k]);
        fputc(k + 1 < 4 + sampled ? ',' : '\n', log->file);
    }
    return !ferror(log->file) || refuse(log);
}

int log_begin(Log *log, Machine *machine, double time) {
    const fmi2ValueReference instant[] = {AXFLUX_VR_TORQUE, AXFLUX_VR_ELECTRICAL_POWER,
                                          AXFLUX_VR_I_DC};
    double values[3];
    if (fmi2GetReal(machine->instance, instant, 3, values) != fmi2OK) return 0;
    log->integrals = (Means){values[0], values[1], values[2]};
    return write_row(log, machine, time, 1.0);
}

/* Rows lie at whole multiples of `log_step`, from the one before `log_start`, or at the calls. */
static double next_row(const Settings *settings, double after, double next_call) {
    const double step = settings->log_step;
    if (step == 0) return next_call;
    return step * fmax(floor((after + SAME_TIME) / step) + 1, floor(settings->log_start / step) - 1);
}

int log_advance(Log *log, Machine *machine, double start, double end) {
    while (start < end) {
        const double row = next_row(machine->settings, start, end);
        const double stop = row < end - SAME_TIME ? row : end;
        if (!machine_advance(machine, start, stop, &log->integrals)) return 0;
        if (row < stop + SAME_TIME && !write_row(log, machine, stop, stop - log->last_row)) return 0;
        start = stop;
    }
    return 1;
}
