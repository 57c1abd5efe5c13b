"""Times one expression for each line of JSON on standard input, and answers with milliseconds."""

import json
import sys
import time

import numpy
import scipy.linalg

names = {"numpy": numpy, "scipy": scipy}
print(f"SciPy {scipy.__version__}, NumPy {numpy.__version__}", flush=True)
for line in sys.stdin:
    request = json.loads(line)
    for name, (path, shape) in request["files"].items():
        names[name] = numpy.fromfile(path).reshape(shape, order="F")
    start = time.perf_counter()
    eval(request["expression"], names)
    print(1000 * (time.perf_counter() - start), flush=True)
