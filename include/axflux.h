/* axflux: axial-flux machines behind the FMI 2.0 functions. MIT OR Apache-2.0.
 *
 * Generated with cbindgen by `UPDATE=1 cargo test --test fmi header`; do not edit.
 * It needs C99 or C++, and may stand alone, or before or after the standard's headers.
 */
#ifndef AXFLUX_H
#define AXFLUX_H

#include <stddef.h>
#include <stdlib.h>

#define AXFLUX_VERSION "0.1.0"

#ifdef __cplusplus
extern "C" {
#endif

#ifndef fmi2TypesPlatform_h
#define fmi2TypesPlatform_h
#define fmi2TypesPlatform "default"

// Zero is false, and anything else is true.
typedef int fmi2Boolean;

// An instance.
typedef void *fmi2Component;

// The importer's own pointer, which the logger gets back.
typedef void *fmi2ComponentEnvironment;

// A saved state. It belongs to the instance that made it.
typedef void *fmi2FMUstate;

// The number of a variable.
typedef unsigned int fmi2ValueReference;

// A value in SI units.
typedef double fmi2Real;

// A whole number.
typedef int fmi2Integer;

// One byte of a text.
typedef char fmi2Char;

// UTF-8 text that ends with a zero byte.
typedef const fmi2Char *fmi2String;

// One byte of a serialised state.
typedef char fmi2Byte;

// True.
#define fmi2True 1

// False.
#define fmi2False 0

#endif

#ifndef fmi2FunctionTypes_h
#define fmi2FunctionTypes_h

// How a call ended.
typedef enum {
  // Done.
  fmi2OK,
  // Only ever logged; the call returns fmi2OK.
  fmi2Warning,
  // Only the status functions return it, for a status that does not exist.
  fmi2Discard,
  // Refused or failed; the log says why.
  fmi2Error,
  // Never returned.
  fmi2Fatal,
  // Never returned.
  fmi2Pending
} fmi2Status;

// Who integrates.
typedef enum {
  // The importer.
  fmi2ModelExchange,
  // The FMU.
  fmi2CoSimulation
} fmi2Type;

// What a status function is asked for.
typedef enum {
  // How an asynchronous step ended.
  fmi2DoStepStatus,
  // How far an asynchronous step is.
  fmi2PendingStatus,
  // The end of the last complete step.
  fmi2LastSuccessfulTime,
  // Whether the FMU wants to stop.
  fmi2Terminated
} fmi2StatusKind;

// Takes a message, which is a printf format.
typedef void (*fmi2CallbackLogger)(fmi2ComponentEnvironment environment,
                                   fmi2String instance_name,
                                   fmi2Status status,
                                   fmi2String category,
                                   fmi2String message,
                                   ...);

// Like calloc.
typedef void *(*fmi2CallbackAllocateMemory)(size_t count, size_t size);

// Like free.
typedef void (*fmi2CallbackFreeMemory)(void *memory);

// Hears of the end of a step.
typedef void (*fmi2StepFinished)(fmi2ComponentEnvironment environment, fmi2Status status);

// The importer's callbacks. They are copied, and each may be NULL.
typedef struct {
  // Takes errors, warnings and debug messages.
  fmi2CallbackLogger logger;
  // Never called.
  fmi2CallbackAllocateMemory allocateMemory;
  // Never called.
  fmi2CallbackFreeMemory freeMemory;
  // Called at the end of each fmi2DoStep that succeeds. It must not call the instance.
  fmi2StepFinished stepFinished;
  // The first argument of logger and stepFinished.
  fmi2ComponentEnvironment componentEnvironment;
} fmi2CallbackFunctions;

// The result of an event.
typedef struct {
  // Always false: one pass settles the switches.
  fmi2Boolean newDiscreteStatesNeeded;
  // Always false.
  fmi2Boolean terminateSimulation;
  // Whether to get the nominal values again.
  fmi2Boolean nominalsOfContinuousStatesChanged;
  // Whether to get the states again.
  fmi2Boolean valuesOfContinuousStatesChanged;
  // True while a switched inverter has an edge to come.
  fmi2Boolean nextEventTimeDefined;
  // Unused.
  fmi2Real nextEventTime;
} fmi2EventInfo;

typedef const fmi2Char *fmi2GetTypesPlatformTYPE(void);
typedef const fmi2Char *fmi2GetVersionTYPE(void);
typedef fmi2Component fmi2InstantiateTYPE(fmi2String instanceName, fmi2Type fmuType, fmi2String fmuGUID, fmi2String fmuResourceLocation, const fmi2CallbackFunctions *functions, fmi2Boolean visible, fmi2Boolean loggingOn);
typedef void fmi2FreeInstanceTYPE(fmi2Component c);
typedef fmi2Status fmi2SetDebugLoggingTYPE(fmi2Component c, fmi2Boolean loggingOn, size_t nCategories, const fmi2String *categories);
typedef fmi2Status fmi2SetupExperimentTYPE(fmi2Component c, fmi2Boolean toleranceDefined, fmi2Real tolerance, fmi2Real startTime, fmi2Boolean stopTimeDefined, fmi2Real stopTime);
typedef fmi2Status fmi2EnterInitializationModeTYPE(fmi2Component c);
typedef fmi2Status fmi2ExitInitializationModeTYPE(fmi2Component c);
typedef fmi2Status fmi2TerminateTYPE(fmi2Component c);
typedef fmi2Status fmi2ResetTYPE(fmi2Component c);
typedef fmi2Status fmi2GetRealTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, fmi2Real *value);
typedef fmi2Status fmi2GetIntegerTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, fmi2Integer *value);
typedef fmi2Status fmi2GetBooleanTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, fmi2Boolean *value);
typedef fmi2Status fmi2GetStringTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, fmi2String *value);
typedef fmi2Status fmi2SetRealTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, const fmi2Real *value);
typedef fmi2Status fmi2SetIntegerTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, const fmi2Integer *value);
typedef fmi2Status fmi2SetBooleanTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, const fmi2Boolean *value);
typedef fmi2Status fmi2SetStringTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, const fmi2String *value);
typedef fmi2Status fmi2GetDirectionalDerivativeTYPE(fmi2Component c, const fmi2ValueReference *vUnknown_ref, size_t nUnknown, const fmi2ValueReference *vKnown_ref, size_t nKnown, const fmi2Real *dvKnown, fmi2Real *dvUnknown);
typedef fmi2Status fmi2GetFMUstateTYPE(fmi2Component c, fmi2FMUstate *FMUstate);
typedef fmi2Status fmi2SetFMUstateTYPE(fmi2Component c, fmi2FMUstate FMUstate);
typedef fmi2Status fmi2FreeFMUstateTYPE(fmi2Component c, fmi2FMUstate *FMUstate);
typedef fmi2Status fmi2SerializedFMUstateSizeTYPE(fmi2Component c, fmi2FMUstate FMUstate, size_t *size);
typedef fmi2Status fmi2SerializeFMUstateTYPE(fmi2Component c, fmi2FMUstate FMUstate, fmi2Byte *serializedState, size_t size);
typedef fmi2Status fmi2DeSerializeFMUstateTYPE(fmi2Component c, const fmi2Byte *serializedState, size_t size, fmi2FMUstate *FMUstate);
typedef fmi2Status fmi2EnterEventModeTYPE(fmi2Component c);
typedef fmi2Status fmi2NewDiscreteStatesTYPE(fmi2Component c, fmi2EventInfo *eventInfo);
typedef fmi2Status fmi2EnterContinuousTimeModeTYPE(fmi2Component c);
typedef fmi2Status fmi2CompletedIntegratorStepTYPE(fmi2Component c, fmi2Boolean noSetFMUStatePriorToCurrentPoint, fmi2Boolean *enterEventMode, fmi2Boolean *terminateSimulation);
typedef fmi2Status fmi2SetTimeTYPE(fmi2Component c, fmi2Real time);
typedef fmi2Status fmi2SetContinuousStatesTYPE(fmi2Component c, const fmi2Real *x, size_t nx);
typedef fmi2Status fmi2GetDerivativesTYPE(fmi2Component c, fmi2Real *derivatives, size_t nx);
typedef fmi2Status fmi2GetEventIndicatorsTYPE(fmi2Component c, fmi2Real *eventIndicators, size_t ni);
typedef fmi2Status fmi2GetContinuousStatesTYPE(fmi2Component c, fmi2Real *x, size_t nx);
typedef fmi2Status fmi2GetNominalsOfContinuousStatesTYPE(fmi2Component c, fmi2Real *x_nominal, size_t nx);
typedef fmi2Status fmi2SetRealInputDerivativesTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, const fmi2Integer *order, const fmi2Real *value);
typedef fmi2Status fmi2GetRealOutputDerivativesTYPE(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, const fmi2Integer *order, fmi2Real *value);
typedef fmi2Status fmi2DoStepTYPE(fmi2Component c, fmi2Real currentCommunicationPoint, fmi2Real communicationStepSize, fmi2Boolean noSetFMUStatePriorToCurrentPoint);
typedef fmi2Status fmi2CancelStepTYPE(fmi2Component c);
typedef fmi2Status fmi2GetStatusTYPE(fmi2Component c, fmi2StatusKind s, fmi2Status *value);
typedef fmi2Status fmi2GetRealStatusTYPE(fmi2Component c, fmi2StatusKind s, fmi2Real *value);
typedef fmi2Status fmi2GetIntegerStatusTYPE(fmi2Component c, fmi2StatusKind s, fmi2Integer *value);
typedef fmi2Status fmi2GetBooleanStatusTYPE(fmi2Component c, fmi2StatusKind s, fmi2Boolean *value);
typedef fmi2Status fmi2GetStringStatusTYPE(fmi2Component c, fmi2StatusKind s, fmi2String *value);

#endif

#ifndef fmi2Functions_h
#define fmi2Functions_h
#define fmi2Version "2.0"

// Returns "default".
const fmi2Char *fmi2GetTypesPlatform(void);

// Returns "2.0".
const fmi2Char *fmi2GetVersion(void);

// Makes an instance of an unpacked FMU, from the file: URI of its folder resources.
// Logs the cause and returns NULL when it cannot.
fmi2Component fmi2Instantiate(fmi2String instanceName,
                              fmi2Type fmuType,
                              fmi2String fmuGUID,
                              fmi2String fmuResourceLocation,
                              const fmi2CallbackFunctions *functions,
                              fmi2Boolean visible,
                              fmi2Boolean loggingOn);

// Frees an instance with the states that it saved. It takes NULL.
void fmi2FreeInstance(fmi2Component c);

// Switches the named log categories, or with none all. Errors go off only by name.
fmi2Status fmi2SetDebugLogging(fmi2Component c,
                               fmi2Boolean loggingOn,
                               size_t nCategories,
                               const fmi2String *categories);

// Gives the start time and, where their flags are true, the tolerance and the stop time.
fmi2Status fmi2SetupExperiment(fmi2Component c,
                               fmi2Boolean toleranceDefined,
                               fmi2Real tolerance,
                               fmi2Real startTime,
                               fmi2Boolean stopTimeDefined,
                               fmi2Real stopTime);

// Begins initialization. Parameters can still be set.
fmi2Status fmi2EnterInitializationMode(fmi2Component c);

// Ends initialization: solves the field, and checks the parameters against each other.
fmi2Status fmi2ExitInitializationMode(fmi2Component c);

// Ends the run. Variables can still be read.
fmi2Status fmi2Terminate(fmi2Component c);

// Makes the instance like a new one.
fmi2Status fmi2Reset(fmi2Component c);

// Reads real variables, in SI units.
fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference *vr, size_t nvr, fmi2Real *value);

// Reads integer parameters.
fmi2Status fmi2GetInteger(fmi2Component c,
                          const fmi2ValueReference *vr,
                          size_t nvr,
                          fmi2Integer *value);

// Reads Boolean inputs.
fmi2Status fmi2GetBoolean(fmi2Component c,
                          const fmi2ValueReference *vr,
                          size_t nvr,
                          fmi2Boolean *value);

// There are no strings, so nvr must be 0.
fmi2Status fmi2GetString(fmi2Component c,
                         const fmi2ValueReference *vr,
                         size_t nvr,
                         fmi2String *value);

// Sets real inputs and parameters, in SI units: all of them, or on an error none.
fmi2Status fmi2SetReal(fmi2Component c,
                       const fmi2ValueReference *vr,
                       size_t nvr,
                       const fmi2Real *value);

// Sets integer parameters.
fmi2Status fmi2SetInteger(fmi2Component c,
                          const fmi2ValueReference *vr,
                          size_t nvr,
                          const fmi2Integer *value);

// Sets Boolean inputs.
fmi2Status fmi2SetBoolean(fmi2Component c,
                          const fmi2ValueReference *vr,
                          size_t nvr,
                          const fmi2Boolean *value);

// There are no strings, so nvr must be 0.
fmi2Status fmi2SetString(fmi2Component c,
                         const fmi2ValueReference *vr,
                         size_t nvr,
                         const fmi2String *value);

// Gives the exact change of outputs and state derivatives along a change of inputs and states.
fmi2Status fmi2GetDirectionalDerivative(fmi2Component c,
                                        const fmi2ValueReference *vUnknown_ref,
                                        size_t nUnknown,
                                        const fmi2ValueReference *vKnown_ref,
                                        size_t nKnown,
                                        const fmi2Real *dvKnown,
                                        fmi2Real *dvUnknown);

// Saves the state with the parameters: as a new one if *FMUstate is NULL, or else over that one.
fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *FMUstate);

// Goes back to a saved state.
fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate FMUstate);

// Frees a saved state, and sets *FMUstate to NULL. It takes NULL.
fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *FMUstate);

// Gives the number of bytes that fmi2SerializeFMUstate writes.
fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate FMUstate, size_t *size);

// Writes a state as bytes that any instance of this machine reads, on any platform.
fmi2Status fmi2SerializeFMUstate(fmi2Component c,
                                 fmi2FMUstate FMUstate,
                                 fmi2Byte *serializedState,
                                 size_t size);

// Makes a new saved state from bytes. Damaged ones, and another machine's, are refused.
fmi2Status fmi2DeSerializeFMUstate(fmi2Component c,
                                   const fmi2Byte *serializedState,
                                   size_t size,
                                   fmi2FMUstate *FMUstate);

// Begins an event.
fmi2Status fmi2EnterEventMode(fmi2Component c);

// Moves the diodes and the switches. After any move it reports changed states.
fmi2Status fmi2NewDiscreteStates(fmi2Component c, fmi2EventInfo *eventInfo);

// Ends an event.
fmi2Status fmi2EnterContinuousTimeMode(fmi2Component c);

// Asks for an event when an input has jumped past a switching point.
fmi2Status fmi2CompletedIntegratorStep(fmi2Component c,
                                       fmi2Boolean noSetFMUStatePriorToCurrentPoint,
                                       fmi2Boolean *enterEventMode,
                                       fmi2Boolean *terminateSimulation);

// Sets the time, which may move backwards.
fmi2Status fmi2SetTime(fmi2Component c, fmi2Real time);

// Sets all continuous states.
fmi2Status fmi2SetContinuousStates(fmi2Component c, const fmi2Real *x, size_t nx);

// Reads the derivatives of all continuous states.
fmi2Status fmi2GetDerivatives(fmi2Component c, fmi2Real *derivatives, size_t nx);

// Reads one value for each diode, which falls through zero when the diode must switch.
// They also fall when a switch input has moved since the last event.
fmi2Status fmi2GetEventIndicators(fmi2Component c, fmi2Real *eventIndicators, size_t ni);

// Reads all continuous states.
fmi2Status fmi2GetContinuousStates(fmi2Component c, fmi2Real *x, size_t nx);

// Reads a typical size of each continuous state.
fmi2Status fmi2GetNominalsOfContinuousStates(fmi2Component c, fmi2Real *x_nominal, size_t nx);

// Gives inputs a slope (order 1). It lasts until the input is set after a later step.
// Higher orders are ignored.
fmi2Status fmi2SetRealInputDerivatives(fmi2Component c,
                                       const fmi2ValueReference *vr,
                                       size_t nvr,
                                       const fmi2Integer *order,
                                       const fmi2Real *value);

// Outputs have no derivatives, so nvr must be 0.
fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c,
                                        const fmi2ValueReference *vr,
                                        size_t nvr,
                                        const fmi2Integer *order,
                                        fmi2Real *value);

// Advances by one step of any length. Returns fmi2OK or fmi2Error.
fmi2Status fmi2DoStep(fmi2Component c,
                      fmi2Real currentCommunicationPoint,
                      fmi2Real communicationStepSize,
                      fmi2Boolean noSetFMUStatePriorToCurrentPoint);

// Always an error, since no step is left pending.
fmi2Status fmi2CancelStep(fmi2Component c);

// Returns fmi2Discard, since no step is left pending.
fmi2Status fmi2GetStatus(fmi2Component c, fmi2StatusKind s, fmi2Status *value);

// Gives fmi2LastSuccessfulTime.
fmi2Status fmi2GetRealStatus(fmi2Component c, fmi2StatusKind s, fmi2Real *value);

// Returns fmi2Discard, since there is no integer status.
fmi2Status fmi2GetIntegerStatus(fmi2Component c, fmi2StatusKind s, fmi2Integer *value);

// Gives fmi2Terminated, which is always false.
fmi2Status fmi2GetBooleanStatus(fmi2Component c, fmi2StatusKind s, fmi2Boolean *value);

// Returns fmi2Discard, since no step is left pending.
fmi2Status fmi2GetStringStatus(fmi2Component c, fmi2StatusKind s, fmi2String *value);

#endif

// Returns the release of axflux, such as "0.1.0".
const fmi2Char *axflux_version(void);

// Makes an instance from the text of a machine file, with no archive. Files that the text names
// are looked for from folder. The arguments folder and functions may be NULL.
// Logs every error of the text and returns NULL when it cannot.
fmi2Component axflux_instantiate(fmi2String instanceName,
                                 fmi2Type fmuType,
                                 fmi2String machineText,
                                 fmi2String folder,
                                 const fmi2CallbackFunctions *functions,
                                 fmi2Boolean loggingOn);

#ifdef __cplusplus
}
#endif

/* Value references. Each is the same on every machine and in every release, but a machine has
 * only the variables that its kind and modes use. */

// Voltage of terminal a; as an output, against the star point. (Real, V)
#define AXFLUX_VR_U_A 0u
// Voltage of terminal b; as an output, against the star point. (Real, V)
#define AXFLUX_VR_U_B 1u
// Voltage of terminal c; as an output, against the star point. (Real, V)
#define AXFLUX_VR_U_C 2u
// Current into terminal a. (Real, A)
#define AXFLUX_VR_I_A 3u
// Current into terminal b. (Real, A)
#define AXFLUX_VR_I_B 4u
// Current into terminal c. (Real, A)
#define AXFLUX_VR_I_C 5u
// Voltage that the rotor induces in winding a. (Real, V)
#define AXFLUX_VR_EMF_A 6u
// Voltage that the rotor induces in winding b. (Real, V)
#define AXFLUX_VR_EMF_B 7u
// Voltage that the rotor induces in winding c. (Real, V)
#define AXFLUX_VR_EMF_C 8u
// Electromagnetic torque on the rotor; negative when generating. (Real, N.m)
#define AXFLUX_VR_TORQUE 9u
// Mechanical speed of the machine's rotor. (Real, rad/s)
#define AXFLUX_VR_SPEED 10u
// Mechanical angle of the machine's rotor, not wrapped. (Real, rad)
#define AXFLUX_VR_ANGLE 11u
// Torque on the shaft from outside; as an output, the torque that holds the speed. (Real, N.m)
#define AXFLUX_VR_SHAFT_TORQUE 12u
// Power into the terminals; negative when generating. (Real, W)
#define AXFLUX_VR_ELECTRICAL_POWER 13u
// Loss in the resistance of the windings. (Real, W)
#define AXFLUX_VR_COPPER_LOSS 14u
// Electromagnetic torque, averaged over the last communication step. (Real, N.m)
#define AXFLUX_VR_MEAN_TORQUE 15u
// Power into the terminals, averaged over the last communication step. (Real, W)
#define AXFLUX_VR_MEAN_ELECTRICAL_POWER 16u
// Resistance of each branch of the load's star. (Real, Ohm)
#define AXFLUX_VR_LOAD_RESISTANCE 17u
// Rms of the supply's line-to-neutral voltage in V, or of its line current in A. (Real)
#define AXFLUX_VR_SUPPLY_RMS 18u
// Frequency of the supply; a negative one reverses the phase order. (Real, Hz)
#define AXFLUX_VR_SUPPLY_FREQUENCY 19u
// Source voltage of the battery. (Real, V)
#define AXFLUX_VR_BATTERY_VOLTAGE 20u
// The stop switch: true shorts the three phases. (Boolean)
#define AXFLUX_VR_BRAKE 21u
// Electromagnetic torque that the drive is asked for. (Real, N.m)
#define AXFLUX_VR_TORQUE_REFERENCE 22u
// Voltage of the drive's or the inverter's bus, or across the DC side of the bridge. (Real, V)
#define AXFLUX_VR_U_DC 23u
// Current into the battery or bus. (Real, A)
#define AXFLUX_VR_I_DC 24u
// Current into the battery or bus, averaged over the last communication step. (Real, A)
#define AXFLUX_VR_MEAN_I_DC 25u
// Current common to all three windings: a delta's circulating current, or a third of the neutral's. (Real, A)
#define AXFLUX_VR_I_ZERO 26u
// Rate of change of i_a, which the terminal voltages need. (Real, A/s)
#define AXFLUX_VR_I_A_RATE 27u
// Rate of change of i_b, which the terminal voltages need. (Real, A/s)
#define AXFLUX_VR_I_B_RATE 28u
// Rate of change of i_c, which the terminal voltages need. (Real, A/s)
#define AXFLUX_VR_I_C_RATE 29u
// Energy in the magnetic field of the currents. (Real, J)
#define AXFLUX_VR_MAGNETIC_ENERGY 30u
// Loss in the resistance of the disc. (Real, W)
#define AXFLUX_VR_ROTOR_LOSS 31u
// Speed of the wind at the rotor; a negative one counts as calm. (Real, m/s)
#define AXFLUX_VR_WIND_SPEED 32u
// Pitch angle of the blades; under pitch regulation, their least pitch. (Real, rad)
#define AXFLUX_VR_PITCH 33u
// Speed of the wind rotor. (Real, rad/s)
#define AXFLUX_VR_ROTOR_SPEED 34u
// Speed of the blade tips over the speed of the wind; 0 in a calm. (Real)
#define AXFLUX_VR_TIP_SPEED_RATIO 35u
// Share of the wind's power that the rotor takes; 0 in a calm. (Real)
#define AXFLUX_VR_POWER_COEFFICIENT 36u
// Torque of the wind on the rotor. (Real, N.m)
#define AXFLUX_VR_AERODYNAMIC_TORQUE 37u
// Power that the rotor takes from the wind. (Real, W)
#define AXFLUX_VR_AERODYNAMIC_POWER 38u
// Twist of the slow shaft; positive when the rotor leads. (Real, rad)
#define AXFLUX_VR_SHAFT_TWIST 39u
// Torque that the slow shaft carries from the rotor to the gear. (Real, N.m)
#define AXFLUX_VR_ROTOR_SHAFT_TORQUE 40u
// Loss of the eddy currents in the conductors. (Real, W)
#define AXFLUX_VR_CONDUCTOR_EDDY_LOSS 41u
// Loss of the core's hysteresis. (Real, W)
#define AXFLUX_VR_CORE_HYSTERESIS_LOSS 42u
// Loss of the eddy currents in the core. (Real, W)
#define AXFLUX_VR_CORE_EDDY_LOSS 43u
// Loss in the bearings, without shaft.damping. (Real, W)
#define AXFLUX_VR_BEARING_LOSS 44u
// Loss to the air around the discs. (Real, W)
#define AXFLUX_VR_WINDAGE_LOSS 45u
// Temperature of the winding. (Real, K)
#define AXFLUX_VR_WINDING_TEMPERATURE 46u
// Temperature of the magnets. (Real, K)
#define AXFLUX_VR_MAGNET_TEMPERATURE 47u
// Temperature of the air around the machine. (Real, K)
#define AXFLUX_VR_AMBIENT_TEMPERATURE 48u
// Loss in the diodes, the cable and the battery's resistance. (Real, W)
#define AXFLUX_VR_RECTIFIER_LOSS 49u
// Peak current of the windings along the magnets' flux. (Real, A)
#define AXFLUX_VR_I_D 50u
// Peak current of the windings across the magnets' flux. (Real, A)
#define AXFLUX_VR_I_Q 51u
// Share of a period for which the upper switch of leg a is on, from 0 to 1. (Real)
#define AXFLUX_VR_DUTY_A 52u
// Share of a period for which the upper switch of leg b is on, from 0 to 1. (Real)
#define AXFLUX_VR_DUTY_B 53u
// Share of a period for which the upper switch of leg c is on, from 0 to 1. (Real)
#define AXFLUX_VR_DUTY_C 54u
// True turns both switches of leg a off, and leaves its diodes. (Boolean)
#define AXFLUX_VR_FLOAT_A 55u
// True turns both switches of leg b off, and leaves its diodes. (Boolean)
#define AXFLUX_VR_FLOAT_B 56u
// True turns both switches of leg c off, and leaves its diodes. (Boolean)
#define AXFLUX_VR_FLOAT_C 57u
// Loss in the inverter's switches and diodes while they conduct. (Real, W)
#define AXFLUX_VR_INVERTER_LOSS 58u
// True opens line a at its current's next zero. (Boolean)
#define AXFLUX_VR_OPEN_A 59u
// True opens line b at its current's next zero. (Boolean)
#define AXFLUX_VR_OPEN_B 60u
// True opens line c at its current's next zero. (Boolean)
#define AXFLUX_VR_OPEN_C 61u
// True joins the machine's terminals a and b, on its side of an opened line. (Boolean)
#define AXFLUX_VR_SHORT_AB 62u
// True joins the machine's terminals b and c, on its side of an opened line. (Boolean)
#define AXFLUX_VR_SHORT_BC 63u
// True joins the machine's terminals c and a, on its side of an opened line. (Boolean)
#define AXFLUX_VR_SHORT_CA 64u
// True stops the converter, and leaves its diodes. (Boolean)
#define AXFLUX_VR_TRIP 65u
// Resistance in line a, such as a bad joint's. (Real, Ohm)
#define AXFLUX_VR_EXTRA_RESISTANCE_A 66u
// Resistance in line b, such as a bad joint's. (Real, Ohm)
#define AXFLUX_VR_EXTRA_RESISTANCE_B 67u
// Resistance in line c, such as a bad joint's. (Real, Ohm)
#define AXFLUX_VR_EXTRA_RESISTANCE_C 68u
// Loss in the shorts and in the extra resistances. (Real, W)
#define AXFLUX_VR_FAULT_LOSS 69u
// Pitch that the regulation has given the blades. (Real, rad)
#define AXFLUX_VR_BLADE_PITCH 70u
// Angle by which the rotor has turned out of the wind. (Real, rad)
#define AXFLUX_VR_FURL_ANGLE 71u
// Rms of the line currents over a period, and over the three lines. (Real, A)
#define AXFLUX_VR_I_RMS 72u
// Rms of the terminals' voltages against the star point, over a period and the three terminals. (Real, V)
#define AXFLUX_VR_U_RMS 73u
// Number of pole pairs of one rotor. (Integer)
#define AXFLUX_VR_MACHINE_POLE_PAIRS 1001u
// Distance from the magnet or disc face to the winding or stator face, on each side. (Real, m)
#define AXFLUX_VR_MACHINE_CLEARANCE 1002u
// Relative tolerance of co-simulation; an importer's holds only where this is left alone. (Real)
#define AXFLUX_VR_SOLVER_TOLERANCE 1051u
// Distance from the shaft to a magnet's centre, or to the origin of a polygon's corners. (Real, m)
#define AXFLUX_VR_MAGNET_MEAN_RADIUS 1101u
// Radial length of a magnet. (Real, m)
#define AXFLUX_VR_MAGNET_LENGTH 1102u
// Tangential width of a magnet; of a trapezoid, at its outer end. (Real, m)
#define AXFLUX_VR_MAGNET_WIDTH 1103u
// Tangential width of a trapezoid at its inner end. (Real, m)
#define AXFLUX_VR_MAGNET_WIDTH_INNER 1104u
// Inner radius of the ring of sectors. (Real, m)
#define AXFLUX_VR_MAGNET_INNER_RADIUS 1105u
// Outer radius of the ring of sectors. (Real, m)
#define AXFLUX_VR_MAGNET_OUTER_RADIUS 1106u
// Share of the pole pitch that an axially magnetised sector covers. (Real)
#define AXFLUX_VR_MAGNET_ARC 1107u
// Diameter of a round magnet. (Real, m)
#define AXFLUX_VR_MAGNET_DIAMETER 1108u
// Axial thickness of a magnet. (Real, m)
#define AXFLUX_VR_MAGNET_THICKNESS 1110u
// Mechanical angle by which a magnet's outer end is turned ahead of its inner end. (Real, rad)
#define AXFLUX_VR_MAGNET_SKEW 1111u
// Width of the tangential blocks of a Halbach rotor; left out, magnet.width, or as much as fits. (Real, m)
#define AXFLUX_VR_MAGNET_TANGENTIAL_WIDTH 1113u
// Remanence at the reference temperature; magnet.grade can stand in for it. (Real, T)
#define AXFLUX_VR_MAGNET_REMANENCE 1121u
// Relative recoil permeability; left out, 1.05, or 1.1 with a ferrite grade. (Real)
#define AXFLUX_VR_MAGNET_PERMEABILITY 1122u
// Density of the magnets; left out, that of NdFeB, or of ferrite with a ferrite grade. (Real, kg/m3)
#define AXFLUX_VR_MAGNET_DENSITY 1123u
// Axial thickness of the iron disc; left out, it is sized for 80 % of its saturation. (Real, m)
#define AXFLUX_VR_MAGNET_BACK_IRON_THICKNESS 1131u
// Flux density above which the iron disc counts as saturated. (Real, T)
#define AXFLUX_VR_MAGNET_BACK_IRON_SATURATION 1132u
// Radius of the hole in the iron disc; left out, a fifth of its outer radius, or less to stay behind the magnets. (Real, m)
#define AXFLUX_VR_MAGNET_BACK_IRON_INNER_RADIUS 1134u
// Outer radius of the iron disc; left out, that of the magnets' outer corners. (Real, m)
#define AXFLUX_VR_MAGNET_BACK_IRON_OUTER_RADIUS 1135u
// Coils of one phase, in all its paths; on a torus with flat or lapped coils, those of one face. (Integer)
#define AXFLUX_VR_WINDING_COILS_PER_PHASE 1301u
// Turns of one coil. (Integer)
#define AXFLUX_VR_WINDING_TURNS_PER_COIL 1302u
// Distance from the shaft to the centre of a coil's hole; left out, that of the magnets. (Real, m)
#define AXFLUX_VR_WINDING_MEAN_RADIUS 1303u
// Radial length of a coil's hole. (Real, m)
#define AXFLUX_VR_WINDING_HOLE_LENGTH 1304u
// Tangential width of a coil's hole, at its outer end. (Real, m)
#define AXFLUX_VR_WINDING_HOLE_WIDTH 1305u
// Width of the hole at its inner end, for keyhole and triangular coils; left out, as at the outer. (Real, m)
#define AXFLUX_VR_WINDING_HOLE_WIDTH_INNER 1306u
// Diameter of the hole of a round coil, in place of its length and width. (Real, m)
#define AXFLUX_VR_WINDING_HOLE_DIAMETER 1307u
// Width of a coil's side. Concentrated coils need it; without it, other layouts fill the ring. (Real, m)
#define AXFLUX_VR_WINDING_SIDE_WIDTH 1308u
// Axial thickness of the winding; on a torus, on each face of the core. (Real, m)
#define AXFLUX_VR_WINDING_THICKNESS 1309u
// Span of a coil over the pole pitch. (Real)
#define AXFLUX_VR_WINDING_COIL_SPAN 1310u
// Diameter of the bare wire, or its gauge, as in 14 AWG. A magnet machine can give circuit.resistance instead. (Real, m)
#define AXFLUX_VR_WINDING_WIRE_DIAMETER 1320u
// Width of a bare strip or printed track, in the plane of the disc; in place of a wire's diameter. (Real, m)
#define AXFLUX_VR_WINDING_CONDUCTOR_WIDTH 1325u
// Axial thickness of a bare strip or printed track, or a board's copper weight, as in 2 oz. (Real, m)
#define AXFLUX_VR_WINDING_CONDUCTOR_THICKNESS 1326u
// Groups of coils that are joined in parallel in each phase. (Integer)
#define AXFLUX_VR_WINDING_PARALLEL_PATHS 1324u
// Wires in hand, or a board's layers that carry the same turn: they are in parallel. (Integer)
#define AXFLUX_VR_WINDING_STRANDS 1321u
// Conductivity of the wire at the reference temperature; left out, copper's at 20 degC. (Real, S/m)
#define AXFLUX_VR_WINDING_CONDUCTIVITY 1322u
// Density of the wire; left out, copper's. (Real, kg/m3)
#define AXFLUX_VR_WINDING_DENSITY 1323u
// Inner radius of the stator's iron or active conductors. On a magnet machine it may be left to follow the coils or magnets. (Real, m)
#define AXFLUX_VR_STATOR_INNER_RADIUS 1400u
// Outer radius of the stator's iron or active conductors. On a magnet machine it may be left to follow the coils or magnets. (Real, m)
#define AXFLUX_VR_STATOR_OUTER_RADIUS 1401u
// Axial thickness of the iron core; left out, it is sized for 80 % of its saturation. (Real, m)
#define AXFLUX_VR_STATOR_CORE_THICKNESS 1402u
// Flux density above which the core counts as saturated. (Real, T)
#define AXFLUX_VR_STATOR_SATURATION 1403u
// Density of the core. (Real, kg/m3)
#define AXFLUX_VR_STATOR_DENSITY 1404u
// Share of the core's volume that is steel. (Real)
#define AXFLUX_VR_STATOR_STACKING_FACTOR 1406u
// Slots by which the coils span less than a pole. (Integer)
#define AXFLUX_VR_WINDING_SHORT_PITCH 1640u
// Measured mean length of one turn; left out, it follows from the stator's dimensions. (Real, m)
#define AXFLUX_VR_WINDING_TURN_LENGTH 1641u
// Measured slot leakage inductance of a phase; left out, it follows from the slots. (Real, H)
#define AXFLUX_VR_WINDING_SLOT_LEAKAGE 1642u
// Measured leakage inductance of a phase's end turns; left out, it follows from their size. (Real, H)
#define AXFLUX_VR_WINDING_END_LEAKAGE 1643u
// Measured inductance of the space harmonics above field.highest_order; left out, it is computed. (Real, H)
#define AXFLUX_VR_WINDING_HARMONIC_LEAKAGE 1644u
// Number of slots of one stator or face; for a distributed winding, a multiple of six times the pole pairs. (Integer)
#define AXFLUX_VR_STATOR_SLOTS 1620u
// Width of a slot's mouth; under magnets it may be left out for an open slot. (Real, m)
#define AXFLUX_VR_STATOR_SLOT_OPENING 1621u
// Width of a slot. (Real, m)
#define AXFLUX_VR_STATOR_SLOT_WIDTH 1622u
// Axial depth of the part of a slot that holds the winding. (Real, m)
#define AXFLUX_VR_STATOR_SLOT_DEPTH 1623u
// Axial thickness of the tooth tips beside a slot's mouth. (Real, m)
#define AXFLUX_VR_STATOR_TIP_THICKNESS 1624u
// Axial thickness of the iron behind the slots; left out, it equals the slot depth. (Real, m)
#define AXFLUX_VR_STATOR_YOKE_THICKNESS 1625u
// Radius of the hole in the disc. (Real, m)
#define AXFLUX_VR_DISC_INNER_RADIUS 1601u
// Radius of the disc's rim. (Real, m)
#define AXFLUX_VR_DISC_OUTER_RADIUS 1602u
// Thickness of the conducting disc, without a back iron. (Real, m)
#define AXFLUX_VR_DISC_THICKNESS 1603u
// Electrical conductivity of the disc at its working temperature. (Real, S/m)
#define AXFLUX_VR_DISC_CONDUCTIVITY 1604u
// Relative permeability of an iron disc, which sets its skin depth. (Real)
#define AXFLUX_VR_DISC_PERMEABILITY 1605u
// Density of the disc; left out, that of aluminium or of iron. (Real, kg/m3)
#define AXFLUX_VR_DISC_DENSITY 1606u
// Thickness of the ideal iron behind the disc; left out, that of the stator's yoke. (Real, m)
#define AXFLUX_VR_DISC_BACK_IRON_THICKNESS 1607u
// Highest order of the winding's space harmonics that drives currents in the disc. (Integer)
#define AXFLUX_VR_FIELD_HIGHEST_ORDER 1660u
// Widening of the stator for its edge flux, both edges together, in gaps from iron to iron: 0.5 to 2 is usual. (Real)
#define AXFLUX_VR_FIELD_EDGE_EXTENSION 1661u
// Number of concentric rings under the stator. (Integer)
#define AXFLUX_VR_FIELD_RINGS 1662u
// Number of rotor loops for the fundamental wave. (Integer)
#define AXFLUX_VR_FIELD_LOOPS 1663u
// Number of rotor loops for each higher space harmonic. (Integer)
#define AXFLUX_VR_FIELD_HARMONIC_LOOPS 1664u
// Factor on the numbers of cells and harmonics that are chosen from the geometry. (Real)
#define AXFLUX_VR_FIELD_RESOLUTION 1801u
// Radius of an inner wall that no flux crosses; left out, there is none. (Real, m)
#define AXFLUX_VR_FIELD_INNER_RADIUS 1802u
// Radius of an outer wall that no flux crosses; left out, there is none. (Real, m)
#define AXFLUX_VR_FIELD_OUTER_RADIUS 1803u
// Number of radial slices. (Integer)
#define AXFLUX_VR_FIELD_SLICES 1804u
// Share of the flux that the magnets' radial ends leave; left out, it follows from the 3-D field. (Real)
#define AXFLUX_VR_FIELD_EDGE_FACTOR 1805u
// Intrinsic coercivity at 20 degC, for the warning of demagnetisation; left out, the grade's, or else that of an SH grade. (Real, A/m)
#define AXFLUX_VR_MAGNET_COERCIVITY 3100u
// Resistance of one phase winding at the reference temperature. (Real, Ohm)
#define AXFLUX_VR_CIRCUIT_RESISTANCE 2100u
// Self inductance of one phase winding. (Real, H)
#define AXFLUX_VR_CIRCUIT_SELF_INDUCTANCE 2101u
// Mutual inductance between two phase windings. (Real, H)
#define AXFLUX_VR_CIRCUIT_MUTUAL_INDUCTANCE 2102u
// Inductance of one phase winding along d, the magnets' flux, at no load. (Real, H)
#define AXFLUX_VR_CIRCUIT_D_INDUCTANCE 2103u
// Inductance of one phase winding along q, at no load. (Real, H)
#define AXFLUX_VR_CIRCUIT_Q_INDUCTANCE 2104u
// Periods of the cogging torque in a turn: the least common multiple of slots and poles. (Integer)
#define AXFLUX_VR_CIRCUIT_COGGING_ORDER 2130u
// Amplitude of the cogging torque's sine of cogging_order times the angle. (Real, N.m)
#define AXFLUX_VR_CIRCUIT_COGGING_1 2131u
// Amplitude of its sine of twice that order. (Real, N.m)
#define AXFLUX_VR_CIRCUIT_COGGING_2 2132u
// Amplitude of its sine of three times that order. (Real, N.m)
#define AXFLUX_VR_CIRCUIT_COGGING_3 2133u
// Amplitude of its sine of four times that order. (Real, N.m)
#define AXFLUX_VR_CIRCUIT_COGGING_4 2134u
// Mean torque per peak ampere of sinusoidal q-axis current in the windings. (Real, N.m/A)
#define AXFLUX_VR_CIRCUIT_TORQUE_CONSTANT 2110u
// Amplitude of the torque ripple of electrical order 6, per peak ampere of q-axis current. (Real, N.m/A)
#define AXFLUX_VR_CIRCUIT_TORQUE_HARMONIC_6 2111u
// Amplitude of the torque ripple of electrical order 12, per peak ampere of q-axis current. (Real, N.m/A)
#define AXFLUX_VR_CIRCUIT_TORQUE_HARMONIC_12 2112u
// Amplitude of the torque ripple of electrical order 18, per peak ampere of q-axis current. (Real, N.m/A)
#define AXFLUX_VR_CIRCUIT_TORQUE_HARMONIC_18 2113u
// Drag of the eddy currents in the conductors: their loss over the squared speed. (Real, N.m.s/rad)
#define AXFLUX_VR_CIRCUIT_CONDUCTOR_EDDY_DRAG 2120u
// Drag of the eddy currents in the core: their loss over the squared speed. (Real, N.m.s/rad)
#define AXFLUX_VR_CIRCUIT_CORE_EDDY_DRAG 2121u
// Torque of the core's hysteresis: its loss over the speed. (Real, N.m)
#define AXFLUX_VR_CIRCUIT_CORE_HYSTERESIS_TORQUE 2122u
// Drag of the air on the discs: its loss over the cubed speed. (Real, N.m.s2/rad2)
#define AXFLUX_VR_CIRCUIT_WINDAGE_DRAG 2123u
// Peak magnet flux linked with one phase, fundamental. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_1 2001u
// Magnet flux linked with one phase, cosine part of harmonic 3. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_3 2003u
// Magnet flux linked with one phase, cosine part of harmonic 5. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_5 2005u
// Magnet flux linked with one phase, cosine part of harmonic 7. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_7 2007u
// Magnet flux linked with one phase, cosine part of harmonic 9. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_9 2009u
// Magnet flux linked with one phase, cosine part of harmonic 11. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_11 2011u
// Magnet flux linked with one phase, cosine part of harmonic 13. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_13 2013u
// Magnet flux linked with one phase, cosine part of harmonic 15. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_15 2015u
// Magnet flux linked with one phase, cosine part of harmonic 17. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_17 2017u
// Magnet flux linked with one phase, cosine part of harmonic 19. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_19 2019u
// Magnet flux linked with one phase, cosine part of harmonic 21. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_21 2021u
// Magnet flux linked with one phase, cosine part of harmonic 23. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_23 2023u
// Magnet flux linked with one phase, cosine part of harmonic 25. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_25 2025u
// Magnet flux linked with one phase, cosine part of harmonic 27. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_27 2027u
// Magnet flux linked with one phase, cosine part of harmonic 29. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_29 2029u
// Magnet flux linked with one phase, cosine part of harmonic 31. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_31 2031u
// Sine part of flux harmonic 3, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_3 2053u
// Sine part of flux harmonic 5, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_5 2055u
// Sine part of flux harmonic 7, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_7 2057u
// Sine part of flux harmonic 9, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_9 2059u
// Sine part of flux harmonic 11, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_11 2061u
// Sine part of flux harmonic 13, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_13 2063u
// Sine part of flux harmonic 15, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_15 2065u
// Sine part of flux harmonic 17, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_17 2067u
// Sine part of flux harmonic 19, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_19 2069u
// Sine part of flux harmonic 21, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_21 2071u
// Sine part of flux harmonic 23, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_23 2073u
// Sine part of flux harmonic 25, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_25 2075u
// Sine part of flux harmonic 27, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_27 2077u
// Sine part of flux harmonic 29, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_29 2079u
// Sine part of flux harmonic 31, which only an asymmetric magnet has. (Real, Wb)
#define AXFLUX_VR_CIRCUIT_FLUX_LINKAGE_SINE_31 2081u
// Rms line-to-line EMF per speed, of the fundamental. (Real, V.s/rad)
#define AXFLUX_VR_NAMEPLATE_KE_LINE_RMS 3021u
// Peak line-to-line EMF per speed, of the fundamental. (Real, V.s/rad)
#define AXFLUX_VR_NAMEPLATE_KE_LINE_PEAK 3022u
// Speed per volt of peak line-to-line EMF, of the fundamental. (Real, rad/(V.s))
#define AXFLUX_VR_NAMEPLATE_KV 3020u
// Torque per rms ampere of a small sinusoidal line current. (Real, N.m/A)
#define AXFLUX_VR_NAMEPLATE_KT_RMS 3023u
// Torque per peak ampere of a small sinusoidal line current. (Real, N.m/A)
#define AXFLUX_VR_NAMEPLATE_KT_PEAK 3024u
// Resistance between two terminals, at the reference temperature. (Real, Ohm)
#define AXFLUX_VR_NAMEPLATE_LINE_RESISTANCE 3025u
// Inductance between two terminals, as the mean over the rotor's angle. (Real, H)
#define AXFLUX_VR_NAMEPLATE_LINE_INDUCTANCE 3026u
// Factor on the computed magnet flux, in every harmonic; the losses and the cogging that it causes follow its square. (Real)
#define AXFLUX_VR_CALIBRATION_FLUX 3000u
// Factor on the computed resistance. (Real)
#define AXFLUX_VR_CALIBRATION_RESISTANCE 3001u
// Factor on every computed inductance. (Real)
#define AXFLUX_VR_CALIBRATION_INDUCTANCE 3002u
// Inductance in series with each load resistor. (Real, H)
#define AXFLUX_VR_TERMINALS_LOAD_INDUCTANCE 2202u
// Phase of the supply at the start: phase a follows its cosine. (Real, rad)
#define AXFLUX_VR_TERMINALS_SUPPLY_PHASE 2203u
// Forward voltage of one diode. (Real, V)
#define AXFLUX_VR_RECTIFIER_DIODE_DROP 2300u
// Resistance between the bridge and the battery's source voltage. (Real, Ohm)
#define AXFLUX_VR_RECTIFIER_BATTERY_RESISTANCE 2301u
// Resistance of each of the three wires from the machine to the stop switch and bridge. (Real, Ohm)
#define AXFLUX_VR_RECTIFIER_CABLE_RESISTANCE 2302u
// Capacitor across the DC side of the bridge; it starts at the battery's voltage. (Real, F)
#define AXFLUX_VR_RECTIFIER_CAPACITANCE 2303u
// Greatest peak line current that the converter asks for. (Real, A)
#define AXFLUX_VR_DRIVE_CURRENT_LIMIT 2400u
// Bandwidth of the closed current loop. (Real, rad/s)
#define AXFLUX_VR_DRIVE_BANDWIDTH 2401u
// Share of the available voltage that steady operation may use; the rest is kept for control. (Real)
#define AXFLUX_VR_DRIVE_VOLTAGE_SHARE 2402u
// Frequency of the centred carrier. (Real, Hz)
#define AXFLUX_VR_INVERTER_SWITCHING_FREQUENCY 3201u
// Time by which each switch closes after the other of its leg has opened. (Real, s)
#define AXFLUX_VR_INVERTER_DEAD_TIME 3202u
// Resistance of a closed switch, in either direction. (Real, Ohm)
#define AXFLUX_VR_INVERTER_ON_RESISTANCE 3203u
// Forward voltage of one of the inverter's diodes. (Real, V)
#define AXFLUX_VR_INVERTER_DIODE_DROP 3204u
// Resistance of a short between two terminals; less than 1e-6 Ohm counts as that. (Real, Ohm)
#define AXFLUX_VR_FAULTS_RESISTANCE 3250u
// Moment of inertia of the machine's rotor; a free shaft needs one, which beside turbine.inertia may be 0. (Real, kg.m2)
#define AXFLUX_VR_SHAFT_INERTIA 2501u
// Viscous friction: torque per speed. (Real, N.m.s/rad)
#define AXFLUX_VR_SHAFT_DAMPING 2502u
// Mechanical speed at the start. (Real, rad/s)
#define AXFLUX_VR_SHAFT_INITIAL_SPEED 2503u
// Mechanical angle at the start. (Real, rad)
#define AXFLUX_VR_SHAFT_INITIAL_ANGLE 2504u
// Radius of the wind rotor. (Real, m)
#define AXFLUX_VR_TURBINE_RADIUS 2600u
// Density of the air at the wind rotor. (Real, kg/m3)
#define AXFLUX_VR_TURBINE_AIR_DENSITY 2601u
// Moment of inertia of the wind rotor, about its own shaft. (Real, kg.m2)
#define AXFLUX_VR_TURBINE_INERTIA 2602u
// Machine speed over rotor speed. (Real)
#define AXFLUX_VR_TURBINE_GEAR_RATIO 2603u
// Torsional stiffness of the slow shaft; left out, the shaft is rigid. (Real, N.m/rad)
#define AXFLUX_VR_TURBINE_SHAFT_STIFFNESS 2604u
// Torsional damping of the slow shaft. (Real, N.m.s/rad)
#define AXFLUX_VR_TURBINE_SHAFT_DAMPING 2605u
// Twist of the slow shaft at the start. (Real, rad)
#define AXFLUX_VR_TURBINE_INITIAL_TWIST 2606u
// Tip-speed ratio at the peak of the generic curve. (Real)
#define AXFLUX_VR_TURBINE_DESIGN_TIP_SPEED_RATIO 2608u
// Power coefficient at the peak of the generic curve. (Real)
#define AXFLUX_VR_TURBINE_PEAK_POWER_COEFFICIENT 2609u
// Power that the wind rotor gives above the rated wind, before all losses. (Real, W)
#define AXFLUX_VR_TURBINE_RATED_POWER 2611u
// Speed of the wind rotor above the rated wind. (Real, rad/s)
#define AXFLUX_VR_TURBINE_RATED_SPEED 2612u
// Speed that the wind rotor keeps in a light wind; below it the generator takes no power. (Real, rad/s)
#define AXFLUX_VR_TURBINE_MINIMUM_SPEED 2613u
// Natural frequency of the speed loops; left out, 0.6 times the rated speed, and at most 1.5 rad/s. (Real, rad/s)
#define AXFLUX_VR_TURBINE_PITCH_BANDWIDTH 2614u
// Damping ratio of the speed loops. (Real)
#define AXFLUX_VR_TURBINE_PITCH_DAMPING 2615u
// Fastest change of the pitch, either way; left out, 10 deg/s. (Real, rad/s)
#define AXFLUX_VR_TURBINE_PITCH_RATE 2616u
// Time constant of the pitch actuator. (Real, s)
#define AXFLUX_VR_TURBINE_PITCH_LAG 2617u
// Pitch at the start; left out, the one that the first wind calls for. (Real, rad)
#define AXFLUX_VR_TURBINE_INITIAL_PITCH 2618u
// Wind above which the rotor turns away. (Real, m/s)
#define AXFLUX_VR_TURBINE_FURLING_WIND 2620u
// Time constant with which the rotor furls and comes back. (Real, s)
#define AXFLUX_VR_TURBINE_FURLING_LAG 2621u
// Friction torque of the bearings and seals. (Real, N.m)
#define AXFLUX_VR_LOSSES_BEARING_TORQUE 2700u
// Speed below which friction and hysteresis torque fade to zero. (Real, rad/s)
#define AXFLUX_VR_LOSSES_FRICTION_SPEED 2701u
// Hysteresis loss of the core material at 1.5 T and 50 Hz. (Real, W/kg)
#define AXFLUX_VR_LOSSES_CORE_HYSTERESIS 2702u
// Eddy-current loss of the core material at 1.5 T and 50 Hz. (Real, W/kg)
#define AXFLUX_VR_LOSSES_CORE_EDDY 2703u
// Temperature at which the resistance and the remanence hold. (Real, K)
#define AXFLUX_VR_THERMAL_REFERENCE_TEMPERATURE 2801u
// Relative change of the resistance per kelvin. (Real, 1/K)
#define AXFLUX_VR_THERMAL_RESISTANCE_COEFFICIENT 2802u
// Relative change of the remanence per kelvin; left out, -0.0012, or -0.002 with a ferrite grade. (Real, 1/K)
#define AXFLUX_VR_THERMAL_REMANENCE_COEFFICIENT 2803u
// Temperature of the whole network at the start. (Real, K)
#define AXFLUX_VR_THERMAL_INITIAL_TEMPERATURE 2804u
// Heat capacity of the winding, with the core and resin around it. (Real, J/K)
#define AXFLUX_VR_THERMAL_WINDING_CAPACITY 2805u
// Thermal resistance from the winding to the ambient air. (Real, K/W)
#define AXFLUX_VR_THERMAL_WINDING_TO_AMBIENT 2806u
// Heat capacity of the magnets, with their discs. (Real, J/K)
#define AXFLUX_VR_THERMAL_MAGNET_CAPACITY 2807u
// Thermal resistance from the magnets to the ambient air. (Real, K/W)
#define AXFLUX_VR_THERMAL_MAGNET_TO_AMBIENT 2808u
// Thermal resistance across the gap, from the winding to the magnets. (Real, K/W)
#define AXFLUX_VR_THERMAL_WINDING_TO_MAGNET 2809u

#endif
