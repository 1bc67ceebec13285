eps: 0.1
n_steps: 4000
n_repeats: 10
k: 4
seed: 1
