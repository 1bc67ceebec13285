side: 15
p: 0.2
n_steps: 20000
r: 4
seed: 1
