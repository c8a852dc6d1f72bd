// The upgrades that a portfolio's budget buys, and those that it holds back.

const bought = groups(sortedBy(rowsOf("upgrades").filter(row => isNumber(row.order)), "order"), row => row.interest_rate);
const held = sortedBy(rowsOf("upgrades").filter(row => row.in_doubt), "risk_reduction").reverse();
const listedUpgrades = [...bought.flatMap(([, rows]) => rows), ...held];
const reductionTitle = row => ({life_loss: "lives a year", damage: "money a year"})[row.measure] ?? "failures a year";

function upgradeAnswer() {
    const heldDams = new Set(held.map(row => row.site)).size;
    return [...bought.map(([, rows]) => `${atRate(rows[0])}, ${counted(rows.length, "upgrade")} for ${rounded(rows.at(-1).cumulative_cost)} in all ` +
                `would cut the risk by ${rounded(rows.at(-1).cumulative_reduction, 2)} ${reductionTitle(rows[0])}.`),
            rowsOf("upgrade_packages").length > 0 && "Upgrades on one river are chosen by what they save together, which may differ from the sum of what each saves alone.",
            heldDams > 0 && `The upgrades of ${counted(heldDams, "dam")} in doubt are marked "${heldBack}", and none is bought.`];
}

function budgetChart() {
    if (!bought.length) return null;
    const steps = rows => [[0, 0], ...rows.map(row => [row.cumulative_cost, row.cumulative_reduction, `${siteName(row.site)}: ${row.upgrade}`, row.site])];
    return plot("Risk reduction against budget", "Upgrades in the order in which to buy them.", linearAxis("Spent (money)"),
                linearAxis(`Risk removed (${reductionTitle(bought[0][1][0])})`),
                bought.map(([rate, rows], i) => linked(`${percent(rate)} interest`, steps(rows), colour(i))));
}

function upgradeTable(rows) {
    return browsable("upgrades", [
        numberColumn("Interest", "interest_rate", percent), numberColumn("Order", "order", order => isNumber(order) ? whole(order) : heldBack),
        siteColumn, nameColumn, ...caseColumns("upgrades"), textColumn("Upgrade", row => row.upgrade), numberColumn("Cost", "cost", rounded),
        numberColumn(`Risk removed (${reductionTitle(rows[0])})`, "risk_reduction", chance),
        ...(rows.some(row => isNumber(row.cost_per_life_saved)) ? [numberColumn("Cost per life saved", "cost_per_life_saved", cost => rounded(cost, 2))] : [])], rows);
}
