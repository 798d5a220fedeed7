# Snakemake reads this by itself, as it lies beside the Snakefile. `--workflow-profile none` leaves it out.
logger: signed-balance # one line for each job
scheduler: greedy # the default starts a solver for every choice of jobs, which here takes longer than many a job
nolock: true # the workflow keeps its own record of who is writing, which knows a killed run from a live one
rerun-incomplete: true # so a killed run resumes; that record makes sure that its jobs are gone
resources: [downloads=2] # at once, since most go to one host, which limits requests
