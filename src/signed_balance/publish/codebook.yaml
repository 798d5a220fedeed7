# The one description of the tables and their columns. It serves each archive's CODEBOOK.md and datapackage.json,
# docs/codebook.md (`make docs` renews that), and `verify`.
#
# A table has its `files`, what a `row` stands for, the `key` that tells its rows apart, and its `columns`.
# A column is [type, meaning, unit, what an empty cell means]; the last two may be left out.
# The type `cluster` is a number that only names a bloc within its year, and `lasting` one that does so through time.
# In a name, {balance} stands for strong or weak; {kind} for those or for CPM at some γ, as in gamma0_1; and
# {coupling} for a coupling, as in 1 or 0_5.

shared:
  year: &year [integer, The year, calendar year]
  ccode: &ccode [string, "The state's code in the Correlates of War (CoW), or its name in a panel without codes"]
  ccode1: &ccode1 [string, The code or name of the pair's first state]
  ccode2: &ccode2 [string, "That of its second state, which comes later in order"]
  state: &state [string, "The one name that CoW's list has for the state, or its name in a panel without codes"]
  gamma: &gamma [number, "The resolution γ, which is 0 but for `cpm`", weight of ties for each pair]
  method: &method [string, "`exact_strong`, `exact_weak`, or `cpm` for a γ above 0"]
  temporal_method: &temporal_method [string, "`strong`, `weak`, or `cpm` for a γ above 0"]
  coupling: &coupling [number, What a change of bloc between two years costs a state, weight of ties]
  camps: &camps [string, The name of the set of camps in the config]
  variant: &variant [integer, The variant's number]
  share: &frustrated_share [number, The imbalance over the total absolute weight of ties, share from 0 to 1]
  alliance: &alliance [number, "The summed weight of the pair's alliances, or of a panel's positive ties", weight of ties]
  dispute: &dispute [number, "That of its disputes, or of a panel's negative ties, as a positive number", weight of ties]
  weight: &weight [number, "`alliance` less `dispute` plus `other`", weight of ties]
  other: &other [number, "The summed weight of the pair's coalitions, patron and added tables", weight of ties]
  treaties: &treaties [string, "The numbers of those alliances in their source, with semicolons between", "", "It has none, or is from a panel"]
  disputes: &disputes [string, The same for its disputes, "", "It has none, or is from a panel"]
  from_bloc: &from_bloc [string, "The name of its earlier bloc, as in `blocs.csv`", "", It was alone]
  to_bloc: &to_bloc [string, That of its later bloc, "", It is alone]
  cause_layer: &cause_layer [string, "The `layer` in `ties.csv` whose change weighs most for the move of its group. The move need not have failed without it", "", The group's own ties do not explain the move]
  cause_id: &cause_id [integer, "The `id` of that treaty, dispute or patron", "", "There is no cause, or it is a table of the user's"]
  cause: &cause [string, "The cause in words, which name no partner and no weight. The names of treaties are model-labelled", "", The group's own ties do not explain the move]

tables:
  - files: [SCENARIO/timeline.csv]
    row: a year
    key: [year]
    columns:
      year: *year
      nodes: [integer, The states that have a tie, count]
      positive: [integer, The positive ties, count]
      negative: [integer, The negative ties, count]
      ppp: [integer, Triads with three positive ties, count]
      ppn: [integer, Triads with two positive ties and a negative one, count]
      pnn: [integer, Triads with one positive tie and two negative ones, count]
      nnn: [integer, Triads with three negative ties, count]
      cpm_{balance}: [number, "The least {balance} imbalance that a heuristic found", weight of ties]
      irsa_lower: [number, IRSA's lower bound on the strong imbalance, weight of ties]
      irsa_upper: [number, IRSA's upper bound on it, weight of ties]
      exact_{balance}: [number, "The least {balance} imbalance found, which is the optimum if it equals its lower bound", weight of ties]
      proved: [boolean, Whether both optima equal their lower bounds]
      exact_{balance}_lower: [number, "A value that no partition can beat under {balance} balance", weight of ties]
      spectral_lower: [number, The better of two bounds on the strong imbalance from eigenvalues, weight of ties]
      total_weight: [number, The sum of the absolute weights of all ties, weight of ties]
      unique_{balance}: [boolean, "Whether every {balance} optimum frustrates the same ties", "", A proof reached its limit]
      frustrated_share_{balance}: [number, "The {balance} imbalance over `total_weight`", share from 0 to 1]
      normalised_index_{balance}: [number, "1 less twice the {balance} frustrated share (Aref and Wilson 2018)", index up to 1]
      walk_balance: [number, "Balance by closed walks, which needs no partition", index from 0 to 1, The network is too large for it]

  - files: [SCENARIO/partitions.csv, SCENARIO/gamma/partitions_gammaG.csv]
    row: a state with ties, in one year and partition
    key: [year, method, gamma, ccode]
    columns:
      year: *year
      method: [string, "`exact_strong`, `exact_weak`, and `cpm` above γ = 0, are the reported optima. `cpm_strong` and `irsa` are heuristics. At γ = 0, `cpm` is leidenalg's partition, or the reported optimum if that is no better"]
      gamma: *gamma
      ccode: *ccode
      state: *state
      cluster: [cluster, "Its cluster, numbered from 0 by falling size and then by lowest code"]

  - files: [SCENARIO/blocs.csv]
    row: a cluster of two or more states, in one year and one reported optimum
    key: [year, method, gamma, cluster]
    columns:
      year: *year
      method: *method
      gamma: *gamma
      cluster: [integer, "Its number, as in `partitions.csv`"]
      name: [string, "Its major powers, and then its members with the most weight of ties"]
      size: [integer, Its members, count]
      members: [string, "Their names of that year, in the same order, with semicolons between"]

  - files: [SCENARIO/gamma_summary.csv]
    row: the reported optima of all the years at one γ
    key: [gamma]
    columns:
      gamma: [number, "The resolution γ, where 0 is weak balance", weight of ties for each pair]
      years_proved: [integer, The years in which the optimum is proved, count]
      blocs: [number, "The clusters of two or more states, as a mean over the years", count]
      lone_states: [number, "The states with ties that are in no bloc, as a mean over the years", count]
      pairs_moved: [number, "The mean of `pairs_moved` in `gamma.csv`", share from 0 to 1, No two years have two states in common]
      camps_held: [integer, "The rows of `camps.csv` that hold", count, No camps are tested]
      camps_tested: [integer, All its rows at this γ, count, No camps are tested]
      camps_score: [number, "The share of a set's fellows that are together less that of its opponents, as a mean over its years and then over the sets", index from −1 to 1, No set has both fellows and opponents]
      next_disputes_score: [number, "The same for the sides of next year's disputes, as a mean over the disputes", index from −1 to 1, No disputes are tested]
      ari: [number, "The adjusted Rand index with the partition that the scenario gives first, as a mean over the years with ties", index up to 1, No year has ties]

  - files: [SCENARIO/gamma.csv, SCENARIO/gamma/table_gammaG.csv]
    row: the `cpm` partition of a year at one γ
    key: [year, gamma]
    columns:
      year: *year
      gamma: [number, The resolution γ, weight of ties for each pair]
      quality: [number, "Q, the sum of the weight less γ over the ordered pairs in one cluster", weight of ties]
      clusters: [integer, "The clusters, those of one state included", count]
      imbalance: [number, The weight of the negative ties inside clusters and of the positive ones between, weight of ties]
      conflict_inside: [number, The share of the negative weight that lies inside clusters, share from 0 to 1, The year has no negative tie]
      quality_bound: [number, A Q that no partition can beat, weight of ties, The network is too large for a proof]
      gap: [number, "`quality_bound` less `quality`", weight of ties, The network is too large for a proof]
      proved: [boolean, Whether that gap is 0]
      unique: [boolean, Whether every optimum goes against the same pairs, "", A proof reached its limit]
      frustrated_share: *frustrated_share
      blocs: [integer, The clusters of two or more states, count]
      largest_share: [number, The largest cluster's share of the states that have ties, share from 0 to 1, No state has a tie]
      effective_blocs: [number, "1 over the sum of the clusters' squared shares, those of one state included", effective number, No state has a tie]
      pairs_moved: [number, "Among the states with ties in this year and the one before, the share of the pairs that share a cluster in just one of the two", share from 0 to 1, "It is the first year, or under two states have ties in both"]

  - files: [SCENARIO/state_years.csv]
    row: a state in a year, with or without ties. A scenario with `states` has only those
    key: [year, ccode]
    columns:
      year: *year
      ccode: *ccode
      state: *state
      name: [string, "Its name in that year, which is model-labelled where it differs from `state`"]
      in_system: [integer, "1, or 0 for a state that has ties although the state list lacks it that year, as under `paper` timing"]
      positive: [number, The weight of its positive ties, weight of ties]
      negative: [number, "The weight of its negative ties, as a positive number", weight of ties]
      frustrated_{kind}: [number, "The weight of its ties that the yearly optimum frustrates, under {kind}", weight of ties]
      bloc_{kind}: [cluster, "Its cluster in the yearly optimum under {kind}, as in `partitions.csv`", "", It has no ties]
      size_{kind}: [integer, "The states in that cluster, under {kind}", count, It has no ties]
      bloc_{kind}_c{coupling}: [lasting, "Its bloc in the temporal partition under {kind} at coupling {coupling}, as in `temporal.csv`. It uses later years too, so a lag does not make it safe in a regression; a scenario's `window` looks only back", "", It has no ties]
      size_{kind}_c{coupling}: [integer, "The states in that bloc that year, under {kind} at coupling {coupling}. It uses later years too, so a lag does not make it safe in a regression; a scenario's `window` looks only back", count, It has no ties]
      frustrated_share_{balance}: [number, "The share of its own weight that the {balance} optimum frustrates", share from 0 to 1, It has no ties]
      normalised_index_{balance}: [number, "1 less twice that {balance} share", index from −1 to 1, It has no ties]
      walk_balance: [number, The balance of the closed walks that start from it, index up to 1, "It has no ties, or the network is too large"]
      margin_{kind}: [number, "Its margin under {kind}, as in `margins.csv`", weight of ties, "It has none, or the year is not in `margins.years`"]
      anchor_{kind}: [string, "The code of its anchor under {kind}", "", It has no margin]
      iso3: [string, "Its three-letter code in ISO 3166, or that of the former state", "", "ISO never had one, or the nodes are not real states"]

  - files: [SCENARIO/dyad_years.csv.gz]
    row: two states of the state system in a year, with or without a tie
    key: [year, ccode1, ccode2]
    columns:
      year: *year
      ccode1: *ccode1
      ccode2: *ccode2
      same_{kind}: [integer, "1 if the two share a cluster in the yearly optimum under {kind}, and else 0. A state with no ties shares none"]
      same_{kind}_c{coupling}: [integer, "The same in the temporal partition under {kind} at coupling {coupling}. It uses later years too, so a lag does not make it safe in a regression; a scenario's `window` looks only back"]
      both_tied: [integer, "1 if both have a tie with some state that year, and else 0. Only then does a 0 in the other columns mean different clusters"]

  - files: [SCENARIO/changes.csv]
    row: a year but the first, beside the scenario's year before it, under weak balance. Its imbalance is that year's, plus `added`, less `removed`, less `realigned`
    key: [year]
    columns:
      year: *year
      imbalance: [number, "This year's weak imbalance, as in `timeline.csv`", weight of ties]
      added: [number, "The rise in frustrated weight under last year's blocs, over the pairs in which it rose. New states are placed at the least cost", weight of ties]
      removed: [number, "The fall, over the pairs in which it fell", weight of ties]
      realigned: [number, "This year's imbalance under last year's blocs, less `imbalance`", weight of ties]
      proved: [boolean, "Whether both years' optima, and the places of the new states, are proved"]

  - files: [SCENARIO/fates.csv]
    row: the ties of one kind in a year but the last, by what the scenario's next year makes of them. A kind that no tie has gets none
    key: [year, sign, frustrated, allied]
    columns:
      year: [integer, The earlier of the two years, calendar year]
      sign: [integer, "1 for friendly ties, and −1 for hostile ones"]
      frustrated: [boolean, Whether they go against that year's weak optimum]
      allied: [boolean, "Whether the pair has an alliance of some weight, or in a panel a positive tie in any table of its `edges`. Compare frustrated ties only with others that are alike in this"]
      ties: [integer, "Those ties. They depend on each other, as one treaty makes many", count]
      kept: [integer, Those that have the same sign in the next year, count]
      ended: [integer, Those whose pair then has no tie, count]
      flipped: [integer, Those that then have the other sign, count]

  - files: [SCENARIO/moves.csv]
    row: a state that changed cluster between two years, in one reported optimum. It has ties in both
    key: [year, method, gamma, ccode]
    columns:
      year: [integer, "The later year. The earlier is the scenario's year before it", calendar year]
      method: *method
      gamma: *gamma
      ccode: *ccode
      state: *state
      change: [string, "`left` if it is not in the cluster that most of its old one went to. `joined` if it is, but a larger cluster went there too"]
      from_cluster: [integer, "Its cluster in the earlier year, as in `partitions.csv`"]
      to_cluster: [integer, Its cluster in the later year]
      from_bloc: *from_bloc
      to_bloc: *to_bloc
      cause_layer: *cause_layer
      cause_id: *cause_id
      cause: *cause

  - files: [SCENARIO/temporal_moves.csv]
    row: a state whose bloc has another number than the year before, in one temporal partition. It has ties in both years
    key: [year, method, gamma, coupling, ccode]
    columns:
      year: [integer, The later year, calendar year]
      method: *temporal_method
      gamma: *gamma
      ccode: *ccode
      state: *state
      change: [string, "`joined` if its old bloc has ended and its new one was there before, and else `left`"]
      from_cluster: [integer, "Its bloc in the earlier year, as in `temporal.csv`"]
      to_cluster: [integer, Its bloc in the later year]
      from_bloc: [string, "The name of its earlier bloc, by that year's members", "", It was alone]
      to_bloc: *to_bloc
      cause_layer: *cause_layer
      cause_id: *cause_id
      cause: *cause
      coupling: *coupling

  - files: [SCENARIO/margins.csv]
    row: a state with ties, in one of `margins.years` and one reported optimum
    key: [year, method, gamma, ccode]
    columns:
      year: *year
      method: *method
      gamma: *gamma
      ccode: *ccode
      anchor: [string, "The other member of its cluster with the most weight of ties. For a state that is alone, the friend that is cheapest to join", "", It is alone and has no positive tie]
      margin: [number, "The least cost of parting it from its anchor, or of joining it: the extra imbalance, or for γ above 0 half the loss of Q", weight of ties, "It has no anchor, or a proof reached its limit"]

  - files: [SCENARIO/camps.csv]
    row: a set of camps in one year and one reported optimum. A year in which fewer than two sides have ties has none
    key: [camps, year, method, gamma]
    columns:
      camps: *camps
      year: *year
      method: *method
      gamma: *gamma
      holds: [boolean, Whether the reported optimum has each side within one bloc and no two sides in the same]
      cost: [number, "The least cost of a partition that does, as for a margin. 0 where `holds` is false means that another optimum does", weight of ties, "No partition does, as with three sides under strong balance; or it is not proved"]
      proved: [boolean, "Whether the cost is proved, or that there is no such partition"]

  - files: [SCENARIO/next_disputes.csv]
    row: a reported optimum of one year, against the disputes of three or more states that began in the next. A year with no such dispute has none
    key: [year, method, gamma]
    columns:
      year: [integer, The year of the blocs, calendar year]
      method: *method
      gamma: *gamma
      disputes: [integer, "Those disputes in MID 5.0. A state on both sides is not counted, and nor is one that `states` leaves out", count]
      fellows_together: [number, "The share of a dispute's pairs on one side that shared a bloc, as a mean over the disputes", share from 0 to 1]
      opponents_together: [number, The same for its pairs on opposite sides, share from 0 to 1]

  - files: [SCENARIO/resolution.csv]
    row: a partition of a map year that is the best at some γ
    key: [year, gamma_from]
    columns:
      year: *year
      gamma_from: [number, The least γ at which it is the best, weight of ties for each pair]
      gamma_to: [number, The greatest, weight of ties for each pair, There is no greatest]
      clusters: [integer, "Its clusters, those of one state included", count]
      blocs: [integer, Its clusters of two or more, count]
      imbalance: [number, Its imbalance, weight of ties]
      plateau: [boolean, Whether it stays the best while γ grows by half]
      proved: [boolean, "Whether the year's whole profile is proved. Once its proofs reach their limit, the rest is only searched"]

  - files: [SCENARIO/temporal.csv]
    row: a state with ties, in one year of one temporal partition
    key: [year, method, gamma, coupling, ccode]
    columns:
      year: *year
      method: *temporal_method
      gamma: *gamma
      coupling: *coupling
      ccode: *ccode
      state: *state
      bloc: [lasting, "Its bloc, which keeps its number through time. It uses later years too, so a lag does not make it safe in a regression; a scenario's `window` looks only back"]

  - files: [SCENARIO/temporal_scores.csv]
    row: a temporal partition, those that the chapter's claims are tried on included
    key: [method, gamma, coupling]
    columns:
      method: *temporal_method
      gamma: *gamma
      coupling: *coupling
      score: [number, "Its imbalance in all years, plus the coupling for each change of bloc. For `cpm` it is Q in all years, plus twice the coupling each time that a state keeps its bloc from one year to the next", weight of ties]
      bound: [number, A score that no partition can beat, weight of ties, The networks are too large for a bound]
      proved: [boolean, Whether the score equals the bound]

  - files: [SCENARIO/null_model.csv, SCENARIO/null_degrees.csv]
    row: a year and a balance against random networks, which have their weights shuffled in `null_model.csv`, and keep each state's expected number of enemies in `null_degrees.csv`
    key: [year, balance]
    columns:
      year: *year
      balance: [string, "`strong` or `weak`"]
      observed: [number, The year's own least imbalance, weight of ties]
      shuffles: [integer, The random networks, count]
      mean: [number, "The mean of their imbalances, which are heuristic upper bounds", weight of ties]
      std: [number, Their standard deviation, weight of ties]
      z: [number, "`observed` less `mean`, over `std`", standard deviations, They have no spread]
      p: [number, "The share that are at least as balanced, counting the real network among them", share from 0 to 1]
      sample: [integer, Those that also went to the exact solver, count]
      sample_proved: [integer, Those of them that it proved, count]
      sample_heuristic: [number, The sample's total imbalance by the heuristic, weight of ties]
      sample_bound: [number, A lower bound on that total, weight of ties]
      moved: [number, "The share of the ties of the rarer sign that get the other in a draw, on average", share from 0 to 1]
      spread: [string, "`none`, `little` or `enough`. Without enough, a high p is no evidence against balance"]

  - files: [SCENARIO/edges.csv]
    row: a tie in a year
    key: [year, ccode1, ccode2]
    columns:
      year: *year
      ccode1: *ccode1
      ccode2: *ccode2
      alliance: *alliance
      dispute: *dispute
      weight: *weight
      treaties: *treaties
      disputes: *disputes
      other: *other

  - files: [SCENARIO/ties.csv]
    row: a part of a pair's weight in a year. A pair's rows add up to its weight, and it has them also where they cancel
    key: [year, ccode1, ccode2, layer, id]
    columns:
      year: *year
      ccode1: *ccode1
      ccode2: *ccode2
      layer: [string, "`alliance`, `dispute`, `coalition`, `patron`, or the name of one of the user's tables"]
      id: [integer, "The treaty's number in its source; the dispute's, for a coalition too; or the patron's code, which is the lower if each is the other's", "", The layer is a table of the user's]
      weight: [number, "What it adds to the pair's weight, with its sign. Under `window` it is a mean, as that weight is", weight of ties]

  - files: [SCENARIO/frustrated.csv]
    row: a tie that a reported optimum frustrates
    key: [year, method, ccode1, ccode2]
    columns:
      year: *year
      method: [string, "`exact_strong` or `exact_weak`"]
      ccode1: *ccode1
      state1: [string, "Its name, as `state` elsewhere"]
      ccode2: *ccode2
      state2: [string, Its name]
      weight: *weight
      alliance: *alliance
      dispute: *dispute
      treaties: *treaties
      disputes: *disputes
      other: *other

  - files: [robustness/variants.csv]
    row: a variant. One that repeats an earlier one's settings and γ has none, and its number is skipped
    key: [variant]
    columns:
      variant: *variant
      gamma: [number, Its resolution γ, weight of ties for each pair]
      "{list}": [string, "Its entry from the list {list} of `robustness.vary`, as in a config. `{{}}` changes nothing"]

  - files: [robustness/timeline.csv]
    row: a variant's reported optimum in a year
    key: [variant, year]
    columns:
      variant: *variant
      year: *year
      imbalance: [number, Its imbalance, that variant's weight of ties]
      frustrated_share: *frustrated_share
      proved: [boolean, Whether it is proved to be the optimum]

  - files: [robustness/pairs.csv]
    row: two states that share a bloc in at least one variant in a year
    key: [year, ccode1, ccode2]
    columns:
      year: *year
      ccode1: *ccode1
      ccode2: *ccode2
      share: [number, "The share of the variants in which both have ties and are in one bloc. It depends on the grid, and is no probability", share from 0 to 1]

  - files: [robustness/consensus.csv]
    row: a state that has a tie in any variant in a year
    key: [year, ccode]
    columns:
      year: *year
      ccode: *ccode
      state: *state
      bloc: [cluster, "Its cluster in the consensus, numbered from 0 by falling size and then by lowest code"]
      agreement: [number, "The mean over the variants of the Jaccard overlap of its bloc there with this one. It depends on the grid", index from 0 to 1]

  - files: [robustness/camps.csv]
    row: a set of camps in a year
    key: [camps, year]
    columns:
      camps: *camps
      year: *year
      share: [number, "The share of the variants that bear them out. It depends on the grid, and is no probability", share from 0 to 1]
      consensus: [boolean, Whether the consensus does]

  - files: [claims.csv]
    row: a claim of the chapter that this study redoes
    key: [id]
    columns:
      id: [string, A short name for the claim]
      year: [integer, The year that it is about, calendar year, It is about all years]
      claim: [string, The claim in words]
      chapter: [string, What the chapter found]
      ours: [string, "What the yearly optimum gives, or why the claim was not tested"]
      verdict: [string, "`holds` if the reported yearly optimum bears it out; `holds for another optimum` if one as good does; `holds with coupling` if only a temporal partition does; `does not hold` if none does; `consistent` if the chapter's figure is a bound that ours does not contradict; `undecided` without a proof or with too little power; `not tested` if the run lacks what the test needs"]
      any_optimum: [string, "Whether any yearly optimum bears it out, and why", "", "It is not about who is with whom, or has no proof"]
      holds_at_couplings: [string, "The couplings at which a temporal partition bears it out, or `none`", "", Coupling has no bearing on it]
      couplings_tried: [string, The couplings that were tried, "", Coupling has no bearing on it]
      with_coupling: [string, "For each coupling that bears it out, that temporal partition's score in the claim's year, and whether the partition is proved best over all years", "", None does]
