# snakemake --profile workflow/profiles/slurm
# Needs the Slurm plugin (pip install ".[slurm]") and a file system that the nodes share.
# Each rule states its memory and time. Downloads run where you start Snakemake.
executor: slurm
jobs: 50
local-cores: 2
latency-wait: 60
slurm-init-seconds-before-status-checks: 10
# If your site has no defaults for these, give them here:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
