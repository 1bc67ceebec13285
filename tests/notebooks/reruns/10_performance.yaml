size: small
seed: 1
