recipe: true
n_clusters: 3
size: 12
n_subgraphs: 12
trials: 2
seed: 1
