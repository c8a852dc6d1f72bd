# Can one dam's failure break the next, and what would that do to the town below?
# Every number here is invented: replace each with your own.
study: Example cascade
units: si                    # m, m3 and m3/s; or us for ft, acre-ft and cfs

grid: {return_period: [10, 50, 100], interest_rate: [0.04]}
upgrades: {measure: life_loss, life: 50}   # an upgrade is judged by the losses of the whole river

# The water goes where `downstream` says. Two branches meet by naming the same place.
#   mill pond -> brook \
#                       lake -> valley -> town
#   high dam  -> gorge /
sites:
  - id: mill pond
    kind: dam
    analyses: [annual]
    bed_level: 160
    crest_level: 169
    reservoir: {level: [160, 164, 167, 169, 172], storage: [0, 0.1, 0.4, 0.75, 1.5], units: {storage: hm3}}
    spillways: [{id: main, crest_level: 167, length: 14, coefficient: 1.8}]
    crest_overflow: {length: 120, coefficient: 1.5}
    initial_level: 167
    flood:                   # it has no gauge, so its flood and the flood's shape come from rain
      rainfall: {distribution: gev, location: 55, scale: 17, xi: 0.1, unit: mm, record_length: 60}
      storm_duration: 24 h
      pattern: type_2        # or uniform, or a table of shares
      drainage_area: 9 km2
      curve_number: {distribution: triangular, min: 62, mode: 74, max: 86}
      lag: 1.5 h
    breach: {method: froehlich}   # sizes from past failures, with their scatter
    downstream: brook
  - {id: brook, kind: reach, routing: {method: lag, lag: 40 min}, downstream: lake}

  - id: high dam
    kind: dam
    analyses: [annual]
    bed_level: 200
    crest_level: 218
    reservoir: {level: [200, 205, 210, 215, 218, 222], storage: [0, 0.4, 2, 5.5, 8.6, 14], units: {storage: hm3}}
    spillways: [{id: main, crest_level: 215, length: 20, coefficient: 2.0}]
    crest_overflow: {length: 200, coefficient: 1.5}
    initial_level: {distribution: normal, mean: 214.3, sd: 0.6, max: 215.5}
    flood: {distribution: gev, location: 60, scale: 24, xi: 0.12, record_length: 50}
    hydrographs: [{shape: gamma, time_to_peak: 6 h, exponent: 4}]
    # The breach starts when the dam fails. That is at the crest, unless it has a fragility curve or failure modes.
    fragility: {level: [218, 218.3, 218.8], probability: [0, 0.5, 1]}
    breach: {floor_level: 200, floor_width: 30, side_slope: 1, time: 1 h}
    upgrades: [{id: wider spillway, spillway_factor: 1.5, cost: 3}]
    downstream: gorge
  - {id: gorge, kind: reach, routing: {method: muskingum, k: 1 h, x: 0.3}, downstream: lake}

  - id: lake
    kind: dam
    analyses: [annual]
    bed_level: 100
    crest_level: 125
    reservoir: {level: [100, 110, 120, 123, 126, 130], storage: [0, 4.6, 24, 33.5, 45, 63], units: {storage: hm3}}
    spillways: [{id: main, crest_level: 120, length: 30, coefficient: 2.0}]
    crest_overflow: {length: 300, coefficient: 1.5}
    initial_level: 120
    # From its own catchment alone. The water of the dams above is added to it.
    flood: {distribution: gev, location: 70, scale: 26, xi: 0.12, record_length: 40}
    hydrographs: [{shape: gamma, time_to_peak: 9 h, exponent: 4}]
    # By default every catchment has an equally rare flood in the same storm.
    # storm_correlation: 0.7
    breach: {method: froehlich}
    upgrades: [{id: higher crest, crest_raise: 1, cost: 6}]
    downstream: valley
  - id: valley
    kind: reach
    routing: {method: muskingum_cunge, length: 18 km, slope: 0.002, bottom_width: 150, side_slope: 15, roughness: 0.06}
    downstream: town

  # No dam here states its consequences, so each takes them from the town.
  - id: town
    kind: town
    rating: {flow: [0, 300, 1500, 6000, 20000], level: [60, 63, 66, 70, 76]}
    people: {level: [64, 66, 70, 76], count: [0, 120, 900, 1500]}   # living at or below each level
    damage: {level: [64, 66, 70, 76], damage: [0, 4, 60, 150]}      # money in any one unit, here millions
    flooded_width: 600
    life_loss: {method: graham, warning: 30 min, understanding: vague, mean_annual_flood: 120}
    # life_loss: {method: jonkman, evacuated: 0.8}
