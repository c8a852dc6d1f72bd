// The economic size of a spillway.

function spillwayAnswer(rows) {
    const flow = unitOf("spillway_design", "capacity");
    return [
        ...groups(rows("spillway_design"), row => row.interest_rate).map(([, methods]) => `${atRate(methods[0])} the best spillway option is ` +
            methods.map(row => `${rounded(row.best_option, 6) || "unknown"} ${flow} ${byMethod(row.method)}`).join("; ") + "."),
        ...rows("spillway_recommendation").filter(row => isNumber(row.design_flood)).map(row =>
            `${atRate(row)} the design flood is ${rounded(row.design_flood, 4)} ${flow}: ${row.reason}.` +
            (row.shortfall > 0 ? ` The existing spillway is ${rounded(row.shortfall)} ${flow} short.` : ""))];
}

const spillwayCharts = rows => costCharts(rows("spillway_options"), rows("spillway_design"), (options, optimum) =>
    costChart(`Spillway cost ${byMethod(options[0].method)}`, options, optimum, "capacity", titled("Capacity", "spillway_options", "capacity"), "cost"));

// Here a return period is a result, and not a key.
function cellText(table, column, row) {
    if (!table.startsWith("spillway")) return undefined;
    return {return_period: rounded(row[column]), capacity: rounded(row[column], 4)}[column];
}

views.push({answer: spillwayAnswer, charts: spillwayCharts, exactColumns: ["best_option"], cellText});
