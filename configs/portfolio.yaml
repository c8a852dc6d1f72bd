# Sixty invented dams, made by `scripts/make_inventory.py 60`. The floods and costs are invented too.
study: Example portfolio
units: us
seed: 1
sampling: {samples: 1024}
grid:
  return_period: [100, 1000, 10000]
  initial_level_offset: [-3, 0]
  interest_rate: [0.03, 0.07]
inventory:
  file: portfolio.csv
  format: nid
  calibration: none          # no record of real overtoppings speaks for invented dams
  analyses: [overtopping, annual]
  region:
    index_flood: {coefficient: 60, exponent: 0.8, area_unit: mi2, sd_log10: 0.15}
    growth: {distribution: gev, location: 0.76, scale: 0.35, xi: 0.1}
upgrades:                    # money in thousands
  budget: 4000
  life: 50
  options:
    - {id: raise crest 3 ft, crest_raise: 3, cost: 150, cost_per_dam_length: 0.8}
    - {id: double spillway, spillway_factor: 2, cost: 200, cost_per_added_discharge: 0.25}
    - {id: lower pool 3 ft, pool_lowering: 3, cost: 20, yearly_cost_per_lost_storage: 0.1}
sites:
  # A dam that has been studied. It replaces the inventory's row of the same id.
  - id: XX000007
    bed_level: 2500
    crest_level: 2560
    reservoir: {level: [2500, 2520, 2540, 2550, 2560, 2600], storage: [0, 150, 900, 1600, 2600, 9000]}
    spillways:
      - {id: main, crest_level: 2552, length: 60, coefficient: {distribution: normal, mean: 3.3, sd: 0.15}}
    crest_overflow: {length: 900, coefficient: 2.7}
    initial_level: {distribution: normal, mean: 2549, sd: 2, max: 2553}
    flood: {distribution: log_pearson3, mean_log10: 2.85, sd_log10: 0.26, skew: 0.1, record_length: 55}
    hydrographs:
      - {shape: gamma, time_to_peak: 6 h, exponent: 3.7}
    consequences: {life_loss: 25, damage: 90000}
