# The protocol of Table 1 of the bAFSA paper. Its instances were never published, so these are generated the same way.
# `exact` proves each optimum first, in the role of the paper's MINLP solver.
runs: 30
target: proved
instances:
  - generate: { items: 5, density: 100, seed: 1 }
  - generate: { items: 10, density: 100, seed: 1 }
  - generate: { items: 20, density: 100, seed: 1 }
  - generate: { items: 30, density: 100, seed: 1 }
  - generate: { items: 40, density: 100, seed: 1 }
  - generate: { items: 50, density: 100, seed: 1 }
  - generate: { items: 60, density: 100, seed: 1 }
  - generate: { items: 70, density: 100, seed: 1 }
  - generate: { items: 80, density: 100, seed: 1 }
  - generate: { items: 90, density: 100, seed: 1 }
  - generate: { items: 100, density: 100, seed: 1 }
