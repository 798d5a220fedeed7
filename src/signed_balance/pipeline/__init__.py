"""The glue to Snakemake: which files a config asks for, how a job runs, and who may write where."""
