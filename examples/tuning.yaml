# bafsa tune examples/tuning.yaml
instances:
  - generate: { items: 60, density: 25, seed: 1 }
  - generate: { items: 60, density: 50, seed: 2 }
  - generate: { items: 60, density: 75, seed: 3 }
  - generate: { items: 80, density: 25, seed: 4 }
  - generate: { items: 80, density: 50, seed: 5 }
  - generate: { items: 80, density: 100, seed: 6 }
maxIterations: 10
target: proved
tune:
  algorithm: bafsa
  budget: 600 # runs
  parameters:
    delta: { min: 0, max: 1 }
    theta: { min: 0, max: 1 }
    population: { min: 10, max: 100, integer: true, log: true }
    fill: [true, false]
  test:
    - generate: { items: 60, density: 25, seed: 11 }
    - generate: { items: 60, density: 50, seed: 12 }
    - generate: { items: 60, density: 75, seed: 13 }
    - generate: { items: 60, density: 100, seed: 14 }
    - generate: { items: 80, density: 25, seed: 15 }
    - generate: { items: 80, density: 50, seed: 16 }
    - generate: { items: 80, density: 75, seed: 17 }
    - generate: { items: 80, density: 100, seed: 18 }
