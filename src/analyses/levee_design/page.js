// The economic height of a levee.

views.push({
    answer: rows => rows("levee_design").map(row => `${atRate(row)} the option with the least total cost is a top level of ` +
        `${level(row.best_option)} ${unitOf("levee_design", "top_level")}.` +
        (row.damage_today <= row.total_cost ? " But no option pays for itself, so it is cheapest to build nothing." : "")),
    charts: rows => costCharts(rows("levee_options"), rows("levee_design"), (options, optimum) =>
        costChart("Levee cost", options, optimum, "top_level", titled("Top level", "levee_options", "top_level"), "annual_cost")),
    exactColumns: ["best_option"],
    // Here the reliability is a result, and not a key.
    cellText: (table, column, row) => table === "levee_comparison" && column === "reliability" ? rounded(row[column]) : undefined});
