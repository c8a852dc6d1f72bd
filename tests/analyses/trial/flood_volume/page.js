// The volume of each flood.

views.push({
    answer: rows => rows("flood_volume").map(row =>
        `The ${row.return_period}-year flood brings ${rounded(row.volume)} ${unitOf("flood_volume", "volume")}.`),
    charts: rows => [plot("Flood volume", "", linearAxis("Return period (years)"), linearAxis(titled("Volume", "flood_volume", "volume")),
                          [linked("Volume", pairs(rows("flood_volume"), "return_period", "volume"), colour(0))])]});
