"""Every rule's script: it calls the function that the rule's `step` param names."""

from signed_balance.pipeline.preloader import run

run(snakemake)
