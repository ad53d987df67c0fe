<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="nrel_5mw" guid="{fdaca165-1ff0-47a6-f49a-1e7e135138cd}" description="Axial-flux machine of kind circuit, terminals in mode drive" generationTool="axflux 0.1.0" variableNamingConvention="structured" numberOfEventIndicators="0">
  <ModelExchange modelIdentifier="nrel_5mw" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true" providesDirectionalDerivative="true"/>
  <CoSimulation modelIdentifier="nrel_5mw" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true" providesDirectionalDerivative="true" canHandleVariableCommunicationStepSize="true" canInterpolateInputs="true"/>
  <UnitDefinitions>
    <Unit name="1">
      <BaseUnit/>
    </Unit>
    <Unit name="m">
      <BaseUnit m="1"/>
      <DisplayUnit name="mm" factor="1000"/>
    </Unit>
    <Unit name="rad">
      <BaseUnit rad="1"/>
      <DisplayUnit name="deg" factor="57.29577951308232"/>
    </Unit>
    <Unit name="rad/s">
      <BaseUnit s="-1" rad="1"/>
      <DisplayUnit name="rpm" factor="9.549296585513721"/>
    </Unit>
    <Unit name="rad/s2">
      <BaseUnit s="-2" rad="1"/>
    </Unit>
    <Unit name="m/s">
      <BaseUnit m="1" s="-1"/>
    </Unit>
    <Unit name="N.m">
      <BaseUnit kg="1" m="2" s="-2"/>
    </Unit>
    <Unit name="N.m/A">
      <BaseUnit kg="1" m="2" s="-2" A="-1"/>
    </Unit>
    <Unit name="N.m/rad">
      <BaseUnit kg="1" m="2" s="-2" rad="-1"/>
    </Unit>
    <Unit name="N.m.s/rad">
      <BaseUnit kg="1" m="2" s="-1" rad="-1"/>
    </Unit>
    <Unit name="kg.m2">
      <BaseUnit kg="1" m="2"/>
    </Unit>
    <Unit name="kg/m3">
      <BaseUnit kg="1" m="-3"/>
    </Unit>
    <Unit name="J">
      <BaseUnit kg="1" m="2" s="-2"/>
    </Unit>
    <Unit name="W">
      <BaseUnit kg="1" m="2" s="-3"/>
    </Unit>
    <Unit name="A">
      <BaseUnit A="1"/>
    </Unit>
    <Unit name="A/s">
      <BaseUnit s="-1" A="1"/>
    </Unit>
    <Unit name="V">
      <BaseUnit kg="1" m="2" s="-3" A="-1"/>
    </Unit>
    <Unit name="Ohm">
      <BaseUnit kg="1" m="2" s="-3" A="-2"/>
    </Unit>
    <Unit name="H">
      <BaseUnit kg="1" m="2" s="-2" A="-2"/>
      <DisplayUnit name="mH" factor="1000"/>
    </Unit>
    <Unit name="Wb">
      <BaseUnit kg="1" m="2" s="-2" A="-1"/>
    </Unit>
  </UnitDefinitions>
  <LogCategories>
    <Category name="logStatusError" description="Why a call failed. On unless it is switched off by name."/>
    <Category name="logStatusWarning" description="Where the model is stretched. On at first."/>
    <Category name="logEvents" description="Each event of Model Exchange."/>
    <Category name="logField" description="Each solution of the magnetic field."/>
    <Category name="logStatusDiscard" description="Why a status is not available."/>
    <Category name="logAll" description="All of these."/>
  </LogCategories>
  <DefaultExperiment startTime="0" stopTime="1" tolerance="1e-6" stepSize="0.001"/>
  <ModelVariables>
    <ScalarVariable name="shaft_torque" valueReference="12" description="Torque on the shaft from outside; as an output, the torque that holds the speed." causality="input" variability="continuous">
      <Real unit="N.m" min="-1000000000000" max="1000000000000" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="torque_reference" valueReference="22" description="Electromagnetic torque that the drive is asked for." causality="input" variability="continuous">
      <Real unit="N.m" min="-1000000000000" max="1000000000000" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="u_dc" valueReference="23" description="Voltage of the drive&apos;s or the inverter&apos;s bus, or across the DC side of the bridge." causality="input" variability="continuous">
      <Real unit="V" min="0" max="1000000000000" nominal="100" start="1100"/>
    </ScalarVariable>
    <ScalarVariable name="wind_speed" valueReference="32" description="Speed of the wind at the rotor; a negative one counts as calm." causality="input" variability="continuous">
      <Real unit="m/s" min="-200" max="200" nominal="10" start="8"/>
    </ScalarVariable>
    <ScalarVariable name="pitch" valueReference="33" description="Pitch angle of the blades; under pitch regulation, their least pitch." causality="input" variability="continuous">
      <Real unit="rad" displayUnit="deg" min="-3.2" max="3.2" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="u_a" valueReference="0" description="Voltage of terminal a; as an output, against the star point." causality="output" variability="continuous" initial="calculated">
      <Real unit="V" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="u_b" valueReference="1" description="Voltage of terminal b; as an output, against the star point." causality="output" variability="continuous" initial="calculated">
      <Real unit="V" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="u_c" valueReference="2" description="Voltage of terminal c; as an output, against the star point." causality="output" variability="continuous" initial="calculated">
      <Real unit="V" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="i_a" valueReference="3" description="Current into terminal a." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="i_b" valueReference="4" description="Current into terminal b." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="i_c" valueReference="5" description="Current into terminal c." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="emf_a" valueReference="6" description="Voltage that the rotor induces in winding a." causality="output" variability="continuous" initial="calculated">
      <Real unit="V" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="emf_b" valueReference="7" description="Voltage that the rotor induces in winding b." causality="output" variability="continuous" initial="calculated">
      <Real unit="V" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="emf_c" valueReference="8" description="Voltage that the rotor induces in winding c." causality="output" variability="continuous" initial="calculated">
      <Real unit="V" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="torque" valueReference="9" description="Electromagnetic torque on the rotor; negative when generating." causality="output" variability="continuous" initial="calculated">
      <Real unit="N.m" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="speed" valueReference="10" description="Mechanical speed of the machine&apos;s rotor." causality="output" variability="continuous" initial="calculated">
      <Real unit="rad/s" displayUnit="rpm" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="angle" valueReference="11" description="Mechanical angle of the machine&apos;s rotor, not wrapped." causality="output" variability="continuous" initial="calculated">
      <Real unit="rad" displayUnit="deg" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="electrical_power" valueReference="13" description="Power into the terminals; negative when generating." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="copper_loss" valueReference="14" description="Loss in the resistance of the windings." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="mean_torque" valueReference="15" description="Electromagnetic torque, averaged over the last communication step." causality="output" variability="continuous" initial="calculated">
      <Real unit="N.m" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="mean_electrical_power" valueReference="16" description="Power into the terminals, averaged over the last communication step." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="i_dc" valueReference="24" description="Current into the battery or bus." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="mean_i_dc" valueReference="25" description="Current into the battery or bus, averaged over the last communication step." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="magnetic_energy" valueReference="30" description="Energy in the magnetic field of the currents." causality="output" variability="continuous" initial="calculated">
      <Real unit="J" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="rotor_speed" valueReference="34" description="Speed of the wind rotor." causality="output" variability="continuous" initial="calculated">
      <Real unit="rad/s" displayUnit="rpm" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="tip_speed_ratio" valueReference="35" description="Speed of the blade tips over the speed of the wind; 0 in a calm." causality="output" variability="continuous" initial="calculated">
      <Real unit="1" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="power_coefficient" valueReference="36" description="Share of the wind&apos;s power that the rotor takes; 0 in a calm." causality="output" variability="continuous" initial="calculated">
      <Real unit="1" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="aerodynamic_torque" valueReference="37" description="Torque of the wind on the rotor." causality="output" variability="continuous" initial="calculated">
      <Real unit="N.m" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="aerodynamic_power" valueReference="38" description="Power that the rotor takes from the wind." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="shaft_twist" valueReference="39" description="Twist of the slow shaft; positive when the rotor leads." causality="output" variability="continuous" initial="calculated">
      <Real unit="rad" displayUnit="deg" min="-1e100" max="1e100" nominal="0.01"/>
    </ScalarVariable>
    <ScalarVariable name="rotor_shaft_torque" valueReference="40" description="Torque that the slow shaft carries from the rotor to the gear." causality="output" variability="continuous" initial="calculated">
      <Real unit="N.m" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="i_d" valueReference="50" description="Peak current of the windings along the magnets&apos; flux." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="i_q" valueReference="51" description="Peak current of the windings across the magnets&apos; flux." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="machine.pole_pairs" valueReference="1001" description="Number of pole pairs of one rotor." causality="parameter" variability="fixed" initial="exact">
      <Integer min="1" max="500" start="3"/>
    </ScalarVariable>
    <ScalarVariable name="solver.tolerance" valueReference="1051" description="Relative tolerance of co-simulation; an importer&apos;s holds only where this is left alone." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="1e-13" max="0.01" nominal="1e-6" start="1e-6"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.resistance" valueReference="2100" description="Resistance of one phase winding at the reference temperature." causality="parameter" variability="tunable" initial="exact">
      <Real unit="Ohm" min="0" max="1000000" nominal="1" start="0.0008"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.self_inductance" valueReference="2101" description="Self inductance of one phase winding." causality="parameter" variability="fixed" initial="exact">
      <Real unit="H" displayUnit="mH" min="1e-12" max="10000" nominal="0.001" start="6e-5"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.mutual_inductance" valueReference="2102" description="Mutual inductance between two phase windings." causality="parameter" variability="fixed" initial="exact">
      <Real unit="H" displayUnit="mH" min="-10000" max="10000" nominal="0.001" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.torque_constant" valueReference="2110" description="Mean torque per peak ampere of sinusoidal q-axis current in the windings." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="N.m/A" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.torque_harmonic_6" valueReference="2111" description="Amplitude of the torque ripple of electrical order 6, per peak ampere of q-axis current." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="N.m/A" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.torque_harmonic_12" valueReference="2112" description="Amplitude of the torque ripple of electrical order 12, per peak ampere of q-axis current." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="N.m/A" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.torque_harmonic_18" valueReference="2113" description="Amplitude of the torque ripple of electrical order 18, per peak ampere of q-axis current." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="N.m/A" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_1" valueReference="2001" description="Peak magnet flux linked with one phase, fundamental." causality="parameter" variability="fixed" initial="exact">
      <Real unit="Wb" min="1e-9" max="10000" nominal="0.1" start="1.4"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_3" valueReference="2003" description="Magnet flux linked with one phase, cosine part of harmonic 3." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_5" valueReference="2005" description="Magnet flux linked with one phase, cosine part of harmonic 5." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_7" valueReference="2007" description="Magnet flux linked with one phase, cosine part of harmonic 7." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_9" valueReference="2009" description="Magnet flux linked with one phase, cosine part of harmonic 9." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_11" valueReference="2011" description="Magnet flux linked with one phase, cosine part of harmonic 11." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_13" valueReference="2013" description="Magnet flux linked with one phase, cosine part of harmonic 13." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_15" valueReference="2015" description="Magnet flux linked with one phase, cosine part of harmonic 15." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_17" valueReference="2017" description="Magnet flux linked with one phase, cosine part of harmonic 17." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_19" valueReference="2019" description="Magnet flux linked with one phase, cosine part of harmonic 19." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_21" valueReference="2021" description="Magnet flux linked with one phase, cosine part of harmonic 21." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_23" valueReference="2023" description="Magnet flux linked with one phase, cosine part of harmonic 23." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_25" valueReference="2025" description="Magnet flux linked with one phase, cosine part of harmonic 25." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_27" valueReference="2027" description="Magnet flux linked with one phase, cosine part of harmonic 27." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_29" valueReference="2029" description="Magnet flux linked with one phase, cosine part of harmonic 29." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_31" valueReference="2031" description="Magnet flux linked with one phase, cosine part of harmonic 31." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_3" valueReference="2053" description="Sine part of flux harmonic 3, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_5" valueReference="2055" description="Sine part of flux harmonic 5, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_7" valueReference="2057" description="Sine part of flux harmonic 7, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_9" valueReference="2059" description="Sine part of flux harmonic 9, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_11" valueReference="2061" description="Sine part of flux harmonic 11, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_13" valueReference="2063" description="Sine part of flux harmonic 13, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_15" valueReference="2065" description="Sine part of flux harmonic 15, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_17" valueReference="2067" description="Sine part of flux harmonic 17, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_19" valueReference="2069" description="Sine part of flux harmonic 19, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_21" valueReference="2071" description="Sine part of flux harmonic 21, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_23" valueReference="2073" description="Sine part of flux harmonic 23, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_25" valueReference="2075" description="Sine part of flux harmonic 25, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_27" valueReference="2077" description="Sine part of flux harmonic 27, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_29" valueReference="2079" description="Sine part of flux harmonic 29, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_sine_31" valueReference="2081" description="Sine part of flux harmonic 31, which only an asymmetric magnet has." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="drive.current_limit" valueReference="2400" description="Greatest peak line current that the converter asks for." causality="parameter" variability="tunable" initial="exact">
      <Real unit="A" min="1e-6" max="1000000" nominal="10" start="7500"/>
    </ScalarVariable>
    <ScalarVariable name="drive.bandwidth" valueReference="2401" description="Bandwidth of the closed current loop." causality="parameter" variability="tunable" initial="exact">
      <Real unit="rad/s" displayUnit="rpm" min="1" max="1000000" nominal="1000" start="2000"/>
    </ScalarVariable>
    <ScalarVariable name="drive.voltage_share" valueReference="2402" description="Share of the available voltage that steady operation may use; the rest is kept for control." causality="parameter" variability="tunable" initial="exact">
      <Real unit="1" min="0.1" max="1" nominal="1" start="0.95"/>
    </ScalarVariable>
    <ScalarVariable name="shaft.inertia" valueReference="2501" description="Moment of inertia of the machine&apos;s rotor; a free shaft needs one, which beside turbine.inertia may be 0." causality="parameter" variability="fixed" initial="exact">
      <Real unit="kg.m2" min="0" max="1000000000000" nominal="1" start="534.116"/>
    </ScalarVariable>
    <ScalarVariable name="shaft.damping" valueReference="2502" description="Viscous friction: torque per speed." causality="parameter" variability="tunable" initial="exact">
      <Real unit="N.m.s/rad" min="0" max="1000000000000" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="shaft.initial_speed" valueReference="2503" description="Mechanical speed at the start." causality="parameter" variability="fixed" initial="exact">
      <Real unit="rad/s" displayUnit="rpm" min="-100000" max="100000" nominal="100" start="62.83185307179586"/>
    </ScalarVariable>
    <ScalarVariable name="shaft.initial_angle" valueReference="2504" description="Mechanical angle at the start." causality="parameter" variability="fixed" initial="exact">
      <Real unit="rad" displayUnit="deg" min="-1000000000" max="1000000000" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.radius" valueReference="2600" description="Radius of the wind rotor." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0.01" max="300" nominal="1" start="63"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.air_density" valueReference="2601" description="Density of the air at the wind rotor." causality="parameter" variability="tunable" initial="exact">
      <Real unit="kg/m3" min="0.01" max="2000" nominal="1" start="1.225"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.inertia" valueReference="2602" description="Moment of inertia of the wind rotor, about its own shaft." causality="parameter" variability="fixed" initial="exact">
      <Real unit="kg.m2" min="0" max="1000000000000" nominal="1" start="38677041"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.gear_ratio" valueReference="2603" description="Machine speed over rotor speed." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="0.01" max="1000" nominal="1" start="97"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.shaft_stiffness" valueReference="2604" description="Torsional stiffness of the slow shaft; left out, the shaft is rigid." causality="parameter" variability="fixed" initial="exact">
      <Real unit="N.m/rad" min="1e-6" max="10000000000000" nominal="10000" start="867637000"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.shaft_damping" valueReference="2605" description="Torsional damping of the slow shaft." causality="parameter" variability="tunable" initial="exact">
      <Real unit="N.m.s/rad" min="0" max="1000000000000" nominal="1" start="6215000"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.initial_twist" valueReference="2606" description="Twist of the slow shaft at the start." causality="parameter" variability="fixed" initial="exact">
      <Real unit="rad" displayUnit="deg" min="-10" max="10" nominal="0.01" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.design_tip_speed_ratio" valueReference="2608" description="Tip-speed ratio at the peak of the generic curve." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="0.5" max="20" nominal="1" start="7.5"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.peak_power_coefficient" valueReference="2609" description="Power coefficient at the peak of the generic curve." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="0.01" max="0.593" nominal="1" start="0.465861"/>
    </ScalarVariable>
    <ScalarVariable name="state.angle" valueReference="10000" description="Mechanical angle of the rotor." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad" displayUnit="deg" min="-1e100" max="1e100" nominal="0.3333333333333333" unbounded="true"/>
    </ScalarVariable>
    <ScalarVariable name="state.speed" valueReference="10001" description="Mechanical speed of the rotor." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s" displayUnit="rpm" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="state.i_alpha" valueReference="10002" description="Space vector of the line currents, along phase a." causality="local" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="state.i_beta" valueReference="10003" description="Space vector of the line currents, across phase a." causality="local" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="state.rotor_speed" valueReference="10007" description="Speed of the wind rotor." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s" displayUnit="rpm" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="state.shaft_twist" valueReference="10008" description="Twist of the slow shaft." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad" displayUnit="deg" min="-1e100" max="1e100" nominal="0.001"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.angle)" valueReference="20000" description="Rate of change of state.angle." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s" displayUnit="rpm" min="-1e100" max="1e100" nominal="0.3333333333333333" derivative="90"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.speed)" valueReference="20001" description="Rate of change of state.speed." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s2" min="-1e100" max="1e100" nominal="1" derivative="91"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.i_alpha)" valueReference="20002" description="Rate of change of state.i_alpha." causality="local" variability="continuous" initial="calculated">
      <Real unit="A/s" min="-1e100" max="1e100" nominal="1" derivative="92"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.i_beta)" valueReference="20003" description="Rate of change of state.i_beta." causality="local" variability="continuous" initial="calculated">
      <Real unit="A/s" min="-1e100" max="1e100" nominal="1" derivative="93"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.rotor_speed)" valueReference="20007" description="Rate of change of state.rotor_speed." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s2" min="-1e100" max="1e100" nominal="1" derivative="94"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.shaft_twist)" valueReference="20008" description="Rate of change of state.shaft_twist." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s" displayUnit="rpm" min="-1e100" max="1e100" nominal="0.001" derivative="95"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="6" dependencies="2 3 90 91 92 93 94 95"/>
      <Unknown index="7" dependencies="2 3 90 91 92 93 94 95"/>
      <Unknown index="8" dependencies="2 3 90 91 92 93 94 95"/>
      <Unknown index="9" dependencies="90 91 92 93 94 95"/>
      <Unknown index="10" dependencies="90 91 92 93 94 95"/>
      <Unknown index="11" dependencies="90 91 92 93 94 95"/>
      <Unknown index="12" dependencies="90 91 92 93 94 95"/>
      <Unknown index="13" dependencies="90 91 92 93 94 95"/>
      <Unknown index="14" dependencies="90 91 92 93 94 95"/>
      <Unknown index="15" dependencies="90 91 92 93 94 95"/>
      <Unknown index="16" dependencies="90 91 92 93 94 95"/>
      <Unknown index="17" dependencies="90 91 92 93 94 95"/>
      <Unknown index="18" dependencies="2 3 90 91 92 93 94 95"/>
      <Unknown index="19" dependencies="90 91 92 93 94 95"/>
      <Unknown index="20" dependencies="90 91 92 93 94 95"/>
      <Unknown index="21" dependencies="2 3 90 91 92 93 94 95"/>
      <Unknown index="22" dependencies="2 3 90 91 92 93 94 95"/>
      <Unknown index="23" dependencies="2 3 90 91 92 93 94 95"/>
      <Unknown index="24" dependencies="90 91 92 93 94 95"/>
      <Unknown index="25" dependencies="90 91 92 93 94 95"/>
      <Unknown index="26" dependencies="4 90 91 92 93 94 95"/>
      <Unknown index="27" dependencies="4 5 90 91 92 93 94 95"/>
      <Unknown index="28" dependencies="4 5 90 91 92 93 94 95"/>
      <Unknown index="29" dependencies="4 5 90 91 92 93 94 95"/>
      <Unknown index="30" dependencies="90 91 92 93 94 95"/>
      <Unknown index="31" dependencies="90 91 92 93 94 95"/>
      <Unknown index="32" dependencies="90 91 92 93 94 95"/>
      <Unknown index="33" dependencies="90 91 92 93 94 95"/>
    </Outputs>
    <Derivatives>
      <Unknown index="96"/>
      <Unknown index="97"/>
      <Unknown index="98"/>
      <Unknown index="99"/>
      <Unknown index="100"/>
      <Unknown index="101"/>
    </Derivatives>
    <InitialUnknowns>
      <Unknown index="6" dependencies="2 3 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="7" dependencies="2 3 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="8" dependencies="2 3 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="9" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="10" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="11" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="12" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="13" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="14" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="15" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="16" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="17" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="18" dependencies="2 3 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="19" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="20" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="21" dependencies="2 3 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="22" dependencies="2 3 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="23" dependencies="2 3 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="24" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="25" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="26" dependencies="4 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="27" dependencies="4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="28" dependencies="4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="29" dependencies="4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="30" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="31" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="32" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="33" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="39" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="40" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="41" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="42" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="44" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="45" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="46" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="47" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="48" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="49" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="50" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="51" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="52" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="53" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="54" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="55" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="56" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="57" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="58" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="59" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="60" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="61" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="62" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="63" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="64" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="65" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="66" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="67" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="68" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="69" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="70" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="71" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="72" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="73" dependencies="34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="90" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="91" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="92" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="93" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="94" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="95" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="96" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="97" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="98" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="99" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="100" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
      <Unknown index="101" dependencies="1 2 3 4 5 34 35 36 37 38 43 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
