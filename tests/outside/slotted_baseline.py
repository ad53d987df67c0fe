"""Times sliced finite elements on a map's points, for `cargo bench --bench slotted`.

It reads the machine, the lines of the map and its number of angles as JSON. The mesh is the coarsest
that keeps the torque within 2 % and the inductances within 4 %, and each solution starts from the
last. One angle of both slices is timed, and stands for each of them. The cogging, which the map
holds too, takes three slices on a mesh that keeps it within 10 %.
"""

import json
import math
import sys
import time

import numpy as np
from slotted_finite_elements import cogging
from slotted_tools import Mesh, slices

job = json.loads(sys.argv[1])
keys = {"stator.tip_thickness": 0, "winding.layout": "concentrated"} | job["keys"]
start = time.process_time()
for ring, _ in slices(keys, 2, [math.pi / 24], Mesh(order=2, corner=2, edge=4, growth=2)):
    q_currents = [q for q in job["q"] if q >= 0]
    for index, d in enumerate(job["d"]):
        for q in q_currents[:: -1 if index % 2 else 1]:
            ring.solve(np.array([d, q]), 1e-4)
loaded = time.process_time()
cogging(keys, 3, Mesh(order=2, corner=0.6, edge=1.2, growth=2))
print(job["angles"] * (loaded - start) + time.process_time() - loaded)
