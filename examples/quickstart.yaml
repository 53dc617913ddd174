# The paper's algorithm, without and with its `fill` extension, on generated instances.
#   bafsa run examples/quickstart.yaml
name: quickstart
seed: 1
runs: 10

# A file or a glob, such as instances/*.txt, can stand here too.
instances:
  - generate: { items: 50, density: 25, seed: 1 }
  - generate: { items: 50, density: 100, seed: 2 }
  - generate: { items: 100, density: 25, seed: 3 }
  - generate: { items: 100, density: 100, seed: 4 }

configurations:
  - name: paper
  - name: fill
    parameters: { fill: true }
