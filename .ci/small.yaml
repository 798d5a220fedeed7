# A demo that runs every rule, and few of them twice.
figures: {network_years: [1944], map_years: [1962], dpi: 50}
gamma: 0
camps: {two: {years: [1935, 1936], sides: [[10], [410]]}}
robustness: {scenario: demo, gamma: [0, 0.1]}
null_model: {shuffles: 2}
