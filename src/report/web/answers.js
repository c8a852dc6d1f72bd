// A site's results in words. `rows` gives the site's rows of a table.

const atRate = row => `At ${percent(row.interest_rate)} interest`;

function yearlyAnswer(rows) {
    return rows("ranking").slice(0, 1).flatMap(row => [
        `The chance of overtopping is ${yearly(row.probability)}` + (isNumber(row.lower)
            ? `, and between ${chance(row.lower)} and ${chance(row.upper)} with 90% confidence in the flood curve.`
            : ". The flood curve has no stated uncertainty, so there are no bounds."),
        `The chance of failure is ${chance(row.failure_probability)} a year` +
            (isNumber(row.life_loss) ? `, and the expected loss of life ${chance(row.life_loss)} a year` : "") +
            `. This is ${row.limits} the tolerable-risk limits` +
            (isNumber(row.life_loss) ? "." : ". The loss of life is not given; one assumed from the hazard class can make a dam possibly above them.")]);
}

function overtoppingAnswer(rows) {
    return groups(rows("overtopping"), row => row.return_period).slice(-1).map(([years, cases]) => {
        const worst = highest(cases, "probability");
        const wind = isNumber(worst.wind_return_period) ? `the ${rounded(worst.wind_return_period, 6)}-year wind` : "no wind";
        return `If the ${rounded(years, 6)}-year flood comes, the chance of overtopping is ` +
            `${chance(worst.probability, worst.probability_se)} in the worst case studied: a start at ` +
            `${level(worst.initial_level)} ${unitOf("overtopping", "initial_level")} and ${wind}. That is not a yearly chance.`;
    });
}

function reliabilityAnswer(rows) {
    return [["levee_reliability", "the water passes the levee's top"], ["load_resistance", "the load exceeds the resistance"]]
        .flatMap(([name, event]) => {
            const found = rows(name).filter(row => isNumber(row.probability));
            const best = ["integration", "rare_event", "sobol", "lhs", "mc", "form"]
                .map(method => found.find(row => row.method === method)).find(Boolean) ?? found[0];
            return best ? [`The chance that ${event} is ${chance(best.probability, best.probability_se)}, by ${spaced(best.method)}.`] : [];
        });
}

function designAnswer(rows) {
    const length = unitOf("levee_design", "top_level") || unitOf("design_level", "level");
    const flow = unitOf("spillway_design", "capacity");
    return [
        ...rows("design_level").slice(-1).map(row => `A level of ${level(row.level)} ${length} holds the ` +
            `${rounded(row.return_period, 6)}-year flood with a reliability of ${rounded(100 * row.reliability, 6)}%.`),
        ...rows("levee_design").map(row => `${atRate(row)} the option with the least total cost is a top level of ${level(row.best_option)} ${length}.`),
        ...groups(rows("spillway_design"), row => row.interest_rate).map(([, methods]) => `${atRate(methods[0])} the best spillway option is ` +
            methods.map(row => `${rounded(row.best_option, 6) || "unknown"} ${flow} by ${spaced(row.method)}`).join("; ") + "."),
        ...rows("spillway_recommendation").filter(row => isNumber(row.design_flood)).map(row =>
            `${atRate(row)} the design flood is ${rounded(row.design_flood, 4)} ${flow}: ${row.reason}.` +
            (row.shortfall > 0 ? ` The existing spillway is ${rounded(row.shortfall)} ${flow} short.` : ""))];
}

function profileAnswer(rows) {
    const top = highest(rows("profile"), "level");
    return top ? [`The profile's highest level is ${level(top.level)} ${unitOf("profile", "level")}, at section ${top.section}.`] : [];
}

function frequencyAnswer(rows) {
    return groups(rows("frequency"), row => row.variable).map(([variable, all]) => {
        const row = all.find(each => each.return_period === 100) ?? all.at(-1);
        return `The ${rounded(row.return_period, 6)}-year ${variable} is ${supported(row.value, row.se, 4, 2)} ${unitText(row.unit)}.`;
    });
}

function siteAnswer(rows) {
    const found = [yearlyAnswer, overtoppingAnswer, reliabilityAnswer, designAnswer, profileAnswer].flatMap(answer => answer(rows));
    return found.length ? found : frequencyAnswer(rows);
}
