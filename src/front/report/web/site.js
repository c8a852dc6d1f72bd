// The page of one site.

const standingLimits = "Probabilities hold for the inputs as given. Standard errors cover sampling, and bounds cover the flood " +
    "curve's uncertainty; neither covers a wrong input or model. Failure by other causes than floods is not studied.";
const totalRiskLimits = "Probabilities hold for the inputs as given. Bounds cover the inputs' stated uncertainty, and not a wrong input " +
    "or model. Only the failure modes that a site lists are counted; a site that lists none counts overtopping alone.";
const countsModes = row => Boolean(row.modes) && row.modes !== "overtopping alone";
const exactColumns = ["return_period", "wind_return_period", "interest_rate", "order", ...views.flatMap(view => view.exactColumns ?? [])];
const drawnOnly = ["diagnostics", "ranking", "screening", "data_checks", ...views.flatMap(view => view.drawnOnly ?? [])];

function cellText(name, column, row) {
    const value = row[column.name];
    if (column.words) return column.isPlain ? plain(value) : value;
    if (column.name === "in_doubt") return value ? heldBack : "";
    if (column.name.endsWith("_se") || column.name === "se") return value > 0 && value < leastValidated ? "" : rounded(value, 2);
    const [own] = fromViews("cellText", name, column.name, row);
    if (own !== undefined) return own;
    if (exactColumns.includes(column.name)) return rounded(value, 8);
    if (["m", "ft"].includes(column.units)) return level(value, 0);
    if (/probability|risk|chance/.test(column.name)) return chance(value, row[`${column.name}_se`]);
    return rounded(value);
}

function siteAnswer(rows) {
    const inOrder = [...views.filter(view => view.leads), ...views.filter(view => !view.leads)];
    const sentences = inOrder.flatMap(view => view.answer?.(rows) ?? []);
    return sentences.length ? sentences : fromViews("lastAnswer", rows);
}

function resultTable(name, rows) {
    const bare = ["1", "", "see unit"];
    const columns = columnsOf(name)
        .filter(each => !each.varied && rows.some(row => row[each.name] || row[each.name] === 0))
        .map(each => ({title: spaced(each.name) + (bare.includes(each.units) ? "" : ` (${unitText(each.units)})`),
                       about: each.about, isText: Boolean(each.words), cell: row => cellText(name, each, row)}));
    const box = folded(`${spaced(name)}: ${counted(rows.length, "row")}`, table(columns, rows));
    box.open = rows.length <= 30;
    return box;
}

function siteWarnings(all) {
    const assumed = all("ranking")[0]?.assumed;
    const calibrated = all("screening").length > 0;
    return warningBox([...all("diagnostics").map(row => calibrated ? sentence(row.message) : `${row.severity === "warning" ? "" : `${row.severity}: `}${row.message}`),
                       assumed && `These are screening results. Assumed: ${calibrated ? inWords(assumed) : assumed}.`,
                       ...studyWarnings, ...fromViews("limits", all),
                       ...(calibrated ? screeningLimits() : [all("ranking").some(countsModes) ? totalRiskLimits : standingLimits])]);
}

function breachAnswer(dam) {
    const flow = suffix => rounded(dam[`breach_peak_flow${suffix}`], 2);
    return isNumber(dam?.breach_peak_flow) && `If it breached when full, the flow would peak at about ${flow("")} ` +
        `${unitOf("ranking", "breach_peak_flow")}. By the scatter of past embankment failures, its 90% bounds are ${flow("_lower")} to ${flow("_upper")}.`;
}

function answerLines(rows) {
    const stops = rows("diagnostics").filter(row => row.severity !== "warning");
    if (stops.some(isPartOfAnother)) return stops.map(row => sentence(row.message));
    const answer = [stops.length > 0 && "This site was skipped or failed, in whole or in part. What is missing is unknown, not low.",
                    ...(rows("screening").length ? screenedAnswer(rows) : []), ...siteAnswer(rows), breachAnswer(rows("ranking")[0]),
                    rows("upgrades").some(row => row.in_doubt) && `Upgrades: ${heldBack}. The budget buys none for this dam while its numbers are in doubt.`].filter(Boolean);
    return answer.length ? answer : ["This page holds no results for this site."];
}

function sitePage(site, chosen = 0) {
    const own = new Map([...tables].map(([name, {rows}]) => [name, rows.filter(row => row.site === site)]));
    const variants = [...new Set([...own].flatMap(([name, rows]) => rows.map(row => variant(name, row))))].filter(Boolean);
    const rows = name => (own.get(name) ?? []).filter(row => [variants[chosen], ""].includes(variant(name, row)));
    const failed = rows("diagnostics").some(row => row.severity !== "warning");
    const charts = fromViews("charts", rows).filter(Boolean);
    const results = [...own.keys()].filter(name => !drawnOnly.includes(name) && rows(name).length);
    return [
        variants.length > 0 && make("div", {className: "controls"}, chooser("Case", variants, chosen, i => show(i))),
        answerBox(answerLines(rows)),
        ...(rows("screening").length ? reasonsForRank(rows) : []),
        siteWarnings(rows),
        !data.detailed[site] && !failed && note("To keep this page small, it has charts and full tables for the first sites only. For this one, run " +
                                                `freeboard report with --site "${data.sites[site]}".`),
        make("div", {className: "charts"}, charts),
        results.length > 0 && heading("Results"), ...results.map(name => resultTable(name, rows(name)))];
}
