/* The axflux machine on the host's generator shaft. As in axflux, generating is negative. */
#ifndef MACHINE_H
#define MACHINE_H

#include "settings.h"

/* Times that are closer than this, in seconds, count as one. */
#define SAME_TIME 1e-7

typedef struct {
    fmi2Component instance;
    const Settings *settings;
    int has_real_switches;
    int is_probing; /* errors are then answers, and are not reported */
} Machine;

/* Means over a stretch of time, or their integrals. */
typedef struct {
    double torque, electrical_power, i_dc;
} Means;

int machine_open(Machine *machine, const Settings *settings);
void machine_close(Machine *machine);
int machine_has(Machine *machine, fmi2ValueReference reference);

/* Starts anew, with the currents already settled at this speed and torque. */
int machine_settle(Machine *machine, double time, double speed, double torque_reference);

/* Sets the inputs of the steps that follow. */
int machine_drive(Machine *machine, double speed, double acceleration, double torque_reference);

/* Steps under the scheduled faults, and adds to the integrals. */
int machine_advance(Machine *machine, double start, double end, Means *integrals);

/* The torque of the losses and of the shaft's damping, at a constant speed. */
int machine_drag(Machine *machine, double *torque);

int machine_is_faulted(const Machine *machine, double time);

#endif
