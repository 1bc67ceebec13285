k: 8
s: 0.8
eps: 0.3
