# Three programs beside two built-in algorithms, with the same seeds and the same time. docs/guides/programs.md has the commands.
name: programs
runs: 3
timeLimit: 0.5s
target: proved
instances:
  - generate: { items: 30, density: 50, seed: 1 }
  - generate: { items: 30, density: 100, seed: 2 }
  - generate: { items: 40, density: 25, seed: 3 }
  - generate: { items: 40, density: 50, seed: 4 }
  - generate: { items: 50, density: 25, seed: 5 }
  - generate: { items: 50, density: 50, seed: 6 }
configurations:
  - algorithm: anneal
  - algorithm: tabu
  - algorithm: mip
  - algorithm: bafsa
  - algorithm: hybrid
