// The chance of overtopping in each flood, and one routed flood.

function overtoppingAnswer(rows) {
    return groups(rows("overtopping"), row => row.return_period).slice(-1).map(([years, cases]) => {
        const worst = highest(cases, "probability");
        const wind = isNumber(worst.wind_return_period) ? `the ${rounded(worst.wind_return_period, 6)}-year wind` : "no wind";
        return `If the ${rounded(years, 6)}-year flood comes, the chance of overtopping is ` +
            `${chance(worst.probability, worst.probability_se)} in the worst case studied: a start at ` +
            `${level(worst.initial_level)} ${unitOf("overtopping", "initial_level")} and ${wind}. That is not a yearly chance.`;
    });
}

function hydrographChart(rows) {
    const steps = rows("hydrograph");
    if (!steps.length) return [];
    const onRight = series => ({...series, yAxisID: "right"});
    return [plot("Routed flood", `The ${rounded(steps[0].return_period, 6)}-year flood in its likeliest shape, with median ` +
                 "levels, every gate working and no wind.",
                 linearAxis(titled("Time", "hydrograph", "time"), {bounds: "data", ticks: {includeBounds: false}}),
                 linearAxis(titled("Flow", "hydrograph", "inflow"), {beginAtZero: true}),
                 [line("Inflow", pairs(steps, "time", "inflow"), colour(0)), line("Outflow", pairs(steps, "time", "outflow"), colour(2)),
                  onRight(line("Level", pairs(steps, "time", "level"), colour(6))),
                  onRight(dashed("Crest", across(steps, "time", steps[0].crest_level), colour(1)))],
                 linearAxis(titled("Level", "hydrograph", "level"), {grace: "5%"}))];
}

function overtoppingCharts(rows) {
    const unit = unitOf("overtopping", "initial_level");
    return groups(rows("overtopping"), row => row.wind_return_period).map(([wind, all]) => {
        const cases = sortedBy(all, "return_period").map(row => ({...row, probability: Math.max(row.probability, leastValidated)}));
        return plot(`Overtopping with ${isNumber(wind) ? `the ${rounded(wind, 6)}-year wind` : "no wind"}`,
                    `The chance if that flood comes, by starting level. Chances below ${leastValidated} are drawn there.`,
                    logAxis("Return period of the flood (years)", cases.map(row => row.return_period)),
                    logAxis("Probability of overtopping", cases.map(row => row.probability)),
                    groups(cases, row => row.initial_level).map(([start, each], i) =>
                        linked(`${level(start)} ${unit}`, pairs(each, "return_period", "probability"), colour(i))));
    });
}

views.push({answer: overtoppingAnswer, charts: rows => [...hydrographChart(rows), ...overtoppingCharts(rows)], drawnOnly: ["hydrograph"]});
