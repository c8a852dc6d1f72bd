// The charts of one site. Each function takes `rows`, which gives the site's rows of a table.

const titled = (title, name, column) => `${title} (${unitOf(name, column)})`;
const across = (rows, x, value) => [[rows[0][x], value], [rows.at(-1)[x], value]];
const sortedBy = (rows, key) => [...rows].sort((a, b) => a[key] - b[key]);

function frequencyCharts(rows) {
    return groups(rows("frequency"), row => row.variable).map(([variable, stated]) => {
        const own = name => rows(name).filter(row => row.variable === variable);
        const curve = {name: spaced(stated[0].distribution), rows: sortedBy([...stated, ...own("frequency_curve")], "return_period")};
        if (curve.rows.length < 2) return null;
        const [title, quantity] = variable === "flood" ? ["Flood frequency", "Flow"] : ["Wind frequency", "Speed"];
        return frequencyPlot(title, `${quantity} (${unitText(stated[0].unit)})`, [curve], own("observations"));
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

function stageChart(rows) {
    const stages = rows("stage_frequency");
    if (!stages.length) return [];
    const crest = rows("annual")[0].crest_level;
    // Levels far above the crest mean little, and would flatten the rest.
    const top = Math.ceil(crest + Math.max(1, crest - stages[0].level));
    const cut = stages.some(row => row.level > top || row.upper > top) ? {max: top} : {};
    return [plot("Stage frequency", "Still water: wind set-up and run-up come on top.", exceedanceAxis(),
                 linearAxis(titled("Peak level", "stage_frequency", "level"), cut),
                 [line("Fitted", pairs(stages, "aep", "level"), colour(0)), dashed("Expected", pairs(stages, "aep", "expected_level"), colour(2)),
                  ...band(stages, "aep"), dashed("Crest", across(stages, "aep", crest), colour(1))])];
}

function costChart(title, options, optimum, x, xTitle, cost) {
    const chosen = options.filter(row => row[x] === optimum?.best_option);
    const drawn = sortedBy(options, x);
    const least = Math.min(...drawn.map(row => row.total_cost).filter(isNumber));
    if (!isNumber(least)) return null;
    // Damage spans decades, but a sliver of the least total says nothing.
    const shown = drawn.flatMap(row => [row[cost], row.expected_damage, row.total_cost]).map(value => Math.max(value, least / 100));
    const axis = logAxis("Cost (money a year)", shown);
    return plot(title, `${atRate(options[0])}.`, linearAxis(xTitle, {grace: "3%"}), axis,
                [linked("Total", pairs(drawn, x, "total_cost"), colour(0)), dashed("Works", pairs(drawn, x, cost), colour(2)),
                 dashed("Expected damage", pairs(drawn, x, "expected_damage"), colour(1)),
                 marker("Best option", pairs(chosen, x, "total_cost")),
                 dots("Continuous optimum", pairs(optimum ? [optimum] : [], x, "total_cost"), "#000", {order: -2})]);
}

function costCharts(rows) {
    const key = row => `${row.interest_rate} ${row.method}`;
    const each = (options, design, draw) => groups(rows(options), key).map(([id, group]) => draw(group, rows(design).find(row => key(row) === id)));
    return [...each("levee_options", "levee_design", (group, optimum) =>
                costChart("Levee cost", group, optimum, "top_level", titled("Top level", "levee_options", "top_level"), "annual_cost")),
            ...each("spillway_options", "spillway_design", (group, optimum) =>
                costChart(`Spillway cost by ${spaced(group[0].method)}`, group, optimum, "capacity", titled("Capacity", "spillway_options", "capacity"), "cost"))];
}

function designLevelChart(rows) {
    const levels = sortedBy(rows("design_level"), "return_period");
    return [plot("Design levels", "The level that holds each flood, by reliability. Dashed lines count the flood's uncertainty alone.",
                 logAxis("Return period (years)", levels.map(row => row.return_period)), linearAxis(titled("Level", "design_level", "level")),
                 groups(levels, row => row.reliability).flatMap(([reliability, each], i) => [
                     linked(`${rounded(100 * reliability, 6)}%`, pairs(each, "return_period", "level"), colour(i)),
                     dashed("", pairs(each, "return_period", "level_hydrologic"), colour(i))]))];
}

function profileChart(rows) {
    const floods = groups(rows("profile"), row => row.return_period);
    return floods.slice(0, 1).map(([, sections]) => plot(
        "Water profile", "", linearAxis(titled("Distance", "profile", "distance")), linearAxis(titled("Level", "profile", "level")),
        [...floods.map(([years, each], i) => line(isNumber(years) ? `${rounded(years, 6)}-year flood` : "Water", pairs(each, "distance", "level"), colour(i))),
         line("Bed", pairs(sections, "distance", "bed_level"), colour(6))]));
}

function sensitivityCharts(rows) {
    const scenario = row => [isNumber(row.return_period) && `the ${rounded(row.return_period, 6)}-year flood`,
                             isNumber(row.initial_level) && `a start at ${level(row.initial_level)} ${unitOf("sensitivity", "initial_level")}`,
                             isNumber(row.wind_return_period) && `the ${rounded(row.wind_return_period, 6)}-year wind`].filter(Boolean).join(", ");
    return groups(rows("sensitivity"), row => row.analysis).map(([analysis, all]) => {
        const [name, last] = groups(all, scenario).at(-1);
        const inputs = [...last].sort((a, b) => (b.total - a.total) || (b.variance_share - a.variance_share)).slice(0, 12);
        const datasets = [["total", "Sobol total"], ["first_order", "Sobol first order"], ["variance_share", "Linear share"]]
            .map(([key, label], i) => ({label, data: inputs.map(row => row[key]), backgroundColor: colour(i)}))
            .filter(each => each.data.some(isNumber));
        return figure(`Sensitivity of ${spaced(analysis)}`, name && `For ${name}.`, {
            type: "bar", data: {labels: inputs.map(row => row.input), datasets},
            options: {indexAxis: "y", plugins: {legend: {position: "bottom"}},
                      scales: {x: linearAxis("Share of the variance", {min: 0}).options, y: {ticks: {autoSkip: false}}}}});
    });
}

const siteCharts = rows => [frequencyCharts, hydrographChart, overtoppingCharts, stageChart, costCharts, designLevelChart,
                            profileChart, sensitivityCharts].flatMap(charts => charts(rows));
