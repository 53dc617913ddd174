# An algorithm of your own beside the built-in ones:
#   bafsa run examples/own-algorithm.yaml --module examples/annealing.mjs
runs: 10
target: proved
instances:
  - generate: { items: 50, density: 25, seed: 1 }
  - generate: { items: 50, density: 100, seed: 2 }
configurations:
  - algorithm: annealing
    grid: { temperature: [200, 2000] }
  - algorithm: bafsa
  - algorithm: hybrid
