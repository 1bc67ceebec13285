method: delta
window: 4
discount: 1
n_steps: 5e3
rounds: 5
seed: 1
