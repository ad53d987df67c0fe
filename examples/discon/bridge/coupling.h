/* Keeps the machine in step with a host that asks, at each call, for the torque until the next.

   The machine runs through each interval twice. At its start it looks ahead at a constant speed,
   to give the host the mean torque with no delay. At its end it goes back, and follows the speed
   that the host really had. So the angle is the host's, and a call may be repeated. */
#ifndef COUPLING_H
#define COUPLING_H

#include "log.h"

/* What the host and the controller gave at a call. The demand brakes when it is positive. */
typedef struct {
    double time, interval, speed, demand;
} Call;

typedef struct {
    Machine machine;
    Log log;
    Call last;
    fmi2FMUstate state; /* at the last call; NULL before the first */
    int has_advanced;
    double watched, asked, given; /* a span of time, and the integrals of both torques over it */
    int has_fallen_short;
} Coupling;

/* Gives the torque that brakes the host's shaft. `call.time` is the last call's, or later. */
int coupling_call(Coupling *coupling, Call call, double *torque);

/* Goes on from a call of an earlier run, and the serialised state that it left. */
int coupling_resume(Coupling *coupling, Call last, const char *state, size_t size);

#endif
