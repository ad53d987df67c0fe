#!/bin/bash
# The annual energy against SciPy's distributions, on finely sampled power curves.
set -euo pipefail
python -B tests/outside/energy.py "$SCRATCH"
