# Every choice in the study. docs/configuration.md says more about each.
# Override a key for one run with, for example:  snakemake --cores 2 --config gamma='[0.05,0.2]'

# CPM resolutions, a number or a list. Higher values give smaller blocs. 0 (weak balance) always runs.
gamma: [0, 0.1]

# The scenarios to run, from those below. Add your own under any name.
run: [paper, corrected]
scenarios:
  paper: # the chapter's networks, by a timing rule inferred from its numbers
    mid_version: "4.01" # 4.01, 4.3 or 5.0
    timing: paper # paper or overlap
    years: [1816, 2010]
  corrected: # a tie counts in every year that it touches
    mid_version: "5.0"
    timing: overlap
    years: [1816, 2012]
  paper_overlap: # the chapter's data under the other timing
    mid_version: "4.01"
    timing: overlap
    years: [1816, 2010]

# A pair's weight is its alliances less its disputes. Fractions are added exactly.
weights:
  defense: 10/14
  nonaggression: 2/14
  neutrality: 1/14
  entente: 1/14
  dispute: 1/21 # times the dispute's highest action, from 1 to 21

# What it costs a state to change bloc between two years in the temporal partitions, a number or a list.
coupling: 1

figures:
  network_years: [1939, 1944]
  map_years: [1962, 2010] # borders are known for 1886 to 2019
  partition: yearly # or temporal, at the first coupling

claims:
  scenario: paper # whose results the chapter's claims are checked against
  couplings: [0.01, 0.1, 0.5, 1, 2] # tried for the claims that may depend on coupling

null_model:
  shuffles: 200 # for each year; 0 leaves the null model out
  exact_sample: 1 # how many of each year's shuffles are also solved exactly

exact: # the limits of each proof; one that reaches a limit is reported as not proved
  work_limit: 500 # rounds of the solver
  time_limit: null # seconds; results may then differ between runs

archive:
  include_edges: false # true adds CoW-derived edge tables: for private use only

seed: 1

results_dir: results
data_dir: data # files that you place here are used first, and never changed
mirror: null # a folder or base URL to use instead of the public addresses; also COW_MIRROR
official_only: false # true: never download from the pinned third-party copies
own_tables: [] # files in data_dir to accept whatever their content, such as [MIDB_4.01.csv]

batch_years: 70 # years in one job; results do not depend on it
