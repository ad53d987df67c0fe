/* A DISCON library that stands between a turbine simulator and its real controller, and passes
   the controller's torque demand through an axflux machine. See docs/controllers.md. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "checkpoint.h"
#include "report.h"

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

/* Places in the swap array. The manuals count its records from 1. */
enum {
    STATUS = 1 - 1,
    TIME = 2 - 1,
    INTERVAL = 3 - 1,
    GENERATOR_SPEED = 20 - 1,
    CONTACTOR = 35 - 1,
    TORQUE_DEMAND = 47 - 1,
    MESSAGE_LENGTH = 49 - 1,
    INPUT_NAME_LENGTH = 50 - 1,
    RUN_NAME_LENGTH = 51 - 1
};

/* Values of the status. The last two are OpenFAST's own. */
enum { FIRST_CALL = 0, LAST_CALL = -1, CHECKPOINT = -8, RESTART = -9 };

typedef struct {
    float *swap;
    int *flag;
    const char *input_name;
    char *run_name, *message;
} Host;

/* The interface has no handle, so a loaded library serves one run at a time. */
static struct Run {
    enum { IDLE, RUNNING, FAILED } phase;
    char name[PATH_SIZE];
    Memory memory;
    Settings settings;
    Coupling coupling;
    void *library;
    Procedure controller;
    int was_called;
    char failure[TEXT_SIZE]; /* for a host that goes on after it */
} run;

static size_t length_in(const Host *host, int place) {
    const float length = host->swap[place];
    return length >= 1 && length < 1e9f ? (size_t)(length + 0.5f) : 0;
}

/* OpenFAST counts a string's final zero in its length; ROSCO's Python interface does not. */
static int copy_name(char name[PATH_SIZE], const char *text, size_t limit) {
    size_t length = 0;
    while (text && length < limit && text[length]) length++;
    while (length && text[length - 1] == ' ') length--;
    if (length >= PATH_SIZE) return fail("the path %.60s... is too long; shorten it", text);
    if (length) memcpy(name, text, length);
    name[length] = '\0';
    return 1;
}

static int read_names(const Host *host, char input_name[PATH_SIZE], char run_name[PATH_SIZE]) {
    return copy_name(input_name, host->input_name, length_in(host, INPUT_NAME_LENGTH)) &&
           copy_name(run_name, host->run_name, length_in(host, RUN_NAME_LENGTH));
}

/* The short decimal that a float stands for: 0.01 for 0.00999999978. */
static double as_decimal(float value) {
    char text[32];
    snprintf(text, sizeof text, "%.7g", value);
    const double decimal = strtod(text, NULL);
    return (float)decimal == value ? decimal : value;
}

/* The controller is unloaded too, since many, like ROSCO, can start only once. */
static void end_run(void) {
    log_close(&run.coupling.log);
    machine_close(&run.coupling.machine);
    if (run.library) library_close(run.library);
    memset(&run, 0, sizeof run);
}

/* For a host that unloads the bridge without a last call. Windows forbids unloading more then. */
static void end_run_at_unloading(void) {
#ifdef _WIN32
    run.library = NULL;
#endif
    end_run();
}

static int load_controller(void) {
    const Settings *settings = &run.settings;
    const char *cause;
    run.library = library_open(settings->controller, &cause);
    if (!run.library)
        return fail("controller = %s cannot be loaded (%s); give a library for the host's platform, "
                    "with all that it needs", settings->controller, cause);
    run.controller = library_find(run.library, settings->procedure);
    return run.controller || fail("controller = %s has no procedure %s; give its name with "
                                  "procedure = in %s", settings->controller, settings->procedure,
                                  run.memory.parameter_file);
}

/* The controller finds the array as it left it, with its own file's name or else the host's. */
static int call_controller(const Host *host, const char *own_file) {
    float *swap = host->swap;
    const float input_name_length = swap[INPUT_NAME_LENGTH], torque = swap[TORQUE_DEMAND];
    if (own_file) swap[INPUT_NAME_LENGTH] = (float)(strlen(own_file) + 1);
    if (swap[STATUS] != FIRST_CALL) swap[TORQUE_DEMAND] = run.memory.demand;
    run.was_called = 1;
    run.memory.uses_contactor |= swap[CONTACTOR] != 0;
    run.controller(swap, host->flag, own_file ? own_file : host->input_name, host->run_name,
                   host->message);
    run.memory.demand = swap[TORQUE_DEMAND];
    swap[INPUT_NAME_LENGTH] = input_name_length;
    swap[TORQUE_DEMAND] = torque;
    return *host->flag >= 0;
}

/* Ends a run that the host has left. Without its last call, ROSCO would keep its debug file open,
   and end the process on opening it again. */
static void abandon_run(const Host *host) {
    const float status = host->swap[STATUS];
    host->swap[STATUS] = LAST_CALL;
    if (run.was_called) call_controller(host, run.settings.controller_input);
    host->swap[STATUS] = status;
    *host->flag = 0;
    end_run();
}

/* After an hour a float's time is good only to 0.2 ms, so intervals are added up where they fit. */
static int find_time(float host_time, double *time) {
    const Call last = run.coupling.last;
    const double next = last.time + last.interval, rounding = FLT_EPSILON * fabs(host_time);
    if (!run.coupling.state)
        *time = as_decimal(host_time);
    else if (host_time == run.memory.host_time && host_time != (float)next)
        *time = last.time;
    else if (fabs(host_time - next) <= rounding + SAME_TIME)
        *time = next;
    else if (host_time >= last.time - rounding - SAME_TIME)
        *time = host_time > last.time + SAME_TIME ? as_decimal(host_time) : last.time;
    else
        return fail("the host's time went back from %g s to %g s; start a new run with the status 0",
                    last.time, host_time);
    run.memory.host_time = host_time;
    return 1;
}

static int require_number(const Host *host, int place, const char *meaning) {
    return isfinite(host->swap[place]) ||
           fail("the %s, record %d, is %g at %g s; check the host's model, and shorten its step",
                meaning, place + 1, host->swap[place], run.coupling.last.time);
}

static int step(const Host *host) {
    float *swap = host->swap;
    Call call = {0.0, as_decimal(swap[INTERVAL]), swap[GENERATOR_SPEED], 0.0};
    double torque;
    if (!require_number(host, TIME, "time") || !require_number(host, INTERVAL, "interval") ||
        !require_number(host, GENERATOR_SPEED, "generator speed") ||
        !find_time(swap[TIME], &call.time))
        return 0;
    if (call.interval <= SAME_TIME)
        return fail("the communication interval, record 3, is %g s; the host must give the time "
                    "until its next call", call.interval);
    if (!call_controller(host, run.settings.controller_input)) return 0;
    if (!isfinite(run.memory.demand))
        return fail("%s demands a torque of %g at %g s; check its parameters in %s",
                    run.settings.controller, run.memory.demand, call.time,
                    run.settings.controller_input);
    /* Where neither host nor controller has ever set the contactor, its zero means nothing. */
    call.demand = run.memory.uses_contactor && swap[CONTACTOR] == 0 ? 0.0 : run.memory.demand;
    if (!coupling_call(&run.coupling, call, &torque)) return 0;
    swap[TORQUE_DEMAND] = (float)torque;
    return 1;
}

static int open_machine(void) {
    return settings_read(&run.settings, run.memory.parameter_file) &&
           machine_open(&run.coupling.machine, &run.settings);
}

/* A restart leaves the log of the run before it, and puts its own time before the extension. */
static int open_log(int restarts) {
    Log *log = &run.coupling.log;
    char path[PATH_SIZE + 16];
    snprintf(path, sizeof path, "%s%s", *run.settings.log ? run.settings.log : run.name,
             *run.settings.log ? "" : *run.name ? ".axflux.csv" : "axflux.csv");
    const char *dot = strrchr(path + folder_length(path), '.');
    if (restarts)
        snprintf(log->path, sizeof log->path, "%.*s.from_%gs.csv",
                 (int)(dot ? (size_t)(dot - path) : strlen(path)), path, run.coupling.last.time);
    else
        strcpy(log->path, path);
    return log_open(log, &run.coupling.machine);
}

static int start(const Host *host) {
    char parameter_file[PATH_SIZE], name[PATH_SIZE];
    if (!read_names(host, parameter_file, name)) return 0;
    if (run.phase == RUNNING &&
        (strcmp(name, run.name) || strcmp(parameter_file, run.memory.parameter_file)))
        return fail("the run %s has not had its last call, and %s starts; give each turbine its "
                    "own copy of the bridge and of the controller", run.name, name);
    abandon_run(host);
    strcpy(run.memory.parameter_file, parameter_file);
    strcpy(run.name, name);
    return open_machine() && load_controller() && open_log(0) && step(host);
}

/* At a checkpoint and a restart, OpenFAST passes a file for the controller's state as the input. */
static int find_checkpoint(const Host *host, char path[PATH_SIZE + 8], char name[PATH_SIZE]) {
    if (!read_names(host, path, name)) return 0;
    strcat(path, ".axflux");
    return 1;
}

static int save(const Host *host) {
    char path[PATH_SIZE + 8], name[PATH_SIZE];
    fflush(run.coupling.log.file);
    return find_checkpoint(host, path, name) &&
           checkpoint_write(path, &run.memory, &run.coupling) && call_controller(host, NULL);
}

static int restart(const Host *host) {
    char path[PATH_SIZE + 8];
    size_t size;
    abandon_run(host);
    Checkpoint *saved = find_checkpoint(host, path, run.name) ? checkpoint_read(path, &size) : NULL;
    if (!saved) return 0;
    run.memory = saved->memory;
    const int resumed =
        open_machine() && coupling_resume(&run.coupling, saved->last, saved->state, size);
    free(saved);
    return resumed && load_controller() && open_log(1) && call_controller(host, NULL);
}

static void serve(const Host *host) {
    const float status = host->swap[STATUS];
    int done;
    if (status == LAST_CALL) {
        if (run.was_called) call_controller(host, run.settings.controller_input);
        end_run();
        return;
    }
    if (status == FIRST_CALL)
        done = start(host);
    else if (status == RESTART)
        done = restart(host);
    else if (run.phase == IDLE) {
        fail("a call with the status %g came before a first one; start with the status 0", status);
        return;
    } else if (run.phase == FAILED) {
        fail("the run has failed before: %s", run.failure);
        return;
    } else
        done = status == CHECKPOINT ? save(host) : step(host);
    run.phase = done ? RUNNING : FAILED;
}

EXPORTED void DISCON(float *swap, int *flag, const char *input_name, char *run_name, char *message) {
    static int is_serving, ends_at_unloading;
    const Host host = {swap, flag, input_name, run_name, message};
    if (!swap || !flag) return;
    const size_t message_size = message ? length_in(&host, MESSAGE_LENGTH) : 0;
    if (is_serving) {
        fail("controller = %s is the bridge itself; name the real controller",
             run.settings.controller);
        report_deliver(flag, message, message_size);
        return;
    }
    if (!ends_at_unloading) ends_at_unloading = atexit(end_run_at_unloading) == 0;
    *flag = 0;
    if (message_size) message[0] = '\0';
    report_clear();
    is_serving = 1;
    serve(&host);
    is_serving = 0;
    report_deliver(flag, message, message_size);
    if (run.phase == FAILED && !*run.failure && message_size)
        snprintf(run.failure, TEXT_SIZE, "%.*s", (int)message_size, message);
}
