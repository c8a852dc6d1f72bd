// The list of inventory rows to check, and its download.

// A spreadsheet would run a text that starts like a formula.
function csvCell(value) {
    if (typeof value === "number") return isNumber(value) ? value : "";
    return `"${value.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

function downloadChecks(entries) {
    const keys = columnsOf("data_checks").map(column => column.name);
    const lines = entries.flatMap(({dam, checks}) => checks.map(check =>
        [data.sites[dam.site], dam.name, dam.state, dam.hazard, dam.rank, ...keys.map(key => check[key])]));
    const text = [["site", "name", "state", "hazard", "rank", ...keys], ...lines].map(line => `${line.map(csvCell).join(",")}\r\n`);
    // The mark at the start tells Excel that the file is UTF-8.
    const href = URL.createObjectURL(new Blob(["\ufeff", text.join("")], {type: "text/csv"}));
    make("a", {href, download: "rows_to_check.csv"}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// An entry for each dam, placed by its most pressing check.
function checkList() {
    const dams = new Map(ranking.map(row => [row.site, row]));
    const pressing = rowsOf("data_checks").filter(check => dams.has(check.site))
        .sort((a, b) => b.priority - a.priority || dams.get(a.site).rank - dams.get(b.site).rank);
    const entries = groups(pressing, check => check.site).map(([site, checks]) => ({site, checks, dam: dams.get(site), priority: checks[0].priority}));
    if (!entries.length) return null;
    let shown = entries;
    const paged = pagedTable("checks", [
        numberColumn("Lives a year at stake", "priority", chance), siteColumn, nameColumn,
        textColumn("State", entry => entry.dam.state), textColumn("Hazard", entry => entry.dam.hazard),
        {title: "Rank", value: entry => entry.dam.rank, cell: entry => whole(entry.dam.rank)},
        {...textColumn("What to check", entry => entry.checks[0].code), className: "findings", cell: entry => bullets(entry.checks.map(finding))}],
        make("button", {onclick: () => downloadChecks(shown)}, "Download CSV"));

    function show(rows) {
        const passes = new Uint8Array(data.sites.length);
        rows.forEach(row => passes[row.site] = 1);
        paged.show(shown = entries.filter(entry => passes[entry.site]));
    }

    return {show, node: make("div", {className: "below-filters"}, heading("Rows to check"), note(
        "These rows of the inventory were repaired or look wrong. What is at stake is the lives that a failure would cost, times the larger of " +
        "the ranked and the routed chance, times the chance that the value used is wrong. It orders the checks, and is no estimate of risk."), paged.node)};
}
