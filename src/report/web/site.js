// The page of one site.

const standingLimits = "Probabilities hold for the inputs as given. Standard errors cover sampling, and bounds cover the flood " +
    "curve's uncertainty; neither covers a wrong input or model. Failure by other causes than floods is not studied.";
const keyColumns = ["return_period", "wind_return_period", "aep", "interest_rate", "reliability", "best_option", "rank", "order", "section"];
const drawnOnly = ["diagnostics", "ranking", "hydrograph", "frequency_curve", "observations"];

function cellText(name, column, row) {
    const value = row[column.name];
    const estimated = column.name.includes("return_period") && name.startsWith("spillway") || name === "levee_comparison" && column.name === "reliability";
    if (column.words) return value;
    if (column.name.endsWith("_se") || column.name === "se") return value > 0 && value < leastValidated ? "" : rounded(value, 2);
    if (keyColumns.includes(column.name) && !estimated) return rounded(value, 8);
    if (["m", "ft"].includes(column.units)) return level(value, name === "stage_frequency" ? spread(row) : 0);
    if (name === "frequency") return supported(value, row.se, 4, 2);
    if (name === "sensitivity") return isNumber(value) ? Math.max(value, 0).toFixed(2) : "";
    if (name === "annual" || /probability|risk|chance/.test(column.name)) return chance(value, row[`${column.name}_se`]);
    return rounded(value, column.name === "capacity" ? 4 : 3);
}

function resultTable(name, rows) {
    const bare = ["1", "", "see unit"];
    const columns = columnsOf(name)
        .filter(each => each.about !== "varied input" && rows.some(row => row[each.name] || row[each.name] === 0))
        .map(each => ({title: spaced(each.name) + (bare.includes(each.units) ? "" : ` (${unitText(each.units)})`),
                       about: each.about, isText: Boolean(each.words), cell: row => cellText(name, each, row)}));
    const box = folded(`${spaced(name)}: ${counted(rows.length, "row")}`, table(columns, rows));
    box.open = rows.length <= 30;
    return box;
}

function siteWarnings(all) {
    const assumed = all("ranking")[0]?.assumed;
    return warningBox([...all("diagnostics").map(row => row.severity === "warning" ? row.message : `${row.severity}: ${row.message}`),
                       ...(assumed ? [`These are screening results. Assumed: ${assumed}.`] : []), ...studyWarnings, standingLimits]);
}

function sitePage(site, chosen = 0) {
    const own = new Map([...tables].map(([name, {rows}]) => [name, rows.filter(row => row.site === site)]));
    const variants = [...new Set([...own].flatMap(([name, rows]) => rows.map(row => variant(name, row))))].filter(Boolean);
    const rows = name => (own.get(name) ?? []).filter(row => [variants[chosen], ""].includes(variant(name, row)));
    const failed = rows("diagnostics").some(row => row.severity !== "warning");
    const answer = siteAnswer(rows);
    const charts = siteCharts(rows).filter(Boolean);
    const results = [...own.keys()].filter(name => !drawnOnly.includes(name) && rows(name).length);
    return [
        variants.length > 0 && make("div", {className: "controls"}, chooser("Case", variants, chosen, i => show(i))),
        answerBox([...(failed ? ["This site was skipped or failed, in whole or in part. What is missing is unknown, not low."] : []),
                   ...answer, ...(answer.length || failed ? [] : ["This page holds no results for this site."])]),
        siteWarnings(rows),
        !data.detailed[site] && !failed && note("To keep this page small, it has charts for the first sites only. For this one, run " +
                                                `freeboard report with --site "${data.sites[site]}".`),
        make("div", {className: "charts"}, charts),
        results.length > 0 && heading("Results"), ...results.map(name => resultTable(name, rows(name)))];
}
