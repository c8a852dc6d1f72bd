# Made by scripts/make_us_calibration.sh from the 2013 US National Inventory of Dams and the Dam Incident Database of
# the Association of State Dam Safety Officials.
# Fitted to 145 dams that were overtopped, in 19 regions.
# The level rests on 56 overtoppings in 53800 dam-years, over the last 5 years, in NJ, NY, PA, TX.
calibration:
  probability: 0.000986  # a year, for a small dam of 1960 that stores 0.1 m of runoff
  log_odds:
    per_50_years_later: -0.444  # standard error 0.11
    per_tenfold_area_over_storage: 0.487  # standard error 0.12
    per_size_class: -0.804  # standard error 0.45
    flood_control: -0.543  # standard error 0.27
    overflow_weir: -0.741  # standard error 0.76
  spread: 0.5  # assumed, since incidents cannot show it
  # The skill within each region when it is left out of the fit, averaged over the overtopped dams:
  area_under_roc: 0.660
  top_tenth_share: 0.241
