k: 8
n_subgraphs: 2
n_samples: 5000
seed: 1
