// The page of many sites.

const sitesWhere = test => new Set(rowsOf("diagnostics").filter(test).map(row => row.site)).size;

function standingAnswer() {
    if (!ranking.length) return `This study has ${counted(data.sites.length, "site")}. Open one for its answer.`;
    if (isCalibrated) {
        const mean = ranking.reduce((sum, row) => sum + row.probability, 0) / ranking.length;
        return `This screening ranks ${counted(ranking.length, "dam")} by which to study first. Their mean chance of overtopping is ${yearly(mean)}.`;
    }
    const within = limits => whole(ranking.filter(row => row.limits === limits).length);
    return `Of ${counted(ranking.length, rankedNoun)}, ${within("above")} are above the tolerable-risk limits, ` +
        `${within("possibly above")} possibly above and ${within("below")} below.`;
}

function portfolioAnswer() {
    const skipped = sitesWhere(row => row.severity === "skipped" && !isPartOfAnother(row));
    const failed = sitesWhere(row => row.severity === "error");
    const doubts = ranking.filter(isDoubted).length;
    const first = ranking.find(row => !isDoubted(row));
    return [
        standingAnswer(),
        doubts > 0 && `The inventory numbers of ${counted(doubts, "dam")} are in doubt; check them before trusting their rank.`,
        first && `The first ${isDoubted(ranking[0]) ? "of the others" : "to look at"} is ${siteName(first.site)}, whose chance of ` +
            (countsModes(first) || !isNumber(first.probability) ? `failure is ${yearly(first.failure_probability)}.` : `overtopping is ${yearly(first.probability)}.`),
        ranking.some(countsModes) && !ranking.every(countsModes) &&
            `${counted(ranking.filter(row => !countsModes(row)).length, rankedNoun)} count overtopping alone, so their whole risk is higher than shown.`,
        skipped > 0 && `${counted(skipped, "site")} could not be studied for gaps in the inventory. Their risk is unknown, not low.`,
        failed > 0 && `${counted(failed, "site")} failed; the messages below say why.`, ...upgradeAnswer()].filter(Boolean);
}

function portfolioWarnings() {
    const screened = ranking.filter(row => row.assumed);
    const uses = new Map();
    for (const [list, rows] of groups(screened, row => row.assumed)) {
        list.split("; ").forEach(text => uses.set(text, (uses.get(text) ?? 0) + rows.length));
    }
    const assumptions = [...uses].sort((a, b) => b[1] - a[1]).slice(0, 20).map(([text, count]) => `${text} (${whole(count)})`).join("; ");
    const kinds = groups(rowsOf("diagnostics"), row => row.code || row.message).map(([, rows]) => rows).sort((a, b) => b.length - a.length);
    function described(rows) {
        const sites = new Set(rows.map(row => row.site)).size;
        const alike = rows.every(row => row.message === rows[0].message);
        return `${sites === 1 ? data.sites[rows[0].site] : counted(sites, "site")}, ${rows[0].severity}${alike ? "" : ", for example"}: ${rows[0].message}`;
    }
    const modelled = screened.length > 0 && `${counted(screened.length, "dam")} rest on a screening model, good for ordering and not for design. Assumed: ${assumptions}.`;
    const messages = [...kinds.slice(0, 8).map(described), kinds.length > 0 && "The table of messages below has them all."];
    if (!isCalibrated) return warningBox([modelled, ...studyWarnings, ...messages, ranking.some(countsModes) ? totalRiskLimits : standingLimits]);
    const unclassed = ranking.filter(row => row.hazard === "undetermined" && !(row.lives_per_failure > 0)).length;
    const unknownHazard = unclassed > 0 && `The hazard class of ${counted(unclassed, "dam")} is undetermined. Such a dam is ranked by an assumed loss, whoever lives below it.`;
    return make("section", {className: "warnings"}, heading("How far to trust this ranking"), bullets([...screeningLimits(), unknownHazard, ...studyWarnings]),
                folded("Assumptions and messages", bullets([modelled, ...messages].filter(Boolean).map(inWords))));
}

function byLimits(rows, point) {
    return [["above", 1, "triangle"], ["possibly above", 4, "rect"], ["below", 0, "circle"]].map(([limits, tint, pointStyle]) => dots(
        `${limits} the limits`, rows.filter(row => row.limits === limits).map(row => [...point(row), siteName(row.site), row.site]),
        colour(tint), {pointStyle, borderWidth: 0, pointRadius: rows.length > 5000 ? 1.2 : (rows.length > 100 ? 3 : 5)}));
}

function fnChart() {
    const least = 1e-9;
    const point = row => [row.life_loss / row.failure_probability, Math.max(row.failure_probability, least)];
    const known = ranking.filter(row => row.life_loss > 0 && row.failure_probability > 0);
    if (!known.length) return null;
    const {probability_limit: f, life_loss_limit: lives} = known[0];
    const x = logAxis("N: lives lost if the dam fails", [...known.map(row => point(row)[0]), lives / f / 10, 10 * lives / f]);
    const [fewest, most] = [10 ** x.options.min, 10 ** x.options.max];
    const absent = ranking.length - known.length;
    return plot("f-N chart", `Chances below ${least} are drawn there.${absent ? ` Not drawn: ${counted(absent, "dam")} with no stated loss of life.` : ""}`,
                x, logAxis("f: probability of failure a year", [...known.map(row => point(row)[1]), 10 * f, lives / most]),
                [...byLimits(known, point), {...dashed("Limits", [[fewest, f], [lives / f, f], [most, lives / most]], "#000"), order: -1}]);
}

function rankingTable(...controls) {
    const ifGiven = (key, column) => ranking.some(row => row[key] || row[key] === 0) ? [column] : [];
    const figures = (title, key) => ifGiven(key, numberColumn(title, key, chance));
    const wanted = new Map(rowsOf("screening").map(row => [row.site, row.most_wanted]));
    const wantedOf = row => attributeName(wanted.get(row.site) || (isDoubted(row) ? "a check of its sizes" : ""));
    return pagedTable("ranking", [
        numberColumn("Rank", "rank", whole), siteColumn, nameColumn, ...caseColumns("ranking"),
        ...ifGiven("state", textColumn("State", row => row.state)), textColumn("Hazard", row => row.hazard),
        ...figures("Overtopping a year", "probability"), ...figures("5% bound", "lower"), ...figures("95% bound", "upper"),
        ...(isCalibrated ? figures("By routing alone", "reported_probability") : []),
        ...(ranking.some(countsModes) ? [numberColumn("Failure a year", "failure_probability", chance), textColumn("Modes counted", row => row.modes)] : []),
        ...figures("Lives a year", "life_loss"), ...figures("Damage a year", "damage"),
        ...ifGiven("breach_peak_flow", numberColumn(titled("Breach's peak", "ranking", "breach_peak_flow"), "breach_peak_flow", flow => rounded(flow, 2))),
        ...(isCalibrated ? [] : [textColumn("Limits", row => row.limits)]),
        textColumn("Evidence", row => isDoubted(row) ? inDoubt : evidenceOf(row)),
        ...(isCalibrated ? [textColumn("Would help most", wantedOf)] : [])], ...controls);
}

// The map, the ranking and the rows to check, under the filters that act on all three.
function rankedDams() {
    if (!ranking.length) return null;
    const [map, checks] = [damMap(), checkList()];
    const ranked = rankingTable(checks && make("button", {onclick: () => checks.node.scrollIntoView()}, "Go to the rows to check"));
    const filters = filterBar(rows => [map, ranked, checks].forEach(part => part?.show(rows)));
    return make("div", {}, filters, map?.node, heading("Ranking"), note(`${rankingRule} Open a dam to see ${isCalibrated ? "why it ranks where it does" : "its results"}.`),
                ranked.node, checks?.node);
}

function portfolioPage() {
    const others = data.sites.flatMap((id, site) => names.has(site) ? [] : [{site}]);
    const section = (title, rows, build) => rows.length ? [heading(title), build(rows)] : [];
    return [answerBox(portfolioAnswer()), portfolioWarnings(), rankedDams(),
            make("div", {className: "charts"}, fromViews("overview"), fnChart(), budgetChart()),
            ...section("Upgrades", listedUpgrades, upgradeTable),
            ...section(ranking.length ? "Sites without a rank" : "Sites", others, rows => browsable("sites", [siteColumn], rows)),
            ...section("Messages", rowsOf("diagnostics"), rows => browsable(
                "messages", [siteColumn, textColumn("Severity", row => row.severity), textColumn("Code", row => row.code),
                             textColumn("Message", row => row.message)], rows))].filter(Boolean);
}
