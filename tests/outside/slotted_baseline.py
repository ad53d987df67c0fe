"""Times sliced finite elements on a map's points, for `cargo bench --bench slotted`.

It reads the machine, the lines of the map and its number of angles as JSON. The mesh is the coarsest
that keeps the torque within 2 % and the inductances within 4 %, and each solution starts from the
last. One angle of both slices is timed, and stands for each of them.
"""

import json
import math
import sys
import time

import numpy as np
from slotted_tools import Mesh, slices

job = json.loads(sys.argv[1])
keys = {"stator.tip_thickness": 0, "winding.layout": "concentrated"} | job["keys"]
start = time.process_time()
for ring, _ in slices(keys, 2, [math.pi / 24], Mesh(order=2, corner=2, edge=4, growth=2)):
    q_currents = [q for q in job["q"] if q >= 0]
    for index, d in enumerate(job["d"]):
        for q in q_currents[:: -1 if index % 2 else 1]:
            ring.solve(np.array([d, q]), 1e-4)
print(job["angles"] * (time.process_time() - start))
