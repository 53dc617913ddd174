# An algorithm of your own beside the built-in ones:
#   bafsa run examples/own-algorithm.yaml --module examples/annealing.mjs
runs: 10
target: proved
instances: # with fewer than eight, `bafsa compare` could not tell any two of four configurations apart
  - generate: { items: 40, density: 25, seed: 1 }
  - generate: { items: 40, density: 50, seed: 2 }
  - generate: { items: 40, density: 75, seed: 3 }
  - generate: { items: 40, density: 100, seed: 4 }
  - generate: { items: 50, density: 25, seed: 5 }
  - generate: { items: 50, density: 50, seed: 6 }
  - generate: { items: 50, density: 75, seed: 7 }
  - generate: { items: 50, density: 100, seed: 8 }
configurations:
  - algorithm: annealing
    grid: { temperature: [200, 2000] }
  - algorithm: bafsa
  - algorithm: hybrid
