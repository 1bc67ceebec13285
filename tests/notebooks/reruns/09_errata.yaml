tail: 8
n_steps: 300
s: 0.3
