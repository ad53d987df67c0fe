#include "machine.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

/* The logger has already reported why a call failed. */
#define TRY(call) do { if ((call) != fmi2OK) return 0; } while (0)

/* Of the current loop's time constants: what is left of the start is then exp(-20). */
#define SETTLING 20.0

static void pass_message(fmi2ComponentEnvironment environment, fmi2String instance,
                         fmi2Status status, fmi2String category, fmi2String format, ...) {
    const Machine *machine = environment;
    char text[TEXT_SIZE], *kept = text;
    va_list arguments;
    (void)instance;
    (void)category;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    /* FMI doubles each # of a message. */
    for (const char *at = text; (*kept++ = *at) != '\0'; at++) at += at[0] == '#' && at[1] == '#';
    const char *path = machine->settings->machine;
    if (status == fmi2Warning) warn("%s: %s", path, text);
    if (status >= fmi2Error && !machine->is_probing) fail("%s: %s", path, text);
}

static fmi2Status get(Machine *machine, fmi2ValueReference reference, double *value) {
    return fmi2GetReal(machine->instance, &reference, 1, value);
}

static fmi2Status set(Machine *machine, fmi2ValueReference reference, double value) {
    return fmi2SetReal(machine->instance, &reference, 1, &value);
}

int machine_has(Machine *machine, fmi2ValueReference reference) {
    double value;
    machine->is_probing = 1;
    const int found = get(machine, reference, &value) == fmi2OK;
    machine->is_probing = 0;
    return found;
}

static int takes_speed(Machine *machine) {
    machine->is_probing = 1;
    const int taken = set(machine, AXFLUX_VR_SPEED, 0.0) == fmi2OK;
    machine->is_probing = 0;
    return taken;
}

static int instantiate(Machine *machine, const char *path) {
    const fmi2CallbackFunctions callbacks = {pass_message, NULL, NULL, NULL, machine};
    char folder[PATH_SIZE + 1];
    size_t size;
    char *text = read_file(path, &size);
    if (!text) return fail("cannot read the machine %s (%s); check it", path, strerror(errno));
    snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    if (strlen(text) == size)
        machine->instance =
            axflux_instantiate("generator", fmi2CoSimulation, text, folder, &callbacks, fmi2False);
    else
        fail("machine = %s is UTF-16, or no text; give a machine file in UTF-8, not an FMU", path);
    free(text);
    return machine->instance != NULL;
}

int machine_open(Machine *machine, const Settings *settings) {
    const char *path = settings->machine;
    double torque;
    machine->settings = settings;
    if (!instantiate(machine, path)) return 0;
    /* This solves the field, so that its errors do not pass for missing variables. */
    TRY(get(machine, AXFLUX_VR_TORQUE, &torque));
    if (machine_has(machine, AXFLUX_VR_WIND_SPEED))
        return fail("%s has a [turbine], but the rotor is the host's; remove that table", path);
    if (!machine_has(machine, AXFLUX_VR_TORQUE_REFERENCE))
        return fail("%s takes no torque demand; set mode = \"drive\" in its [terminals]", path);
    if (!takes_speed(machine))
        return fail("%s does not take the host's speed; set mode = \"speed\" in its [shaft]", path);
    machine->has_real_switches = machine_has(machine, AXFLUX_VR_TRIP);
    if (settings->fault_count && !machine_has(machine, AXFLUX_VR_FAULT_LOSS))
        return fail("%s is scheduled, but %s has no fault inputs; add the line [faults] to it",
                    settings->faults[0].name, path);
    return 1;
}

void machine_close(Machine *machine) {
    if (machine->instance) fmi2FreeInstance(machine->instance);
    machine->instance = NULL;
}

int machine_drive(Machine *machine, double speed, double acceleration, double torque_reference) {
    const fmi2ValueReference reference = AXFLUX_VR_SPEED;
    const fmi2Integer order = 1;
    TRY(set(machine, AXFLUX_VR_TORQUE_REFERENCE, torque_reference));
    TRY(set(machine, reference, speed));
    TRY(fmi2SetRealInputDerivatives(machine->instance, &reference, 1, &order, &acceleration));
    return 1;
}

int machine_settle(Machine *machine, double time, double speed, double torque_reference) {
    double bandwidth, angle;
    TRY(fmi2Reset(machine->instance));
    TRY(get(machine, AXFLUX_VR_DRIVE_BANDWIDTH, &bandwidth));
    TRY(get(machine, AXFLUX_VR_SHAFT_INITIAL_ANGLE, &angle));
    const double lead = SETTLING / bandwidth;
    TRY(set(machine, AXFLUX_VR_SHAFT_INITIAL_ANGLE, angle - speed * lead));
    TRY(fmi2SetupExperiment(machine->instance, fmi2False, 0.0, time - lead, fmi2False, 0.0));
    TRY(fmi2EnterInitializationMode(machine->instance));
    TRY(fmi2ExitInitializationMode(machine->instance));
    if (!machine_drive(machine, speed, 0.0, torque_reference)) return 0;
    TRY(fmi2DoStep(machine->instance, time - lead, lead, fmi2False));
    return 1;
}

static int is_on(const Fault *fault, double time) {
    return fault->start <= time && time < fault->end;
}

int machine_is_faulted(const Machine *machine, double time) {
    for (int k = 0; k < machine->settings->fault_count; k++)
        if (is_on(&machine->settings->faults[k], time)) return 1;
    return 0;
}

static int set_faults(Machine *machine, double time) {
    for (int k = 0; k < machine->settings->fault_count; k++) {
        const Fault *fault = &machine->settings->faults[k];
        const fmi2Boolean on = is_on(fault, time);
        if (machine->has_real_switches)
            TRY(set(machine, fault->reference, on));
        else
            TRY(fmi2SetBoolean(machine->instance, &fault->reference, 1, &on));
    }
    return 1;
}

/* The first time after `start` at which a fault comes or goes, or else `end`. */
static double next_switching(const Settings *settings, double start, double end) {
    for (int k = 0; k < 2 * settings->fault_count; k++) {
        const double time = k % 2 ? settings->faults[k / 2].end : settings->faults[k / 2].start;
        if (time > start + SAME_TIME && time < end - SAME_TIME) end = time;
    }
    return end;
}

int machine_advance(Machine *machine, double start, double end, Means *integrals) {
    const fmi2ValueReference references[] = {AXFLUX_VR_MEAN_TORQUE, AXFLUX_VR_MEAN_ELECTRICAL_POWER,
                                             AXFLUX_VR_MEAN_I_DC};
    while (start < end) {
        const double stop = next_switching(machine->settings, start, end), step = stop - start;
        double means[3];
        if (!set_faults(machine, start + step / 2)) return 0;
        TRY(fmi2DoStep(machine->instance, start, step, fmi2False));
        TRY(fmi2GetReal(machine->instance, references, 3, means));
        integrals->torque += step * means[0];
        integrals->electrical_power += step * means[1];
        integrals->i_dc += step * means[2];
        start = stop;
    }
    return 1;
}

int machine_drag(Machine *machine, double *torque) {
    double holding, electromagnetic;
    TRY(get(machine, AXFLUX_VR_SHAFT_TORQUE, &holding));
    TRY(get(machine, AXFLUX_VR_TORQUE, &electromagnetic));
    *torque = holding + electromagnetic;
    return 1;
}
