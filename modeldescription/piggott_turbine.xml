<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="piggott_turbine" guid="{918f1391-3e1a-2849-d01b-94965a9c49be}" description="Axial-flux machine of kind coreless, terminals in mode rectifier" generationTool="axflux 0.1.0" variableNamingConvention="structured" numberOfEventIndicators="6">
  <ModelExchange modelIdentifier="piggott_turbine" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true" providesDirectionalDerivative="true"/>
  <CoSimulation modelIdentifier="piggott_turbine" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true" providesDirectionalDerivative="true" canHandleVariableCommunicationStepSize="true" canInterpolateInputs="true"/>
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
    <Unit name="N.m.s/rad">
      <BaseUnit kg="1" m="2" s="-1" rad="-1"/>
    </Unit>
    <Unit name="N.m.s2/rad2">
      <BaseUnit kg="1" m="2" rad="-2"/>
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
    <Unit name="S/m">
      <BaseUnit kg="-1" m="-3" s="3" A="2"/>
    </Unit>
    <Unit name="H">
      <BaseUnit kg="1" m="2" s="-2" A="-2"/>
      <DisplayUnit name="mH" factor="1000"/>
    </Unit>
    <Unit name="Wb">
      <BaseUnit kg="1" m="2" s="-2" A="-1"/>
    </Unit>
    <Unit name="T">
      <BaseUnit kg="1" s="-2" A="-1"/>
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
    <ScalarVariable name="battery_voltage" valueReference="20" description="Source voltage of the battery." causality="input" variability="continuous">
      <Real unit="V" min="0" max="10000000" nominal="100" start="24"/>
    </ScalarVariable>
    <ScalarVariable name="brake" valueReference="21" description="The stop switch: true shorts the three phases." causality="input" variability="discrete">
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="wind_speed" valueReference="32" description="Speed of the wind at the rotor; a negative one counts as calm." causality="input" variability="continuous">
      <Real unit="m/s" min="-200" max="200" nominal="10" start="6"/>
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
    <ScalarVariable name="u_dc" valueReference="23" description="Voltage of the drive&apos;s or the inverter&apos;s bus, or across the DC side of the bridge." causality="output" variability="continuous" initial="calculated">
      <Real unit="V" min="-1e100" max="1e100" nominal="100"/>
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
    <ScalarVariable name="rotor_shaft_torque" valueReference="40" description="Torque that the slow shaft carries from the rotor to the gear." causality="output" variability="continuous" initial="calculated">
      <Real unit="N.m" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="conductor_eddy_loss" valueReference="41" description="Loss of the eddy currents in the conductors." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="core_hysteresis_loss" valueReference="42" description="Loss of the core&apos;s hysteresis." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="core_eddy_loss" valueReference="43" description="Loss of the eddy currents in the core." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="bearing_loss" valueReference="44" description="Loss in the bearings, without shaft.damping." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="windage_loss" valueReference="45" description="Loss to the air around the discs." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="rectifier_loss" valueReference="49" description="Loss in the diodes, the cable and the battery&apos;s resistance." causality="output" variability="continuous" initial="calculated">
      <Real unit="W" min="-1e100" max="1e100" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="i_d" valueReference="50" description="Peak current of the windings along the magnets&apos; flux." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="i_q" valueReference="51" description="Peak current of the windings across the magnets&apos; flux." causality="output" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="10"/>
    </ScalarVariable>
    <ScalarVariable name="machine.pole_pairs" valueReference="1001" description="Number of pole pairs of one rotor." causality="parameter" variability="fixed" initial="exact">
      <Integer min="1" max="500" start="8"/>
    </ScalarVariable>
    <ScalarVariable name="machine.clearance" valueReference="1002" description="Distance from the magnet or disc face to the winding or stator face, on each side." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="1e-5" max="0.2" nominal="0.001" start="0.003"/>
    </ScalarVariable>
    <ScalarVariable name="solver.tolerance" valueReference="1051" description="Relative tolerance of co-simulation; an importer&apos;s holds only where this is left alone." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="1e-13" max="0.01" nominal="1e-6" start="1e-6"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.mean_radius" valueReference="1101" description="Distance from the shaft to a magnet&apos;s centre, or to the origin of a polygon&apos;s corners." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0" max="20" nominal="0.1" start="0.13341"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.length" valueReference="1102" description="Radial length of a magnet." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0.0001" max="20" nominal="0.1" start="0.03"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.width" valueReference="1103" description="Tangential width of a magnet; of a trapezoid, at its outer end." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0.0001" max="20" nominal="0.1" start="0.046"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.thickness" valueReference="1110" description="Axial thickness of a magnet." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="1e-5" max="1" nominal="0.01" start="0.01"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.skew" valueReference="1111" description="Mechanical angle by which a magnet&apos;s outer end is turned ahead of its inner end." causality="parameter" variability="fixed" initial="exact">
      <Real unit="rad" displayUnit="deg" min="-3.2" max="3.2" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.remanence" valueReference="1121" description="Remanence at the reference temperature; magnet.grade can stand in for it." causality="parameter" variability="fixed" initial="exact">
      <Real unit="T" min="0.01" max="2.5" nominal="1" start="1.265"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.permeability" valueReference="1122" description="Relative recoil permeability; left out, 1.05, or 1.1 with a ferrite grade." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="1" max="1.5" nominal="1" start="1.025"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.density" valueReference="1123" description="Density of the magnets; left out, that of NdFeB, or of ferrite with a ferrite grade." causality="parameter" variability="fixed" initial="exact">
      <Real unit="kg/m3" min="100" max="30000" nominal="1000" start="7500"/>
    </ScalarVariable>
    <ScalarVariable name="magnet.back_iron_saturation" valueReference="1132" description="Flux density above which the iron disc counts as saturated." causality="parameter" variability="fixed" initial="exact">
      <Real unit="T" min="0.1" max="3" nominal="1" start="1.8"/>
    </ScalarVariable>
    <ScalarVariable name="winding.coils_per_phase" valueReference="1301" description="Coils of one phase, in all its paths; on a torus with flat or lapped coils, those of one face." causality="parameter" variability="fixed" initial="exact">
      <Integer min="1" max="4000" start="4"/>
    </ScalarVariable>
    <ScalarVariable name="winding.turns_per_coil" valueReference="1302" description="Turns of one coil." causality="parameter" variability="fixed" initial="exact">
      <Integer min="1" max="100000" start="35"/>
    </ScalarVariable>
    <ScalarVariable name="winding.mean_radius" valueReference="1303" description="Distance from the shaft to the centre of a coil&apos;s hole; left out, that of the magnets." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0.0001" max="20" nominal="0.1" start="0.13341"/>
    </ScalarVariable>
    <ScalarVariable name="winding.hole_length" valueReference="1304" description="Radial length of a coil&apos;s hole." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0.0001" max="20" nominal="0.1" start="0.03"/>
    </ScalarVariable>
    <ScalarVariable name="winding.hole_width" valueReference="1305" description="Tangential width of a coil&apos;s hole, at its outer end." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0.0001" max="20" nominal="0.1" start="0.046"/>
    </ScalarVariable>
    <ScalarVariable name="winding.hole_width_inner" valueReference="1306" description="Width of the hole at its inner end, for keyhole and triangular coils; left out, as at the outer." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0" max="20" nominal="0.1" start="0.008"/>
    </ScalarVariable>
    <ScalarVariable name="winding.side_width" valueReference="1308" description="Width of a coil&apos;s side. Concentrated coils need it; without it, other layouts fill the ring." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0.0001" max="20" nominal="0.01" start="0.01733"/>
    </ScalarVariable>
    <ScalarVariable name="winding.thickness" valueReference="1309" description="Axial thickness of the winding; on a torus, on each face of the core." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="1e-5" max="1" nominal="0.01" start="0.013"/>
    </ScalarVariable>
    <ScalarVariable name="winding.wire_diameter" valueReference="1320" description="Diameter of the bare wire, or its gauge, as in 14 AWG. A magnet machine can give circuit.resistance instead." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="1e-5" max="0.1" nominal="0.001" start="0.0015"/>
    </ScalarVariable>
    <ScalarVariable name="winding.parallel_paths" valueReference="1324" description="Groups of coils that are joined in parallel in each phase." causality="parameter" variability="fixed" initial="exact">
      <Integer min="1" max="2000" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="winding.strands" valueReference="1321" description="Wires in hand, or a board&apos;s layers that carry the same turn: they are in parallel." causality="parameter" variability="fixed" initial="exact">
      <Integer min="1" max="100000" start="2"/>
    </ScalarVariable>
    <ScalarVariable name="winding.conductivity" valueReference="1322" description="Conductivity of the wire at the reference temperature; left out, copper&apos;s at 20 degC." causality="parameter" variability="fixed" initial="exact">
      <Real unit="S/m" min="100000" max="10000000000" nominal="10000000" start="58000000"/>
    </ScalarVariable>
    <ScalarVariable name="winding.density" valueReference="1323" description="Density of the wire; left out, copper&apos;s." causality="parameter" variability="fixed" initial="exact">
      <Real unit="kg/m3" min="100" max="30000" nominal="1000" start="8960"/>
    </ScalarVariable>
    <ScalarVariable name="field.resolution" valueReference="1801" description="Factor on the numbers of cells and harmonics that are chosen from the geometry." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="0.5" max="4" nominal="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.resistance" valueReference="2100" description="Resistance of one phase winding at the reference temperature." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Ohm" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.self_inductance" valueReference="2101" description="Self inductance of one phase winding." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="H" displayUnit="mH" min="-1e100" max="1e100" nominal="0.001"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.mutual_inductance" valueReference="2102" description="Mutual inductance between two phase windings." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="H" displayUnit="mH" min="-1e100" max="1e100" nominal="0.001"/>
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
    <ScalarVariable name="circuit.conductor_eddy_drag" valueReference="2120" description="Drag of the eddy currents in the conductors: their loss over the squared speed." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="N.m.s/rad" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.core_eddy_drag" valueReference="2121" description="Drag of the eddy currents in the core: their loss over the squared speed." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="N.m.s/rad" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.core_hysteresis_torque" valueReference="2122" description="Torque of the core&apos;s hysteresis: its loss over the speed." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="N.m" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.windage_drag" valueReference="2123" description="Drag of the air on the discs: its loss over the cubed speed." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="N.m.s2/rad2" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="circuit.flux_linkage_1" valueReference="2001" description="Peak magnet flux linked with one phase, fundamental." causality="calculatedParameter" variability="tunable" initial="calculated">
      <Real unit="Wb" min="-1e100" max="1e100" nominal="0.1"/>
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
    <ScalarVariable name="calibration.flux" valueReference="3000" description="Factor on the computed magnet flux, in every harmonic; the losses and the cogging that it causes follow its square." causality="parameter" variability="tunable" initial="exact">
      <Real unit="1" min="0.01" max="100" nominal="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="calibration.resistance" valueReference="3001" description="Factor on the computed resistance." causality="parameter" variability="tunable" initial="exact">
      <Real unit="1" min="0.01" max="100" nominal="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="calibration.inductance" valueReference="3002" description="Factor on every computed inductance." causality="parameter" variability="tunable" initial="exact">
      <Real unit="1" min="0.01" max="100" nominal="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="rectifier.diode_drop" valueReference="2300" description="Forward voltage of one diode." causality="parameter" variability="tunable" initial="exact">
      <Real unit="V" min="0" max="1000" nominal="1" start="0.7"/>
    </ScalarVariable>
    <ScalarVariable name="rectifier.battery_resistance" valueReference="2301" description="Resistance between the bridge and the battery&apos;s source voltage." causality="parameter" variability="tunable" initial="exact">
      <Real unit="Ohm" min="0" max="1000000000" nominal="1" start="0.03"/>
    </ScalarVariable>
    <ScalarVariable name="rectifier.cable_resistance" valueReference="2302" description="Resistance of each of the three wires from the machine to the stop switch and bridge." causality="parameter" variability="tunable" initial="exact">
      <Real unit="Ohm" min="0" max="1000000" nominal="1" start="0.2"/>
    </ScalarVariable>
    <ScalarVariable name="shaft.inertia" valueReference="2501" description="Moment of inertia of the machine&apos;s rotor; a free shaft needs one, which beside turbine.inertia may be 0." causality="parameter" variability="fixed" initial="exact">
      <Real unit="kg.m2" min="0" max="1000000000000" nominal="1" start="0.17"/>
    </ScalarVariable>
    <ScalarVariable name="shaft.damping" valueReference="2502" description="Viscous friction: torque per speed." causality="parameter" variability="tunable" initial="exact">
      <Real unit="N.m.s/rad" min="0" max="1000000000000" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="shaft.initial_speed" valueReference="2503" description="Mechanical speed at the start." causality="parameter" variability="fixed" initial="exact">
      <Real unit="rad/s" displayUnit="rpm" min="-100000" max="100000" nominal="100" start="27.750735106709836"/>
    </ScalarVariable>
    <ScalarVariable name="shaft.initial_angle" valueReference="2504" description="Mechanical angle at the start." causality="parameter" variability="fixed" initial="exact">
      <Real unit="rad" displayUnit="deg" min="-1000000000" max="1000000000" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.radius" valueReference="2600" description="Radius of the wind rotor." causality="parameter" variability="fixed" initial="exact">
      <Real unit="m" displayUnit="mm" min="0.01" max="300" nominal="1" start="1.2"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.air_density" valueReference="2601" description="Density of the air at the wind rotor." causality="parameter" variability="tunable" initial="exact">
      <Real unit="kg/m3" min="0.01" max="2000" nominal="1" start="1.225"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.inertia" valueReference="2602" description="Moment of inertia of the wind rotor, about its own shaft." causality="parameter" variability="fixed" initial="exact">
      <Real unit="kg.m2" min="0" max="1000000000000" nominal="1" start="0.75"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.gear_ratio" valueReference="2603" description="Machine speed over rotor speed." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="0.01" max="1000" nominal="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.design_tip_speed_ratio" valueReference="2608" description="Tip-speed ratio at the peak of the generic curve." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="0.5" max="20" nominal="1" start="5.5"/>
    </ScalarVariable>
    <ScalarVariable name="turbine.peak_power_coefficient" valueReference="2609" description="Power coefficient at the peak of the generic curve." causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" min="0.01" max="0.593" nominal="1" start="0.38"/>
    </ScalarVariable>
    <ScalarVariable name="losses.bearing_torque" valueReference="2700" description="Friction torque of the bearings and seals." causality="parameter" variability="tunable" initial="exact">
      <Real unit="N.m" min="0" max="1000000000" nominal="1" start="0.15"/>
    </ScalarVariable>
    <ScalarVariable name="losses.friction_speed" valueReference="2701" description="Speed below which friction and hysteresis torque fade to zero." causality="parameter" variability="fixed" initial="exact">
      <Real unit="rad/s" displayUnit="rpm" min="0.0001" max="1000" nominal="1" start="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="state.angle" valueReference="10000" description="Mechanical angle of the rotor." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad" displayUnit="deg" min="-1e100" max="1e100" nominal="0.125" unbounded="true"/>
    </ScalarVariable>
    <ScalarVariable name="state.speed" valueReference="10001" description="Mechanical speed of the rotor." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s" displayUnit="rpm" min="-1e100" max="1e100" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="state.i_alpha" valueReference="10002" description="Space vector of the line currents, along phase a." causality="local" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="1" reinit="true"/>
    </ScalarVariable>
    <ScalarVariable name="state.i_beta" valueReference="10003" description="Space vector of the line currents, across phase a." causality="local" variability="continuous" initial="calculated">
      <Real unit="A" min="-1e100" max="1e100" nominal="1" reinit="true"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.angle)" valueReference="20000" description="Rate of change of state.angle." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s" displayUnit="rpm" min="-1e100" max="1e100" nominal="0.125" derivative="126"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.speed)" valueReference="20001" description="Rate of change of state.speed." causality="local" variability="continuous" initial="calculated">
      <Real unit="rad/s2" min="-1e100" max="1e100" nominal="1" derivative="127"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.i_alpha)" valueReference="20002" description="Rate of change of state.i_alpha." causality="local" variability="continuous" initial="calculated">
      <Real unit="A/s" min="-1e100" max="1e100" nominal="1" derivative="128"/>
    </ScalarVariable>
    <ScalarVariable name="der(state.i_beta)" valueReference="20003" description="Rate of change of state.i_beta." causality="local" variability="continuous" initial="calculated">
      <Real unit="A/s" min="-1e100" max="1e100" nominal="1" derivative="129"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="6" dependencies="2 3 126 127 128 129"/>
      <Unknown index="7" dependencies="2 3 126 127 128 129"/>
      <Unknown index="8" dependencies="2 3 126 127 128 129"/>
      <Unknown index="9" dependencies="126 127 128 129"/>
      <Unknown index="10" dependencies="126 127 128 129"/>
      <Unknown index="11" dependencies="126 127 128 129"/>
      <Unknown index="12" dependencies="126 127 128 129"/>
      <Unknown index="13" dependencies="126 127 128 129"/>
      <Unknown index="14" dependencies="126 127 128 129"/>
      <Unknown index="15" dependencies="126 127 128 129"/>
      <Unknown index="16" dependencies="126 127 128 129"/>
      <Unknown index="17" dependencies="126 127 128 129"/>
      <Unknown index="18" dependencies="2 3 126 127 128 129"/>
      <Unknown index="19" dependencies="126 127 128 129"/>
      <Unknown index="20" dependencies="126 127 128 129"/>
      <Unknown index="21" dependencies="2 3 126 127 128 129"/>
      <Unknown index="22" dependencies="2 3 126 127 128 129"/>
      <Unknown index="23" dependencies="2 3 126 127 128 129"/>
      <Unknown index="24" dependencies="2 3 126 127 128 129"/>
      <Unknown index="25" dependencies="126 127 128 129"/>
      <Unknown index="26" dependencies="126 127 128 129"/>
      <Unknown index="27" dependencies="4 126 127 128 129"/>
      <Unknown index="28" dependencies="4 5 126 127 128 129"/>
      <Unknown index="29" dependencies="4 5 126 127 128 129"/>
      <Unknown index="30" dependencies="4 5 126 127 128 129"/>
      <Unknown index="31" dependencies="1 4 5 126 127 128 129"/>
      <Unknown index="32" dependencies="126 127 128 129"/>
      <Unknown index="33" dependencies="126 127 128 129"/>
      <Unknown index="34" dependencies="126 127 128 129"/>
      <Unknown index="35" dependencies="126 127 128 129"/>
      <Unknown index="36" dependencies="126 127 128 129"/>
      <Unknown index="37" dependencies="2 3 126 127 128 129"/>
      <Unknown index="38" dependencies="126 127 128 129"/>
      <Unknown index="39" dependencies="126 127 128 129"/>
    </Outputs>
    <Derivatives>
      <Unknown index="130"/>
      <Unknown index="131"/>
      <Unknown index="132"/>
      <Unknown index="133"/>
    </Derivatives>
    <InitialUnknowns>
      <Unknown index="6" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="7" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="8" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="9" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="10" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="11" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="12" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="13" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="14" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="15" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="16" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="17" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="18" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="19" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="20" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="21" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="22" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="23" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="24" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="25" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="26" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="27" dependencies="4 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="28" dependencies="4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="29" dependencies="4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="30" dependencies="4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="31" dependencies="1 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="32" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="33" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="34" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="35" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="36" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="37" dependencies="2 3 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="38" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="39" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="66" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="67" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="68" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="69" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="70" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="71" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="72" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="73" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="74" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="75" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="76" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="77" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="78" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="79" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="80" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="81" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="82" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="83" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="84" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="85" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="86" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="87" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="88" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="89" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="90" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="91" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="92" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="93" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="94" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="95" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="96" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="97" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="98" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="99" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="100" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="101" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="102" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="103" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="104" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="105" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="106" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="107" dependencies="40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="126" dependencies="1 2 3 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="127" dependencies="1 2 3 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="128" dependencies="1 2 3 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="129" dependencies="1 2 3 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="130" dependencies="1 2 3 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="131" dependencies="1 2 3 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="132" dependencies="1 2 3 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
      <Unknown index="133" dependencies="1 2 3 4 5 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
