"""The usual linear model of a QKP with counts and conflicts, solved by HiGHS through SciPy. For bench/rules.ts.

It reads the problem as JSON on standard input, and prints its best solution and the CPU seconds of its search.
"""

import json
import sys
import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_matrix

problem = json.load(sys.stdin)
n, pairs, rules = len(problem["weights"]), problem["pairs"], problem["rules"]
entries, lows, highs = [], [], []


def require(terms, low, high):
    entries.extend((len(lows), column, factor) for column, factor in terms)
    lows.append(low)
    highs.append(high)


require(enumerate(problem["weights"]), -np.inf, problem["capacity"])
require(((item, 1) for item in range(n)), rules["minItems"], rules["maxItems"])
for i, j in rules["conflicts"]:
    require([(i, 1), (j, 1)], -np.inf, 1)
for product, (i, j, profit) in enumerate(pairs, n):
    if profit > 0:
        require([(product, 1), (i, -1)], -np.inf, 0)
        require([(product, 1), (j, -1)], -np.inf, 0)
    else:
        require([(i, 1), (j, 1), (product, -1)], -np.inf, 1)

rows, columns, factors = zip(*entries)
matrix = coo_matrix((factors, (rows, columns)), shape=(len(lows), n + len(pairs)), dtype=float)
started = time.process_time()
found = milp(
    -np.array(problem["profits"] + [profit for _, _, profit in pairs], dtype=float),
    constraints=LinearConstraint(matrix, lows, highs),
    integrality=[1] * n + [0] * len(pairs),
    bounds=Bounds(0, 1),
    options={"time_limit": float(sys.argv[1]), "mip_rel_gap": 0},
)
items = None if found.x is None else [item for item in range(n) if found.x[item] > 0.5]
print(json.dumps({"items": items, "proved": found.status == 0, "cpuSeconds": time.process_time() - started}))
