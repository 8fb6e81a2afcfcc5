"""Print the CPU seconds of one complex LU of the given size, on one thread, in each precision."""
import json
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.linalg import lu_factor

size = int(sys.argv[1])
parts = np.random.default_rng(1).random((2, size, size)) - 0.5
seconds = {}
for precision in ("complex64", "complex128"):
    matrix = np.asfortranarray(parts[0] + 1j * parts[1], dtype=precision)
    start = time.process_time()
    lu_factor(matrix, overwrite_a=True, check_finite=False)
    seconds[precision] = time.process_time() - start
print(json.dumps(seconds))
