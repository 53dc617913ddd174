# Table 2 of the bAFSA paper: 20 Billionnet-Soutif instances of 100 items, 30 runs each.
# From the project's folder:
#   bafsa fetch soutif
#   bafsa run examples/paper-table2.yaml
name: paper-table2
runs: 30
instances:
  - ../instances/soutif/jeu_100_25_1.txt
  - ../instances/soutif/jeu_100_25_2.txt
  - ../instances/soutif/jeu_100_25_3.txt
  - ../instances/soutif/jeu_100_25_4.txt
  - ../instances/soutif/jeu_100_25_5.txt
  - ../instances/soutif/jeu_100_50_1.txt
  - ../instances/soutif/jeu_100_50_2.txt
  - ../instances/soutif/jeu_100_50_3.txt
  - ../instances/soutif/jeu_100_50_4.txt
  - ../instances/soutif/jeu_100_50_5.txt
  - ../instances/soutif/jeu_100_75_1.txt
  - ../instances/soutif/jeu_100_75_2.txt
  - ../instances/soutif/jeu_100_75_3.txt
  - ../instances/soutif/jeu_100_75_4.txt
  - ../instances/soutif/jeu_100_75_5.txt
  - ../instances/soutif/jeu_100_100_1.txt
  - ../instances/soutif/jeu_100_100_2.txt
  - ../instances/soutif/jeu_100_100_3.txt
  - ../instances/soutif/jeu_100_100_5.txt
  - ../instances/soutif/jeu_100_100_6.txt
