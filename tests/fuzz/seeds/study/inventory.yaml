units: us
inventory:
  file: table.csv
  format: csv
  columns: {id: year, height: flow, max_storage: flow, drainage_area: flow, max_discharge: flow}
  units: {drainage_area: mi2}
  analyses: [annual]
  region:
    index_flood: {coefficient: 60, exponent: 0.8, area_unit: mi2, sd_log10: 0.2}
    growth: {distribution: gev, location: 0.76, scale: 0.35, xi: 0.1}
