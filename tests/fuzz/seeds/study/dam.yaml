units: si
grid: {return_period: [100], initial_level: [8], vary: {crest_level: [12, 13]}}
defaults: {kind: dam, bed_level: 0}
sites:
  - id: a
    analyses: [overtopping, annual]
    crest_level: 12
    reservoir: {level: [0, 10, 15], storage: [0, 2, 5], units: {storage: hm3}}
    spillways: [{id: main, crest_level: 10, length: 20 m, coefficient: {distribution: normal, mean: 2, cv: 0.05}}]
    initial_level: {distribution: triangular, min: 7, mode: 9, max: 10}
    hydrographs: [{shape: gamma, time_to_peak: 5 h, exponent: 4}]
    flood: {record: table.csv, distribution: gumbel}
