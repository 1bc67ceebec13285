n: 4
k: 4
n_large: 60
seed: 1
