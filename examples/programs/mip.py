"""Solves the usual linear model of the QKP with CBC, an open MIP solver (Debian: coinor-cbc). See mip.yaml."""

import json
import os
import re
import subprocess
import sys
import time

started = time.monotonic()
path, capacity, seed, seconds, folder = sys.argv[1:]
with open(path) as file:
    instance = json.load(file)
items, pairs = range(len(instance["weights"])), instance["pairs"]
rules = {"minItems": 0, "maxItems": len(items), "include": [], "exclude": [], "conflicts": []} | instance.get("rules", {})
if not rules["minItems"] and not rules["include"]:
    print(json.dumps({"items": []}))  # so that the run has a solution even if CBC finds none in time

# y stands for the product of two x. CBC minimises, so the profits change sign.
lines = ["Minimize", "profit:"]
lines += [f"{-instance['profits'][i]:+} x{i}" for i in items]
lines += [f"{-profit:+} y{i}_{j}" for i, j, profit in pairs]
lines += ["Subject To", "weight:", *(f"{instance['weights'][i]:+} x{i}" for i in items), f"<= {capacity}"]
for i, j, profit in pairs:
    lines += [f"y{i}_{j} - x{i} <= 0", f"y{i}_{j} - x{j} <= 0"] if profit > 0 else [f"x{i} + x{j} - y{i}_{j} <= 1"]
if "rules" in instance:
    count = [f"+ x{i}" for i in items]
    lines += ["least:", *count, f">= {rules['minItems']}", "most:", *count, f"<= {rules['maxItems']}"]
    lines += [f"x{i} = 1" for i in rules["include"]] + [f"x{i} = 0" for i in rules["exclude"]]
    lines += [f"x{i} + x{j} <= 1" for i, j in rules["conflicts"]]
lines += ["Binaries", *(f"x{i}" for i in items), "End"]
os.mkdir(folder)
model, answer = os.path.join(folder, "model.lp"), os.path.join(folder, "answer.txt")
with open(model, "w") as file:
    file.write("\n".join(lines) + "\n")

# CBC gives its solution only as it ends, and may overrun its own limit, so it is told to stop early.
left = 0.8 * (float(seconds) - (time.monotonic() - started))
command = ["cbc", model, "timeMode", "elapsed", "sec", str(left), "randomCbcSeed", seed, "solve", "solution", answer]
log = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
print(log)

with open(answer) as file:
    status, *rows = file.read().splitlines()
report = {"optimal": status.startswith("Optimal")}
if "no integer solution" not in status and "infeasible" not in status.lower():
    levels = {name: float(level) for *_, name, level, _ in map(str.split, rows)}
    report["items"] = [i for i in items if levels.get(f"x{i}", 0) > 0.5]
if bound := re.search(r"^Lower bound: +(\S+)", log, re.MULTILINE):
    report["bound"] = -float(bound[1])
print(json.dumps(report))
