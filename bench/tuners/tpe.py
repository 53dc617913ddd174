"""Has Optuna tune a task of bench/tuning.ts. Runs are asked for on stdout and answered on stdin.

A trial runs on each instance in turn, with seeds that all trials share, until the median pruner stops it.
"""

import json
import random
import warnings

import optuna

warnings.simplefilter("ignore")
optuna.logging.set_verbosity(optuna.logging.ERROR)
task = json.loads(input())
order = random.Random(task["seed"]).sample(range(task["instances"]), task["instances"])
left = task["budget"]


def suggest(trial, name, domain):
    if isinstance(domain, list):
        return trial.suggest_categorical(name, list(range(len(domain))))
    kind = trial.suggest_int if domain.get("integer") else trial.suggest_float
    return kind(name, domain["min"], domain["max"], log=domain.get("log", False))


def objective(trial):
    global left
    settings = {name: suggest(trial, name, domain) for name, domain in task["parameters"].items()}
    total = 0
    for step, instance in enumerate(order):
        if left == 0:
            raise optuna.TrialPruned()
        left -= 1
        print("@" + json.dumps({"settings": settings, "instance": instance, "seed": 1000 * task["seed"] + step}), flush=True)
        total += float(input())
        trial.report(total / (step + 1), step)
        if trial.should_prune():
            raise optuna.TrialPruned()
    return total / len(order)


study = optuna.create_study(
    sampler=optuna.samplers.TPESampler(seed=task["seed"], multivariate=True),
    pruner=optuna.pruners.MedianPruner(n_warmup_steps=2),
)
study.enqueue_trial(task["defaults"])
while left > 0:
    study.optimize(objective, n_trials=1)
print("@" + json.dumps({"settings": study.best_params}), flush=True)
