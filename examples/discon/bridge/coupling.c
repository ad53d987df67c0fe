#include "coupling.h"

#include "report.h"

#define WATCHED_SPAN 1.0
#define LEAST_SHARE_OF_DEMAND 0.95

static int catch_up(Coupling *coupling, Call call) {
    Machine *machine = &coupling->machine;
    const Call last = coupling->last;
    if (fmi2SetFMUstate(machine->instance, coupling->state) != fmi2OK) return 0;
    if (call.time == last.time) return 1;
    if (!coupling->has_advanced && !log_begin(&coupling->log, machine, last.time)) return 0;
    coupling->has_advanced = 1;
    const double acceleration = (call.speed - last.speed) / (call.time - last.time);
    return machine_drive(machine, last.speed, acceleration, -last.demand) &&
           log_advance(&coupling->log, machine, last.time, call.time);
}

static int look_ahead(Machine *machine, Call call, double *torque) {
    Means integrals = {0};
    double drag;
    if (!machine_drive(machine, call.speed, 0.0, -call.demand) ||
        !machine_advance(machine, call.time, call.time + call.interval, &integrals) ||
        !machine_drag(machine, &drag))
        return 0;
    *torque = drag - integrals.torque / call.interval;
    return 1;
}

/* A machine that is too weak for its turbine shows in the host only as an overspeed. */
static void watch_shortfall(Coupling *coupling, Call call, double torque) {
    const int counts = call.demand > 0 && !machine_is_faulted(&coupling->machine, call.time);
    coupling->watched += call.interval;
    coupling->asked += call.interval * call.demand;
    coupling->given += call.interval * torque;
    if (counts && coupling->watched < WATCHED_SPAN) return;
    if (counts && !coupling->has_fallen_short &&
        coupling->given < LEAST_SHARE_OF_DEMAND * coupling->asked) {
        coupling->has_fallen_short = 1;
        warn("at %g s and %.4g rad/s the machine gives %.5g Nm of the %.5g Nm demanded; if that is "
             "not meant, raise drive.current_limit or inputs.u_dc in %s",
             call.time, call.speed, coupling->given / coupling->watched,
             coupling->asked / coupling->watched, coupling->machine.settings->machine);
    }
    coupling->watched = coupling->asked = coupling->given = 0;
}

int coupling_call(Coupling *coupling, Call call, double *torque) {
    Machine *machine = &coupling->machine;
    /* Some hosts make their first call with a made-up speed, and repeat it with the real one. */
    const int starts =
        !coupling->state || (!coupling->has_advanced && call.time == coupling->last.time);
    if (starts ? !machine_settle(machine, call.time, call.speed, -call.demand)
               : !catch_up(coupling, call))
        return 0;
    coupling->last = call;
    if (fmi2GetFMUstate(machine->instance, &coupling->state) != fmi2OK) return 0;
    if (!look_ahead(machine, call, torque)) return 0;
    watch_shortfall(coupling, call, *torque);
    return 1;
}

int coupling_resume(Coupling *coupling, Call last, const char *state, size_t size) {
    coupling->last = last;
    coupling->log.last_row = last.time;
    coupling->has_advanced = 1;
    const fmi2Component instance = coupling->machine.instance;
    return fmi2DeSerializeFMUstate(instance, state, size, &coupling->state) == fmi2OK;
}
