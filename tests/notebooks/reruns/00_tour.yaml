k: 5
method: glauber
tol: 1e-2
seed: 3
weighted: "false"
