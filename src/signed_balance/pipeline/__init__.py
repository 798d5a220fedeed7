"""The glue to Snakemake: planning the files that a config asks for, running jobs, and locking the results."""
