// The flood and wind curves of a site.

function frequencyAnswer(rows) {
    return groups(rows("frequency"), row => row.variable).map(([variable, all]) => {
        const row = all.find(each => each.return_period === 100) ?? all.at(-1);
        return `The ${rounded(row.return_period, 6)}-year ${variable} is ${supported(row.value, row.se, 4, 2)} ${unitText(row.unit)}.`;
    });
}

function frequencyCharts(rows) {
    return groups(rows("frequency"), row => row.variable).map(([variable, stated]) => {
        const own = name => rows(name).filter(row => row.variable === variable);
        const curve = {name: spaced(stated[0].distribution), rows: sortedBy([...stated, ...own("frequency_curve")], "return_period")};
        if (curve.rows.length < 2) return null;
        const [title, quantity] = variable === "flood" ? ["Flood frequency", "Flow"] : ["Wind frequency", "Speed"];
        return frequencyPlot(title, `${quantity} (${unitText(stated[0].unit)})`, [curve], own("observations"));
    });
}

views.push({
    lastAnswer: frequencyAnswer, charts: frequencyCharts, drawnOnly: ["frequency_curve", "observations"],
    cellText: (table, column, row) => table === "frequency" && column !== "return_period" ? supported(row[column], row.se, 4, 2) : undefined});
