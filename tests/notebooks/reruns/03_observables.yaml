k: 5
k1: 0
k2: 2
n_samples: 20000
seed: 1
